//! Seeded comparisons with the real programs. `MKFN_TEST_SEED` picks other cases, and `MKFN_TEST_SCALE` more or fewer.

mod commands;
mod expressions;
mod flags;
mod graph;
mod makefiles;
mod makepp;
mod recipes;
mod remaking;
mod rules;
mod targets;
mod unknowns;

use std::fmt::Display;
use std::path::Path;
use std::process::Command;

use bstr::{BString, ByteSlice};

use crate::sandbox::Sandbox;

pub struct Random(fastrand::Rng);

impl Random {
    /// A generator for each of `count` cases.
    pub fn cases(count: u64) -> impl Iterator<Item = Random> {
        let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse::<f64>().unwrap());
        let seed = (setting("MKFN_TEST_SEED", 0.0) as u64) << 32;
        let count = (count as f64 * setting("MKFN_TEST_SCALE", 1.0)).ceil() as u64;
        (0..count).map(move |case| Random(fastrand::Rng::with_seed(seed + case)))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.usize(..limit)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Up to `most` parts, joined.
    pub fn some(&mut self, most: usize, mut part: impl FnMut(&mut Random) -> String) -> String {
        (0..self.below(most + 1)).map(|_| part(self)).collect()
    }

    pub fn text(&mut self, most: usize, parts: &[&str]) -> String {
        self.some(most, |random| random.pick(parts).to_owned())
    }
}

/// Counts the cases of one test, so that it cannot pass on cases in which nothing was compared.
#[derive(Default)]
pub struct Tally {
    cases: usize,
    answered: usize,
    differences: Vec<String>,
}

impl Tally {
    pub fn skip(&mut self) {
        self.cases += 1;
    }

    /// `None` stands for a failure.
    pub fn compare(&mut self, ours: Option<BString>, theirs: Option<BString>, case: impl Display) {
        self.cases += 1;
        self.answered += usize::from(theirs.is_some());
        if ours != theirs {
            self.differences.push(format!("{case}\n  ours: {ours:?}\ntheirs: {theirs:?}\n"));
        }
    }

    /// At least `percent` of the cases must have had an answer to compare with.
    #[track_caller]
    pub fn finish(mut self, percent: usize) {
        let summary = format!("{} cases, {} answered, {} differ", self.cases, self.answered, self.differences.len());
        println!("{summary}");
        self.differences.sort_by_key(String::len);
        self.differences.truncate(5);
        assert!(self.differences.is_empty(), "{summary}; the shortest:\n{}", self.differences.join("\n"));
        assert!(self.answered * 100 >= self.cases * percent, "too few answers: {summary}");
    }
}

/// `None` if the program failed.
pub fn answer(command: &mut Command) -> Option<BString> {
    answer_unless_crashed(command).unwrap_or_else(|| panic!("{command:?} crashed"))
}

/// Some random input crashes make, and then there is nothing to compare with.
pub fn answer_unless_crashed(command: &mut Command) -> Option<Option<BString>> {
    let output = command.output().unwrap();
    let has_crashed = !matches!(output.status.code(), Some(0 | 2)) || output.stderr.contains_str("cannot go on");
    (!has_crashed).then(|| output.status.success().then(|| output.stdout.into()))
}

/// make, set to print the value of `expression` once it has read `makefiles`, and to build nothing.
pub fn make_printing(sandbox: &Sandbox, make: &Path, makefiles: &[&str], expression: &str) -> Command {
    sandbox.write("../print.mk", format!("$(info {expression})\n/print: ; @:\n"));
    let mut command = sandbox.command(make);
    command.args(makefiles.iter().flat_map(|name| ["-f", name])).args(["-f", "../print.mk", "/print"]);
    command
}
