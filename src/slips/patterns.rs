//! Watches the typed patterns of a call. An expression may repeat a call, so the verdict waits for the end of the run.

use std::cell::RefCell;
use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;

use super::looks;
use super::once::Slip;
use super::suspects::Suspect;
use super::syntax::{Language, has_second_percent, taken_as_syntax};
use crate::formats::Input;
use crate::functions::{Call, Function};
use crate::pattern::{Pattern, PatternSet};
use crate::steps::Tap;
use crate::words::case::fold_into;
use crate::words::{Batch, KEPT_SPACE, Split, Word, shown, with_plain_spaces};

/// Each pattern is tried on its own, so a longer list of them is taken for a list of names.
pub const MOST_PATTERNS: usize = 64;
const MOST_CASES: usize = 64;

/// The patterns of one call, or of all calls that are written the same.
struct Case {
    written: Vec<u8>,
    language: Language,
    ignores_case: bool,
    suspects: Vec<Suspect>,
    has_any_matched: bool,
}

thread_local! {
    static CASES: RefCell<Vec<Rc<RefCell<Case>>>> = const { RefCell::new(Vec::new()) };
}

impl Case {
    fn new(written: &[u8], language: Language, call: &mut Call) -> Self {
        let runtime = call.host.runtime();
        let (has_wildcards, has_flags) = (runtime.settings.filter_has_wildcards, runtime.input == Input::Flags);
        let (texts, is_split): (Vec<&[u8]>, _) = match (language, call.list.in_memory()) {
            (Language::Percent, _) => {
                (PatternSet::patterns_in(call.arg_words(0)).to_vec(), call.arg_split == Split::Words)
            }
            (Language::OnePercent, _) => (vec![written], false),
            (Language::Wildcards, Some((text, split))) => (split.items(text).collect(), split == Split::Words),
            _ => (call.arg_globs(0), call.arg_split != Split::Null),
        };
        let ignores_case = call.matching.ignores_case;
        let suspect = |text: &&[u8]| {
            let (text, mut folded) = (with_plain_spaces(text), Vec::new());
            Suspect::new(
                if ignores_case { fold_into(&text, &mut folded) } else { &text },
                language,
                has_wildcards,
                has_flags,
            )
        };
        if let Some(fault) = (is_split && texts.len() > 1).then(|| taken_as_syntax(written, language, true)).flatten() {
            Slip::Pattern.report(|| format!("the pattern {} {fault}", shown(written)));
        }
        if language == Language::OnePercent && repeats_stem(call.arg(1)) {
            let fix = "only the first % stands for the stem; to use it twice, use foreach";
            Slip::Pattern.report(|| format!("in the replacement {}, {fix}", shown(call.arg(1))));
        }
        let suspects = if texts.len() <= MOST_PATTERNS { texts.iter().map(suspect).collect() } else { Vec::new() };
        Case { written: written.to_vec(), language, ignores_case, suspects, has_any_matched: false }
    }

    fn is_open(&self) -> bool {
        self.suspects.iter().any(|suspect| suspect.is_open(self.has_any_matched))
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
        self.suspects.iter_mut().for_each(|suspect| suspect.see(&names, self.language));
        self.has_any_matched = self.suspects.iter().any(|suspect| suspect.has_matched);
    }

    /// Only what is wrong whatever the words are still counts.
    fn acquit(&mut self) {
        self.suspects.iter_mut().for_each(|suspect| suspect.has_matched = true);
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

impl Tap for Rc<RefCell<Case>> {
    fn see(&mut self, words: Batch) -> bool {
        self.borrow_mut().see(words);
        self.borrow().is_open()
    }
}

fn case_of(call: &mut Call, language: Language) -> Option<Rc<RefCell<Case>>> {
    let written = if language == Language::Wildcards { call.list.in_memory()?.0 } else { call.arg(0) };
    CASES.with_borrow_mut(|cases| {
        let known = cases.iter().find(|case| case.borrow().language == language && case.borrow().written == written);
        if known.is_some() || cases.len() == MOST_CASES {
            return known.cloned();
        }
        cases.push(Rc::new(RefCell::new(Case::new(written, language, call))));
        cases.last().cloned()
    })
}

/// Runs the call.
pub fn watch(function: &Function, call: &mut Call, language: Language) -> Result<()> {
    if call.matching.is_literal && call.host.runtime().input != Input::Plain(Split::Null) {
        watch_plain_names(call, language);
    }
    let case = (call.is_first_typed && !call.matching.is_literal).then(|| case_of(call, language)).flatten();
    let Some(case) = case.filter(|case| case.borrow().is_open()) else { return (function.run)(call) };
    let takes_names = !function.finds_files && language != Language::Markers;
    match call.list.in_memory() {
        _ if !takes_names => {}
        // A function may take such a list as one text, which no tap would see.
        Some((text, split)) => case.borrow_mut().see(split.items(text).map(Word::new)),
        None => call.list.tap(Box::new(case.clone())),
    }
    let before = call.out.written();
    let outcome = (function.run)(call);
    let mut case = case.borrow_mut();
    if !takes_names && (outcome.is_err() || call.out.written() > before) {
        case.acquit();
    } else if !takes_names {
        case.see(looks::nearby_files().iter().map(|name| Word::new(name)));
    }
    outcome
}

/// Without `--literal`, an operand of several lines is a list of patterns.
fn watch_plain_names(call: &Call, language: Language) {
    if let Some(lines) = call.arg_words(0).find(|name| name.contains(&b'\n') && looks::is_missing(name)) {
        let fix =
            if language == Language::Percent { "give a list with --from FILE" } else { "give an operand for each" };
        Slip::Pattern.report(|| format!("with --literal, the lines {} are one name; {fix}", shown(lines)));
    }
}

pub fn give_verdict() {
    for case in CASES.take() {
        let case = case.borrow();
        if let Some(message) = case.suspects.iter().find_map(|suspect| suspect.message(case.has_any_matched)) {
            Slip::Pattern.report(|| message);
        }
    }
}
