//! The plan of a `derive` or a `rename`: every check of the whole job, before anything is touched.
//!
//! It only looks at the file system. `Plan::new` finds where each name and target leads, and drops repeated names.
//! The two steps then differ in one thing: a program writes through a symlink, and a rename moves the link itself.

mod derivations;
mod moves;
mod pairing;
mod places;
#[cfg(test)]
mod tests;

use anyhow::{Context, Result, anyhow, bail};
use foldhash::{HashMap, HashMapExt, HashSet};

pub use self::derivations::Derivation;
pub use self::moves::Move;
pub use self::pairing::NamePattern;
use self::pairing::Pair;
pub use self::places::FileId;
use self::places::{Key, Place, Places, look_up_all};
use crate::system::directory::is_out_of_reach;
use crate::words::case::fold_into;
use crate::words::shown;

pub struct Plan<'a> {
    items: Vec<Item<'a>>,
    /// The first item whose name has this key.
    sources: HashMap<Key, usize>,
    places: Places,
}

struct Item<'a> {
    pair: Pair<'a>,
    /// `None` for a name that cannot be a file's.
    source: Option<Place>,
    target: Place,
}

impl<'a> Plan<'a> {
    pub fn new(pairs: Vec<Pair<'a>>) -> Result<Self> {
        let (mut places, mut sources) = (Places::default(), HashMap::with_capacity(pairs.len()));
        let mut items: Vec<Item> = Vec::with_capacity(pairs.len());
        let (mut hard_links, mut others) = (HashSet::default(), HashSet::default());
        let known = look_up_all(&pairs.iter().flat_map(|pair| [pair.name, &pair.target]).collect::<Vec<_>>());
        for (pair, &[known_source, known_target]) in pairs.into_iter().zip(known.as_chunks().0) {
            let source = match places.find_with(pair.name, known_source) {
                Err(error) if is_out_of_reach(&error) || error.raw_os_error().is_none() => None,
                found => Some(found.with_context(|| format!("cannot look up {}", shown(pair.name)))?),
            };
            let first = source.as_ref().map(|source| *sources.entry(source.key()).or_insert(items.len()));
            let is_repeated = match (&source, first.and_then(|first| items.get(first)?.source.as_ref())) {
                (Some(source @ Place { status: Some(_), .. }), Some(first)) => {
                    places.are_one(first, source) || !hard_links.insert(source.entry_key())
                }
                (Some(Place { status: Some(_), .. }), None) => false,
                // What is no file, such as a URL, has only its spelling.
                _ => !others.insert(pair.name),
            };
            if !is_repeated {
                let target = places.find_with(&pair.target, known_target).with_context(|| unusable(&pair))?;
                items.push(Item { pair, source, target });
            }
        }
        Ok(Plan { items, sources, places })
    }
}

/// The targets so far, each with the index of its item.
struct Targets {
    by_key: HashMap<Key, usize>,
    /// Those that do not exist yet. Where case is ignored, the others already have one key.
    by_folded_path: HashMap<(FileId, Vec<u8>), usize>,
}

impl Targets {
    fn with_capacity(count: usize) -> Self {
        Targets { by_key: HashMap::with_capacity(count), by_folded_path: HashMap::new() }
    }

    fn add(&mut self, key: Key, place: &Place, index: usize, items: &[Item], places: &mut Places) -> Result<()> {
        let mut in_other_case = None;
        if let Key::Path(directory, path) = &key {
            let mut folded = Vec::new();
            fold_into(path, &mut folded);
            in_other_case = self.by_folded_path.insert((*directory, folded), index);
        }
        let other =
            self.by_key.insert(key, index).or_else(|| in_other_case.filter(|_| places.ignores_case(&place.directory)));
        let Some(other) = other else { return Ok(()) };
        let (first, second) = (&items[other].pair, &items[index].pair);
        let start = format!("{} and {} have one target", shown(first.name), shown(second.name));
        match first.target == second.target {
            true => bail!("{start}, {}; make TARGET tell them apart, as % or $in does", shown(&first.target)),
            false => bail!("{start}: {} and {} are the same file", shown(&first.target), shown(&second.target)),
        }
    }
}

fn the_target(pair: &Pair) -> String {
    format!("the target {} of {}", shown(&pair.target), shown(pair.name))
}

fn unusable(pair: &Pair) -> String {
    format!("cannot use {}", the_target(pair))
}

fn target_in_list(pair: &Pair, other: &Pair) -> anyhow::Error {
    match pair.target == other.name {
        true => anyhow!("{} is another file of the list", the_target(pair)),
        false => anyhow!("{} is {}, another file of the list", the_target(pair), shown(other.name)),
    }
}
