//! The plan of a `derive` or a `rename`: every check of the whole job, before anything is touched.
//!
//! It only looks at the file system. `Plan::new` finds where each name and target leads, and drops repeated names.
//! The two steps then differ in one thing: a program writes through a symlink, and a rename moves the link itself.

use std::collections::hash_map::Entry;

use anyhow::{Context, Result, anyhow, bail};
use foldhash::{HashMap, HashMapExt, HashSet};

use super::pairing::Pair;
use super::places::{FileId, Key, MOST_LINKS, Place, Places, look_up_all};
use crate::system::directory::{is_directory, is_out_of_reach};
use crate::system::paths::{inside, split_directory, without_last_slashes, working_directory};
use crate::system::rename::{check_writable, mount_of};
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

/// What `derive` is to do.
pub struct Derivations<'a> {
    pub calls: Vec<Derivation<'a>>,
    /// The files of the whole list, each with one of its names.
    pub sources: HashMap<FileId, &'a [u8]>,
}

pub struct Derivation<'a> {
    pub pair: Pair<'a>,
    /// The target is only a link to the source.
    pub is_link: bool,
}

/// One move of `rename`.
pub struct Move<'a> {
    pub from: &'a [u8],
    pub to: Vec<u8>,
    /// The file system takes the two for one name, as where it ignores case.
    pub is_respelling: bool,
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

    /// With `only_stale`, it leaves out the names whose targets are up to date.
    pub fn into_derivations(mut self, only_stale: bool) -> Result<Derivations<'a>> {
        let mut source_ways = Vec::with_capacity(self.items.len());
        for (index, item) in self.items.iter().enumerate() {
            // A symlink that leads nowhere is just a name.
            let way = item.source.as_ref().and_then(|source| self.places.follow(source).ok()).unwrap_or_default();
            way.iter().for_each(|place| _ = self.sources.entry(place.key()).or_insert(index));
            source_ways.push(way);
        }
        let mut source_entries = None;
        let mut targets = Targets::with_capacity(self.items.len());
        let mut needs = Vec::with_capacity(self.items.len());
        for (index, Item { pair, source, target }) in self.items.iter().enumerate() {
            let source_way = || source.iter().chain(&source_ways[index]);
            let target_way = self.places.follow(target).with_context(|| unusable(pair))?;
            let (read, written) =
                (source_way().last().and_then(|last| last.status), target_way.last().unwrap_or(target));
            let is_link = read.is_some_and(|read| written.key() == Key::File(read.id));
            let is_sole_entry = !target.is_symlink() && !target.status.is_some_and(|status| status.has_hard_links);
            if (is_link && is_sole_entry) || source_way().any(|place| self.places.are_one(place, target)) {
                return Err(own_target(pair));
            }
            let other = match is_link {
                true => {
                    source_entries.get_or_insert_with(|| entries_of(&self.items, &source_ways)).get(&target.entry_key())
                }
                false => [target].into_iter().chain(&target_way).find_map(|place| self.sources.get(&place.key())),
            };
            match other {
                Some(&other) if other == index => return Err(own_target(pair)),
                Some(&other) => return Err(target_in_list(pair, &self.items[other].pair)),
                None => {}
            }
            let (key, place) = if is_link { (target.entry_key(), target) } else { (written.key(), written) };
            targets.add(key, place, index, &self.items, &mut self.places)?;
            let is_fresh = only_stale && {
                let read = read
                    .with_context(|| format!("{} does not exist, so --update cannot tell its age", shown(pair.name)))?;
                target.status.is_some_and(|status| status.kind.is_file() && status.modified >= read.modified)
            };
            needs.push((!is_fresh).then_some(is_link));
        }
        let name_of = |(key, index): (Key, usize)| match key {
            Key::File(id) => Some((id, self.items[index].pair.name)),
            Key::Path(..) => None,
        };
        let has_calls = needs.iter().any(Option::is_some);
        let sources = if has_calls { self.sources.into_iter().filter_map(name_of).collect() } else { HashMap::new() };
        let needed = self.items.into_iter().zip(needs);
        Ok(Derivations {
            calls: needed.filter_map(|(item, need)| Some(Derivation { pair: item.pair, is_link: need? })).collect(),
            sources,
        })
    }

    /// A name that is its own target has no move.
    pub fn into_moves(mut self) -> Result<Vec<Move<'a>>> {
        let mut targets = Targets::with_capacity(self.items.len());
        let mut moving = Vec::new();
        let mut usable = HashMap::new();
        for (index, Item { pair, source, target }) in self.items.iter().enumerate() {
            let source = source.as_ref().filter(|source| source.status.is_some());
            let source = source.with_context(|| format!("{} does not exist", shown(pair.name)))?;
            let is_respelling = self.places.are_one(source, target);
            if is_respelling && (source.name == target.name || *target.name == *b".") {
                continue;
            }
            check_spelling(pair, source)?;
            match target.status.filter(|_| !is_respelling).map(|status| self.sources.get(&Key::File(status.id))) {
                Some(Some(&other)) if other != index => return Err(target_in_list(pair, &self.items[other].pair)),
                Some(_) => return Err(target_exists(pair, target)),
                None => targets.add(target.entry_key(), target, index, &self.items, &mut self.places)?,
            }
            let mut mount = |place: &Place| -> Result<_> {
                let (directory, path) = (&place.directory, place.directory.existing());
                Ok(match usable.entry(path.to_vec()) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        check_writable(path).with_context(|| {
                            format!("cannot move {}: cannot change the directory {}", shown(pair.name), shown(path))
                        })?;
                        *new.insert((directory.id.device, mount_of(path)))
                    }
                })
            };
            if mount(source)? != mount(target)? {
                let fix = "to copy and remove, use derive with mv -n '$in' '$out'";
                bail!("{} is on another file system than {}; {fix}", shown(&pair.target), shown(pair.name));
            }
            moving.push((index, is_respelling));
        }
        self.check_nesting(&moving, &targets)?;
        let to_move = |(index, is_respelling): (usize, bool)| {
            let pair = &self.items[index].pair;
            Move {
                from: without_last_slashes(pair.name),
                to: without_last_slashes(&pair.target).to_vec(),
                is_respelling,
            }
        };
        Ok(moving.into_iter().map(to_move).collect())
    }

    /// No move may change where the name or the target of another leads.
    fn check_nesting(&mut self, moving: &[(usize, bool)], targets: &Targets) -> Result<()> {
        let containers = moving.iter().filter(|(_, is_respelling)| !is_respelling).filter_map(|&(index, _)| {
            let source = self.items[index].source.as_ref()?;
            (source.is_directory() || source.is_symlink()).then(|| (source.key(), index))
        });
        let mut ways = Ways { containers: containers.collect(), clear: HashSet::default(), places: &mut self.places };
        for Item { pair, target, .. } in moving.iter().map(|&(index, _)| &self.items[index]) {
            if let Some(outer) = ways.container_of(pair.name)? {
                let fix = "rename the outer one by itself, and then list the inner one anew";
                bail!(
                    "{} lies inside {}, which moves too; {fix}",
                    shown(pair.name),
                    shown(self.items[outer].pair.name)
                );
            }
            if let Some(outer) = ways.container_of(&pair.target)? {
                bail!("{} lies inside {}, which moves", the_target(pair), shown(self.items[outer].pair.name));
            }
            if let Some(&outer) = target.directory.missing_keys().find_map(|key| targets.by_key.get(&key)) {
                bail!("{} lies inside {}", the_target(pair), the_target(&self.items[outer].pair));
            }
        }
        Ok(())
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

/// Finds the directories and symlinks that move on the way to a name.
struct Ways<'p> {
    containers: HashMap<Key, usize>,
    /// The directories, as spelt, on whose way none lies.
    clear: HashSet<Vec<u8>>,
    places: &'p mut Places,
}

impl Ways<'_> {
    fn container_of(&mut self, name: &[u8]) -> Result<Option<usize>> {
        if self.containers.is_empty() {
            return Ok(None);
        }
        let directory = split_directory(without_last_slashes(name)).0;
        let start: &[u8] = if name.starts_with(b"/") { b"" } else { &inside(working_directory()?, b"") };
        Ok(self.search(start, 0).or_else(|| self.search(directory, 0)))
    }

    /// `directory` is empty or ends in a slash.
    fn search(&mut self, directory: &[u8], links: usize) -> Option<usize> {
        if links > MOST_LINKS || self.clear.contains(directory) {
            return None;
        }
        for slash in memchr::memchr_iter(b'/', directory) {
            let Ok(place) = self.places.find(&directory[..=slash]) else { continue };
            let through_link = |ways: &mut Self| ways.search(&inside(&place.link_target().ok()?, b""), links + 1);
            if let Some(index) =
                self.containers.get(&place.key()).copied().or_else(|| place.is_symlink().then(|| through_link(self))?)
            {
                return Some(index);
            }
        }
        self.clear.insert(directory.to_vec());
        None
    }
}

/// Every entry through which a name of the list leads, with the index of its item.
fn entries_of(items: &[Item], ways: &[Vec<Place>]) -> HashMap<Key, usize> {
    let places = items.iter().zip(ways).map(|(item, way)| item.source.iter().chain(way));
    places.enumerate().flat_map(|(index, way)| way.map(move |place| (place.entry_key(), index))).collect()
}

fn check_spelling(pair: &Pair, source: &Place) -> Result<()> {
    let is_dots = |name: &[u8]| matches!(split_directory(without_last_slashes(name)).1, b"" | b"." | b"..");
    if is_dots(pair.name) {
        bail!("{} cannot move under this spelling; name the directory itself", shown(pair.name));
    }
    let is_container = || Ok::<_, anyhow::Error>(source.is_directory() || is_directory(pair.name)?);
    if pair.name.ends_with(b"/") && !is_container()? {
        bail!("{} is not a directory", shown(pair.name));
    }
    if is_dots(&pair.target) || (pair.target.ends_with(b"/") && !is_container()?) {
        bail!("{} names a directory; {INTO_DIRECTORY}", the_target(pair));
    }
    Ok(())
}

const INTO_DIRECTORY: &str = "to move a name into a directory, write TARGET as 'DIR/$(notdir $in)'";

fn the_target(pair: &Pair) -> String {
    format!("the target {} of {}", shown(&pair.target), shown(pair.name))
}

fn unusable(pair: &Pair) -> String {
    format!("cannot use {}", the_target(pair))
}

fn own_target(pair: &Pair) -> anyhow::Error {
    let spelling = if pair.target == pair.name { String::new() } else { format!(", as {}", shown(&pair.target)) };
    anyhow!("{} is its own target{spelling}; to change files in place, use each", shown(pair.name))
}

fn target_in_list(pair: &Pair, other: &Pair) -> anyhow::Error {
    match pair.target == other.name {
        true => anyhow!("{} is another file of the list", the_target(pair)),
        false => anyhow!("{} is {}, another file of the list", the_target(pair), shown(other.name)),
    }
}

fn target_exists(pair: &Pair, target: &Place) -> anyhow::Error {
    let fix = if target.is_directory() { INTO_DIRECTORY } else { "move that away first, or leave out the name" };
    anyhow!("{} exists, and rename overwrites nothing; {fix}", the_target(pair))
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::time::{Duration, SystemTime};

    use bstr::ByteSlice;

    use super::*;
    use crate::words::path_bytes;

    /// Each entry is a file, a `directory/`, a `symlink>text` or a `hardlink=file`. Files get newer from left to right.
    fn tree(entries: &str) -> tempfile::TempDir {
        let root = tempfile::tempdir().unwrap();
        for (age, entry) in entries.split_whitespace().enumerate() {
            let at = |name: &str| root.path().join(name);
            match (entry.split_once('>'), entry.split_once('=')) {
                (Some((link, text)), _) => std::os::unix::fs::symlink(text, at(link)),
                (_, Some((link, file))) => fs::hard_link(at(file), at(link)),
                _ if entry.ends_with('/') => fs::create_dir(at(entry)),
                _ => fs::File::create(at(entry))
                    .unwrap()
                    .set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(age as u64)),
            }
            .unwrap();
        }
        root
    }

    /// `job` is a list of `name:target`. Gives the names that `finish` keeps, or its error.
    fn outcome(entries: &str, job: &str, finish: impl Fn(Plan) -> Result<Vec<Vec<u8>>>) -> String {
        let root = tree(entries);
        let root = inside(path_bytes(root.path()), b"");
        let absolute = |name: &str| [&root, name.as_bytes()].concat();
        let spelt: Vec<_> = job
            .split(' ')
            .filter_map(|pair| pair.split_once(':'))
            .map(|(name, target)| (absolute(name), absolute(target)))
            .collect();
        let pairs = spelt.iter().map(|(name, target)| Pair { name, stem: b"", target: target.clone() });
        let text = Plan::new(pairs.collect())
            .and_then(finish)
            .map_or_else(|error| format!("{error:#}").into_bytes(), |names| names.join(&b' '));
        text.replace(&root, "").to_str_lossy().into_owned()
    }

    /// A `!` marks a name whose target is removed first.
    fn derived(entries: &str, job: &str, only_stale: bool) -> String {
        let marked = |call: &Derivation| [call.pair.name, if call.is_link { b"!" } else { b"" }].concat();
        outcome(entries, job, |plan| Ok(plan.into_derivations(only_stale)?.calls.iter().map(marked).collect()))
    }

    fn moved(entries: &str, job: &str) -> String {
        outcome(entries, job, |plan| Ok(plan.into_moves()?.iter().map(|step| step.from.to_vec()).collect()))
    }

    #[test]
    fn a_file_counts_once_and_a_link_to_it_is_another_name() {
        let (entries, job) = ("d/ d/a l>d h=d/a s>d/a", "d/a:1 l/a:2 d//a:3 h:4 d/../h:5 s:6");
        assert_eq!(derived(entries, job, false), "d/a h s");
        assert_eq!(moved(entries, job), "d/a h s");
        assert_eq!(derived("", "x/a:1 x/a:1 x//a:2", false), "x/a x//a");
    }

    #[test]
    fn both_refuse_a_shared_target_and_one_in_the_list() {
        for (job, cause) in [
            ("a:new/x b:new//x", "'a' and 'b' have one target"),
            ("a:d/x b:l/x", "'d/x' and 'l/x' are the same file"),
            ("a:x b:new/sub/../../x", "have one target"),
            ("a:b b:c", "the target 'b' of 'a' is another file of the list"),
            ("a:l/f d/f:x", "is 'd/f', another file of the list"),
            ("a:new/../l/f d/f:x", "another file of the list"),
            ("a:h b:x", "is 'b', another file of the list"),
            ("a:b/x", "'b' is not a directory"),
            ("a:dangling/x", "'dangling' is not a directory"),
            (&format!("a:new/{}", "x".repeat(999)), "cannot use the target"),
        ] {
            let entries = "a b h=b d/ d/f l>d dangling>new";
            for message in [derived(entries, job, false), moved(entries, job)] {
                assert!(message.contains(cause), "{job}: {message}");
            }
        }
    }

    #[test]
    fn derive_sees_through_symlinks() {
        for (entries, job, expected) in [
            ("a t>a", "a:t", "a!"),
            ("a t=a", "a:t", "a!"),
            ("a b=a t=a u=a", "a:t b:u", "a! b!"),
            ("a other t>other", "a:t", "a"),
            ("a", "a:./a", "'a' is its own target, as './a'"),
            ("a h=a", "a:new/../a", "'a' is its own target"),
            ("t a>t", "a:t", "'a' is its own target"),
            ("f t>f a>t", "a:t", "'a' is its own target"),
            ("d/", "d:d/.", "'d' is its own target"),
            ("a b=a", "a:b b:c", "the target 'b' of 'a' is another file of the list"),
            ("a t>a b>t", "a:t b:c", "the target 't' of 'a' is 'b'"),
            ("a b t>b", "a:t b:c", "the target 't' of 'a' is 'b'"),
            ("a f b>f", "a:f b:c", "the target 'f' of 'a' is 'b'"),
            ("a b t>new/../b", "b:new/x a:t", "the target 't' of 'a' is 'b'"),
            ("a b t>u", "a:t b:u", "'a' and 'b' have one target"),
            ("a b t u=t", "a:t b:u", "'a' and 'b' have one target"),
            ("a t>t", "a:t", "cannot use the target 't' of 'a'"),
        ] {
            let got = derived(entries, job, false);
            assert!(
                got == expected || (got.starts_with(expected) && expected.contains('\'')),
                "{entries}, {job}: {got}"
            );
        }
    }

    #[test]
    fn update_skips_only_a_regular_file_that_is_no_older() {
        let entries = "old a b c d e f s>f new same=c dir/ link>other other new2";
        assert_eq!(derived(entries, "a:old b:new c:same d:dir e:link f:absent s:new2", true), "a d e f");
        assert!(derived("t s>nowhere", "s:t", true).starts_with("'s' does not exist"));
    }

    #[test]
    fn rename_refuses_what_one_move_would_do_to_another() {
        for (job, expected) in [
            ("a:a d:d/ d/f:d/g", "d/f"),
            ("l/:m d/f:g", "l d/f"),
            ("a:h", "the target 'h' of 'a' exists"),
            ("a:dangling", "the target 'dangling' of 'a' exists"),
            ("gone:gone", "'gone' does not exist"),
            ("d/f:g d:e", "'d/f' lies inside 'd'"),
            ("ll/f:g d:e", "'ll/f' lies inside 'd'"),
            ("ll/f:g l:m", "'ll/f' lies inside 'l'"),
            ("d/../a:b d:e", "'d/../a' lies inside 'd'"),
            ("d:l/sub", "the target 'l/sub' of 'd' lies inside 'd'"),
            ("a:x/y d:x", "the target 'x/y' of 'a' lies inside the target 'x' of 'd'"),
            ("a:new/", "the target 'new/' of 'a' names a directory"),
            ("d/.:e", "'d/.' cannot move"),
        ] {
            let got = moved("a h=a d/ d/f l>d ll>l dangling>nowhere", job);
            assert!(got == expected || (got.starts_with(expected) && expected.contains('\'')), "{job}: {got}");
        }
    }
}
