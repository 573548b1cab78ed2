//! The short help, and what only a person at a terminal gets.

use predicates::prelude::*;
use predicates::str::contains;

use crate::sandbox::{Sandbox, linux_has};

#[test]
fn the_short_help_fits_a_screen_and_its_examples_are_right() {
    let sandbox = Sandbox::sample();
    let help = String::from_utf8(sandbox.run("mkfn -h").success().get_output().stdout.clone()).unwrap();
    sandbox.run("mkfn").code(2).stdout("").stderr(help.clone());
    let lines: Vec<&str> = help.lines().collect();
    assert!(lines.len() <= 40 && lines.iter().all(|line| line.len() <= 80));
    let examples: Vec<_> = lines.windows(2).filter_map(|pair| Some((pair[0].strip_prefix("  $ ")?, pair[1]))).collect();
    assert_eq!(examples.len(), 2);
    examples.iter().for_each(|(command, output)| sandbox.prints(command, &format!("{}\n", output.trim_start())));
}

#[test]
fn the_readme_and_the_help_open_with_the_same_pitch() {
    let output = Sandbox::new(&[]).run("mkfn --help | head -n 1").get_output().stdout.clone();
    let pitch = String::from_utf8(output).unwrap();
    assert!(include_str!("../../README.md").starts_with(&format!("# mkfn\n\n{}.", pitch.trim_end())));
}

#[test]
fn a_functions_help_has_only_its_own_options() {
    let own = contains("--last").and(contains("--ignore-case")).and(contains("mkfn --help"));
    Sandbox::new(&[]).run("mkfn help uniq").success().stdout(own.and(contains("--exit-status").not()));
}

#[test]
fn a_topic_may_be_named_in_the_singular() {
    Sandbox::new(&[]).run("mkfn help format").success().stdout(contains("git-status"));
}

#[test]
fn a_terminal_gets_styles_and_hints() {
    let Some(_) = linux_has("script -c").then(|| crate::peers::program("script")).flatten() else { return };
    for (command, expected) in [
        ("mkfn help dir", "\x1b[1mExamples:\x1b[0m"),
        ("mkfn", "\x1b[1mRead on:\x1b[0m"),
        ("mkfn word 0 a", "mkfn word: \x1b[1;31merror\x1b[0m: N is 0"),
        ("mkfn words", "\x1b[1;33mwarning\x1b[0m: the list is empty, as a terminal is not read"),
        ("echo all: >Makefile; mkfn targets --describe", "No target has a description. mkfn reads these forms:"),
        ("mkfn links bin", "links in 'bin', such as mk-notdir"),
        ("mkfn links bin >/dev/null; mkfn links --remove bin", "Removed"),
    ] {
        let in_terminal =
            |setting: &str| Sandbox::new(&[]).run(&format!("sleep 0.2 | {setting} script -qc '{command}' /dev/null"));
        in_terminal("TERM=xterm").stdout(contains(expected));
        in_terminal("NO_COLOR=1").stdout(contains("\x1b").not());
    }
}
