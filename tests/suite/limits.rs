//! Each limit, at it and past it. The stack is small throughout, as depth must not depend on it.

use crate::sandbox::{Sandbox, fails, linux_has, prints};

const VAR: &str = "ulimit -s 1024; mkfn var V";

#[test]
fn a_word_may_have_64_mib() {
    let word = |size: usize, end| format!("{{ head -c {size} /dev/zero | tr '\\0' a; printf '{end}'; }} 2>/dev/null");
    prints(&format!("{} | mkfn words", word(64 << 20, " b")), "2\n");
    prints(&format!("{} | mkfn words --lines", word(64 << 20, "\\r\\n")), "1\n");
    fails(&format!("{} | mkfn words", word((64 << 20) + 1, " b")), "limit of 64 MiB");
    fails("yes 2>/dev/null | mkfn -0 words", "limit of 64 MiB");
}

#[test]
fn nesting_may_go_10000_deep() {
    let written = |depth| format!("V = {}x{}", "$(strip ".repeat(depth), ")".repeat(depth));
    let computed = |depth| format!("x = x\nV = {}x{}", "$(".repeat(depth), ")".repeat(depth));
    let references = |depth: usize| {
        (1..depth)
            .map(|n| format!("v{n} = $(v{})\n", n - 1))
            .collect::<String>()
            .replace(&format!("v{} =", depth - 1), "V =")
            + "v0 = x"
    };
    let calls = |depth| {
        format!(
            "l := {}\nf = $(if $(word 2,$1),$(call f,$(wordlist 2,99999,$1)),$1)\nV = $(call f,$l)",
            "x ".repeat(depth).trim()
        )
    };
    let used_before = |depth| references(depth) + "\nused := $(v0)";
    let makefiles: [&dyn Fn(usize) -> String; 5] = [&written, &computed, &references, &used_before, &calls];
    for makefile in makefiles {
        Sandbox::with_makefile(&makefile(10_000)).prints(VAR, "x\n");
        Sandbox::with_makefile(&makefile(10_001)).fails(VAR, "more than 10,000 nested");
    }
    Sandbox::with_makefile(&written(10_000)).prints("ulimit -s 1024; mkfn --makepp var V", "x\n");
}

#[test]
fn includes_may_go_10000_deep() {
    let including = |depth| format!("n += x\nifeq ($(word {depth},$n),)\ninclude Makefile\nendif\nV = $(words $n)\n");
    Sandbox::with_makefile(&including(10_000)).prints(&format!("ulimit -n 64; {VAR}"), "10000\n");
    Sandbox::with_makefile(&including(10_001)).fails(VAR, "more than 10,000 nested includes");
    let unknown_end = Sandbox::with_makefile("U != u\nifdef U\ninclude Makefile\nendif\nV = 1\n");
    unknown_end
        .prints("RUST_BACKTRACE=1 mkfn var --static V RUST_BACKTRACE --default - RUST_LIB_BACKTRACE", "1\n1\n-\n");
}

#[test]
fn runaway_recursion_is_an_error() {
    for text in [
        "V = $(call V)".to_owned(),
        "e = $(eval $(value e))\nV := $e".to_owned(),
        "V = $(call call,foreach,a,b,$$(call V))".to_owned(),
        format!("V = {}$(call V){}", "$(if a,".repeat(5000), ")".repeat(5000)),
    ] {
        Sandbox::with_makefile(&text).fails(VAR, "more than 10,000 nested");
    }
}

#[test]
fn a_runaway_recursion_whose_argument_grows_ends_too() {
    fails("mkfn --makepp expand 'f=$(call f,x$(filter-out [a]%,b)$1 y)' '$(call f)'", "limit");
}

#[test]
fn a_value_may_have_1_gib() {
    let chain =
        |doublings| (0..doublings).map(|n| format!("v{} = $(v{n})$(v{n})\n", n + 1)).collect::<String>() + "v0 = x\n";
    Sandbox::with_makefile(&(chain(30) + "V = $(words $(v30))")).prints(VAR, "1\n");
    for text in [
        chain(30) + "V = $(words $(v30)x)",
        chain(60) + "V = $(v60)",
        "V := x\n".to_owned() + &"V += $V\n".repeat(40),
        chain(20) + "V = $(subst x,$(v20),$(v20))",
        chain(20) + "V = $(addprefix $(v20),$(subst x,x ,$(v20)))",
        chain(26) + "big := $(v26)\nV = $(strip $(big) $(call V))",
        chain(26) + "big := $(v26)\nV = $(let a,$(big),$(call V))",
        "f = $(call f,$1 $1)\nV = $(call f,x)".to_owned(),
    ] {
        Sandbox::with_makefile(&text).fails(VAR, "limit of 1 GiB");
    }
    fails("mkfn --makepp expand 'a=0 1 2 3 4 5 6 7 8 9' '$a$a$a$a$a$a$a$a$a$a$a$a'", "limit of 1 GiB");
}

#[test]
fn running_out_of_memory_ends_in_a_message() {
    if !linux_has("ulimit -v") {
        return;
    }
    fails(
        "ulimit -v 60000; mkfn expand 'f=$(if a,$(if b,$(if c,$(if d,$(call f)))))' '$(call f)'",
        "mkfn expand: out of memory",
    );
    fails("base64 /dev/urandom 2>/dev/null | (ulimit -v 100000; mkfn sort)", "mkfn sort: out of memory");
}

#[test]
fn large_inputs_are_answered() {
    Sandbox::with_makefile(&("a += x\nb := y\n".repeat(500_000) + "V = $(words $a)")).prints(VAR, "500000\n");
    prints(
        "{ seq -f 'a%.0f' 50000; seq -f 'b%%.%.0f' 50000; } >patterns; seq -f 'b.%.0f' 200000 | mkfn filter --from patterns | mkfn words",
        "50000\n",
    );
    let stars = "*a".repeat(40);
    Sandbox::new(&[&"a".repeat(200)]).prints(&format!("mkfn wildcard '{stars}*b*' '{}b'", "**/*/".repeat(40)), "\n");
}
