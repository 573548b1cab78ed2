//! `targets --describe`.

use crate::sandbox::{Sandbox, linux_has};

#[test]
fn a_description_stands_on_the_rules_line_or_above_it() {
    let sandbox = Sandbox::with_makefile(
        "## Above\nbuild é: ## Both \r\n## Far\n\nfar:\n## Tidy \"up\"\nclean:\n\t## In a recipe\nnext: # plain\n\
        ###### Banner\nbanner:\n##@ Section\nsection:\ninline: ; echo a##b ## Inline\nset: X = 1 ## Set\nset: ## Later\n",
    );
    sandbox.prints(
        "mkfn targets --describe",
        "build   Both\né       Both\nclean   Tidy \"up\"\ninline  Inline\nset     Set\n",
    );
    let json = r#"{"build":"Both","é":"Both","clean":"Tidy \"up\"","inline":"Inline","set":"Set"}"#;
    sandbox.prints("mkfn targets --describe --out=json", &format!("{json}\n"));
    sandbox.fails("mkfn targets --describe -0", "no other format");
    Sandbox::with_makefile("a:\n").prints("mkfn targets --describe; mkfn targets --describe --out=json", "{}\n");
}

#[test]
fn the_forms_that_projects_use() {
    for makefile in [
        "## Build it,\n##\n## then strip\n## @group x\nb:",
        "## Build it, \\\n  then strip\n.PHONY: b\nb:",
        ".PHONY: b\n## Build it,\n## then strip\nb:",
        "## Build it, then strip\n.PHONY: b c\nb:\nc:",
        "## Build it, then strip\n.PHONY: b\nc:\nb:",
        "B = b\n## Build it, then strip\n.PHONY: $B\n$B:",
        "## -----\n## Build it, then strip\n## -----\nb:",
        ".PHONY: b ## Build it, then strip\nb:",
        ".PHONY: b ## Not this\nb: ## Build it, then strip",
        "## b: Build it, then strip\nc:\nb:",
        "## b: Build it,\n## then strip\nb:",
        "b:\n\n## none: No target\n#? b : Build it, then strip",
        "b: # @HELP Build it, then strip\nb: c",
        "## Not this\n# nor this\n## Build it, then strip\nb:",
        "ifdef X\n## b: Not this\nendif\ndefine Y\n## b: Nor this\nendef\n##b:Build it, then strip\n\nb:",
    ] {
        Sandbox::with_makefile(makefile).prints("mkfn targets --describe", "b  Build it, then strip\n");
    }
}

#[test]
fn a_colon_after_a_word_that_is_no_target_is_text() {
    Sandbox::with_makefile("## Build\n## Note: slow\nb:\n").prints("mkfn targets --describe", "b  Build Note: slow\n");
}

#[test]
fn a_described_pattern_rule_is_listed_in_its_place() {
    let sandbox =
        Sandbox::with_makefile("a: ## A\nimg-%: ## Image\n\t:\n%.o: %.c ; :\n## t-%: Test\nt-%: ; :\nz: ## Z\n");
    sandbox.prints("mkfn targets --describe; mkfn targets", "a      A\nimg-%  Image\nt-%    Test\nz      Z\na\nz\n");
}

#[test]
fn headings_show_only_on_a_terminal() {
    if !linux_has("script -qec") {
        return;
    }
    let Some(_) = crate::peers::program("script") else { return };
    let sandbox = Sandbox::with_makefile("late:\na: ## A\n##@ Build\nb: ## B\n##@ Empty\n##@ Test\nlate: ## L\n");
    sandbox.prints("mkfn targets --describe", "late  L\na     A\nb     B\n");
    let on_terminal = "script -qec 'mkfn targets --describe' /dev/null | tr -d '\\r'";
    sandbox.prints(on_terminal, "  a     A\n\nBuild\n  b     B\n\nTest\n  late  L\n");
}
