//! `--whole` and `one-word`.

use crate::differential::{Random, answer, make_printing};
use crate::peers;
use crate::sandbox::{MKFN, Sandbox, fails, prints};

/// `!` stands for a kept space. It sorts right after the space, and means nothing to any function.
const FILES: [&str; 6] = ["a!b/c!d.c", "a!b/e.h", "a/b.c", "a#/!x.c", "a!!b.c", "ab.c"];

fn expression(random: &mut Random, depth: usize) -> String {
    if depth == 0 {
        let lists = ["$(stdin)", "$(stdin)", "$w", "$(wildcard */* *.c)", "a b", "$(one-word a!b)/* a/*", "$(CURDIR)"];
        return random.pick(&lists).to_owned();
    }
    let [list, other] = [depth - 1, 0].map(|depth| expression(random, depth));
    let text =
        random.pick(&["a", " ", "a b", "$(one-word a!b)", "$(one-word b!)", "/", "%.c", "$(one-word a!)%", "%/"]);
    let to = random.pick(&["", "x", "x y", "%", "$(one-word x!y)%"]);
    match random.below(9) {
        0..3 => {
            let names = ["dir", "notdir", "basename", "suffix", "sort", "strip", "words", "firstword", "lastword"];
            format!("$({} {list})", random.pick(&names))
        }
        3 => format!("$({} {list})", random.pick(&["abspath", "realpath", "word 2,", "wordlist 2,3,"])),
        4 => format!("$({} $(subst *,,{list}))", random.pick(&["wildcard", "sort"])),
        5 => format!(
            "$({} {text},{list})",
            random.pick(&["filter", "filter-out", "addprefix", "addsuffix", "findstring"])
        ),
        6 => format!("$({} {text},{to},{list})", random.pick(&["subst", "patsubst"])),
        7 => format!("$({} {other},{list})", random.pick(&["join", "filter", "filter-out", "if", "or", "call join,"])),
        _ => format!("$({} {other},{list})", random.pick(&["foreach w,", "let w v,"])),
    }
}

#[test]
fn a_kept_space_is_to_mkfn_what_any_other_byte_is_to_make() {
    let Some(make) = peers::gnu_make() else { return };
    let [mut marked, mut spaced] = ["!", " "].map(|space| {
        let sandbox = Sandbox::new(&[]);
        FILES.iter().for_each(|name| sandbox.write(&format!("my!tree/{name}").replace('!', space), ""));
        sandbox.write("list", FILES.join("\n").replace('!', space));
        sandbox
    });
    let roots = [&marked, &spaced].map(|sandbox| sandbox.directory.display().to_string());
    marked.directory.push("my!tree");
    spaced.directory.push("my tree");
    for mut random in Random::cases(400) {
        let depth = 1 + random.below(3);
        // The trees have random names, which no result may depend on.
        let typed = expression(&mut random, depth).replace("$(CURDIR)", "$(subst $(ROOT),,$(CURDIR))");
        let typed = typed.replace("$(abspath ", "$(call here,abspath,").replace("$(realpath ", "$(call here,realpath,");
        let assignments = |root| [format!("ROOT={root}"), "here=$(subst $(ROOT),,$(call $1,$2))".to_owned()];
        let for_make = format!("$(strip {})", typed.replace("$(one-word ", "$(strip "));
        let mut by_make = make_printing(&marked, &make, &[], &for_make);
        let expected = answer(by_make.args(assignments(&roots[0])).arg(format!("stdin={}", FILES.join(" ")))).unwrap();
        let expected: Vec<String> =
            expected.to_string().split_whitespace().map(|word| word.replace('!', " ")).collect();
        let mut by_mkfn = spaced.command(MKFN);
        by_mkfn.args(["--whole", "--in=lines", "--out=json", "expand"]).args(assignments(&roots[1]));
        by_mkfn.arg(typed.replace('!', " ")).stdin(std::fs::File::open(spaced.directory.join("../list")).unwrap());
        let words: Vec<String> = serde_json::from_slice(&answer(&mut by_mkfn).unwrap()).unwrap();
        assert_eq!(words, expected, "{typed}");
    }
}

#[test]
fn programs_files_and_messages_get_ordinary_spaces() {
    let sandbox = Sandbox::new(&["a b/c d"]);
    let expanding = |text: &str| format!("echo 'a b' | mkfn --whole --lines expand '{text}'");
    for (expression, output) in [
        (r#"$(shell printf "<%s>" $(stdin) "$(stdin)")"#, "<a><b><a\nb>\n"),
        (r#"$(eval export A=$(stdin))$(shell test "$$A" = "a b" && echo same)"#, "same\n"),
        ("$(file >$(stdin).txt,$(stdin))$(wildcard *.txt) $(file <$(stdin).txt)", "a b.txt\na\nb\n"),
        ("$(wildcard $(stdin)/* a\\ b/c*)", "a b/c d\na b/c d\n"),
        ("$(relative-to $(findfile $(one-word c d),x $(stdin)),$(stdin))", "c d\n"),
        ("$(filter-out-dirs $(stdin) x) $(first-available x $(stdin))", "x\na b\n"),
        ("$(match $(stdin)/*,$(ls-files $(stdin)) a b/c)", "a b/c d\n"),
        ("$(reverse $(upper $(existing $(stdin)) $(uniq $(stdin) $(stdin) c)))", "C\nA B\nA B\n"),
        ("$(root-of $(one-word c d),$(stdin)/x)", "a b\n"),
        ("$(eval $(stdin).o: ; :)$(only-targets $(stdin).o a)", "a b.o\n"),
    ] {
        sandbox.prints(&expanding(expression), output);
    }
    sandbox.warns(&expanding("$(warning <$(stdin)>)"), "", "<a b>");
    sandbox.fails(&expanding("$(error <$(stdin)>)"), "<a b>");
    sandbox.fails(&expanding("$(word $(stdin),a)"), "'a b'");
    sandbox.prints("mkfn expand '$(info $(one-word a b))'", "a b\n\n");
    sandbox.prints("touch m; mkfn --whole var -f m --out=shell 'X=$(wildcard */*)' X", "X='a b/c d'\n");
}

#[test]
fn the_lists_of_foreach_and_let_are_kept_whole() {
    prints("mkfn --whole --lines foreach f '$(notdir $f).o $(words $f)' 'x y/a b' c", "a b.o\n1\nc.o\n1\n");
    prints(r"printf 'a b\0c d\0e\0' | mkfn --whole -0 let 'x y' '$(words $y) $x'", "2\0a b\0");
}

#[test]
fn other_whitespace_in_a_name_is_an_error() {
    fails(r"printf 'a\tb\n' | mkfn --whole --lines expand '$(stdin)'", r"'a\tb' holds a tab");
    Sandbox::new(&["a\nb"]).fails("mkfn --whole expand '$(wildcard *)'", r"'a\nb' holds a tab or line end");
}

#[test]
fn only_typed_text_gets_whole_names() {
    let sandbox = Sandbox::new(&["a b.c"]);
    sandbox.write("Makefile", "NOW := $(wildcard *.c)\nLATER = $(words $(wildcard *.c) $^)\nx\\ y/t: a\\ b.c | p\\ q ; :\np\\ q:\nf = $(wildcard $1)\n");
    let expanding = |text: &str| format!("mkfn --whole --out=json expand --target 'x y/t' '{text}'");
    sandbox.warns(&expanding("$(NOW) $(LATER)"), "[\"a\",\"b.c\",\"4\"]\n", "Makefile:2");
    sandbox.prints(
        &expanding("$@ $(@D) $(<F) $(^:.c=.o) $+ $? $|"),
        "[\"x y/t\",\"x y\",\"a b.c\",\"a b.o\",\"a b.c\",\"a b.c\",\"p q\"]\n",
    );
    sandbox.prints(&expanding("$(call f,$<)"), "[\"a b.c\"]\n");
}
