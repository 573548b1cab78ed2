//! Runs every example in the help, the README and the docs.

use std::fs;
use std::path::Path;

use crate::peers;
use crate::sandbox::Sandbox;

/// Each `$ command` of a transcript, with the lines below it.
fn examples<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    for line in lines {
        match (line.strip_prefix("$ "), examples.last_mut()) {
            (Some(command), _) => examples.push((command.to_owned(), String::new())),
            (None, Some((_, output))) => *output += &format!("{line}\n"),
            (None, None) => panic!("{line:?} follows no command"),
        }
    }
    examples
}

fn output_of(script: &str) -> String {
    String::from_utf8(Sandbox::new(&[]).run(script).success().get_output().stdout.clone()).unwrap()
}

#[test]
fn examples_in_the_help() {
    let (Some(_), Some(_)) = (peers::program("perl"), peers::program("make")) else { return };
    let overview = output_of("mkfn --help");
    let listed = overview.lines().skip_while(|&line| line != "Pipes:").filter_map(|line| line.strip_prefix("  "));
    let names: Vec<&str> = listed.filter_map(|line| line.split(' ').next()).collect();
    assert!(output_of("mkfn list").lines().chain(["pipe", "var", "formats"]).all(|name| names.contains(&name)));
    for name in names.into_iter().chain([""]) {
        let help = output_of(&format!("mkfn help {name}"));
        let transcript =
            help.lines().skip_while(|&line| line != "Examples:").skip(1).map_while(|line| line.strip_prefix("  "));
        let examples = examples(transcript);
        assert!(!examples.is_empty(), "{name} has no example");
        for (command, output) in examples {
            Sandbox::sample().prints(&command, &output);
        }
    }
}

/// The commands of one block are one script.
#[test]
fn examples_in_the_readme_and_docs() {
    let (Some(_), Some(_)) = (peers::program("bash"), peers::program("git")) else { return };
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = fs::read_dir(root.join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|page| !page.ends_with("functions.md"));
    let mut count = 0;
    for page in pages.chain([root.join("README.md")]) {
        let text = fs::read_to_string(page).unwrap();
        for block in text.split("```console\n").skip(1) {
            let (commands, outputs): (Vec<_>, Vec<_>) =
                examples(block.lines().take_while(|&line| line != "```")).into_iter().unzip();
            for shell in ["sh", "bash"] {
                let sandbox = Sandbox::sample();
                sandbox.prints(HISTORY, "");
                let script = format!("set -eu\n{}", commands.join("\n"));
                sandbox
                    .run_with(shell, &script)
                    .append_context("script", script)
                    .success()
                    .stdout(outputs.concat())
                    .stderr("");
            }
            count += 1;
        }
    }
    assert!(count >= 15, "only {count} examples were found");
}

/// Makes the sample a repository with three packages, two of which the last commit changed, and with photos beside it.
const HISTORY: &str = "commit() { git -c user.name=test -c user.email=test@example.invalid commit -qam \"$1\"; }
    for package in api café 'web app'; do
        mkdir -p \"packages/$package\" && touch \"packages/$package/package.json\" \"packages/$package/menu.test.js\"
    done
    git -c init.defaultBranch=main init -q && git add Makefile src packages && commit one &&
    for file in packages/[cw]*/*.js src/util.c; do echo >>\"$file\"; done && commit two &&
    mkdir photos fixtures && touch 'photos/day one.jpeg' photos/été.jpeg fixtures/a.test.js";

#[test]
fn the_readmes_way_to_take_values_stops_a_script_at_a_failure() {
    let readme = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("README.md")).unwrap();
    let line = readme.lines().find_map(|line| line.strip_prefix("$ settings=")).unwrap();
    Sandbox::new(&[]).run(&format!("set -e; settings={line}; echo went on")).code(2).stdout("");
}
