//! Generated makefiles: the warning, and `--remake`.

use bstr::ByteSlice;

use super::{Random, Tally, answer};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

/// `!` is a recipe that makes a makefile which adds its name to `V`.
const LINES: [&str; 22] = [
    "-include a.mk",
    "-include a.mk",
    "include a.mk",
    "-include b.mk",
    "include old.mk",
    "include new.mk",
    "-include $(MORE)",
    "a.mk: !",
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

fn project(makefile: &str) -> Sandbox {
    let sandbox = Sandbox::with_makefile(makefile);
    sandbox.prints("echo V += old >old.mk; echo V += new >new.mk", "");
    sandbox
        .prints("touch -t 200101010000 old.mk old.in; touch -t 200201010000 new.in; touch -t 200301010000 new.mk", "");
    sandbox
}

#[test]
fn the_answer_is_makes_or_comes_with_a_warning() {
    let Some(make) = peers::gnu_make() else { return };
    let (mut remade, mut unwarned) = (Tally::default(), Tally::default());
    for mut random in Random::cases(120) {
        let rules = random.some(9, |random| random.pick(&LINES).to_owned() + "\n");
        let makefile = format!("goal: ; @echo '[$V]'\n{}", rules.replace('!', "; @echo V += $@$(SET) >$@"));
        let question = ["expand", "--goal=goal", "-fMakefile", "SET=x", "[$V]"];
        let [for_make, for_mkfn] = [(); 2].map(|()| project(&makefile));
        let theirs = answer(for_make.command(&make).args(["SET=x", "goal"]));
        let plain = for_mkfn.command(MKFN).args(question).output().unwrap();
        match plain.stderr.contains_str("--remake") {
            true => unwarned.skip(),
            false => unwarned.compare(plain.status.success().then(|| plain.stdout.into()), theirs.clone(), &makefile),
        }
        let ours = answer(for_mkfn.command(MKFN).env("MAKE", &make).arg("--remake").args(question));
        remade.compare(ours, theirs, &makefile);
    }
    remade.finish(60);
    unwarned.finish(25);
}
