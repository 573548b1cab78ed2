//! Runs the shell lines of the jobs in docs/ci.md, and checks its workflows against their schemas.

use std::path::PathBuf;

use assert_cmd::assert::OutputAssertExt;
use predicates::str::contains;

use crate::examples::{blocks, page, repository};
use crate::peers;
use crate::sandbox::Sandbox;

/// The block in this language in the section whose heading has `topic` in it.
fn example(topic: &str, language: &str) -> String {
    let page = page("docs/ci.md");
    let section = page.split("\n## ").find(|section| section.lines().next().unwrap().contains(topic)).unwrap();
    let [block] = blocks(section, language)[..] else { panic!("there is not just one block about {topic}") };
    format!("{block}\n")
}

/// A checkout with an archive in `tools`, and with stand-ins for the programs that the jobs run.
fn checkout() -> Option<Sandbox> {
    peers::program("bash").and(peers::program("git")).and(peers::program("tar"))?;
    let sandbox = repository();
    sandbox.write("stand-ins/node", "#!/bin/sh\nshift\nprintf '%s\\n' \"$@\"\n");
    sandbox.write("stand-ins/shellcheck", "#!/bin/sh\nshift\nprintf 'checked %s\\n' \"$@\"\n! grep -q bad \"$@\"\n");
    // A job has no mkfn until it has installed one.
    sandbox.write("stand-ins/mkfn", "#!/bin/sh\necho 'mkfn is not installed' >&2\nexit 127\n");
    let pack = r#"name=mkfn-1.0.0-$(uname -m)-unknown-linux-musl
        mkdir -p tools "$name/bin"
        printf '#!/bin/sh\nexec "%s" "$@"\n' "$(command -v mkfn)" >"$name/bin/mkfn"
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
    sandbox.prints(&job, "packages=[\"packages/café\",\"packages/web app\"]\n");

    sandbox.prints("echo >>Makefile && git commit -qam top", "");
    sandbox.prints(&job, "packages=[]\n");

    sandbox.prints("git mv packages/api/menu.test.js packages/café/moved.js && git commit -qm move", "");
    sandbox.prints(&job, "packages=[\"packages/api\",\"packages/café\"]\n");

    sandbox.prints("git checkout -q --orphan alone && git commit -qm alone", "");
    sandbox.run(&job).failure().stdout("");
}

#[test]
fn the_gitlab_shards_run_each_test_once() {
    let Some(sandbox) = checkout() else { return };
    let [items] = &below(&example("GitLab", "yaml"), "script:")[..] else { panic!("there is not just one script") };
    let script: Vec<&str> = items.lines().map(|item| item.strip_prefix("- ").unwrap()).collect();
    for (index, package) in [(1, Some("api")), (2, Some("café")), (3, Some("web app")), (4, None)] {
        let job = format!("{START_OF_JOB}CI_NODE_INDEX={index} CI_NODE_TOTAL=4\n{}", script.join("\n"));
        sandbox.prints(&job, &package.map_or(String::new(), |package| format!("packages/{package}/menu.test.js\n")));
    }
}

#[test]
fn the_hook_checks_the_scripts_of_a_commit() {
    let Some(sandbox) = checkout() else { return };
    sandbox.write(".git/hooks/pre-commit", example("pre-commit", "bash"));
    sandbox.prints("chmod +x .git/hooks/pre-commit && rm stand-ins/mkfn", "");
    let commit = |change: &str| sandbox.run(&format!("{START_OF_JOB}{change}\ngit commit -qm next"));
    commit("mkdir vendor; echo bad >vendor/a.sh; git add vendor").success().stderr("");
    commit("touch 'my é.sh'; git add ./*.sh").success().stderr("checked my é.sh\n");
    commit("git rm -q 'my é.sh'").success().stderr("");
    commit("echo bad >b.sh; git add b.sh").failure().stderr("checked b.sh\n");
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
