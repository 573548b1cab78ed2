//! Each likely mistake gets one warning that names its fix, and what only looks like one gets none.

use crate::sandbox::{Sandbox, linux_has};

fn tree() -> Sandbox {
    let sandbox =
        Sandbox::new(&["my dir/a b.c", "my dir/c d.c", "app/[id]/p.ts", "app/(shop)/q.ts", "x.h", "y.h", "100%.h"]);
    sandbox
        .write("Makefile", "V = 1\nFOUND := $(wildcard */*.c)\nNONE := $(filter *.c,a.c)\nt: my\\ dir/a\\ b.c ; :\n");
    sandbox
}

/// `--quiet` takes the warning away and leaves the result. `--strict` makes it the error.
#[track_caller]
fn check(fix: &str, mistakes: &[&'static str], near_misses: &[&'static str]) {
    let sandbox = tree();
    for script in mistakes {
        let run = sandbox.run(script).append_context("script", *script).success();
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        assert!(message.contains(fix) && message.lines().count() == 1, "{script}: {message}");
        sandbox.run(&script.replace("mkfn", "mkfn --quiet")).stdout(run.get_output().stdout.clone()).stderr("");
        let strict = sandbox.run(&script.replace("mkfn", "mkfn --strict")).code(2);
        let error = String::from_utf8_lossy(&strict.get_output().stderr);
        assert!(error.contains(fix) && error.ends_with("(an error under --strict)\n"), "{script}: {error}");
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
        &[
            "touch 'z '; echo 'z ' | mkfn pipe words",
            r"printf 'a b\r\n c\n\n' | mkfn --lines words",
            "echo 'a ' | mkfn words",
            "mkfn --lines words 'a '",
        ],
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
fn an_option_stands_after_the_list() {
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

#[test]
fn the_operands_take_the_place_of_standard_input() {
    check(
        "standard input is not read; try: mkfn pipe",
        &[
            "echo a | mkfn sort -u",
            "mkfn sort -rn -k 2 <x.h",
            "echo a | mkfn uniq -d",
            "echo a | mkfn notdir -z",
            "echo a | mkfn firstword -n 3",
            "echo a | mkfn filter %.c %.h lib%.a",
            "echo a | mkfn filter -v %.c",
            "echo a | mkfn match '*.c' '!vendor'",
            "echo a | mkfn xargs rm -f",
            "echo a | mkfn xargs -n1 rm",
            "echo a | mkfn root-of '*.csproj' '*.sln'",
            "echo a | mkfn realpath --relative-to=.",
        ],
        &[
            "mkfn sort -u </dev/null",
            "echo a | mkfn addprefix -Wl, -z; echo a | mkfn filter-out -Werror -z",
            "echo a | mkfn sort -- -u",
            "echo a | mkfn sort -lz -lm; echo a | mkfn uniq -g; echo a | mkfn words -lz",
            "echo a | mkfn sort -u a",
            "echo a | mkfn xargs rm a b; echo a | mkfn xargs 'cc a.o' -lm -lz",
            r"printf '%s\n' -lz '100%.h' 'a%20b.c' -DF=%d '50%' | while read -r f; do mkfn filter %.o $f; done",
            "touch '*.c'; echo a | mkfn match '*.c' '*.c'; rm '*.c'",
        ],
    );
}

#[test]
fn the_input_is_in_another_format() {
    check(
        "--lines",
        &[
            "echo 'my dir/a b.c' | mkfn filter %.c",
            r"{ seq 90000; echo 'a b'; printf 'my dir\r\n'; } | mkfn words",
            "printf 'my dir' >list; mkfn filter --from list a",
            "mkfn wildcard '?.h' | mkfn --lines words",
            "mkfn wildcard '?.h' | mkfn pipe firstword",
            "ls | mkfn -0 words",
        ],
        &[
            "echo 'x.h y.h' | mkfn notdir; echo 'no such' | mkfn -l notdir; echo 'x.h z.h' | mkfn -l notdir",
            "echo 'my dir/a b.c' | mkfn filter %.h; echo 'my dir' | mkfn match '*.h'",
            "echo 'my dir' | mkfn subst ' ' _; echo 'my dir' | mkfn pipe notdir",
            r"printf 'x.h y.h\nx.h\n' | mkfn -l words",
            r"printf 'a\n\0' | mkfn -0 words; printf a | mkfn -0 words; mkfn -0 words </dev/null",
        ],
    );
    check(
        "--in=git-status",
        &[
            r"printf ' M x.h\n' | mkfn notdir",
            r"printf '## main\n?? new\n' | mkfn pipe notdir",
            r"printf 'R100\ta.c\tb.c\n' | mkfn -l dir",
            r"printf 'R  a.c\0b.c\0' | mkfn -0 dir",
            r"printf 'M\0Makefile\0' | mkfn -0 dir",
            r"printf 'D  LICENSE\n' | mkfn pipe sort",
            r"printf 'R100\tx\ty\n' | mkfn pipe sort",
            r"printf 'AM x.h\n' | mkfn pipe sort",
            r"printf 'AD gone.c\n M other.c\n' | mkfn pipe sort",
        ],
        &[
            r"printf 'A  b\n' | mkfn words; printf 'A\tB\n' | mkfn lower; printf 'CC x.o\n' | mkfn words",
            r"touch 'AM x.c'; echo 'AM x.c' | mkfn -l words; rm 'AM x.c'",
            r"printf 'a\n M x.h\n' | mkfn words",
            r"printf 'AM radio.mp3\nAD 79.jpg\n' | mkfn pipe; printf 'DD list.txt\0' | mkfn -0 words",
            r"printf 'A\t1.5\n' | mkfn pipe; printf 'D\t7\n' | mkfn pipe; printf 'CAT\tcat.png\n' | mkfn pipe",
        ],
    );
}

#[test]
fn a_flag_is_parted_from_its_argument() {
    check(
        "--format=flags",
        &[
            "mkfn uniq -framework A -framework B",
            "mkfn uniq --last -L a -L b",
            "echo -lm -isystem d -g | mkfn sort",
            r"printf '%s\n' -Wl,-rpath -Wl,/a -Wl,-rpath -Wl,/b | mkfn pipe strip + uniq",
        ],
        &[
            "mkfn uniq -framework A -lm -framework A -lm; mkfn sort -framework A",
            "mkfn --format=flags uniq -framework A -framework B",
            "mkfn sort -x -o -a; mkfn uniq -La -Lb -La",
        ],
    );
}

#[test]
fn notdir_drops_a_directory() {
    check(
        "subpath -1 -1",
        &["mkfn --json notdir a/ b", "echo a/b | mkfn pipe dir + notdir + sort"],
        &["mkfn notdir a/ b", "mkfn -l basename .a; mkfn -l notdir a/b"],
    );
}

#[test]
fn a_pattern_is_the_name_of_a_file() {
    check(
        "--literal",
        &[
            "mkfn -0 ls-files 'my dir'",
            "mkfn -l match 'my dir/*.c' a",
            "mkfn pipe ls-files '!app/[id]/**'",
            "mkfn wildcard 'app/[id]'",
            "mkfn filter 'my dir' my",
            "mkfn -l filter-out 100%.h 1000.h",
            "{ seq 5000; echo 100%.h; } >list; mkfn filter-out --from list 1000.h",
            r#"mkfn filter-out "$(seq 100) 100%.h" 1000.h"#,
        ],
        &[
            "mkfn --literal -l ls-files 'my dir' 'app/[id]'; mkfn --literal filter 100%.h a",
            "echo 100%.h >list; mkfn --literal filter --from list a; echo %.h >list; mkfn filter --from list a",
            r"mkfn -l ls-files 'my\ dir app/\[id\]'; mkfn pipe ls-files 'my dir'",
            "mkfn -l filter 'my dir' a; mkfn match 'app/[a-z]*' a; mkfn ls-files 'x.h y.h'",
        ],
    );
}

#[test]
fn another_reading_of_the_pattern_would_match() {
    for (fix, mistakes) in [
        (
            "'Makefile' '%.c'",
            &["mkfn -l filter 'Makefile %.c' a.c", "echo a.c | mkfn pipe filter-out 'Makefile %.c'"][..],
        ),
        ("'*.c' '*.h'", &["echo a.c | mkfn pipe match '*.c *.h'", "mkfn pipe ls-files '*.c *.h'"]),
        ("'./src/%'", &["mkfn filter 'src/% %.h' ./src/a b.h", "echo ./src/a | mkfn patsubst src/% %"]),
        ("'src/%'", &["mkfn expand '$(filter ./src/%,src/a)'"]),
        ("'%.c'", &["{ seq 90000; echo a.c; } | mkfn filter .c", "mkfn patsubst .c .o a.c"]),
        ("'!vendor/*'", &["echo vendor/a.c | mkfn pipe match '*.c' '!vendor/%'"]),
        ("'{*.c,*.h}'", &["mkfn match '*.c,*.h' a.c"]),
        ("'vendor/%'", &["echo vendor/a.c | mkfn pipe filter-out vendor/"]),
        ("filter-out 'vendor/%'", &["echo vendor/a.c | mkfn pipe filter %.c '!vendor/%'"]),
        ("use match", &["echo v2-rc1 | mkfn pipe reverse + filter-out '*-rc*' + firstword"]),
        ("'*.h'", &["mkfn match .h a.h", "mkfn ls-files .h"]),
    ] {
        check(fix, mistakes, &[]);
    }
    check(
        "",
        &[],
        &[
            "mkfn filter src/% ./src/a src/b; mkfn filter .c .c a.c; mkfn filter .env a/.env; mkfn ls-files .env",
            "{ echo ./a; seq 90000; echo a; } | mkfn filter a",
            r"printf './a\n1\n' | mkfn pipe filter a 1 --quiet",
            "mkfn --format=flags filter '\"-framework %\"' -g; mkfn -i filter A ./a a",
            "mkfn expand '$(foreach f,./a a,$(filter a,$f))'",
            "echo a.c | mkfn patsubst ./% %; mkfn patsubst ./%.c %.c a.c; mkfn filter-out ./% a; mkfn filter ./% a",
            "mkfn pipe ls-files '* copy*' '?* *.z' '**/* (1)*' 'app/* copy*' + words; echo a | mkfn pipe filter '% x a'",
            "mkfn filter-out src/ src/a/ b/; mkfn match '*,v' a.v; mkfn filter '!a' a",
        ],
    );
}

#[test]
fn a_pattern_is_in_another_syntax() {
    for (fix, mistakes) in [
        ("%.c", &[r"mkfn filter '\.c$' a.c", "mkfn filter-out '^src' src/a", "mkfn patsubst '*.c' '*.o' a.c"][..]),
        ("use match", &["mkfn filter '%.{c,h}' a.c", "mkfn filter '*.c %.h' a.c a.h"]),
        ("foreach", &["mkfn patsubst %.c %/%.o a.c"]),
        ("write * instead", &["mkfn match %.c a.c", "mkfn ls-files '%.c *.h'", "mkfn wildcard app/%"]),
        ("not a regular expression", &[r"mkfn match '.*\.c$' a.c", "mkfn ls-files '^app'"]),
        ("ls-files", &["mkfn wildcard '*.{c,h}' x.h"]),
        ("{c,h}", &["mkfn match '*.@(c|h)' a.c", "mkfn pipe ls-files '*.+(c|h)' x.h"]),
        ("!{a,b}", &["mkfn match '!(a|b)' a c"]),
        ("[1-3]", &["mkfn match 'a{1..3}' a1"]),
        ("**/*.js", &["mkfn match 'src/**.js' src/a.js"]),
        ("!name", &["mkfn ls-files 'x.h :!app'"]),
        ("-C DIR", &["mkfn ls-files '../*.c'", "mkfn ls-files \"$PWD/app\""]),
    ] {
        check(fix, mistakes, &[]);
    }
    check(
        "",
        &[],
        &[
            "mkfn ls-files 'app/(shop)'; mkfn match '!(shop)' '(shop)/a'; mkfn match '*(1).txt' a",
            "mkfn filter 'a$' 'a$'; mkfn match 'a$ ^b' 'a$'; mkfn match '100%.h a%20b' c; mkfn wildcard '100%.h'",
            "mkfn match '**/*.c a/** {**,b}/c .* a.*' x; mkfn ls-files '/app /lib !/usr/lib'",
            "mkfn patsubst % '%?a=%20' b; mkfn patsubst % '%/*.c' b",
        ],
    );
}

#[test]
fn a_step_is_taken_as_data() {
    check(
        "start with mkfn pipe",
        &["mkfn sort + uniq", "mkfn ls-files x.h + run cat", "mkfn filter %.sh + run shellcheck"],
        &["mkfn sort -- + uniq; mkfn words 1 + 2; mkfn subst + sort a+b"],
    );
    check(
        "a step needs a + before it",
        &["mkfn pipe ls-files x.h run cat", "mkfn pipe filter %.c sort", "mkfn pipe match '*.c' +run cat"],
        &[
            "mkfn pipe filter -- %.c sort; mkfn pipe filter all make run; mkfn pipe targets + filter t% run",
            "mkdir make; mkfn pipe ls-files '*.h' make",
        ],
    );
}

#[test]
fn plain_names_come_as_the_lines_of_one_operand() {
    check(
        "--from",
        &[r#"echo a | mkfn pipe filter-out --literal "$(seq 2)""#],
        &[r#"mkfn pipe filter-out "$(seq 2)"; mkfn -0 --literal filter "$(seq 2)" a"#],
    );
}

#[test]
fn a_program_would_take_a_name_for_an_option() {
    check(
        "put -- before the names",
        &["touch ./-f; echo -f | mkfn pipe run true", "echo -f | mkfn pipe each f true '$f'"],
        &["echo -f | mkfn pipe run true --; echo -f | mkfn pipe each f true './$f'; echo -g | mkfn pipe run true"],
    );
}

#[test]
fn a_long_list_takes_few_looks_at_the_file_system() {
    let Some(_) = linux_has("strace").then(|| crate::peers::program("strace")).flatten() else { return };
    let script = "seq -f 'no such %g' 50000 | strace -o calls -e trace=%file mkfn words; test $(wc -l <calls) -lt 300";
    tree().prints(script, "150000\n");
}

#[test]
fn an_operand_is_split_at_the_space_in_a_files_name() {
    check(
        "put --lines before",
        &["mkfn abspath x.h my*/a*", "mkfn dir -- x.h 'my dir'", "mkfn filter %.c my*/a*", "mkfn affected my*/a*"],
        &[
            "mkfn --lines dir my*/*; mkfn dir 'x.h y.h' 'no such'; mkfn addprefix 'my dir' a",
            "mkfn subst ' ' _ 'my dir'; mkfn findstring y 'my dir'; mkfn filter %.h my*/*",
        ],
    );
}

#[test]
fn a_suffix_glob_selects_through_a_directory() {
    check(
        "only through a directory",
        &[
            "mkfn match '*.js' a.js/b",
            "{ seq 300000; echo x/a.js/b; } | mkfn pipe match '*.{ts,js}' '!y' + words",
            "mkfn -i match '*.js' A.js/b",
            "mkfn expand 'a.js/b $(match *_test.go,x/a_test.go/b)'",
            "mkdir -p a.z; touch a.z/b; mkfn pipe -0 ls-files '*.z'",
        ],
        &[
            "mkfn match '*.js' a.js/b.js a.js/ a.js; mkfn match '*.js/' a.js/b; mkfn match '*.js b' a.js/b",
            "mkfn match '!*.js' a.js/b c; mkfn match '*.js !a.js' a.js/b; mkfn match 'a.js' a.js/b; mkfn match '*s' a.js/b",
            "mkfn -i match '*.js' a.js/B.JS; mkfn match '*.js *.md' a.js/b.md; mkfn expand 'a.js/b $(match *.js,c.js)'",
        ],
    );
}

#[test]
fn the_names_start_at_the_top_of_the_repository() {
    check(
        "git diff --relative",
        &[
            "mkdir -p .git; touch .git/HEAD; cd app; echo x.h | mkfn pipe existing",
            r"cd app; printf 'gone\napp/[id]/p.ts\n' | mkfn pipe filter %.ts + root-of p.ts",
            "cd app; echo x.h | mkfn missing",
            "cd app; mkfn existing 'app/(shop)/q.ts'",
            "cd app; echo x.h | mkfn pipe xargs rm",
        ],
        &[
            "echo x.h gone | mkfn existing; cd app; echo gone | mkfn existing; mkfn existing Makefile x.h",
            r"cd app; printf '(shop)\nx.h\n' | mkfn pipe existing; echo ../x.h | mkfn existing",
            "cd app; mkfn pipe wildcard '../*.h' + notdir + existing",
            "rm -r .git; cd app; echo x.h | mkfn pipe existing",
        ],
    );
}

#[test]
fn the_space_after_subst_is_skipped() {
    check(
        "$() ",
        &[
            "mkfn expand '$(subst  ,_,a b)'",
            "echo a | mkfn expand '$(subst ,_,$(stdin))'",
            "mkfn foreach f '$(subst ,_,$f)' a b",
        ],
        &[
            "mkfn expand '$(subst $() ,_,a b) $(subst $(),x,a)' ; mkfn subst '' x a",
            "echo 'X := $(subst ,x,a)' >m; mkfn var -f m X",
        ],
    );
}

#[test]
fn past_the_budget_only_what_is_sure_is_said() {
    check("use match", &["seq -f a%g.c 400000 | mkfn filter-out '*a*.c' >/dev/null"], &[]);
    check("'%.c'", &["seq -f a%g.c 400000 | mkfn filter .c"], &[]);
    check("", &[], &["{ echo a.c; seq 400000; echo .c; } | mkfn filter-out .c >/dev/null"]);
}

#[test]
fn a_strict_run_writes_and_starts_nothing_after_a_warning() {
    let sandbox = tree();
    for script in [
        "mkfn --strict dir my*/*",
        "mkfn --strict filter-out '*.c' a.c",
        "mkfn --strict expand 'a $(notdri b)'",
        "yes 'my dir' | mkfn --strict notdir",
        "echo a.c | mkfn pipe filter-out '*.c' + run --strict touch ran",
        "echo a.js/b | mkfn pipe --strict match '*.js' + foreach f '$(shell touch ran)'",
        "printf 'include gen\ngen: ; touch gen\nV = 1\n' >m; mkfn pipe --strict var -f m V + run touch ran",
        "printf -- '-include gen\ngen: ; touch gen\nV = 1\n' >m; mkfn var --strict -f m V",
    ] {
        sandbox.run(script).code(2).stdout("").stderr(predicates::str::contains("--strict"));
        assert!(!sandbox.directory.join("ran").exists(), "{script}");
    }
    sandbox.fails(r"printf 'x.h\ry.h\r' | mkfn pipe --strict", "its lines end in CR alone");
    sandbox.prints("mkfn --strict --quiet dir 'my dir'", "./ ./\n");
    sandbox.warns("mkfn --strict expand '$(warning mine)a'", "a\n", "mine");
}

#[test]
fn strict_is_data_after_a_released_function() {
    let sandbox = tree();
    sandbox.prints(
        "mkfn sort --strict a; mkfn uniq --strict a; mkfn duplicates --strict --strict a",
        "--strict a\n--strict a\n--strict\n",
    );
    sandbox.prints("mkfn replace --strict --json a b ca; mkfn missing --strict z", "[\"cb\"]\nz\n");
}

#[test]
fn another_reading_of_a_glob_is_tried_on_no_ignored_file() {
    let sandbox = Sandbox::new(&[".git/HEAD", "build/a.o", "src/a.c"]);
    sandbox.write(".gitignore", "build\n");
    sandbox.prints("mkfn pipe ls-files .o", "");
    sandbox.warns("mkfn pipe ls-files .c", "", "'*.c'");
}
