//! The other programs that some tests need. A test without its peer passes, except in CI, and each missing peer is named.

use std::path::PathBuf;
use std::process::Command;

use bstr::ByteSlice;
use rustix::fs::{Access, access};

use crate::sandbox::{linux_has, report_skipped, search_path};

/// Other systems lack these or have namesakes with other options, and `.ci/peers` does not install them there.
const ONLY_ON_LINUX: [&str; 4] = ["makepp", "script", "setpriv", "strace"];

fn on_path(name: &str) -> impl Iterator<Item = PathBuf> {
    let places = search_path().into_iter().map(move |directory| directory.join(name));
    places.filter(|path| path.is_file() && access(path, Access::EXEC_OK).is_ok())
}

fn missing<T>(what: &str) -> Option<T> {
    assert!(std::env::var_os("CI").is_none(), "{what} is missing");
    report_skipped(&format!("{what}, which is missing"));
    None
}

pub fn program(name: &str) -> Option<PathBuf> {
    if ONLY_ON_LINUX.contains(&name) && !linux_has(name) {
        return None;
    }
    on_path(name).next().or_else(|| missing(name))
}

pub fn gnu_make() -> Option<PathBuf> {
    let is_right = |make: &PathBuf| {
        Command::new(make).arg("--version").output().is_ok_and(|out| out.stdout.starts_with(b"GNU Make 4.4.1\n"))
    };
    // Tests run in other directories.
    let named = std::env::var_os("MKFN_TEST_MAKE").and_then(|name| std::path::absolute(name).ok());
    let mut candidates = named.into_iter().chain(on_path("make")).chain(on_path("gmake"));
    candidates.find(is_right).or_else(|| missing("GNU make 4.4.1 (name it in MKFN_TEST_MAKE)"))
}

/// A program of GNU coreutils. Where that is not the system's own, its name starts with a `g`.
pub fn gnu_program(name: &str) -> Option<PathBuf> {
    let is_gnu = |program: &PathBuf| {
        Command::new(program).arg("--version").output().is_ok_and(|out| out.stdout.contains_str("GNU coreutils"))
    };
    on_path(name).chain(on_path(&format!("g{name}"))).find(is_gnu).or_else(|| missing(&format!("GNU {name}")))
}
