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
    prints("mkfn expand '$(perl fork and wait; 1) $(perl 2)'", "1 2\n");
}

#[test]
fn next_and_last_act_on_the_words_alone() {
    let Some(_) = peers::program("perl") else { return };
    prints("mkfn map 'next if /b/; $_ .= 1' a b c; mkfn map 'last if /b/' a b c", "a1 c1\na\n");
    prints("yes 2>/dev/null | mkfn map 'last if ++$n > 200000' | mkfn words", "200000\n");
    prints("mkfn expand '$(map a b c,last if /b/) $(map d e,next if /e/) $(perl for (1, 2) { last } 3)'", "a d 3\n");
    for code in ["next", "last", "redo", "}; next; {"] {
        fails(&format!("mkfn perl '{code}'"), "outside a loop");
    }
}

#[test]
fn bytes_stay_bytes_beside_wide_characters() {
    let Some(_) = peers::program("perl") else { return };
    prints("mkfn map '$_ .= chr 0x263a if /x/' é xé", "é xé☺\n");
    prints("mkfn expand V=é '$(perl $V .= chr 0x263a; ())$V'", "é☺\n");
    Sandbox::new(&[]).run(r"printf '\351' | mkfn map '$_ .= chr 0x100'").success().stdout(&b"\xe9\xc4\x80\n"[..]);
    fails("mkfn map 'die $_ . chr 0x263a' é", "é☺");
}

#[test]
fn text_comes_out_as_utf8() {
    let Some(_) = peers::program("perl") else { return };
    for (call, output) in [
        ("perl 'use utf8; q(€é)'", "€é"),
        ("perl 'use utf8; q(é)'", "é"),
        ("perl 'use utf8; uc q(«café»), q(Ã©)'", "«CAFÉ» Ã©"),
        (r#"perl '"\N{U+e9}", q(ü)'"#, "é ü"),
        ("perl 'use utf8; q(é) . qx(printf \"\\\\303\\\\274\")'", "éü"),
        ("map 'use utf8; $_ .= q(é)' a ü €", "aé üé €é"),
        ("map 'utf8::decode $_; $_ = uc' été »weiß« ÿ", "ÉTÉ »WEISS« Ÿ"),
        ("expand V=ü '$(perl use utf8; $V .= q(é); $W = q(ñ); ())$V $W $(perl $W . $V)'", "üé ñ ñüé"),
    ] {
        prints(&format!("mkfn {call}"), &format!("{output}\n"));
    }
    fails("mkfn perl 'use utf8; die q(é)'", "failed: é");
    let stray = Sandbox::new(&[]).run(r"printf '\374' | mkfn map 'use utf8; $_ .= q(é)'; mkfn perl 'chr 0xe9'");
    stray.success().stdout(&b"\xfc\xc3\xa9\n\xe9\n"[..]);
}

#[test]
fn scalars_come_and_go_with_their_variables() {
    let Some(_) = peers::program("perl") else { return };
    for (expression, value) in [
        ("$(foreach x,1,$(perl $x)) [$(perl $x)]", "1 []"),
        ("$(foreach G,1 1,$(perl $G++)) $(foreach HOME,h,$(perl $HOME)) [$(perl $HOME)]", "1 1 h []"),
        ("$(perl sub f { $x } ())$(foreach x,1 2,$(perl f)) [$(perl f)]", "1 2 []"),
        ("$(perl $G)$(eval override undefine G)[$(perl $G)]", "g[]"),
        (
            "$(perl $new = 1; my $own = 2; undef $G)$(new) $(origin new) $(origin own) $(origin G)",
            "1 file undefined undefined",
        ),
        ("$(map a b,$n++) $n $(eval n = 7)$(perl $n)", "a b 2 7"),
        ("$(perl $list = [4, 5]; $raw = 1)$(perl $raw = chr 0; ())$(perl $list->[1] . length $raw) [$(raw)]", "151 []"),
        ("$(perl $HOME = 1)$(perl $HOME)$(HOME)", "111"),
    ] {
        prints(&format!("mkfn expand G=g '{expression}'"), &format!("{value}\n"));
    }
    fails("mkfn expand G=g '$(perl $G = chr 0; 1)'", "NUL");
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
