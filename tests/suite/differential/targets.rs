//! `--target` against what make gives the same recipe.

use std::fs::File;
use std::time::{Duration, SystemTime};

use bstr::ByteSlice;

use super::{Random, answer};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const SHOWN: &str = "$@|$<|$^|$+|$?|$*|$||$(@D)|$(<F)|$(^D)|$(*F)|$V|$W|$(origin V)";
const FILES: &[&str] = &["a.c", "a.h", "b.c", "b.y", "a.o", "b.o", "d/a.c", "v/c.c", "v/w.h", "p", "a.in", "o/a.o"];
const GOALS: &[&str] = &["a.o", "b.o", "c.o", "d/a.o", "p", "p", "o/a.o"];
/// `!` stands for the recipe.
const LINES: &[&str] = &[
    "%.o: %.c !",
    "%.o: %.c a.h | d !",
    "%.c: %.y !",
    "%.c: %.in !",
    "o/%.o: %.c !",
    "a%.o: a%.c !",
    "%.o: v/%.c !",
    ".c.o: !",
    "%.o: %.c",
    "a.o b.o: %.o: %.c !",
    "p: a.o b.o a.o !",
    "p: a.h | b.o o",
    "p: c.o w.h",
    "p: force",
    "force:",
    "a.o: a.h",
    "b.o: ./a.h *.in",
    "a.h: a.in !",
    "a.o: !",
    ".PHONY: a.h",
    ".PHONY: p",
    "VPATH = v",
    "vpath %.h v",
    "V = global",
    "V := $W",
    "private W = hidden",
    "W = $@",
    "a.o p: V += own",
    "%.o: V += any",
    "a%: V = first",
    "d/%.o: V := $W long",
    "p: W ?= unset",
    "%: W += all",
    "p: override V = $W; x",
    "p: V := $V again",
    ".SECONDEXPANSION:\np: $$(addsuffix .c,a) $$(wildcard $$@.none)",
    ".SECONDEXPANSION:\n%.o: $$(wildcard $$*.h) %.c !",
    ".SUFFIXES:",
];

#[test]
fn random_rules() {
    let Some(make) = peers::gnu_make() else { return };
    let mut compared = 0;
    for mut random in Random::cases(500) {
        let recipe = format!("; @$(info >{SHOWN})touch $@");
        let text = random.some(14, |random| random.pick(LINES).replace('!', &recipe) + "\n");
        let sandbox = Sandbox::new(&["d/", "v/", "o/"]);
        sandbox.write("Makefile", &text);
        let mut ages = Vec::new();
        for name in FILES {
            if random.below(if name.ends_with(['o', 'p']) { 2 } else { 6 }) > 0 {
                let age = random.below(4) as u64;
                let file = File::create(sandbox.directory.join(name)).unwrap();
                file.set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(1_000_000_000 - age)).unwrap();
                ages.push((name, age));
            }
        }
        let goal = random.pick(GOALS);
        let given = random.pick(&["X=1", "X=1", "X=1", "V=given"]);
        let ours = answer(sandbox.command(MKFN).args(["expand", "--target", goal, given, &format!(">{SHOWN}")]));
        let Some(theirs) = answer(sandbox.command(&make).args([goal, given, "CC=touch $@ #", "YACC=touch y.tab.c #"]))
        else {
            continue;
        };
        if let Some(line) = theirs.lines_with_terminator().find(|line| line.starts_with(format!(">{goal}|").as_bytes()))
        {
            assert_eq!(ours, Some(line.into()), "{given} {ages:?}\n{}", text.replace(&recipe, "!"));
            compared += 1;
        }
    }
    assert!(compared > 50, "only {compared} recipes ran");
}
