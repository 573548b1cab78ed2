//! Generated makefiles: the warning, and `--remake`.

use std::path::Path;

use bstr::{BString, ByteSlice};

use super::rules::{AGEING, COMPILING, LOCATING, SEARCHING};
use super::{Random, Tally};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

/// `!` is a recipe that makes a makefile which adds its name to `V`.
const LINES: [&str; 23] = [
    "-include a.mk",
    "-include a.mk",
    "include a.mk",
    "-include b.mk",
    "include old.mk",
    "include new.mk",
    "-include $(MORE)",
    "a.mk: !",
    "-include d.mk\nd.mk: ;",
    "a.mk: new.in !",
    "a.mk: b.mk !",
    "a.mk: lost !",
    "b.mk: ; @echo 'MORE = c.mk' >$@",
    "c.mk: !",
    "%.mk: %.in !",
    "old.mk: new.in !",
    "new.mk: old.in !",
    "new.mk: step !\nstep: ; @touch $@",
    "new.mk: | step\nstep: ; @touch $@",
    "old.mk: FORCE ; @grep -q fresh $@ || echo V += fresh >$@\nFORCE:",
    ".PHONY: a.mk",
    "c.mk:: !",
    "ifeq ($(MAKECMDGOALS),goal)\n-include c.mk\nendif",
];

/// Files that are written in one tick of the clock have the same time, which would end an endless remake by chance.
fn with_slow_recipes(rules: &str) -> String {
    rules.replace("; @", "; @sleep 0.011; ")
}

fn project(rules: &str) -> Sandbox {
    let sandbox = Sandbox::with_makefile(&format!("goal: ; @echo '[$V]'\n{}", with_slow_recipes(rules)));
    sandbox.prints("echo V += old >old.mk; echo V += new >new.mk", "");
    sandbox
        .prints("touch -t 200101010000 old.mk old.in; touch -t 200201010000 new.in; touch -t 200301010000 new.mk", "");
    sandbox
}

/// Some of these makefiles are never up to date.
const ENDLESS: &str = "--eval=$(if $(filter 20,$(MAKE_RESTARTS)),$(error endless))";

#[derive(Default)]
struct Tallies {
    remade: Tally,
    unwarned: Tally,
    has_only_optional_includes: bool,
}

impl Tallies {
    /// The two trees are alike.
    fn compare(&mut self, make: &Path, [for_make, for_mkfn]: [&Sandbox; 2], case: &str) {
        let question = ["expand", "--goal=goal", "-fMakefile", "SET=x", "[$V]"];
        let by_make = for_make.command(make).args([ENDLESS, "SET=x", "goal"]).output().unwrap();
        assert!(matches!(by_make.status.code(), Some(0 | 2)), "make crashed on {case}");
        // make means to pass over an optional makefile that needs a missing file, but forgets that on some ways to it.
        if self.has_only_optional_includes && by_make.stderr.contains_str("No rule to make target") {
            return [&mut self.remade, &mut self.unwarned].into_iter().for_each(Tally::skip);
        }
        let theirs: Option<BString> = by_make.status.success().then(|| by_make.stdout.into());
        let plain = for_mkfn.command(MKFN).args(question).output().unwrap();
        match plain.stderr.contains_str("--remake") {
            true => self.unwarned.skip(),
            false => self.unwarned.compare(plain.status.success().then(|| plain.stdout.into()), theirs.clone(), case),
        }
        let ours = for_mkfn.command(MKFN).env("MAKE", make).arg("--remake").args(question).output().unwrap();
        // make passes over an optional makefile that it fails to remake; for mkfn that is an error.
        match theirs.is_some() && ours.stderr.contains_str("No rule to make target") {
            true => self.remade.skip(),
            false => self.remade.compare(ours.status.success().then(|| ours.stdout.into()), theirs, case),
        }
    }

    fn finish(self) {
        self.remade.finish(60);
        self.unwarned.finish(20);
    }
}

#[test]
fn the_goal_of_random_rules_as_a_makefile() {
    let Some(make) = peers::gnu_make() else { return };
    let mut tallies = Tallies { has_only_optional_includes: true, ..Tallies::default() };
    for (mut one, mut other) in Random::cases(120).zip(Random::cases(120)) {
        let projects = [&mut one, &mut other].map(|random| {
            let theme = random.pick(&[&COMPILING, &SEARCHING, &LOCATING, &AGEING]);
            let project = theme.project(random, "@echo 'V += made' >$@; touch $@");
            let rules =
                with_slow_recipes(&std::fs::read_to_string(project.sandbox.directory.join("Makefile")).unwrap());
            let name = project.goal.split('(').next().unwrap();
            project
                .sandbox
                .write("Makefile", format!("goal: ; @echo '[$V]'\nMAKEFLAGS += -rs\n{rules}-include {name}\n"));
            project
        });
        tallies.compare(&make, [&projects[0].sandbox, &projects[1].sandbox], &projects[0].to_string());
    }
    tallies.finish();
}

#[test]
fn the_answer_is_makes_or_comes_with_a_warning() {
    let Some(make) = peers::gnu_make() else { return };
    let mut tallies = Tallies::default();
    for mut random in Random::cases(120) {
        let rules = random.some(9, |random| random.pick(&LINES).to_owned() + "\n");
        let rules = rules.replace('!', "; @echo V += $@$(SET) >$@");
        tallies.compare(&make, [&project(&rules), &project(&rules)], &rules);
    }
    tallies.finish();
}
