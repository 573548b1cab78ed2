//! The record that makepp leaves in `.makepp/NAME.mk` for a file that it built: lines of `KEY=value`, up to `END=`.

use std::os::unix::fs::MetadataExt;

use super::directory::{metadata, symlink_metadata};
use super::paths::{inside, split_directory};
use crate::words::{as_path, path_bytes};

const LARGEST_RECORD: u64 = 64 << 20;

pub struct BuildRecord {
    /// Where the rule ran, which is the directory of its makefile.
    pub rule_directory: Vec<u8>,
}

impl BuildRecord {
    /// `None` unless a whole record shows that makepp built `name` and that it is as makepp left it.
    /// People delete the files that pass, so anything unexpected in a record makes it fail.
    pub fn of_unchanged(name: &[u8]) -> Option<Self> {
        let (directory, file) = split_directory(name);
        let record_name = [directory, b".makepp/", file, b".mk"].concat();
        let record_entry =
            metadata(&record_name).ok().filter(|entry| entry.is_file() && entry.len() < LARGEST_RECORD)?;
        let text = std::fs::read(as_path(&record_name)).ok()?;
        let body = text.strip_suffix(b"\n").unwrap_or(&text).strip_suffix(b"\nEND=")?;
        let fields: Vec<(&[u8], &[u8])> = (body.split(|&byte| byte == b'\n'))
            .map(|line| memchr::memchr(b'=', line).map(|equals| (&line[..equals], &line[equals + 1..])))
            .collect::<Option<_>>()?;
        let field = |key: &str| fields.iter().find(|field| field.0 == key.as_bytes()).map(|field| field.1);
        // makepp also keeps records of the sources that it scanned; those lack this field.
        field("BUILD_SIGNATURE").filter(|signature| !signature.is_empty())?;

        let entry = symlink_metadata(name).ok()?;
        let is_as_recorded = match field("SYMLINK") {
            Some(target) => as_path(name).read_link().is_ok_and(|actual| path_bytes(&actual) == target),
            None if entry.is_dir() => field("SIGNATURE")? == b"1",
            None => entry.is_file() && field("SIGNATURE")? == format!("{},{}", entry.mtime(), entry.len()).as_bytes(),
        };
        // The signature counts whole seconds, so only the record's own time shows an edit right after the build.
        let is_older_than_record = entry.modified().ok()? <= record_entry.modified().ok()?;
        (is_as_recorded && is_older_than_record)
            .then(|| BuildRecord { rule_directory: inside(directory, field("CWD").unwrap_or(b".")) })
    }
}
