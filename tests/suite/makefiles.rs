//! `mkfn var`, and finding and reading makefiles.

use crate::formats::as_people_save_it;
use crate::sandbox::{Sandbox, fails};

#[test]
fn var_has_a_form_for_each_reader() {
    let sandbox = Sandbox::with_makefile("A = it's  \"$$x\"\nE =\na.b = 1\n");
    sandbox.prints("mkfn var A E A", "it's  \"$x\"\n\nit's  \"$x\"\n");
    sandbox.prints("eval \"$(mkfn var --out=shell A E)\"; echo \"$A|$E\"", "it's  \"$x\"|\n");
    sandbox.prints("mkfn var --out=json A a.b A", "{\"A\":\"it's  \\\"$x\\\"\",\"a.b\":\"1\"}\n");
    sandbox.prints("mkfn var --lines A a.b", "it's\n\"$x\"\n1\n");
    sandbox.run("mkfn var --exit-status E").code(1);
    sandbox.fails("mkfn var --out=shell a.b", "no variable named 'a.b'");
    sandbox.prints("mkfn var a.b --out=json", "{\"a.b\":\"1\"}\n");
    sandbox.fails("mkfn var", "NAME is missing");
}

#[test]
fn an_undefined_name_prints_nothing() {
    let sandbox = Sandbox::with_makefile("VERSION = 1\n");
    sandbox
        .run("mkfn var VERSION VERSOIN")
        .code(2)
        .stdout("")
        .stderr("mkfn var: the variable 'VERSOIN' is not defined; did you mean 'VERSION'?\n");
}

#[test]
fn the_makefile_is_found_as_make_finds_it() {
    let sandbox = Sandbox::new(&[]);
    fails("mkfn var CC", "no makefile found");
    for name in ["Makefile", "GNUmakefile", "Makeppfile"] {
        sandbox.write(&format!("d/{name}"), format!("V += {name}\n"));
    }
    sandbox.prints("mkfn var -C d V; mkfn --makepp -C d var V", "GNUmakefile\nMakeppfile\n");
    sandbox.prints("echo 'V += piped' | mkfn var -f Makefile -C d -f - V", "Makefile piped\n");
    sandbox.fails("mkfn var -f nothing V", "cannot open the makefile 'nothing'");
}

#[test]
fn no_other_command_reads_it_unasked() {
    let sandbox = Sandbox::with_makefile("$(error read)\n");
    sandbox.prints(
        "mkfn expand '$(wildcard M*)'; mkfn --quiet origin X; mkfn first-available a; mkfn only-generated a",
        "Makefile\nundefined\n\n\n",
    );
}

#[test]
fn nothing_is_built() {
    let sandbox = Sandbox::with_makefile("-include made.mk\nmade.mk: ; touch $@\nall:\n\t$(shell touch ran)\n");
    sandbox.warns("mkfn var .DEFAULT_GOAL; ls", "made.mk\nMakefile\n", "--remake");
}

#[test]
fn errors_carry_file_and_line() {
    for (text, message) in [
        ("a = \\\n1\n  junk here\n", "Makefile:3: missing separator: 'junk here'"),
        ("ifeq(a,b)\n", "put a space before"),
        ("\nifdef a\n\n", "Makefile:2: this conditional is missing its 'endif'"),
        ("\ndefine a\nb\n", "Makefile:2: this 'define' is missing its 'endef'"),
        ("\techo\n", "Makefile:1: a recipe line comes before any rule"),
        ("f = $(word 0,a)\n\nb := $f\n", "Makefile:3: word: N is 0, but words count from 1 (in f, from Makefile:1)"),
        ("\nV = $(error no V)\n", "Makefile:2: error: no V (in V)"),
        ("\n$(eval junk)\n", "Makefile:2: eval: missing separator"),
        ("a: b\na:: c\n", "Makefile:2: the target 'a' has both"),
        ("a: b: c\n", "has no '%'"),
        ("load x.so\n", "'load' is not supported"),
        ("V = 1\rW = 2\r", "CR alone"),
        ("V\0 \0=\0 \0", "UTF-16 without"),
    ] {
        Sandbox::with_makefile(text).fails("mkfn var V", message);
    }
    Sandbox::with_makefile("\nV := $(warning mind)\n").warns("mkfn var V", "\n", "Makefile:2: mind\n");
}

#[test]
fn saved_makefiles_give_the_clean_result() {
    let sandbox = Sandbox::with_makefile("include part.mk\n");
    for variant in as_people_save_it("A = é \\\n  b\nall:\n\techo\ndefine B\n1\n2\nendef\n") {
        sandbox.write("part.mk", variant);
        sandbox.prints("mkfn var A B", "é b\n1\n2\n");
    }
    sandbox.write("part.mk", b"A = \xe9\n");
    sandbox.run("mkfn var A").success().stdout(&b"\xe9\n"[..]);
}

#[test]
fn built_in_variables_go_once_a_makefile_turns_them_off() {
    Sandbox::with_makefile("MAKEFLAGS += -rR\nEARLY := $(CC)\n")
        .prints("mkfn expand -f Makefile '$(EARLY) $(origin CC)'", "cc undefined\n");
}

#[test]
fn the_advice_about_a_line_leads_to_a_makefile_that_works() {
    for (wrong, advice, right) in [
        ("ifeq(a,a)\nV = 1\nendif", "put a space before the parenthesis", "ifeq (a,a)\nV = 1\nendif"),
        ("ifeq a,a\nV = 1\nendif", "write (A,B), or", "ifeq (a,a)\nV = 1\nendif"),
        ("ifeq a a\nV = 1\nendif", "or A and B each in quotes", "ifeq 'a' \"a\"\nV = 1\nendif"),
        ("ifdef CC\nV = 1", "missing its 'endif'", "ifdef CC\nV = 1\nendif"),
        ("define V\n1", "missing its 'endef'", "define V\n1\nendef"),
        ("V = $(strip 1", "a ')' is missing", "V = $(strip 1)"),
        ("V = $(subst a,1)", "write $(subst FROM,TO,TEXT)", "V = $(subst a,1,a)"),
        ("V = 1\nt:\n    true", "start it with a tab", "V = 1\nt:\n\ttrue"),
        (".RECIPEPREFIX = >\nV = 1\nt:\n    true", "start it with '>'", ".RECIPEPREFIX = >\nV = 1\nt:\n>true"),
        (".RECIPEPREFIX = >\nV = 1\nt:\n\ttrue", "start it with '>'", ".RECIPEPREFIX = >\nV = 1\nt:\n>true"),
        ("\t$(eval V = 1)", "indent it with spaces", "  $(eval V = 1)"),
        ("V = 1\nMAKEFLAGS += -Oall", "takes none, line, target or recurse", "V = 1\nMAKEFLAGS += -Orecurse"),
    ] {
        Sandbox::with_makefile(wrong).fails("mkfn var V", advice);
        Sandbox::with_makefile(right).prints("mkfn var V", "1\n");
    }
}

#[test]
fn the_advice_about_a_call_leads_to_the_answer() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("d/Makefile", "VALUE = 1\n");
    sandbox.write("pp/Makeppfile", "VALUE = 1\n");
    for (wrong, advice, right) in [
        ("mkfn var VALUE", "name one with -f", "mkfn var VALUE -f d/Makefile"),
        ("mkfn var VALUE", "or its directory with -C", "mkfn var VALUE -C d"),
        ("mkfn var -Cpp VALUE", "use --makepp", "mkfn var -Cpp VALUE --makepp"),
        ("mkfn var -Cd VALEU", "did you mean 'VALUE'", "mkfn var -Cd VALUE"),
        ("mkfn expand '$(words' 'a)'", "quote the expression", "mkfn expand '$(words a)'"),
        ("MAKEFLAGS=--shuffle=x mkfn var -Cd VALUE", "or a seed", "MAKEFLAGS=--shuffle=7 mkfn var -Cd VALUE"),
    ] {
        sandbox.fails(wrong, advice);
        sandbox.prints(right, "1\n");
    }
    for (wrong, advice, right) in [
        ("mkfn expand '$(wrods a)'", "did you mean 'words'", "mkfn expand '$(words a)'"),
        ("mkfn expand 'f=$1' '$(f 1)'", "write $(call f,...)", "mkfn expand 'f=$1' '$(call f,1)'"),
        ("mkfn --gnu expand '$(uniq 1 1)'", "--gnu turns that name off", "mkfn expand '$(uniq 1 1)'"),
    ] {
        sandbox.warns(wrong, "\n", advice);
        sandbox.prints(right, "1\n");
    }
}
