//! `--static`: what it answers, what it refuses, and what it warns of.

use crate::sandbox::Sandbox;

fn with(lines: &str) -> Sandbox {
    Sandbox::with_makefile(&format!("V = 1\nU := $(shell uname)\n{lines}\n"))
}

#[test]
fn what_depends_on_no_command_is_answered() {
    for lines in [
        "W != touch ran\n$(shell touch ran)\n$(file >ran,$U)\n$(info $U)",
        "ifeq ($U,Linux)\nW = 1\nelse ifdef X\n$(error no)\nelse\ninclude missing.mk\nnonsense\n$(warning no)\nendif",
        "V := $U\nifdef U\nV += 2\nendif\nV = 1",
        "ifdef U\nV ?= 2\nendif",
        "ifdef U\nt:\nendif\n\tifdef V\n\tW = 2\n\tendif\n\techo",
        "$(if $U,$(error no),$(eval W = 1))",
        "X_$U = 2\n$U.o: $U.c\n\t:\nW := $(X_$U) $($U)",
        "f = $(if $1,$(call f,$(wordlist 2,9,$1)))\ng = $(eval)\nW := $(call f,$U)",
        "MAKEFLAGS += -j$(shell nproc)\nifdef U\nMAKEFLAGS += --no-print-directory\nendif",
        "V = $(or 1,$U)$(if ,$(shell touch ran))",
        "ifdef U\nN := W\n$(eval $N := 2)\nendif",
    ] {
        with(lines).prints("mkfn var --static V; ls", "1\nMakefile\n");
    }
    with("ifdef U\nV = 2\nendif").prints("mkfn var --static V=3 V", "3\n");
}

#[test]
fn an_unknown_answer_names_its_command_and_line() {
    for lines in [
        "V += $(words $U)",
        "ifeq ($U,a)\nelse\nV = 2\nendif",
        "ifdef U\nundefine V\nendif",
        "ifdef U\noverride V = 2\nendif\nV = 3",
        "ifdef U\nW = 2\nendif\nW ?= 3\nV = $W",
        "$(if $U,$(eval V = 2))",
        "$(foreach w,$U,$(if $(SEEN),$(eval V = 2))$(eval SEEN = 1))",
        "ifdef U\nf = $(eval V = 2)\nendif\nW := $f",
        "X_$U = 2\nV = $(X_a)",
        "V = $(.SHELLSTATUS)",
        "ifdef U\nt:\nendif\n\tV = 2",
    ] {
        with(lines).fails("mkfn var --static V", "the answer is unknown: --static skips running 'uname' at Makefile:2");
    }
    with("$(file >f,2)\nV := $(file <f)").fails("mkfn var --static V", "skips writing 'f' at Makefile:3");
    with("$(error always $U)").fails("mkfn var --static V", "Makefile:3");
    let sandbox = with("f = $U");
    for call in [
        "expand 'a $U'",
        "value U",
        "origin U",
        "call f",
        "foreach w '$w$U' a",
        "shell true",
        "mktemp",
        "vars --describe",
    ] {
        sandbox
            .run(&format!("mkfn --static -f Makefile {call}"))
            .code(2)
            .stdout("")
            .stderr(predicates::str::contains("--static skips"));
    }
}

#[test]
fn what_is_left_out_gets_one_warning_with_its_line() {
    for (lines, call, output) in [
        ("include $U.mk\ninclude $U.inc", "var V", "1\n"),
        ("$(eval $U)", "var V", "1\n"),
        ("$U = 2", "var V", "1\n"),
        ("f = $(eval V = 2)\n$(call $U)", "var V", "1\n"),
        ("MAKEFLAGS += $U", "var V", "1\n"),
        ("X_$U = 2", "vars", "U\nV\n"),
        ("a $U: ; :", "targets", "a\n"),
        ("a $U: ; :", "only-targets a b", "a\n"),
    ] {
        let run = with(lines).run(&format!("mkfn --static {call}")).success().stdout(output);
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        let line = if lines.starts_with('f') { "Makefile:4: " } else { "Makefile:3: " };
        assert!(message.contains(line) && message.contains("'uname'") && message.lines().count() == 1, "{message}");
    }
}

#[test]
fn rules_under_an_unknown_condition_count() {
    let sandbox = with(
        "t: a $U\n\techo $< $V\nall: t\n\techo $^\nifdef U\nall: b\nb: ; echo b\nc: ; 1\nelse\nc: ; 2\nendif\nd:\nifdef U\n\t:\nendif\na:",
    );
    sandbox.prints("mkfn targets --static --out=words; mkfn recipe --static t", "t all b c d a\necho a 1\n");
    sandbox.warns("mkfn recipe --static b", "echo b\n", "the rules for 'b' are uncertain");
    for target in ["all", "c", "d"] {
        sandbox.fails(&format!("mkfn recipe --static {target}"), "the answer is unknown");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn it_starts_no_process_and_writes_no_file() {
    let Some(_) = crate::peers::program("strace") else { return };
    let sandbox = with(
        "W != touch a\nX := $(file >b,1)$(mktemp)$(prebuild c)$(perl 1)$(wildcard ~nobody-here)\n-include v.mk\nv.mk: ; touch $@",
    );
    sandbox.prints("strace -fo ../calls mkfn var --static --quiet V", "1\n");
    let calls = std::fs::read_to_string(sandbox.directory.join("../calls")).unwrap();
    assert_eq!(calls.matches("execve(").count(), 1);
    for forbidden in ["fork(", "clone", "O_WRONLY", "O_RDWR", "O_CREAT", "mkdir", "unlink"] {
        assert!(!calls.contains(forbidden), "{forbidden} in {calls}");
    }
}
