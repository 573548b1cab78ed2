//! `ls-files` warns where it finds less or more than was meant, and its advice works as it is written.

use crate::sandbox::Sandbox;

/// An empty `HEAD` makes it a repository that tracks nothing.
fn project() -> Sandbox {
    let sources = ["a.c", "src/b.c", "src/out/c.c", "out/d.c", "lib/src/e.c", "tools/lib", "my dir/f", "src/my dir/g"];
    let ignored = ["a.o", "src/b.o", "build/h.js", "build/sub/i.js", "src/dist/j.js", "cache/k.rs"];
    let sandbox = Sandbox::new(&[&[".git/HEAD"][..], &sources, &ignored].concat());
    sandbox.write(".git/info/exclude", "*.o\n/build\ndist/\ncache\n");
    sandbox
}

#[test]
fn a_glob_for_ignored_files_names_both_ways_to_them() {
    let sandbox = project();
    for (glob, ignored, pattern, files) in [
        ("*.o", "a.o", "**/*.o", "a.o src/b.o"),
        ("/src/*.o", "src/b.o", "src/*.o", "src/b.o"),
        ("build/**/*.js", "build/", "build/**/*.js", "build/h.js build/sub/i.js"),
        ("dist/", "src/dist/", "**/dist/**", "src/dist/j.js"),
        ("*/dist", "src/dist/", "*/dist/**", "src/dist/j.js"),
    ] {
        let advice = format!("put --no-ignore right after ls-files, or use wildcard '{pattern}'\n");
        let message =
            format!("the glob '{glob}' selects nothing, as git ignores '{ignored}'; to list ignored files, {advice}");
        sandbox.warns(&format!("mkfn ls-files '{glob}'"), "\n", &message);
        let fixes = format!("mkfn ls-files --no-ignore '{glob}'; mkfn wildcard '{pattern}'");
        sandbox.prints(&fixes, &format!("{files}\n{files}\n"));
    }
    sandbox.warns("mkfn pipe ls-files ./a.c '*.h' '*.o'", "a.c\n", "the glob '*.o' selects nothing");
    sandbox.warns("mkfn ls-files '{build,tmp}/*'", "\n", "or use wildcard\n");
    sandbox.warns("mkfn -i ls-files BUILD", "\n", "ignores 'build/'");
    sandbox.warns("mkfn --literal ls-files build/sub", "\n", "ignores 'build/'");
    sandbox.warns("mkfn expand '$(ls-files *.o)'", "\n", "$(ls-files GLOBS,1)");
    sandbox.prints("mkfn expand '$(ls-files *.o,1)'", "a.o src/b.o\n");
    sandbox.fails("mkfn --strict ls-files '*.o'", "--no-ignore");
}

#[test]
fn an_ignored_start_is_named() {
    let sandbox = project();
    for call in ["cd build; mkfn ls-files", "mkfn -C build/sub ls-files '*.js'"] {
        sandbox.warns(call, "\n", "git ignores the current directory");
    }
    sandbox.prints("cd build; mkfn ls-files --no-ignore; mkfn wildcard '**/*.js'", &"h.js sub/i.js\n".repeat(2));
}

#[test]
fn a_directory_here_that_has_namesakes_below_gets_both_spellings() {
    let sandbox = project();
    for (name, here, all) in [
        ("out", "out/d.c", "out/d.c\nsrc/out/c.c"),
        ("out/", "out/d.c", "out/d.c\nsrc/out/c.c"),
        ("lib", "lib/src/e.c", "lib/src/e.c\ntools/lib"),
        ("my dir", "my dir/f", "my dir/f\nsrc/my dir/g"),
    ] {
        let advice = format!("write './{name}' for the directory here, or '**/{name}' for all");
        sandbox.warns(&format!("mkfn pipe ls-files '{name}'"), &format!("{all}\n"), &advice);
        let fixes = format!("mkfn pipe ls-files './{name}'; mkfn pipe ls-files '**/{name}'");
        sandbox.prints(&fixes, &format!("{here}\n{all}\n"));
    }
    sandbox.warns("mkfn ls-files tools out", "out/d.c src/out/c.c tools/lib\n", "'out' matches at any depth");
}

#[test]
fn a_correct_call_is_silent() {
    let sandbox = project();
    for arguments in [
        "",
        "'*.rs'",
        "'**/*.js'",
        "'b*/*.js'",
        "'*.{c,o}'",
        "'!*.o'",
        "'*.c' '!build'",
        "'*.o' '!*.o'",
        "./src",
        "'lib/build'",
        "c.c",
        "tools",
        "out '*.c'",
        "out '!src'",
        "./lib src",
        "--literal out",
        "--quiet '*.o' out",
    ] {
        sandbox.run(&format!("mkfn pipe ls-files {arguments}")).append_context("globs", arguments).success().stderr("");
    }
}
