//! Typed patterns that match nothing, or not what was meant. An expression may repeat a call, so the warning waits
//! until the lists have ended.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use bstr::ByteSlice;

use super::lookups::LONGEST_NAME;
use super::readings::{Setting, TypedPattern};
use super::syntax::{Form, has_second_percent, taken_as_syntax};
use super::{Kind, Warnings};
use crate::formats::Format;
use crate::functions::{AfterCall, Call, Check, PatternKind};
use crate::pattern::{Pattern, PatternSet};
use crate::steps::{Flow, Tap};
use crate::words::case::fold_into;
use crate::words::{Batch, Split, Word, shown, with_plain_spaces};

/// Each pattern is tried on its own, so a longer list of them is taken for a list of names.
pub const MOST_PATTERNS: usize = 64;
const MOST_CALLS: usize = 64;
/// For trying patterns on names, in a whole run. In the units of `TypedPattern::cost`, it takes about 1 ms.
const BUDGET: usize = 512 << 10;
/// So many names are tried between two looks at the budget.
const CHUNK: usize = 256;

pub struct PatternChecks {
    calls: RefCell<Vec<Rc<RefCell<CallPatterns>>>>,
    budget: Rc<Cell<usize>>,
}

impl PatternChecks {
    pub fn new() -> Self {
        PatternChecks { calls: RefCell::default(), budget: Rc::new(BUDGET.into()) }
    }
}

/// The patterns of one call, or of all calls that are written the same.
struct CallPatterns {
    written: Vec<u8>,
    kind: PatternKind,
    ignores_case: bool,
    /// The names may have kept spaces.
    are_values: bool,
    patterns: Vec<TypedPattern>,
    has_any_matched: bool,
    budget: Rc<Cell<usize>>,
    /// The budget ran out, so a pattern may have matched unseen.
    has_missed_names: bool,
    /// The calls keep only what matches, and have kept nothing.
    has_kept_nothing: bool,
}

impl CallPatterns {
    fn new(warnings: &Warnings, written: &[u8], kind: PatternKind, call: &mut Call) -> Self {
        let (form, replacement) =
            (form_of(warnings, call.is_command), (kind == PatternKind::OnePercent).then(|| call.arg(1)));
        let runtime = call.host.runtime();
        let (has_wildcards, has_flags) = (runtime.settings.filter_has_wildcards, runtime.input.format == Format::FLAGS);
        let setting = Setting { kind, form, has_wildcards, has_flags, replacement };
        let (mut texts, is_split): (Vec<&[u8]>, _) = match (kind, call.list.in_memory()) {
            (PatternKind::Percent, _) => {
                (PatternSet::patterns_in(call.arg_words(0)).to_vec(), call.arg_split == Split::Words)
            }
            (PatternKind::OnePercent, _) => (vec![written], false),
            (PatternKind::Wildcards, Some((text, split))) => (split.items(text).collect(), split == Split::Words),
            _ => (call.arg_globs(0), call.arg_split != Split::Null),
        };
        if is_split && texts.len() > 1 {
            warnings.check_for_a_name(written, kind, true, form);
        }
        if let Some(replacement) = replacement.filter(|replacement| repeats_stem(replacement)) {
            let fix = "only the first % stands for the stem; to use it twice, use replace or foreach";
            warnings.once(Kind::Pattern, || format!("in the replacement {}, {fix}", shown(replacement)));
        }
        if texts.len() > MOST_PATTERNS {
            warnings.check_for_names(texts.drain(..), kind, form);
        }
        let ignores_case = call.matching.ignores_case;
        let texts = texts.iter().filter(|text| text.len() <= LONGEST_NAME);
        CallPatterns {
            written: written.to_vec(),
            kind,
            ignores_case,
            are_values: form == Form::Expression,
            patterns: texts
                .map(|text| TypedPattern::new(&plain(text, ignores_case), setting, &warnings.files))
                .collect(),
            has_any_matched: false,
            budget: warnings.patterns.budget.clone(),
            has_missed_names: false,
            has_kept_nothing: call.function.finds_files() || call.function.checks.contains(&Check::KeepsMatches),
        }
    }

    fn is_open(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.is_open(self.has_any_matched))
    }

    fn see<'a>(&mut self, mut names: impl Iterator<Item = Word<'a>>) -> Flow {
        self.patterns.iter_mut().for_each(|pattern| pattern.prepare(self.kind));
        while self.is_open() {
            let chunk: Vec<Word> = names.by_ref().take(CHUNK).collect();
            if chunk.is_empty() {
                return Flow::More;
            }
            let length = chunk.iter().map(|name| name.len()).sum::<usize>().div_ceil(chunk.len());
            let needs_copies = self.ignores_case || self.are_values;
            let for_copy = if needs_copies { 8 + length / 4 } else { 1 };
            let cost =
                chunk.len() * (for_copy + self.patterns.iter().map(|pattern| pattern.cost(length)).sum::<usize>());
            let Some(left) = self.budget.get().checked_sub(cost) else {
                self.has_missed_names = true;
                break;
            };
            self.budget.set(left);
            let copies: Vec<_> =
                chunk.iter().filter(|_| needs_copies).map(|name| plain(name, self.ignores_case)).collect();
            let chunk = if needs_copies { copies.iter().map(|name| Word::new(name)).collect() } else { chunk };
            self.patterns.iter_mut().for_each(|pattern| pattern.see(&chunk));
            self.has_any_matched = self.patterns.iter().any(|pattern| pattern.has_matched);
        }
        Flow::Stop
    }

    fn message(&self) -> Option<String> {
        self.patterns.iter().find_map(|pattern| {
            let is_seen_out = !self.has_missed_names || self.has_kept_nothing || pattern.is_hardly_a_name();
            pattern.message(self.has_any_matched, is_seen_out)
        })
    }
}

impl Tap for Rc<RefCell<CallPatterns>> {
    fn see(&mut self, words: Batch) -> Flow {
        self.borrow_mut().see(words)
    }
}

/// As the patterns see it.
fn plain(text: &[u8], ignores_case: bool) -> Vec<u8> {
    let text = with_plain_spaces(text);
    if ignores_case { fold_into(&text, &mut Vec::new()).to_vec() } else { text.into_owned() }
}

fn form_of(warnings: &Warnings, is_command: bool) -> Form {
    match (is_command, warnings.is_pipe) {
        (true, true) => Form::Step,
        (true, false) => Form::Direct,
        (false, _) => Form::Expression,
    }
}

/// `%/%.o`, but not `%.c?q=a%20b`.
fn repeats_stem(replacement: &[u8]) -> bool {
    let after_second =
        || Pattern::new(replacement).suffix.bytes().split_once_str("%").map(|parts| parts.1.first().copied());
    has_second_percent(replacement)
        && !replacement.ends_with(b"%%")
        && matches!(after_second(), Some(None | Some(b'.' | b'/')))
}

fn patterns_of(warnings: &Warnings, call: &mut Call, kind: PatternKind) -> Option<Rc<RefCell<CallPatterns>>> {
    let written = if kind == PatternKind::Wildcards { call.list.in_memory()?.0 } else { call.arg(0) };
    let mut calls = warnings.patterns.calls.borrow_mut();
    let known = calls.iter().find(|typed| typed.borrow().kind == kind && typed.borrow().written == written);
    if known.is_some() || calls.len() == MOST_CALLS {
        return known.cloned();
    }
    calls.push(Rc::new(RefCell::new(CallPatterns::new(warnings, written, kind, call))));
    calls.last().cloned()
}

pub fn check(warnings: &Rc<Warnings>, call: &mut Call, kind: PatternKind) -> Option<AfterCall> {
    if call.matching.is_literal {
        if call.host.runtime().input.format != Format::NULL {
            check_plain_names(warnings, call, kind);
        }
        return None;
    }
    let typed = patterns_of(warnings, call, kind).filter(|typed| typed.borrow().is_open())?;
    let looks_at_files = call.function.finds_files() || kind == PatternKind::Markers;
    match call.list.in_memory() {
        _ if looks_at_files || typed.borrow().has_missed_names => {}
        // A function may take such a list as one text, which no tap would see.
        Some((text, split)) => _ = typed.borrow_mut().see(split.items(text).map(Word::new)),
        None => call.list.tap(Box::new(typed.clone())),
    }
    let (warnings, before) = (warnings.clone(), call.out.written());
    Some(Box::new(move |call, is_ok| {
        let (mut typed, is_empty) = (typed.borrow_mut(), is_ok && call.out.written() == before);
        typed.has_kept_nothing &= is_empty;
        match (looks_at_files, is_empty) {
            (true, true) => _ = typed.see(warnings.files.nearby_files(kind == PatternKind::FileGlobs).iter()),
            // Only what is wrong whatever the files are still counts.
            (true, false) => typed.patterns.iter_mut().for_each(|pattern| pattern.has_matched = true),
            (false, _) => {}
        }
    }))
}

/// Without `--literal`, an operand of several lines is a list of patterns.
fn check_plain_names(warnings: &Warnings, call: &Call, kind: PatternKind) {
    if let Some(lines) = call.arg_words(0).find(|name| name.contains(&b'\n') && warnings.files.is_missing(name)) {
        let fix =
            if kind == PatternKind::Percent { "give a list with --from FILE" } else { "give an operand for each" };
        warnings.once(Kind::Pattern, || format!("with --literal, the lines {} are one name; {fix}", shown(lines)));
    }
}

impl Warnings {
    /// `patterns` are those of `--from`, with NULs between them.
    pub fn check_pattern_file(&self, patterns: &[u8]) {
        if self.awaits(Kind::Pattern) && memchr::memchr(b'%', patterns).is_some() {
            self.check_for_names(Split::Null.items(patterns), PatternKind::Percent, form_of(self, true));
        }
    }

    /// A long list of patterns is often a list of names, so that is all that it is checked for.
    fn check_for_names<'a>(&self, patterns: impl Iterator<Item = &'a [u8]>, kind: PatternKind, form: Form) {
        let special = if kind.has_percent() { b'%' } else { b'[' };
        for pattern in patterns.filter(|pattern| pattern.contains(&special)).take(MOST_PATTERNS) {
            self.check_for_a_name(pattern, kind, false, form);
        }
    }

    fn check_for_a_name(&self, pattern: &[u8], kind: PatternKind, is_split: bool, form: Form) {
        if let Some(fault) = taken_as_syntax(pattern, kind, is_split, form, &self.files) {
            self.once(Kind::Pattern, || format!("the pattern {} {fault}", shown(pattern)));
        }
    }
}

pub fn conclude(warnings: &Warnings) {
    if let Some(message) = warnings.patterns.calls.take().iter().find_map(|typed| typed.borrow().message()) {
        warnings.once(Kind::Pattern, || message);
    }
}
