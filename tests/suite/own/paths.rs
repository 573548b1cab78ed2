//! The functions that look names up.

use std::fs;
use std::os::unix::ffi::OsStringExt;

use bstr::{BString, ByteSlice};

use super::{create_files, made_of, mkfn, path_of, through};
use crate::differential::Random;
use crate::peers;
use crate::sandbox::Sandbox;

/// A tree with symlinks of all kinds, and names that lead about in it.
fn tangle(random: &mut Random) -> (Sandbox, Vec<BString>) {
    let sandbox = Sandbox::new(&["a/b/", "b/a/", "f", "a/f", "self -> self", "x -> y", "y -> z", "z -> x", "to -> y"]);
    create_files(&sandbox.directory, [BString::from(b"a/\xff g/f")].into_iter());
    let top = format!("{}/", sandbox.directory.display());
    let name = |random: &mut Random, most, directories: &[u8], lasts: &[u8]| {
        let start = random.pick(&["", "", "", &top]);
        let way = if random.below(4) > 0 { made_of(random, most, directories) } else { BString::default() };
        BString::from([start.as_bytes(), &way, &made_of(random, 1, lasts)].concat())
    };
    // A link names only earlier ones, as `realpath -m` never ends on a loop that grows.
    for (link, directories, lasts) in [
        ("k", &b"a/|b/|../|./"[..], &b"a|b|f|no|..|a/"[..]),
        ("l", b"a/|../|k/|no/", b"a|k|f|.|no"),
        ("m", b"b/|../|k/|l/", b"b|l|f|.."),
    ] {
        for directory in ["", "a/", "b/a/"] {
            let target = name(random, 2, directories, lasts);
            std::os::unix::fs::symlink(path_of(&target), sandbox.directory.join(directory).join(link)).unwrap();
        }
    }
    let directories = b"a/|a/|b/|b//|k/|l/|m/|./|../|no/|f/|x/|\xff g/";
    let names = (0..400).map(|_| name(random, 4, directories, b"a|b|f|f|k|l|m|.|..|no|a/|f/|k/|self|x|to"));
    let names = names.collect();
    (sandbox, names)
}

#[test]
fn resolve_agrees_with_realpath() {
    let Some(realpath) = peers::gnu_program("realpath") else { return };
    for mut random in Random::cases(20) {
        let (sandbox, names) = tangle(&mut random);
        let mut peer = sandbox.command(&realpath);
        let expected = through(&sandbox, peer.arg("-zm").args(names.iter().map(|name| path_of(name))), &[], 0);
        let ours = mkfn(&sandbox, &["resolve"], &names);
        assert_eq!(ours.len(), names.len());
        for ((name, ours), expected) in names.iter().zip(ours).zip(expected) {
            assert_eq!(ours, expected, "{name}");
        }
    }
}

#[test]
fn realpath_and_existing_agree_with_the_c_library() {
    for mut random in Random::cases(20) {
        let (sandbox, names) = tangle(&mut random);
        let path = |name: &BString| sandbox.directory.join(path_of(name));
        let real = names.iter().filter_map(|name| Some(path(name).canonicalize().ok()?.into_os_string().into_vec()));
        assert_eq!(mkfn(&sandbox, &["realpath"], &names), real.map(BString::from).collect::<Vec<_>>());
        let existing: Vec<_> = names.iter().filter(|name| path(name).symlink_metadata().is_ok()).cloned().collect();
        assert!(existing.len() > 20);
        assert_eq!(mkfn(&sandbox, &["existing"], &names), existing);
    }
}

#[test]
fn realpath_starts_with_one_slash() {
    let sandbox = Sandbox::new(&["top -> //"]);
    sandbox.prints("mkfn realpath // //.. //./dev/ top top/ top/dev/", "/ / /dev / / /dev\n");
}

#[test]
fn realpath_counts_the_links_of_remembered_directories() {
    let sandbox = Sandbox::new(&["f", "link -> f", "here -> ."]);
    let names = (0..45).flat_map(|count| ["f", "link"].map(|last| "here/".repeat(count) + last));
    let real = names.clone().filter(|name| sandbox.directory.join(name).canonicalize().is_ok()).count();
    assert!((60..90).contains(&real));
    assert_eq!(mkfn(&sandbox, &["realpath"], &names.map(BString::from).collect::<Vec<_>>()).len(), real);
}

#[test]
fn resolve_ends_on_links_that_grow_or_double() {
    let sandbox = Sandbox::new(&["grows -> grows/more", "d0 -> ."]);
    sandbox.prints("mkfn resolve grows | mkfn notdir", "more\n");
    for level in 1..40 {
        let target = format!("d{0}/d{0}", level - 1);
        std::os::unix::fs::symlink(target, sandbox.directory.join(format!("d{level}"))).unwrap();
    }
    sandbox.prints("mkfn resolve d9 | mkfn notdir", "tree\n");
    sandbox.fails("mkfn resolve d39", "'d39' leads through more symlinks than the limit");
}

#[test]
fn root_of_agrees_with_a_walk_upwards() {
    for mut random in Random::cases(20) {
        let (sandbox, names) = tangle(&mut random);
        for directory in ["", "a", "a/b", "b", "b/a"] {
            fs::write(sandbox.directory.join(directory).join(random.pick(&["go.mod", "my mark", "o", "o"])), "")
                .unwrap();
        }
        let root = |name: &BString| {
            let ends =
                (1..=name.len()).rev().filter(|&end| name[end - 1] != b'/' && name.get(end).is_none_or(|&b| b == b'/'));
            let start: &[u8] = if name.starts_with(b"/") { b"/" } else { b"." };
            let holds = |directory: &[u8], marker| sandbox.directory.join(path_of(directory)).join(marker).exists();
            let mut way = ends.map(|end| &name[..end]).chain([start]);
            way.find(|directory| holds(directory, "go.mod") || holds(directory, "my mark"))
                .map(|root| root.as_bstr().to_owned())
        };
        let expected: Vec<_> = names.iter().filter_map(root).collect();
        assert_eq!(mkfn(&sandbox, &["root-of", " go.mod\tmy\\ mark\n"], &names), expected);
    }
}
