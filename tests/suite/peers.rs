//! The other programs that some tests need. A test without its peer says so and passes, except in CI.

use std::io::Write;
use std::path::PathBuf;
use std::process::Command;

fn on_path(name: &str) -> Option<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH")?).map(|directory| directory.join(name)).find(|path| path.is_file())
}

fn missing<T>(what: &str) -> Option<T> {
    assert!(std::env::var_os("CI").is_none(), "{what} is missing");
    // The test harness would hide `eprintln!`.
    _ = writeln!(std::io::stderr(), "SKIPPED {}: {what} is missing", std::thread::current().name().unwrap_or("a test"));
    None
}

pub fn program(name: &str) -> Option<PathBuf> {
    on_path(name).or_else(|| missing(name))
}

pub fn gnu_make() -> Option<PathBuf> {
    let is_right = |make: &PathBuf| {
        Command::new(make).arg("--version").output().is_ok_and(|out| out.stdout.starts_with(b"GNU Make 4.4.1\n"))
    };
    let candidates = [std::env::var_os("MKFN_TEST_MAKE").map(PathBuf::from), on_path("make"), on_path("gmake")];
    candidates.into_iter().flatten().find(is_right).or_else(|| missing("GNU make 4.4.1 (name it in MKFN_TEST_MAKE)"))
}
