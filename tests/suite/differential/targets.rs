//! `--target` against what make gives the same recipe.

use bstr::ByteSlice;

use super::rules::{AGEING, COMPILING, INHERITING, LOCATING, SEARCHING, TOOLS, Theme};
use super::{Random, Tally, answer, answer_unless_crashed};
use crate::peers;
use crate::sandbox::MKFN;

const SHOWN: &str = ">$@$(if $%,($%))|$<|$^|$+|$?|$*|$||$(@D)|$(<F)|$(^D)|$(*F)|$V|$W|$(origin V)";

fn compare(theme: &Theme) {
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for mut random in Random::cases(300) {
        let project = theme.project(&mut random, &format!("@$(info {SHOWN})touch $@"));
        let (sandbox, goal) = (&project.sandbox, project.goal);
        let given = random.pick(&["X=1", "X=1", "X=1", "V=given"]);
        let ours = answer(sandbox.command(MKFN).args(["expand", "--target", goal, given, SHOWN]));
        let theirs = answer_unless_crashed(sandbox.command(&make).args([goal, given]).args(TOOLS)).flatten();
        let start = format!(">{goal}|");
        match theirs.unwrap_or_default().lines_with_terminator().find(|line| line.starts_with(start.as_bytes())) {
            Some(line) => tally.compare(ours, Some(line.into()), format_args!("{given} {project}")),
            None => tally.skip(),
        }
    }
    tally.finish(15);
}

#[test]
fn rules_for_compiling() {
    compare(&COMPILING);
}

#[test]
fn the_search_for_implicit_rules() {
    compare(&SEARCHING);
}

#[test]
fn the_search_in_directories() {
    compare(&LOCATING);
}

#[test]
fn what_is_out_of_date() {
    compare(&AGEING);
}

#[test]
fn variables_that_are_inherited_from_goals() {
    const SHOWN: &str = ">$@|$V|$W|$(origin V)|$(shell echo $$E)";
    let Some(make) = peers::gnu_make() else { return };
    let mut tally = Tally::default();
    for mut random in Random::cases(300) {
        let project = INHERITING.project(&mut random, &format!("@$(info {SHOWN})touch $@"));
        let (sandbox, target) = (&project.sandbox, project.goal);
        let more = "top: m\nother: m\nm: k.x t\ntop: V += last\n%.x: %.src ; @$(info SHOWN)touch $@\nn::\nt:\n";
        sandbox.write("more.mk", more.replace("SHOWN", SHOWN));
        let goals = random.pick(&["top", "top", "other top", "top other", "n @ top"]).replace('@', target);
        let given = ["-fMakefile", "-fmore.mk", random.pick(&["X=1", "X=1", "X=1", "V=given"])];
        let mut ours = sandbox.command(MKFN);
        ours.args(["expand", "--target", target]).args(goals.split(' ').map(|goal| format!("--goal={goal}")));
        let ours = answer(ours.args(given).arg(SHOWN));
        let theirs = answer_unless_crashed(sandbox.command(&make).args(given).args(goals.split(' '))).flatten();
        let start = format!(">{target}|");
        match theirs.unwrap_or_default().lines_with_terminator().find(|line| line.starts_with(start.as_bytes())) {
            Some(line) => tally.compare(ours, Some(line.into()), format_args!("{goals:?} {given:?} {project}")),
            None => tally.skip(),
        }
    }
    tally.finish(30);
}
