//! Names, options, operands, links and exit statuses.

use predicates::str::contains;

use crate::peers;
use crate::sandbox::{Sandbox, fails, prints};

#[test]
fn flags_are_data() {
    prints("mkfn addprefix -I a b", "-Ia -Ib\n");
    prints("mkfn sort -lz -lm -f -C --from", "--from -C -f -lm -lz\n");
    prints("mkfn filter-out --help --help -h --version", "-h --version\n");
    prints("mkfn addprefix --lines=1 a", "--lines=1a\n");
    prints("mkfn addprefix --line a", "--linea\n");
    prints("mkfn strip a --lines -0 -- -", "a --lines -0 -- -\n");
    Sandbox::new(&["-f", "-C"]).prints("mkfn wildcard -f -C; mkfn --makepp wildcard -f /dev/null -- -C", "-f -C\n-C\n");
    prints("mkfn strip -- --lines", "--lines\n");
    prints("mkfn expand '-f$(words a)'", "-f1\n");
}

#[test]
fn options_stand_before_or_after_the_name() {
    for call in ["--out json relative-to --slash", "relative-to --out=json --slash", "--slash --out=json relative_to"] {
        prints(&format!("mkfn {call} a"), "[\"./a\"]\n");
    }
    prints("mkfn --out=json --lines strip 'a b'", "[\"a b\"]\n");
    prints("mkfn -0 --lines --lines strip a b", "a\nb\n");
    prints("mkfn --quiet --makepp --gnu filter '*' a", "\n");
    prints("mkfn xargs --suffix -x echo a", "echo a -x\n");
    Sandbox::new(&["a/b/c"]).prints("mkfn -Ca -C b wildcard '*'", "c\n");
}

#[test]
fn mistakes_are_named() {
    fails("mkfn --lines", "function is missing");
    fails("mkfn -x", "unexpected argument '-x'");
    fails("touch f; mkfn relative-to --dir f a", "'f' is not a directory");
    fails("mkfn notdri a", "did you mean 'notdir'");
    fails("mkfn frobnicate", "is not a function; 'mkfn list'");
    fails("mkfn help patsbust", "did you mean 'patsubst'");
    fails("mkfn --line dir", "--lines");
    fails("mkfn --slash dir", "mkfn dir: unexpected argument '--slash'");
    fails("mkfn dir --out=xml a", "words, lines, null, shell, flags, json");
    fails("mkfn dir --out", "needs a FORMAT");
    fails("mkfn wordlist 1", "mkfn wordlist: the operand E is missing");
    fails("mkfn if a b c d", "'d' is one too many");
    fails("mkfn --gnu dir-noslash a", "--gnu");
    fails("mkfn -C nowhere dir", "'nowhere'");
    fails("mkfn filter --from nothing a", "'nothing'");
    fails("mkfn completions csh", "bash, zsh or fish");
    fails("mkfn links --force", "no option '--force'");
}

#[test]
fn standard_input_is_read_only_without_a_list() {
    prints("echo a/b | mkfn notdir", "b\n");
    prints("echo kept | { mkfn notdir ''; mkfn mktemp >/dev/null; mkfn if a b; cat; }", "\nb\nkept\n");
}

#[test]
fn an_empty_result_fails_only_on_request() {
    prints("mkfn filter a b", "\n");
    for empty in
        ["filter a b", "notdir a/ b/", "--out=json strip ''", "--lines find-program no-such-program", "expand ' '"]
    {
        Sandbox::new(&[]).run(&format!("mkfn --exit-status {empty}")).code(1).stderr("");
    }
    prints("mkfn words --exit-status ''", "0\n");
}

#[test]
fn the_control_functions_take_plain_text() {
    prints("mkfn if ' ' '$(error a)' '$(b), c'", "$(b), c\n");
    prints("mkfn or '' '$(error a)'; mkfn and a '$b'; mkfn intcmp 1 2 '$c'", "$(error a)\n$b\n$c\n");
    prints("mkfn call if a '$(error b)'; mkfn call call or '$(error c)'", "$(error b)\n$(error c)\n");
    prints("mkfn foreach w '<$w>' '$(error a)'", "<$(error> <a)>\n");
    prints("mkfn --quiet --lines foreach w '$w.o' 'a b' c", "a b.o\nc.o\n");
    prints("echo 1 2 3 | mkfn let 'a b' '$b-$a'", "2 3-1\n");
    prints("mkfn wordlist '3 1' a b c", "c a\n");
}

#[test]
fn a_link_runs_its_function() {
    let sandbox = Sandbox::new(&[]);
    for (name, call) in
        [("filter_out", "a a b"), ("mk-filter-out", "a a b"), ("mkfn-notdir", "a/b"), ("tool", "notdir a/b")]
    {
        sandbox.prints(&format!("ln -s \"$(command -v mkfn)\" {name} && ./{name} {call}"), "b\n");
    }
    sandbox.run("./mkfn-notdir --help").success().stdout(contains("Usage: mkfn notdir"));
    sandbox.prints("./mkfn-notdir --version", concat!("mkfn ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn links_never_shadow_or_replace_anything() {
    let sandbox = Sandbox::new(&["bin/mk-suffix", "other/words", "bin/join -> /bin/sh"]);
    let links = "PATH=$PWD/bin:$PWD/other:$PATH mkfn links bin";
    sandbox.warns(&format!("{links} && {links}"), "", "'bin/mk-suffix' exists");
    sandbox.prints(
        "mkfn list | mkfn addprefix mk- | mkfn filter-out \"$(ls bin)\"; ls bin | mkfn filter 'notdir words sort if dir'; cat bin/mk-suffix",
        "\nnotdir\n",
    );
    sandbox.prints("ln -s \"$(command -v mkfn)\" bin/mine; mkfn links bin --remove; ls bin", "join\nmine\nmk-suffix\n");
}

#[test]
fn named_links_are_made_alone_and_replace_nothing() {
    let sandbox = Sandbox::new(&["bin/join"]);
    sandbox.prints("mkfn links bin dir sort dir filter_out; ls bin", "dir\nfilter_out\njoin\nsort\n");
    sandbox.prints("echo y/1 x/2 z/3 | bin/dir | bin/filter_out z/ | bin/sort", "x/ y/\n");
    sandbox.warns("mkfn links bin join && cat bin/join", "", "'bin/join' exists");
    // A run without names keeps them, and mends them as it does the others.
    sandbox.prints("rm bin/join; ln -sf /gone/mkfn bin/sort; mkfn links bin; bin/sort b a; bin/dir c/d", "a b\nc/\n");
}

#[test]
fn a_name_that_can_have_no_link_stops_all() {
    let sandbox = Sandbox::new(&[]);
    sandbox.fails("mkfn links bin dir notdri", "did you mean 'notdir'");
    sandbox.fails("mkfn links bin ../dir", "'../dir' is not a function");
    sandbox.fails("mkfn links bin ''", "'' is not a function");
    sandbox.fails("mkfn links bin var", "'var' can have no link");
    sandbox.prints("ls -A; mkfn links bin dir", "");
    sandbox.fails("mkfn links --remove bin dir notdri", "did you mean 'notdir'");
    sandbox.prints("ls bin", "dir\n");
}

#[test]
fn remove_with_names_takes_only_those_of_our_links() {
    Sandbox::new(&["bin/join"]).prints(
        "mkfn links bin dir sort mk-dir; mkfn links bin --remove dir join words; ls bin",
        "join\nmk-dir\nsort\n",
    );
}

#[test]
fn pipe_gets_only_the_long_link() {
    let sandbox = Sandbox::new(&[]);
    sandbox.prints("mkfn links bin; ls bin | mkfn filter %pipe", "mk-pipe\n");
    sandbox.prints("echo 'my dir/a' | bin/mk-pipe dir-noslash + upper; mkfn links --remove bin; ls bin", "MY DIR\n");
}

#[test]
fn a_terminal_is_told_how_to_get_the_links_that_were_left_out() {
    let Some(_) = peers::program("script") else { return };
    let sandbox = Sandbox::new(&["other/words"]);
    let on_terminal = |command: &str| {
        sandbox.write("command", command);
        let outcome = sandbox.run("PATH=$PWD/other:$PATH script -qec 'sh command' /dev/null").success();
        String::from_utf8_lossy(&outcome.get_output().stdout).replace('\r', "")
    };
    let left_out = |told: &str| told.lines().nth(2).unwrap().split(' ').map(str::to_owned).collect::<Vec<_>>();
    let told = on_terminal("mkfn links 'my bin'");
    for (name, is_listed) in [("dir", true), ("sort", true), ("words", true), ("notdir", false)] {
        assert_eq!(left_out(&told).contains(&name.to_owned()), is_listed, "{name} in {told}");
    }
    assert!(on_terminal(told.split_once("name it: ").unwrap().1).starts_with("Made 1 link in 'my bin': dir."));
    sandbox.prints("'my bin/dir' a/b", "a/\n");
    assert!(!left_out(&on_terminal("mkfn links 'my bin'")).contains(&"dir".to_owned()));
}

/// Lays down two versions of mkfn.
const VERSIONS: &str = r#"mkdir -p p/1 p/2 p/bin; cp "$(command -v mkfn)" p/1; ln p/1/mkfn p/2"#;

#[test]
fn links_survive_an_upgrade_and_a_move_of_the_prefix() {
    for (install, upgrade, directory) in [
        ("ln -s ../1/mkfn p/bin; p/bin/mkfn links p/bin", "ln -sf ../2/mkfn p/bin", "bin"),
        ("ln -s ../1/mkfn p/bin; p/1/mkfn links p/bin", "ln -sf ../2/mkfn p/bin", "bin"),
        ("ln -s ../1/mkfn p/bin; PATH=$PWD/p/bin mkfn links p/lib/mk", "ln -sf ../2/mkfn p/bin", "lib/mk"),
        ("ln -s 1 p/now; ln -s p way; way/now/mkfn links p/bin", "rm p/now; ln -s 2 p/now", "bin"),
        ("(cd p/1; ../2/mkfn links ../bin)", ":", "bin"),
    ] {
        prints(&format!("{VERSIONS}; {install}; {upgrade}; rm -r p/1; mv p q; q/{directory}/mk-notdir a/b"), "b\n");
    }
}

#[test]
fn a_second_run_mends_our_links_and_no_others() {
    let sandbox = Sandbox::new(&["bin/", "bin/mk-dir -> /gone/mkfn", "bin/or -> /gone/mkfn", "bin/mk-if -> /gone/if"]);
    sandbox.warns(
        &format!(
            "{VERSIONS}; p/1/mkfn links bin; rm -r p/1; p/2/mkfn links bin; bin/mk-dir a/b; bin/or '' c; bin/mk-words d"
        ),
        "a/\nc\n1\n",
        "'bin/mk-if' exists",
    );
    sandbox.prints(
        "ln -s /gone/mkfn bin/mk_dir; mkfn links --remove bin; ls -A bin; readlink bin/mk-if",
        "mk-if\n/gone/if\n",
    );
}

#[test]
fn the_links_of_a_copy_with_a_version_in_its_name_are_ours() {
    let sandbox = Sandbox::new(&["mkfn-0.1", "mkfn-wrapper", "bin/", "bin/dir -> ../mkfn-wrapper"]);
    let earlier =
        r#"for name in notdir $(mkfn --gnu list | mkfn addprefix mk-); do ln -s "$PWD/mkfn-0.1" bin/$name; done"#;
    sandbox.prints(&format!("{earlier}; mkfn links --remove bin; ls bin"), "dir\n");
    sandbox.prints(&format!("{earlier}; mkfn links bin; bin/notdir a/b; readlink bin/dir"), "b\n../mkfn-wrapper\n");
}

#[test]
fn words_of_a_shell_and_mkfns_own_functions_get_only_the_long_link() {
    let sandbox = Sandbox::new(&[]);
    sandbox.prints("mkfn links bin; ls bin | mkfn filter '%quote %uniq'", "mk-quote mk-uniq\n");
    for (shell, words) in
        [("bash", "compgen -bk"), ("zsh", "print -l ${(k)reswords} ${(k)builtins}"), ("fish", "builtin -n")]
    {
        if peers::program(shell).is_some() {
            let script = format!("{shell} -c '{words}' >words; grep -x if words; ls bin | mkfn filter --from words");
            sandbox.prints(&script, "if\n\n");
        }
    }
}

#[test]
fn the_binary_alone_lays_down_its_manuals() {
    prints(
        "mkfn man pages; mkfn man | cmp - pages/mkfn.1; mkfn list | mkfn patsubst % mkfn-%.1 | mkfn filter-out \"$(ls pages)\"",
        "\n",
    );
}
