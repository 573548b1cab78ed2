//! `--makepp`, apart from what the comparisons with makepp cover.

use crate::sandbox::{Sandbox, fails, prints};

#[test]
fn rc_style_expansion_can_be_turned_off() {
    prints(
        "mkfn --makepp expand 'D=x y' 'S=.c .h' '$D/$( a b)$S'",
        "x/a.c x/a.h x/b.c x/b.h y/a.c y/a.h y/b.c y/b.h\n",
    );
    prints(
        "mkfn --makepp expand 'D=x y' makepp_simple_concatenation=1 'o/$D.o'; mkfn expand 'D=x y' 'o/$D.o'",
        "o/x y.o\no/x y.o\n",
    );
}

#[test]
fn spaces_around_commas_do_not_count() {
    prints(
        "mkfn --makepp expand CC=tcc '$(if $(filter pcc tcc, $(CC)), -O -w , -O)|$(addprefix o/, $(addsuffix .o, a b))'",
        "-O|o/a.o -O|o/b.o -w|o/a.o -w|o/b.o\n",
    );
    prints("mkfn --makepp expand '$(subst -, ,a-b)'", "a b\n");
}

#[test]
fn a_program_runs_without_a_shell() {
    prints("mkfn --makepp expand '$(&printf %s/ \"a  b\" ; $$HOME *)'", "a  b/;/$HOME/*/\n");
    fails("mkfn --makepp expand '$(&false)'", "'false' failed");
    prints("mkfn --makepp expand '$(shell echo \")\")'", ")\n");
}

#[test]
fn a_makeppfile_has_its_own_forms() {
    let sandbox = Sandbox::new(&["in"]);
    sandbox.write(
        "Makeppfile",
        "once ;= $(shell echo x >>count; grep -c x count)\nunused ;= $(error used)\nspaced = a   # note\n\
         long := $((sort c\n  b\n  a))\nmap = <$1>\n\
         define copy\n  $2: $1\n    cp $$(input) $$(output)\nenddef\n$[copy in,out]\n\
         define choice\nifdef spaced\nchosen = $(late)\nendif\nendef\n$[choice]\nlate = yes\n\
         later: $(error expanded)\n$(phony tidy): : build_check ignore_action\n    rm -f out\n",
    );
    sandbox.prints("mkfn --makepp var once once spaced long chosen | mkfn strip", "1 1 a a b c yes\n");
    sandbox.prints(
        "mkfn --makepp expand --target out '$(input) $(output) $(map x) $(only-phony-targets *)'",
        "in out <x> tidy\n",
    );
}

/// The idioms that makepp's manual teaches.
const IDIOMS: &str = r"
tail = $(wordlist 2, $(words $(1)),${1})
each = $(if $2,$(call $1,$(firstword $2)) $(call $0,$1,$(call tail,$2)))
shout = ${makeperl uc('$1')}
LOUD := $(call each,shout,not so loud)
UP := ..
TIDY := $(relative_filename ./lib/$(UP)/doc/notes)
INCLUDE := -I$(relative_to $(dir_noslash $(findfile z.h, \
    nowhere lib)))
TOP := $(dir_noslash $(find_upwards COPYING))
BACK := $(relative_to pack.tar, ..) $(relative_to ., ..)
LINKED := $(filter_out check_*, $(wildcard *.o))
inside = $(wildcard $(place)/*.h)
HEADERS := $(foreach place,lib doc,$(inside))
SCRATCH ;= $(mktemp)
SCRATCHES := $(words $(sort $(SCRATCH) $(SCRATCH) $(mktemp /)))
BRANCH = $((perl if( 1 > 2 ) { 'odd' } else { 'even' }))
MAKE = sh -c 'echo listed >$$1'
LISTED ;= $(&cat $(prebuild list))
REMOVAL = $(xargs $(RM), $(only_targets **/*.o), 2>> log)
";

#[test]
fn the_idioms_of_makepp_work() {
    let Some(_) = crate::peers::program("perl") else { return };
    let sandbox = Sandbox::new(&["lib/z.h", "one.c", "check_one.c", "../COPYING"]);
    sandbox.write("Makeppfile", IDIOMS);
    for (name, value) in [
        ("LOUD", "NOT SO LOUD"),
        ("TIDY", "doc/notes"),
        ("INCLUDE", "-Ilib"),
        ("TOP", ".."),
        ("BACK", "tree/pack.tar tree"),
        ("LINKED", "one.o"),
        ("HEADERS", "lib/z.h"),
        ("SCRATCHES", "1"),
        ("BRANCH", "even"),
        ("LISTED", "listed"),
        ("REMOVAL", "rm -f check_one.o one.o 2>> log"),
    ] {
        sandbox.prints(&format!("mkfn --makepp var {name}"), &format!("{value}\n"));
    }
}

#[test]
fn conditions_take_quotes_and_several_names() {
    for test in ["ifeq (\"x\", x)", "ifeq $A, x", "ifeq '$A' x", "ifdef NONE A", "ifneq $A", "iftrue 0\nor ifdef A"] {
        Sandbox::with_makefile(&format!("A = x\n{test}\nR = yes\nendif\n")).prints("mkfn --makepp var R", "yes\n");
    }
}

#[test]
fn an_action_sees_all_outputs_and_inputs() {
    let sandbox = Sandbox::new(&["a.in", "b.in"]);
    sandbox.write(
        "Makeppfile",
        "V = first\nj: V += own\n*.x: V += any\nj k: a.in b.in a.in\n\ttouch $(outputs)\n\
         %.x: %.in : foreach *.in\n\tcp $(foreach) $(stem).x\nV = last\n",
    );
    sandbox.prints("mkfn --makepp var --target k outputs inputs V", "j k\na.in b.in a.in\nfirst own\n");
    sandbox.prints("mkfn --makepp expand --target j '$(output 2) $(inputs -1 2)'", "k a.in b.in\n");
    sandbox.prints("mkfn --makepp var --target b.x V; mkfn --makepp recipe b.x", "first any\ncp b.in b.x\n");
    sandbox.prints("mkfn --makepp only-targets '*.x'", "a.x b.x\n");
}

#[test]
fn what_is_not_supported_is_named() {
    for (text, cause) in [
        ("perl { use A::B }\n", "statement 'perl' is not supported"),
        ("load-makefile a:b\n", "statement 'load-makefile' is not supported"),
        ("ifsys Linux\nendif\n", "test 'ifsys' is not supported"),
        ("ifeq (a)\nendif\n", "a comma is missing"),
        ("a: b : foreach c : odd\n", "option 'odd' is not supported"),
        ("%.x: %.in : foreach a.c\n", "the stem of 'a.c'"),
    ] {
        Sandbox::with_makefile(text).fails("mkfn --makepp var CC", cause);
    }
}
