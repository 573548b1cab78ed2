//! The functions that look at the file system.

use std::os::unix::fs::MetadataExt;

use crate::peers;
use crate::sandbox::{Sandbox, linux_has, prints};

fn tree() -> Sandbox {
    Sandbox::new(&[
        "a.c",
        ".dot.c",
        ".git/g.c",
        "src/x.c",
        "src/sub/y.c",
        "src/sub/src/z.c",
        "lnk -> src",
        "deep -> src/sub",
        "gone -> nowhere",
        "src/loop -> ..",
    ])
}

#[test]
fn two_stars_match_any_number_of_real_visible_directories() {
    let tree = tree();
    tree.prints("mkfn wildcard '**/*.c'", "a.c src/sub/src/z.c src/sub/y.c src/x.c\n");
    tree.prints("mkfn wildcard '**/src/**/**/*.c'", "src/sub/src/z.c src/sub/y.c src/x.c\n");
    tree.prints("mkfn wildcard 'lnk/**/y.c' '**/.*.c' '**/sub/../x.c'", "lnk/sub/y.c .dot.c src/sub/../x.c\n");
    tree.prints(
        "mkfn wildcard 'src/sub/**' './**/'",
        "src/sub/src src/sub/src/z.c src/sub/y.c ./ ./src/ ./src/sub/ ./src/sub/src/\n",
    );
    tree.prints("mkfn --quiet wildcard '**/' '**.c' 'nowhere/**/'", "src/ src/sub/ src/sub/src/ a.c\n");
    tree.prints("mkfn --gnu wildcard '**/y.c'", "deep/y.c\n");
}

#[test]
fn a_large_walk_finds_each_file_once() {
    prints(
        "for a in $(seq 20); do mkdir -p $(seq -f \"$a/%.0f\" 20); touch $(seq -f \"$a/%.0f/f\" 20); done
        mkfn --lines wildcard '**/f' >ours; find * -name f | sort | cmp - ours; mkfn words <ours",
        "400\n",
    );
}

#[test]
fn a_pattern_may_be_deeper_than_any_name() {
    prints(r"yes . | head -n 200000 | tr '\n' / | mkfn addsuffix '*' | mkfn --quiet wildcard", "\n");
}

#[test]
fn the_known_differences_of_wildcard() {
    tree().prints(
        "mkfn wildcard gone 'go*' gone/ a.c/ 'l*/' '~/a.c' | mkfn subst \"$HOME\" HOME",
        "gone gone lnk/ HOME/a.c\n",
    );
}

#[test]
fn wildcard_looks_into_archives() {
    let sandbox = Sandbox::new(&["copy(1)"]);
    sandbox.write("lib.a", format!("!<arch>\n{}{}{}", member("y.o/", ""), member("x.o/", ""), member("z/", "")));
    sandbox.prints("mkfn wildcard 'lib.a(*.o)' 'copy(1)'", "lib.a(x.o) lib.a(y.o) copy(1)\n");
}

fn member(name: &str, data: &str) -> String {
    format!("{name:<16}{:<12}{:<6}{:<6}{:<8}{:<10}`\n{data}", 0, 0, 0, 644, data.len())
}

#[test]
fn an_archive_may_have_any_index_and_long_names() {
    let sandbox = Sandbox::new(&[]);
    let long = member("//", "a-name-of-some-length.o/\n\n") + &member("/0", "") + &member("x.o/", "ab");
    for members in [
        member("/", "\0\0\0\0") + &long,
        member("/SYM64/", &"\0".repeat(8)) + &long,
        member("__.SYMDEF", &"\0".repeat(8)) + &member("#1/24", "a-name-of-some-length.o\0") + &member("x.o", ""),
    ] {
        sandbox.write("l.a", format!("!<arch>\n{members}"));
        sandbox.prints("mkfn wildcard 'l.a(*)'", "l.a(a-name-of-some-length.o) l.a(x.o)\n");
    }
    sandbox.prints("echo some other text >t; mkfifo p; mkfn wildcard 't(*)' 'p(*)'", "t(*) p(*)\n");
}

#[test]
fn a_damaged_archive_gives_the_members_before_the_damage() {
    let sandbox = Sandbox::new(&[]);
    for damage in [member("/99", ""), member("#1/99", ""), member("y.o/", "").replace("0    ", "x    "), "cut".into()] {
        sandbox.write("l.a", format!("!<arch>\n{}{damage}", member("x.o/", "")));
        sandbox.warns("mkfn wildcard 'l.a(*)'", "l.a(x.o)\n", "'l.a' is damaged");
        sandbox.write("l.a", format!("!<arch>\n{damage}"));
        sandbox.warns("mkfn wildcard 'l.a(*)'", "l.a(*)\n", "'l.a' is damaged");
    }
}

#[test]
fn names_with_whitespace_get_one_warning() {
    let sandbox = Sandbox::new(&["a b", "c d"]);
    sandbox.prints("mkfn wildcard '*' 2>&1 >/dev/null | grep -c -e '--out=lines or -0'", "1\n");
    sandbox.warns("echo 'a\\ b' | mkfn wildcard", "a b\n", "'a b'");
    sandbox.prints("mkfn --out=lines wildcard '*'; mkfn -0 wildcard 'a *'", "a b\nc d\na b\0");
}

#[test]
fn awkward_names_survive_every_function() {
    if !linux_has("names that are not UTF-8") {
        return;
    }
    let sandbox = Sandbox::new(&[]);
    let setup = r#"name=$(printf 'a b\n\351[*'); mkdir -p d; touch "$name""#;
    for call in [
        "first-available",
        "filter-out-dirs",
        "find-upwards",
        "find-first-upwards",
        "relative-filename",
        "relative-to",
        "filesubst ./% %",
    ] {
        sandbox
            .run(&format!(r#"{setup}; printf '%s\0' "$name" | mkfn -0 {call}"#))
            .success()
            .stdout(&b"a b\n\xe9[*\0"[..]);
    }
    for call in ["abspath", "realpath", "findfile --path d:."] {
        sandbox
            .run(&format!(r#"{setup}; mkfn -0 {call} "$name" | mkfn -0 notdir"#))
            .success()
            .stdout(&b"a b\n\xe9[*\0"[..]);
    }
}

#[test]
fn a_relative_name_opens_the_same_file() {
    let tree = tree();
    let directories =
        [".", "src", "lnk", "deep", "deep/..", "src/loop/deep/src", "lnk/../.git", "/", "deep/../../lnk/"];
    let names = directories
        .iter()
        .flat_map(|directory| [".", "..", "x.c", "y.c", "lnk", "loop/a.c"].map(|name| format!("{directory}/{name}")));
    let names: Vec<String> = names.filter(|name| tree.directory.join(name).exists()).collect();
    let identity = |path: std::path::PathBuf| path.metadata().map(|entry| (entry.dev(), entry.ino())).unwrap();
    for directory in directories {
        let output = tree.run(&format!("mkfn --lines relative-to --dir {directory} {}", names.join(" "))).success();
        let results: Vec<&str> = str::from_utf8(&output.get_output().stdout).unwrap().lines().collect();
        assert_eq!(results.len(), names.len());
        for (name, result) in names.iter().zip(results) {
            assert!(!result.starts_with('/'));
            assert_eq!(
                identity(tree.directory.join(directory).join(result)),
                identity(tree.directory.join(name)),
                "{name} from {directory}"
            );
        }
    }
}

#[test]
fn relative_filename_is_absolute_across_homes_and_projects() {
    let sandbox = Sandbox::new(&["home/me/a/", "home/you/", "project/RootMakeppfile", "project/a/"]);
    let relative = |names| format!("mkfn relative-filename {names} | mkfn subst \"$top\" TOP");
    sandbox.prints(
        &format!("top=$PWD HOME=$PWD/home/me; cd home/me/a; {}", relative("../b ../../you")),
        "../b TOP/home/you\n",
    );
    sandbox.prints(&format!("top=$PWD; cd project/a; {}", relative("../b ../../c")), "../b TOP/c\n");
}

#[test]
fn upward_searches_stop_at_a_root_makeppfile() {
    let sandbox = Sandbox::new(&["above", "top/RootMakeppfile.mk", "top/b", "top/in/a/"]);
    sandbox.prints("cd top/in/a; mkfn find-upwards b a; mkfn find-first-upwards b a", "../../b ../a\n../a\n");
    sandbox.fails("cd top/in; mkfn find-upwards above", "RootMakeppfile");
}

#[test]
fn xargs_passes_every_word_through_sh_unchanged() {
    let mut random = fastrand::Rng::with_seed(9);
    let word = |_| -> Vec<u8> { (0..random.usize(1..9)).map(|_| random.u8(1..)).chain([0]).collect() };
    let list: Vec<u8> = (0..500).flat_map(word).chain(*b"~\0#\0a=b\0\n\0{a,b}\0").collect();
    let sandbox = Sandbox::new(&[]);
    sandbox.write("list", &list);
    sandbox.run(r#"mkfn xargs -0 --length 60 "printf '%s\0'" <list | sh"#).success().stdout(list);
    prints("mkfn --makepp xargs echo '$a'; mkfn --out=json xargs --length 1 rm a b", "echo $a\n[\"rm a\",\"rm b\"]\n");
}

#[test]
fn mktemp_leaves_its_file_only_as_a_command() {
    prints(
        "f=$(mkfn mktemp aXXX); echo ${#f}; ls -l $f | cut -c1-10; mkfn mktemp | mkfn basename",
        "4\n-rw-------\ntmp\n",
    );
    prints("mkfn expand '$(words $(sort $(mktemp) $(mktemp b) $(mktemp /)) $(wildcard *))'; ls", "4\n");
    prints("mkfn expand '$(mktemp)$(error a)' 2>/dev/null; echo $?; ls", "2\n");
}

#[test]
fn a_signal_leaves_no_temporary_file() {
    for (signal, status) in [("INT", 130), ("TERM", 143), ("HUP", 129)] {
        let script = format!("mkfn expand '$(mktemp)$(mktemp)$(shell kill -{signal} $$PPID)'; echo $?; ls");
        Sandbox::new(&[]).run(&script).stdout(format!("{status}\n"));
    }
}

#[test]
fn symlink_loops_end() {
    let sandbox = Sandbox::new(&["a -> b", "b -> a"]);
    sandbox.prints(
        "mkfn realpath a; mkfn wildcard 'a/*' '**'; mkfn relative-to a/c; mkfn first-available a",
        "\na b\na/c\n\n",
    );
}

#[test]
fn a_deleted_working_directory_matters_only_where_it_is_needed() {
    if !linux_has("an error from getcwd in a deleted directory") {
        return;
    }
    let deleted = |call| format!("mkdir d; cd d; rmdir ../d; mkfn {call}");
    prints(&deleted("abspath /a/../b"), "/b\n");
    for call in ["abspath a", "realpath .", "relative-to a", "find-upwards a", "expand '$(CURDIR)'"] {
        Sandbox::new(&[]).fails(&deleted(call), "working directory");
    }
}

/// What stands before a command so that permissions hold for it. root reads everything, unless it gives that right up.
fn unprivileged() -> Option<&'static str> {
    if !rustix::process::geteuid().is_root() {
        return Some("");
    }
    peers::program("setpriv").map(|_| "setpriv --bounding-set=-dac_override,-dac_read_search")
}

#[test]
fn mktemp_works_below_a_directory_that_cannot_be_searched() {
    let Some(unprivileged) = unprivileged() else { return };
    let calls = format!("{unprivileged} mkfn mktemp f.XXXX; {unprivileged} mkfn expand '$(mktemp g.XXXX)'");
    let script =
        format!("top=$PWD; cd a/b; chmod 0 ..; names=$({calls}); chmod 700 \"$top/a\"; mkfn basename $names *");
    Sandbox::new(&["a/b/"]).prints(&script, "f g f\n");
}

#[test]
fn unreadable_directories_are_passed_over() {
    let Some(unprivileged) = unprivileged() else { return };
    let sandbox = Sandbox::new(&["open/a.c", "shut/b.c", "unlisted/c.c"]);
    let script =
        format!("chmod 0 shut; chmod 111 unlisted; {unprivileged} mkfn wildcard '**/*.c' '*/c.c'; chmod 700 *");
    sandbox.prints(&script, "open/a.c unlisted/c.c\n");
}
