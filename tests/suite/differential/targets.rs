//! `--target` against what make gives the same recipe.

use bstr::ByteSlice;

use super::rules::{AGEING, COMPILING, LOCATING, SEARCHING, TOOLS, Theme};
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
