use super::{refuses, tree};
use crate::peers;
use crate::sandbox::{linux_has, report_skipped};

#[test]
fn it_moves_files_directories_and_symlinks_and_skips_what_stays() {
    let sandbox = tree(&["-a b", "d e/f", "line\nend \t", "same", "l k -> nowhere"]);
    let step = r"mkfn pipe wildcard '*' './-*' + rename % '$(replace \s,_,$(notdir $in))'";
    let lines = "mv './-a b' ./-a_b\nmv 'd e' d_e\nmv 'l k' l_k\nmv 'line\nend \t' line_end__\n";
    sandbox.prints(&format!("{step} --dry-run"), lines);
    sandbox.warns(&format!("{step} -v; ls"), "-a_b\nd_e\nl_k\nline_end__\nsame\n", "[2/4] mv 'd e' d_e\n");
    sandbox.prints("mkfn pipe wildcard '*/' + rename %/ new/sub/%; cat new/sub/d_e/f", "d e/f\n");
}

#[test]
fn a_fault_in_the_job_is_found_before_anything_moves() {
    let sandbox = tree(&["a.c", "b.c", "b.h", "d/x.c", "l -> d", "c.h -> nowhere", "c.c"]);
    for (list, step, cause) in [
        ("a.c b.c", "%.c %.h", "the target 'b.h' of 'b.c' exists"),
        ("a.c c.c", "%.c %.h", "the target 'c.h' of 'c.c' exists"),
        ("a.c gone.c", "% new/%", "'gone.c' does not exist"),
        ("d/x.c d", "% %.old", "'d/x.c' lies inside 'd'"),
        ("l/x.c d", "% %.old", "'l/x.c' lies inside 'd'"),
        ("a.c", "% d", "write TARGET as 'DIR/$(notdir $in)'"),
        ("a.c", "% new/", "write TARGET as 'DIR/$(notdir $in)'"),
        ("a.c b.c", "%.c \"$stem.md\"", "have one target, '.md'"),
        ("a.c", "%.c '$(basename $f).md'", "$f is not defined; the name is in $in"),
        ("a.c", "% %.old b.c", "one too many"),
        ("a.c", "% %.old + sort", "rename must be the last step"),
        ("a.c", "% %.old --static", "--dry-run"),
    ] {
        refuses(&sandbox, &format!("printf '%s\\n' {list} | mkfn pipe rename {step}"), cause);
    }
    if linux_has("/dev/shm") && std::path::Path::new("/dev/shm").is_dir() {
        let (other, here) = (tempfile::tempdir_in("/dev/shm").unwrap(), &sandbox.directory);
        let device = |path: &std::path::Path| std::os::unix::fs::MetadataExt::dev(&path.metadata().unwrap());
        if device(other.path()) != device(here) {
            refuses(
                &sandbox,
                &format!("echo a.c | mkfn pipe rename % {}/new/%", other.path().display()),
                "another file system",
            );
            assert_eq!(other.path().read_dir().unwrap().count(), 0);
        }
    }
}

/// With standard error full, `--verbose` holds mkfn between its plan and its last move.
#[test]
fn a_target_that_comes_meanwhile_stays_and_the_moves_so_far_are_named() {
    let sandbox = tree(&["z"]);
    let names: Vec<String> = (1000..2000).map(|number| format!("{number}{}", "-".repeat(100))).collect();
    names.iter().for_each(|name| sandbox.write(name, ""));
    let script = "{ mkfn pipe wildcard '*' + rename -v % %.new 2>&1; echo status $?; } | { read -r _; echo theirs >z.new; cat; }";
    let output = String::from_utf8(sandbox.run(script).get_output().stdout.clone()).unwrap();
    let (_, report) = output.split_once("cannot move 'z' to 'z.new'").unwrap();
    assert!(names.iter().all(|name| report.contains(&format!("{name}.new"))) && report.ends_with("status 2\n"));
    sandbox.prints("cat z z.new", "z\ntheirs\n");
}

#[test]
fn a_signal_stops_it_between_two_moves_and_those_so_far_are_named() {
    let sandbox = tree(&[]);
    (1000..2000).for_each(|number| sandbox.write(&format!("{number}{}", "-".repeat(100)), ""));
    let mkfn = r#"sh -c 'echo $$; exec mkfn pipe wildcard "*" + rename -v % %.new 2>&1'"#;
    let outcome = sandbox.run(&format!("{mkfn} | {{ read -r process; read -r _; kill $process; cat; }}"));
    let output = String::from_utf8_lossy(&outcome.get_output().stdout);
    let named = output.split_once("rename was interrupted; these names have moved").unwrap().1.matches(".new").count();
    let left = "ls | grep -c new; ls | grep -vc new";
    sandbox.prints(left, &format!("{named}\n{}\n", 1000 - named));
}

#[test]
fn it_works_where_the_file_system_lacks_the_exclusive_rename_and_hard_links() {
    let Some(_) = linux_has("strace").then(|| peers::program("strace")).flatten() else { return };
    for faults in ["", "-e inject=linkat:error=EPERM"] {
        let sandbox = tree(&["a", "d/f"]);
        let strace = format!("strace -o /dev/null -e inject=renameat2:error=EINVAL {faults}");
        sandbox.prints(
            &format!("{strace} mkfn pipe wildcard '*' + rename % new/%; ls; cat new/a new/d/f"),
            "new\na\nd/f\n",
        );
    }
}

#[test]
fn where_case_is_ignored_two_spellings_are_one_file() {
    let sandbox = tree(&["A.JPG", "b.c", "B.h", "Dir/F"]);
    if !sandbox.directory.join("a.jpg").exists() {
        return report_skipped("a TMPDIR in which case is ignored, as on macOS or exFAT");
    }
    let sort = r#"--sh % '$(upper $in)' 'sort <"$in" >"$out"'"#;
    for (list, step, cause) in [
        ("b.c", &*format!("derive {sort}"), "its own target"),
        ("Dir/F", &*format!("derive {sort}"), "its own target"),
        ("b.c B.h", "derive % '$(basename $in).o' touch '$out'", "have one target"),
        ("b.c B.h", "rename % 'new/$(basename $in)'", "have one target"),
        ("b.c", "rename %.c %.H", "exists"),
    ] {
        refuses(&sandbox, &format!("printf '%s\\n' {list} | mkfn pipe {step}"), cause);
    }
    let lower = "printf '%s\\n' A.JPG a.JPG Dir Dir/F | mkfn pipe rename % '$(lower $in)'";
    sandbox.prints(&format!("{lower}; find . -type f | sort; cat a.jpg"), "./B.h\n./a.jpg\n./b.c\n./dir/f\nA.JPG\n");
}
