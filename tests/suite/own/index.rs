//! `ls-files` and the files that git tracks.

use std::fs;

use super::ignore_rules::assert_agrees;
use crate::differential::Random;
use crate::peers;
use crate::sandbox::Sandbox;

/// A repository in `top` that tracks four files and ignores all but one of them, and two more.
fn repository(options: &str) -> Sandbox {
    let sandbox = Sandbox::new(&["top/a.c", "top/a.o", "top/out/b", "top/out/sub/c", ".config/git/"]);
    sandbox
        .write(".gitconfig", "[user]\nname = test\nemail = test@example.invalid\n[advice]\nsparseIndexExpanded = no\n");
    let script =
        format!("cd top && git init -qb main {options} && git add . && git commit -qm one && touch b.o out/new");
    sandbox.prints(&script, "");
    sandbox.write(".config/git/ignore", "*.o\nout/\n");
    sandbox
}

#[test]
fn each_form_of_the_index_is_read() {
    let Some(git) = peers::program("git") else { return };
    let conflict = "git checkout -qb other; echo 1 >a.o; git commit -qam 1; git checkout -q main; echo 2 >a.o
        git commit -qam 2; ! git merge other >/dev/null";
    for options in ["", "--object-format=sha256"] {
        for (step, count) in [
            ("git update-index --index-version 2", 4),
            ("git add -fN b.o", 5),
            ("git -c index.threads=2 -c index.recordOffsetTable=true update-index --index-version 4", 4),
            ("git -c index.skipHash=true add -f b.o", 5),
            ("git config core.untrackedCache true; git status >/dev/null", 4),
            ("git update-index --split-index", 4),
            ("git config splitIndex.maxPercentChange 100; git update-index --split-index
                git rm -q --cached a.o; echo 1 >out/b; git add -f out/b out/new b.o", 5),
            ("rm out/new; git sparse-checkout set --sparse-index elsewhere", 2),
            ("git worktree add -q ../linked; git rm -qr --cached out; cd ..; mv top main; git -C main worktree repair 2>&-
                git -C main worktree move ../linked ../top", 4),
            (conflict, 4),
            ("rm .git/index", 1),
            ("rm -r a.o out/sub; mkdir a.o; touch a.o/d out/sub", 2),
        ] {
            let sandbox = repository(options);
            sandbox.prints(&format!("set -e; cd top; {step}"), "");
            assert_eq!(assert_agrees(&sandbox, &git, b"top"), count, "{options} {step}");
            if sandbox.directory.join("top/out").exists() {
                assert_agrees(&sandbox, &git, b"top/out");
            }
        }
    }
}

#[test]
fn a_split_index_may_lie_outside_the_repository() {
    let Some(_) = peers::program("git") else { return };
    let script = "cd top; git config splitIndex.maxPercentChange 100; git update-index --split-index
        cp .git/index ../next; export GIT_INDEX_FILE=$HOME/next; git rm -q --cached a.o; git add -f b.o
        mkfn ls-files; git ls-files -co --exclude-standard | mkfn sort";
    repository("").prints(script, &"a.c b.o out/b out/sub/c\n".repeat(2));
}

#[test]
fn tracked_files_are_selected_like_others_and_never_through_a_symlink() {
    let Some(_) = peers::program("git") else { return };
    let sandbox = repository("");
    sandbox.prints("cd top; mkfn ls-files out '!b'; mkfn ls-files --no-ignore '*.o'", "out/sub/c\na.o b.o\n");
    sandbox.prints("cd top; git config core.ignoreCase true; mv out/sub out/Sub; mkfn ls-files c", "out/Sub/c\n");
    sandbox.prints("cd top; mv out ../moved; ln -s ../moved out; mkfn ls-files", "a.c a.o out\n");
}

#[test]
fn an_ignored_directory_with_tracked_files_gets_a_warning_only_if_something_is_left_out() {
    let Some(_) = peers::program("git") else { return };
    let sandbox = repository("");
    sandbox.warns("cd top/out; mkfn ls-files", "b sub/c\n", "git ignores the current directory");
    sandbox.prints("cd top/out; mkfn ls-files ./b; rm new; mkfn ls-files", "b\nb sub/c\n");
    // The walk has seen all of the directory, until a part of it has no tracked file.
    sandbox.prints("cd top; mkfn ls-files 'out/**/*.js'; mkdir out/built", "\n");
    sandbox.warns("cd top; mkfn ls-files 'out/**/*.js'", "\n", "as git ignores 'out/built/'");
}

#[test]
fn a_nested_repository_has_its_own_index() {
    let Some(git) = peers::program("git") else { return };
    let sandbox = repository("");
    sandbox
        .prints("cd top; for name in inner out/module out/clone; do git clone -q . $name; touch $name/x.o; done", "");
    sandbox.prints("cd top; git add -f out/module 2>&-; mkfn ls-files '*.o'", "a.o inner/a.o out/module/a.o\n");
    // To the outer repository, a directory with tracked files is an ordinary one.
    let sandbox = repository("");
    sandbox.prints("git init -qb main top/out", "");
    assert_eq!(assert_agrees(&sandbox, &git, b"top"), 4);
}

#[test]
fn a_sparse_index_that_cannot_tell_gets_a_warning() {
    let Some(_) = peers::program("git") else { return };
    let sandbox = repository("");
    sandbox.prints("cd top; rm out/new; git sparse-checkout set --sparse-index elsewhere; mkdir out; touch out/b", "");
    sandbox.warns("cd top; mkfn ls-files", "a.c a.o\n", "--no-sparse-index");
}

#[test]
fn a_damaged_index_is_named() {
    let Some(_) = peers::program("git") else { return };
    let sandbox = repository("");
    let file = sandbox.directory.join("top/.git/index");
    let whole = fs::read(&file).unwrap();
    for mut random in Random::cases(30) {
        let (mut damaged, place) = (whole.clone(), random.below(whole.len()));
        damaged[place] ^= 1 << random.below(8);
        fs::write(&file, &damaged[..random.pick(&[0, place, whole.len(), whole.len()])]).unwrap();
        sandbox.fails("cd top; mkfn ls-files", "top/.git/index");
    }
    sandbox.fails("cd top; rm .git/index; mkfifo .git/index; mkfn ls-files", "not a regular file");
    sandbox.prints("cd top; mkfn ls-files --no-ignore '*.c'", "a.c\n");
    let lose_shared_part = "cd top; git update-index --split-index; rm .git/sharedindex.*; mkfn ls-files";
    repository("").fails(lose_shared_part, "sharedindex");
}
