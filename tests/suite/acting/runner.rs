//! How calls are started, ordered and stopped.

use predicates::str::contains;

use crate::peers;
use crate::sandbox::{Sandbox, fails, linux_has, prints, report_skipped};

/// A function for the scripts of calls.
const AWAIT: &str = r#"await() { until test -e "$1"; do sleep 0.01; done; };"#;

#[test]
fn each_failed_call_is_named_after_its_output() {
    for jobs in [1, 3] {
        let step = format!("printf '3\\n0\\n4\\n' | mkfn pipe each -j{jobs} --sh n 'echo $n; exit $n'");
        let expected = "3\nmkfn pipe: the call for '3' failed with status 3\n0\n4\nmkfn pipe: the call for '4' failed with status 4\n";
        Sandbox::new(&[]).run(&format!("{step} 2>&1")).code(3).stdout(expected);
        Sandbox::new(&[]).run(&format!("{step} --quiet")).code(3).stderr("");
    }
    let killed = Sandbox::new(&[]).run("seq 3 | mkfn pipe run sh -c 'kill -KILL $$'");
    killed.code(137).stderr(contains("from '1' to '3' failed with status 137 (SIGKILL)"));
}

#[test]
fn a_reader_that_has_had_enough_brings_no_message() {
    prints("{ seq 3 | mkfn pipe each n yes '$n'; echo $? >status; } | head -n 1; cat status", "1\n141\n");
}

#[test]
fn halt_lets_the_running_calls_finish_and_starts_no_other() {
    let script =
        format!("{AWAIT} echo $n; if test $n = 1; then await 2; sleep 0.3; echo done; else touch 2; exit 7; fi");
    Sandbox::new(&[])
        .run(&format!("seq 5 | mkfn pipe each -j2 --halt --sh n '{script}'"))
        .code(7)
        .stdout("1\ndone\n2\n");
    Sandbox::new(&[]).run("seq 5 | mkfn pipe run -n 2 --halt sh -c 'echo $0; false'").code(1).stdout("1\n");
}

#[test]
fn verbose_counts_the_calls_and_max_names_bounds_them() {
    prints("seq 3 | mkfn pipe run -v -n2 true 'a b' 2>&1", "[1/2] true 'a b' 1 2\n[2/2] true 'a b' 3\n");
    prints(
        "seq 5 | mkfn pipe run -j2 --max-names 2 echo; seq 4 | mkfn pipe run -j2 -n9 echo",
        "1 2\n3 4\n5\n1 2\n3 4\n",
    );
    let cores = std::thread::available_parallelism().unwrap().get().min(999);
    prints("seq 999 | mkfn pipe run -j0 --dry-run true | mkfn pipe words", &format!("{cores}\n"));
    fails("echo a | mkfn pipe run -n 0 true", "--max-names must be above 0");
}

#[test]
fn a_call_is_filled_to_the_kernels_limit_and_a_long_one_that_fails_suggests_less() {
    let script = r#"sh -c 'sh -c ": $*" 2>/dev/null'"#;
    if !linux_has("its limits on arguments") {
        return;
    }
    Sandbox::new(&[])
        .run(&format!("seq 100000 130000 | mkfn pipe run {script}"))
        .failure()
        .stderr(contains("try run -n 9000\n"));
    prints(&format!("seq 100000 130000 | mkfn pipe run -n 9000 {script}"), "");
    // A quarter of the stack is 1 MiB, and each name takes 15 bytes.
    let count = "seq 100000 299999 | mkfn pipe run sh -c 'echo $#' | mkfn pipe words";
    prints(&format!("ulimit -s 4096; {count}"), "3\n");
    prints(&format!("ulimit -s 4096; A=$(printf %100000s); export A B=\"$A\"; {count}"), "4\n");
}

#[test]
fn the_first_unfinished_calls_output_passes_at_once() {
    let step = format!("seq 3 | mkfn pipe each -j3 --sh n '{AWAIT} echo $n; await seen$n'");
    prints(&format!("{step} | while read -r n; do echo $n; touch seen$n; done"), "1\n2\n3\n");
}

#[test]
fn output_that_waits_takes_little_memory_and_keeps_its_order() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("text", (0..2_000_000).map(|number| format!("{number}\n")).collect::<String>());
    let cap = if linux_has("ulimit -v") { "ulimit -v 100000;" } else { "" };
    let expected = sandbox.run("for n in $(seq 9); do echo $n; cat text; done | cksum").get_output().stdout.clone();
    // Where no file can hold it, the later calls wait.
    for (setting, first) in [("", "await 9"), ("TMPDIR=absent", "sleep 0.3")] {
        let script = format!("{AWAIT} test $n != 1 || {first}; echo $n; cat text; touch $n");
        let step = format!("{setting} mkfn pipe each -j3 --sh n '{script}'");
        sandbox.run(&format!("{cap} seq 9 | {step} | cksum")).stdout(expected.clone()).stderr("");
    }
}

#[test]
fn a_signal_writes_all_that_waits_and_names_the_unfinished_calls() {
    let script = format!("{AWAIT} echo $n; case $n in 1) await 3; kill $PPID;; 2) exit;; 3) touch 3;; esac; sleep 99");
    let outcome =
        Sandbox::new(&[]).run(&format!("seq 5 | mkfn pipe each -j2 --sh n '{script}'")).code(143).stdout("1\n2\n3\n");
    let lines = ["'1' was interrupted", "'3' was interrupted", "'4' and the 1 after it were not started"];
    outcome.stderr(contains(lines.map(|line| format!("mkfn pipe: the call for {line}\n")).concat()));
}

#[test]
fn a_signal_reaches_what_a_script_has_started() {
    for (signal, status) in [("TERM", 143), ("INT", 130)] {
        let sandbox = Sandbox::new(&[]);
        sandbox.write(
            "inner",
            format!("trap 'touch stopped; exit' {signal}; kill -{signal} $1; while :; do sleep 0.01; done"),
        );
        sandbox.run("echo a | mkfn pipe each --sh f 'sh inner $PPID; echo \"$f\" >/dev/null'").code(status);
        assert!(sandbox.directory.join("stopped").exists());
    }
}

#[test]
fn a_signal_ends_it_also_while_nobody_reads_its_output() {
    let script = format!("{AWAIT} touch $n; test $n = 2 || {{ await 2; exec yes; }}; sleep 0.2; kill $PPID");
    let step = format!("seq 2 | mkfn pipe each -j2 --sh n '{script}' 2>/dev/null; echo $? >s; mv s status");
    prints(&format!("{AWAIT} {{ {step}; }} 2>/dev/null | await status; cat status"), "143\n");
}

#[test]
fn ctrl_c_reaches_each_child_once() {
    let Some(_) = peers::program("python3") else { return };
    let sandbox = Sandbox::new(&[]);
    let child = "import signal, sys, time
signals = []
signal.signal(signal.SIGINT, lambda *_: signals.append(1))
print('ready', flush=True)
while not signals: time.sleep(0.01)
time.sleep(0.3)
open('count', 'w').write(str(len(signals)))";
    let terminal = "import os, pty
process, terminal = pty.fork()
if process == 0: os.execvp('mkfn', 'mkfn pipe wildcard child + run python3'.split())
text = b''
while b'ready' not in text: text += os.read(terminal, 99)
os.write(terminal, b'\\3')
try:
    while os.read(terminal, 99): pass
except OSError: pass
print(os.WTERMSIG(os.waitpid(process, 0)[1]), open('count').read())";
    sandbox.write("child", child);
    sandbox.write("terminal", terminal);
    sandbox.prints("python3 terminal", "2 1\n");
}

#[test]
fn process_one_passes_a_signal_on_and_ends() {
    const UNSHARE: &str = "unshare --user --map-root-user --pid --fork";
    // Many containers forbid it, so its lack is no failure.
    if !linux_has("namespaces") || !Sandbox::new(&[]).run(&format!("{UNSHARE} true")).get_output().status.success() {
        return report_skipped("the right to make namespaces");
    }
    for (signal, status) in [("INT", 130), ("TERM", 143)] {
        // The signal comes from outside the namespace, where mkfn has the number that /proc tells.
        let killer = format!("{AWAIT} await ready; kill -{signal} $(cat outside)");
        let start = "read -r number _ </proc/self/stat; echo $number >outside; exec \"$@\"";
        let mkfn = format!("{UNSHARE} sh -c '{start}' sh mkfn pipe");
        let sandbox = Sandbox::new(&[]);
        sandbox.write("call", format!("trap 'echo stopped; exit' {signal}; touch ready; while :; do sleep 0.01; done"));
        sandbox.run(&format!("({killer}) & {mkfn} wildcard call + run sh")).code(status).stdout("stopped\n");
        let reading = format!(
            "({{ seq 99999; touch ready; {killer}; }} & {AWAIT} await ended) | {{ {mkfn} run true; echo $?; touch ended; }}"
        );
        Sandbox::new(&[]).prints(&reading, &format!("{status}\n"));
    }
}

#[test]
fn no_child_outlives_an_error() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write(
        "call",
        format!("#!/bin/sh\n{AWAIT} touch $1; if test $1 = 1; then await gone; sleep 0.3; touch done; else await 1; rm call; touch gone; fi"),
    );
    sandbox.fails("chmod +x call; seq 3 | mkfn pipe each -j2 n ./call '$n' >/dev/null", "cannot run './call'");
    assert!(sandbox.directory.join("done").exists());
}

#[test]
fn a_program_that_cannot_start_is_told_why() {
    for (text, mode, cause) in [
        ("#!/bin/sh\r\necho\r\n", "+x", "its #! line ends in CRLF"),
        ("#!/usr/bin/env sh\r\necho\r\n", "+x", "its #! line ends in CRLF"),
        ("#!/no/such/shell\n", "+x", "its #! line names '/no/such/shell'"),
        ("#!/bin/sh\n", "-x", "is not executable; give it its run bit with chmod +x"),
    ] {
        for program in ["tool", "bin/tool"] {
            let sandbox = Sandbox::new(&[]);
            sandbox.write("bin/tool", text);
            sandbox
                .fails(&format!("chmod {mode} bin/tool; echo a | PATH=$PWD/bin:$PATH mkfn pipe run {program}"), cause);
        }
    }
}
