//! Random makefiles, and the variables that exist without one.

use super::expressions::expression;
use super::{Random, Tally, answer, answer_unless_crashed, make_printing};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const NAMES: &[&str] = &["a", "b", "c", "v", "e", "$(name)", "GIVEN", "INHERITED", "CC", "export", "define"];
const OPERATORS: &[&str] = &["=", "=", ":=", ":=", "::=", ":::=", "?=", "+=", "+="];
const MODIFIERS: &[&str] =
    &["", "", "", "", " ", "\t", "override ", "export ", "private ", "unexport ", "export override "];
const VALUE: &[&str] = &[
    "x",
    "y.c",
    " ",
    "\\\n",
    " \\\n\t",
    "\\\\",
    "\\#",
    "#c",
    "$$",
    "$a",
    "$(b)",
    "$(v)",
    ";",
    ":",
    "=",
    "$(subst #,+,#)",
];
const STRAY: &[&str] = &[
    "",
    "# note \\\nmore",
    "\t",
    "\trecipe $(error run)",
    "endif",
    "else",
    "endef",
    "junk",
    "$e",
    "$e ; x",
    "export",
    "t u &: p ; x",
    ": x",
    ".POSIX:",
    ".RECIPEPREFIX = >",
    ">x = 1",
    "vpath %.c d",
    "-include none",
    ".SECONDARY:\n.NOTINTERMEDIATE:",
    ".SECONDARY: p\n.NOTINTERMEDIATE: q",
    ".INTERMEDIATE: q",
    ".NOTINTERMEDIATE: p",
];
const DUMP: &str = "$(foreach name,a b c v e GIVEN INHERITED CC export define .DEFAULT_GOAL MAKEFILE_LIST,\
    $(name) $(origin $(name)) $(flavor $(name)) [$(subst /print,,$(subst $() ../print.mk,,$(value $(name))))])";

fn lines(random: &mut Random, depth: usize) -> String {
    random.some(5, |random| {
        let blank = |random: &mut Random| random.pick(&["", " ", " ", "\t"]);
        let value =
            |random: &mut Random| if random.below(4) == 0 { expression(random, 1) } else { random.text(4, VALUE) };
        let assignment = |random: &mut Random| {
            let start =
                [random.pick(MODIFIERS), random.pick(NAMES), blank(random), random.pick(OPERATORS), blank(random)];
            start.concat() + &value(random)
        };
        let test = |random: &mut Random| match random.below(3) {
            0 => format!("{} {}", random.pick(&["ifdef", "ifndef"]), random.pick(NAMES)),
            1 => format!("ifneq \"{}\"{}'x'", random.pick(&["$a", "x", ""]), blank(random)),
            _ => format!(
                "ifeq ({}{}{},{}{}{})",
                blank(random),
                random.pick(&["$a", "x", "(,)"]),
                blank(random),
                blank(random),
                random.pick(&["$b", "x", ""]),
                blank(random)
            ),
        };
        let line = match random.below(if depth == 0 { 11 } else { 15 }) {
            0..6 => assignment(random),
            6 => format!(
                "{}{} {}",
                random.pick(MODIFIERS),
                random.pick(&["undefine", "export", "unexport"]),
                random.pick(NAMES)
            ),
            7 => format!("{}: {}", random.pick(&["t", "%.q", "t u"]), assignment(random)),
            8 => {
                let targets = random.pick(&["t", "./u w", ".h", "%.q", "s\\:t", "x.q: %.q", "$(eval v+=r)q"]);
                format!(
                    "{targets}:{}{}",
                    random.pick(&["", " p | q", " $(eval v+=p)", " \\\n p # c"]),
                    random.pick(&["; $(error run)", "\n\ta = recipe"])
                )
            }
            9 => random.pick(STRAY).to_owned(),
            10 => random
                .pick(&[
                    "include part.mk",
                    "sinclude ./p*.mk none",
                    "$(eval $(value snippet))",
                    "v != printf 'a\\n$$b\\n\\n'",
                ])
                .to_owned(),
            11 | 12 => {
                let operator = if random.below(2) == 0 { "" } else { random.pick(OPERATORS) };
                format!(
                    "{}define {} {operator}\n{}{}endef{}",
                    random.pick(MODIFIERS),
                    random.pick(NAMES),
                    lines(random, depth - 1),
                    random.pick(&["", " "]),
                    random.pick(&["", " # c"])
                )
            }
            _ => {
                let others = random.some(2, |random| format!("else {}\n{}", test(random), lines(random, depth - 1)));
                format!(
                    "{}{}\n{}{others}else\n{}endif",
                    blank(random),
                    test(random),
                    lines(random, depth - 1),
                    lines(random, depth - 1)
                )
            }
        };
        line + random.pick(&["\n", "\n", "\n", "\r\n"])
    })
}

#[test]
fn random_makefiles() {
    let Some(make) = peers::gnu_make() else { return };
    let sandbox = Sandbox::new(&[]);
    sandbox.write("part.mk", "b += included");
    let exported = "$(shell echo \"$$a|$$b|$$GIVEN|$$INHERITED|$$CC\")";
    let mut tally = Tally::default();
    for mut random in Random::cases(700) {
        let text = format!("name = c\nsnippet = b ?= $$v \\# c\n{}{}", lines(&mut random, 2), lines(&mut random, 1));
        sandbox.write("Makefile", &text);
        // The prefix must be a tab again for make to read the rest.
        sandbox.write("end.mk", "override .RECIPEPREFIX =\n");
        // make expands exported variables in another order, which an `eval` in one of them would show.
        let dump = format!("{DUMP}{}", if text.contains("eval") && text.contains("export") { "" } else { exported });
        let mut theirs = make_printing(&sandbox, &make, &["Makefile", "end.mk"], &dump);
        let mut ours = sandbox.command(MKFN);
        ours.args(["expand", "-f", "Makefile", "-f", "end.mk", "GIVEN=g", &dump]);
        let ours = answer(ours.env("INHERITED", "$a"));
        if let Some(theirs) = answer_unless_crashed(theirs.arg("GIVEN=g").env("INHERITED", "$a")) {
            tally.compare(ours, theirs, text);
        }
    }
    tally.finish(50);
}

#[test]
fn built_in_variables() {
    let Some(make) = peers::gnu_make() else { return };
    let differing = ".VARIABLES .FEATURES MAKE_COMMAND MAKE_HOST MAKECMDGOALS MAKEFILE_LIST";
    let dump = format!(
        "$(foreach v,$(sort $(filter-out {differing},$(.VARIABLES))),$v $(origin $v) $(flavor $v) [$(value $v)]$(newline))"
    );
    for (text, variable, assignments) in [
        ("", ("SHELL", "/bin/zsh"), &[][..]),
        ("", ("MAKEFLAGS", "sk -- Z=1\\ 2"), &["A=$$x y", "B:=$(CC)$(CURDIR)$(SHELL)$(HOME)", "CXX+=-x"]),
        ("", ("MAKEFLAGS", "R"), &[]),
        ("HOME = file", ("MAKEFLAGS", "e"), &[]),
        ("MAKEFLAGS += -s --no-print-directory -I/ Q=1", ("CC", "env"), &["A=1"]),
        ("MAKEFLAGS := $(MAKEFLAGS) -k", ("CC", "env"), &["A=1"]),
        ("X := $(shell exit 1)$(foreach a,b,$(shell exit 2)$(.SHELLSTATUS))", ("CC", "env"), &[]),
        ("MAKEFLAGS += --warn-undefined-variables -w --no-print-directory --output-sync", ("CC", "env"), &[]),
        (".ONESHELL:\nX := $(shell echo a$(newline)echo b)\na\\%b c:", ("CC", "env"), &[]),
        ("t: export CXX ?= x\nX := $(shell echo $$CXX)", ("CC", "env"), &[]),
        ("X := a\nX += $(eval X = b)c", ("CC", "env"), &[]),
        (".POSIX:", ("MAKEFILES", "/dev/null"), &[]),
    ] {
        let sandbox = Sandbox::with_makefile(&format!("define newline\n\n\nendef\n{text}\n"));
        let mut theirs = make_printing(&sandbox, &make, &["Makefile"], &dump);
        let mut ours = sandbox.command(MKFN);
        ours.args(["expand", "-f", "Makefile"]).args(assignments).arg(&dump);
        let [ours, theirs] = [&mut ours, theirs.args(assignments)]
            .map(|command| answer(command.env(variable.0, variable.1)).unwrap().to_string());
        let differences: Vec<_> =
            ours.lines().zip(theirs.lines()).filter(|(ours, theirs)| ours != theirs).take(5).collect();
        assert!(ours == theirs, "{text:?} {variable:?}: {differences:#?}");
    }
}
