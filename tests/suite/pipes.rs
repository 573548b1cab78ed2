//! `mkfn pipe`: its command line, and chains of steps.

use std::io::{Read, Write};

use bstr::{BString, ByteSlice};

use crate::differential::Random;
use crate::sandbox::{MKFN, Sandbox, fails, linux_has, prints, watched};

const STEPS: [&str; 40] = [
    "dir",
    "notdir",
    "suffix",
    "basename",
    "dir-noslash",
    "addprefix 'x y/'",
    "addsuffix .c",
    "join 'p q'",
    "subpath 2 -1",
    "match '*.c'",
    "subst a ''",
    "subst ' ' _",
    "subst b 'c d'",
    "patsubst %.c o/%.o",
    "patsubst a 'x y'",
    "strip",
    "findstring a",
    "filter '%.c %b'",
    "filter %.c",
    "filter-out a%",
    "sort",
    "uniq",
    "uniq --last",
    "duplicates",
    "reverse",
    "version-sort",
    "semver-sort",
    "shard 2 3",
    "word '2 -1 1'",
    "wordlist 2 -2",
    "wordlist 3 2000",
    "words",
    "firstword",
    "lastword",
    "upper",
    "quote",
    "abspath",
    "existing",
    "foreach w '<$w>'",
    "map 's/a/ /'",
];

fn names(random: &mut Random, most: usize) -> Vec<u8> {
    let parts: [&[u8]; 11] = [b"a", b"a", b"b", b"/", b".c", b" ", b"\n", b"\xff", "é".as_bytes(), b"\0", b"\0"];
    (0..random.below(most + 1)).flat_map(|_| random.pick(&parts)).copied().collect()
}

#[test]
fn a_chain_gives_what_the_same_functions_give_through_pipes() {
    let Some(_) = crate::peers::program("perl") else { return };
    let sandbox = Sandbox::new(&["a", "b/a.c"]);
    for mut random in Random::cases(250) {
        let most = random.pick(&[0, 9, 60, 60, 40_000]);
        sandbox.write("list", names(&mut random, most));
        let steps: Vec<&str> = (0..1 + random.below(5)).map(|_| random.pick(&STEPS)).collect();
        let piped: Vec<String> = steps.iter().map(|step| format!("mkfn --quiet -0 {step}")).collect();
        // dd has the reads, and so the batches, end in other places.
        let size = random.pick(if most > 100 { &[997, 65_536] } else { &[1, 7] });
        let chained = format!("dd bs={size} <list 2>/dev/null | mkfn --quiet pipe -0 {}", steps.join(" + "));
        let [chained, piped] = [chained, format!("<list {}", piped.join(" | "))]
            .map(|script| BString::from(sandbox.run(&script).success().get_output().stdout.clone()));
        assert!(
            chained == piped,
            "{steps:?}: {:?} but {:?}",
            chained.chars().take(99).collect::<String>(),
            piped.len()
        );
    }
}

#[test]
fn the_ends_are_names_a_line_unless_options_say_otherwise() {
    prints(r#"printf '%s\n' 'a b' '"c\td"' '' | mkfn pipe --json"#, "[\"a b\",\"c\\td\"]\n");
    prints("echo a b | mkfn pipe --in=words subst a 'x y'", "x y\nb\n");
    prints("echo a b | mkfn -l pipe notdir --out words", "a b\n");
    prints("echo a.h | mkfn pipe filter %.c", "");
    prints("printf 'a b\nc\nd\n' | mkfn pipe batch 2", "'a b' c\nd\n");
    prints("echo 'a b' | mkfn pipe xargs --suffix + rm", "rm 'a b' +\n");
    Sandbox::new(&[]).run("echo a | mkfn pipe --exit-status notdir + suffix").code(1);
}

#[test]
fn options_count_anywhere_until_two_dashes() {
    prints("printf 'A.C\nb.c\n' | mkfn pipe filter %.c -i + filter %.C", "A.C\n");
    prints("printf 'A.C\nb.c\na.c\n' | mkfn pipe -i filter %.c + sort + uniq", "A.C\nb.c\n");
    prints("printf -- '-l\n-\n--json\n' | mkfn pipe filter-out - -- -l + addprefix -- --json", "--json--json\n");
    prints("printf 'b\\0A\\0' | mkfn pipe match -zi a --out=lines", "A\n");
    prints("seq 3 | mkfn pipe word '-1 1' + addprefix + + subst + -", "-3\n-1\n");
    prints("mkfn pipe sort --help | head -n 1", "The words in order, each once\n");
}

#[test]
fn lists_come_from_files_and_makefiles_too() {
    let sandbox = Sandbox::sample();
    sandbox.prints("mkfn pipe var MAJOR=7 VERSION CFLAGS + addsuffix x", "7.2x\n-O2x\n");
    sandbox.prints("mkfn pipe vars V% + lower; mkfn pipe targets + lastword", "version\nclean\n");
    sandbox.prints("mkfn pipe prerequisites prog + filter %.c + affected + reverse", "prog\nall\n");
    sandbox.prints("mkfn pipe -C src wildcard '*.h' 'm*' + foreach f '$f $(suffix $f)'", "util.h .h\nmain.c .c\n");
    sandbox.prints("echo main | mkfn pipe expand -f Makefile '$(call object,$(stdin))'", "build/main.o\n");
    sandbox.prints(
        "seq 2 | mkfn pipe foreach a '$a$(or $(b))' + foreach b '$(or $(a))$b' + expand '$(stdin) $(stdin)' + words",
        "4\n",
    );
    sandbox.prints("seq 2 | mkfn pipe foreach a '<$a$(or $(b))>' + foreach b '$(or $(a))$b'", "<1>\n<2>\n");
}

#[test]
fn a_faulty_line_is_refused_before_anything_is_read_or_run() {
    let sandbox = Sandbox::with_makefile("X := $(shell touch ran)\n");
    for (steps, cause) in [
        ("notdir + + sort", "step 2 is missing"),
        ("notdir sort", "step 1 (notdir): the operand 'sort' is one too many: a + may be missing"),
        ("dir + patsubst a", "step 2 (patsubst): the operand REPLACEMENT is missing"),
        ("addprefix -Isrc", "put -- before it"),
        ("uniq -d", "use duplicates"),
        ("if a b", "no step"),
        ("batch 2 + sort", "batch must be the last step"),
        ("sort + var X", "must be the first step"),
        ("notdir --literal", "--literal has no meaning here"),
        ("-i notdir", "--ignore-case has no meaning here"),
        ("var X + word x", "step 2 (word): N must be a whole number"),
        ("notdir + expand a", "does not use $(stdin)"),
        ("targets --describe", "no option '--describe'"),
        ("notdir + tac", "step 2: 'tac' is not a function; use reverse"),
    ] {
        sandbox.fails(&format!("yes 2>/dev/null | mkfn pipe {steps}"), cause);
    }
    assert!(!sandbox.directory.join("ran").exists());
}

#[test]
fn an_error_names_its_step_and_leaves_the_results_before_it() {
    let script = "seq 3 | mkfn pipe notdir + foreach n '$(if $(filter 3,$n),$(error no),$n)' + addprefix x";
    Sandbox::new(&[]).run(script).code(2).stdout("x1\nx2\n").stderr(predicates::str::contains("step 2 (foreach)"));
    fails(
        r#"printf 'a\n"b\n' | mkfn pipe --in=git dir + sort"#,
        "step 1 (dir): cannot read standard input: line 2, column 1",
    );
    prints("seq 3 | mkfn pipe foreach n '$(if $(filter 3,$n),$(error no),$n)' + firstword", "1\n");
}

#[test]
fn the_words_of_other_tools_lead_to_ours() {
    for (theirs, ours) in [("dirname", "dir-noslash"), ("wc", "words"), ("cut", "subpath"), ("sed", "patsubst")] {
        fails(&format!("mkfn {theirs}"), ours);
        fails(&format!("mkfn pipe {theirs}"), ours);
    }
}

#[test]
fn it_streams_and_stops_once_the_answer_is_known() {
    prints("yes a/b 2>/dev/null | mkfn pipe notdir + foreach f '$f$f' + wordlist 2 3 + words", "2\n");
    prints("yes a/b 2>/dev/null | mkfn pipe dir + expand '$(firstword $(basename $(stdin)))'", "a/\n");
    watched(Sandbox::new(&[]).command(MKFN).args(["pipe", "notdir", "+", "upper"]), |mut child| {
        child.stdin.as_mut().unwrap().write_all(b"a/b\n").unwrap();
        let mut first = [0; 2];
        child.stdout.as_mut().unwrap().read_exact(&mut first).unwrap();
        assert_eq!(&first, b"B\n");
        assert!(child.wait().unwrap().success());
    });
}

/// The limit is on the data segment, which counts all that is allocated.
#[test]
fn a_long_list_needs_little_memory() {
    if !linux_has("ulimit -d") {
        return;
    }
    let steps = "addprefix o/ + basename + addsuffix .o + words";
    prints(&format!("seq -f 'a/long/way/down/to/%.0f.c' 500000 | (ulimit -d 8192; mkfn pipe {steps})"), "500000\n");
}

#[test]
fn the_short_forms_are_data_after_a_released_functions_name() {
    prints("mkfn -l --json -i uniq 'a b' 'A B'; printf 'a\\0' | mkfn -z --out=words upper", "[\"a b\"]\nA\n");
    prints("mkfn uniq -i --literal --json -l -z a; mkfn addprefix -l z", "-i --literal --json -l -z a\n-lz\n");
    prints("mkfn duplicates --json --ignore-case -l -L", "[\"-l\",\"-L\"]\n");
}
