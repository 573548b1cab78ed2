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
        "ifdef U\nf = a b c $(call f)\nendif\nW := $f",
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
    for call in ["expand 'a $U'", "value U", "origin U", "call f", "foreach w '$w$U' a", "shell true", "mktemp"] {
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
    sandbox.warns("mkfn targets --static --out=words", "t all b c d a\n", "the target 'b' is uncertain");
    sandbox.prints("mkfn recipe --static t", "echo a 1\n");
    sandbox.warns("mkfn recipe --static b", "echo b\n", "the rules for 'b' are uncertain");
    for target in ["all", "c", "d"] {
        sandbox.fails(&format!("mkfn recipe --static {target}"), "the answer is unknown");
    }
}

#[test]
fn what_is_known_stays_known_beside_a_hole() {
    for lines in [
        "V = $(firstword 1 $U)",
        "V = $(word 2,$(patsubst x%,%,a x1 $U))",
        "L := $U\nL += 1\nV := $(lastword $L)",
        "L := 1.c\nifdef U\nL += 2.c\nendif\nV := $(filter 1,$(L:.c=))",
        "V = $(if a$U,1,2)",
        "V = $(findstring 1,$U 1)",
        "V = $(firstword $(subst =, ,1=$U))",
        "V = $(firstword $(foreach w,1 $U,$w))",
        "V = $(let a b,1 $U,$a)",
        "f = $2\nV = $(call f,$U,1)",
        "ifeq (a$U,b)\nV = 2\nendif",
        "ifeq ($(origin U),undefined)\nV = 2\nendif",
        "ifdef U\nP = a\nelse\nP = b\nendif\nifeq ($P,c)\nV = 2\nendif\n$P_X = 2\n-include $P.mk",
        "define T\nW := $U\nV := 1\nbin/$U: ; $U\nendef\nV = 2\n$(eval $T)",
        "$(eval $(if $U,W = 1,t: a))",
        "V = 2\n$(foreach t,V=1 W=$U,$(eval $(word 1,$(subst =, ,$t)) := $(word 2,$(subst =, ,$t))))",
        "export $U",
        "define T\nW += $1\n$1.o: $1.c\n\t:\n\nendef\n$(eval $(foreach a,x y,$(foreach b,$U,$(call T,$a$b))))",
    ] {
        with(lines).prints("mkfn var --static V", "1\n");
    }
    let sandbox = with("ifdef U\ninclude a.mk\nendif\ninclude b.mk");
    sandbox.write("a.mk", "");
    sandbox.write("b.mk", "HERE := $(lastword $(MAKEFILE_LIST))\n");
    sandbox.prints("mkfn var --static HERE", "b.mk\n");
}

#[test]
fn a_variable_that_a_hole_may_reach_is_unknown() {
    for lines in [
        "$(eval V := $U)",
        "V = $(or $(value C),$(eval C := $U)$(value C))",
        "V = $(eval V := $U)$V",
        "$(eval $(if $U,V = 2))",
        "ifdef U\nN = V\nendif\n$N = 2",
        "L := 1\nifdef U\nL += 2\nendif\nV := $(filter 1x,$Lx)",
        "V = $(firstword $(addprefix a,$U) 1)",
        "$(foreach w,a$U,$(eval V_$w = 2))\nV = $(V_b)",
        "$(foreach w,a=$U,$(eval N += x))\nV = $(words $N)",
        "define T\nV += $1\n\nendef\n$(eval $(foreach a,$U,$(call T,x)))",
        "export W = $(eval V = 2)\nX != $U",
        "export $U\nW ?= 2\nV = $W",
    ] {
        with(lines).fails("mkfn var --static V", "the answer is unknown: --static skips running 'uname' at Makefile:2");
    }
    let sandbox = with("P := $(if $U,a,b)\ninclude $P.mk\nW = 3");
    sandbox.write("a.mk", "V = 2\n");
    sandbox.fails("mkfn var --static V", "the answer is unknown");
    sandbox.prints("mkfn var --static W", "3\n");
}

#[test]
fn an_include_with_a_known_start_is_followed_into_each_file_that_fits() {
    let with_files = |lines: &str| {
        let sandbox = with(&format!("A = 1\nB = 1\nC = 1\n{lines}"));
        sandbox.write("os/a.mk", "A = 2\n");
        sandbox.write("os/deep/b.mk", "B = 2\n");
        sandbox.write("os/other.txt", "V = 2\n");
        sandbox.write("far/os/c.mk", "C = 2\n");
        sandbox
    };
    for lines in ["include os/$U.mk", "-include ./os/$U.mk none.$U.mk\n%.o: %.c ; :", "include $(CURDIR)/os/$U.mk"] {
        let sandbox = with_files(lines);
        sandbox.prints("mkfn var --static V C", "1\n1\n");
        ["A", "B"].iter().for_each(|name| sandbox.fails(&format!("mkfn var --static {name}"), "answer is unknown"));
    }
    with_files("include os/$U.mk").fails("mkfn var --static -I far C", "answer is unknown");
    for lines in [
        "include os/$U.mk\nos/new.mk: ; :",
        "include os/$U.mk\nos/$U.mk: ; :",
        "include os/$U.mk\n%.mk: %.in ; :",
        "include os/$U/*.mk",
        "include absent/$U.mk",
        "include Make$U",
        "include ../$U.mk",
        "-include os/$U.mk $(file >os/new.mk,V = 2)",
    ] {
        with_files(lines).warns("mkfn var --static V", "1\n", "Makefile:6: an include");
    }
    let sandbox = with("-include loop/$U.mk");
    sandbox.warns("mkdir loop; ln -s . loop/a; ln -s . loop/b; mkfn var --static V", "1\n", "an include is left out");
}

#[test]
fn unknown_dependency_files_bear_only_on_rules() {
    for names in ["$(U:.o=.d)", "$(wildcard $(U:%.c=obj/%.d) $(addsuffix .d,$U))", "$(patsubst %.o,%.d,a.o $U)"] {
        let sandbox = with(&format!("t: a ; 1 $<\n-include {names}\na:"));
        sandbox.prints("mkfn var --static V; mkfn recipe --static t", "1\n1 a\n");
        sandbox.warns("mkfn prerequisites --static t", "a\n", "Makefile:4: ");
        sandbox.fails("mkfn var --static MAKEFILE_LIST", "the answer is unknown");
    }
    for names in ["$(U:.o=.mk)", "$(U:.o=.d) $U", "$(addprefix conf.d,$U)", "$(basename $(U:.o=.d))", "$(U:.o=.d).mk"] {
        with(&format!("-include {names}")).warns("mkfn var --static V", "1\n", "an include is left out");
    }
}

#[test]
fn what_is_not_found_may_have_been_left_out() {
    let sandbox = with("include $U.mk\nbare:");
    for call in ["var X", "recipe t", "recipe bare", "prerequisites t", "expand --target t x"] {
        sandbox.fails(&format!("mkfn --static {call}"), "is unknown: Makefile:3: an include is left out");
    }
    sandbox.warns("mkfn var --static --default 0 X", "0\n", "Makefile:3");
    with("$U: ; :").fails("mkfn var --static X", "'X' is not defined");
}

#[test]
fn a_lost_rule_counts_only_where_it_could_change_the_answer() {
    let sandbox = with("early: ; 1\n$U: a ; 2\nlate: a ; 3 $<\nlists: ; 4 $^\n$U.o: b\na b:");
    sandbox.prints("mkfn var --static V; mkfn recipe --static late", "1\n3 a\n");
    sandbox.warns("mkfn recipe --static early", "1\n", "Makefile:4: a target is left out");
    sandbox.warns("mkfn recipe --static lists", "4 \n", "Makefile:4: a target is left out");
    let sandbox = with("X := $(if $U,.exe)\nt: ; 1 $^\napp$X: ; 2");
    sandbox.prints("mkfn recipe --static t", "1 \n");
    sandbox.warns("mkfn targets --static", "t\napp.exe\napp\n", "is uncertain");
}

#[test]
fn the_graph_is_given_as_far_as_it_is_known() {
    let sandbox = with("a: x $U y ; :\nb: y ; :\nx y: ; :\nifdef U\nc: x ; :\nendif");
    sandbox.prints("mkfn prerequisites --static b", "y\n");
    sandbox.warns("mkfn prerequisites --static a", "x\ny\n", "the rules for 'a' are uncertain");
    sandbox.warns("mkfn affected --static y", "a\nb\n", "'uname'");
    with("b: y ; $U").prints("mkfn affected --static y", "b\n");
}

#[test]
fn the_working_directory_is_known() {
    let sandbox = Sandbox::new(&["real/", "link -> real"]);
    sandbox.write("real/Makefile", "A := $(notdir $(shell pwd))\nSHELL = sh\nB != pwd\nC = $(shell pwd -P)\n");
    for option in ["", "--static"] {
        sandbox.prints(
            &format!("cd link; export PWD; mkfn {option} var A B C | mkfn --lines notdir"),
            "real\nlink\nreal\n",
        );
    }
}

#[test]
fn vars_shows_which_values_are_unknown() {
    let sandbox = with("W = $(shell date)\nifdef U\nX = 1\nendif");
    let described = "U  Makefile:2  (unknown)\nV  Makefile:1  1\nW  Makefile:3  $(shell date)\n";
    sandbox.prints("mkfn vars --static --describe U V W", described);
    sandbox.prints(
        "mkfn vars --static --describe --out=json U",
        "{\"U\":{\"file\":\"Makefile\",\"line\":2,\"value\":null}}\n",
    );
    sandbox.warns("mkfn vars --static", "U\nV\nW\nX\n", "Makefile:5: the variable 'X' may be undefined");
}

#[test]
fn a_list_that_grows_under_many_conditions_keeps_its_possible_words() {
    let additions: String = (0..300).map(|number| format!("ifeq ($U,{number})\nL += $(A{number})\nendif\n")).collect();
    let uses = "include $(wildcard $(L:=.mk))\n$(foreach w,$L,$(eval X_$w = 2))";
    let sandbox = with(&format!("A7 = a\nA299 = z\n{additions}{uses}"));
    sandbox.write("z.mk", "W = 2\n");
    sandbox.prints("mkfn var --static V", "1\n");
    ["W", "X_a"].iter().for_each(|name| sandbox.fails(&format!("mkfn var --static {name}"), "answer is unknown"));
    sandbox.fails("mkfn var --static X_b", "not defined");
}

#[test]
fn an_addition_that_may_add_itself_ends() {
    let sandbox = with("ifndef U\nX_$U ?= 1\nC = $(eval X_b += $(value C))\nW := $C\nendif");
    sandbox.warns("mkfn var --static V", "1\n", "an eval is left out");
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

#[test]
fn thousands_of_unknown_conditions_leave_the_rest_known() {
    for (start, assignment) in [("", "V := $(V)a"), ("", "V += a"), ("V = a", "V += $(A)"), ("V :=", "V := a $V")] {
        let blocks = (0..2500).map(|number| format!("ifeq ($(shell p{number}),y)\n{assignment}\nendif\n"));
        let sandbox = Sandbox::with_makefile(&format!("{start}\n{}KNOWN = 1\n", blocks.collect::<String>()));
        sandbox.prints("mkfn var --static KNOWN", "1\n");
        sandbox.fails("mkfn var --static V", "the answer is unknown: --static skips running 'p");
    }
}

#[test]
fn a_variable_under_nested_conditions_may_have_each_of_its_values() {
    let sandbox = Sandbox::with_makefile(
        "V = a\nifeq ($(shell p),)\nifeq ($(shell q),)\nV = b\nendif\nifeq ($(shell r),)\nV = c\nendif\nendif\n",
    );
    sandbox.prints("mkfn expand --static -f Makefile '[$(filter d,$V)]'", "[]\n");
    for value in ["a", "b", "c"] {
        sandbox.fails(&format!("mkfn expand --static -f Makefile '$(filter {value},$V)'"), "unknown");
    }
}
