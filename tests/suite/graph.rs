//! `prerequisites` and `affected`.

use crate::sandbox::Sandbox;

fn project() -> Sandbox {
    let sandbox = Sandbox::new(&["src/a.c", "src/b.c", "a.h", "my doc.md", "k=1/data", "here -> ."]);
    sandbox.write(
        "Makefile",
        ".PHONY: all test\nall: app doc\napp: a.o b.o | out ; touch $@\ntest: app $(wildcard k*/data)\nvpath %.c src\n\
        doc: my\\ doc.md\nb.o: a.h\nout: stamp\nstamp: ; touch $@\nifdef MORE\ndoc: a.h\nendif\n",
    );
    sandbox
}

#[test]
fn each_prerequisite_comes_once_after_what_it_needs() {
    let sandbox = project();
    sandbox.prints("mkfn prerequisites app --out=words", "src/a.c a.o src/b.c a.h b.o stamp out\n");
    sandbox.prints("mkfn prerequisites b.o doc out stamp MORE=1", "src/b.c\na.h\nmy doc.md\nstamp\n");
    sandbox.prints("mkfn prerequisites a.h; test ! -e stamp", "");
    sandbox.fails("mkfn prerequisites app nothing", "no rule makes the target 'nothing'");
    sandbox.fails("mkfn prerequisites", "TARGET is missing");
    Sandbox::with_makefile("t: $(MAKECMDGOALS:=.in)\nu:\n").prints("mkfn prerequisites t u", "t.in\nu.in\n");
}

#[test]
fn a_file_is_the_same_under_any_name() {
    let sandbox = project();
    for name in ["a.h", "./a.h", "$PWD/a.h", "src/../a.h", "here/a.h", "\"$PWD/here/a.h\" nothing"] {
        sandbox.prints(&format!("mkfn affected --out=words {name}"), "all app test b.o\n");
    }
    sandbox.prints("echo src/a.c | mkfn affected MORE=1 --out=json", "[\"all\",\"app\",\"test\"]\n");
    sandbox.prints("echo my doc.md | mkfn affected --lines; mkfn affected k=1/data", "all\ndoc\ntest\n");
}

#[test]
fn only_normal_prerequisites_pass_a_change_on() {
    let sandbox = project();
    sandbox.prints("mkfn affected stamp", "out\n");
    sandbox.prints("mkfn affected Makefile all; echo a.h | mkfn affected ''", "");
    sandbox.run("mkfn affected --exit-status nothing").code(1).stdout("");
}

#[test]
fn a_deleted_source_still_affects_its_products() {
    project().prints("rm src/a.c; mkfn affected src/a.c --out=words", "all app test\n");
}

#[test]
fn a_circle_ends() {
    let sandbox = Sandbox::with_makefile("a: b\nb: c a\nc: c\n");
    sandbox.prints("mkfn prerequisites a; mkfn affected a", "c\nb\nb\n");
    sandbox.prints("mkfn affected a b; mkfn affected c", "a\nb\na\nb\n");
}

#[test]
fn the_files_of_one_recipe_share_their_prerequisites() {
    Sandbox::with_makefile("a b &: s ; :\nb: t\nc: .EXTRA_PREREQS = t\nc: ; :\n")
        .prints("mkfn affected t", "a\nb\nc\n");
}

#[test]
fn a_chain_may_be_of_any_length() {
    let rules: String = (0..30_000).map(|number| format!("n{number}: n{}\n", number + 1)).collect();
    let sandbox = Sandbox::with_makefile(&rules);
    sandbox.prints("mkfn affected n30000 | mkfn words; mkfn prerequisites n0 | mkfn firstword", "30000\nn30000\n");
}
