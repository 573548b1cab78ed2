//! The variables in the texts of `each`, `derive` and the step `foreach`.

use super::{refuses, tree};
use crate::sandbox::{Sandbox, fails, prints};

/// The calls that print what `text` gives for `name`, which is in the variable `variable`.
fn steps(variable: &str, text: &str, name: &str) -> [String; 2] {
    [format!("each {variable} echo '{text}'"), format!("foreach {variable} '{text}'")]
        .map(|step| format!("echo '{name}' | mkfn pipe {step}"))
}

#[test]
fn a_steps_own_variable_needs_no_brackets() {
    for (text, expected) in [
        ("x/$file", "x/d/a b.c"),
        ("$file$file_1.$(file)", "d/a b.cd/a b.c_1.d/a b.c"),
        ("$(notdir $(basename $file))$$file", "a b$file"),
        ("$(if $file,${dir $file})", "d/"),
        ("$(foreach f,1 2,$f$(suffix $file))", "1.c 2.c"),
    ] {
        steps("file", text, "d/a b.c").iter().for_each(|script| prints(script, &format!("{expected}\n")));
    }
}

#[test]
fn a_shells_habit_is_an_error_and_the_advice_gives_what_the_shell_would() {
    let name = "my dir/a.b.c";
    for (habit, advice, expected) in [
        ("$f", "the name is in $file", None),
        ("$filename", "$(file)name", Some("my dir/a.b.cname")),
        ("$WHERE", "$(WHERE)", Some("there")),
        ("$UNSET", "export it and write $(UNSET)", None),
        ("$1", "$$1", Some("$1")),
        ("${1}", "$$1", Some("$1")),
        ("${file%.c}", "$(patsubst %.c,%,$file)", Some("my dir/a.b")),
        ("${file%.*}", "$(basename $file)", Some("my dir/a.b")),
        ("${file%/*}", "$(dir-noslash $file)", Some("my dir")),
        ("${file#my}", "$(patsubst my%,%,$file)", Some(" dir/a.b.c")),
        ("${file##*/}", "$(notdir $file)", Some("a.b.c")),
        ("${file##*.}", "$(patsubst .%,%,$(suffix $file))", Some("c")),
        ("${file// /_}", "$(subst $() ,_,$file)", Some("my_dir/a.b.c")),
        ("${file//./-}", "$(subst .,-,$file)", Some("my dir/a-b-c")),
        ("${file^^}", "$(upper $file)", Some("MY DIR/A.B.C")),
        ("${UNSET:-none}", "$(or $(UNSET),none)", Some("none")),
        ("${file:0:2}", "patsubst or replace", None),
        ("$(basename $file .c)", "$(patsubst %.c,%,$(notdir $file))", Some("a.b")),
        ("$(basename \"$file\")", "$(notdir $file)", Some("a.b.c")),
        ("$(subst \" \",_,$file)", "write $(subst $() ,...)", None),
        ("$(replace  ,_,$file)", r"write $(replace \s,...)", None),
        ("$(dirname $file)", "use dir-noslash", None),
        ("$(replace (a),$1,$file)", r"write \1", None),
    ] {
        for depth in ["$file:#", "$(if $file,$(addprefix x,#))"] {
            for script in steps("file", &depth.replace('#', habit), name) {
                fails(&format!("export WHERE=there; {script}"), advice);
            }
        }
        for script in steps("file", &format!("$(if $file,){advice}"), name).iter().filter(|_| expected.is_some()) {
            prints(&format!("export WHERE=there; {script}"), &format!("{}\n", expected.unwrap()));
        }
    }
}

#[test]
fn an_undefined_variable_counts_where_it_is_reached_outside_a_condition() {
    for text in ["$(OUT)/$f", "$(if $f,$(OUT))/$f", "$(OUT:a=b)/$f", "$(O$(upper ut))/$f"] {
        for script in steps("f", text, "a\nb") {
            let outcome = Sandbox::new(&[]).run(&script).success().stdout("/a\n/b\n");
            let warnings = String::from_utf8_lossy(&outcome.get_output().stderr).into_owned();
            assert_eq!(warnings.matches("the variable 'OUT' is not defined").count(), 1, "{script}: {warnings}");
        }
        refuses(
            &tree(&["a"]),
            &format!("echo a | mkfn pipe rename % '{}' --dry-run", text.replace("$f", "$in")),
            "'OUT'",
        );
    }
    for text in [
        "$(or $(OUT))$f",
        "$(if $(OUT),$(OUT)/)$f",
        "$(eval x=$f)$(strip $x)",
        "$(let x,$f,$x)$()",
        "$(if $(filter b,$f),$(OUT))$f",
    ] {
        steps("f", text, "a").iter().for_each(|script| prints(script, "a\n"));
    }
    let sandbox = Sandbox::with_makefile("DESTDIR =\nOUT = $(DESTDIR)$(UNSET)o\n");
    sandbox
        .prints("echo a | mkfn pipe derive -f Makefile --dry-run % '$(DESTDIR)$(OUT)/%' touch '$out'", "touch o/a\n");
}

#[test]
fn an_unknown_variable_that_is_not_reached_leaves_the_answer_known() {
    let sandbox = Sandbox::with_makefile("U := $(shell date)\n");
    sandbox.prints("echo a | mkfn pipe --static -f Makefile foreach f '$(if $(filter b,$f),$U,$f)'", "a\n");
    sandbox.fails("echo b | mkfn pipe --static -f Makefile rename --dry-run % '$U/%'", "unknown");
}

#[test]
fn typed_spaces_match_those_of_the_name_but_not_those_inside_a_lists_words() {
    for (text, expected) in [
        ("$(subst $() ,_,$f)", "my_dir/a_b.c"),
        ("$(subst a b,x,$(notdir $(basename $f)))", "x"),
        ("$(subst $() ,_,out/$(lower $(f:.c=.o)))", "out/my_dir/a_b.o"),
        ("$(subst $() ,_,$(subst y d,Y,$f))", "mYir/a_b.c"),
        ("$(subst $() ,_,$(firstword $(subst /, ,$f)))", "my_dir"),
        ("$(foreach d,$(dir $f),$(subst $() ,_,$d))", "my_dir/"),
        ("$(patsubst my dir/%,%,$f)", "a b.c"),
        ("$(if $(findstring y d,$f),yes,no)", "yes"),
        ("$(words $(subst a b,x y,$f))", "2"),
        ("$(subst $() ,:,$(subst /, ,$f))", "my dir:a b.c"),
        ("$(subst $() ,:,$f other)", "my dir/a b.c:other"),
    ] {
        steps("f", text, "my dir/a b.c").iter().for_each(|script| prints(script, &format!("{expected}\n")));
    }
}

#[test]
fn a_tab_or_newline_in_a_name_is_kept_or_is_an_error() {
    let each = |text: &str| format!(r"printf 'd\t1/a\nb c.x\0' | D=o mkfn pipe -0 each f printf '%s' '{text}'");
    prints(&each("$(D)/$(notdir $(basename $f)).y"), "o/a\nb c.y");
    prints(&each("$(subst $() ,_,$(upper $f))"), "D\t1/A\nB_C.X");
    fails(&each("$(words $f)"), "holds a tab or line end");
}

#[test]
fn a_dollar_for_a_group_is_an_error_in_any_typed_text() {
    fails("mkfn expand '$(replace (a),$1x,abc)'", r"write \1");
    fails("mkfn foreach w '$(replace (a)(b),${2},$w)' abc", r"write \2");
    prints(r"mkfn expand '$(replace (a),\1x,abc) $(let 1,y,$(replace a,$1,abc))'", "axbc ybc\n");
    prints("mkfn expand 'f=$(replace a,$1,abc)' '$(call f,z)'", "zbc\n");
}

#[test]
fn a_lone_bracket_needs_a_call_in_braces() {
    steps("f", r"$(replace \(,_,$f)", "a(b").iter().for_each(|script| fails(script, r"${replace \(,TO,TEXT}"));
    steps("f", r"${replace \(,_,$f}", "a(b").iter().for_each(|script| prints(script, "a_b\n"));
}

#[test]
fn a_missing_variable_before_the_program_is_named() {
    for step in ["each cat '$f'", "each cat {}", "each echo got '$f'"] {
        fails(&format!("echo a | mkfn pipe {step}"), "VAR is missing before the program");
    }
    fails("echo a | mkfn pipe each sort '$(sort)'", "put env before it");
}
