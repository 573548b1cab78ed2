//! `not-ignored` against git, and on files as people save them.

use std::fs::File;

use bstr::{BString, ByteSlice};

use super::ignore_rules::{name, rules};
use super::{create_files, mkfn};
use crate::differential::Random;
use crate::peers;
use crate::sandbox::{Sandbox, linux_has};

#[test]
fn random_rules_ignore_what_they_do_for_git_check_ignore() {
    if !linux_has("names that are not UTF-8 or differ only in case") {
        return;
    }
    let Some(git) = peers::program("git") else { return };
    let mut telling_cases = 0;
    for mut random in Random::cases(4) {
        let sandbox = Sandbox::new(&["a/"]);
        sandbox.prints("git init -qb main", "");
        let mut names: Vec<BString> = (0..200).map(|_| name(&mut random)).collect();
        create_files(&sandbox.directory, names.iter().step_by(2).cloned());
        names.extend(["a", "b", "a/b", "./a/a", "b/../a/b/a"].map(BString::from));
        sandbox.write("../names", bstr::join("\0", &names));
        for _ in 0..40 {
            let file = random.pick(&[".gitignore", ".gitignore", "a/.gitignore"]);
            // A last line with a CR, after another one, is how a file with CR line ends looks.
            sandbox.write(file, [rules(&mut random), b"\n".to_vec()].concat());
            let mut command = sandbox.command(&git);
            command
                .args(["check-ignore", "-z", "--stdin"])
                .stdin(File::open(sandbox.directory.join("../names")).unwrap());
            let output = command.output().unwrap();
            assert_eq!(output.stderr.as_bstr(), "");
            let ignored: Vec<&[u8]> = output.stdout.split_str("\0").collect();
            let expected: Vec<_> = names.iter().filter(|name| !ignored.contains(&name.as_slice())).cloned().collect();
            telling_cases += usize::from((1..names.len()).contains(&expected.len()));
            let text = std::fs::read(sandbox.directory.join(file)).unwrap();
            assert_eq!(mkfn(&sandbox, &["not-ignored", file], &names), expected, "{file}: {:?}", text.as_bstr());
            sandbox.write(file, "");
        }
    }
    assert!(telling_cases > 40, "{telling_cases}");
}

#[test]
fn a_saved_file_reads_as_a_clean_one() {
    let sandbox = Sandbox::new(&[]);
    let text = "\u{feff}é*\r\n\r\n# note\r\nout/ \r\n!é.c";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    for saved in [text.into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        sandbox.write("rules", saved);
        sandbox.prints("mkfn not-ignored rules é.c é.o out/a out/ out", "é.c out\n");
    }
    for (saved, cause) in [(&utf16(u16::to_le_bytes)[2..], "UTF-16 without"), (b"a\rb\r", "CR alone")] {
        sandbox.write("rules", saved);
        sandbox.fails("mkfn not-ignored rules a", cause);
    }
    sandbox.fails("mkfn not-ignored missing a", "cannot read the rules in 'missing'");
    sandbox.fails("mkfn not-ignored . a", "cannot read the rules in '.'");
}

#[test]
fn the_rules_start_at_the_files_directory_under_any_of_its_names() {
    let sandbox = Sandbox::new(&["web/", "link -> web"]);
    sandbox.write("web/rules", "/a\n*.o\n");
    for file in ["web/rules", "./link/rules", "$PWD/web/rules"] {
        let names = "a b.o web/a ./web//c.o link/a $PWD/link/a $PWD/web/a web/d/a web webs/a";
        sandbox.prints(&format!("mkfn not-ignored {file} {names}"), "a b.o web/d/a web webs/a\n");
    }
    sandbox.prints("cd link; mkfn expand '$(not-ignored rules,a ../a ../link/a b)'", "../a b\n");
    sandbox.prints("cat web/rules | mkfn not-ignored /dev/stdin a web/a", "web/a\n");
    sandbox.prints(
        "yes d | head -n 200000 | tr '\\n' / | mkfn addprefix web/ | mkfn not-ignored web/rules | mkfn words",
        "1\n",
    );
}
