//! `--static` against make, which is run once for each of several outputs of the makefile's commands.

use std::os::unix::process::CommandExt;
use std::process::Command;

use bstr::ByteSlice;
use rustix::process::{Resource, Rlimit, setrlimit};

use super::{Random, Tally, answer_unless_crashed, make_printing};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const NAMES: [&str; 6] = ["A", "B", "C", "X_a", "X_b", "f"];
/// What `cat u` and `cat v` print.
const WORLDS: [[&str; 2]; 6] = [["", ""], [" a", "a b "], ["a", ""], ["b", "a"], ["", "b a"], ["A", "B"]];

/// The variables that recursive ones refer to come later in `NAMES`, so that few makefiles refer to themselves.
fn text(random: &mut Random, depth: usize) -> String {
    let mut inner = || text(random, depth.saturating_sub(1));
    let parts = if depth == 0 { Default::default() } else { [inner(), inner(), inner()] };
    let [one, two, three]: &[String; 3] = &parts;
    let name = random.pick(&NAMES);
    match random.below(if depth == 0 { 8 } else { 33 }) {
        0..3 => random.pick(&["a", "b", "", "a b", "A"]).to_owned(),
        3 => random.pick(&["$(shell cat u)", "$(shell cat v)", "$(U)"]).to_owned(),
        4..7 => format!("$({name})"),
        7 => random
            .pick(&["$1", "$w", "$(origin A)", "$(flavor B)", "$(value C)", "$(.SHELLSTATUS)", "$(file <out)"])
            .to_owned(),
        8 | 9 => format!("{one}{two}"),
        10 | 11 => format!("$(if {one},{two},{three})"),
        12 => format!("$({} {one},{two},{three})", random.pick(&["or", "and"])),
        13 => format!("$({}{one})", random.pick(&["X_", ""])),
        14 => format!("$({} {one})", random.pick(&["words", "firstword", "filter a,", "origin", "wildcard o*"])),
        15 | 16 => format!("$({} w,{one},{two})", random.pick(&["foreach", "let"])),
        17 => format!("$(call {},{one})", random.pick(&["f", "f", "each", "$(U)", "eval"])),
        18 => format!("$(intcmp $(words {one}),1,{two},{three})"),
        19 => format!("$(if {one},$({}))", random.pick(&["error no", "file >out,a"])),
        20 => format!("$(eval {name} {} {})", random.pick(&[":=", "+=", "?="]), one.replace('$', "$$")),
        21 | 22 => format!("{one} {two}"),
        23..26 => {
            let word_by_word = ["addprefix X_,", "patsubst a%,%,", "filter-out b,", "strip", "basename", "sort"];
            let others = ["lastword", "word 2,", "subst a,b a,", "subst ab,,", "subst $() ,_,", "findstring b,"];
            format!("$({} {one})", random.pick(&[word_by_word, others].concat()))
        }
        26 => format!("$({name}:a=b)"),
        29 => format!("$(eval $(foreach w,{one},{name} += {two}$(LF)))"),
        27 => format!("$(firstword {one})"),
        28 => format!("$(eval $(if {one},{name} := {two}))"),
        _ => format!("$(eval {} {} {one})", random.pick(&[name, name, "X_$w"]), random.pick(&[":=", "+=", "?="])),
    }
}

fn lines(random: &mut Random, depth: usize) -> String {
    random.some(if depth == 2 { 9 } else { 3 }, |random| {
        let (name, size) = (random.pick(&NAMES), random.below(3));
        let value = text(random, size);
        match random.below(if depth == 0 { 14 } else { 19 }) {
            0..6 => format!("{name} {} {value}\n", random.pick(&[":=", ":=", ":=", "=", "?=", "+=", "+=", ":::="])),
            6 => format!("{}{name} := {value}\n", random.pick(&["override ", "t: ", "%: ", "export "])),
            7 => format!("X_{} {} {value}\n", text(random, 0), random.pick(&[":=", "+=", "?="])),
            8 => format!("{} {name}\n", random.pick(&["undefine", "export", "override undefine"])),
            9 => format!("{name} != cat u\n"),
            10 => format!("{} := {value}\n", random.pick(&["ignored", "ignored", "\tA"])),
            // Output that continues the known start of a name is taken to be no more than a part of that name.
            11 if size == 0 => format!("-include m/$(firstword {value}).mk\n"),
            11 => format!("-include $(strip {}).mk\n", text(random, 0)),
            12 => format!("{}: {}\n", random.pick(&["t", "t", "$(U)", "a", ".PHONY"]), text(random, 0)),
            13 => format!("t: {}\n\t@: {value} {}\n", text(random, 0), random.pick(&["", "$<", "$^", "$?"])),
            _ => {
                let test = |random: &mut Random| match random.below(3) {
                    0 => format!(
                        "{} {}",
                        random.pick(&["ifdef", "ifndef"]),
                        random.pick(&[name, "U", "X_$(firstword $(U))"])
                    ),
                    _ => {
                        format!("{} ({},{})", random.pick(&["ifeq", "ifneq"]), text(random, 0), random.pick(&["", "a"]))
                    }
                };
                let mut all = format!("{}\n{}", test(random), lines(random, depth - 1));
                all += &random.some(1, |random| format!("else {}\n{}", test(random), lines(random, depth - 1)));
                all + &random.some(1, |random| format!("else\n{}", lines(random, depth - 1))) + "endif\n"
            }
        }
    })
}

/// Some of these makefiles call themselves without end. On a small stack, that soon crashes make.
fn limit_stack(command: &mut Command) {
    let limit = || {
        let size = Some(256 << 10);
        Ok(setrlimit(Resource::Stack, Rlimit { current: size, maximum: size })?)
    };
    // SAFETY: the closure makes one system call, and neither allocates nor locks.
    unsafe { command.pre_exec(limit) };
}

#[test]
fn an_answer_without_a_warning_is_makes_whatever_the_commands_print() {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&["a", "b", "A", "B"]);
    sandbox.write("a.mk", "B := included\n");
    sandbox.write("m/a.mk", "A += included\n");
    sandbox.write("m/b.mk", "C := included\nt: b\n");
    let mut tally = Tally::default();
    for mut random in Random::cases(700) {
        let each = "each = $(if $1,$(eval X_$(firstword $1) += a)$(call each,$(wordlist 2,9,$1)))";
        // These lists have too many choices to tell apart.
        let lists = random.some(2, |random| {
            let (name, start) = (random.pick(&NAMES), random.pick(&["=", ":="]));
            let addition = |test: &&str| {
                format!("ifneq ({test})\n{name} += {}\nendif\n", random.pick(&["a", "b", "A", "a b", "$w"]))
            };
            let tests =
                ["$U,", "$U,a", "$(word 2,$U),", "$(shell cat u),", "$(shell cat u),a", "$(shell cat u),b", "$U,B"];
            format!("{name} {start}\n{}", tests.iter().map(addition).collect::<String>())
        });
        let makefile = format!(
            "U := $(shell cat v)\ndefine LF\n\n\nendef\n{each}\n{lists}t: ; @: $A $^\n{}",
            lines(&mut random, 2)
        );
        sandbox.write("Makefile", &makefile);
        let name = random.pick(&[&NAMES[..], &[".DEFAULT_GOAL", "MAKEFILE_LIST"]].concat());
        let part = random.pick(&["or", "or", "or", "firstword", "lastword", "findstring a,", "filter b,"]);
        let expression = format!("$({part} $(filter-out ../print.mk,$({name})))");
        let expression = if name == "MAKEFILE_LIST" { expression } else { format!("$({part} $({name}))") };
        let (question, mut by_make) = match random.below(8) {
            0 | 1 => {
                let mut by_make = sandbox.command(&make);
                by_make.args(["-nB", "t"]);
                (vec!["recipe", "t"], by_make)
            }
            // Without `--static`, other tests hold these equal to make.
            2 => {
                let question = random.pick(&["targets", "vars", "prerequisites t", "affected a"]).split(' ');
                let mut by_running = sandbox.command(MKFN);
                by_running.args(question.clone());
                (question.collect(), by_running)
            }
            _ => (vec!["expand", &expression], make_printing(&sandbox, &make, &["Makefile"], &expression)),
        };
        limit_stack(&mut by_make);
        _ = std::fs::remove_file(sandbox.directory.join("out"));
        let ours = sandbox.command(MKFN).args(["--static", "-f", "Makefile"]).args(&question).output().unwrap();
        assert!(matches!(ours.status.code(), Some(0 | 2)) && !ours.stderr.contains_str("cannot go on"), "{makefile}");
        assert!(!sandbox.directory.join("out").exists());
        if !ours.status.success() || !ours.stderr.is_empty() {
            tally.skip();
            continue;
        }
        let theirs = WORLDS.iter().filter_map(|[u, v]| {
            _ = std::fs::remove_file(sandbox.directory.join("out"));
            sandbox.write("u", u);
            sandbox.write("v", v);
            Some((answer_unless_crashed(&mut by_make)??, [u, v]))
        });
        let answers: Vec<_> = theirs.collect();
        match answers.iter().find(|(theirs, _)| *theirs != ours.stdout).or(answers.first()) {
            Some((theirs, world)) => tally.compare(
                Some(ours.stdout.into()),
                Some(theirs[..].into()),
                format_args!("{question:?} with {world:?}:\n{makefile}"),
            ),
            None => tally.skip(),
        }
    }
    tally.finish(33);
}
