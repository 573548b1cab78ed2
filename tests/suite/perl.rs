//! The functions that run Perl.

use crate::peers;
use crate::sandbox::{Sandbox, fails, prints};

#[test]
fn words_are_data() {
    let Some(_) = peers::program("perl") else { return };
    prints(r#"mkfn map '$_ = "<$_>"' '@{[die]}' "'" '\' 0"#, "<@{[die]}> <'> <\\> <0>\n");
    Sandbox::new(&[]).run(r"printf 'a b\n\351\0' | mkfn -0 map 's/a/c/'").success().stdout(&b"c b\n\xe9\0"[..]);
    prints(r"mkfn perl 'chr 0x263a'; mkfn --out=json map 's/-/ /' a-b", "☺\n[\"a\",\"b\"]\n");
}

#[test]
fn variables_are_scalars() {
    let Some(_) = peers::program("perl") else { return };
    let sandbox = Sandbox::with_makefile(
        "N = 4\nA = ${perl ($N - 1) * 5}\nB = $(perl do { $N += 2; return $N * 10 } if $N)\nC = $(makeperl $(A) + $$N)\n\
         upper = ${makeperl uc(\"$1\")}\neach = $(if $2,$(call $1,$(firstword $2)) $(call $0,$1,$(wordlist 2,-1,$2)))\n",
    );
    sandbox.prints("mkfn var A B N C", "15\n60\n6\n31\n");
    sandbox.prints("mkfn expand -f Makefile '$(strip $(call each,upper,to be))'", "TO BE\n");
    prints("mkfn expand FROM=ab TO=xy '$(makemap cab dd, tr/$(FROM)/$(TO)/ or $$_ = q[none])'", "cxy none\n");
}

#[test]
fn one_process_serves_the_whole_run() {
    let Some(_) = peers::program("perl") else { return };
    prints("mkfn expand '$(words $(sort $(perl $$) $(map a b,$_ = $$) $(foreach n,1 2,$(perl $$))))'", "1\n");
    prints("seq 1000000 | mkfn map '$_ = ++$count . q[x] x 20' | mkfn lastword | cut -c1-8", "1000000x\n");
}

#[test]
fn the_code_cannot_disturb_the_answer() {
    let Some(_) = peers::program("perl") else { return };
    Sandbox::new(&[]).warns(r#"echo a b | mkfn map '$\ = $, = "!"; print "noise"; <STDIN>'"#, "a b\n", "noise");
}

#[test]
fn failures_are_reported() {
    let Some(_) = peers::program("perl") else { return };
    fails("mkfn map 'die \"bad $_\"' word", "bad word");
    fails("mkfn map '1 +* 2 }{ (' ''", "syntax error");
    fails("mkfn perl 'exit 3'", "perl ended");
    fails("mkfn perl '\"\\0\"'", "NUL");
}

#[test]
fn no_perl_is_a_clear_error() {
    fails("mkfn=$(command -v mkfn); PATH=/nowhere $mkfn perl 1", "cannot start perl");
}
