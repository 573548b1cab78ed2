//! What mkfn and the programs that it starts inherit and share.

use std::io::{Read, Write};
use std::os::unix::net::UnixStream;

use crate::peers;
use crate::sandbox::{MKFN, Sandbox, prints};

#[test]
fn a_program_leaves_the_word_list_alone() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("list", "first\n".to_owned() + &"word\n".repeat(99_999));
    sandbox.write("eat", "cat\n");
    for (dialect, child) in [
        ("", "$(shell cat)"),
        ("", "$(shell cat; :)"),
        ("", "$(shell ./eat)"),
        ("", "$(eval x != cat)"),
        ("--makepp", "$(&cat)"),
    ] {
        let foreach = format!("mkfn {dialect} foreach w '$w $(if $(filter first,$w),{child})'");
        sandbox.prints(&format!("chmod +x eat; {foreach} <list | mkfn words"), "100000\n");
    }
    sandbox.prints("mkfn expand '[$(shell cat)] $(words $(stdin))' <list", "[] 100000\n");
    Sandbox::with_makefile("X := $(shell cat)\nt:\n").prints("echo t | mkfn only-targets", "t\n");
}

#[test]
fn any_other_standard_input_is_the_programs() {
    prints("echo a | mkfn expand '$(shell cat)'; echo b | mkfn shell cat", "a\nb\n");
    prints("echo c | mkfn foreach w '$w$(shell cat)' 1", "1c\n");
}

#[test]
fn the_recipe_for_xargs_runs_every_line_and_stops_at_a_failure() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("list", "word\n".repeat(60_000));
    let recipe = |command| format!("mkfn xargs --length 99999 '{command}' <list >commands && sh -e commands");
    sandbox.prints(&(recipe("cat; echo") + " | mkfn words"), "60000\n");
    sandbox.run(&recipe("echo ran; false")).code(1).stdout("ran\n");
}

#[test]
fn appends_side_by_side_stay_whole() {
    let appends = "mkfn expand '$(foreach i,$(shell seq 3000),$(file >>log,line))' >/dev/null";
    prints(&format!("for i in 1 2 3 4; do {appends} & done; wait; grep -cx line log"), "12000\n");
}

#[test]
fn an_ignored_or_blocked_sigchld_is_not_kept() {
    let Some(_) = peers::program("perl") else { return };
    let state = "sigprocmask SIG_BLOCK, undef, $s = POSIX::SigSet->new; $s->ismember(SIGCHLD) . $SIG{CHLD}";
    for inherited in ["$SIG{CHLD} = q(IGNORE)", "sigprocmask SIG_BLOCK, POSIX::SigSet->new(SIGCHLD)"] {
        let mkfn = format!("perl -MPOSIX -e '{inherited}; exec @ARGV' mkfn");
        prints(&format!("{mkfn} expand '$(shell echo a; exit 3) $(.SHELLSTATUS)'"), "a 3\n");
        prints(&format!("{mkfn} --makepp expand '$(&echo a)'; MAKE=true {mkfn} prebuild b"), "a\nb\n");
        prints(&format!("{mkfn} perl 'use POSIX; {state}'"), "0\n");
    }
}

#[test]
fn a_missing_program_is_named_with_its_makefile_and_line() {
    let sandbox = Sandbox::with_makefile("\nA := $(shell absent)$(.SHELLSTATUS)\n");
    sandbox.warns("echo 'echo ran' >absent; chmod +x absent; mkfn var A", "127\n", "Makefile:2: cannot run 'absent'");
    Sandbox::with_makefile("\nA != ./absent\n").warns("mkfn var A", "\n", "Makefile:2: cannot run './absent'");
    Sandbox::with_makefile("\nA = $(shell absent)\n").warns("mkfn var A", "\n", "Makefile:2: cannot run 'absent'");
}

#[test]
fn a_non_blocking_standard_error_loses_nothing() {
    let Some(_) = peers::program("perl") else { return };
    const SIZE: usize = 1 << 20;
    let sandbox = Sandbox::new(&[]);
    sandbox.write("text", "@".repeat(SIZE));
    for expression in [
        "$(warning $(file <text))",
        "$(print $(file <text))",
        "$(error $(file <text))",
        "$(perl print q(@) x 2**20; 1)",
        "$(eval MAKE = cat)$(prebuild text)",
        "$(shell cat text >&2)",
        "$(eval V != cat text >&2)",
        "$(&sh -c 'cat text >&2')",
    ] {
        let (mut reader, mut writer) = UnixStream::pair().unwrap();
        writer.set_nonblocking(true).unwrap();
        while writer.write(&[b' '; 4096]).is_ok() {}
        let mut command = sandbox.command(MKFN);
        command.args(expression.starts_with("$(&").then_some("--makepp"));
        command.args(["expand", expression]).stdout(std::process::Stdio::null());
        let mut child = command.stderr(std::os::fd::OwnedFd::from(writer)).spawn().unwrap();
        drop(command);
        let mut text = Vec::new();
        reader.read_to_end(&mut text).unwrap();
        child.wait().unwrap();
        assert_eq!(text.iter().filter(|&&byte| byte == b'@').count(), SIZE, "{expression}");
    }
}

#[test]
#[ignore = "needs a static binary in MKFN_TEST_BINARY"]
fn a_static_build_asks_getent_for_users_that_are_not_listed() {
    let sandbox = Sandbox::new(&["home/file"]);
    sandbox.write("bin/getent", "#!/bin/sh\necho \"$*\" >>asked\necho \"remote:x:7:7::$PWD/home:/bin/sh\"\n");
    let wildcard = "wildcard '~remote/*' '~remote/file' '~7/*' '~-x' | mkfn notdir";
    sandbox.prints(&format!("chmod +x bin/getent; PATH=bin:$PATH mkfn {wildcard}; test ! -e asked"), "\n");
    sandbox.prints(&format!("PATH=$PWD/bin:$PATH mkfn {wildcard}; cat asked"), "file file\npasswd remote\npasswd 7\n");
}
