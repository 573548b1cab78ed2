//! Comparisons with the real makepp, wherever it does what its manual says.

use super::Random;
use crate::peers;
use crate::sandbox::{MKFN, Sandbox};

const DEFINITIONS: &str = "M = a b\nN = 1 2\nE =\nshow = <$0:$1:$2>\nonce ;= $(words $M)\nM &= first\n";
const EXPRESSIONS: &[&str] = &[
    "$(absolute_filename src/./x.c ../tree/a.c)",
    "$(absolute_filename_nolink lnk/x.c deep/y.c)",
    "$(dir_noslash a b/c/ lnk/x.c)",
    "$(filesubst ./src/%.c, %.o, src/x.c lnk/x.c src/sub/y.c $(CURDIR)/src/x.c)",
    "$(filter_out_dirs src lnk a.c nothing deep/y.c)",
    "$(first_available no lnk/x.c a.c)",
    "$(findfile x.c y.c, src/sub src)",
    "$(find_program no-such-program sh) $(find_program no-such-program)",
    "$(find_upwards a.c above) $(find_first_upwards above src)",
    "$(relative_filename lnk/x.c deep/y.c lnk . no/../a src/ /usr /)",
    "$(relative_filename . a.c src/x.c, 1)",
    "$(relative_to a.c lnk/x.c deep/y.c ., src/sub)",
    "$(word -1,a b c) $(word 3 1,a b c) $(wordlist 2,-2,a b c d) $(wordlist -2,-1,a b c) $(wordlist 1 3 -1,a b c d)",
    "$(sort $(wildcard **/*.c)) $(wildcard src/**/y.c)",
    "$(xargs echo, a b c, >> log)",
    "$(filter *.c t_*, a.c src/x.c t_1 u) $(filter_out [a-b]%, a1 b2 c3)",
    "$(iftrue 0,y,n) $(iftrue 00,y,n)",
    "o/$(M).o $(M)$(N) x$(E)y x$( $(E))y -I$( a b)",
    "x,$(M),y:$(M)=z;$(M) <$(N)>",
    "$(show an, argument) $(call show,a, b) $(once)",
    "x$[N]y $(M)$[N] $(M)$( $[N])",
    "$(patsubst %.c, o/%.o, a.c b.h) $(M:a=c)x",
    "${perl 2 * 3} $((perl join '-', map { $_ * 2 } 1, 2)) $(makeperl $(words $M) + 1)",
    "$((map a-b c-d, s/(.+)-(.+)/$2-$1/)) $(map a no b, undef $_ if /no/) $(makemap a b, $$_ .= $(words $N))",
    "$(&echo a   b) ${{shell f() { echo hello; }; f}}",
];

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().collect()
}

fn stdout(command: &mut std::process::Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn functions_and_syntax() {
    let Some(makepp) = peers::program("makepp") else { return };
    let sandbox =
        Sandbox::new(&["a.c", "src/x.c", "src/sub/y.c", ".hidden/h.c", "../above", "lnk -> src", "deep -> src/sub"]);
    let printing: String = EXPRESSIONS
        .iter()
        .map(|expression| format!("result := {expression}\nnothing := $(info => $(result))\n"))
        .collect();
    sandbox.write("Makeppfile", format!("{DEFINITIONS}{printing}$(phony all):\n"));
    sandbox.write("../definitions.mk", DEFINITIONS);
    let output = stdout(sandbox.command(makepp).env("HOME", "/nonexistent/home"));
    let theirs: Vec<&str> = output.lines().filter_map(|line| line.strip_prefix("=>")).collect();
    assert_eq!(theirs.len(), EXPRESSIONS.len(), "{output}");
    for (expression, theirs) in EXPRESSIONS.iter().zip(theirs) {
        let mut ours = sandbox.command(MKFN);
        ours.args(["--makepp", "expand", "-f", "../definitions.mk", expression]).env("HOME", "/nonexistent/home");
        assert_eq!(words(&stdout(&mut ours)), words(theirs), "{expression}");
    }
}

#[test]
fn records_of_a_real_build() {
    let Some(makepp) = peers::program("makepp") else { return };
    let sandbox = Sandbox::new(&["source", "sub/source"]);
    let rule = |target: &str| format!("{target}: source\n\techo built >$(output)\n");
    let names = ["kept", "dropped", "edited", "damaged", "sub/dropped"];
    sandbox.write("Makeppfile", names.map(rule).concat() + "link: kept\n\tln -s kept link\n");
    sandbox.write("other/Makeppfile", "own:\n\techo built >own\n");
    stdout(sandbox.command(&makepp).args(names).args(["link", "other/own"]));
    sandbox.prints("mkfn only-generated '**/*'", "damaged dropped edited kept link other/own sub/dropped\n");
    sandbox.prints("mkfn --makepp only-stale '**/*'", "\n");

    sandbox.write("Makeppfile", rule("kept") + "link: kept\n\tln -s kept link\n");
    // The same size, and quite likely the same second.
    sandbox.write("edited", "BUILT\n");
    sandbox.prints("head -c 60 .makepp/damaged.mk >cut && mv cut .makepp/damaged.mk", "");
    sandbox.prints("mkfn only-generated '**/*'", "dropped kept link other/own sub/dropped\n");
    sandbox.prints("mkfn --makepp only-stale '**/*' \"$PWD/kept\" sub/../kept", "dropped sub/dropped\n");
    sandbox.fails("mkfn only-stale dropped", "no makefile");
}

#[test]
fn inferred_objects() {
    let (Some(makepp), Some(_)) = (peers::program("makepp"), peers::program("cc")) else { return };
    let sandbox = Sandbox::new(&["deep.c", "deep.h", "far.c", "far.h"]);
    sandbox.write("main.c", "#include \"near.h\"\n");
    sandbox.write("near.h", "#include \"deep.h\"\n");
    sandbox.write("near.c", "#include \"far.h\"\n");
    sandbox.write("Makeppfile", "$(phony all): $(infer_objects main.o, **/*.o)\n\t@echo ==$(words x) $(inputs)\n");
    let ours = stdout(sandbox.command(MKFN).args(["--makepp", "infer-objects", "**/*.o", "main.o"]));
    let output = stdout(&mut sandbox.command(makepp));
    assert_eq!(words(&ours), words(output.lines().find_map(|line| line.strip_prefix("==1")).unwrap()));
}

#[test]
fn random_conditions() {
    const SIDES: &[&str] =
        &["x", "$(A)", "\"x\"", "'$(A)'", "$(Q)", "\"a b\"", "'a b'", "\"$(B)\"", "\"\"", "\\x", "'a,b'", "a\",\"b"];
    let Some(makepp) = peers::program("makepp") else { return };
    let test = |random: &mut Random| {
        let (left, right, keyword) = (random.pick(SIDES), random.pick(SIDES), random.pick(&["ifeq", "ifneq"]));
        match random.below(6) {
            0 => format!("{} {}", random.pick(&["ifdef", "ifndef"]), random.text(2, &["A ", "E ", "NONE "]) + "NO"),
            1 => format!("{} {}", random.pick(&["iftrue", "ifntrue"]), random.pick(&["0", "$(A)", "$(E)", "00"])),
            2 => format!("{keyword} {}", random.pick(&["$(A)", "$(E)", "\"\""])),
            3 => format!("{keyword} ({left}{}{right})", random.pick(&[",", ", ", " , "])),
            _ => format!("{keyword} {left}{}{right}", random.pick(&[",", ", ", " "])),
        }
    };
    let cases: Vec<String> = Random::cases(150)
        .map(|mut random| {
            test(&mut random) + &random.some(2, |random| format!("\n{} {}", random.pick(&["and", "or"]), test(random)))
        })
        .collect();
    let tests: String = cases.iter().map(|case| format!("{case}\nR += yes\nelse\nR += no\nendif\n")).collect();
    let sandbox = Sandbox::new(&[]);
    sandbox.write("Makeppfile", format!("A = x\nB = a b\nE =\nQ = \"x\"\n{tests}$(phony all):\n\t@echo == $R\n"));
    let ours = stdout(sandbox.command(MKFN).args(["--makepp", "var", "R"]));
    let output = stdout(&mut sandbox.command(makepp));
    let theirs = words(output.lines().find_map(|line| line.strip_prefix("==")).unwrap());
    assert_eq!((words(&ours).len(), theirs.len()), (cases.len(), cases.len()));
    for ((ours, theirs), case) in words(&ours).into_iter().zip(theirs).zip(cases) {
        assert_eq!(ours, theirs, "{case}");
    }
}

#[test]
fn what_an_action_sees() {
    const SHOWN: &str =
        "$@ / $(outputs) / $(output -1) / $(input) / $(inputs) / $^ / $+ / $(inputs -1 1) / $V / $S / $U";
    const ASSIGNMENTS: &[&str] = &[
        "V = again",
        "S := again",
        "L = changed",
        "j: V += $L",
        "j: S += $L",
        "k: V = second",
        "*.x: V += $L",
        "a.x: V = own",
        "%.x: S += $L",
        "*.z: U += $L",
        "*.w: U := $L",
        "a.w: U += more",
        "j: U += $L",
        "[jm]: V = listed",
    ];
    const RULES: &str = "j k: b.in a.in b.in\n!j: extra.in\n%.x %.y: %.in\n!%.w: %.in : foreach a.in\n!\
        $(basename $(foreach)).z $(foreach:.in=.v): $(foreach) extra.in : foreach *.in\n!";
    let Some(makepp) = peers::program("makepp") else { return };
    for mut random in Random::cases(4) {
        let assignments = random.some(12, |random| random.pick(ASSIGNMENTS).to_owned() + "\n");
        let rules = RULES.replace('!', &format!("\t@echo == {SHOWN}; touch $(outputs)\n"));
        let sandbox = Sandbox::new(&["a.in", "b.in", "extra.in"]);
        sandbox.write("Makeppfile", format!("V = lazy\nS := simple\nL = early\n{assignments}L = late\n{rules}"));
        let goals = ["j", "a.y", "b.x", "a.w", "b.z", "a.v"];
        let ours =
            goals.map(|goal| stdout(sandbox.command(MKFN).args(["--makepp", "expand", "--target", goal, SHOWN])));
        let output = stdout(sandbox.command(&makepp).args(goals));
        let theirs: Vec<_> = output.lines().filter_map(|line| line.strip_prefix("==")).map(words).collect();
        assert_eq!(
            ours.iter().map(|ours| words(ours).join(" ")).collect::<Vec<_>>(),
            theirs.iter().map(|line| line.join(" ")).collect::<Vec<_>>(),
            "{assignments}"
        );
    }
}
