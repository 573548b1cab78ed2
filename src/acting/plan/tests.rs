use std::fs;
use std::time::{Duration, SystemTime};

use anyhow::Result;
use bstr::ByteSlice;

use super::pairing::Pair;
use super::{Derivation, Plan};
use crate::system::paths::inside;
use crate::words::path_bytes;

/// Each entry is a file, a `directory/`, a `symlink>text` or a `hardlink=file`. Files get newer from left to right.
fn tree(entries: &str) -> tempfile::TempDir {
    let root = tempfile::tempdir().unwrap();
    for (age, entry) in entries.split_whitespace().enumerate() {
        let at = |name: &str| root.path().join(name);
        match (entry.split_once('>'), entry.split_once('=')) {
            (Some((link, text)), _) => std::os::unix::fs::symlink(text, at(link)),
            (_, Some((link, file))) => fs::hard_link(at(file), at(link)),
            _ if entry.ends_with('/') => fs::create_dir(at(entry)),
            _ => fs::File::create(at(entry))
                .unwrap()
                .set_modified(SystemTime::UNIX_EPOCH + Duration::from_secs(age as u64)),
        }
        .unwrap();
    }
    root
}

/// `job` is a list of `name:target`. Gives the names that `finish` keeps, or its error.
fn outcome(entries: &str, job: &str, finish: impl Fn(Plan) -> Result<Vec<Vec<u8>>>) -> String {
    let root = tree(entries);
    let root = inside(path_bytes(root.path()), b"");
    let absolute = |name: &str| [&root, name.as_bytes()].concat();
    let spelt: Vec<_> = job
        .split(' ')
        .filter_map(|pair| pair.split_once(':'))
        .map(|(name, target)| (absolute(name), absolute(target)))
        .collect();
    let pairs = spelt.iter().map(|(name, target)| Pair { name, stem: b"", target: target.clone() });
    let text = Plan::new(pairs.collect())
        .and_then(finish)
        .map_or_else(|error| format!("{error:#}").into_bytes(), |names| names.join(&b' '));
    text.replace(&root, "").to_str_lossy().into_owned()
}

/// A `!` marks a name whose target is removed first.
fn derived(entries: &str, job: &str, only_stale: bool) -> String {
    let marked = |call: &Derivation| [call.pair.name, if call.is_link { b"!" } else { b"" }].concat();
    outcome(entries, job, |plan| Ok(plan.into_derivations(only_stale)?.calls.iter().map(marked).collect()))
}

fn moved(entries: &str, job: &str) -> String {
    outcome(entries, job, |plan| Ok(plan.into_moves()?.iter().map(|step| step.from.to_vec()).collect()))
}

#[test]
fn a_file_counts_once_and_a_link_to_it_is_another_name() {
    let (entries, job) = ("d/ d/a l>d h=d/a s>d/a", "d/a:1 l/a:2 d//a:3 h:4 d/../h:5 s:6");
    assert_eq!(derived(entries, job, false), "d/a h s");
    assert_eq!(moved(entries, job), "d/a h s");
    assert_eq!(derived("", "x/a:1 x/a:1 x//a:2", false), "x/a x//a");
}

#[test]
fn both_refuse_a_shared_target_and_one_in_the_list() {
    for (job, cause) in [
        ("a:new/x b:new//x", "'a' and 'b' have one target"),
        ("a:d/x b:l/x", "'d/x' and 'l/x' are the same file"),
        ("a:x b:new/sub/../../x", "have one target"),
        ("a:b b:c", "the target 'b' of 'a' is another file of the list"),
        ("a:l/f d/f:x", "is 'd/f', another file of the list"),
        ("a:new/../l/f d/f:x", "another file of the list"),
        ("a:h b:x", "is 'b', another file of the list"),
        ("a:b/x", "'b' is not a directory"),
        ("a:dangling/x", "'dangling' is not a directory"),
        (&format!("a:new/{}", "x".repeat(999)), "cannot use the target"),
    ] {
        let entries = "a b h=b d/ d/f l>d dangling>new";
        for message in [derived(entries, job, false), moved(entries, job)] {
            assert!(message.contains(cause), "{job}: {message}");
        }
    }
}

#[test]
fn derive_sees_through_symlinks() {
    for (entries, job, expected) in [
        ("a t>a", "a:t", "a!"),
        ("a t=a", "a:t", "a!"),
        ("a b=a t=a u=a", "a:t b:u", "a! b!"),
        ("a other t>other", "a:t", "a"),
        ("a", "a:./a", "'a' is its own target, as './a'"),
        ("a h=a", "a:new/../a", "'a' is its own target"),
        ("t a>t", "a:t", "'a' is its own target"),
        ("f t>f a>t", "a:t", "'a' is its own target"),
        ("d/", "d:d/.", "'d' is its own target"),
        ("a b=a", "a:b b:c", "the target 'b' of 'a' is another file of the list"),
        ("a t>a b>t", "a:t b:c", "the target 't' of 'a' is 'b'"),
        ("a b t>b", "a:t b:c", "the target 't' of 'a' is 'b'"),
        ("a f b>f", "a:f b:c", "the target 'f' of 'a' is 'b'"),
        ("a b t>new/../b", "b:new/x a:t", "the target 't' of 'a' is 'b'"),
        ("a b t>u", "a:t b:u", "'a' and 'b' have one target"),
        ("a b t u=t", "a:t b:u", "'a' and 'b' have one target"),
        ("a t>t", "a:t", "cannot use the target 't' of 'a'"),
    ] {
        let got = derived(entries, job, false);
        assert!(got == expected || (got.starts_with(expected) && expected.contains('\'')), "{entries}, {job}: {got}");
    }
}

#[test]
fn update_skips_only_a_regular_file_that_is_no_older() {
    let entries = "old a b c d e f s>f new same=c dir/ link>other other new2";
    assert_eq!(derived(entries, "a:old b:new c:same d:dir e:link f:absent s:new2", true), "a d e f");
    assert!(derived("t s>nowhere", "s:t", true).starts_with("'s' does not exist"));
}

#[test]
fn rename_refuses_what_one_move_would_do_to_another() {
    for (job, expected) in [
        ("a:a d:d/ d/f:d/g", "d/f"),
        ("l/:m d/f:g", "l d/f"),
        ("a:h", "the target 'h' of 'a' exists"),
        ("a:dangling", "the target 'dangling' of 'a' exists"),
        ("gone:gone", "'gone' does not exist"),
        ("d/f:g d:e", "'d/f' lies inside 'd'"),
        ("d/f:d/f d:e", "'d/f' lies inside 'd'"),
        ("ll/f:g d:e", "'ll/f' lies inside 'd'"),
        ("ll/f:g l:m", "'ll/f' lies inside 'l'"),
        ("d/../a:b d:e", "'d/../a' lies inside 'd'"),
        ("d:l/sub", "the target 'l/sub' of 'd' lies inside 'd'"),
        ("a:x/y d:x", "the target 'x/y' of 'a' lies inside the target 'x' of 'd'"),
        ("a:new/", "the target 'new/' of 'a' names a directory"),
        ("d/.:e", "'d/.' cannot move"),
    ] {
        let got = moved("a h=a d/ d/f l>d ll>l dangling>nowhere", job);
        assert!(got == expected || (got.starts_with(expected) && expected.contains('\'')), "{job}: {got}");
    }
}
