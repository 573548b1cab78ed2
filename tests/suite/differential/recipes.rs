//! `recipe` against `make -n`.

use bstr::{BString, ByteSlice};

use super::rules::{AGEING, COMPILING, LOCATING, SEARCHING};
use super::{Random, Tally, answer, answer_unless_crashed};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const DEFINITIONS: &str =
    "define lines\n@one\n\n -two \\\n\tmore\n\tthree\nendef\nquiet = @\nrest = ; late $$@\nt: V = own\np q:\n";
const SETTINGS: &[&str] =
    &["", "", "", ".ONESHELL:\n", ".POSIX:\n", ".SILENT:\n", "SHELL = /bin/bash\n", ".ONESHELL:\nSHELL = /bin/other\n"];
const PARTS: &[&str] = &[
    "run",
    "run",
    " ",
    " ",
    "\t",
    "@",
    "-",
    "$(quiet)",
    "$(lines)",
    "$(none)",
    "$@",
    "$^",
    "$V",
    "$$x",
    "#",
    ";",
    "'a  b'",
    "\\\n",
    " \\\n>",
    "\\\n>> ",
    "$(strip a \\\n>  b)",
    "$(if a,b \\\n> c)",
    "$$(a \\\n> b)",
    "$(eval V += more)",
];
const BETWEEN: &[&str] = &["", "", "", "", "\n", "# note\n", ">\n", "ifdef none\n>skipped\nendif\n"];

/// Without make's own remarks.
fn commands(output: BString) -> BString {
    output.lines_with_terminator().filter(|line| !line.starts_with(b"make: ")).flatten().copied().collect()
}

#[test]
fn the_text_of_recipes() {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&[]);
    let mut tally = Tally::default();
    for mut random in Random::cases(400) {
        let head = random.pick(&["t:", "t:", "t::", "%:", ".DEFAULT:", "t u &:"]);
        let line = |random: &mut Random| random.text(4, PARTS) + "\n";
        let rule = |random: &mut Random| {
            let first = match random.below(5) {
                0 => format!(";{}", line(random)),
                1 => "$(rest)\n".to_owned(),
                _ => format!("\n>{}", line(random)),
            };
            let others = random.some(3, |random| format!("{}>{}", random.pick(BETWEEN), line(random)));
            format!("{head} {} {first}{others}", if head == "%:" { "" } else { random.pick(&["", "p", "q p"]) })
        };
        let rules = rule(&mut random) + &random.some(1, rule);
        let rules = if random.below(4) == 0 { format!(".RECIPEPREFIX = >\n{rules}") } else { rules.replace('>', "\t") };
        let text = format!("{}{rules}", random.pick(SETTINGS));
        sandbox.write("Makefile", format!("{DEFINITIONS}.PHONY: p q Makefile\n{text}"));
        let ours = answer(sandbox.command(MKFN).args(["recipe", "t"]));
        match answer_unless_crashed(sandbox.command(&make).args(["-n", "t"])) {
            Some(theirs) => tally.compare(ours, theirs.map(commands), format_args!("{text:?}")),
            None => tally.skip(),
        }
    }
    tally.finish(80);
}

#[test]
fn the_choice_of_recipes() {
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for mut random in Random::cases(200) {
        let theme = random.pick(&[&COMPILING, &SEARCHING, &LOCATING, &AGEING]);
        let project = theme.project(&mut random, "@: for $@$(if $%,($%)) from $+ as $* with $V; touch $@");
        let start = format!(": for {} ", project.goal);
        let own = |output: BString| {
            output
                .lines_with_terminator()
                .filter(|line| line.starts_with(start.as_bytes()))
                .flatten()
                .copied()
                .collect::<BString>()
        };
        let ours = answer(project.sandbox.command(MKFN).args(["recipe", project.goal]));
        let theirs = answer_unless_crashed(project.sandbox.command(&make).args(["-n", project.goal])).flatten();
        match theirs.map(own).filter(|commands| !commands.is_empty()) {
            None => tally.skip(),
            theirs => tally.compare(ours, theirs, project),
        }
    }
    tally.finish(15);
}

#[test]
fn built_in_recipes() {
    const SOURCES: &str = "o c cc C cpp p f F m r y l ym s S mod def tex texinfo texi txinfo w web sh";
    const TARGETS: [&str; 14] =
        ["k", "k.o", "k.c", "k.f", "k.s", "k.r", "k.m", "k.p", "k.ln", "k.sym", "k.tex", "k.dvi", "k.info", "k.c.out"];
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for source in SOURCES.split(' ').map(|suffix| format!("k.{suffix}")) {
        let sandbox = Sandbox::new(&[&source, "Makefile"]);
        for target in TARGETS.into_iter().chain(["l.a(k.o)"]).filter(|target| *target != source) {
            let Some(theirs) = answer(sandbox.command(&make).args(["-n", target])) else {
                tally.compare(
                    answer(sandbox.command(MKFN).args(["recipe", target])),
                    None,
                    format_args!("{target} from {source}"),
                );
                continue;
            };
            // make goes on to list the files of a chain, and starts with their commands.
            let mut lines: Vec<&[u8]> =
                theirs.lines_with_terminator().filter(|line| !line.starts_with(b"rm k")).collect();
            let ours = answer(sandbox.command(MKFN).args(["recipe", target])).unwrap();
            if !theirs.lines().any(|line| line.starts_with(b"rm k")) || ours.is_empty() {
                tally.compare(Some(ours), Some(theirs), format_args!("{target} from {source}"));
            } else {
                let last = lines.split_off(lines.len().saturating_sub(ours.lines().count())).concat();
                tally.compare(Some(ours), Some(last.into()), format_args!("{target} through a chain from {source}"));
            }
        }
    }
    tally.finish(15);
}
