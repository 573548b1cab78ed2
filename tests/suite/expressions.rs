//! `mkfn expand`, apart from what the comparisons with make cover.

use crate::sandbox::{Sandbox, fails, prints};

#[test]
fn stdin_is_read_once_when_first_used_and_never_expanded() {
    prints("printf '$(error\\na)' | mkfn expand '$(stdin) $(words $(stdin))'", "$(error a) 2\n");
    prints("echo kept | { mkfn expand '$(if ,$(stdin))'; mkfn expand stdin=mine '$(stdin)'; cat; }", "\nmine\nkept\n");
}

#[test]
fn errors_point_into_the_expression() {
    Sandbox::new(&[]).run("mkfn expand 'a $(dir $(word x,b))'").code(2).stderr(concat!(
        "mkfn expand: word: N must be a whole number, not 'x'\n",
        "  a $(dir $(word x,b))\n",
        "          ^\n"
    ));
    fails("mkfn expand '${sort a'", "unterminated call of sort: a '}' is missing");
    fails("mkfn expand '$(subst a,b)'", "write $(subst FROM,TO,TEXT)");
    fails("mkfn expand 'a=$b' 'b=$a' '$a'", "'a' refers to itself");
    fails("mkfn expand '$(dir' 'a)'", "not an assignment");
    fails("mkfn expand", "EXPRESSION is missing");
}

#[test]
fn a_misspelt_function_gets_a_warning() {
    let sandbox = Sandbox::new(&[]);
    sandbox.warns("mkfn expand '$(patsbust a,b,$(CC))'", "\n", "did you mean 'patsubst'");
    sandbox.warns("mkfn expand '$(words, a b)'", "\n", "did you mean 'words'");
    sandbox.warns("mkfn --gnu expand '$(dir-noslash a/b)'", "\n", "--gnu");
    sandbox.warns("mkfn expand f=1 '$(f a)'", "\n", "$(call f,...)");
    prints("mkfn expand 'a=$(notdri b)' '$a$(nothing)$(CC:c=d e)'", "cd e\n");
}

#[test]
fn a_variable_wins_over_a_function_that_gnu_make_lacks() {
    prints(
        "mkfn expand print=mine mktemp=name 'filter_out=<$1>' '$(print a)$(call print) $(mktemp) $(call filter_out,b)'",
        "mine name <b>\n",
    );
    prints("mkfn expand dir=mine '$(dir a/b) $(call dir,c/d) $(dir)'", "a/ c/ mine\n");
    prints("mkfn expand '$(filter_out a,a b) $(call dir_noslash,c/d)'", "b c\n");
}

#[test]
fn info_goes_to_standard_output_only_from_the_typed_expression() {
    prints("mkfn expand '$(info a)b'", "a\nb\n");
    Sandbox::new(&[]).warns("mkfn --out=json expand '$(info a)b'", "[\"b\"]\n", "a\n");
    Sandbox::with_makefile("$(info a)\nV = $(info b)c\n").warns("mkfn var V", "c\n", "a\nb\n");
}

#[test]
fn file_writes_appends_and_reads() {
    prints("mkfn expand '$(file >f,a)$(file >>f,b)$(file >>f)$(file <f)|$(file >f)$(file <f)'", "a\nb|\n");
}

#[test]
fn shell_heeds_its_variables() {
    prints("mkfn expand 'SHELL=/usr/bin/env printf' '.SHELLFLAGS=<%s>' '$(shell a  b)'", "<a  b>\n");
    prints("echo 'echo $1' >script; chmod +x script; mkfn shell ./script a", "a\n");
    Sandbox::new(&[]).warns("mkfn expand '$(shell no-such-program)$(.SHELLSTATUS)'", "127\n", "'no-such-program'");
    Sandbox::new(&[]).warns(r#"mkfn shell "printf 'a\0b'""#, "a\n", "NUL");
}

#[test]
fn no_exec_refuses_all_that_runs_or_writes() {
    let sandbox = Sandbox::new(&[]);
    for call in [
        "expand '$(shell touch x)'",
        "expand 'a!=touch x' b",
        "expand '$(call shell,touch x)'",
        "expand '$(file >x)'",
        "expand '$(mktemp)'",
        "expand '$(eval MAKEFLAGS = a!=touch\\ x)'",
        "--makepp expand '$(&touch x)'",
        "--makepp expand '$[shell touch x]'",
        "shell touch x",
        "file '>>x' a",
        "mktemp",
        "perl 1",
        "makeperl 1",
        "map 1 a",
        "makemap 1 ''",
        "prebuild x",
        "make x",
        "links x",
        "man x",
    ] {
        sandbox.fails(&format!("mkfn --no-exec {call}"), "--no-exec forbids");
    }
    sandbox.prints("ls; echo a >f; mkfn --no-exec file '<f'", "a\n");
}
