//! Odd names through each format, with the tool that writes or reads it on the other side.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;

use bstr::{BString, ByteSlice};

use crate::differential::Random;
use crate::peers;
use crate::sandbox::Sandbox;

const TEXT: [&str; 24] = [
    "a", "b.c", " ", "  ", "é", "😀", "\"", "'", "\\", "\\303", "$x", "`", "*", "#", ";", "~", "=", "-", "[", "{", "%",
    "!", "\x7f", "\x01",
];

/// Sorted and distinct.
fn names(random: &mut Random, more: &[&[u8]]) -> Vec<Vec<u8>> {
    let parts: Vec<&[u8]> = TEXT.iter().map(|part| part.as_bytes()).chain(more.iter().copied()).collect();
    let mut name = || (0..=random.below(5)).flat_map(|_| random.pick(&parts)).copied().collect::<Vec<u8>>();
    let mut names: Vec<Vec<u8>> = (0..60).map(|_| name()).collect();
    names.sort();
    names.dedup();
    names
}

fn terminated(names: &[Vec<u8>]) -> BString {
    names.iter().flat_map(|name| name.iter().copied().chain([0])).collect()
}

#[track_caller]
fn output(sandbox: &Sandbox, shell: &str, script: &str) -> BString {
    sandbox.run_with(shell, script).success().stderr("").get_output().stdout.clone().into()
}

/// `writer` gives `names` in `format`: as a stream in large reads and in tiny ones, as an operand, and as a file.
#[track_caller]
fn check_reading(sandbox: &Sandbox, shell: &str, writer: &str, format: &str, names: &[Vec<u8>]) {
    // In these two, a blank at the end of a name or a quote at its start looks like a slip.
    let quiet = if format == "git" || format.starts_with("sep=") { "--quiet" } else { "" };
    let mkfn = format!("mkfn {quiet} --in={format} --out=null");
    let ways = format!(
        "{writer} >../list; {mkfn} strip <../list; dd bs=3 <../list 2>/dev/null | {mkfn} strip
        {mkfn} strip -- \"$(cat ../list)\"; {mkfn} join --from ../list ''"
    );
    assert_eq!(output(sandbox, shell, &ways), terminated(names).repeat(4).as_bstr());
}

#[test]
fn what_git_writes() {
    let Some(_) = peers::program("git") else { return };
    // macOS takes only valid UTF-8 for a name.
    let stray: &[u8] = if cfg!(target_os = "linux") { b"\xff" } else { b"z" };
    for mut random in Random::cases(8) {
        let (sandbox, names) = (Sandbox::new(&[]), names(&mut random, &[b"\t", b"\n", b"\r", b"\x07", stray]));
        names.iter().for_each(|name| std::fs::write(sandbox.directory.join(OsStr::from_bytes(name)), "").unwrap());
        sandbox.run("git init -q").success();
        for quotes_accents in [true, false] {
            let writer = format!("git -c core.quotePath={quotes_accents} ls-files -o");
            check_reading(&sandbox, "sh", &writer, "git", &names);
        }
    }
}

#[test]
fn a_repository_with_odd_names_gives_its_directories() {
    let Some(_) = peers::program("git") else { return };
    Sandbox::new(&["my docs/é.c", "my docs/b.c", "it's \"q\"/x.c", "my/y.c", "other dir/z.h", "café/a b.c"]).prints(
        "git init -q && git add . && git ls-files |
        mkfn --whole --in=git --out=json expand '$(sort $(dir $(filter %.c,$(stdin))))'",
        "[\"café/\",\"it's \\\"q\\\"/\",\"my docs/\",\"my/\"]\n",
    );
}

#[test]
fn json_both_ways() {
    let Some(_) = peers::program("jq") else { return };
    for mut random in Random::cases(8) {
        let (sandbox, names) = (Sandbox::new(&[]), names(&mut random, &[b"\t", b"\n", b"\r", b"/", b"]"]));
        let texts: Vec<&str> = names.iter().map(|name| name.to_str().unwrap()).collect();
        let json = serde_json::to_string(&texts).unwrap() + "\n";
        sandbox.write("json", &json);
        for writer in ["cat json", "jq --ascii-output . json", "jq '.[]' json", "jq -c 'map([[], .])' json"] {
            check_reading(&sandbox, "sh", writer, "json", &names);
        }
        sandbox.prints("mkfn --format=json strip <json", &json);
    }
}

#[test]
fn shell_words_both_ways() {
    let Some(_) = peers::program("bash") else { return };
    for mut random in Random::cases(8) {
        let (sandbox, names) = (Sandbox::new(&[]), names(&mut random, &[b"\t", b"\n", b"\r", b"\xff"]));
        sandbox.write("names", terminated(&names));
        let script = r#"eval "set -- $(mkfn --in=null --out=shell strip <names)"; printf '%s\0' "$@""#;
        assert_eq!(output(&sandbox, "sh", script), terminated(&names));
        check_reading(&sandbox, "sh", "mkfn --in=null --out=shell strip <names", "shell", &names);
        let writer = r#"while IFS= read -rd '' name; do printf '%q ' "$name"; done <names"#;
        check_reading(&sandbox, "bash", writer, "shell", &names);
    }
}

#[test]
fn quoted_text_is_split_as_sh_splits_it() {
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(60) {
        let text = random.some(12, |random| match random.below(4) {
            0 => format!("'{}'", random.text(4, &["a", " ", "\\", "\"", "\n", "$", "#"])),
            1 => format!("\"{}\"", random.text(4, &["a", " ", "\\\\", "\\\"", "\\a", "'", "\\\n", "\n", "\\$", "\\`"])),
            _ => {
                random.pick(&["a", "é", " ", "\t", "\\ ", "\\\n", "\\\\", "\\'", "\\#", "a#", "\r.", "\x0b"]).to_owned()
            }
        });
        sandbox.write("text", &text);
        sandbox.write("script", format!("for word in {text}\ndo test -z \"$word\" || printf '%s\\0' \"$word\"; done"));
        assert_eq!(
            output(&sandbox, "sh", "mkfn --in=shell --out=null strip <text"),
            output(&sandbox, "sh", "sh script")
        );
    }
}

#[test]
fn separated_items_both_ways() {
    for mut random in Random::cases(8) {
        let (sandbox, mut names) = (Sandbox::new(&[]), names(&mut random, &[b"\t", b"\xff"]));
        names.retain(|name| name.trim_ascii() == &name[..]);
        sandbox.write("names", terminated(&names));
        let separator = random.pick(&[",", ":", ", ", "<|>"]);
        let writer = format!("mkfn --in=null --out sep='{separator}' strip <names");
        assert_eq!(output(&sandbox, "sh", &writer), [&names.join(separator.as_bytes())[..], b"\n"].concat());
        check_reading(&sandbox, "sh", &writer, &format!("sep='{separator}'"), &names);
    }
}
