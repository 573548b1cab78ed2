//! The checks of a `derive`. A program reads and writes through symlinks, so every entry on their way counts.

use anyhow::{Context, Result, anyhow};
use foldhash::HashMap;

use super::pairing::Pair;
use super::places::{FileId, Key, Place, Status};
use super::{Item, Plan, Targets, target_in_list, unusable};
use crate::words::shown;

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

impl<'a> Plan<'a> {
    /// With `only_stale`, it leaves out the names whose targets are up to date.
    pub fn into_derivations(mut self, only_stale: bool) -> Result<Derivations<'a>> {
        let source_ways = self.follow_sources();
        let mut source_entries = None;
        let mut targets = Targets::with_capacity(self.items.len());
        // For each item that needs a call, whether its target is a link.
        let mut needs = Vec::with_capacity(self.items.len());
        for (index, item @ Item { pair, source, target }) in self.items.iter().enumerate() {
            let source_way = || source.iter().chain(&source_ways[index]);
            let target_way = self.places.follow(target).with_context(|| unusable(pair))?;
            let read = source_way().last().and_then(|last| last.status);
            let written = target_way.last().unwrap_or(target);
            let is_link = read.is_some_and(|read| written.key() == Key::File(read.id));
            let is_sole_entry = !target.is_symlink() && !target.status.is_some_and(|status| status.has_hard_links);
            if (is_link && is_sole_entry) || source_way().any(|place| self.places.are_one(place, target)) {
                return Err(own_target(pair));
            }
            // A link is removed before the call, so only its own entry matters.
            let (key, place, in_list) = if is_link {
                let entries = source_entries.get_or_insert_with(|| entries_of(&self.items, &source_ways));
                (target.entry_key(), target, entries.get(&target.entry_key()))
            } else {
                let mut way = [target].into_iter().chain(&target_way);
                (written.key(), written, way.find_map(|place| self.sources.get(&place.key())))
            };
            match in_list {
                Some(&other) if other == index => return Err(own_target(pair)),
                Some(&other) => return Err(target_in_list(pair, &self.items[other].pair)),
                None => targets.add(key, place, index, &self.items, &mut self.places)?,
            }
            needs.push((!only_stale || is_stale(item, read)?).then_some(is_link));
        }
        let name_of = |(key, index): (Key, usize)| match key {
            Key::File(id) => Some((id, self.items[index].pair.name)),
            Key::Path(..) => None,
        };
        let has_calls = needs.iter().any(Option::is_some);
        let sources = self.sources.into_iter().take_while(|_| has_calls).filter_map(name_of).collect();
        let needed = self.items.into_iter().zip(needs);
        let calls = needed.filter_map(|(item, need)| Some(Derivation { pair: item.pair, is_link: need? })).collect();
        Ok(Derivations { calls, sources })
    }

    /// For each item, the places to which its name leads as a symlink. They count as files of the list too.
    fn follow_sources(&mut self) -> Vec<Vec<Place>> {
        let follow = |(index, item): (usize, &Item)| {
            // A symlink that cannot be followed is just a name.
            let way = item.source.as_ref().and_then(|source| self.places.follow(source).ok()).unwrap_or_default();
            way.iter().for_each(|place| _ = self.sources.entry(place.key()).or_insert(index));
            way
        };
        self.items.iter().enumerate().map(follow).collect()
    }
}

fn is_stale(item: &Item, source: Option<Status>) -> Result<bool> {
    let source =
        source.with_context(|| format!("{} does not exist, so --update cannot tell its age", shown(item.pair.name)))?;
    Ok(!item.target.status.is_some_and(|target| target.kind.is_file() && target.modified >= source.modified))
}

/// Every entry through which a name of the list leads, with the index of its item.
fn entries_of(items: &[Item], ways: &[Vec<Place>]) -> HashMap<Key, usize> {
    let places = items.iter().zip(ways).map(|(item, way)| item.source.iter().chain(way));
    places.enumerate().flat_map(|(index, way)| way.map(move |place| (place.entry_key(), index))).collect()
}

fn own_target(pair: &Pair) -> anyhow::Error {
    let spelling = if pair.target == pair.name { String::new() } else { format!(", as {}", shown(&pair.target)) };
    anyhow!("{} is its own target{spelling}; to change files in place, use each", shown(pair.name))
}
