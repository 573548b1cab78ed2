//! The steps `run` and `each`.

use crate::sandbox::{Sandbox, fails, prints};

#[test]
fn any_name_reaches_the_program_as_one_argument() {
    let names = r#"printf '%s\0' 'a b' '$(touch x)' '*' "$(printf 'c\nd\377')" -n"#;
    let expected = b"<a b><$(touch x)><*><c\nd\xff><-n>";
    for step in ["run printf '<%s>'", "each f printf '<%s>' '$f'", "run -j2 printf '<%s>'"] {
        let sandbox = Sandbox::new(&["file"]);
        sandbox.run(&format!("{names} | mkfn pipe -0 {step}")).success().stdout(&expected[..]);
        let dry_run = step.replacen(' ', " --dry-run ", 1);
        sandbox.run(&format!("{names} | mkfn pipe -0 {dry_run} | sh")).success().stdout(&expected[..]);
    }
}

#[test]
fn run_makes_as_few_calls_as_it_can_and_may() {
    let count = "sh -c 'echo $#' sh";
    prints(&format!("seq 1000 | mkfn pipe run {count}"), "1000\n");
    prints(
        &format!("seq 7 | mkfn pipe run --jobs 3 {count}; seq 2 | mkfn pipe run --jobs 9 {count}"),
        "2\n2\n3\n1\n1\n",
    );
    prints("seq 600000 >all; mkfn pipe run printf '%s\\n' <all | cmp - all", "");
    prints("mkfn pipe run no-such-program; echo a | mkfn pipe each f sh -c cat '$f'", "");
}

#[test]
fn every_call_is_made_and_the_first_failure_gives_the_status() {
    for jobs in [1, 3] {
        // With several jobs, the first failure in the list is the last to end.
        let call = "sh -c 'test $$1 = 5 && sleep 0.2; echo $$1; exit $$1' sh '$n'";
        let script = format!("printf '0\\n5\\n4\\n' | mkfn pipe each --jobs {jobs} n {call}");
        Sandbox::new(&[]).run(&script).code(5).stdout("0\n5\n4\n");
    }
    Sandbox::new(&[]).run("echo a | mkfn pipe run sh -c 'kill -TERM $$'").code(143);
    Sandbox::new(&[]).run("mkfn pipe --exit-status run true").code(1);
}

#[test]
fn jobs_run_at_once_and_their_output_stays_together() {
    let meet = "echo $$1; touch $$1; until test -e a && test -e b; do sleep 0.01; done; echo $$1 >&2; echo end";
    prints(&format!("printf 'a\\nb\\n' | mkfn pipe each -j 2 f sh -c '{meet}' sh '$f' 2>&1"), "a\na\nend\nb\nb\nend\n");
}

#[test]
fn every_call_is_made_when_the_output_is_closed_or_descriptors_are_few() {
    let each = "seq 60 | mkfn pipe --quiet each -j 50 --sh n 'touch $n; seq 9000; exit 3'";
    prints(&format!("ulimit -n 40; {{ {each}; echo $? >.status; }} | true; ls | mkfn words; cat .status"), "60\n3\n");
}

#[test]
fn an_argument_may_hold_all_of_makes_references() {
    let arguments = "'$f_old' '$(f:%.c=%.o)' '$(or $(NONE))/$f' '$(foreach x,1,$x)' '$$1' '$X'";
    prints(&format!("echo a.c | X=x mkfn pipe each f echo {arguments}"), "a.c_old a.o /a.c 1 $1 x\n");
}

#[test]
fn nothing_starts_after_a_fault() {
    for (script, cause) in [
        ("printf 'ran\\n\"b\\n' | mkfn pipe --in=git run touch", "step 1 (run): cannot read standard input: line 2"),
        (
            "printf 'ran\\nb\\n' | mkfn pipe each f touch '$(if $(filter b,$f),$(error no),$f)'",
            "step 1 (each): for 'b'",
        ),
        ("echo ran | mkfn pipe each name touch '$name' '$names'", "$(name)s"),
        ("echo a | mkfn pipe each f touch ran '$f' '$DEST/x'", "export it and write $(DEST)"),
        ("echo a | mkfn pipe each f touch ran '$file'", "the name is in $f (with text after it, $(f)ile)"),
        ("echo ran | mkfn pipe each f sh -c 'touch ran $1' sh '$f'", "write $$1"),
        ("echo a | mkfn pipe each f touch ran '$f' '${f%.c}.o'", "is the shell's syntax"),
        ("echo a | mkfn pipe --quiet each f touch ran '$(dirname $f)/x'", "use dir-noslash"),
        ("echo ran | mkfn pipe run 'touch a'", "give its arguments as operands"),
        ("echo ran | mkfn pipe filter --from a --from b + run touch", "--from takes one file"),
        ("echo ran | mkfn pipe each f touch ran", "no ARG uses the variable 'f'"),
        ("echo ran | mkfn pipe run --jobs -1 touch", "--jobs must be a whole number"),
        ("echo ran | mkfn pipe --static each f touch '$f'", "--static runs no programs"),
        ("printf 'ran\\n%3000000s\\n' a | mkfn pipe run touch", "too long for the system"),
        ("echo 'touch ran' >script; chmod +x script; echo a | mkfn pipe run ./script", "a #! line"),
    ] {
        let sandbox = Sandbox::new(&[]);
        sandbox.fails(script, cause);
        assert!(!sandbox.directory.join("ran").exists(), "{script}");
    }
    fails("mkfn run echo", "mkfn pipe ... + run");
    prints("echo a | mkfn --no-exec pipe run --dry-run a=b", "'a=b' a\n");
}

/// The child's first act is the signal, so that often comes before mkfn knows the child's number.
#[test]
fn a_signal_stops_a_child_that_is_just_starting() {
    for _ in 0..40 {
        // A child that lived on would hold standard output open, past the test's patience.
        Sandbox::new(&[]).run("echo 600 | mkfn pipe run sh -c 'kill $PPID; exec sleep $0'").code(143);
    }
}

#[test]
fn a_signal_stops_the_children_and_the_later_calls() {
    for (signal, status, jobs) in [("INT", 130, 1), ("TERM", 143, 1), ("INT", 130, 2)] {
        let sandbox = Sandbox::new(&[]);
        let wait_for_others = format!("until test -e {jobs}; do sleep 0.01; done");
        let call = format!(
            "trap 'touch stopped$1; exit' {signal}; touch $1; {wait_for_others}; test $1 = 1 && kill -{signal} $PPID
            while sleep 0.01; do :; done"
        );
        sandbox.write("call", call);
        sandbox.run(&format!("seq 3 | mkfn pipe each -j{jobs} n sh call '$n'")).code(status);
        sandbox.prints("ls stopped* | mkfn words; test ! -e 3", &format!("{jobs}\n"));
    }
}
