//! git's status lines, flags of two words, duplicates and fair shares, each held to the real thing.

use std::collections::BTreeSet;
use std::os::unix::ffi::OsStrExt;

use bstr::{BString, ByteSlice};

use crate::differential::Random;
use crate::peers;
use crate::sandbox::{Sandbox, fails, linux_has, prints};

const GIT: &str =
    "git() { command git -c user.name=t -c user.email=t@example.invalid -c init.defaultBranch=main \"$@\"; }";

fn names(sandbox: &Sandbox, script: &str) -> Vec<BString> {
    let output = sandbox.run(&format!("{GIT}; {script}")).success().stderr("").get_output().stdout.clone();
    output.split_str("\0").filter(|name| !name.is_empty()).map(BString::from).collect()
}

/// Makes a merge with conflicts, and on top of it changes of every kind. `$1` to `$9` are the names.
const HISTORY: &str = r#"set -e; git init -q; for name in "$1" "$2" "$3" "$4" "$5" "$6"; do seq -f "%g $#$((n+=1))" 50 >"$name"; done
    git add .; git commit -qm base; git checkout -qb side; echo side >"$1"; git commit -qam side
    git checkout -q main; echo main >"$1"; git commit -qam main; git merge -q side >/dev/null 2>&1 || :
    git mv -- "$2" "$7"; cp -- "$3" "$8"; echo more >>"$3"; git add -- ":(literal)$3" ":(literal)$8"
    rm -- "$4" "$5"; ln -s nowhere "$5"; echo more >>"$6"; echo new >"$9""#;

#[test]
fn status_lines_give_the_names_that_git_means() {
    if !linux_has("names that are not UTF-8") {
        return;
    }
    let Some(_) = peers::program("git") else { return };
    for mut random in Random::cases(12) {
        let parts: [&[u8]; 10] = [b"a", b" ", b" -> ", b"\"", b"\\", b"\t", b"\n", "é".as_bytes(), b"\xff", b"M"];
        let mut name = |number: u8| {
            let start: Vec<u8> = (0..random.below(4)).flat_map(|_| random.pick(&parts)).copied().collect();
            BString::from([&start[..], &[b'0' + number]].concat())
        };
        let all: Vec<BString> = (1..=9).map(&mut name).collect();
        let sandbox = Sandbox::new(&[]);
        let mut history = sandbox.command("bash");
        history.args(["-c", &format!("{GIT}; {HISTORY}"), "bash"]);
        assert!(history.args(all.iter().map(|name| std::ffi::OsStr::from_bytes(name))).status().unwrap().success());
        for (command, count) in [
            ("-c status.renames=copies status --porcelain", 9),
            ("-c core.quotePath=false status -sb", 9),
            ("diff --name-status -C HEAD", 8),
        ] {
            let [lines, terminated] = ["", "-z"]
                .map(|z| names(&sandbox, &format!("git {command} {z} | mkfn --in=git-status --out=null strip")));
            assert_eq!(lines.iter().collect::<BTreeSet<_>>(), all[..count].iter().collect(), "{command}");
            assert_eq!(lines, terminated, "{command}");
            assert!(lines.windows(2).any(|pair| pair[0] == all[1] && pair[1] == all[6]), "{command}: {lines:?}");
        }
    }
}

#[test]
fn a_bad_status_line_is_an_error_with_its_place() {
    for (text, fault) in [
        (r" M a\nsrc/b.c\n", "line 2, column 1: 'src/b.c' is no entry"),
        (r"R  old\n", "line 1, column 7: the new name is missing"),
        (r"M\ta\tb\n", "line 1, column 4: this status has no further name"),
        (r#"?? "a\n"#, "line 1, column 4: this quote is not closed"),
        (r"R100\0old\0", "cut short"),
        (r"1 .M N... 100644 a\n", "is no entry"),
    ] {
        fails(&format!("printf '{text}' | mkfn --in=git-status strip"), fault);
    }
    prints(r"printf '\357\273\277 M a \r\n\r\nR09\tb\tc' | mkfn pipe --in=git-status", "a\nb\nc\n");
}

#[test]
fn flags_mean_the_same_after_uniq() {
    if !linux_has("the run paths of ELF programs") {
        return;
    }
    let Some(_) = peers::program("cc") else { return };
    let sandbox = Sandbox::new(&[]);
    for (directory, value) in [("one", 1), ("my two", 2), ("three", 3)] {
        sandbox.write(&format!("{directory}/h.h"), format!("#undef H\n#define H {value}\n"));
        sandbox.write(&format!("{directory}/{value}.h"), format!("#define FORCED{value}\n"));
    }
    sandbox.write("main.c", "#include <h.h>\nint main(void) { return H; }\n");
    let flags = [
        "-I one ",
        "-Ione ",
        "-I 'my two' ",
        "-isystem three ",
        "-isystem 'my two' ",
        "-include one/1.h ",
        "-include 'my two/2.h' ",
        "-D A=1 ",
        "-DA=1 ",
        "-D 'B=x y' ",
        "-Wl,-rpath -Wl,/a ",
        "-Wl,-rpath -Wl,/b ",
        "-Xlinker -rpath -Xlinker /c ",
        "-Xlinker -rpath -Xlinker '/d e' ",
        "--param max-unroll-times=4 ",
        "-O1 ",
    ];
    for mut random in Random::cases(8) {
        sandbox.write("flags", random.text(30, &flags) + "-idirafter three");
        let meaning = |flags: &str| {
            let script = format!(
                r#"eval "set -- $({flags} <flags)"; cc "$@" -E -dM main.c | sort; cc "$@" main.c; grep -ao '/[a-e]\(:/[a-e]\| e\)\+' a.out || :"#
            );
            sandbox.run(&script).success().get_output().stdout.clone()
        };
        assert!(meaning("mkfn --format=flags uniq") == meaning("cat"));
    }
}

#[test]
fn a_flag_and_its_arguments_are_one_word() {
    let words = |flags: &str| format!("mkfn --in=flags --out=lines strip {flags}");
    prints(
        &words("-Xlinker -z -Xlinker now -Xlinker -s -Wl,-z,now"),
        "-Xlinker -z -Xlinker now\n-Xlinker -s\n-Wl,-z,now\n",
    );
    prints(&words("-sectcreate a b c -l m -MT -x"), "-sectcreate a b c\n-lm\n-MT -x\n");
    prints("echo '-arch a -arch b -g' | mkfn pipe --format=flags filter-out -- -arch a -g", "-arch b\n");
    prints("mkfn --format=flags uniq \"-I ' a' -I a -l azy_library -g\"", "-I ' a' -Ia -l azy_library -g\n");
    prints("mkfn --out=flags addprefix '-framework ' A 'B;'", "-framework A -framework 'B;'\n");
    fails(
        r"printf -- '-g\n -O2 -framework\n' | mkfn --format=flags uniq",
        "line 2, column 6: '-framework' lacks its argument",
    );
    fails("mkfn --format=flags uniq \"-MT '' -g\"", "'-MT' lacks its argument");
    fails("mkfn --format=flags uniq -Wl,-rpath -g", "'-Wl,-rpath' lacks its argument");
    fails("mkfn --format=flags uniq \"a'\" \"b'\"", "not closed");
}

#[test]
fn each_tool_has_its_own_options() {
    for flags in [
        "-meabi|-mhard-float|-meabi gnu|-G|-G 8|-R /a|-meabi",
        "-Xcompiler -fPIC|-Xcompiler -isystem -Xcompiler /a|-Xcompiler -meabi|-Xcompiler -g",
        "-Xassembler -R|-Xassembler -L|-Xassembler -D|-Xassembler --defsym -Xassembler a=1|-Wa,-I -Wa,d|-Wa,-I,d|-Wa,-a",
        "-Wl,-U -Wl,_a|-Wl,-plugin-opt -Wl,-O2|-Xlinker --plugin-opt -Wl,x|-Wl,-x|-Wl,-dynamic-linker /ld|-Wl,-output",
        "-Xlinker -G|-Xlinker -s|-Xlinker -G -Xlinker 8|-Wl,-G|-Wl,-s|-Wl,-O -Wl,1|-Wl,-G|a.o|-Wl,-G,-soname -Wl,b",
        "-MD|a.c|-Wp,-MD -Wp,a.d|-Wp,-MD,a.d|-Xpreprocessor -D -Xpreprocessor A|-Xpreprocessor -fopenmp",
        "-Xclang -plugin-arg-a -Xclang b|-Xopenmp-target=nvptx64 -march=sm_70|--for-linker -z --for-linker now",
    ] {
        let line = flags.replace('|', " ");
        prints(&format!("mkfn --in=flags '--out=sep=|' strip {line}"), &format!("{flags}\n"));
        prints(&format!("mkfn --format=flags strip {line}"), &format!("{line}\n"));
    }
    fails("mkfn --format=flags strip -Wl,-rpath -Wa,/a", "'-Wl,-rpath' lacks its argument");
    fails("mkfn --format=flags strip -meabi -R", "column 8: '-R' lacks its argument");
}

#[test]
fn random_flags_are_written_back_as_the_same_arguments() {
    let sandbox = Sandbox::new(&[]);
    let parts =
        "-meabi |-G |-R |-Xlinker |-Xassembler |-Xcompiler |-Wl,-G |-Wl,-z |-Wl,-s |-Wl,a |-Wa,-I |-Wa,b |-g |8 |c ";
    let mut accepted = 0;
    for mut random in Random::cases(150) {
        let line = random.text(7, &parts.split('|').collect::<Vec<_>>()) + "end";
        let run = sandbox.run(&format!("mkfn --format=flags strip {line}"));
        if run.get_output().status.success() {
            run.stdout(format!("{line}\n"));
            accepted += 1;
        } else {
            run.code(2).stderr(predicates::str::contains("lacks its argument"));
        }
    }
    assert!(accepted > 60, "{accepted}");
}

#[test]
fn a_flag_that_never_ends_meets_the_limit() {
    for option in ["-rpath", "-G"] {
        let endless = format!("echo -Wl,{option}; yes ' '-Wl,$(printf %09999d 0),{option} 2>/dev/null");
        fails(&format!("{{ {endless}; }} | mkfn --in=flags words"), "limit of 64 MiB");
    }
}

#[test]
fn uniq_keeps_the_switches_whose_place_matters() {
    for [on, off] in [
        ["-Wl,-Bstatic", "-Wl,-Bdynamic"],
        ["-Wl,--whole-archive", "-Wl,-no-whole-archive"],
        ["-Xlinker --start-group", "-Xlinker --end-group"],
        ["-Wl,--push-state,--as-needed", "-Wl,--pop-state"],
        ["--as-needed", "--no-as-needed"],
    ] {
        let flags = format!("-g {on} -la {off} -lm {on} -lb {off} -lm -g");
        for options in ["", "-i"] {
            let first = format!("-g {on} -la {off} -lm {on} -lb {off}");
            let last = format!("{on} -la {off} {on} -lb {off} -lm -g");
            let calls = format!(
                "mkfn {options} --format=flags uniq '{flags}'; echo {flags} | mkfn pipe {options} --format=flags uniq --last"
            );
            prints(&calls, &format!("{first}\n{last}\n"));
        }
    }
    prints("mkfn --format=flags uniq -static -Wl,-s -static -Wl,-s", "-static -Wl,-s\n");
    prints("mkfn uniq -Bstatic -Bstatic", "-Bstatic\n");
}

#[test]
fn only_a_flag_that_needs_its_argument_is_said_to_be_parted() {
    let sandbox = Sandbox::new(&[]);
    sandbox.warns("mkfn uniq -R /a -R /b", "-R /a /b\n", "'-R /b'; use --format=flags");
    sandbox.prints("mkfn --format=flags uniq -R /a -R /b", "-R /a -R /b\n");
    for list in ["-meabi -g -O2", "-Xassembler -R -g -Xassembler -R", "-b z -a", "-Wl,-rpath -Wa,-a -Wl,-rpath -g"] {
        sandbox.run(&format!("mkfn uniq {list}")).success().stderr("");
    }
    sandbox.prints("mkfn --format=flags sort -Xarch_x86_64 -g -O2", "-O2 -Xarch_x86_64 -g\n");
}

#[test]
fn the_options_that_gnu_ld_shows_with_an_argument_are_known() {
    if !linux_has("GNU ld") {
        return;
    }
    let Some(_) = peers::program("ld.bfd") else { return };
    let sandbox = Sandbox::new(&[]);
    let help = sandbox.run("ld.bfd --help").success().get_output().stdout.clone();
    // The options for single targets follow this list, and differ from system to system.
    let general = help.lines().take_while(|line| !line.contains_str("supported targets"));
    let shown = general.filter_map(|line| line.strip_prefix(b"  ")?.split_str("  ").next());
    let mut count = 0;
    for (option, argument) in shown.flat_map(|line| line.split_str(", ")).filter_map(|form| form.split_once_str(" ")) {
        let is_placeholder = argument.iter().all(u8::is_ascii_uppercase);
        let is_plain = option.starts_with(b"-") && !option.contains(&b'=');
        // Its help shows an argument for options that take one only after `=`, too.
        let takes_next =
            || sandbox.run(&format!("ld.bfd {} --version", option.as_bstr())).get_output().stdout.is_empty();
        if is_placeholder && is_plain && takes_next() {
            sandbox.prints(&format!("mkfn --in=flags words -Wl,{} -Wl,1", option.as_bstr()), "1\n");
            count += 1;
        }
    }
    assert!(count > 40, "{count}");
}

#[test]
fn duplicates_are_those_of_sort_and_uniq() {
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(20) {
        sandbox.write("list", random.text(3000, &["a", "B", "b", "c d", "\n"]).replace(" \n", "\n"));
        sandbox.prints("grep . list | sort | uniq -d >theirs; mkfn pipe duplicates + sort <list | cmp - theirs", "");
        let theirs = "grep . list | tr B b | sort | uniq -d >theirs";
        sandbox.prints(&format!("{theirs}; mkfn pipe duplicates -i + lower + sort <list | cmp - theirs"), "");
    }
    prints("mkfn -i duplicates a É x A é É y y", "a A É é y\n");
    prints("mkfn -i uniq a B A b É é; mkfn -i uniq --last a B A c b", "a B É\nA c b\n");
}

#[test]
fn weighted_shares_are_disjoint_complete_and_fair() {
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(25) {
        let weights: Vec<usize> = (0..random.below(40)).map(|_| random.below(1000) >> random.below(10)).collect();
        let lines =
            weights.iter().enumerate().map(|(name, weight)| format!(" {}.{} t {name}\n", weight / 10, weight % 10));
        sandbox.write("weights", lines.collect::<String>());
        sandbox.write("list", (0..weights.len()).map(|name| format!("t {name}\n")).collect::<String>());
        let (count, mut seen) = (1 + random.below(9), Vec::new());
        for share in 1..=count {
            let names = names(&sandbox, &format!("mkfn pipe shard --weights weights {share} {count} --out=null <list"));
            let places: Vec<usize> = names.iter().map(|name| name[2..].to_str().unwrap().parse().unwrap()).collect();
            let load: usize = places.iter().map(|&place| weights[place]).sum();
            assert!(places.is_sorted());
            assert!(load * count <= weights.iter().sum::<usize>() + count * weights.iter().max().unwrap_or(&0));
            seen.extend(places);
        }
        seen.sort_unstable();
        assert!(seen.into_iter().eq(0..weights.len()));
    }
}

#[test]
fn weights_are_read_as_people_save_them() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("w", "\u{feff}0.1 a\r\n\r\n0.2\t./b\r\n .3 c \r\n9 total\r\n");
    sandbox.prints("mkfn shard --weights w 1 2 a b c new; mkfn expand '$(shard 2,2,a b c new,w)'", "a c\nb new\n");
    sandbox.prints("mkfn shard --weights /dev/null 2 9223372036854775807 a b c", "b\n");
    sandbox.warns("mkfn expand '$(shard 1,2,a,b c)'", "a,b\n", "no file 'b c' with weights");
    for (text, fault) in
        [("1 a\n4.0K b", "w:2: "), ("-1 a", "w:1: "), ("nan a", "'nan'"), ("\n\n5", "w:3: a name must")]
    {
        sandbox.write("w", text);
        sandbox.fails("mkfn shard --weights w 1 2 a", fault);
    }
    sandbox.fails("mkfn shard --weights none 1 2 a", "cannot read 'none'");
}

#[test]
fn words_without_weight_go_to_the_shares_with_the_fewest() {
    let sandbox = Sandbox::new(&[]);
    let shares = |list: &str| format!("for i in 1 2 3; do mkfn shard --weights w $i 3 {list}; done");
    sandbox.write("w", "0 a\n0.0 b\n0 c\n0 d\n9 e\n1 f\n1 g\n1 h\n");
    sandbox.prints(&shares("a b c d"), "a d\nb\nc\n");
    sandbox.prints(&shares("a b c d e f g h"), "a c e\nd f h\nb g\n");
    // Their median is 0.
    sandbox.prints(&shares("a b x y z e"), "x e\na y\nb z\n");
}

#[test]
fn weights_for_none_of_the_words_show_both_spellings() {
    let sandbox = Sandbox::new(&[]);
    sandbox.write("w", "1 t/gone\n1 t/x/b\n9 t/a\n1 t/b\n");
    sandbox.warns("mkfn shard --weights w 1 2 c a", "c\n", "it has 't/a' where the list has 'a'");
    sandbox.warns("mkfn shard --weights w 1 2 /top/t/b", "/top/t/b\n", "it has 't/b' where the list has '/top/t/b'");
    sandbox.warns("mkfn expand '$(shard 1,2,c d,w)'", "c\n", "it has 't/gone' where the list has 'c'");
    sandbox.prints("sed 's| t/| |' w >respelt; mkfn shard --weights respelt 1 2 b a c", "a\n");
    sandbox.prints("mkfn shard --weights w 1 2 ''; mkfn shard --weights w 1 2 new ./t/a", "\nnew\n");
}

#[test]
fn what_shells_quote_is_read_back() {
    if !linux_has("the printf of coreutils and bash 4.4") {
        return;
    }
    let (Some(_), Some(_)) = (peers::program("bash"), peers::program("zsh")) else { return };
    let sandbox = Sandbox::new(&[]);
    let words = (1..=u8::MAX).map(|byte| vec![byte, b'1', byte, 0]).chain(["é!\u{200b}😀\0".into()]);
    let words: Vec<Vec<u8>> = words.collect();
    for (shell, quoting) in [
        ("bash", "printf '%q ' \"$w\""),
        ("bash", "printf '%s ' \"${w@Q}\""),
        ("bash", "env printf '%q ' \"$w\""),
        ("zsh", "printf '%q ' \"$w\""),
        ("zsh", "print -r -- \"${(qq)w}\""),
        ("zsh", "print -r -- \"${(qqqq)w}\""),
        ("zsh", "print -r -- \"${(q+)w}\""),
    ] {
        // For these bytes that form has a bare backslash or quote, which zsh itself cannot read back.
        let is_readable = |word: &&Vec<u8>| !quoting.contains("q+") || !b"\x1c\x9c\xa7\xdc".contains(&word[0]);
        sandbox.write("words", words.iter().filter(is_readable).flatten().copied().collect::<Vec<u8>>());
        for locale in ["C", "C.UTF-8"] {
            let quote = format!(
                "LC_ALL=C; all=(); while IFS= read -r -d '' w; do all+=(\"$w\"); done <words
                export LC_ALL={locale}; for w in \"${{all[@]}}\"; do {quoting}; done >quoted"
            );
            sandbox.run_with(shell, &quote).success();
            sandbox
                .run("mkfn --in=shell --out=null strip <quoted | cmp - words")
                .append_context("quoting", quote)
                .success();
        }
    }
}

#[test]
fn an_early_stop_leaves_a_file_after_the_last_word_used() {
    let sandbox = Sandbox::new(&[]);
    for (list, call, rest) in [
        ("seq 90000", "word 40000", "40001"),
        ("seq 90000", "findstring '40000 40001'", "40002"),
        ("seq 90000", "pipe wordlist 2 3", "4"),
        ("seq 90000", "pipe addprefix x + uniq + word 3", "4"),
        ("seq 90000", "pipe filter %777 + word 50 + dir", "49778"),
        ("seq 90000", "pipe --quiet match '*7771*' + firstword", "7772"),
        ("seq 90000", "expand '$(word 2,$(filter-out 2,$(addsuffix ,$(stdin))))'", "4"),
        ("seq 90000", "pipe strip + expand '$(firstword $(stdin))'", "2"),
        ("echo 1,2,3,4", "pipe --in=sep=, filter 2 + firstword", "3,4"),
        (r"printf '\357\273\277a\r\nb\r\n'", "firstword", "b\r"),
        (r#"printf '%s\n' '"\303\251"' b"#, "firstword", "b"),
        (r#"printf '%s\n' '"a\nb"' c d"#, "--format=git --out=null word 2", "d"),
        (r"printf 'a\0b\n'", "-0 firstword", "b"),
        ("seq -f \"'%g'\" 90000", "--in=shell word 70000", "'70001'"),
        ("echo 1,2,3", "--in=sep=, firstword", "2,3"),
        (r"printf '\376\377\0a\0\nb\n'", "firstword", "b"),
    ] {
        sandbox.prints(&format!("{list} >list; {{ mkfn {call} >/dev/null; head -n 1; }} <list"), &format!("{rest}\n"));
    }
}
