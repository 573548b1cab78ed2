//! Calls whose results scripts rely on since version 0.1.0. No row may ever change.

use crate::sandbox::Sandbox;

/// Spellings of options that are data after the name of a function of that version.
const DATA: [&str; 23] = [
    "--format",
    "--format=",
    "--format=json",
    "--whole",
    "--quiet",
    "--static",
    "--remake",
    "--goal",
    "--goal=a",
    "--file",
    "--file=a",
    "-e",
    "-r",
    "-R",
    "-I",
    "-Ia",
    "-Ca",
    "-fa",
    "--include-dir=a",
    "--default",
    "--describe",
    "--last",
    "--no-ignore",
];

/// Calls, and what they print. `@` stands for each spelling.
const WITH_DATA: [(&str, &str); 16] = [
    ("addprefix @ a", "@a"),
    ("addsuffix @ a", "a@"),
    ("strip @ a", "@ a"),
    ("sort @ z", "@ z"),
    ("filter-out @ a @ b", "a b"),
    ("subst @ x a @ b", "a x b"),
    ("words @ a", "2"),
    ("if @ @", "@"),
    ("foreach @ x a b", "x x"),
    ("let @ x a", "x"),
    ("origin -f Makefile @", "undefined"),
    ("call @ a", ""),
    ("only-nontargets @ t a", "@ a"),
    ("xargs @ a", "@ a"),
    ("expand @", "@"),
    ("expand A=1 @", "@"),
];

const CALLS: [(&str, &str); 14] = [
    ("mkfn expand '-I$(CC)'", "-Icc\n"),
    ("mkfn expand A=1 --lines; mkfn expand A=1 --", "--lines\n--\n"),
    ("mkfn patsubst %.c %.o --lines", "--lines\n"),
    ("mkfn only-nontargets -- a --no-exec", "a --no-exec\n"),
    (r#"echo '["a.c","b c"]' | mkfn words"#, "2\n"),
    (r#"printf '%s\n' '"a\"b"' '"c d"' '-D"\303\251"' | mkfn strip"#, "\"a\\\"b\" \"c d\" -D\"\\303\\251\"\n"),
    (r#"printf '%s\0' '"\303\251"' | mkfn --in=null strip"#, "\"\\303\\251\"\n"),
    (r"printf 'a \n' | mkfn --lines addsuffix x", "a x\n"),
    ("mkfn --lines filter 'a %' 'a b' a", "a b\n"),
    ("mkfn --lines join '%a %b' c", "%a %bc\n"),
    ("mkfn --lines foreach l '$(word 2,$l) x' 'a b'", "b x\n"),
    (r"printf 'a b\n' | mkfn --lines expand '$(words $(stdin))'", "2\n"),
    ("mkfn expand 'uniq=<$1>' match=m '$(call uniq,a a) $(match)'", "<a a> m\n"),
    ("X='[$(upper a)]' mkfn var OWN X", "[]\n[]\n"),
];

#[test]
fn they_give_what_they_always_gave() {
    let sandbox = Sandbox::with_makefile("OWN = [$(uniq a)$(call reverse,a)$(ls-files)]\nt:\n");
    for (call, output) in WITH_DATA {
        let script: String = DATA.iter().map(|data| format!("mkfn {} &&\n", call.replace('@', data))).collect();
        let expected: String = DATA.iter().map(|data| output.replace('@', data) + "\n").collect();
        sandbox.run(&(script + ":")).append_context("call", call).success().stdout(expected);
    }
    for (script, output) in CALLS {
        sandbox.run(script).append_context("script", script).success().stdout(output);
    }
}
