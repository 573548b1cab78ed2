//! The fuzz targets, in one binary. `../run` builds and starts it.
//!
//! There is a file for each target, beside what they share: `streams`, `plain_globs` and `jail`.

#![no_main]

mod flags;
mod formats;
mod git_status;
mod globs;
mod jail;
mod pipe;
mod plain_globs;
mod r#static;
mod streams;

use std::fs::File;
use std::io::Write;
use std::os::fd::AsFd;
use std::sync::OnceLock;

static TARGET: OnceLock<fn(&[u8])> = OnceLock::new();

fn prepare(name: &str) -> fn(&[u8]) {
    if matches!(name, "pipe" | "static") {
        jail::enter();
    }
    match name {
        "flags" => flags::check,
        "formats" => formats::check,
        "git-status" => git_status::check,
        "globs" => globs::check,
        "pipe" => pipe::check,
        "static" => r#static::check,
        _ => panic!("there is no target {name}"),
    }
}

fn start() {
    // mkfn's own messages are kept off standard error, and a failed assertion must not go with them.
    let report = File::from(std::io::stderr().as_fd().try_clone_to_owned().unwrap());
    std::panic::set_hook(Box::new(move |panic| {
        _ = writeln!(&report, "{panic}");
        std::process::abort();
    }));
    TARGET.get_or_init(|| prepare(&std::env::var("MKFN_FUZZ_TARGET").expect("MKFN_FUZZ_TARGET")));
}

libfuzzer_sys::fuzz_target!(init: start(), |data: &[u8]| TARGET.get().unwrap()(data));
