//! `targets`, `vars`, `recipe`, make's options, generated makefiles, and `--no-exec` for reading.

use crate::peers;
use crate::sandbox::Sandbox;

#[test]
fn targets_are_the_explicit_ones_in_order() {
    let sandbox = Sandbox::with_makefile(
        ".PHONY: only-phony\nz y docker/build: ; :\n%.o: %.c ; :\n.c.o: ; :\n.SUFFIXES: .q\n.q: ; :\nv: X = 1\n\
        .venv .FORCE:\na.o b.o: %.o: %.c\ny:\n$(eval my\\ doc::)\nifdef MORE\nmore:\nendif\n",
    );
    sandbox.prints("mkfn targets", "z\ny\ndocker/build\n.venv\n.FORCE\na.o\nb.o\nmy doc\n");
    sandbox.prints("mkfn targets MORE=1 --out=json | mkfn --in=json lastword", "more\n");
    sandbox.fails("mkfn targets all", "one too many");
    Sandbox::new(&[]).fails("mkfn targets", "no makefile found");
}

#[test]
fn vars_are_those_that_the_makefiles_define() {
    let sandbox =
        Sandbox::with_makefile("B ?= $A\ninclude i.mk\nGONE = 1\nundefine GONE\nt: OWN = 1\nE =\nexport HOME\n");
    sandbox.write("i.mk", "\ndefine A\n1\n2\nendef\n");
    sandbox.prints(
        "mkfn vars; B=env mkfn vars A=1 C=1 --out=words; mkfn vars --target t 'O% A'",
        "A\nB\nE\nA B E\nA\nOWN\n",
    );
    sandbox.prints("mkfn vars --describe", "A  i.mk:2      1\\n2\nB  Makefile:1  $A\nE  Makefile:6\n");
    sandbox
        .prints("mkfn vars B --describe --out=json", "{\"B\":{\"file\":\"Makefile\",\"line\":1,\"value\":\"$A\"}}\n");
    sandbox.run("mkfn vars --exit-status none").code(1).stdout("");
}

#[test]
fn a_recipe_is_printed_and_not_run() {
    let sandbox = Sandbox::with_makefile("t: ; @touch $@ $(MAKECMDGOALS) $X\n\t-a \\\n\tb\nbare:\n");
    sandbox.prints("mkfn recipe t X=1; mkfn recipe bare; ls", "touch t t 1\na \\\nb\nMakefile\n");
    sandbox.prints("mkfn recipe t --goal g --out=json", "[\"touch t g \",\"a \\\\\\nb\"]\n");
    sandbox.fails("mkfn recipe nothing", "no rule makes the target 'nothing'");
    sandbox.fails("mkfn recipe t bare", "'bare' is one too many");
    sandbox.fails("mkfn recipe", "TARGET is missing");
}

#[test]
fn a_target_inherits_variables_on_the_way_from_the_goal() {
    let sandbox = Sandbox::with_makefile(
        "F = -v\ntest: F += -race\ntest: private F2 = no\ntest: mid.step\n%.step: F += -step\nmid.step: unit\n\
        bench: F = -bench\nbench: unit\nlint: F = -lint\nlint:\nunit: F += -own\nunit: ; go $F$(F2)\n",
    );
    for (goals, command) in [
        ("", "go -v -own"),
        ("--goal test", "go -v -race -step -own"),
        ("--goal lint --goal bench --goal test", "go -bench -own"),
        ("--goal unit --goal test", "go -v -own"),
        ("--goal lint --goal nothing", "go -v -own"),
        ("--goal test F=given", "go given"),
        ("--goal ./test --static", "go -v -race -step -own"),
        ("--goal test --makepp", "go -v -own"),
    ] {
        sandbox.prints(&format!("mkfn recipe {goals} unit"), &format!("{command}\n"));
    }
    sandbox.prints("touch unit mid.step test; mkfn var --goal test --target unit F", "-v -race -step -own\n");
}

#[test]
fn a_second_expansion_sees_inherited_variables() {
    Sandbox::with_makefile(".SECONDEXPANSION:\nall: V = x\nall: a\na: $$V.in\n")
        .prints("mkfn prerequisites all; mkfn prerequisites a", "x.in\na\n.in\n");
}

#[test]
fn an_uncertain_way_from_the_goal_gets_a_warning() {
    let sandbox = Sandbox::with_makefile("all: V = x\nifeq ($(shell a),)\nall: t\nendif\nt: ; echo $V\n");
    sandbox.warns("mkfn recipe --static --goal all t", "echo x\n", "the rules for 'all' are uncertain");
    sandbox.prints("mkfn recipe --static t", "echo \n");
}

#[test]
fn makes_options_count_wherever_they_cannot_be_data() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("d/m", "include x.mk\nY = m\nG = $(MAKECMDGOALS)\n");
    sandbox.write("d/my i/x.mk", "X = 1\n");
    for call in [
        "var -Cd -fm '-Imy i' -e X Y",
        "var X -C d --file m Y -I 'my i' -re",
        "-eCd --file=m --include-dir 'my i' var X Y",
    ] {
        sandbox.prints(&format!("Y=env mkfn {call}"), "1\nenv\n");
    }
    sandbox.prints("mkfn expand -Cd A=1 -fm -I'my i' -R --goal a --goal b '$G [$(CC)]'", "a b []\n");
    sandbox.prints("mkfn var -Cd -fm -I'my i' --default '$(none)' X NOPE", "1\n$(none)\n");
    sandbox.prints("touch a.c Makefile; mkfn only-targets a.o; mkfn -r only-targets a.o", "a.o\n\n");
    sandbox.fails("mkfn var X -x", "there is no option '-x'");
}

#[test]
fn a_generated_include_gets_a_warning_or_is_remade() {
    let Some(_) = peers::program("make") else { return };
    let makefile = "T = app-$V$(MAKECMDGOALS)\nexport F += x\ninclude v.mk\nv.mk: FORCE\n\ttest -f $@ || echo V=1$F$(MAKECMDGOALS) >$@\nFORCE:\n";
    let sandbox = Sandbox::with_makefile(makefile);
    sandbox.warns("mkfn var T", "app-\n", "remake the included 'v.mk', so the answer may be wrong; use --remake");
    sandbox.fails("mkfn var V", "--remake");
    for guard in ["--static", "--no-exec"] {
        sandbox.warns(&format!("mkfn var {guard} T"), "app-\n", &format!("use --remake instead of {guard}"));
    }
    sandbox.fails("mkfn var --remake --no-exec T", "--no-exec forbids running make");
    sandbox.prints("ls; mkfn var --remake T 2>/dev/null", "Makefile\napp-1x\n");
    sandbox.prints("rm v.mk; mkfn var --remake --goal g -f - T <Makefile 2>/dev/null", "app-1xgg\n");
    Sandbox::with_makefile("V = 1\ninclude v.mk\n")
        .fails("mkfn var V", "Makefile:2: the included file 'v.mk' does not exist");
}

#[test]
fn a_missing_include_is_not_sought_along_the_search_path() {
    let sandbox = Sandbox::with_makefile("V = 1\nVPATH = v\n-include k.mk\n%.mk: %.in ; cp $< $@\n");
    sandbox.write("v/k.mk", "V = 2\n");
    sandbox.warns("touch -t 200001010000 k.in; mkfn var V", "1\n", "remake the included 'k.mk'");
}

#[test]
fn an_empty_recipe_generates_nothing() {
    for rules in ["-include v.mk\nv.mk: ;", "include a.d\n%.d: ;", "-include v.mk\nv.mk: x\n\t\nx: ; "] {
        Sandbox::with_makefile(&format!("V = 1\n{rules}\n")).prints("mkfn var V", "1\n");
    }
    Sandbox::with_makefile("V = 1\n-include v.mk\nv.mk: x ;\nx: ; touch v.mk\n").warns("mkfn var V", "1\n", "--remake");
}

#[test]
fn a_generated_include_is_noticed_among_many() {
    let many = "touch -t 200001010000 $(seq -f d/%g.d 300); ";
    for (rule, source) in [
        ("%.d: %.c ; :", "d/250.c"),
        ("d/250.d: x ; :", "x"),
        ("", "d/250.d.sh"),
        ("VPATH = v", "v/d/250.d.sh"),
        ("vpath %.sh v", "v/d/250.d.sh"),
        ("d/%.sh: v/%.in ; :", "v/250.d.in"),
        ("d/%.y: v/%.in ; :", "v/250.d.in"),
        ("d/%.o: v/%.c ; :", "v/250.d.y"),
        ("d/%.o: %.in ; :\nVPATH = v", "v/250.d.in"),
        ("d/%.o: v/%.a1 ; :\n%.a1: %.a2 ; :\n%.a2: %.a3 ; :\n%.a3: %.a4 ; :", "v/250.d.a4"),
        (".INTERMEDIATE: d/250.d.sh\nd/250.d.sh: x ; :", "x"),
    ] {
        let sandbox = Sandbox::with_makefile(&format!("V = 1\ninclude $(shell seq -f d/%g.d 300)\n{rule}\n"));
        sandbox.prints(&format!("mkdir -p d v/d; touch -t 199901010000 {source}; {many} mkfn var V"), "1\n");
        sandbox.warns(&format!("touch {source}; mkfn var V"), "1\n", "remake the included 'd/250.d'");
    }
}

#[test]
fn remake_follows_any_chain_of_rules_among_many_includes() {
    let Some(_) = peers::program("make") else { return };
    let sandbox = Sandbox::with_makefile("include $(shell seq -f d/%g.d 300)\nd/%.sh: t/%.in ; cp $< $@\n");
    sandbox.prints("mkdir d t; touch -t 200001010000 $(seq -f d/%g.d 300); echo V = 2 >t/250.d.in", "");
    sandbox.prints("mkfn var --remake V 2>/dev/null", "2\n");
}

#[test]
fn a_failed_or_endless_remake_is_an_error() {
    let Some(_) = peers::program("make") else { return };
    for (makefile, cause) in [
        ("-include v.mk\nv.mk: ; false\n", "failed to build 'v.mk'"),
        ("include v.mk\nv.mk: ; true\n", "v.mk"),
        ("include v.mk\nv.mk: FORCE ; @sleep 0.01; echo V += x >>$@\nFORCE:\n", "does not end"),
    ] {
        Sandbox::with_makefile(&format!("V = 1\n{makefile}")).fails("mkfn var --remake V", cause);
    }
}

#[test]
fn a_piped_makefile_reaches_prebuild() {
    let Some(_) = peers::program("make") else { return };
    Sandbox::new(&[]).prints("echo 'a: ; @touch a' | mkfn prebuild -f - a 2>/dev/null && ls", "a\na\n");
}

#[test]
fn no_exec_guards_reading_from_after_an_operand() {
    let sandbox = Sandbox::with_makefile("X != touch ran\nt:\n");
    for call in [
        "only-targets t --no-exec",
        "call -f Makefile f --no-exec",
        "var X --no-exec",
        "shell -f Makefile echo --no-exec",
    ] {
        sandbox.fails(&format!("mkfn {call}"), "--no-exec forbids running 'touch ran'");
    }
    sandbox.prints("ls; mkfn shell -f /dev/null printf %s --no-exec", "Makefile\n--no-exec\n");
}

#[test]
fn no_exec_opens_nothing_that_could_block() {
    let sandbox = Sandbox::new(&["d/"]);
    sandbox.prints("mkfifo f d/Makefile", "");
    for guard in ["--no-exec", "--static"] {
        for line in ["-include f", "include /dev/zero", "X := $(file <f)", "MAKEFLAGS += -Id\n-include Makefile"] {
            sandbox.write("m", line);
            sandbox.fails(&format!("mkfn {guard} targets -f m"), "not a regular file");
        }
        sandbox.fails(&format!("mkfn {guard} targets -C d"), "not a regular file");
        sandbox.prints(&format!("echo 'include /dev/null\nt:' | mkfn {guard} targets -f /dev/stdin"), "t\n");
    }
}
