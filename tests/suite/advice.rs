//! What a message says to type gives the intended result, and no further warning.

use predicates::str::contains;

use crate::sandbox::Sandbox;

fn tree() -> Sandbox {
    let sandbox = Sandbox::new(&[
        "my dir/a b.c",
        "app/[id]/p.ts",
        "chart.js/LICENSE",
        "chart.js/x.js",
        "src/m.js",
        "src/d.js/y",
        "50%.md",
        "50x.md",
        "x.h",
        "y.h",
        ".git/HEAD",
    ]);
    sandbox.write("Makefile", "V = 1\nA.B = 2\n");
    sandbox
}

/// Each row is a mistake, the advice in its message, the call that follows that advice, and its result.
#[track_caller]
fn follow(rows: &[(&str, &str, &str, &str)]) {
    for &(mistake, advice, mended, result) in rows {
        let sandbox = tree();
        sandbox.run(mistake).stderr(contains(advice));
        sandbox.prints(&mended.replace("mkfn ", "mkfn --strict "), result);
    }
}

#[test]
fn the_pipe_that_a_warning_spells_out_can_be_pasted() {
    let sandbox = tree();
    for (input, call, result) in [
        (r"a.c\nb.h\nc.o\n", "filter %.c %.h", "a.c\nb.h\n"),
        (r"a.c\nb.h\nc.o\n", "--json filter %.c %.h", "[\"a.c\",\"b.h\"]\n"),
        (r"-Wall\n-O2\n-g\n", "filter-out -W% -O%", "-g\n"),
        (r"a b.c\nvendor/b.c\n", "match '*.c' '!vendor'", "a b.c\n"),
        (r"A.C\nb.h\n", "filter -i %.c", "A.C\n"),
        (r"a/b c\0", "notdir -z", "b c\0"),
        (r"a\0", "addprefix 'o p/' -z", "o p/a\0"),
        (r"a\0b\0a\0", "uniq --last --zero-terminated", "b\0a\0"),
        (r"a\nA\n", "uniq -i", "a\n"),
        (r"a\nA\n", "replace -i a b", "b\nb\n"),
        (r"a\nb\n", "words -l", "2\n"),
        (r"a\nb\n", "xargs echo -n", "a b"),
    ] {
        let run = sandbox.run(&format!("printf -- '{input}' | mkfn {call}")).success();
        let message = String::from_utf8_lossy(&run.get_output().stderr);
        let (_, advice) = message.split_once("try: mkfn ").unwrap_or_else(|| panic!("{call}: {message}"));
        sandbox.prints(&format!("printf -- '{input}' | mkfn --strict {advice}"), result);
    }
}

#[test]
fn the_options_and_names_of_other_tools() {
    follow(&[
        (
            "seq 2 | mkfn sort -r",
            "pipe sort (for -r: add the step reverse)",
            "seq 2 | mkfn pipe sort + reverse",
            "2\n1\n",
        ),
        (
            "seq 9 10 | mkfn sort -rn",
            "(for -r: add the step reverse; for -n: use version-sort)",
            "seq 9 10 | mkfn pipe version-sort + reverse",
            "10\n9\n",
        ),
        ("seq 3 | mkfn firstword -2", "use wordlist 1 N", "seq 3 | mkfn pipe wordlist 1 2", "1\n2\n"),
        ("mkfn pipe lastword -n 2", "use wordlist -N -1", "seq 3 | mkfn pipe wordlist -2 -1", "2\n3\n"),
        ("mkfn pipe uniq -d", "use duplicates", r"printf 'a\nb\na\n' | mkfn pipe duplicates", "a\n"),
        ("mkfn pipe filter -v a", "use filter-out", r"printf 'a\nb\n' | mkfn pipe filter-out a", "b\n"),
        ("mkfn pipe match -v a", "put ! before the glob", r"printf 'a\nb\n' | mkfn pipe match '!a'", "b\n"),
        ("mkfn pipe basename -a", "use notdir", "echo a/b.c | mkfn pipe notdir", "b.c\n"),
        ("mkfn pipe realpath -m", "use resolve", "echo /no/../such | mkfn pipe resolve", "/such\n"),
        (
            "mkfn pipe abspath --relative-to=src",
            "relative-to --dir DIR",
            "echo x.h | mkfn pipe relative-to --dir src",
            "../x.h\n",
        ),
        ("seq 2 | mkfn xargs -I{} echo {}", "each f PROGRAM '$f'", "seq 2 | mkfn pipe each f echo '$f'", "1\n2\n"),
        ("mkfn pipe xargs -r rm", "use run", "seq 2 | mkfn pipe run echo", "1 2\n"),
        (
            "mkfn pipe filter-out -Werror",
            "put -- before it",
            r"printf -- '-Werror\n-g\n' | mkfn pipe filter-out -- -Werror",
            "-g\n",
        ),
        ("ls | mkfn existing -t d", "mkfn pipe existing -t d", "ls | mkfn pipe existing -t d + words", "4\n"),
        ("mkfn existing --type=f src", "mkfn pipe existing --type=f", "echo src | mkfn pipe existing --type=f", ""),
        ("mkfn dirname a/b", "use dir-noslash", "mkfn dir-noslash a/b", "a\n"),
        ("mkfn sed s/a/b/", "replace REGEX TO", "mkfn replace a b cat", "cbt\n"),
        ("mkfn notdri a/b", "did you mean 'notdir'", "mkfn notdir a/b", "b\n"),
        ("mkfn '$(dir a/b)'", "expand '$(dir a/b)'", "mkfn expand '$(dir a/b)'", "a/\n"),
        (
            "mkfn pipe '$(words $(stdin))'",
            "expand '$(words $(stdin))'",
            "seq 2 | mkfn pipe expand '$(words $(stdin))'",
            "2\n",
        ),
        ("mkfn notdir a/b --json", "before the function's name", "mkfn --json notdir a/b", "[\"b\"]\n"),
        ("mkfn sort + reverse", "start with mkfn pipe", "seq 2 | mkfn pipe sort + reverse", "2\n1\n"),
        ("mkfn pipe filter %.c sort", "needs a + before it", "echo a.c | mkfn pipe filter %.c + sort", "a.c\n"),
        ("mkfn pipe filter %.c sort", "a pattern can follow --", "echo sort | mkfn pipe filter -- %.c sort", "sort\n"),
    ]);
}

#[test]
fn split_names() {
    follow(&[
        ("mkfn notdir my*/*", "put --lines before the function's name", "mkfn --lines notdir my*/*", "a b.c\n"),
        ("ls my*/* | mkfn notdir", "use --lines, or pipe", "ls my*/* | mkfn --lines notdir", "a b.c\n"),
        ("mkfn wildcard 'my*/*'", "--out=lines", "mkfn --out=lines wildcard 'my*/*'", "my dir/a b.c\n"),
        (
            "mkfn expand '$(notdir $(wildcard my*/*))'",
            "use --whole, with --out=lines",
            "mkfn --whole --out=lines expand '$(notdir $(wildcard my*/*))'",
            "a b.c\n",
        ),
        (
            "mkfn -l foreach f '$(notdir $f)' 'a b/c'",
            "put --whole before",
            "mkfn --whole -l foreach f '$(notdir $f)' 'a b/c'",
            "c\n",
        ),
        (
            r"printf 'a\tb/c\n' | mkfn pipe expand '$(notdir $(stdin))'",
            "a step of its own",
            r"printf 'a\tb/c\n' | mkfn pipe notdir",
            "c\n",
        ),
        ("mkfn --json notdir a/", "subpath -1 -1", "mkfn --json subpath -1 -1 a/", "[\"a\"]\n"),
        ("mkfn uniq -L a -L b", "--format=flags", "mkfn --format=flags uniq -L a -L b", "-La -Lb\n"),
        ("mkfn expand '$(subst  ,_,a b)'", "$(subst $() ,TO,TEXT)", "mkfn expand '$(subst $() ,_,a b)'", "a_b\n"),
        ("mkfn expand '$(V)'", "-f Makefile", "mkfn expand -f Makefile '$(V)'", "1\n"),
    ]);
}

#[test]
fn formats() {
    follow(&[
        (r#"echo '["a b"]' | mkfn words"#, "--in=json", r#"echo '["a b"]' | mkfn --in=json words"#, "1\n"),
        (
            r#"printf '%s\n' '"a\"b"' | mkfn strip"#,
            "--in=git",
            r#"printf '%s\n' '"a\"b"' | mkfn --in=git strip"#,
            "a\"b\n",
        ),
        (
            r#"printf '%s\n' '"\303\251\n"' | mkfn -l words"#,
            "use --in=git",
            r#"printf '%s\n' '"\303\251\n"' | mkfn -l --in=git words"#,
            "1\n",
        ),
        ("echo ' M x.h' | mkfn pipe", "--in=git-status", "echo ' M x.h' | mkfn pipe --in=git-status", "x.h\n"),
        ("echo x.h | mkfn pipe --in=git-status", "use --in=git", "echo x.h | mkfn pipe --in=git", "x.h\n"),
        ("seq 2 | mkfn -0 words", "use --lines in place of -0", "seq 2 | mkfn --lines words", "2\n"),
        (r"printf 'ab\0cd\0' | mkfn pipe words", "use -0", r"printf 'ab\0cd\0' | mkfn pipe -0 words", "2\0"),
        ("echo x.h y.h | mkfn pipe words", "use --in=words", "echo x.h y.h | mkfn pipe --in=words words", "2\n"),
        (
            "mkfn wildcard '?.h' | mkfn pipe words",
            "give the command before --lines",
            "mkfn --lines wildcard '?.h' | mkfn pipe words",
            "2\n",
        ),
        (
            r#"echo '"a,b",c' | mkfn --in=sep=, words"#,
            "--in=json",
            r#"echo '["a,b","c"]' | mkfn --in=json words"#,
            "2\n",
        ),
        (
            r#"printf '%s\n' '"a\nb"' | mkfn pipe"#,
            "--out=null",
            r#"printf '%s\n' '"a\nb"' | mkfn pipe --out=null"#,
            "a\nb\0",
        ),
        (
            r"printf '\377\n' | mkfn pipe --json",
            "--out=null",
            r"printf '\377\n' | mkfn pipe --out=null | wc -c | tr -d ' '",
            "2\n",
        ),
        (
            "seq 3 | mkfn -l batch 2",
            "use --in for the input",
            "seq 3 | mkfn --in=lines --out=shell batch 2",
            "1 2\n3\n",
        ),
        ("mkfn var --out=shell A.B", "use --out=json", "mkfn var --out=json A.B", "{\"A.B\":\"2\"}\n"),
    ]);
}

#[test]
fn patterns() {
    follow(&[
        ("mkfn -l ls-files 'my dir'", r"write 'my\ dir'", r"mkfn -l ls-files 'my\ dir'", "my dir/a b.c\n"),
        ("mkfn -l ls-files 'my dir'", "put --literal before", "mkfn -l --literal ls-files 'my dir'", "my dir/a b.c\n"),
        ("mkfn ls-files 'app/[id]/*.ts'", r"'app/\[id\]/*.ts'", r"mkfn ls-files 'app/\[id\]/*.ts'", "app/[id]/p.ts\n"),
        ("mkfn ls-files 'app !app/[id]'", r"'!app/\[id\]'", r"mkfn ls-files 'app x.h !app/\[id\]'", "x.h\n"),
        (
            "mkfn wildcard 'app/[id]'",
            "use ls-files with --literal",
            "mkfn --literal ls-files 'app/[id]'",
            "app/[id]/p.ts\n",
        ),
        ("mkfn filter 50%.md a", r"'50\%.md'", r"mkfn filter '50\%.md' 50%.md 50x.md", "50%.md\n"),
        (
            "mkfn expand '$(filter 50%.md,a)'",
            r"'50\%.md'",
            r"mkfn expand '$(filter 50\%.md,50%.md 50x.md)'",
            "50%.md\n",
        ),
        (
            "mkfn pipe sort + filter 50%.md",
            "give the step --literal",
            "ls | mkfn pipe sort + filter 50%.md --literal",
            "50%.md\n",
        ),
        (
            "echo 50%.md >f; mkfn filter-out --from f a",
            "put --literal before",
            "echo 50%.md >f; mkfn --literal filter-out --from f 50%.md 50x.md",
            "50x.md\n",
        ),
        ("mkfn filter 'my dir' a", "use --lines", "mkfn --lines filter 'my dir' 'my dir' my", "my dir\n"),
        (
            "ls | mkfn pipe expand '$(filter my dir,$(stdin))'",
            "'$(one-word my dir)'",
            "ls | mkfn pipe expand '$(filter $(one-word my dir),$(stdin))'",
            "my dir\n",
        ),
        ("mkfn pipe ls-files '*.c *.h'", "'*.c' '*.h'", "mkfn pipe ls-files '*.c' '*.h' + words", "3\n"),
        ("mkfn filter src/% ./src/a", "'./src/%'", "mkfn filter './src/%' ./src/a", "./src/a\n"),
        ("mkfn filter .c a.c", "'%.c'", "mkfn filter '%.c' a.c", "a.c\n"),
        ("mkfn match .c a.c", "'*.c'", "mkfn match '*.c' a.c", "a.c\n"),
        ("mkfn filter-out v/ v/a b", "'v/%'", "mkfn filter-out 'v/%' v/a b", "b\n"),
        ("mkfn filter '!v/%' v/a b", "filter-out 'v/%'", "mkfn filter-out 'v/%' v/a b", "b\n"),
        ("mkfn filter '*t*.c' at.c b.c", "use match", "mkfn match '*t*.c' at.c b.c", "at.c\n"),
        ("mkfn match 'v/%' v/a", "'v/*'", "mkfn match 'v/*' v/a", "v/a\n"),
        ("mkfn match '*.c,*.h' a.c", "'{*.c,*.h}'", "mkfn match '{*.c,*.h}' a.c b.h c", "a.c b.h\n"),
        ("mkfn match '*.@(c|h)' a.c", "*.{c,h}", "mkfn match '*.{c,h}' a.c b", "a.c\n"),
        ("mkfn match '!(a|b)' a c", "!{a,b}", "mkfn match '!{a,b}' a b c", "c\n"),
        ("mkfn match 'a{1..3}' a2", "[1-3]", "mkfn match 'a[1-3]' a2 a4", "a2\n"),
        ("mkfn match '**.js' a/b.js", "**/*.js", "mkfn match '**/*.js' a/b.js", "a/b.js\n"),
        ("mkfn match ':!a' a b", "write !name", "mkfn match '!a' a b", "b\n"),
        ("mkfn wildcard '{x,y}.h'", "use ls-files", "mkfn ls-files '{x,y}.h'", "x.h y.h\n"),
        (
            "cd src; mkfn ls-files '../*.h'",
            "put -C DIR before the name",
            "cd src; mkfn -C .. ls-files '*.h'",
            "x.h y.h\n",
        ),
        ("mkfn patsubst %.c %/%.o a.c", "use replace", r"mkfn replace '(.*)\.c$' '\1/\1.o' a.c", "a/a.o\n"),
        (r#"mkfn --literal filter "$(seq 2)" 1"#, "--from FILE", "seq 2 >f; mkfn --literal filter --from f 1 3", "1\n"),
        ("mkfn match 'a[' a", r"write \[", r"mkfn match 'a\[' 'a['", "a[\n"),
        ("mkfn match 'a{' a", r"write \{", r"mkfn match 'a\{' 'a{'", "a{\n"),
        ("mkfn match 'a}' a", r"write \}", r"mkfn match 'a\}' 'a}'", "a}\n"),
        ("mkfn match '!' a", r"write \!", r"mkfn match '\!' '!'", "!\n"),
        (r"mkfn match 'a\' a", r"write \\", r"mkfn match 'a\\' 'a\'", "a\\\n"),
        ("mkfn replace '(a)' '<$1>' ab", r"a group is \1", r"mkfn replace '(a)' '<\1>' ab", "<a>b\n"),
        ("mkfn replace a '$1' ab", r"write \$", r"mkfn replace a '\$1' ab", "$1b\n"),
        (r"mkfn replace '\(a\)' '\1\1' ab", "plain ()", r"mkfn replace '(a)' '\1\1' ab", "aab\n"),
        (r"mkfn replace / '\' a/b", r"write \\", r"mkfn replace / '\\' a/b", "a\\b\n"),
    ]);
}

#[test]
fn suffix_globs_and_directories() {
    follow(&[
        (
            "mkfn pipe ls-files '*.js'",
            "pipe ls-files + filter %.js;",
            "mkfn pipe ls-files + filter %.js",
            "chart.js/x.js\nsrc/m.js\n",
        ),
        ("mkfn pipe ls-files '*.js'", "write '*.js/'", "mkfn pipe ls-files '*.js/' + words", "3\n"),
        (
            "mkfn ls-files '**/*.{js,h}' '!src'",
            "pipe ls-files '!src' + filter %.js %.h;",
            "mkfn pipe ls-files '!src' + filter %.js %.h",
            "chart.js/x.js\nx.h\ny.h\n",
        ),
        (
            "mkfn match '*.js' chart.js/LICENSE",
            "pipe filter %.js;",
            "ls chart.js/* | mkfn pipe filter %.js",
            "chart.js/x.js\n",
        ),
        ("mkfn ls-files 'src/*.js'", "add '!src/*.js/'", "mkfn ls-files 'src/*.js' '!src/*.js/'", "src/m.js\n"),
    ]);
}

#[test]
fn names_from_the_top_of_a_repository() {
    let Some(_) = crate::peers::program("git") else { return };
    let sandbox = Sandbox::new(&["a/b/c.js", "top"]);
    sandbox.prints("git init -q . 2>/dev/null && git add .", "");
    let follow = |mistake: &str, advice: &str, mended: &str, result: &str| {
        sandbox.run(&format!("cd a/b; git diff --cached --name-only {mistake}")).stderr(contains(advice));
        sandbox.prints(&format!("cd a/b; git diff --cached --name-only {mended}"), result);
    };
    follow("| mkfn pipe existing", "git diff --relative", "--relative | mkfn pipe existing", "c.js\n");
    follow("| mkfn pipe existing", "mkfn -C ../..", "| mkfn -C ../.. pipe existing", "a/b/c.js\ntop\n");
}
