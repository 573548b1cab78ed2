//! A glob such as `*.js` that selects a name only through a directory, as it does `chart.js/LICENSE`.

use std::rc::Rc;

use bstr::ByteSlice;
use memchr::memmem::Finder;

use super::{Kind, Warnings, shell_line};
use crate::functions::{AfterCall, Call};
use crate::pattern::{Matching, Selection};
use crate::steps::Flow;
use crate::words::{Word, shown, with_plain_spaces};

/// So many bytes of the result are searched, for all suffixes together.
const MOST_SEARCHED: usize = 16 << 20;
/// So many names below such a directory are looked at.
const MOST_NAMES: usize = 5000;
const MOST_GLOBS: usize = 16;

struct SuffixCheck {
    function: &'static str,
    finds_files: bool,
    matching: Matching,
    globs: Vec<Vec<u8>>,
    /// Each suffix with a slash after it.
    directory_ends: Vec<Finder<'static>>,
    bytes_left: usize,
    names_left: usize,
}

/// It watches the result, which is shorter than the list and lets `match` pass over most names.
pub fn check(warnings: &Rc<Warnings>, call: &mut Call) -> Option<AfterCall> {
    let globs = call.arg_globs(0);
    let suffixes: Vec<_> = globs.iter().take(MOST_GLOBS).flat_map(|glob| suffixes_of(glob)).collect();
    if call.matching.is_literal || suffixes.is_empty() || globs.len() > MOST_GLOBS || !warnings.awaits(Kind::Suffix) {
        return None;
    }
    let mut check = SuffixCheck {
        function: call.function.name,
        finds_files: call.function.finds_files(),
        matching: call.matching,
        globs: globs.iter().map(|glob| glob.to_vec()).collect(),
        directory_ends: suffixes.iter().map(|suffix| Finder::new(&[suffix, &b"/"[..]].concat()).into_owned()).collect(),
        bytes_left: MOST_SEARCHED / suffixes.len(),
        names_left: MOST_NAMES,
    };
    let warnings = warnings.clone();
    call.out.watch(Box::new(move |result, separator| match check.find_in(result, separator) {
        Some(message) => {
            warnings.once(Kind::Suffix, || message);
            Flow::Stop
        }
        None => Flow::stop_if(check.bytes_left == 0 || check.names_left == 0),
    }));
    Some(Box::new(|call, _| call.out.end_watch()))
}

/// What follows the last `*` of a glob that selects, if that is plain text with a dot, or has one group of alternatives.
fn suffixes_of(glob: &[u8]) -> Vec<Vec<u8>> {
    let Some((_, end)) = glob.rsplit_once_str("*").filter(|_| !glob.starts_with(b"!")) else { return Vec::new() };
    let group = end.split_once_str("{").and_then(|(before, rest)| Some((before, rest.split_once_str("}")?)));
    let suffixes: Vec<Vec<u8>> = match group {
        Some((before, (choices, after))) => choices.split_str(",").map(|one| [before, one, after].concat()).collect(),
        None => vec![end.to_vec()],
    };
    let is_plain = |suffix: &Vec<u8>| suffix.contains(&b'.') && suffix.find_byteset(r"/?[]{}\%").is_none();
    if suffixes.len() <= MOST_GLOBS && suffixes.iter().all(is_plain) { suffixes } else { Vec::new() }
}

impl SuffixCheck {
    fn find_in(&mut self, result: &[u8], separator: u8) -> Option<String> {
        let searched = &result[..result.len().min(self.bytes_left)];
        self.bytes_left -= searched.len();
        for found in self.directory_ends.iter().flat_map(|end| end.find_iter(searched)) {
            let start = memchr::memrchr(separator, &result[..found]).map_or(0, |before| before + 1);
            let end = memchr::memchr(separator, &result[found..]).map_or(result.len(), |after| found + after);
            let name = with_plain_spaces(&result[start..end]);
            // Asking the globs costs far more than a look at the name's end.
            let is_open = !name.ends_with(b"/") && !self.has_a_suffix(&name);
            self.names_left = self.names_left.saturating_sub(if is_open { 100 } else { 1 });
            if let Some(glob) = is_open.then(|| self.only_reason_for(&name)).flatten() {
                return Some(self.message(glob, &name));
            }
            if self.names_left == 0 {
                break;
            }
        }
        None
    }

    fn has_a_suffix(&self, name: &[u8]) -> bool {
        self.directory_ends.iter().any(|end| {
            let suffix = &end.needle()[..end.needle().len() - 1];
            name[name.len().saturating_sub(suffix.len())..].eq_ignore_ascii_case(suffix)
        })
    }

    /// A suffix glob that selects `name`, if no other kind of glob does.
    fn only_reason_for(&self, name: &[u8]) -> Option<&[u8]> {
        let selects = |glob: &&Vec<u8>| {
            !glob.starts_with(b"!")
                && Selection::of([&glob[..]], self.matching).is_ok_and(|one| one.selector().selects(Word::new(name)))
        };
        let reasons: Vec<_> = self.globs.iter().filter(selects).collect();
        reasons.first().filter(|_| reasons.iter().all(|glob| !suffixes_of(glob).is_empty())).map(|glob| &glob[..])
    }

    fn message(&self, glob: &[u8], name: &[u8]) -> String {
        let directories = [glob, b"/"].concat();
        let for_files = match self.steps_by_suffix() {
            Some(steps) => format!("for names that end so, use pipe {steps}"),
            None => {
                let pattern = [b"%", &suffixes_of(glob)[0][..]].concat();
                let excluded = shown(&[b"!", &directories[..]].concat());
                format!("unlike filter {}, it takes all below one, so add {excluded}", pattern.as_bstr())
            }
        };
        let (glob, name, directories) = (shown(glob), shown(name), shown(&directories));
        format!(
            "{glob} selects {name} only through a directory; {for_files}; for such directories, write {directories}"
        )
    }

    /// The steps that select the same but for such names, where `filter` can stand in for all globs that select.
    fn steps_by_suffix(&self) -> Option<String> {
        let count = self.globs.iter().take_while(|glob| !glob.starts_with(b"!")).count();
        let (selecting, excluding) = self.globs.split_at(count);
        let is_any_depth = |glob: &Vec<u8>| {
            let glob = glob.strip_prefix(b"**/").unwrap_or(glob);
            glob.rfind_byte(b'*') == Some(0) && !suffixes_of(glob).is_empty()
        };
        if !selecting.iter().all(is_any_depth) || !excluding.iter().all(|glob| glob.starts_with(b"!")) {
            return None;
        }
        let patterns = selecting.iter().flat_map(|glob| suffixes_of(glob)).map(|suffix| [b"%", &suffix[..]].concat());
        let mut words: Vec<Vec<u8>> = Vec::new();
        words.extend(self.matching.ignores_case.then(|| b"-i".to_vec()));
        if self.finds_files || !excluding.is_empty() {
            words.extend([self.function.into()].into_iter().chain(excluding.to_vec()).chain([b"+".to_vec()]));
        }
        words.extend([b"filter".to_vec()].into_iter().chain(patterns));
        Some(shell_line(&words))
    }
}
