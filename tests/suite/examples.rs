//! Runs every example in the help, the README and the docs, as it stands and with `--strict`.

use std::fs;
use std::path::Path;

use predicates::prelude::*;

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

/// The commands of a transcript, as one script.
pub fn commands(transcript: &str) -> String {
    examples(transcript.lines()).into_iter().map(|(command, _)| command + "\n").collect()
}

/// After these lines of a script, each start of `mkfn` has `--strict`.
pub const BE_STRICT: &str = r#"mkdir -p ../strict
printf '#!/bin/sh\nexec "%s" --strict "$@"\n' "$(command -v mkfn)" >../strict/mkfn
chmod +x ../strict/mkfn
PATH=${PWD%/*}/strict:$PATH
"#;

/// `--strict` changes an example if, and only if, that shows a warning. So none hides one, and none gets a false one.
#[track_caller]
fn check_with_strict(sandbox: &Sandbox, shell: &str, script: &str, output: &str) {
    let outcome = sandbox.run_with(shell, &format!("{BE_STRICT}{script}"));
    if output.contains(": warning: ") {
        outcome.stdout(predicate::ne(output));
    } else {
        outcome.success().stdout(output.to_owned()).stderr("");
    }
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
            check_with_strict(&Sandbox::sample(), "sh", &command, &output);
        }
    }
}

/// A file of the manual, named from the top of the checkout.
pub fn page(name: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap()
}

/// The names of the README and the docs.
fn pages() -> Vec<String> {
    let docs = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap();
    docs.map(|entry| format!("docs/{}", entry.unwrap().file_name().display())).chain(["README.md".into()]).collect()
}

/// The text of each block whose opening fence is marked with `language`.
pub fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

/// The sample as a repository with three packages, and with photos beside them. The last commit changed two of the
/// packages, and a file outside them.
pub fn repository() -> Sandbox {
    let sandbox = Sandbox::sample();
    let history = "for package in api café 'web app'; do
            mkdir -p \"packages/$package\" && touch \"packages/$package/package.json\" \"packages/$package/menu.test.js\"
        done
        git -c init.defaultBranch=main init -q && git config user.name test && git config user.email test@example.invalid &&
        touch package.json && git add Makefile package.json src packages && git commit -qm one &&
        for file in packages/[cw]*/*.js src/util.c; do echo >>\"$file\"; done && git commit -qam two &&
        mkdir photos fixtures && touch 'photos/day one.jpeg' photos/été.jpeg fixtures/a.test.js";
    sandbox.prints(history, "");
    sandbox
}

/// The commands of one block are one script. A block that is marked `console bash` need not work in sh.
#[test]
fn examples_in_the_readme_and_docs() {
    let (Some(_), Some(_), Some(_)) = (peers::program("bash"), peers::program("git"), peers::program("perl")) else {
        return;
    };
    for name in pages().into_iter().filter(|name| name != "docs/functions.md") {
        let (text, mut count) = (page(&name), 0);
        for (language, shells) in [("console", &["sh", "bash"][..]), ("console bash", &["bash"])] {
            for block in blocks(&text, language) {
                let (commands, outputs): (Vec<_>, Vec<_>) = examples(block.lines()).into_iter().unzip();
                let script = format!("set -eu\n{}", commands.join("\n"));
                for shell in shells {
                    let outcome = repository().run_with(shell, &script).append_context("page", name.clone());
                    outcome.success().stdout(outputs.concat()).stderr("");
                }
                check_with_strict(&repository(), shells[0], &script, &outputs.concat());
                count += 1;
            }
        }
        assert_eq!(count, text.matches("```console").count(), "a block of {name} was not run");
    }
}

#[test]
fn the_readmes_recipes_stop_a_script_at_a_failure() {
    let (Some(_), Some(_)) = (peers::program("bash"), peers::program("git")) else { return };
    let readme = page("README.md");
    // There is neither a makefile nor a repository.
    for (language, variable, start) in [("console", "settings=", "set -e\n"), ("console bash", "packages=", "")] {
        let block = blocks(&readme, language).into_iter().find(|block| block.contains(variable)).unwrap();
        Sandbox::new(&[]).run_with("bash", &format!("{start}{}", commands(block))).failure().stdout("");
    }
}

#[test]
fn both_sides_of_the_table_of_other_tools_print_the_same() {
    let (Some(_), Some(_)) = (peers::program("jq"), peers::program("awk")) else { return };
    let sandbox = Sandbox::sample();
    let names = "src/util.c vendor/z/a.c src/main.c lib/test/t10.c img/Logo.PNG lib/test/t9.c src/util.h bin/run \
        src/main.c v1.0/latest/100%.png v1.0/latest/1000.png lib/a.c.in img/Logo.PNG ";
    sandbox.write("names", names.replace(' ', "\n"));
    sandbox.write("seen", "bin/run\nother\nsrc/util.h\nv1.0/latest/100%.png\n");
    let table = page("docs/from-other-tools.md");
    let rows = table.lines().filter(|line| line.starts_with('|') && !line.starts_with("| to get |"));
    let rows: Vec<&str> = rows.filter(|row| !row.starts_with("| ---")).collect();
    assert!(rows.len() >= 30);
    for row in rows {
        let cells: Vec<&str> = row.trim_end_matches(" |").split(" | ").collect();
        let [_, theirs, ours] = cells[..] else { panic!("{row} does not have three cells") };
        let script = |cell: &str| format!("{{ {}; }} <names", cell.trim_matches('`').replace(r"\|", "|"));
        let expected = String::from_utf8(sandbox.run(&script(theirs)).success().get_output().stdout.clone()).unwrap();
        assert!(!expected.is_empty() && expected != names.replace(' ', "\n"), "{row} shows nothing");
        sandbox.prints(&script(ours), &expected);
        check_with_strict(&sandbox, "sh", &script(ours), &expected);
    }
}

/// What a link calls a heading.
fn anchor(heading: &str) -> String {
    let kept = heading.chars().filter(|&letter| letter.is_alphanumeric() || " -_".contains(letter));
    kept.collect::<String>().to_lowercase().replace(' ', "-")
}

#[test]
fn links_lead_to_pages_and_headings() {
    let prose = |name: &str| page(name).split("\n```").step_by(2).collect::<String>();
    for name in pages() {
        let text: String = prose(&name).split('`').step_by(2).collect();
        for link in text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0)) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { name.clone().into() } else { Path::new(&name).with_file_name(file) };
            let is_there = link.contains("://") || Path::new(env!("CARGO_MANIFEST_DIR")).join(&target).exists();
            assert!(is_there, "{name} has a link to {link}");
            let has_heading = || {
                let text = prose(target.to_str().unwrap());
                text.lines().any(|line| line.starts_with('#') && anchor(line.trim_start_matches(['#', ' '])) == heading)
            };
            assert!(heading.is_empty() || link.contains("://") || has_heading(), "{name} has a link to {link}");
        }
    }
}
