//! No directory is skipped in silence.

use std::os::unix::process::CommandExt;

use assert_cmd::assert::OutputAssertExt;
use predicates::str::contains;

use crate::sandbox::Sandbox;

/// Only a static program gets as far as its first directory without a free descriptor.
#[test]
#[ignore = "needs a static binary in MKFN_TEST_BINARY"]
fn a_static_build_reports_running_out_of_descriptors() {
    let sandbox = Sandbox::new(&["d/a.c"]);
    for call in ["wildcard '**/*.c'", "wildcard 'd/*'", "ls-files --no-ignore"] {
        sandbox.fails(&format!("ulimit -n 3; mkfn {call}"), "cannot read the directory");
    }
    // glibc and musl word it differently.
    sandbox.fails("ulimit -n 3; mkfn ls-files", &format!("(os error {})", libc::EMFILE));
}

#[test]
fn a_directory_too_deep_to_name_is_an_error() {
    let sandbox = Sandbox::new(&["a.c", "deep/"]);
    let name = "d".repeat(200);
    sandbox.prints(&format!("for _ in $(seq 21); do mkdir new; mv deep new/{name}; mv new deep; done"), "");
    sandbox.fails("mkfn ls-files", "cannot read the directory 'deep/");
    sandbox.prints("mkfn ls-files '!deep'", "a.c\n");
}

#[test]
fn an_unreadable_directory_is_an_error_only_if_it_matters() {
    let sandbox = Sandbox::new(&["a.c", "closed/b.c"]);
    sandbox.prints("cp \"$(command -v mkfn)\" ../mkfn; chmod 755 .. . ../mkfn; chmod 0 closed", "");
    let run = |arguments: &[&str]| {
        let mut command = sandbox.command(sandbox.directory.join("../mkfn"));
        // The superuser can read everything.
        if rustix::process::geteuid().is_root() {
            command.uid(65534).gid(65534);
        }
        command.args(arguments).assert()
    };
    run(&["ls-files"]).code(2).stderr(contains("cannot read the directory 'closed/': Permission denied"));
    run(&["ls-files", "!closed"]).success().stdout("a.c\n");
    run(&["wildcard", "**/*.c"]).success().stdout("a.c\n").stderr("");
    sandbox.prints("chmod 755 closed", "");
}
