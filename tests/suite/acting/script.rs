//! `--sh`

use super::{refuses, tree};
use crate::peers;
use crate::sandbox::Sandbox;

/// Gives a start for a script, after which `--sh` finds bash, and one after which it finds only sh.
fn shells() -> impl Iterator<Item = &'static str> {
    let only_sh = r#"mkdir -p bin; for name in mkfn sh; do ln -sf "$(command -v $name)" bin; done; PATH=$PWD/bin;"#;
    peers::program("bash").map(|_| "").into_iter().chain([only_sh])
}

#[test]
fn a_name_is_data_and_the_script_is_the_shells() {
    for start in shells() {
        let names = r#"printf '%s\0' 'a  b.c' '$(exit 1)`x`' '*' "it's" '-n
'"#;
        let step = r#"mkfn pipe -0 each --sh name 'printf "<%s>$#" "${name%.c}" # $(error)'"#;
        let expected = "<a  b>0<$(exit 1)`x`>0<*>0<it's>0<-n\n>0";
        tree(&["file"]).prints(&format!("{start} {names} | {step}"), expected);
        tree(&["file"]).prints(&format!("{start} {names} | {step} --dry-run | sh"), expected);
    }
}

#[test]
fn a_failure_anywhere_in_the_script_fails_the_call() {
    for start in shells() {
        for script in [r#"false; echo "$f""#, r#"echo "$UNSET$f""#, r#"if false; then continue; fi; test "$f" = b"#] {
            let outcome = Sandbox::new(&[]).run(&format!("{start} echo a | mkfn pipe each --sh f '{script}'"));
            outcome.failure().stdout("").stderr(predicates::str::contains("the call for 'a' failed"));
        }
    }
    let Some(_) = peers::program("bash") else { return };
    Sandbox::new(&[]).run(r#"echo a | mkfn pipe each --sh f 'false | echo "$f"'"#).code(1);
}

#[test]
fn continue_ends_a_call_well_and_break_fails_it() {
    for start in shells() {
        let step =
            |word| format!(r#"{start} printf 'a\nb\n' | mkfn pipe each --sh f 'test $f = a && {word}; echo $f'"#);
        Sandbox::new(&[]).prints(&step("continue"), "b\n");
        Sandbox::new(&[]).prints(&step("for i in 1 2; do echo $i; break; done"), "1\na\nb\n");
        Sandbox::new(&[]).run(&step("break")).code(2).stdout("b\n").stderr(predicates::str::contains("add --halt"));
    }
}

#[test]
fn a_script_that_cannot_be_right_never_starts() {
    for (step, cause) in [
        (r#"each --sh f "touch ran $f""#, r#"write "$f" in it"#),
        ("each --sh f 'touch ran $(f) $file'", "does not use the variable 'f'"),
        (r#"derive --sh % o/% 'touch ran "$in"'"#, "does not use the variable 'out'"),
        ("each --sh f touch '$f'", "--sh takes one SCRIPT"),
        ("each --sh my-name 'touch $my-name'", "VAR must be a plain name"),
        ("each --sh 'touch $f'", "usage: each --sh VAR SCRIPT"),
        ("each --sh f 'touch $f\nif true'", "SCRIPT is not valid"),
    ] {
        refuses(&tree(&[]), &format!("echo a | mkfn pipe {step}"), cause);
    }
}

#[test]
fn a_name_in_the_script_of_sh_and_the_braces_of_find_get_a_warning() {
    let sandbox = tree(&["a b"]);
    sandbox.warns("echo a | mkfn pipe each f sh -ec 'echo $f'", "a\n", "write --sh in place of sh -c");
    sandbox.prints(r#"echo 'a b' | mkfn pipe each f --sh 'cat "$f"'"#, "a b\n");
    sandbox.prints(r#"echo 'a b' | mkfn pipe each f sh -c 'cat $(quote $f) "$$1"' sh '$f'"#, "a b\na b\n");
    sandbox.warns("echo a | mkfn pipe run echo {} x", "{} x a\n", "write each f for run, and '$f' for {}");
    sandbox.prints("echo a | mkfn pipe run --dry-run xargs -I {}", "xargs -I '{}' a\n");
    refuses(&sandbox, "echo a | mkfn pipe --strict run touch {}", "each");
}
