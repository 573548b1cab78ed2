//! Renames a file without ever replacing another.

use std::fs::{self, File};
use std::io;

use rustix::fs::{Access, AtFlags, CWD, accessat, linkat};
use rustix::io::Errno;

use super::directory::symlink_metadata;
use super::paths::split_directory;
use super::temporary_files::with_new_name;
use crate::words::{as_path, shown};

/// Fails where entries surely cannot be added to the directory or taken from it.
pub fn check_writable(directory: &[u8]) -> io::Result<()> {
    match accessat(CWD, directory, Access::WRITE_OK, AtFlags::EACCESS) {
        Err(error @ (Errno::ACCESS | Errno::ROFS)) => Err(error.into()),
        _ => Ok(()),
    }
}

/// Linux renames only within one mount, even if two show the same device.
#[cfg(target_os = "linux")]
pub fn mount_of(directory: &[u8]) -> Option<u64> {
    use rustix::fs::{StatxFlags, statx};
    let status = statx(CWD, directory, AtFlags::empty(), StatxFlags::MNT_ID).ok()?;
    (status.stx_mask & StatxFlags::MNT_ID.bits() != 0).then_some(status.stx_mnt_id)
}

#[cfg(not(target_os = "linux"))]
pub fn mount_of(_: &[u8]) -> Option<u64> {
    None
}

/// Fails with `AlreadyExists` if there is a `to`, even one that has only just come.
pub fn rename_exclusively(from: &[u8], to: &[u8]) -> io::Result<()> {
    #[cfg(any(target_os = "linux", target_vendor = "apple"))]
    match rustix::fs::renameat_with(CWD, from, CWD, to, rustix::fs::RenameFlags::NOREPLACE) {
        // NFS and most of FUSE lack it, and a container's filter may refuse the call.
        Err(error) if [Errno::INVAL, Errno::NOSYS, Errno::NOTSUP, Errno::PERM].contains(&error) => {}
        outcome => return Ok(outcome?),
    }
    rename_by_link(from, to)
}

/// For two spellings that the file system takes for one name. Some would refuse a direct rename, and some ignore it.
pub fn respell(from: &[u8], to: &[u8]) -> io::Result<()> {
    let prefix = [split_directory(from).0, b"mkfn-rename."].concat();
    let (aside, ()) = with_new_name(&prefix, 8, |aside| rename_exclusively(from, aside))?;
    rename_exclusively(&aside, to).map_err(|error| match rename_exclusively(&aside, from) {
        Ok(()) => error,
        Err(_) => io::Error::other(format!("{error}; the file is now {}", shown(&aside))),
    })
}

/// A new hard link never replaces anything.
fn rename_by_link(from: &[u8], to: &[u8]) -> io::Result<()> {
    if symlink_metadata(from)?.is_dir() {
        return rename_over_placeholder(from, to, |to| fs::create_dir(to), |to| fs::remove_dir(to));
    }
    match linkat(CWD, from, CWD, to, AtFlags::empty()) {
        Ok(()) => match fs::remove_file(as_path(from)) {
            // If `from` has gone meanwhile, `to` is the file's only name.
            Err(error) if error.kind() != io::ErrorKind::NotFound => fs::remove_file(as_path(to)).and(Err(error)),
            _ => Ok(()),
        },
        Err(Errno::EXIST) => Err(Errno::EXIST.into()),
        Err(_) => rename_over_placeholder(from, to, |to| File::create_new(to).map(drop), |to| fs::remove_file(to)),
    }
}

type Action = fn(&std::path::Path) -> io::Result<()>;

/// For directories, and for file systems without hard links. What the rename replaces is our own empty entry.
fn rename_over_placeholder(from: &[u8], to: &[u8], create: Action, remove: Action) -> io::Result<()> {
    create(as_path(to))?;
    fs::rename(as_path(from), as_path(to)).inspect_err(|_| _ = remove(as_path(to)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::words::path_bytes;

    #[test]
    fn every_way_moves_the_entry_itself_and_replaces_nothing() {
        type Way = fn(&[u8], &[u8]) -> io::Result<()>;
        let by_placeholder: Way =
            |from, to| rename_over_placeholder(from, to, |to| File::create_new(to).map(drop), |to| fs::remove_file(to));
        let all = ["file", "link", "directory"];
        for (way, kinds) in [
            (rename_exclusively as Way, &all[..]),
            (rename_by_link, &all),
            (respell, &all),
            (by_placeholder, &all[..2]),
        ] {
            let root = tempfile::tempdir().unwrap();
            let at = |name: &str| root.path().join(name);
            let rename = |from: &str, to: &str| way(path_bytes(&at(from)), path_bytes(&at(to)));
            fs::write(at("file"), "mine").unwrap();
            fs::write(at("taken"), "theirs").unwrap();
            fs::create_dir(at("directory")).unwrap();
            fs::create_dir(at("empty")).unwrap();
            std::os::unix::fs::symlink("taken", at("link")).unwrap();
            std::os::unix::fs::symlink("nowhere", at("dangling")).unwrap();
            for name in kinds {
                for taken in ["taken", "empty", "dangling"] {
                    assert_eq!(rename(name, taken).unwrap_err().kind(), io::ErrorKind::AlreadyExists);
                }
                rename(name, &format!("{name}.new")).unwrap();
                assert!(at(name).symlink_metadata().is_err());
            }
            assert!(rename("absent", "new").is_err());
            assert_eq!(["file.new", "taken"].map(|name| fs::read_to_string(at(name)).unwrap()), ["mine", "theirs"]);
            assert!(at("link.new").is_symlink());
            assert_eq!(fs::read_dir(root.path()).unwrap().count(), 6);
        }
    }
}
