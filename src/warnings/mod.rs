//! The warnings of a run, and the checks for likely mistakes that give most of them.
//!
//! `cli` makes one [`Warnings`] and hands it down as a `Reporter`. The readers and expressions tell it what they come
//! upon, and it may look at each typed call before and after its function runs. A function's entry names its checks,
//! and its code knows nothing of them.
//!
//! A check rests on evidence, shows what to type, warns once in a run, and changes no result. Its cost is bounded,
//! however long the lists are.

mod flags;
mod input;
mod listed_files;
mod lookups;
mod operands;
mod patterns;
pub mod programs;
mod readings;
mod repository;
mod spaces;
mod status_lines;
mod suffixes;
mod syntax;
#[cfg(test)]
mod tests;
mod weights;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use anyhow::{Result, bail};

use self::flags::{FlagCheck, Order};
use self::lookups::Lookups;
use crate::formats::shell_word;
use crate::functions::{AfterCall, Call, Check, Matches, Notice, Reporter};
use crate::makefile::Evaluator;
use crate::steps::Tap;
use crate::system::stdio;
use crate::system::terminal::Style;
use crate::words::shown;

pub use operands::{DirectCall, check_for_missing_pipe, check_for_missing_plus, check_operands};

/// What becomes of a warning.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Level {
    Quiet,
    #[default]
    Warn,
    /// The first one is the run's error. This is added to it, and says why.
    Strict(&'static str),
}

/// A run has at most one warning of each kind.
#[derive(Clone, Copy)]
enum Kind {
    SplitInExpression,
    SplitInOutput,
    /// The input is in another format than it is read in.
    Format,
    Quotes,
    BlankAtLineEnd,
    Operands,
    PartedFlag,
    DroppedDirectory,
    Pattern,
    Suffix,
    NamesFromTop,
    EmptyFrom,
    DashedName,
    UnreadMakefile,
    UndefinedVariable,
    IgnoredFiles,
    DeeperDirectory,
    Weights,
}

pub struct Warnings {
    /// What the messages name.
    command: &'static str,
    /// Functions are steps, so advice about options differs.
    is_pipe: bool,
    level: Level,
    /// The warning that ends a strict run.
    failure: OnceCell<String>,
    /// Something was refused for its sake.
    has_stopped: Cell<bool>,
    /// A bit for each `Kind`.
    given: Cell<u32>,
    files: Lookups,
    split_matters: RefCell<input::SplitMatters>,
    patterns: patterns::PatternChecks,
    /// A file's name that an expression kept whole, but that the default output would split after all.
    kept_name: OnceCell<Vec<u8>>,
}

impl Warnings {
    pub fn new(command: &'static str, is_pipe: bool, level: Level) -> Rc<Self> {
        let (failure, has_stopped, given, split_matters, kept_name) = Default::default();
        let patterns = patterns::PatternChecks::new();
        let files = if level == Level::Quiet { Lookups::none() } else { Lookups::new() };
        Rc::new(Warnings {
            command,
            is_pipe,
            level,
            failure,
            has_stopped,
            given,
            files,
            split_matters,
            patterns,
            kept_name,
        })
    }

    /// Whether a check can still lead to a warning.
    fn awaits(&self, kind: Kind) -> bool {
        self.wants_warnings() && self.given.get() & 1 << kind as u32 == 0
    }

    #[cold]
    fn once(&self, kind: Kind, message: impl FnOnce() -> String) {
        if self.awaits(kind) {
            self.given.set(self.given.get() | 1 << kind as u32);
            self.warn(&message());
        }
    }

    /// Gives the warnings that had to wait for the last word of the lists so far.
    pub fn conclude(&self) {
        patterns::conclude(self);
    }

    /// What the run comes to. A strict one fails with its warning, without the context in which that was raised.
    pub fn end_run<T>(&self, outcome: Result<T>) -> Result<T> {
        match (outcome, self.failure.get()) {
            (Ok(result), _) => {
                self.conclude();
                self.fail_if_strict().map(|()| result)
            }
            (Err(error), None) => Err(error),
            (Err(error), Some(warning)) if self.has_stopped.get() || stdio::is_closed_pipe(&error) => {
                bail!("{warning}")
            }
            // It failed for a reason of its own, which the warning may explain.
            (Err(error), Some(warning)) => bail!("{warning}\n{}: {error:#}", self.program_name()),
        }
    }

    /// Warns if the variables that were asked for are in a makefile, as far as can be told without reading it.
    pub fn check_variables(&self, evaluator: &Evaluator) {
        if let Some((name, makefile)) = evaluator.undefined_beside_unread_makefile() {
            self.once(Kind::UnreadMakefile, || {
                format!("{} is not defined; to read it from {makefile}, use -f {makefile}", shown(name))
            });
        }
    }

    fn check_empty_from(&self, call: &Call) {
        if !call.is_command && call.arg(0).is_empty() {
            self.once(Kind::EmptyFrom, || {
                let name = call.function.name;
                format!(
                    "FROM is empty, as make skips the spaces after {name}; for a space, write $({name} $() ,TO,TEXT)"
                )
            });
        }
    }

    fn check_dropped_name(&self, call: &Call) {
        if call.out.has_dropped_word() {
            let fix = "for its last component, use subpath -1 -1";
            self.once(Kind::DroppedDirectory, || {
                format!("{} drops a name that ends in a slash; {fix}", call.function.name)
            });
        }
    }
}

impl Reporter for Warnings {
    fn program_name(&self) -> String {
        format!("mkfn {}", self.command)
    }

    fn wants_warnings(&self) -> bool {
        self.level != Level::Quiet
    }

    fn warn_at(&self, place: Option<&str>, message: &str) {
        match self.level {
            Level::Quiet => {}
            Level::Warn => {
                let (place, [before, after]) =
                    (place.map_or_else(|| self.program_name(), str::to_owned), Style::Warning.marks(std::io::stderr()));
                stdio::report(format!("{place}: {before}warning{after}: {message}").as_bytes());
            }
            Level::Strict(reason) => {
                let place = place.map_or(String::new(), |place| format!("{place}: "));
                _ = self.failure.set(format!("{place}{message} ({reason})"));
            }
        }
    }

    fn notice(&self, notice: Notice) {
        match notice {
            Notice::FilesListed(search) => listed_files::check(self, search),
            Notice::NoWordHasWeight { file, names, words } => weights::check(self, file, names, words),
            Notice::UndefinedVariable(name) => self.once(Kind::UndefinedVariable, || programs::undefined_message(name)),
            Notice::SpacedNameEnters(name) => spaces::entering_expression(self, name),
            Notice::SpacedNameFound(name, place) => spaces::found_in_expression(self, name, place),
            Notice::SpacedNameKept(name) => _ = self.kept_name.get_or_init(|| name.to_vec()),
            Notice::SpacedNamePrinted(name) => spaces::printed(self, name),
            Notice::KeptSpacesPrinted => self.kept_name.get().into_iter().for_each(|name| spaces::printed(self, name)),
        }
    }

    fn fail_if_strict(&self) -> Result<()> {
        let Some(warning) = self.failure.get() else { return Ok(()) };
        self.has_stopped.set(true);
        bail!("{warning}")
    }

    fn check_call(self: Rc<Self>, call: &mut Call) -> Vec<AfterCall> {
        let mut later: Vec<AfterCall> = Vec::new();
        if !self.wants_warnings() {
            return later;
        }
        if let Matches::Patterns(kind) = call.function.matches {
            later.extend(patterns::check(&self, call, kind));
        }
        for &check in call.function.checks {
            let warnings = self.clone();
            match check {
                Check::DroppedName => later.push(Box::new(move |call, _| warnings.check_dropped_name(call))),
                Check::KeepsMatches => input::note_selection(&self, call),
                Check::SuffixGlobs => later.extend(suffixes::check(&self, call)),
                Check::NamesFromTop => repository::check(&self, call),
                Check::EmptyFrom => self.check_empty_from(call),
                Check::SortedFlags => call.list.tap(Box::new(FlagCheck::new(warnings, Order::Sorted))),
                Check::RepeatedFlags(last) => {
                    let order = if call.flag(last) { Order::LastPlaces } else { Order::FirstPlaces };
                    call.list.tap(Box::new(FlagCheck::new(warnings, order)));
                }
            }
        }
        later
    }

    fn check_split_names(self: Rc<Self>) -> Option<Box<dyn Tap>> {
        self.awaits(Kind::SplitInExpression).then(|| Box::new(spaces::SplitNames(self)) as _)
    }
}

/// The words as one would type them.
fn shell_line(words: &[impl AsRef<[u8]>]) -> String {
    let mut line = Vec::new();
    for word in words {
        shell_word(word.as_ref(), &mut line);
        line.push(b' ');
    }
    String::from_utf8_lossy(line.trim_ascii_end()).into_owned()
}
