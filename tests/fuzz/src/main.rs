//! The fuzz targets, in one binary so that mkfn's code is compiled once. `../run` builds and starts it.

#![no_main]
// The targets reach only a part of mkfn.
#![allow(dead_code, unused_imports)]

#[path = "../../../src/cli/mod.rs"]
mod cli;
#[path = "../../../src/formats/mod.rs"]
mod formats;
#[path = "../../../src/functions/mod.rs"]
mod functions;
#[path = "../../../src/makefile/mod.rs"]
mod makefile;
#[path = "../../../src/order/mod.rs"]
mod order;
#[path = "../../../src/pattern/mod.rs"]
mod pattern;
#[path = "../../../src/slips/mod.rs"]
mod slips;
#[path = "../../../src/steps/mod.rs"]
mod steps;
#[path = "../../../src/system/mod.rs"]
mod system;
#[path = "../../../src/walk/mod.rs"]
mod walk;
#[path = "../../../src/words/mod.rs"]
mod words;

#[warn(dead_code, unused_imports)]
mod targets;

use std::fs::File;
use std::io::Write;
use std::os::fd::AsFd;
use std::sync::OnceLock;

static TARGET: OnceLock<fn(&[u8])> = OnceLock::new();

fn start() {
    // mkfn's own messages are kept off standard error, and a failed assertion must not go with them.
    let report = File::from(std::io::stderr().as_fd().try_clone_to_owned().unwrap());
    std::panic::set_hook(Box::new(move |panic| {
        _ = writeln!(&report, "{panic}");
        std::process::abort();
    }));
    TARGET.get_or_init(|| targets::prepare(&std::env::var("MKFN_FUZZ_TARGET").expect("MKFN_FUZZ_TARGET")));
}

libfuzzer_sys::fuzz_target!(init: start(), |data: &[u8]| TARGET.get().unwrap()(data));
