//! `ls-files` against git.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use bstr::{BString, ByteSlice};

use super::{create_files, made_of, path_of, through};
use crate::differential::Random;
use crate::peers;
use crate::sandbox::{MKFN, Sandbox, linux_has, report_skipped};

const NAME_PARTS: &[u8] = b"a|a|a|b|b|B|.c|.c|\xc3\xa9|\xe9| |{a,b}|#|!|[|]|-|\\|*|\t|a.";
const DIRECTORIES: [&[u8]; 7] = [b"", b"a/", b"b/", b"a/b/", b"a/a/", b"b/\xc3\xa9/", b"a/b/.c/"];

pub fn name(random: &mut Random) -> BString {
    [random.pick(&DIRECTORIES), &made_of(random, 2, NAME_PARTS)].concat().into()
}

fn rule(random: &mut Random) -> Vec<u8> {
    let odd = b"a|b|.c|*|*|?|??|[ab]|[!a]|[^b]|[b-a]|[]-a]|[a-]|[\\]]|[[:upper:]]|[[:no:]]|[[:a]|[\xc3\xe9]|[!\xc3]|[/a]|[A-C]|[B]|[Bb]|[!B]|\\B|[[.a.]]|[[:space:]]|[[:A:]]|[a-b-c]|[\\a-b]|[|\\ |\\\\|\\*|\\!|\\#";
    let component = |random: &mut Random| match random.below(8) {
        0 => made_of(random, 1, b"**|**|***"),
        1..4 => made_of(random, 1, b"a|b|*|*.c|B"),
        4 | 5 => made_of(random, 2, NAME_PARTS),
        _ => made_of(random, 3, odd),
    };
    let count = random.pick(&[1, 1, 1, 2, 2, 3]);
    let way = bstr::join("/", (0..count).map(|_| component(random)));
    // Whether `a**/b` crosses directories depends on git's version.
    let has_joined_stars =
        way.split_str("/").any(|part| part.contains_str("**") && part.iter().any(|&byte| byte != b'*'));
    let (start, end) = (made_of(random, 1, b"||||/|!|!|!/"), made_of(random, 1, b"|||||/|/|  |\r|/ \r"));
    [&start[..], if has_joined_stars { &b"a"[..] } else { &way }, &end].concat()
}

pub fn rules(random: &mut Random) -> Vec<u8> {
    // Many rules are looked up in other ways than a few.
    let most = random.pick(&[6, 6, 6, 60]);
    let lines = bstr::join("\n", (0..random.below(most)).map(|_| rule(random)));
    [random.pick(&["", "", "\u{feff}"]).as_bytes(), &lines, random.pick(&["", "\n"]).as_bytes()].concat()
}

/// Tells how many files there are.
#[track_caller]
pub fn assert_agrees(sandbox: &Sandbox, git: &Path, directory: &[u8]) -> usize {
    let listed = |program: &Path, arguments: &[&str]| {
        let mut command = sandbox.command(program);
        through(sandbox, command.args(arguments).current_dir(sandbox.directory.join(path_of(directory))), &[], 0)
    };
    let mut expected = listed(git, &["ls-files", "-zco", "--exclude-standard"]);
    let here = sandbox.directory.join(path_of(directory));
    expected.retain(|name| here.join(path_of(name)).symlink_metadata().is_ok_and(|entry| !entry.is_dir()));
    expected.sort();
    expected.dedup();
    // In an ignored directory there is a warning.
    let is_ignored = sandbox.command(git).args(["check-ignore", "-q", "--no-index", "."]).current_dir(&here).status();
    let quiet: &[&str] = if is_ignored.unwrap().success() { &["--quiet"] } else { &[] };
    let ours = listed(Path::new(MKFN), &[quiet, &["-0", "ls-files"]].concat());
    if ours != expected {
        let differences = ours.iter().chain(&expected).filter(|name| ours.contains(name) != expected.contains(name));
        let script = "find . -name '*ignore' -o -name exclude | xargs tail -n +1";
        let files = sandbox.command("sh").args(["-c", script]).output().unwrap().stdout;
        panic!("in {:?}: {:?}\n{:?}", directory.as_bstr(), differences.collect::<Vec<_>>(), files.as_bstr());
    }
    ours.len()
}

#[test]
fn random_rules_ignore_what_they_do_in_git() {
    if !linux_has("names that are not UTF-8 or differ only in case") {
        return;
    }
    let Some(git) = peers::program("git") else { return };
    let mut listed = 0;
    for mut random in Random::cases(8) {
        let sandbox = Sandbox::new(&["top/", ".config/git/"]);
        sandbox.prints("git -c init.defaultBranch=main init -q top", "");
        let top = sandbox.directory.join("top");
        let ignore_files = DIRECTORIES.map(|directory| BString::from([directory, b".gitignore"].concat()));
        create_files(&top, ignore_files.iter().cloned());
        let ignores_case = random.below(3) == 0;
        let mut names: Vec<_> = (0..250).map(|_| name(&mut random)).collect();
        // Where case is ignored, git lists one of two twins.
        let mut seen = BTreeSet::new();
        names.retain(|name| !ignores_case || (!name.ends_with(b"B") && seen.insert(name.to_ascii_lowercase())));
        create_files(&top, names.iter().cloned());
        names.retain(|name| top.join(path_of(name)).is_file() && random.below(8) == 0);
        let mut add = sandbox.command(&git);
        let version = format!("--index-version={}", 2 + random.below(3));
        let split = random.pick(&["--split-index", "--no-split-index"]);
        add.args(["-C", "top", "update-index", "--add", "-z", split]).args(version.split('=')).arg("--stdin");
        through(&sandbox, &mut add, &names, 0);
        names.iter().step_by(5).for_each(|name| _ = fs::remove_file(top.join(path_of(name))));
        sandbox.prints(&format!("git -C top config core.ignoreCase {ignores_case}"), "");
        for _ in 0..10 {
            let outer_files = [BString::from(".git/info/exclude"), BString::from("../.config/git/ignore")];
            for file in ignore_files.iter().chain(&outer_files) {
                fs::write(top.join(path_of(file)), rules(&mut random)).unwrap();
            }
            listed += assert_agrees(&sandbox, &git, b"top");
            assert_agrees(&sandbox, &git, &[&b"top/"[..], random.pick(&DIRECTORIES)].concat());
        }
    }
    assert!(listed > 2000, "{listed}");
}

#[test]
fn configuration_and_worktrees_count_as_in_git() {
    let Some(git) = peers::program("git") else { return };
    let sandbox = Sandbox::new(&[]);
    sandbox.prints(
        "git -c init.defaultBranch=main init -q top && cd top &&
        git -c user.name=test -c user.email=test@example.invalid commit -q --allow-empty -m one &&
        git worktree add -q ../linked && echo /d/1 >.git/info/exclude && cd .. &&
        mkdir top/d linked/d && for name in 1 2 3 4 A; do touch top/d/$name linked/d/$name; done",
        "",
    );
    for (step, count) in [
        ("true", 4),
        ("echo 2 >'my list'; git config --global core.excludesFile '~/my list'", 3),
        (
            "echo '[23]' >'#2'; git config -f more core.excludesfile \"$PWD/#2\"; git config --global include.path more",
            2,
        ),
        ("git config -f most core.excludesFile '~/my list'; git config --global includeIf.gitdir:no/.path most", 2),
        ("git config --global includeIf.gitdir/i:TOP/.path most", 3),
        ("git config --global 'includeIf.gitdir:~/top/.path' more", 2),
        (
            "printf '[2-4]\\na' >own; git -C top config core.excludesFile ../own; git -C top config core.ignoreCase no",
            1,
        ),
        ("git -C top config core.ignoreCase true", 0),
        ("git -C top config core.excludesFile ''", 4),
    ] {
        sandbox.prints(step, "");
        for directory in ["top", "top/d", "linked", "linked/d"] {
            assert_eq!(assert_agrees(&sandbox, &git, directory.as_bytes()), count, "{step}");
        }
    }
}

#[test]
fn each_source_of_settings_counts_as_in_git() {
    let Some(_) = peers::program("git") else { return };
    let include = |condition: &str| format!("git config --global 'includeIf.{condition}.path' ~/more");
    for (step, listed) in [
        (include("gitdir:~/link/") + "; cd ../link", "b"),
        (include("gitdir:~/link/"), "a b"),
        (include("gitdir:~/t[[:alpha:]][^x]/"), "b"),
        (include("gitdir:./top/"), "b"),
        (include("gitdir:~/top/") + "; ln -s . ~/home; HOME=~/home", "b"),
        (include("onbranch:ma*"), "b"),
        (include("onbranch:other"), "a b"),
        (include("onbranch:fix/") + "; git checkout -qb fix/a/b", "b"),
        (include("hasconfig:remote.*.url:file:///x/**") + "; git remote add origin file:///x/y/z", "b"),
        (include("hasconfig:remote.*.url:file:///x/*") + "; git remote add origin file:///x/y/z", "a b"),
        (r#"printf '[includeif "gitdir:top/"]\npath = more' >~/mid; git config --global include.path mid"#.into(), "b"),
        (r#"printf '[Include]\npath = ../more' >mid; git config include.path ../mid; echo mid >>~/list"#.into(), "b"),
        (r#"echo '[core] excludesFile = ~/none' >~/.gitconfig; git config --global include.path more"#.into(), "b"),
        (r#"printf '[include]\npath = more\n[core]\nexcludesFile = ~/none' >~/.gitconfig"#.into(), "a b"),
        (
            "export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=includeif.onbranch:main.path GIT_CONFIG_VALUE_0=~/more".into(),
            "b",
        ),
        (include("hasconfig:remote.*.url:../x*") + "; git remote add origin ../xy", "b"),
        (r#"printf '[INCLUDEIF "gitdir:top/"]\r\n PATH = more\r\n' >~/.gitconfig"#.into(), "b"),
        ("git config -f .git/config.worktree core.excludesFile ~/list".into(), "a b"),
        ("git config extensions.worktreeConfig 1; git config --worktree core.excludesFile ~/list".into(), "b"),
        (r#"export GIT_CONFIG_PARAMETERS="'core.excludesFile'='~/upper' 'core.ignorecase'=""#.into(), "a"),
        (r#"export GIT_CONFIG_PARAMETERS="'include.path=$HOME/more'""#.into(), "b"),
        ("export GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.excludesfile GIT_CONFIG_VALUE_0=../list".into(), "b"),
        ("mkdir -p d/.git; touch d/a d/c; echo a >.git/info/exclude; cd d".into(), "c"),
        ("echo '*' >.git/info/exclude; git add -f a; export GIT_INDEX_FILE=.git/next; git add -f b".into(), "b"),
        ("echo '*' >.git/info/exclude; git add -f a; mv .git ~/x; export GIT_DIR=../x GIT_WORK_TREE=.".into(), "a"),
        ("echo '*' >.git/info/exclude; git add -f a; mv .git ~/x; export GIT_DIR=../x".into(), "a"),
    ] {
        let sandbox = Sandbox::new(&["top/a", "top/b", "link -> top"]);
        sandbox.write("more", "[core]\nexcludesFile = ~/list\n");
        sandbox.write("list", "a\n");
        sandbox.write("upper", "B\n");
        let both = "mkfn ls-files; git ls-files -co --exclude-standard | mkfn strip";
        sandbox.prints(&format!("cd top; git init -qb main; {step}; {both}"), &format!("{listed}\n{listed}\n"));
    }
}

#[test]
fn the_branch_of_a_reftable_repository_counts_as_in_git() {
    let Some(git) = peers::program("git") else { return };
    for options in ["", "--object-format=sha256"] {
        let sandbox = Sandbox::new(&["top/a", "top/b"]);
        let init = format!("git init -qb main --ref-format=reftable {options} top");
        if !sandbox.run(&init).get_output().status.success() {
            return report_skipped("a git that has reftables");
        }
        sandbox.write("more", "[core]\nexcludesFile = ~/list\n");
        sandbox.write("list", "a\n");
        let user = "[user]\nname = test\nemail = test@example.invalid\n";
        sandbox.write(".gitconfig", format!("{user}[includeIf \"onbranch:ma*\"]\npath = more\n"));
        // These sort before HEAD, and fill the first blocks.
        let early_names = "for n in A B C D E F G; do for m in A B C D E F G H I J K L; do echo create $n${m}_HEAD HEAD
            done; done | git update-ref --stdin; git -c reftable.blockSize=256 pack-refs";
        for (step, count) in [
            ("true", 1),
            ("git commit -q --allow-empty -m one; git checkout -qb other", 2),
            ("git checkout -qb main2; git tag -am tag one; git branch more", 1),
            (early_names, 1),
            ("git checkout -q --detach", 2),
            ("git worktree add -q ../linked main; touch ../linked/a ../linked/b", 2),
        ] {
            sandbox.prints(&format!("set -e; cd top; {step}"), "");
            assert_eq!(assert_agrees(&sandbox, &git, b"top"), count, "{options} {step}");
        }
        assert_eq!(assert_agrees(&sandbox, &git, b"linked"), 1);
        let damage = "cd top; for table in .git/reftable/*.ref; do echo REFT >$table; done; mkfn ls-files";
        sandbox.warns(damage, "a b\n", ".ref' is damaged");
    }
}

#[test]
fn settings_that_git_would_refuse_get_a_warning() {
    let sandbox = Sandbox::new(&["d/a"]);
    for (text, message) in [
        ("[core\n", ".gitconfig' do not hold"),
        ("[include]\npath = .gitconfig\n", "settings do not hold"),
        ("[core]\nignoreCase = perhaps\n", "core.ignoreCase"),
    ] {
        sandbox.write(".gitconfig", text);
        sandbox.warns("cd d; mkfn ls-files", "a\n", message);
    }
}

#[test]
fn outside_a_repository_no_file_above_hides_everything() {
    let sandbox = Sandbox::new(&["code/project/a.c", "code/project/a.o", "code/project/out/b"]);
    sandbox.write("code/.gitignore", "*.o\nproject/out/*\n");
    for rules in ["*", "*\n!*/\n!.bashrc", "/*", "**/*", "code"] {
        sandbox.write(".gitignore", rules);
        sandbox.prints("cd code/project; mkfn ls-files '!out'", "a.c\n");
    }
    sandbox.write(".config/git/ignore", "*");
    sandbox.prints("cd code/project; mkfn ls-files", "a.c\n");
    sandbox.prints("cd code/project/out; mkfn ls-files; cd ..; echo '*' >.gitignore; mkfn ls-files", "\n\n");
}

#[test]
fn a_repository_has_only_its_own_rules() {
    let sandbox = Sandbox::new(&["a.o", "d/b.o", "d/c", "inner/.git/HEAD", "inner/e.o", "inner/f", "inner/g"]);
    sandbox.write(".gitignore", "*.o\n.*\n");
    sandbox.write("inner/.git/info/exclude", "f\n");
    sandbox.prints("mkfn ls-files", "d/c inner/e.o inner/g\n");
    sandbox.prints("mkfn --out=words ls-files --no-ignore '*.o'; cd d; mkfn ls-files", "a.o d/b.o inner/e.o\nc\n");
    sandbox.prints("cd inner; mkfn ls-files", "e.o g\n");
}

#[test]
fn an_ignore_file_that_is_no_regular_file_has_no_rules() {
    let sandbox = Sandbox::new(&["d/a", ".gitignore -> rules"]);
    sandbox.write("rules", "*\n");
    sandbox.prints("mkfifo d/.gitignore; mkfn ls-files; cd d; mkfn ls-files", ".gitignore d/a rules\na\n");
}

#[test]
fn no_pipe_or_device_in_the_place_of_gits_files_is_read() {
    let places = ".gitconfig .config/git/config .config/git/ignore .git/config .git/config.worktree .git/commondir \
        .git/info/exclude included listed d/.git";
    for create in ["mkfifo", "ln -s /dev/zero"] {
        let sandbox = Sandbox::new(&[".config/git/", ".git/HEAD", ".git/info/", "d/a.c"]);
        sandbox.write("system", "[include]\npath = included\n[core]\nexcludesFile = listed\n");
        sandbox.prints(&format!("for place in {places}; do {create} $place; done"), "");
        sandbox.prints(
            "mkfn ls-files '*.c'; GIT_CONFIG_SYSTEM=system mkfn ls-files '*.c'; mkfn wildcard 'listed(*)'; cd d; mkfn ls-files",
            "d/a.c\nd/a.c\nlisted(*)\na.c\n",
        );
    }
}
