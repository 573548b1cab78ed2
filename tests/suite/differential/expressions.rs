//! Random expressions, well-formed and not.

use super::{Random, answer, answer_unless_crashed, make_printing};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const DEFINITIONS: &str = "\
a = x.c  y.c
b := $(a) z.h
c = $(b:.c=.o)
n = 2
e =
space := $(e) $(e)
f = <$0|$1|$2>
g = $(call f,$2)$(if $1,$(call g,$(wordlist 2,9,$1)))
name = a
x.c = computed
define lines
1
 2
endef
";
const TEXT: &[&str] =
    &["a", "b", "e", "f", "x.c", "y.c", "d/", "%", "%.c", ".o", " ", " ", " ", "\t", "1", "2", "-3", "\\", ":", "="];
const NAMES: &[&str] = &["a", "b", "c", "n", "e", "space", "f", "name", "lines", "v", "1", "CC", "nothing"];
/// Each with its fewest and most arguments.
const FUNCTIONS: &[(&str, usize, usize)] = &[
    ("dir", 1, 1),
    ("notdir", 1, 1),
    ("suffix", 1, 1),
    ("basename", 1, 1),
    ("addsuffix", 2, 2),
    ("addprefix", 2, 2),
    ("join", 2, 2),
    ("subst", 3, 3),
    ("patsubst", 3, 3),
    ("strip", 1, 1),
    ("findstring", 2, 2),
    ("filter", 2, 2),
    ("filter-out", 2, 2),
    ("sort", 1, 1),
    ("words", 1, 1),
    ("firstword", 1, 1),
    ("lastword", 1, 2),
    ("if", 2, 4),
    ("and", 1, 3),
    ("or", 1, 3),
    ("value", 1, 1),
    ("origin", 1, 1),
    ("flavor", 1, 1),
    ("foreach", 3, 3),
    ("let", 3, 3),
    ("call", 1, 3),
];

pub fn expression(random: &mut Random, depth: usize) -> String {
    random.some(3, |random| {
        let (open, close) = random.pick(&[('(', ')'), ('(', ')'), ('{', '}')]);
        let inner = |random: &mut Random| expression(random, depth - 1);
        let number = |random: &mut Random| random.pick(&["1", "2", " 3 ", "$n", "$(words $b)", "10"]);
        let body = match random.below(if depth == 0 { 5 } else { 14 }) {
            0..3 => return random.text(3, TEXT),
            3 => return random.pick(&["$a", "$b", "$v", "$$", "$1", "$e", "(a,b)", "{a}"]).to_owned(),
            4 => random.pick(NAMES).to_owned(),
            5 => format!("{}:{}={}", random.pick(NAMES), random.text(2, TEXT), inner(random)),
            6 => inner(random),
            7 => format!(
                "{} {},{},{}",
                random.pick(&["foreach", "let"]),
                random.pick(&["v", "a", " v ", "v a"]),
                inner(random),
                inner(random)
            ),
            8 => format!(
                "call {},{},{}",
                random.pick(&["f", "g", " f", "if", "subst", "words", "or", "call"]),
                inner(random),
                inner(random)
            ),
            9 => match random.below(3) {
                0 => format!("word {},{}", number(random), inner(random)),
                1 => format!("wordlist {},{},{}", number(random), number(random), inner(random)),
                _ => format!(
                    "intcmp {},{}{}",
                    number(random),
                    // Never two negative numbers: make 4.4.1 orders those by their size.
                    random.pick(&["2", "-2", "002", "-0", "-10", "+10"]),
                    random.some(3, |random| format!(",{}", inner(random)))
                ),
            },
            10 => format!(
                "eval {} {} {}",
                random.pick(&["v", "e", "b"]),
                random.pick(&[":=", "+=", "?=", "="]),
                inner(random)
            ),
            _ => {
                let (function, fewest, most) = random.pick(FUNCTIONS);
                let arguments: Vec<String> =
                    (0..fewest + random.below(most - fewest + 1)).map(|_| inner(random)).collect();
                format!("{function}{}{}", random.pick(&[" ", " ", "\t", "  "]), arguments.join(","))
            }
        };
        format!("${open}{body}{close}")
    })
}

fn compare(count: u64, generate: impl Fn(&mut Random) -> String) {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::with_makefile(DEFINITIONS);
    for mut random in Random::cases(count) {
        let assignment = format!("E=[{}", generate(&mut random));
        let Some(theirs) = answer_unless_crashed(make_printing(&sandbox, &make, &["Makefile"], "$E").arg(&assignment))
        else {
            continue;
        };
        let ours = |dialect: &[&str]| {
            answer(sandbox.command(MKFN).args(dialect).args(["expand", "-f", "Makefile", &assignment, "$E"]))
        };
        assert_eq!(ours(&["--gnu"]), theirs, "{assignment:?}");
        if theirs.is_some() {
            assert_eq!(ours(&[]), theirs, "without --gnu: {assignment:?}");
        }
    }
}

#[test]
fn well_formed_expressions() {
    compare(700, |random| expression(random, 3));
}

#[test]
fn unbalanced_expressions() {
    let parts = [
        "$(", "$(", "${", "$", ")", ")", ")", "}", "(", "{", ",", "a", "b", ":", "=", " ", "if ", "strip ", "subst ",
        "or\n", "name",
    ];
    compare(500, |random| random.text(12, &parts));
}

#[test]
fn names_of_files() {
    let Some(make) = peers::gnu_make() else { return };
    for mut random in Random::cases(40) {
        let mut name =
            || [random.text(2, &[" ", "\t"]), "f".to_owned(), random.text(3, &[" ", "\t", "g", "\\"])].concat();
        let expression = format!("$(file >{},a)$(file >>{},b )[$(file <{})] $(wildcard f*)", name(), name(), name());
        let sandboxes = [Sandbox::new(&[]), Sandbox::new(&[])];
        let theirs = answer(&mut make_printing(&sandboxes[0], &make, &[], &expression));
        assert_eq!(answer(sandboxes[1].command(MKFN).args(["expand", &expression])), theirs, "{expression:?}");
    }
}

#[test]
fn shell_commands() {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&[]);
    let parts = ["a", "b", " ", " ", "'", "'c d'", "\"e f\"", "\\", "\\n", "\\r", "\n", "\\\n", "=", "; echo ", "\t"];
    for mut random in Random::cases(150) {
        let command =
            format!("{}{}", random.pick(&["echo ", "printf %s-", " printf x", "V=1 echo "]), random.text(7, &parts));
        let expression = "$(eval x != $$(value COMMAND))[$(shell $(value COMMAND))] $(.SHELLSTATUS) [$(value x)]";
        let shell = random.pick(&["A=", "A=", "SHELL=", "SHELL:=", "SHELL=sh", "SHELL=/bin/sh -e", ".SHELLFLAGS=-ec"]);
        let theirs = answer(make_printing(&sandbox, &make, &[], expression).arg(shell).env("COMMAND", &command));
        assert_eq!(
            answer(sandbox.command(MKFN).args(["expand", shell, expression]).env("COMMAND", &command)),
            theirs,
            "{shell} {command:?}"
        );
    }
}
