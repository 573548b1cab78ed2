//! Each word and file-name function as a command, with operands and with standard input.

use std::ffi::OsStr;
use std::fs::File;
use std::os::unix::ffi::OsStrExt;

use bstr::ByteSlice;

use super::{Random, answer, make_printing};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const TEXT: &[&str] = &[
    "a",
    "a",
    "b",
    ".c",
    ".",
    "/",
    "/",
    "%",
    "\\",
    " ",
    " ",
    " ",
    "  ",
    "\t",
    "\n",
    "\r",
    "\x0b",
    "é",
    "§",
    "-",
    ",",
    "$",
    "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
];
const UNIT: &[&str] = &["a", "a", "b", ".c", "/", "%", "%", "%", "\\", " ", "§"];
const INDEX: &[&str] = &["1", "2", "3", "5", "0", "02", "+1", " 2 ", "x", "", "9223372036854775807"];
const PATH: &[&str] = &["src", "lnk", "sub", "a.c", "x.c", "dangling", ".", "..", "/", "/", "/", " "];
const COMPONENT: &[&str] = &[
    "*",
    "*",
    "*.c",
    "?.c",
    "s*",
    "src",
    "lnk",
    "sub",
    ".",
    "..",
    ".*",
    "[ab].c",
    "[!a].c",
    "[^a]*",
    "[[:upper:]]*",
    "[a-l]*",
    "a\\*b",
    "\\a.c",
    "my\\ dir",
    "a[",
    "[]a]*",
    "*[[]",
    "**",
    "*b",
    "~",
    "x.c",
    "*.?",
    "[",
    "nothing",
    "lib.a(x.c)",
];

/// `§` stands for a byte that is not UTF-8.
fn bytes(text: &str) -> Vec<u8> {
    text.as_bytes().replace("§", b"\xe9")
}

fn compare(function: &str, count: u64, generate: impl Fn(&mut Random) -> Vec<String>) {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&[
        "a.c",
        "b.c",
        ".dot.c",
        "LICENSE",
        "lib.a",
        "a*b",
        "a[",
        "src/x.c",
        "src/sub/y.c",
        "my dir/q",
        "lnk -> src",
    ]);
    let takes_text = matches!(function, "subst" | "findstring");
    for mut random in Random::cases(count) {
        let operands: Vec<Vec<u8>> = generate(&mut random).iter().map(|operand| bytes(operand)).collect();
        let (list, fixed) = operands.split_last().unwrap();
        let fixed_values: String = (0..fixed.len()).map(|index| format!("$(value FIXED{index}),")).collect();
        sandbox.write("../input", list);
        for from_stdin in [false, true] {
            let list_value = if takes_text && !from_stdin { "$(value LIST)" } else { "$(strip $(value LIST))" };
            let mut theirs = make_printing(&sandbox, &make, &[], &format!("$({function} {fixed_values}{list_value})"));
            theirs.env("LIST", OsStr::from_bytes(list));
            theirs.envs(
                fixed.iter().enumerate().map(|(index, value)| (format!("FIXED{index}"), OsStr::from_bytes(value))),
            );
            let mut ours = sandbox.command(MKFN);
            ours.args(["--gnu", function, "--"]).args(fixed.iter().map(|operand| OsStr::from_bytes(operand)));
            if from_stdin {
                ours.stdin(File::open(sandbox.directory.join("../input")).unwrap());
            } else {
                ours.arg(OsStr::from_bytes(list));
            }
            assert_eq!(answer(&mut ours), answer(&mut theirs), "{ours:?} on {:?}", list.as_bstr());
        }
    }
}

#[test]
fn functions_of_one_list() {
    for function in ["dir", "notdir", "suffix", "basename", "strip", "words", "firstword", "lastword", "abspath"] {
        compare(function, 40, |random| vec![random.text(40, TEXT)]);
    }
    // make orders the first byte of a word as a signed one.
    compare("sort", 40, |random| vec![random.text(60, TEXT).replace(['é', '§'], "aé")]);
}

#[test]
fn functions_with_fixed_operands() {
    for function in ["addprefix", "addsuffix", "findstring"] {
        compare(function, 40, |random| vec![random.text(3, UNIT), random.text(30, TEXT)]);
    }
    for function in ["join", "filter", "filter-out"] {
        compare(function, 60, |random| {
            vec![random.some(14, |random| random.text(3, UNIT) + " "), random.text(40, TEXT)]
        });
    }
    for function in ["subst", "patsubst"] {
        compare(function, 200, |random| {
            vec![random.text(3, UNIT), random.text(3, UNIT), random.some(12, |random| random.text(3, UNIT) + " ")]
        });
    }
}

#[test]
fn functions_with_indices() {
    compare("word", 40, |random| vec![random.pick(INDEX).into(), random.text(20, TEXT)]);
    compare("wordlist", 80, |random| vec![random.pick(INDEX).into(), random.pick(INDEX).into(), random.text(30, TEXT)]);
}

#[test]
fn functions_of_the_file_system() {
    compare("realpath", 80, |random| vec![random.text(9, PATH)]);
    compare("wildcard", 300, |random| {
        let pattern = |random: &mut Random| {
            let directories = random.some(2, |random| {
                // What lies above the sandbox changes while the test runs.
                let component = random.pick(COMPONENT).replace("..", ".").replace(".*", "*").replace(['(', ')'], "");
                component + random.pick(&["/", "/", "/", "//", "///"])
            });
            directories + random.pick(COMPONENT) + " "
        };
        vec![random.some(3, pattern)]
    });
}
