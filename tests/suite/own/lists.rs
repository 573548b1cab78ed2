//! The functions that look only at their words.

use bstr::BString;

use super::{made_of, mkfn, through};
use crate::differential::Random;
use crate::peers;
use crate::sandbox::{MKFN, Sandbox, fails, prints};

fn words(random: &mut Random, most: usize, parts: &[u8]) -> Vec<BString> {
    let (count, length) = (random.pick(&[0, 1, 30, most]), random.pick(&[2, 4, 9]));
    (0..count).map(|_| made_of(random, length, parts)).collect()
}

const ODD_PARTS: &[u8] = b"a|b|-l| |\xff|\xc3\xa9|/|%|a-rather-long-part-of-a-name";

#[test]
fn version_sort_agrees_with_sort() {
    let Some(sort) = peers::gnu_program("sort") else { return };
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(30) {
        let parts = b"0|00|1|2|9|10|.|.|.|~|-|_|a|Z|rc|.tar|.gz| |\x01|\xff|\xc3\xa9|18446744073709551616";
        let input = words(&mut random, 5000, parts);
        let mut expected = through(&sandbox, sandbox.command(&sort).arg("-zV"), &input, 0);
        expected.dedup();
        let ours = mkfn(&sandbox, &["version-sort"], &input);
        assert_eq!(ours.iter().zip(&expected).find(|(ours, theirs)| ours != theirs), None);
        assert_eq!(ours.len(), expected.len());
    }
}

#[test]
fn uniq_reverse_and_shard_agree_with_awk_and_tac() {
    let (Some(awk), Some(tac)) = (peers::program("awk"), peers::gnu_program("tac")) else { return };
    let sandbox = Sandbox::new(&[]);
    let awk = |script: &str, input: &[BString]| through(&sandbox, sandbox.command(&awk).arg(script), input, b'\n');
    let tac = |input: &[BString]| through(&sandbox, &mut sandbox.command(&tac), input, b'\n');
    for mut random in Random::cases(12) {
        let input = words(&mut random, 20_000, ODD_PARTS);
        assert_eq!(mkfn(&sandbox, &["reverse"], &input), tac(&input));
        assert_eq!(mkfn(&sandbox, &["uniq"], &input), awk("!s[$0]++", &input));
        assert_eq!(mkfn(&sandbox, &["uniq", "--last"], &input), tac(&awk("!s[$0]++", &tac(&input))));
        let shares = 1 + random.below(40);
        let share = 1 + random.below(shares);
        let ours = mkfn(&sandbox, &["shard", &share.to_string(), &shares.to_string()], &input);
        assert_eq!(ours, awk(&format!("NR % {shares} == {}", share % shares), &input));
    }
}

#[test]
fn batch_agrees_with_xargs() {
    let Some(xargs) = peers::program("xargs") else { return };
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(12) {
        let input = [vec!["first".into()], words(&mut random, 300, b"a|b|\xff|/|%|\xc3\xa9")].concat();
        let size = (1 + random.below(40)).to_string();
        let ours = through(&sandbox, sandbox.command(MKFN).args(["batch", &size]), &input, b'\n');
        assert_eq!(ours, through(&sandbox, sandbox.command(&xargs).args(["-n", &size]), &input, b'\n'));
    }
}

#[test]
fn batch_shows_its_groups_in_each_format_that_can() {
    prints(
        "mkfn batch --in=lines --out=shell 2 'a b' c d; mkfn batch --format sep=, 2 a,b,c,d",
        "'a b' c\nd\na,b\nc,d\n",
    );
    prints("mkfn batch --out=json 1 é b; mkfn batch --out=json 9 ''; mkfn batch 9 ''", "[[\"é\"],[\"b\"]]\n[]\n");
    prints("yes 2>/dev/null | mkfn batch 3 | head -n 2", "y y y\ny y y\n");
    fails("mkfn batch --lines 2 a", "cannot show groups");
    fails("mkfn batch 0 a", "SIZE is 0");
    Sandbox::new(&[]).warns("mkfn expand '$(batch 2,a)'", "\n", "a command only");
}

#[test]
fn subpath_agrees_with_cut() {
    let Some(cut) = peers::program("cut") else { return };
    let sandbox = Sandbox::new(&[]);
    for mut random in Random::cases(20) {
        let mut name = || [made_of(&mut random, 6, b"a/|b c/|./|../|\xff/").to_vec(), b"f".to_vec()].concat().into();
        let input: Vec<BString> = (0..200).map(|_| name()).collect();
        let first = 1 + random.below(5);
        let last = first + random.below(4);
        for (end, fields) in [(last.to_string(), format!("-f{first}-{last}")), ("-1".to_owned(), format!("-f{first}-"))]
        {
            let mut expected = through(&sandbox, sandbox.command(&cut).args(["-d/", &fields]), &input, b'\n');
            expected.retain(|name| !name.is_empty());
            assert_eq!(mkfn(&sandbox, &["subpath", &first.to_string(), &end], &input), expected);
        }
    }
}

#[test]
fn a_change_of_case_keeps_stray_bytes_and_spaces() {
    let sandbox = Sandbox::new(&[]);
    let (lower, upper) = ([BString::from(b"\xc3\xa9\xe9 a\n\xc3")], [BString::from(b"\xc3\x89\xe9 A\n\xc3")]);
    assert_eq!(mkfn(&sandbox, &["upper"], &lower), upper);
    assert_eq!(mkfn(&sandbox, &["lower"], &upper), lower);
}

#[test]
fn endless_input_gives_output() {
    for function in ["shard 2 3", "lower", "subpath 1 1", "match y", "root-of y"] {
        let expected = if function.starts_with("root") { ".\n" } else { "y\n" };
        prints(&format!("touch y; yes 2>/dev/null | mkfn --lines {function} | head -n 1"), expected);
    }
}

#[test]
fn bad_operands_are_named_even_for_an_empty_list() {
    fails("mkfn shard 3 2", "I is 3");
    fails("mkfn shard 1 99999999999999999999", "N is '99999999999999999999', which is out of range");
    fails("mkfn subpath 1 two", "E must be a whole number, not 'two'");
    fails("mkfn match '*.c {a'", "bad glob '{a'");
    fails("mkfn ls-files '[a'", "bad glob '[a'");
    fails("mkfn root-of /src/a.c", "the marker '/src/a.c' is absolute");
}
