//! The members of an `ar` archive.

use std::fs::File;
use std::io::Read;

use anyhow::{Context, Result};
use object::read::ReadCache;
use object::read::archive::ArchiveFile;

use super::directory::is_regular_file;
use crate::words::{as_path, shown};

/// Gives `visit` the name of each member, up to any damage. As in make, what is no archive has no members.
pub fn each_member(path: &[u8], mut visit: impl FnMut(&[u8])) -> Result<()> {
    let Some(file) = open(path) else { return Ok(()) };
    let data = ReadCache::new(file);
    let walk =
        |archive: ArchiveFile<_>| archive.members().try_for_each(|member| member.map(|found| visit(found.name())));
    ArchiveFile::parse(&data).and_then(walk).with_context(|| format!("the archive {} is damaged", shown(path)))
}

fn open(path: &[u8]) -> Option<File> {
    // Opening a FIFO would wait for a writer.
    let mut file = is_regular_file(path).then(|| File::open(as_path(path)))?.ok()?;
    let mut magic = [0; 8];
    (file.read_exact(&mut magic).is_ok() && magic == object::archive::MAGIC).then_some(file)
}
