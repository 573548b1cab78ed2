//! The checks without a process. They run in the crate's directory.

use super::*;
use crate::formats::{Format, Input, Reader};
use crate::functions::{Arg, Runtime, find};
use crate::steps::{List, Outlet};
use crate::words::Split;

/// A strict run keeps its first warning, so it can be asked for.
fn warning_of(work: impl FnOnce(&Rc<Warnings>)) -> Option<String> {
    let warnings = Warnings::new("test", false, Level::Strict("why"));
    work(&warnings);
    warnings.end_run(Ok(())).err().map(|error| error.to_string())
}

fn call(warnings: &Rc<Warnings>, function: &str, operand: &str, list: &str) {
    let (args, mut out) = ([Arg::Text(operand.as_bytes())], Outlet::to_list());
    let (list, mut runtime) = (List::operands(list.as_bytes(), Split::Words), Runtime::new(warnings.clone()));
    let call = Call::new(find(function.as_bytes()).unwrap(), &args, list, &mut out, &mut runtime);
    Call { is_command: true, is_first_typed: true, ..call }.run().unwrap();
}

fn read(warnings: &Warnings, text: &str, format: Format) {
    let mut reader = Reader::new(text.as_bytes(), Input::new(format), warnings);
    while reader.next_batch(None).unwrap().is_some() {}
}

#[test]
fn a_strict_run_fails_with_its_first_warning() {
    let warning = warning_of(|warnings| {
        warnings.warn_at(Some("Makefile:3"), "first");
        warnings.warn("second");
    });
    assert_eq!(warning.unwrap(), "Makefile:3: first (why)");
}

#[test]
fn each_kind_is_worded_once_and_a_quiet_run_looks_for_none() {
    let warnings = Warnings::new("test", false, Level::Strict(""));
    warnings.once(Kind::Format, String::new);
    warnings.once(Kind::Format, || unreachable!());
    assert!(warnings.awaits(Kind::Pattern));
    let quiet = Warnings::new("test", false, Level::Quiet);
    quiet.once(Kind::Format, || unreachable!());
    assert!(!quiet.files.exists(b"Cargo.toml") && quiet.fail_if_strict().is_ok());
}

#[test]
fn the_look_ups_run_out() {
    let files = Lookups::new();
    assert_eq!((0..1000).filter(|_| files.exists(b"Cargo.toml")).count(), 200);
    assert!(!files.is_missing(b"no such file"));
}

#[test]
fn a_pattern_is_judged_by_all_calls_that_are_written_the_same() {
    let after =
        |lists: &[&str]| warning_of(|warnings| lists.iter().for_each(|list| call(warnings, "filter", ".c", list)));
    assert!(after(&["a.c"]).unwrap().contains("'%.c'"));
    assert_eq!(after(&["a.c", ".c"]), None);
    assert_eq!(after(&["a.h"]), None);
}

#[test]
fn the_entry_of_a_function_picks_its_checks() {
    assert!(warning_of(|warnings| call(warnings, "notdir", "", "a/ b")).unwrap().contains("subpath"));
    assert!(warning_of(|warnings| call(warnings, "sort", "", "-L b -L a")).unwrap().contains("--format=flags"));
    assert!(warning_of(|warnings| call(warnings, "match", "*.js", "a.js/b")).unwrap().contains("filter %.js"));
    assert_eq!(warning_of(|warnings| call(warnings, "reverse", "", "a/ -L b -L a")), None);
}

#[test]
fn a_stream_in_another_format_is_named() {
    let of = |text: &str, format: Format| warning_of(|warnings| read(warnings, text, format)).unwrap_or_default();
    assert!(of("[\"a\", \"b\"]", Format::WORDS).contains("--in=json"));
    assert!(of("AM Cargo.toml\n", Format::LINES).contains("--in=git-status"));
    assert!(of("Cargo.toml Cargo.lock\n", Format::LINES).contains("--in=words"));
    assert!(of("a\nb\n", Format::NULL).contains("--lines"));
    assert_eq!(of("[id].js\n", Format::WORDS) + &of("AM radio.mp3\n", Format::LINES), "");
}
