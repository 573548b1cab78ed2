//! Typed patterns that match nothing, or not what was meant. An expression may repeat a call, so the warning waits
//! until the lists have ended.

use std::cell::RefCell;
use std::rc::Rc;

use bstr::ByteSlice;

use super::readings::TypedPattern;
use super::syntax::{has_second_percent, taken_as_syntax};
use super::{Kind, Warnings};
use crate::formats::Format;
use crate::functions::{AfterCall, Call, PatternKind};
use crate::pattern::{Pattern, PatternSet};
use crate::steps::{Flow, Tap};
use crate::words::case::fold_into;
use crate::words::{Batch, KEPT_SPACE, Split, Word, shown, with_plain_spaces};

/// Each pattern is tried on its own, so a longer list of them is taken for a list of names.
pub const MOST_PATTERNS: usize = 64;
const MOST_CALLS: usize = 64;

/// The patterns of one call, or of all calls that are written the same.
struct CallPatterns {
    written: Vec<u8>,
    kind: PatternKind,
    ignores_case: bool,
    patterns: Vec<TypedPattern>,
    has_any_matched: bool,
}

#[derive(Default)]
pub struct PatternChecks(RefCell<Vec<Rc<RefCell<CallPatterns>>>>);

impl CallPatterns {
    fn new(warnings: &Warnings, written: &[u8], kind: PatternKind, call: &mut Call) -> Self {
        let runtime = call.host.runtime();
        let (has_wildcards, has_flags) = (runtime.settings.filter_has_wildcards, runtime.input.format == Format::FLAGS);
        let (texts, is_split): (Vec<&[u8]>, _) = match (kind, call.list.in_memory()) {
            (PatternKind::Percent, _) => {
                (PatternSet::patterns_in(call.arg_words(0)).to_vec(), call.arg_split == Split::Words)
            }
            (PatternKind::OnePercent, _) => (vec![written], false),
            (PatternKind::Wildcards, Some((text, split))) => (split.items(text).collect(), split == Split::Words),
            _ => (call.arg_globs(0), call.arg_split != Split::Null),
        };
        let ignores_case = call.matching.ignores_case;
        let pattern = |text: &&[u8]| {
            let (text, mut folded) = (with_plain_spaces(text), Vec::new());
            TypedPattern::new(
                if ignores_case { fold_into(&text, &mut folded) } else { &text },
                kind,
                has_wildcards,
                has_flags,
                &warnings.files,
            )
        };
        if let Some(fault) =
            (is_split && texts.len() > 1).then(|| taken_as_syntax(written, kind, true, &warnings.files)).flatten()
        {
            warnings.once(Kind::Pattern, || format!("the pattern {} {fault}", shown(written)));
        }
        if kind == PatternKind::OnePercent && repeats_stem(call.arg(1)) {
            let fix = "only the first % stands for the stem; to use it twice, use foreach";
            warnings.once(Kind::Pattern, || format!("in the replacement {}, {fix}", shown(call.arg(1))));
        }
        let patterns = if texts.len() <= MOST_PATTERNS { texts.iter().map(pattern).collect() } else { Vec::new() };
        CallPatterns { written: written.to_vec(), kind, ignores_case, patterns, has_any_matched: false }
    }

    fn is_open(&self) -> bool {
        self.patterns.iter().any(|pattern| pattern.is_open(self.has_any_matched))
    }

    fn see<'a>(&mut self, names: impl Iterator<Item = Word<'a>>) {
        let mut names: Vec<Word> = names.collect();
        let plain: Vec<Vec<u8>>;
        if self.ignores_case || names.iter().any(|name| name.contains(&KEPT_SPACE)) {
            let (ignores_case, mut folded) = (self.ignores_case, Vec::new());
            let fold = |name: &[u8]| if ignores_case { fold_into(name, &mut folded).to_vec() } else { name.to_vec() };
            plain = names
                .iter()
                .map(|name| with_plain_spaces(name))
                .collect::<Vec<_>>()
                .iter()
                .map(AsRef::as_ref)
                .map(fold)
                .collect();
            names = plain.iter().map(|name| Word::new(name)).collect();
        }
        self.patterns.iter_mut().for_each(|pattern| pattern.see(&names, self.kind));
        self.has_any_matched = self.patterns.iter().any(|pattern| pattern.has_matched);
    }

    /// Only what is wrong whatever the words are still counts.
    fn take_all_as_matched(&mut self) {
        self.patterns.iter_mut().for_each(|pattern| pattern.has_matched = true);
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

impl Tap for Rc<RefCell<CallPatterns>> {
    fn see(&mut self, words: Batch) -> Flow {
        self.borrow_mut().see(words);
        Flow::stop_if(!self.borrow().is_open())
    }
}

fn patterns_of(warnings: &Warnings, call: &mut Call, kind: PatternKind) -> Option<Rc<RefCell<CallPatterns>>> {
    let written = if kind == PatternKind::Wildcards { call.list.in_memory()?.0 } else { call.arg(0) };
    let mut calls = warnings.patterns.0.borrow_mut();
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
    if call.function.finds_files() || kind == PatternKind::Markers {
        let (warnings, before) = (warnings.clone(), call.out.written());
        return Some(Box::new(move |call, is_ok| match is_ok && call.out.written() == before {
            true => typed.borrow_mut().see(warnings.files.nearby_files().iter().map(|name| Word::new(name))),
            false => typed.borrow_mut().take_all_as_matched(),
        }));
    }
    match call.list.in_memory() {
        // A function may take such a list as one text, which no tap would see.
        Some((text, split)) => typed.borrow_mut().see(split.items(text).map(Word::new)),
        None => call.list.tap(Box::new(typed)),
    }
    None
}

/// Without `--literal`, an operand of several lines is a list of patterns.
fn check_plain_names(warnings: &Warnings, call: &Call, kind: PatternKind) {
    if let Some(lines) = call.arg_words(0).find(|name| name.contains(&b'\n') && warnings.files.is_missing(name)) {
        let fix =
            if kind == PatternKind::Percent { "give a list with --from FILE" } else { "give an operand for each" };
        warnings.once(Kind::Pattern, || format!("with --literal, the lines {} are one name; {fix}", shown(lines)));
    }
}

pub fn conclude(warnings: &Warnings) {
    for typed in warnings.patterns.0.take() {
        let typed = typed.borrow();
        if let Some(message) = typed.patterns.iter().find_map(|pattern| pattern.message(typed.has_any_matched)) {
            warnings.once(Kind::Pattern, || message);
        }
    }
}
