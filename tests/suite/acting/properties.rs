//! On random trees, no job of `rename` or `derive` costs a file.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::PathBuf;
use std::process::Output;

use super::{Entry, snapshot};
use crate::differential::Random;
use crate::sandbox::{MKFN, Sandbox, watched};

/// So few that targets often collide with each other and with names.
const FILES: [&str; 8] = ["a", "a.x", "a.y", "b.x", "-c.x", "d e.x", "d_e.x", "b.x.x"];
const DIRECTORIES: [&str; 7] = ["", "", "", "s/", "s/t/", "l/", "u v/"];
const JOBS: [(&str, &str); 14] = [
    ("%", "%.x"),
    ("%", "%.y"),
    ("%", "$(basename $in).y"),
    ("%", "$(basename $in)"),
    ("%", "new/%"),
    ("%", "new/../%.y"),
    ("%", "s/$(notdir $in)"),
    ("%", "l/$(notdir $in)"),
    ("%", "l/%"),
    ("%", "$(notdir $in)"),
    ("%", "$(subst $() ,_,$in)"),
    ("%", "$(subst s/,l/,$in)"),
    ("%", "%/inner"),
    ("%.x", "%.y"),
];

struct Case {
    sandbox: Sandbox,
    names: Vec<String>,
    job: (&'static str, &'static str),
}

impl Case {
    fn new(random: &mut Random) -> Self {
        let sandbox = Sandbox::new(&["s/t/", "u v/", random.pick(&["l -> s", "l -> s/t", "l -> .", "l -> new"])]);
        let mut names: Vec<String> = vec!["s".into(), "l".into(), "u v".into()];
        for number in 0..4 + random.below(14) {
            let name = format!("{}{}", random.pick(&DIRECTORIES), random.pick(&FILES));
            let (path, other) =
                (sandbox.directory.join(&name), sandbox.directory.join(&names[random.below(names.len())]));
            // Each fails if the name is taken or its directory is missing, which leaves a name that may be no file.
            _ = match random.below(6) {
                0 => fs::hard_link(other, path),
                1 => std::os::unix::fs::symlink(other, path),
                2 => std::os::unix::fs::symlink(random.pick(&FILES), path),
                _ => fs::File::create_new(&path).and_then(|_| fs::write(path, format!("content {number}"))),
            };
            names.push(name);
        }
        let pick = |random: &mut Random| {
            format!(
                "{}{}",
                random.pick(&["", "", "./", "s/../"]),
                names[names.len() - 1 - random.below(names.len()).min(random.below(names.len()))]
            )
        };
        Case { sandbox, names: (0..1 + random.below(4)).map(|_| pick(random)).collect(), job: random.pick(&JOBS) }
    }

    fn run(&self, step: &[&str], command: &[&str]) -> Output {
        let mut mkfn = self.sandbox.command(MKFN);
        mkfn.arg("pipe").args(step).args([self.job.0, self.job.1]).args(command);
        watched(&mut mkfn, |mut child| {
            child.stdin.take().unwrap().write_all(self.names.join("\n").as_bytes()).unwrap();
            child.wait_with_output().unwrap()
        })
    }

    /// A `..` behind a symlink may lead just above the tree.
    fn snapshot(&self) -> BTreeMap<PathBuf, Entry> {
        snapshot(self.sandbox.directory.parent().unwrap())
    }

    fn described(&self, before: &BTreeMap<PathBuf, Entry>, outcome: &Output) -> String {
        format!("{:?} on {:?}: {outcome:?}\nin {before:#?}", self.job, self.names)
    }
}

#[test]
fn rename_does_all_or_nothing_and_loses_nothing() {
    let (mut done, mut refused) = (0, 0);
    for mut random in Random::cases(150) {
        let case = Case::new(&mut random);
        let before = case.snapshot();
        let planned = case.run(&["rename", "--dry-run"], &[]);
        assert_eq!(case.snapshot(), before);
        let outcome = case.run(&["rename"], &[]);
        let (after, case) = (case.snapshot(), case.described(&before, &outcome));
        let contents = |entries: &BTreeMap<PathBuf, Entry>| {
            let mut contents: Vec<Entry> =
                entries.values().filter(|&entry| *entry != Entry::Directory).cloned().collect();
            contents.sort();
            contents
        };
        assert_eq!(contents(&after), contents(&before), "{case}");
        assert_eq!(outcome.status.code(), planned.status.code(), "{case}");
        let has_moves = outcome.status.success() && !planned.stdout.is_empty();
        assert_eq!(after != before, has_moves, "{case}");
        (done, refused) = (done + usize::from(has_moves), refused + usize::from(!outcome.status.success()));
    }
    assert!(done * 5 > refused && refused * 5 > done, "{done} done, {refused} refused");
}

#[test]
fn derive_leaves_its_sources_alone_also_when_a_call_fails_or_is_killed() {
    let (mut done, mut refused) = (0, 0);
    for mut random in Random::cases(150) {
        let case = Case::new(&mut random);
        let root = &case.sandbox.directory;
        let read = |name: &String| Some((root.join(name).metadata().ok()?.ino(), fs::read(root.join(name)).ok()?));
        let (before, sources): (_, Vec<_>) = (case.snapshot(), case.names.iter().map(read).collect());
        let end = random.pick(&["", "", "exit 3", "kill -KILL $$", "kill $PPID"]);
        let script = format!("echo new >\"$1\"; {end}");
        let step = ["derive", random.pick(&["-j1", "-j3"])];
        let is_refused = !case.run(&[step[0], "--dry-run"], &["true", "$out"]).status.success();
        let outcome = case.run(&step, &["sh", "-c", &script.replace('$', "$$"), "sh", "$out"]);
        let described = case.described(&before, &outcome);
        for (name, source) in case.names.iter().zip(sources).filter(|(_, source)| source.is_some()) {
            assert_eq!(read(name), source, "{name}, {described}");
        }
        assert!(!is_refused || case.snapshot() == before, "{described}");
        (done, refused) = (done + usize::from(!is_refused), refused + usize::from(is_refused));
    }
    assert!(done * 5 > refused && refused * 5 > done, "{done} done, {refused} refused");
}
