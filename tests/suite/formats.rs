//! Input and output formats, and lists as people save them.

use crate::sandbox::{Sandbox, fails, prints};

/// The text with Windows line ends, byte-order marks and UTF-16.
pub fn as_people_save_it(text: &str) -> Vec<Vec<u8>> {
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    vec![
        text.trim_end().into(),
        text.replace('\n', "\r\n").into(),
        format!("\n\n{text}\n\n").into(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        windows.into(),
    ]
}

#[test]
fn saved_lists_give_the_clean_result() {
    let sandbox = Sandbox::new(&[]);
    for variant in as_people_save_it("é/a b.c\n😀.h\n") {
        sandbox.write("list", variant);
        sandbox.prints(
            "mkfn strip <list; mkfn --in=lines --out=json strip <list",
            "é/a b.c 😀.h\n[\"é/a b.c\",\"😀.h\"]\n",
        );
        sandbox.prints("mkfn --lines filter --from list x 'é/a b.c' 😀.h", "é/a b.c\n😀.h\n");
        sandbox.prints("mkfn expand '$(words $(stdin)) $(firstword $(stdin))' <list", "3 é/a\n");
    }
}

#[test]
fn what_is_not_a_list_is_refused() {
    fails(r"printf 'ab\0cd\0' | mkfn strip", "use -0");
    fails(r"printf 'a\0b\0c\0\n\0' | mkfn strip --lines", "UTF-16 without a byte-order mark");
    fails(r"printf '\377\376a\0b' | mkfn strip", "cut short");
    fails(r"printf 'a\rb\r' | mkfn strip --lines", "CR alone");
    fails(r"printf 'a\rb\r' >list; mkfn filter --lines --from list a", "CR alone");
    prints(r"printf 'a\rb' | mkfn words --lines; printf 'a\nb\rc\r' | mkfn words --lines", "1\n2\n");
    fails("mkfn strip <.", "cannot read standard input: Is a directory");
}

#[test]
fn any_byte_passes_through() {
    let sandbox = Sandbox::new(&[]);
    sandbox.run(r"printf 'd/\351\240 \205\n' | mkfn notdir").success().stdout(&b"\xe9\xa0 \x85\n"[..]);
    sandbox.run(r"printf '\377\376/a\r\n\0\0b' | mkfn dir -0").success().stdout(&b"\xff\xfe/\0./\0"[..]);
}

#[test]
fn a_word_that_the_output_cannot_carry_is_an_error() {
    fails(r"printf 'a\nb\0' | mkfn --in=null --out=lines strip", "holds a newline");
    fails("mkfn --lines addprefix 'a\n' b", "holds a newline");
    fails("touch 'a\nb'; mkfn --lines wildcard '*'", "holds a newline");
    fails(r"printf '\351' | mkfn --out=json strip", "not valid UTF-8");
}

#[test]
fn quoted_outputs_keep_words_whole() {
    prints(r#"printf 'a"\\\n\001\0b\0' | mkfn --in=null --out=json strip"#, "[\"a\\\"\\\\\\n\\u0001\",\"b\"]\n");
    prints(
        r#"eval "set -- $(mkfn --in=lines --out=shell strip "it's" '$(x) *' '~')"; printf '<%s>' "$@""#,
        "<it's><$(x) *><~>",
    );
    prints("for out in words lines null shell json; do mkfn --out=$out strip ''; done", "\n\n[]\n");
}

#[test]
fn with_lines_a_list_operand_is_split_at_newlines() {
    prints("mkfn --lines filter 'a %\nc' 'a b' a c", "a b\nc\n");
    prints("mkfn -0 join 'a b\nc' 1 '2 3'", "a b1\0c2 3\0");
    prints(r"printf 'a\nb\0' >first; mkfn -0 join --from first 1", "a\nb1\0");
}

#[test]
fn text_is_split_again_unless_it_is_one_word() {
    prints("mkfn --out=json subst : ' ' a:b c", "[\"a\",\"b\",\"c\"]\n");
    prints("mkfn --out=lines expand ' a  b '", "a\nb\n");
    prints("mkfn --lines subst a x 'a b' c", "x b\nc\n");
    prints("mkfn --lines findstring ' ' 'a b' c", " \n");
    prints(r"printf 'a\n\nb\n' | mkfn findstring 'a b'", "a b\n");
}

#[test]
fn every_format_takes_lists_as_people_save_them() {
    let sandbox = Sandbox::new(&[]);
    for (format, text) in [
        ("json", "[\n\"é a\",\n\"b\"\n]\n"),
        ("shell", "'é a' \\\nb\n"),
        ("git", "\"\\303\\251 a\"\nb\n"),
        ("lines", "\"\\303\\251 a\"\nb\n"),
        ("sep=,", "é a,\nb\n"),
    ] {
        for variant in as_people_save_it(text) {
            sandbox.write("list", variant);
            sandbox.prints(&format!("mkfn --in={format} --out=lines strip <list"), "é a\nb\n");
        }
    }
}

#[test]
fn a_blank_after_a_line_of_git_is_dropped_outside_quotes_and_else_pointed_out() {
    let sandbox = Sandbox::new(&[]);
    sandbox.prints(r#"printf '"a " \t\r\nb\n' | mkfn --in=git --out=json strip"#, "[\"a \",\"b\"]\n");
    sandbox.warns(r"printf 'a \r\nb\n' | mkfn --in=git --out=json strip", "[\"a \",\"b\"]\n", "'a ' ends in a blank");
}

#[test]
fn quotes_around_separated_items_are_pointed_out() {
    let sandbox = Sandbox::new(&[]);
    sandbox.warns(r#"echo 'a, "b,c"' | mkfn --in=sep=, --out=lines strip"#, "a\n\"b\nc\"\n", "sep= knows no quotes");
    sandbox.prints(r#"echo '-DA="b",c' | mkfn --in=sep=, --out=lines strip"#, "-DA=\"b\"\nc\n");
}

#[test]
fn gits_quoted_lines_are_decoded_wherever_a_list_stands() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("list", "a.c\n\"caf\\303\\251.c\"\n");
    for call in
        ["filter %.c <list", "filter %.c $(cat list)", "filter \"$(cat list)\" <list", "filter --from list <list"]
    {
        sandbox.prints(&format!("mkfn --out=lines {call}; mkfn --lines {call}"), &"a.c\ncafé.c\n".repeat(2));
    }
}

#[test]
fn a_line_of_patterns_that_each_have_a_percent_is_several() {
    for format in ["lines", "null", "git", "sep=,"] {
        prints(
            &format!("mkfn --in={format} --out=lines filter '%.c  %.h\nmy docs/%' 'a b.c' d.h docs/x 'my docs/y'"),
            "a b.c\nd.h\nmy docs/y\n",
        );
    }
    prints(r#"mkfn --format=json filter-out '%.c %.h' '["a.c","b c"]'"#, "[\"b c\"]\n");
}

#[test]
fn the_options_for_one_side_win_and_else_the_last() {
    prints("mkfn --out=json --format=shell --in sep=: strip 'a b:c'", "[\"a b\",\"c\"]\n");
    prints("mkfn --format=json --lines strip a; mkfn --lines --format=shell strip 'a b'", "a\na b\n");
    prints("mkfn --format=git strip a b; mkfn --out sep=, strip ''", "a\nb\n\n");
    fails("mkfn --out=git strip a", "'git' is no format for --out");
    fails("mkfn --in=sep= strip a", "needs the separator");
}

#[test]
fn a_fault_comes_with_its_place_after_the_words_before_it() {
    let run = Sandbox::new(&[]).run(r#"printf '["a",\n 1]' | mkfn --in=json --out=lines strip"#);
    run.code(2).stdout("a\n").stderr(predicates::str::contains("standard input: line 2, column 2: this is a number"));
    fails(r#"mkfn --in=shell strip a 'b "c'"#, r#"in the operand 'b "c': line 1, column 3: this quote is not closed"#);
    fails(r#"echo '"\q"' >list; mkfn --in=git filter --from list a"#, "cannot read 'list': line 1, column 2");
    Sandbox::new(&[]).run("echo a b,c d | mkfn --out sep=, strip").code(2).stdout("a");
    Sandbox::new(&[]).run("mkfn --out sep=:: strip a b: c").code(2).stdout("");
    fails(r"printf 'a\r.c' | mkfn --lines basename", "ends in a CR");
}

/// The limit is on the data segment, which counts all that is allocated.
#[cfg(target_os = "linux")]
#[test]
fn every_format_streams_in_little_memory_and_has_the_word_limit() {
    for (format, start, line) in
        [("json", "[", "\"a/%.0f\","), ("shell", "", "'a/%.0f'"), ("git", "", "\"a/%.0f\""), ("sep=,", "", "a/%.0f,")]
    {
        let sandbox = Sandbox::new(&[]);
        sandbox.write("line", line.replace("a/", &"a/".repeat(40)));
        let end = if format == "json" { "\"\"]" } else { "" };
        let list = format!("{{ printf '{start}'; seq -f \"$(cat line)\" 150000; printf '{end}'; }}");
        sandbox.prints(
            &format!("{list} | (ulimit -d 8192; mkfn --format={format} strip) | mkfn --in={format} words"),
            "150000\n",
        );
        let endless = "{ printf '\"'; tr '\\0' a </dev/zero; } 2>/dev/null";
        sandbox.fails(&format!("{endless} | mkfn --in={format} words"), "limit of 64 MiB");
    }
}

#[test]
fn pipe_leaves_a_name_its_own_quotes() {
    let (sandbox, lines) = (Sandbox::new(&[r#""a""#]), r#"printf '%s\n' '"Hi" x' '"a"' '"b c"' '"open' '"\303\251"'"#);
    sandbox.prints(&format!("{lines} | mkfn pipe"), "\"Hi\" x\n\"a\"\nb c\n\"open\né\n");
    sandbox.prints(&format!("{lines} >list; echo '\"a\"' | mkfn pipe filter --from list"), "\"a\"\n");
    sandbox.prints(r#"echo '"a"' | mkfn pipe --in=git"#, "a\n");
    sandbox.fails(&format!("{lines} | mkfn pipe --in=git"), "line 1, column 5: text follows the closing quote");
}
