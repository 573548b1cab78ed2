//! mkfn's own functions, held against the programs that they stand in for.

mod failures;
mod ignore_rules;
mod index;
mod listed_files;
mod lists;
mod look_ups;
mod not_ignored;
mod paths;
mod selection;

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::Command;

use bstr::{BString, ByteSlice};

use crate::differential::Random;
use crate::sandbox::{MKFN, Sandbox};

/// One to `most` of the parts, which `|` separates.
fn made_of(random: &mut Random, most: usize, parts: &[u8]) -> BString {
    let parts: Vec<&[u8]> = parts.split_str("|").collect();
    (0..=random.below(most)).map(|_| random.pick(&parts)).collect()
}

/// What the program makes of `input`. Each item of both ends in `end`.
#[track_caller]
fn through(sandbox: &Sandbox, command: &mut Command, input: &[BString], end: u8) -> Vec<BString> {
    sandbox.write("../input", input.iter().flat_map(|item| item.iter().copied().chain([end])).collect::<Vec<_>>());
    let output = command.stdin(File::open(sandbox.directory.join("../input")).unwrap()).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{command:?}: {}", output.stderr.as_bstr());
    output.stdout.split_inclusive(|&byte| byte == end).map(|item| item[..item.len() - 1].into()).collect()
}

/// Random words and patterns would earn warnings.
#[track_caller]
fn mkfn(sandbox: &Sandbox, arguments: &[&str], input: &[BString]) -> Vec<BString> {
    through(sandbox, sandbox.command(MKFN).args(["-0", "--quiet"]).args(arguments), input, 0)
}

fn path_of(name: &[u8]) -> &Path {
    Path::new(OsStr::from_bytes(name))
}

/// Makes files of those names that the system allows and that nothing is in the way of.
fn create_files(top: &Path, names: impl Iterator<Item = BString>) {
    for path in names.map(|name| top.join(path_of(&name))) {
        _ = fs::create_dir_all(path.parent().unwrap()).and_then(|()| File::create_new(&path));
    }
}
