//! Endless input, slow input, and streams that fail.

use std::io::{Read, Write};

use crate::sandbox::{MKFN, Sandbox, fails, linux_has, prints, watched};

#[test]
fn reading_stops_once_the_answer_is_known() {
    for (call, answer) in [
        ("firstword", "y"),
        ("word '3 1'", "y y"),
        ("wordlist 2 3", "y y"),
        ("wordlist -2 5", ""),
        ("findstring 'y y'", "y y"),
        ("first-available", "y"),
        ("find-first-upwards", "y"),
    ] {
        Sandbox::new(&["y"]).prints(&format!("yes 2>/dev/null | mkfn {call}"), &format!("{answer}\n"));
    }
}

#[test]
fn results_are_written_before_waiting_for_more() {
    let sandbox = Sandbox::new(&[]);
    for (arguments, first) in [
        (&["notdir"][..], "b"),
        (&["--lines", "dir"], "a/\n"),
        (&["--out=lines", "subst", "a", "c"], "c/b\n"),
        (&["subst", " ", ","], "a/b"),
        (&["foreach", "w", "<$w>"], "<a/b>"),
        (&["--out=json", "word", "1 2"], "[\"a/b\""),
    ] {
        watched(sandbox.command(MKFN).args(arguments), |mut child| {
            child.stdin.as_mut().unwrap().write_all(b"a/b\n").unwrap();
            let mut output = Vec::new();
            child.stdout.as_mut().unwrap().take(first.len() as u64).read_to_end(&mut output).unwrap();
            assert_eq!(output, first.as_bytes(), "{arguments:?}");
            assert!(child.wait().unwrap().success());
        });
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    prints(
        "yes a/b 2>/dev/null | { mkfn notdir; echo \"status $?\" >status; } | head -c 3; cat status",
        "b bstatus 0\n",
    );
}

#[test]
fn other_failures_of_a_stream_are_errors() {
    fails("mkfn dir a >&-", "cannot write to standard output");
    fails("mkfn expand '$(shell echo a)' >&-", "cannot write to standard output");
    fails("mkfn dir <&-", "cannot read standard input");
    fails("ulimit -f 1; yes 2>/dev/null | mkfn strip >file", "File too large");
    prints("mkfn dir a <&- 2>&-; mkfn expand '$(warning a)b' 2>&-", "./\nb\n");
    Sandbox::new(&[]).run("mkfn word 0 a 2>&-").code(2);
}

#[test]
fn a_full_disk_is_an_error() {
    if !linux_has("/dev/full") {
        return;
    }
    for call in ["dir a", "--help", "list", "expand a", "completions bash"] {
        fails(&format!("mkfn {call} >/dev/full"), "No space left");
    }
}

/// The limit is on the data segment, which counts all that is allocated.
#[test]
fn a_long_stream_needs_little_memory() {
    if !linux_has("ulimit -d") {
        return;
    }
    for call in [
        "notdir",
        "subst ' ' ,",
        "--out=json patsubst %.c %.o",
        "lastword",
        "wordlist 2 -3",
        "join a",
        "foreach w '$w'",
        "xargs rm",
        "phony",
        "relative-to",
    ] {
        let script = format!("seq -f 'a/long/way/down/to/%.0f.c' 500000 | (ulimit -d 8192; mkfn {call} >/dev/null)");
        prints(&script, "");
    }
}

#[test]
fn the_limit_for_a_word_holds_for_flags_and_between_steps() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("half", "a".repeat(32 << 20));
    // The option, its space and its argument count together.
    sandbox.fails("{ printf %s '-isystem '; cat half half; } 2>/dev/null | mkfn --in=flags words", "limit of 64 MiB");
    sandbox.fails("mkfn pipe foreach w '$w-$w' + words <half", "step 1 (foreach): a word is longer than the limit");
}

/// `filter` and `match` pass over most lines of a long list without splitting them.
#[test]
fn a_search_of_a_long_list_finds_lines_with_crs_and_quotes() {
    let sandbox = Sandbox::new(&[]);
    for first_quoted in [0, 9000, usize::MAX] {
        let (mut list, mut headers) = (String::new(), String::new());
        for number in 0..20_000 {
            let suffix = if number % 7 == 0 { "h" } else { "c" };
            let (name, line) = match number >= first_quoted && number % 1001 == 0 {
                true => (format!("lib/é{number}.{suffix}"), format!(r#""lib/\303\251{number}.{suffix}""#)),
                false => (format!("lib/part/{number}.{suffix}"), format!("lib/part/{number}.{suffix}")),
            };
            list += &(line + ["\n", "\r\n", "\n\r\n"][number % 3]);
            headers.extend((suffix == "h").then(|| name + "\n"));
        }
        sandbox.write("list", list);
        for call in ["pipe filter %.h", "--lines filter %.h", "--format=git filter %.h", "pipe match 'lib/**/*.h'"] {
            sandbox.prints(&format!("mkfn {call} <list"), &headers);
        }
    }
}

#[test]
fn a_terminal_is_an_empty_list() {
    if linux_has("script -c") && crate::peers::program("script").is_some() {
        prints("sleep 1 | script -qec 'mkfn words 2>errors' /dev/null; cat errors", "0\r\n");
    }
}
