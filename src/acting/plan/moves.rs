//! The checks of a `rename`. It moves a symlink itself, so only the entries count, and the directories on their way.

use anyhow::{Context, Result, anyhow, bail};
use foldhash::{HashMap, HashSet};

use super::pairing::Pair;
use super::places::{Key, MOST_LINKS, Place, Places};
use super::{Item, Plan, Targets, target_in_list, the_target};
use crate::system::directory::is_directory;
use crate::system::paths::{inside, split_directory, without_last_slashes, working_directory};
use crate::system::rename::{check_writable, mount_of};
use crate::words::shown;

const INTO_DIRECTORY: &str = "to move a name into a directory, write TARGET as 'DIR/$(notdir $in)'";

/// One move of `rename`.
pub struct Move<'a> {
    pub from: &'a [u8],
    pub to: Vec<u8>,
    /// The file system takes the two for one name, as where it ignores case.
    pub is_respelling: bool,
}

impl<'a> Plan<'a> {
    /// A name that is its own target has no move.
    pub fn into_moves(mut self) -> Result<Vec<Move<'a>>> {
        let mut targets = Targets::with_capacity(self.items.len());
        let (mut moving, mut mounts) = (Vec::new(), Mounts::default());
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
            let mut mount = |place| mounts.of(place).with_context(|| format!("cannot move {}", shown(pair.name)));
            if mount(source)? != mount(target)? {
                let fix = "to copy and remove, use derive with mv -n '$in' '$out'";
                bail!("{} is on another file system than {}; {fix}", shown(&pair.target), shown(pair.name));
            }
            moving.push((index, is_respelling));
        }
        self.check_nesting(&moving, &targets)?;
        let to_move = |(index, is_respelling): (usize, bool)| {
            let Pair { name, target, .. } = &self.items[index].pair;
            Move { from: without_last_slashes(name), to: without_last_slashes(target).to_vec(), is_respelling }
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
        for Item { pair, .. } in &self.items {
            if let Some(outer) = ways.container_of(pair.name)? {
                let fix = "rename the outer one by itself, and then list the inner one anew";
                bail!("{} lies inside {}, which moves; {fix}", shown(pair.name), shown(self.items[outer].pair.name));
            }
        }
        for Item { pair, target, .. } in moving.iter().map(|&(index, _)| &self.items[index]) {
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

/// The device and the mount of each directory that was found to be writable.
#[derive(Default)]
struct Mounts(HashMap<Vec<u8>, (u64, Option<u64>)>);

impl Mounts {
    fn of(&mut self, place: &Place) -> Result<(u64, Option<u64>)> {
        let path = place.directory.existing();
        if !self.0.contains_key(path) {
            check_writable(path).with_context(|| format!("cannot change the directory {}", shown(path)))?;
            self.0.insert(path.to_vec(), (place.directory.id.device, mount_of(path)));
        }
        Ok(self.0[path])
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

fn target_exists(pair: &Pair, target: &Place) -> anyhow::Error {
    let fix = if target.is_directory() { INTO_DIRECTORY } else { "move that away first, or leave out the name" };
    anyhow!("{} exists, and rename overwrites nothing; {fix}", the_target(pair))
}
