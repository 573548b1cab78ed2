//! `affected` and `prerequisites` against what make says that it does in a tree that is up to date.

use std::path::Path;

use bstr::{BString, ByteSlice};

use super::{Random, Tally, answer};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const SOURCES: [&str; 9] = ["a.c", "b.c", "g.y", "v/c.c", "v/w.h", "x.h", "y.h", "t0.in", "t2.in"];
const LEAVES: [&str; 9] = ["a.o", "b.o", "c.o", "g.o", "o/a.o", "w.h", "x.h", "./y.h", "a.c"];
const PATTERN_RULES: &str = "%.o: %.c ; @touch $@\no/%.o: %.c y.h ; @touch $@\n%.c: %.y ; @touch $@\n";

/// The targets `t0` to `t5` need only later ones, unless the makefile `may_have_circles`.
fn project(random: &mut Random, make: &Path, may_have_circles: bool) -> (Sandbox, String) {
    let mut makefile = format!(".SECONDEXPANSION:\n{}\n", random.pick(&["VPATH = v", "vpath %.c v\nvpath %.h v"]));
    for number in 0..6 {
        let list = |random: &mut Random| {
            let one = |random: &mut Random| match random.below(12) {
                other @ 0..6 if other > number || may_have_circles => format!(" t{other}"),
                _ => format!(" {}", random.pick(&LEAVES)),
            };
            one(random) + &random.some(2, one)
        };
        let (first, second) = (list(random), list(random));
        makefile += &match random.below(6) {
            0 => format!("t{number}:{first} |{second} ; @touch $@\n"),
            1 => format!("t{number}::{first} ; @touch $@\nt{number}::{second} ; @touch $@\n"),
            2 => format!("t{number}:{first}\nt{number}:{second} ; @touch $@\n"),
            3 => format!("L{number} ={first}\nt{number}: $$(L{number}) $$(wildcard $$@.in) ; @touch $@\n"),
            _ => format!("t{number}:{first} ; @touch $@\n"),
        };
    }
    makefile += PATTERN_RULES;
    makefile += &random.text(2, &["-include a.d\n", "include b.d\n", "g.o: x.h\n", "b.o: %.o: %.c ; @touch $@\n"]);
    let sandbox = Sandbox::new(&SOURCES);
    sandbox.write("Makefile", &makefile);
    sandbox.write("a.d", "a.o o/a.o: a.c \\\n x.h\n");
    sandbox.write("b.d", "b.o: b.c v/w.h y.h\n");
    let build = format!("mkdir o; '{}' t0 t1 t2 t3 t4 t5 $(mkfn targets)", make.display());
    sandbox.run(&format!("{build} && find . -type f -exec touch -t 200001010000 {{}} +")).success();
    (sandbox, makefile)
}

/// The quoted names in those lines of make's report that start with `start`, each once.
fn reported(report: &[u8], start: &str) -> Vec<BString> {
    let mut names = Vec::new();
    for line in report.lines().filter(|line| line.trim_ascii_start().starts_with(start.as_bytes())) {
        let name = line.split_str("'").nth(1).unwrap().into();
        names.extend((!names.contains(&name)).then_some(name));
    }
    names
}

fn as_lines<'a>(names: impl Iterator<Item = &'a [u8]>) -> Option<BString> {
    Some(names.flat_map(|name| [name, b"\n"].concat()).collect::<Vec<u8>>().into())
}

#[test]
fn affected_targets_are_those_that_make_would_remake() {
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for mut random in Random::cases(30) {
        let (sandbox, makefile) = project(&mut random, &make, false);
        let targets = answer(sandbox.command(MKFN).arg("targets")).unwrap();
        for _ in 0..4 {
            let changed = [random.pick(&SOURCES), random.pick(&["x.h", "a.c", "none", "none"])];
            let mut by_make = sandbox.command(&make);
            by_make.args(["-n", "--debug=b"]).args(changed.map(|name| format!("-W{name}")));
            let report = answer(by_make.args(targets.lines().map(|name| name.to_str().unwrap()))).unwrap();
            let remade = reported(&report, "Must remake target");
            let theirs = as_lines(targets.lines().filter(|&name| remade.contains(&name.into())));
            let ours = answer(sandbox.command(MKFN).arg("affected").args(changed));
            tally.compare(ours, theirs, format_args!("{changed:?}\n{makefile}"));
        }
    }
    tally.finish(100);
}

#[test]
fn prerequisites_come_in_the_order_in_which_make_finishes_them() {
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for mut random in Random::cases(40) {
        let may_have_circles = random.below(3) == 0;
        let (sandbox, makefile) = project(&mut random, &make, may_have_circles);
        // make puts off an intermediate file until it knows that it needs it.
        let report =
            answer(sandbox.command(&make).args(["-n", "--debug=v", "--eval=.NOTINTERMEDIATE:", "t0"])).unwrap();
        let finished = reported(report.split_once_str("Updating goal targets").unwrap().1, "Finished prerequisites");
        let mut theirs = Vec::new();
        for name in finished.iter().filter(|&name| name != "t0") {
            let found =
                SOURCES.iter().map(|source| source.as_bytes()).find(|source| source.strip_prefix(b"v/") == Some(name));
            let name = found.unwrap_or(name);
            theirs.extend((!theirs.contains(&name)).then_some(name));
        }
        let ours = answer(sandbox.command(MKFN).args(["prerequisites", "t0"]));
        // make reports a target as finished after each of its `::` rules.
        let has_place = |name: &&[u8]| !makefile.contains(&format!("\n{}::", name.as_bstr()));
        let normal = |names: Vec<&[u8]>| {
            let (placed, mut others): (Vec<_>, Vec<_>) = names.into_iter().partition(has_place);
            others.sort_unstable();
            as_lines(placed.into_iter().chain(others))
        };
        tally.compare(ours.and_then(|ours| normal(ours.lines().collect())), normal(theirs), &makefile);
    }
    tally.finish(100);
}
