//! The functions that go by a makefile's rules.

use crate::peers;
use crate::sandbox::Sandbox;

fn project() -> Sandbox {
    let sandbox = Sandbox::new(&[
        "a.c",
        "b.cpp",
        "c.f",
        "d.S",
        "parser.y",
        "old.o",
        "src/x.c",
        "src/sub/y.c",
        "doc.md",
        "lib/v.c",
        "lnk -> src",
    ]);
    sandbox.write(
        "Makefile",
        "VPATH = lib\n.PHONY: all clean\n.SUFFIXES: .md .html\nall: prog\nprog: a.o ; touch $@\nobj/%.o: src/%.c ; touch $@\n\
         .md.html: ; touch $@\n%.pdf: %.html ; touch $@\n$(CURDIR)/absolute: ; touch $@\nnone: V = 1\n",
    );
    sandbox
}

#[test]
fn targets_come_from_every_kind_of_rule() {
    let targets = "all ./prog a.o b.o c.o d.o a parser.o obj/sub/y.o doc.pdf v.o absolute lnk/x.o src/../prog";
    let others = "a.c old.o none obj/a.o x.pdf .PHONY .md.html";
    project().prints(
        &format!("mkfn only-targets {others} {targets}; mkfn only-nontargets {others} {targets}"),
        &format!("{targets}\n{others}\n"),
    );
}

#[test]
fn wildcards_match_what_is_not_yet_built() {
    let project = project();
    project.prints("mkfn only-targets '*.o' './*.pdf'", "a.o b.o c.o d.o parser.o v.o ./doc.pdf\n");
    project.prints("mkfn only-targets 'obj/**/*.o' 'src/*'", "obj/sub/y.o obj/x.o src/x.o\n");
    project.prints("mkfn only-nontargets '*.o'; mkfn only-phony-targets '*'", "old.o\nall clean\n");
    project.prints("mkfn expand '$(VPATH) $(only-phony-targets c*)'", "lib clean\n");
}

#[test]
fn built_in_rules_can_be_cancelled() {
    for text in ["%.o: %.c\n", ".SUFFIXES:\n", "MAKEFLAGS += -r\n"] {
        Sandbox::with_makefile(text).prints("touch a.c; mkfn only-targets a.o", "\n");
    }
}

#[test]
fn under_makepp_what_can_be_built_is_there() {
    let project = project();
    project
        .prints("mkfn --makepp wildcard 'p*' 'cl*'; mkfn wildcard 'p*'", "parser.c parser.o parser.y prog\nparser.y\n");
    project.prints("mkfn --makepp first-available clean x.o a.o; mkfn --makepp find-upwards prog", "a.o\nprog\n");
}

#[test]
fn a_target_needs_a_rule() {
    project().fails("mkfn expand --target nothing '$@'", "no rule makes the target 'nothing'");
    project().fails("mkfn recipe none", "no rule makes the target 'none'");
    project().prints("mkfn var --target none V; mkfn recipe a.c", "1\n");
    project().prints("mkfn var --target obj/x.o '<' '*' MAKECMDGOALS", "src/x.c\nx\nobj/x.o\n");
    Sandbox::with_makefile("l.a(m.o): m.c\n")
        .prints("touch m.c; mkfn expand --target 'l.a(m.o)' '$@ $% $<'", "l.a m.o m.o\n");
}

#[test]
fn a_prerequisite_that_is_also_order_only_is_a_normal_one() {
    let rules = "t: a | a b\na b c:\n";
    Sandbox::with_makefile(rules).prints("mkfn expand --target t '$+ | $|'", "a | b\n");
    Sandbox::with_makefile(&format!("{rules}.SECONDEXPANSION:\nt: $$(strip c)\n"))
        .prints("mkfn expand --target t '$+'", "a a c\n");
}

#[test]
fn prebuild_gives_make_nothing_but_targets() {
    if peers::program("make").is_none() {
        return;
    }
    let sandbox = Sandbox::new(&[]);
    sandbox.write("other.mk", "E = =\n-n a$Eb plain:\n\t@echo building; echo $(V) >./$@\n");
    sandbox.warns(
        "mkfn expand -f other.mk V=1 '$(prebuild -n a=b plain)'; cat ./-n a=b plain",
        "-n a=b plain\n1\n1\n1\n",
        "building",
    );
    sandbox.fails("mkfn prebuild -f other.mk V=1", "failed to build 'V=1'");
    sandbox.prints("MAKE=false mkfn prebuild ''", "\n");
}

#[test]
fn objects_are_inferred_through_the_include_path() {
    let sandbox = Sandbox::new(&[
        "lib/deep.cpp",
        "inc dir/deep.h",
        "one/twice.c",
        "two/twice.c",
        "twice.h",
        "unused.c",
        "unused.h",
    ]);
    sandbox.write("Makefile", "CPPFLAGS = -I 'inc dir'\n");
    sandbox.write("main.c", "#include \"near.h\"\n#include <stdio.h>\n// #include \"unused.h\"\n");
    sandbox.write("near.h", "#include <deep.h>\n#include \"near.h\"\n");
    sandbox.write("near.c", "#include \"twice.h\"\n");
    sandbox.warns(
        "mkfn infer-objects '**/*.o' ./main.o",
        "./main.o lib/deep.o near.o\n",
        "'one/twice.o', 'two/twice.o'",
    );
    sandbox.prints(
        "mkfn infer-linker main.o; CXX=clang++ mkfn infer-linker main.o lib/deep.o; mkfn wildcard '**/*.o'",
        "cc\nclang++\n\n",
    );
}

/// The files are made in the order given, each newer than the one before.
#[track_caller]
fn recipe_sees(files: &str, rules: &str, target: &str, expression: &str, value: &str) {
    let sandbox = Sandbox::with_makefile(rules);
    for (seconds, name) in (1..).zip(files.split_whitespace()) {
        sandbox.write(name, "");
        let file = std::fs::File::options().write(true).open(sandbox.directory.join(name)).unwrap();
        file.set_modified(std::time::UNIX_EPOCH + std::time::Duration::from_secs(seconds)).unwrap();
    }
    sandbox.prints(&format!("mkfn expand --target '{target}' '{expression}'"), &format!("{value}\n"));
}

#[test]
fn a_mentioned_file_ought_to_exist_when_no_other_rule_applies() {
    recipe_sees("p.c", "all: p\n%.gz: % ; x\n", "p.gz", "$<", "p");
    recipe_sees("k.b", "other: k.a\n%.x: %.a ; x\n%.x: %.b ; x\n", "k.x", "$<", "k.b");
    recipe_sees("k.s", "%.x: %.o ; x\n%.o: %.s %.x ; x\n", "k.x", "$<", "k.o");
}

#[test]
fn rarer_rules_set_the_automatic_variables() {
    recipe_sees("k.txt", "(%): %.txt ; x\n", "l.a(k)", "$@ $% $<", "l.a k k.txt");
    recipe_sees("", ".DEFAULT: ; x\nother: t\n", "t", "$<", "t");
    recipe_sees("", ".DEFAULT: ; x\nt:\n", "t", "[$<]", "[]");
    recipe_sees("h", "t: %t: % %h ; x\n", "t", "[$*] $+", "[] h");
    recipe_sees("", "t: %.o: %.c ; x\n", "t", "$* [$^]", "t []");
    recipe_sees("k.a k.a.h", ".SECONDEXPANSION:\nk.x: $$<.h\n%.x: %.a ; x\n", "k.x", "$^", "k.a k.a.h");
    recipe_sees("a b", "t: a | b\nt: c b\nc:\n", "t", "$^", "a b c");
}

#[test]
fn the_directory_search_is_that_of_make() {
    recipe_sees("s/x.c", "VPATH = ./s\nt: x.c ; x\n", "t", "$<", "./s/x.c");
    recipe_sees("p/libx.a q/libx.so", "VPATH = p q\nt: -lx ; x\n", "t", "$<", "p/libx.a");
    recipe_sees("", "vpath k s\nt: k ; x\nk: ; x\ns/k: ; x\n", "t", "$<", "s/k");
    recipe_sees("s/k new", "VPATH = s\nt: k ; x\nk: new ; x\n", "t", "$<", "k");
    recipe_sees("s/k new", "VPATH = s\nGPATH = s\nt: k ; x\nk: new ; x\n", "t", "$<", "s/k");
}

#[test]
fn changed_prerequisites_are_those_that_make_would_find() {
    recipe_sees("p m t q", "t: m ; x\nm:: p ; x\nm:: q ; x\n", "t", "$?", "m");
    recipe_sees("k p j", "j k &: p ; x\n", "j", "$?", "p");
    recipe_sees("t new", ".SECONDARY: m\nt: m new ; x\nm:\n", "t", "$?", "new");
    recipe_sees("i s m t", ".INTERMEDIATE: i\nt: m ; x\nm: i ; x\ni: s ; x\n", "t", "$?", "m");
    recipe_sees("m t new", "t: m new ; x\nm: step\nstep: ; x\n", "t", "$?", "new");
}

#[test]
fn what_make_refuses_is_refused() {
    Sandbox::with_makefile(".SECONDARY:\n.NOTINTERMEDIATE:\n").fails("mkfn var CC", "cannot both apply");
    Sandbox::with_makefile(".INTERMEDIATE: a\n.NOTINTERMEDIATE: ./a\n").fails("mkfn var CC", "'a' cannot be both");
    let sandbox = Sandbox::with_makefile("t:\n\tx\n\t$(eval a: b)\n");
    sandbox.fails("mkfn recipe t", "Makefile:3: eval: the rule for 'a' comes too late");
    sandbox.fails("mkfn expand --target t '$(eval a:)'", "a recipe cannot define rules");
    sandbox.prints("mkfn expand --target t '$(eval a: V = 1)$(eval W = 2)$W'", "2\n");
}
