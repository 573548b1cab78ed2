//! How often the file system is asked.

use std::fs;

use bstr::BString;

use super::through;
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

/// The name in each system call that has one with `part` in it, sorted, and relative to the sandbox.
fn names_asked_for(sandbox: &Sandbox, arguments: &[&str], input: &[BString], part: &str) -> Option<Vec<String>> {
    let mut command = sandbox.command(peers::program("strace")?);
    command.args(["-f", "-o", "../trace", "-e", "trace=%file"]).arg(MKFN).args(["-0", "--quiet"]).args(arguments);
    through(sandbox, &mut command, input, 0);
    let top = format!("{}/", sandbox.directory.display());
    let trace = fs::read_to_string(sandbox.directory.join("../trace")).unwrap();
    let names = trace.lines().filter(|line| !line.contains("execve(")).filter_map(|line| line.split('"').nth(1));
    let mut names: Vec<_> = names.map(|name| name.replace(&top, "")).filter(|name| name.contains(part)).collect();
    names.sort();
    Some(names)
}

#[test]
fn each_directory_is_looked_at_once() {
    let sandbox = Sandbox::new(&["one_/mark", "one_/two_/three_/", "one_/four_/"]);
    let directories = ["one_/two_/three_", "one_/four_", "one_/two_", "one_/gone_"];
    let names: Vec<BString> = (0..200).map(|index| format!("{}/f{index}", directories[index % 4]).into()).collect();
    let Some(mut asked) = names_asked_for(&sandbox, &["root-of", "mark"], &names, "mark") else { return };
    assert_eq!(asked, ["one_/four_/mark", "one_/gone_/mark", "one_/mark", "one_/two_/mark", "one_/two_/three_/mark"]);
    asked = names_asked_for(&sandbox, &["resolve"], &names, "one_").unwrap();
    asked.retain(|name| name.ends_with('_'));
    assert_eq!(asked, ["one_", "one_/four_", "one_/gone_", "one_/two_", "one_/two_/three_"]);
    asked = names_asked_for(&sandbox, &["realpath"], &names, "one_").unwrap();
    asked.retain(|name| name.ends_with('_') && name != "one_/gone_");
    assert_eq!(asked, ["one_", "one_/four_", "one_/two_", "one_/two_/three_"]);
}

#[test]
fn a_call_that_a_signal_interrupts_is_made_again() {
    let Some(_) = peers::program("strace") else { return };
    let sandbox = Sandbox::new(&["d/a.c", "d/b.c", "d/link -> a.c"]);
    for (calls, path, command, output) in [
        ("getdents64", "d", "ls-files '*.c'", "d/a.c d/b.c"),
        ("getdents64", "d", "wildcard 'd/*.c'", "d/a.c d/b.c"),
        ("%file", "d/", "wildcard 'd/*.c'", "d/a.c d/b.c"),
        ("%file", "d/a.c", "existing d/a.c", "d/a.c"),
        ("%file", "d/a.c", "root-of a.c d/x", "d"),
        ("%file", "$PWD/d/link", "resolve d/link | mkfn notdir", "a.c"),
        ("%file", "$PWD/d/link", "realpath d/link | mkfn notdir", "a.c"),
    ] {
        for when in ["1..2", "2"] {
            let strace = format!("strace -o ../trace -P {path} -e inject={calls}:error=EINTR:when={when}");
            sandbox.run(&format!("{strace} mkfn {command}")).success().stdout(format!("{output}\n"));
            assert!(
                when == "2" || fs::read_to_string(sandbox.directory.join("../trace")).unwrap().contains("INJECTED")
            );
        }
    }
}

#[test]
fn ls_files_reads_no_needless_directory_and_match_reads_none() {
    let sandbox = Sandbox::new(&["d+src/d+sub/a.c", "d+vendor/d+keep/b.c", "d+vendor/d+other/c.c", "d+built/d.c"]);
    sandbox.write(".gitignore", "d+built\n");
    for (globs, read) in [
        ("d+src/*.c", &["d+src/"][..]),
        ("*.c !d+vendor", &["d+src/", "d+src/d+sub/"]),
        ("!d+vendor/* !**/d+sub/**", &["d+src/"]),
        ("!* d+vendor/d+keep", &["d+vendor/", "d+vendor/d+keep/"]),
    ] {
        let Some(asked) = names_asked_for(&sandbox, &["ls-files", globs], &[], "d+") else { return };
        assert_eq!(asked, read, "{globs}");
    }
    // The warning about it needs no look inside.
    sandbox.warns("strace -f -o ../trace -e trace=%file mkfn ls-files 'd+built/*.c'", "\n", "--no-ignore");
    let trace = fs::read_to_string(sandbox.directory.join("../trace")).unwrap();
    assert!(!trace.lines().any(|line| line.contains("open") && line.contains("d+built")), "{trace}");
    assert_eq!(names_asked_for(&sandbox, &["match", "d+src/"], &["d+src".into()], "d+"), Some(Vec::new()));
}
