//! Where a name leads in the file system, so that names can be compared by their files and not by their spelling.
//!
//! A name's directory may not exist yet. It is then known by the deepest directory on its way that does, and the
//! components that are still to be made.

use std::fs::Metadata;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::num::NonZero;
use std::os::unix::fs::MetadataExt;
use std::rc::Rc;
use std::sync::Mutex;
use std::thread;

use foldhash::{HashMap, HashSet};
use rustix::io::Errno;

use crate::system::directory::{Listing, metadata, symlink_metadata};
use crate::system::paths::{components, inside, parent_as_spelt, split_directory, without_last_slashes};
use crate::words::case::fold_into;
use crate::words::{as_path, path_bytes, shown};

/// The kernel follows no more.
pub const MOST_LINKS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId {
    pub device: u64,
    inode: u64,
}

impl FileId {
    pub fn of(file: &Metadata) -> Self {
        FileId { device: file.dev(), inode: file.ino() }
    }

    /// For a file system that gives each spelling of a name an inode of its own.
    fn of_path(device: u64, real_directory: &[u8], name: &[u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        fold_into(without_last_slashes(&inside(real_directory, name)), &mut Vec::new()).hash(&mut hasher);
        FileId { device, inode: hasher.finish() }
    }
}

/// What a plan needs to know of a directory's entry.
#[derive(Clone, Copy)]
pub struct Status {
    pub id: FileId,
    pub kind: std::fs::FileType,
    pub has_hard_links: bool,
    pub modified: (i64, i64),
}

impl Status {
    fn of(file: &Metadata) -> Self {
        let (has_hard_links, modified) = (file.nlink() > 1 && !file.is_dir(), (file.mtime(), file.mtime_nsec()));
        Status { id: FileId::of(file), kind: file.file_type(), has_hard_links, modified }
    }
}

pub struct Directory {
    /// Of the part that exists.
    pub id: FileId,
    /// A name for that part. It is empty or ends in a slash.
    existing: Vec<u8>,
    /// The components below it that do not exist, each with a slash.
    missing: Vec<u8>,
    /// The absolute name of the part that exists, without symlinks, where inodes do not tell which file is which.
    real_path: Option<Vec<u8>>,
}

/// How a directory takes a name in another case.
#[derive(Clone, Copy, PartialEq)]
enum Case {
    Matters,
    Ignored,
    /// As with exFAT through FUSE, and some shared folders.
    IgnoredButInodesDiffer,
}

impl Directory {
    fn new(name: &[u8], found: &Metadata) -> Self {
        Directory { id: FileId::of(found), existing: name.to_vec(), missing: Vec::new(), real_path: None }
    }

    pub fn existing(&self) -> &[u8] {
        if self.existing.is_empty() { b"." } else { &self.existing }
    }

    /// The keys of the directories that are still to be made.
    pub fn missing_keys(&self) -> impl Iterator<Item = Key> {
        memchr::memchr_iter(b'/', &self.missing).map(|slash| Key::Path(self.id, self.missing[..slash].into()))
    }
}

/// Two places have the same key if they hold the same file, or would.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    File(FileId),
    /// A directory, and the way from there.
    Path(FileId, Box<[u8]>),
}

/// An entry of a directory, which need not exist. If it is a symlink, that is not followed.
#[derive(Clone)]
pub struct Place {
    pub directory: Rc<Directory>,
    pub name: Box<[u8]>,
    pub status: Option<Status>,
}

impl Place {
    pub fn key(&self) -> Key {
        self.status.map_or_else(|| self.entry_key(), |status| Key::File(status.id))
    }

    /// Unlike `key`, it tells hard links apart.
    pub fn entry_key(&self) -> Key {
        Key::Path(self.directory.id, [&self.directory.missing[..], &self.name].concat().into())
    }

    pub fn is_symlink(&self) -> bool {
        self.status.is_some_and(|status| status.kind.is_symlink())
    }

    pub fn is_directory(&self) -> bool {
        self.status.is_some_and(|status| status.kind.is_dir())
    }

    /// What a symlink holds, as a name that works from the current directory.
    pub fn link_target(&self) -> io::Result<Vec<u8>> {
        let text = as_path(&[&self.directory.existing[..], &self.name].concat()).read_link()?;
        Ok(inside(&self.directory.existing, path_bytes(&text)))
    }
}

/// The entries of those names that plainly exist. The look-ups are most of a plan's time, so all cores share them.
pub fn look_up_all(names: &[&[u8]]) -> Vec<Option<Status>> {
    const FEWEST_FOR_A_THREAD: usize = 2000;
    let cores = || thread::available_parallelism().map_or(1, NonZero::get).min(8);
    let threads = if names.len() < 2 * FEWEST_FOR_A_THREAD { 1 } else { cores() };
    let mut statuses = vec![None; names.len()];
    let shares = Mutex::new(names.chunks(FEWEST_FOR_A_THREAD).zip(statuses.chunks_mut(FEWEST_FOR_A_THREAD)));
    let next_share = || shares.lock().ok()?.next();
    let work = || {
        for (name, status) in std::iter::from_fn(next_share).flat_map(|(names, statuses)| names.iter().zip(statuses)) {
            *status = symlink_metadata(without_last_slashes(name)).ok().as_ref().map(Status::of);
        }
    };
    thread::scope(|scope| {
        (1..threads).for_each(|_| _ = thread::Builder::new().spawn_scoped(scope, work));
        work();
    });
    statuses
}

/// Asks the file system about each directory once.
#[derive(Default)]
pub struct Places {
    directories: HashMap<Box<[u8]>, Rc<Directory>>,
    listings: HashMap<FileId, HashSet<Box<[u8]>>>,
    cases: HashMap<FileId, Option<Case>>,
    /// By device.
    have_inode_per_spelling: HashMap<u64, bool>,
}

impl Places {
    /// Fails if no such entry could be made, as below a regular file.
    pub fn find(&mut self, name: &[u8]) -> io::Result<Place> {
        self.find_with(name, None)
    }

    /// `known` is what `look_up_all` gave for it.
    pub fn find_with(&mut self, name: &[u8], known: Option<Status>) -> io::Result<Place> {
        let whole = without_last_slashes(name);
        let (directory, name) = match split_directory(whole) {
            (_, b"" | b"." | b"..") => return self.find_directory(whole),
            (directory, name) => (self.directory(directory)?, name),
        };
        let status = match directory.missing.is_empty() {
            true if known.is_some() => known,
            true => if_found(symlink_metadata(&[&directory.existing[..], name].concat()))?.as_ref().map(Status::of),
            false => check_length(&directory, name).map(|()| None)?,
        };
        let status = status.map(|status| match &directory.real_path {
            Some(real) => Status { id: FileId::of_path(status.id.device, real, name), ..status },
            None => status,
        });
        Ok(Place { directory, name: name.into(), status })
    }

    /// The places to which `start` leads if it is a symlink, in order. The last is none.
    pub fn follow(&mut self, start: &Place) -> io::Result<Vec<Place>> {
        let mut way: Vec<Place> = Vec::new();
        while let Some(link) = Some(way.last().unwrap_or(start)).filter(|last| last.is_symlink()) {
            if way.len() == MOST_LINKS {
                return Err(Errno::LOOP.into());
            }
            way.push(self.find(&link.link_target()?)?);
        }
        Ok(way)
    }

    /// Whether they are one entry, and not just hard links. A file system may take several spellings for one name.
    pub fn are_one(&mut self, left: &Place, right: &Place) -> bool {
        if left.key() != right.key() {
            return false;
        }
        let are_both_listed = |names: &HashSet<_>| names.contains(&left.name) && names.contains(&right.name);
        left.is_directory()
            || (left.directory.id == right.directory.id
                && (left.name == right.name
                    || !are_both_listed(self.listing(left.directory.id, left.directory.existing()))))
    }

    pub fn ignores_case(&mut self, directory: &Directory) -> bool {
        self.case_in(directory).is_some_and(|case| case != Case::Matters)
    }

    /// Tries an entry of the directory in the other case. If it has none with a letter, its parent tells.
    fn case_in(&mut self, directory: &Directory) -> Option<Case> {
        if let Some(&known) = self.cases.get(&directory.id) {
            return known;
        }
        let id_of = |path: &[u8]| symlink_metadata(path).ok().map(|entry| FileId::of(&entry));
        let mut path = inside(directory.existing(), b".");
        let case = loop {
            let entries = as_path(&path).read_dir().into_iter().flatten().map_while(Result::ok);
            let mut names = entries.map(|entry| entry.file_name().into_encoded_bytes());
            if let Some(name) = names.find(|name| name.iter().any(u8::is_ascii_alphabetic)) {
                let flip = |&byte: &u8| if byte.is_ascii_alphabetic() { byte ^ 0x20 } else { byte };
                let other: Vec<u8> = name.iter().map(flip).collect();
                break Some(match id_of(&inside(&path, &other)) {
                    None => Case::Matters,
                    _ if names.any(|later| later == other) => Case::Matters,
                    id if id == id_of(&inside(&path, &name)) => Case::Ignored,
                    _ => Case::IgnoredButInodesDiffer,
                });
            }
            let (id, parent) = (id_of(&path), inside(&path, b".."));
            match id_of(&parent) {
                Some(above) if Some(above) != id && above.device == directory.id.device => path = parent,
                _ => break None,
            }
        };
        self.cases.insert(directory.id, case);
        case
    }

    fn has_inode_per_spelling(&mut self, directory: &Directory) -> bool {
        if let Some(&known) = self.have_inode_per_spelling.get(&directory.id.device) {
            return known;
        }
        let answer = self.case_in(directory).map(|case| case == Case::IgnoredButInodesDiffer);
        self.have_inode_per_spelling.extend(answer.map(|answer| (directory.id.device, answer)));
        answer == Some(true)
    }

    fn listing(&mut self, id: FileId, path: &[u8]) -> &HashSet<Box<[u8]>> {
        self.listings.entry(id).or_insert_with(|| {
            let mut listing = Listing::default();
            _ = listing.read(path);
            listing.entries().map(|(name, _)| name.into()).collect()
        })
    }

    /// For a name such as `/` or `a/..`, whose last component is not the entry's.
    fn find_directory(&mut self, name: &[u8]) -> io::Result<Place> {
        let directory = self.directory(&inside(name, b""))?;
        if directory.missing.is_empty() {
            let status = Some(Status { id: directory.id, ..Status::of(&metadata(directory.existing())?) });
            return Ok(Place { directory, name: b"."[..].into(), status });
        }
        self.find(&[&directory.existing[..], &directory.missing].concat())
    }

    /// `name` is empty or ends in a slash.
    fn directory(&mut self, name: &[u8]) -> io::Result<Rc<Directory>> {
        if let Some(known) = self.directories.get(name) {
            return Ok(known.clone());
        }
        let mut directory = match metadata(if name.is_empty() { b"." } else { name }) {
            Ok(found) if found.is_dir() => Directory::new(name, &found),
            Err(error) if Errno::from_io_error(&error) == Some(Errno::NAMETOOLONG) => return Err(error),
            _ => walk_to(name)?,
        };
        if self.has_inode_per_spelling(&directory) {
            let real = path_bytes(&as_path(directory.existing()).canonicalize()?).to_vec();
            directory.id = FileId::of_path(directory.id.device, &real, b"");
            directory.real_path = Some(real);
        }
        let directory = Rc::new(directory);
        self.directories.insert(name.into(), directory.clone());
        Ok(directory)
    }
}

/// Goes the way that `mkdir -p` would, on which `new/..` leads back to what exists.
fn walk_to(name: &[u8]) -> io::Result<Directory> {
    let mut here = match name.starts_with(b"/") {
        true => Directory::new(b"/", &metadata(b"/")?),
        false => Directory::new(b"", &metadata(b".")?),
    };
    for component in components(name) {
        let path = [&here.existing[..], component].concat();
        if !here.missing.is_empty() && component == b".." {
            let parent = parent_as_spelt(without_last_slashes(&here.missing)).unwrap_or_default();
            here.missing = inside(parent, b"");
        } else if !here.missing.is_empty() || if_found(symlink_metadata(&path))?.is_none() {
            check_length(&here, component)?;
            here.missing.extend([component, b"/"].concat());
        } else if let Some(found) = if_found(metadata(&path))?.filter(Metadata::is_dir) {
            here = Directory::new(&inside(&path, b""), &found);
        } else {
            return Err(io::Error::new(io::ErrorKind::NotADirectory, format!("{} is not a directory", shown(&path))));
        }
    }
    Ok(here)
}

/// File systems count the length of a name in different units, so a long one is tried.
fn check_length(directory: &Directory, name: &[u8]) -> io::Result<()> {
    const SURELY_ALLOWED: usize = 128;
    if name.len() > SURELY_ALLOWED {
        if_found(symlink_metadata(&[&directory.existing[..], name].concat()))?;
    }
    Ok(())
}

fn if_found(answer: io::Result<Metadata>) -> io::Result<Option<Metadata>> {
    match answer {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        answer => answer.map(Some),
    }
}
