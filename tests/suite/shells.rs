//! The completions in the real shells, and the man pages in mandoc.

use predicates::prelude::*;
use predicates::str::contains;

use crate::examples::{blocks, page};
use crate::peers;
use crate::sandbox::Sandbox;

/// Lines as typed, and what each must come to offer.
const CASES: [(&str, &str); 21] = [
    ("mkfn filter-out-d", "filter-out-dirs"),
    ("mkfn --lines notd", "notdir"),
    ("mkfn relative-to --sl", "--slash"),
    ("mkfn dir --out js", "json"),
    ("mkfn notdir uniq", "unique.c"),
    ("mkfn var -f uniq", "unique.c"),
    ("mkfn uniq --la", "--last"),
    ("mkfn var VERS", "VERSION"),
    ("mkfn recipe dep", "deploy"),
    ("mkfn expand --target dep", "deploy"),
    ("mkfn -f other.mk recipe oth", "other-target"),
    ("mkfn var -C d IN", "INNER"),
    ("mkfn var -C \"my dir\" SP", "SPACED"),
    ("mkfn recipe test:u", "test:unit"),
    ("mkfn dir --out=js", "--out=json"),
    ("mkfn pipe sort + lo", "lower"),
    ("mkfn pipe -l sort + notdir + eac", "each"),
    ("mkfn pipe sort + run --dr", "--dry-run"),
    ("mkfn pipe var VERS", "VERSION"),
    ("mkfn help patt", "patterns"),
    ("mk-uniq --la", "--last"),
];

/// Neither reading the makefile nor offering its names may create `ran`.
fn tree() -> Sandbox {
    let sandbox = Sandbox::new(&["unique.c"]);
    sandbox.write("Makefile", "VERSION := $(shell touch ran)\ndeploy $$(touch$${IFS}ran) `>ran` test\\:unit:\n");
    sandbox.write("other.mk", "other-target:\n");
    sandbox.write("my dir/Makefile", "SPACED = 1\n");
    sandbox.write("d/Makefile", "INNER = 1\n");
    sandbox
}

/// Types each line and a tab into an interactive shell, which then prints the line as it stands.
fn check_typing(start: &str, setup: &str) {
    let sandbox = tree();
    sandbox.write("setup", setup);
    for (typed, expected) in CASES {
        sandbox.write(
            "drive",
            format!(
                "zmodload zsh/zpty; zpty shell 'TERM=dumb {start}'; zpty -w shell '. ./setup; echo READ\"\"Y'; zpty -r shell seen '*READY*'
                zpty -w shell $'{typed}\\t\\001echo >line \\005; echo DON\"\"E'; zpty -r shell seen '*DONE*'; zpty -d shell; cat line"
            ),
        );
        sandbox.run("zsh -f drive").success().stdout(predicate::str::ends_with(format!(" {expected}\n")));
    }
    assert!(!sandbox.directory.join("ran").exists());
}

#[test]
fn bash_completes() {
    let (Some(_), Some(_)) = (peers::program("bash"), peers::program("zsh")) else { return };
    check_typing("bash --norc -i", "eval \"$(mkfn completions bash)\"");
}

#[test]
fn zsh_completes() {
    let Some(_) = peers::program("zsh") else { return };
    check_typing(
        "zsh -f -i",
        "bindkey -e; mkfn completions zsh >_mkfn; fpath=($PWD $fpath); autoload compinit; compinit -u",
    );
}

#[test]
fn zsh_and_fish_find_the_completions_where_the_manual_puts_them() {
    let (Some(_), Some(_)) = (peers::program("zsh"), peers::program("fish")) else { return };
    let (sandbox, manual) = (Sandbox::new(&[]), page("docs/installing.md"));
    let install = blocks(&manual, "sh").into_iter().find(|block| block.contains("mkfn completions zsh")).unwrap();
    sandbox.prints(&format!("set -e\n{install}"), "");
    sandbox.run_with("fish", "complete -C 'mkfn notd'").success().stdout(contains("notdir"));
    // The machine's own directories could have an installed mkfn, or rights that compinit asks about.
    let zshrc = blocks(&manual, "zsh")[0];
    let script = format!("fpath=(${{^fpath}}/(compinit|_complete)(N:h))\n{zshrc}\nprint $_comps[mkfn]");
    sandbox.run_with("zsh", &script).success().stdout("_mkfn\n");
}

#[test]
fn fish_completes() {
    let Some(_) = peers::program("fish") else { return };
    let sandbox = tree();
    for (typed, expected) in CASES {
        let script = format!("function mk-uniq; end; mkfn completions fish | source; complete -C '{typed}'");
        sandbox.run_with("fish", &script).success().stdout(contains(expected));
    }
    assert!(!sandbox.directory.join("ran").exists());
}

#[test]
fn the_man_pages_pass_lint() {
    let Some(_) = peers::program("mandoc") else { return };
    // A clock that is set before the pages' date would add a warning.
    Sandbox::new(&[]).prints("mkfn man . && mandoc -Tlint *.1 | sed '/date in the future/d'", "");
}
