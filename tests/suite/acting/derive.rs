use super::{refuses, tree};

const COPY: &str = "cp '$in' '$out'";

#[test]
fn it_makes_each_target_and_its_directory_whatever_the_names_are() {
    let sandbox = tree(&["-n.c", "a b/$(x) 'q'.c", "line\nend.c", "100%.c"]);
    for (number, step) in
        [format!("%.c 1/%.o {COPY}"), r#"--sh -j3 %.c '2/$stem.o' 'cat "$in" >"$out"'"#.to_owned()].iter().enumerate()
    {
        sandbox.prints(&format!("mkfn pipe wildcard '**/*.c' + derive {step}"), "");
        let script = format!("mkfn pipe wildcard '{}/**/*.o' + run cat", number + 1);
        sandbox.prints(&script, "-n.c\n100%.c\na b/$(x) 'q'.c\nline\nend.c\n");
    }
    sandbox.prints(
        "printf '%s\\n' -n.c | mkfn pipe derive --dry-run %.c %.o cc '$in' -o '$out' '$stem'",
        "cc ./-n.c -o ./-n.o -n\n",
    );
}

#[test]
fn a_name_need_not_be_a_file_and_a_target_may_be_a_directory() {
    let sandbox = tree(&["d/f"]);
    sandbox.prints(
        r#"printf 'x://a\nx://b\nx://a\n' | mkfn pipe derive --sh x://% got/% 'echo "$in" | tee "$out"'"#,
        "x://a\nx://b\n",
    );
    sandbox.prints("echo d/f | mkfn pipe derive d/% out/%/ cp '$in' '$out'; cat out/f/f", "d/f\n");
    sandbox.prints("echo d/ | mkfn pipe derive % copy/% cp -R '$in.' '$out'; cat copy/d/f", "d/f\n");
}

#[test]
fn a_fault_in_the_job_is_found_before_anything_is_touched() {
    let sandbox = tree(&["a.c", "b.c", "b.c.c", "src/a.c", "lnk -> src", "LICENSE"]);
    for (list, step, cause) in [
        ("a.c LICENSE", "%.c o/%.o", "first add the step filter %.c"),
        ("a.c", "'*.c' o/%.o", "write %.c"),
        ("a.c src/a.c", "% 'o/$(notdir $in)'", "'a.c' and 'src/a.c' have one target, 'o/a.c'"),
        ("a.c b.c b.c.c", "% %.c", "the target 'b.c.c' of 'b.c' is another file of the list"),
        ("src/a.c", "src/% lnk/%", "'src/a.c' is its own target, as 'lnk/a.c'"),
        ("a.c LICENSE", "% '$(suffix $in)'", "the target of 'LICENSE' is empty"),
        ("a.c LICENSE", "% '$(suffix $in)/%'", "starts at the root"),
        ("a.c", "%.c '*.o'", "write %"),
        ("a.c", ".c .o", "write %.c"),
        ("a.c", "-n % o/%", "use --dry-run"),
        ("a.c", "% '~/%'", "$(HOME)"),
        ("a.c ../tree/b.c", "% o/%", "leaves TARGET's directory"),
        ("a.c", "% LICENSE/%", "'LICENSE' is not a directory"),
        ("a.c", "% '$(OUT)/%'", "the variable 'OUT' is not defined"),
        ("a.c", "--quiet % '$(EMPTY)/%'", "'EMPTY' is empty in the environment"),
        ("a.c", "--dry-run % \"$EMPTY/%\"", "starts at the root"),
        ("a.c", "% 'o/$(notdir %)'", "write $stem"),
        ("a.c", "% '$out.o'", "TARGET has only $in and $stem"),
        ("a.c gone.c", "--update % o/%", "'gone.c' does not exist"),
        ("a.c", "--no-exec % o/%", "--dry-run"),
    ] {
        refuses(&sandbox, &format!("export EMPTY=; printf '%s\\n' {list} | mkfn pipe derive {step} {COPY}"), cause);
    }
    for (command, cause) in [
        (r#"cp "$in" "$out""#, "no ARG uses the variable 'out'; write '$out' in single quotes"),
        (r#"'cp "$in" "$out"'"#, "put --sh before it"),
        ("cp '$<' '$@'", "write $in for $<, $out for $@"),
        ("cp '$in' '$out' '$(dir $*)'", "$stem for $*"),
        ("cp '$(FLAGS)' '$in' '$out'", "the variable 'FLAGS' is not defined"),
        ("sort '$in' '>' '$out'", "give --sh and one script"),
        ("sh -c 'cp $in $out'", "--sh"),
        ("no-such-program '$out'", "it is not on PATH"),
    ] {
        refuses(&sandbox, &format!("echo a.c | mkfn pipe derive % o/% {command}"), cause);
    }
}

#[test]
fn a_warning_stops_it_unless_it_is_quiet() {
    let sandbox = tree(&["a.c", "x.h"]);
    let script = |option| format!("mkfn pipe {option} wildcard '*.{{c,h}}' x.h + derive % o/% {COPY}");
    refuses(&sandbox, &script(""), "unless --quiet is given");
    sandbox.prints(&(script("--quiet") + "; ls o"), "x.h\n");
}

#[test]
fn nothing_is_written_through_a_link_to_the_source() {
    let sandbox = tree(&["a.c", "b.c", "b.o -> b.c"]);
    let script =
        r#"ln a.c a.o; mkfn pipe wildcard '*.c' + derive --sh %.c %.o 'tr c o <"$in" >"$out"'; cat a.c b.c a.o b.o"#;
    sandbox.prints(script, "a.c\nb.c\na.o\nb.o\n");
    // The first call makes the link, so no plan can see it.
    let sandbox = tree(&["d/f"]);
    sandbox.fails(r#"printf 'd\nd/f\n' | mkfn pipe derive --sh % o/% 'ln -sf "$PWD/$in" "$out"'"#, "'o/d/f' is 'd/f'");
    sandbox.prints("cat d/f", "d/f\n");
}

#[test]
fn a_failed_call_leaves_no_half_of_a_target_and_costs_no_file() {
    for (name, script, status, left) in [
        ("a", r#"echo half >"$out"; exit 3"#, 3, None),
        ("a", r#"echo half >"$out"; kill -KILL $$"#, 137, None),
        ("a", r#"echo half >"$out"; kill $PPID; sleep 99"#, 143, None),
        ("a", r#"trap 'exit 0' TERM; echo half >"$out"; kill $PPID; while :; do sleep 0.01; done"#, 143, None),
        ("no-file", r#"echo half >"$out"; false"#, 1, None),
        ("d", r#"echo half >"$out"; false"#, 1, None),
        ("a", r#"false >/dev/null "$out""#, 1, Some("a.o\n")),
        ("a", r#"mv "$in" "$out"; false"#, 1, Some("a\n")),
        ("a", r#"cp "$in" "$out"; : >"$in"; false"#, 1, Some("a\n")),
        ("d", r#"cp d/e/f "$out"; rm d/e/f; false"#, 1, Some("d/e/f\n")),
    ] {
        let sandbox = tree(&["a", "a.o", "d/e/f"]);
        sandbox.write("script", script);
        let outcome = sandbox.run(&format!(r#"echo {name} | mkfn pipe derive --sh % %.o "$(cat script)""#));
        outcome.code(status).stderr(predicates::str::contains(format!("the call for '{name}'")));
        let target = std::fs::read_to_string(sandbox.directory.join(format!("{name}.o"))).ok();
        assert_eq!(target.as_deref(), left, "{script}");
    }
    tree(&["a"]).fails("echo a | mkfn pipe derive % %.o true '$out'", "it ended well, but left no 'a.o'");
}

#[test]
fn update_makes_only_what_is_stale_and_tells_whether_anything_was() {
    let sandbox = tree(&["a.c", "b.c", "c.c", "a.o", "b.o"]);
    let update = format!("mkfn pipe wildcard '*.c' + derive --update --exit-status -v %.c %.o {COPY} 2>&1");
    sandbox.prints(&format!("touch -t 200101010000 a.c b.o; {update}"), "[1/2] cp b.c b.o\n[2/2] cp c.c c.o\n");
    sandbox.run(&update).code(1).stdout("");
    sandbox.prints(&format!("cat a.o; echo a.c | mkfn pipe derive %.c %.o {COPY}; cat a.o"), "a.o\na.c\n");
}

#[test]
fn a_percent_is_the_stem_except_in_a_pattern_or_after_a_backslash() {
    for (target, expected) in [
        ("%/%.o", "a b/a b.o"),
        (r"\%%", "%a b"),
        ("$(patsubst %.c,%.d,$in)-%", "a b.d-a b"),
        ("$(in:%.c=o/%)", "o/a b"),
        (r"$(replace \s,%20,$stem)", "a%20b"),
        (r"$(addsuffix \%,$stem)", "a b%"),
        ("$(if $(OUT),$(OUT),o)/$stem_1", "o/a b_1"),
    ] {
        for dialect in ["", "--makepp"] {
            let script = format!("echo 'a b.c' | mkfn pipe {dialect} derive --dry-run %.c '{target}' echo '$out' | sh");
            tree(&[]).prints(&script, &format!("{expected}\n"));
        }
    }
}

#[test]
fn a_list_of_thousands_is_checked_as_a_short_one_is() {
    let sandbox = tree(&[]);
    (0..2500).for_each(|number| ["c", "o"].iter().for_each(|suffix| sandbox.write(&format!("{number}.{suffix}"), "")));
    let update = "mkfn pipe wildcard '*.c' + derive --update --dry-run %.c %.o touch '$out'";
    sandbox.prints(&format!("rm 7.o; touch -t 200101010000 999.o; {update}"), "touch 7.o\ntouch 999.o\n");
    sandbox.fails(&format!("ln -s 1.c 7.o; {update}"), "the target '7.o' of '7.c' is '1.c'");
}

#[test]
fn names_from_the_top_of_the_repository_get_a_warning_where_they_are_taken_for_files() {
    let Some(_) = crate::peers::program("git") else { return };
    let sandbox = tree(&["src/a.c"]);
    let script = |step: &str| format!("git init -q . 2>/dev/null; cd src; echo src/a.c | mkfn pipe {step}");
    for step in ["run echo", "each f echo '$f'", "each --sh f 'echo $f'"] {
        sandbox.warns(&script(step), "src/a.c\n", "git diff --relative");
    }
    sandbox.prints(&script("each f echo 'HEAD:$f'"), "HEAD:src/a.c\n");
    sandbox.fails(&script("rename % %.old"), "git diff --relative");
    sandbox.fails(&script(&format!("derive % %.o {COPY}")), "git diff --relative");
}
