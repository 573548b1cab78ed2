//! Each slip gets one warning that names its fix, and what only looks like one gets none.

use crate::sandbox::Sandbox;

fn tree() -> Sandbox {
    let sandbox = Sandbox::new(&["my dir/a b.c", "my dir/c d.c"]);
    sandbox
        .write("Makefile", "V = 1\nFOUND := $(wildcard */*.c)\nNONE := $(filter *.c,a.c)\nt: my\\ dir/a\\ b.c ; :\n");
    sandbox
}

/// `--quiet` takes the warning away and leaves the result.
#[track_caller]
fn check(fix: &str, slips: &[&'static str], near_misses: &[&'static str]) {
    let sandbox = tree();
    for script in slips {
        let run = sandbox.run(script).append_context("script", *script).success();
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(message.contains(fix) && message.lines().count() == 1, "{script}: {message}");
        sandbox.run(&script.replace("mkfn", "mkfn --quiet")).stdout(run.get_output().stdout.clone()).stderr("");
    }
    for script in near_misses {
        sandbox.run(script).append_context("script", *script).success().stderr("");
    }
}

#[test]
fn a_name_with_whitespace_enters_an_expression() {
    check(
        "--whole",
        &[
            r"printf 'a b\nc d\n' | mkfn --lines expand '$(words $(stdin) $(wildcard */*))'",
            r#"printf %s '["a\tb"]' | mkfn --in=json expand '$(stdin)'"#,
            "mkfn --lines foreach f '$(notdir $f)' 'a b' 'c d'",
            "mkfn -0 let f '$(dir $f)' 'a b'",
            "mkfn expand '$(words $(wildcard */*))'",
            "mkfn expand --target t '$(words $^)'",
            "cd 'my dir'; mkfn expand '$(notdir $(CURDIR))'",
        ],
        &[
            "echo a b | mkfn expand '$(stdin)'",
            r"printf 'a\r\nb\r\n' | mkfn --lines expand '$(stdin)'",
            "mkfn foreach f '$f' 'a b'",
            "mkfn --lines notdir 'a b'",
            "mkfn --whole --lines foreach f '$(notdir $f)' 'a b'",
            "mkfn --whole expand '$(words $(wildcard */*))'",
            "mkfn expand --target t '$@'",
            "cd 'my dir'; mkfn expand '$(words a)'",
            "mkfn var FOUND",
        ],
    );
}

#[test]
fn the_default_output_splits_a_file_name() {
    check(
        "--out=lines",
        &[
            "mkfn wildcard '*/*'",
            "mkfn --whole expand '$(wildcard */*)'",
            "mkfn --whole foreach p '$(wildcard $p)' '*/*'",
        ],
        &[
            "mkfn --out=shell wildcard '*/*'",
            "mkfn --whole --lines expand '$(wildcard */*)'",
            "mkfn expand '$(one-word a b)'",
        ],
    );
}

#[test]
fn a_stream_is_json() {
    check(
        "--in=json",
        &[
            r#"echo '["a","b"]' | mkfn words"#,
            r#"printf '[\n  "a \\" b"\n]' | mkfn --lines words"#,
            r#"echo '[["a"],["b"]]' | mkfn expand '$(stdin)'"#,
            r#"echo '["a"]' >list; mkfn filter --from list a"#,
            "echo '[]' | mkfn words",
        ],
        &[
            "echo '[id].js [a]' | mkfn words",
            "echo '[ -f a ]' | mkfn words",
            r#"echo '[ "$a" = b ]' | mkfn words"#,
            r#"echo '["a"].txt' | mkfn words"#,
            r#"echo 'a ["b"]' | mkfn words"#,
            r#"printf '["a"]\0' | mkfn -0 words"#,
            r#"echo '["a"]' | mkfn --in=git words"#,
        ],
    );
}

#[test]
fn a_line_is_in_gits_quotes() {
    check(
        "--in=git",
        &[r#"printf '%s\n' a '"b\"c"' '"d\te"' | mkfn words"#, r#"printf '%s' '"a\\b c"' | mkfn --lines words"#],
        &[
            r#"printf '%s\n' '"a b"' '-DA="\"b\""' '"a\"b" c' '"a\d"' '"\303\251\""' | mkfn words"#,
            r#"printf '%s\n' '"a\"b"' | mkfn --in=shell words"#,
            r#"printf '%s\n' '"\303\251"' | mkfn --gnu words"#,
        ],
    );
}

#[test]
fn a_line_ends_in_a_blank() {
    check(
        "'b.c",
        &[
            r"printf 'a\nb.c \nd \n' | mkfn --lines words",
            r"printf 'b.c\t\r\n' | mkfn --lines words",
            "printf 'b.c ' | mkfn --lines words",
            r"{ seq 5000; echo 'b.c '; seq 5000; } | mkfn --lines filter %.c",
        ],
        &[r"printf 'a b\r\n c\n\n' | mkfn --lines words", "echo 'a ' | mkfn words", "mkfn --lines words 'a '"],
    );
}

#[test]
fn a_pattern_looks_like_a_glob() {
    check(
        "match",
        &[
            "mkfn filter '*.c *.h' a.c",
            "mkfn filter-out %/test/% a/test/b",
            "mkfn filter 'a?.[ch]' ab.c",
            "mkfn expand '$(foreach f,a.c b.c,$(filter *.c,$f))'",
            "seq 20000 | mkfn expand '$(filter *.c,$(stdin))'",
        ],
        &[
            "mkfn filter '*.c' '*.c'",
            "mkfn filter '*.c %.h' a.h",
            "mkfn filter %.c a.h",
            r"mkfn filter 'a\%%' b",
            "mkfn filter-out '[id].js' main.js",
            "mkfn --makepp filter '*.c' a.h",
            "echo '*.c' >list; mkfn filter --from list a.c",
            "mkfn expand '$(foreach f,a * b,$(filter *,$f))'",
            "echo 'a*' | mkfn expand '$(filter $(stdin),b)'",
            "mkfn var NONE",
        ],
    );
}

#[test]
fn an_option_stands_behind_the_list() {
    check(
        "before the function's name",
        &[
            "mkfn notdir a --lines",
            "mkfn notdir a -0",
            "mkfn notdir a --out=json",
            "mkfn notdir a --out json",
            "mkfn sort --whole",
        ],
        &[
            "mkfn notdir -- a --lines",
            "mkfn notdir a --lines b",
            "mkfn notdir a --out=a.bin",
            "mkfn notdir a --lines=1",
            "mkfn sort -lm --static",
            "mkfn if a --lines",
            "echo a | mkfn subst a --lines",
        ],
    );
}

#[test]
fn the_variables_are_in_a_makefile_that_was_not_read() {
    check(
        "-f Makefile",
        &[
            "mkfn expand 'v$(V)'",
            "mkfn expand '$(V:1=2) $(dir $(W))'",
            "mkfn expand '$(foreach v,$(V),$v)'",
            "mkfn expand '$(call f,a)'",
            "mkfn value V",
            "mkfn origin V",
            "mkfn flavor V",
        ],
        &[
            "mkfn expand -f Makefile '$(W)'",
            "mkfn expand '$(V) $(HOME)'",
            "mkfn expand '$(V) $(dir $(CURDIR))'",
            "mkfn expand W=1 '$(V)$(W)'",
            "mkfn expand '$(V)$(stdin)'",
            "mkfn expand '$(subst $() ,a,b) $$ $(foreach a,b,$a) $(shell :)'",
            "mkfn expand '$(if ,$(V))'",
            "mkfn origin PATH",
            "cd 'my dir'; mkfn expand '$(V)'",
        ],
    );
}
