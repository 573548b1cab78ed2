//! Runs the shell lines of the jobs in docs/ci.md, and checks its workflows against their schemas. Also tries the
//! script that releases mkfn itself.

use std::path::PathBuf;

use assert_cmd::assert::OutputAssertExt;
use predicates::str::contains;

use crate::examples::{BE_STRICT, blocks, commands, page, repository};
use crate::peers;
use crate::sandbox::{Sandbox, linux_has};

/// The block in this language in the section whose heading has `topic` in it.
fn example(topic: &str, language: &str) -> String {
    let page = page("docs/ci.md");
    let section = page.split("\n## ").find(|section| section.lines().next().unwrap().contains(topic)).unwrap();
    let [block] = blocks(section, language)[..] else { panic!("there is not just one block about {topic}") };
    format!("{block}\n")
}

/// Prints the tests that Node 22 would run, and fails if one holds `bad`. After `--test` it takes each argument for a
/// glob, and passes over one that matches nothing.
const NODE: &str = r#"#!/usr/bin/env bash
IFS=
shopt -s nullglob
if [ "$1" = --test ]; then shift; set -- $@; else set -- "$1"; fi
for test; do
    echo "${test#./}"
    ! grep -q bad "$test" || exit 1
done
"#;

/// A checkout with an archive in `tools`, and with stand-ins for the programs that the jobs run. The mkfn in
/// the archive is strict, as no recipe may get a warning.
fn checkout() -> Option<Sandbox> {
    peers::program("bash").and(peers::program("git")).and(peers::program("tar"))?;
    let sandbox = repository();
    sandbox.write("stand-ins/node", NODE);
    sandbox.write("stand-ins/shellcheck", "#!/bin/sh\nshift\nprintf 'checked %s\\n' \"$@\"\n! grep -q bad \"$@\"\n");
    // A job has no mkfn until it has installed one.
    sandbox.write("stand-ins/mkfn", "#!/bin/sh\necho 'mkfn is not installed' >&2\nexit 127\n");
    let pack = r#"name=mkfn-1.0.0-$(uname -m)-unknown-linux-musl
        mkdir -p tools "$name/bin"
        printf '#!/bin/sh\nexec "%s" --strict "$@"\n' "$(command -v mkfn)" >"$name/bin/mkfn"
        chmod +x stand-ins/* "$name/bin/mkfn"
        tar -czf "tools/$name.tar.gz" "$name/bin/mkfn"
        touch tools/mkfn-1.0.0-other-unknown-linux-musl.tar.gz"#;
    sandbox.prints(pack, "");
    Some(sandbox)
}

const START_OF_JOB: &str = "set -e\nPATH=$PWD/stand-ins:$PATH\n";

#[test]
fn a_job_installs_the_archive() {
    let Some(sandbox) = checkout() else { return };
    sandbox.run(&format!("{START_OF_JOB}{}", example("in a job", "sh"))).success().stdout(contains("mkfn "));
}

#[test]
fn the_dockerfile_installs_the_archive() {
    let Some(sandbox) = checkout() else { return };
    let dockerfile = example("Dockerfile", "dockerfile").replace(" /", " image/");
    let commands = dockerfile.lines().filter_map(|line| match line.split_once(' ').unwrap() {
        ("FROM", _) => None,
        ("COPY", operands) => Some(format!("cp {operands}\n")),
        ("RUN", command) => Some(format!("{command}\n")),
        _ => panic!("this test does not know {line:?}"),
    });
    let image = "mkdir -p image/tmp image/usr/local\nPATH=$PWD/image/usr/local/bin:$PATH\n";
    sandbox.run(&format!("{START_OF_JOB}{image}{}", commands.collect::<String>())).success().stdout(contains("mkfn "));
}

/// The lines below each line of `yaml` that ends in `key`, as far as they are indented like the first of them.
fn below(yaml: &str, key: &str) -> Vec<String> {
    let lines_of = |rest: &str| {
        let indent = &rest[..rest.len() - rest.trim_start().len()];
        rest.lines().map_while(|line| Some(format!("{}\n", line.strip_prefix(indent)?))).collect()
    };
    yaml.split(&format!("{key}\n")).skip(1).map(lines_of).collect()
}

#[test]
fn the_github_matrix_has_the_changed_packages_or_the_job_fails() {
    let Some(sandbox) = checkout() else { return };
    let workflow = example("GitHub", "yaml");
    let [install, list] = &below(&workflow, "run: |")[..] else { panic!("the job does not have two scripts") };
    sandbox.write("install", install);
    sandbox.write("list", list);
    // GitHub starts a step like this only if the workflow names the shell.
    assert!(workflow.contains("shell: bash"));
    let job = format!(
        "{START_OF_JOB}export GITHUB_PATH=path GITHUB_OUTPUT=output
        rm -f path output
        bash -eo pipefail install
        PATH=$(cat path):$PATH bash -eo pipefail list
        cat output"
    );
    for (change, packages) in [
        ("echo >>'packages/web app/menu.test.js'; git add packages", r#""packages/web app""#),
        ("git mv packages/api/menu.test.js packages/café/moved.js", r#""packages/api","packages/café""#),
        (":", ""),
        ("touch package-lock.json; git add package-lock.json", r#""packages/api","packages/café","packages/web app""#),
        ("git rm -qr packages/café", r#""packages/api","packages/web app""#),
        ("git rm -q package.json", r#""packages/api","packages/web app""#),
        ("git rm -qr packages/api", r#""packages/web app""#),
    ] {
        sandbox.prints(&format!("{change} && git commit -q --allow-empty -m next"), "");
        sandbox.prints(&job, &format!("packages=[{packages}]\n"));
    }

    sandbox.prints("git checkout -q --orphan alone && git commit -qm alone", "");
    sandbox.run(&job).failure().stdout("");
}

#[test]
fn the_gitlab_shards_run_each_test_once() {
    let Some(sandbox) = checkout() else { return };
    let [items] = &below(&example("GitLab", "yaml"), "script:")[..] else { panic!("there is not just one script") };
    let script: Vec<&str> = items.lines().map(|item| item.strip_prefix("- ").unwrap()).collect();
    let job = |index| format!("{START_OF_JOB}CI_NODE_INDEX={index} CI_NODE_TOTAL=5\n{}", script.join("\n"));
    sandbox.write("app/[id]/menu.test.js", "");
    for (index, directory) in (1..).zip(["app/[id]", "packages/api", "packages/café", "packages/web app"]) {
        sandbox.prints(&job(index), &format!("{directory}/menu.test.js\n"));
    }
    sandbox.prints(&job(5), "");
    sandbox.write("app/[id]/menu.test.js", "bad");
    sandbox.run(&job(1)).code(1);
    // This is why the job does not use `--test`.
    sandbox.prints("stand-ins/node --test app/*/*.js packages/api/*.js", "packages/api/menu.test.js\n");
}

#[test]
fn the_question_whether_anything_changed_has_no_answer_if_git_fails() {
    let Some(sandbox) = checkout() else { return };
    let script = BE_STRICT.to_owned() + &commands(&example("Did anything", "console"));
    for (change, answers) in [
        ("touch src/notes.md; mkdir -p lib/src; touch lib/src/a lib/Makefile; git add src lib", "false\ndocs=false\n"),
        ("mkdir docs; git mv src/util.c docs/é.c", "true\ndocs=true\n"),
        ("git rm -q Makefile", "true\ndocs=false\n"),
        (":", "false\ndocs=false\n"),
    ] {
        sandbox.prints(&format!("{change} && git commit -q --allow-empty -m next"), "");
        sandbox.prints(&script, answers);
    }
    sandbox.prints("git checkout -q --orphan alone && git commit -qm alone", "");
    sandbox.run(&script).failure().stdout("");
}

#[test]
fn the_hook_checks_the_scripts_of_a_commit() {
    let Some(sandbox) = checkout() else { return };
    sandbox.write(".git/hooks/pre-commit", example("pre-commit", "bash"));
    sandbox.prints("chmod +x .git/hooks/pre-commit && cp mkfn-*/bin/mkfn stand-ins", "");
    let commit = |change: &str| sandbox.run(&format!("{START_OF_JOB}{change}\ngit commit -qm next"));
    commit("mkdir vendor; echo bad >vendor/a.sh; git add vendor").success().stderr("");
    commit("touch 'my é.sh'; git add ./*.sh").success().stderr("checked my é.sh\n");
    commit("git rm -q 'my é.sh'").success().stderr("");
    commit("echo bad >b.sh; git add b.sh")
        .failure()
        .stderr("checked b.sh\nmkfn pipe: the call for 'b.sh' failed with status 1\n");
}

/// `.ci/peers` installs it beside GNU make.
fn check_jsonschema() -> Option<PathBuf> {
    let make = std::env::var_os("MKFN_TEST_MAKE").and_then(|name| std::path::absolute(name).ok());
    let beside_make = make.map(|make| make.with_file_name("check-jsonschema"));
    beside_make.filter(|program| program.is_file()).or_else(|| peers::program("check-jsonschema"))
}

/// The schemas are built into the checker, so it needs no network.
#[test]
fn the_workflows_fit_their_schemas() {
    let Some(checker) = check_jsonschema() else { return };
    assert_eq!(blocks(&page("docs/ci.md"), "yaml").len(), 2);
    for (topic, schema, key) in [("GitHub", "github-workflows", "runs-on:"), ("GitLab", "gitlab-ci", "parallel:")] {
        let check = |workflow: &str| {
            let sandbox = Sandbox::new(&[]);
            sandbox.write("workflow.yml", workflow);
            sandbox.command(&checker).args(["--builtin-schema", &format!("vendor.{schema}"), "workflow.yml"]).assert()
        };
        let workflow = example(topic, "yaml");
        check(&workflow).success();
        check(&workflow.replace(key, "misspelt:")).code(1).stdout(contains("Schema validation errors"));
    }
}

#[test]
fn a_release_needs_the_tag_of_the_version_and_sound_packages() {
    if !linux_has("sha256sum") || peers::program("bash").is_none() {
        return;
    }
    let sandbox = Sandbox::new(&["target/dist/mkfn-1.2.3.tar.gz"]);
    for script in [".ci/release", ".ci/packaging/settings"] {
        sandbox.write(script, page(script));
    }
    sandbox.write("Cargo.toml", "[package]\nversion = \"1.2.3\"\n");
    sandbox.write("bin/gh", "#!/bin/sh\necho \"$@\"\n[ \"$2\" != view ] || [ -e ~/released ]\n");
    sandbox.prints("chmod +x bin/gh && cd target/dist && sha256sum mkfn* >SHA256SUMS", "");
    let release = |arguments| sandbox.run(&format!("PATH=$PWD/bin:$PATH bash .ci/release {arguments}"));

    release("check v1.2.3").success().stdout("");
    for arguments in ["check v1.2.4", "check 1.2.3", "publish v1.2"] {
        release(arguments).code(1).stdout("").stderr(contains("has the version 1.2.3"));
    }
    let files = "mkfn-1.2.3.tar.gz SHA256SUMS";
    release("publish v1.2.3")
        .success()
        .stdout(format!("release create v1.2.3 --verify-tag --title mkfn 1.2.3 --generate-notes {files}\n"));
    sandbox.write("released", "");
    release("publish v1.2.3").success().stdout(format!("release upload v1.2.3 --clobber {files}\n"));
    sandbox.write("target/dist/mkfn-1.2.3.tar.gz", "damaged");
    release("publish v1.2.3").failure().stdout("mkfn-1.2.3.tar.gz: FAILED\n");
}
