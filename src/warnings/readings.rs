//! A typed pattern, with what it matches and what another reading of it would match.

use bstr::ByteSlice;

use super::lookups::Lookups;
use super::syntax::{Form, ONLY_PERCENT, foreign_syntax, has_stem, taken_as_syntax};
use crate::functions::PatternKind;
use crate::pattern::{Component, Dots, Matching, Pattern, Selection, split_at_plain_spaces};
use crate::words::{Word, shown, words};

/// Most patterns could be meant with or without `./`, so that reading gets only the start of a list.
const WORDS_FOR_DOT_SLASH: usize = 2000;

pub enum Matcher {
    Percent(Vec<Pattern>),
    /// Globs whose `*` crosses slashes.
    Loose(Vec<Component>),
    Globs(Box<Selection>),
    /// The end of a name that is more than that.
    Suffix(Vec<u8>),
    /// The start of a name that is no directory.
    FilesIn(Vec<u8>),
}

impl Matcher {
    pub fn of<'a>(texts: impl Iterator<Item = &'a [u8]>, kind: PatternKind) -> Option<Matcher> {
        if kind.has_percent() {
            return Some(Matcher::Percent(texts.map(Pattern::new).collect()));
        }
        let globs = texts.map(|glob| glob.strip_prefix(b"!").unwrap_or(glob));
        Some(Matcher::Globs(Box::new(Selection::of(globs, Matching::default()).ok()?)))
    }

    /// What trying a name of this length costs, where a look at its end costs 1.
    fn cost(&self, length: usize) -> usize {
        match self {
            Matcher::Percent(all) => 2 * all.len(),
            Matcher::Loose(_) | Matcher::Globs(_) => 2 * length,
            Matcher::Suffix(_) | Matcher::FilesIn(_) => 1,
        }
    }

    pub fn matches_any(&self, names: &[Word]) -> bool {
        let mut names = names.iter().copied();
        match self {
            Matcher::Percent(all) => names.any(|name| all.iter().any(|pattern| pattern.stem(name).is_some())),
            Matcher::Loose(all) => names.any(|name| all.iter().any(|glob| glob.matches(&name))),
            Matcher::Globs(selection) => {
                let mut selector = selection.selector();
                names.any(|name| selector.selects(name))
            }
            Matcher::FilesIn(directory) => names.any(|name| name.starts_with(directory) && !name.ends_with(b"/")),
            Matcher::Suffix(suffix) => {
                names.any(|name| name.strip_suffix(&suffix[..]).is_some_and(|stem| !matches!(stem, [] | [.., b'/'])))
            }
        }
    }
}

struct Reading {
    matcher: Matcher,
    /// It continues "the pattern ...".
    explanation: String,
    words_left: usize,
}

/// What is known of a pattern's call.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub kind: PatternKind,
    pub form: Form,
    /// `filter` has globs, as under `--makepp`.
    pub has_wildcards: bool,
    /// A space in a pattern is the one between an option and its argument.
    pub has_flags: bool,
    pub replacement: Option<&'a [u8]>,
}

pub struct TypedPattern {
    text: Vec<u8>,
    own: Option<Matcher>,
    pub has_matched: bool,
    readings: Vec<Reading>,
    /// The explanation of a reading that has matched.
    better_reading: Option<String>,
    /// What is wrong with it if no pattern of the call matches.
    possible_fault: Option<&'static str>,
    /// What is wrong with it whatever the words are.
    certain_fault: Option<String>,
}

impl TypedPattern {
    pub fn new(text: &[u8], setting: Setting, files: &Lookups) -> Self {
        let Setting { kind, has_wildcards, form, .. } = setting;
        let foreign =
            foreign_syntax(text, kind, files).filter(|foreign| !(has_wildcards && foreign.explanation == ONLY_PERCENT));
        let fault = foreign.as_ref().filter(|foreign| foreign.is_certain).map(|foreign| foreign.explanation.to_owned());
        let own = match has_wildcards && kind == PatternKind::Percent {
            true => Some(Matcher::Loose(vec![Component::with_percent_as_star(text, Dots::Ordinary)])),
            false => None,
        };
        let mut pattern = TypedPattern {
            text: text.to_vec(),
            own,
            has_matched: false,
            readings: Vec::new(),
            better_reading: None,
            possible_fault: foreign.map(|foreign| foreign.explanation),
            certain_fault: fault.or_else(|| taken_as_syntax(text, kind, false, form, files)),
        };
        pattern.add_readings(setting, files);
        pattern
    }

    fn add_readings(&mut self, setting: Setting, files: &Lookups) {
        let Setting { kind, form, has_flags, replacement, .. } = setting;
        let text = &self.text[..];
        let mut add = |matcher: Option<Matcher>, explanation: String, words_left: usize| {
            self.readings.extend(matcher.map(|matcher| Reading { matcher, explanation, words_left }));
        };
        let parts: Vec<&[u8]> = match kind {
            PatternKind::Percent => words(text).collect(),
            PatternKind::OnePercent => Vec::new(),
            _ => split_at_plain_spaces(text).collect(),
        };
        if could_be_several(&parts) && !has_flags && taken_as_syntax(text, kind, true, form, files).is_none() {
            let several: Vec<String> = parts.iter().map(|part| shown(part)).collect();
            let explanation =
                format!("is one pattern, spaces and all; as a step of pipe, give several: {}", several.join(" "));
            add(Matcher::of(parts.into_iter(), kind), explanation, usize::MAX);
        }
        let name = text.strip_prefix(b"!").filter(|_| !kind.has_percent()).unwrap_or(text);
        if let [b'.', rest @ ..] = name
            && !rest.is_empty()
            && rest.iter().all(|byte| byte.is_ascii_alphanumeric() || b".+_-".contains(byte))
            && kind != PatternKind::Markers
            && files.is_missing(name)
        {
            let wildcard = if kind.has_percent() { "%" } else { "*" };
            let meant = shown(&text.replacen(".", format!("{wildcard}."), 1));
            add(
                Some(Matcher::Suffix(name.to_vec())),
                format!("is a whole name; for a suffix, write {meant}"),
                usize::MAX,
            );
        }
        if !kind.has_percent() {
            if has_stem(name) {
                let meant = text.replace("%", "*");
                let explanation =
                    format!("is a glob, in which % is a plain character; write * instead: {}", shown(&meant));
                add(Matcher::of([&meant[..]].into_iter(), kind), explanation, usize::MAX);
            }
            if !name.contains(&b'{') && name.contains(&b',') && name.split_str(",").all(|part| part.contains(&b'*')) {
                let meant = [&text[..text.len() - name.len()], b"{", name, b"}"].concat();
                let explanation = format!("has alternatives without braces; write {}", shown(&meant));
                add(Matcher::of([&meant[..]].into_iter(), kind), explanation, usize::MAX);
            }
            return;
        }
        if let (PatternKind::Percent, [b'!', rest @ ..]) = (kind, text)
            && rest.contains(&b'%')
        {
            let explanation = format!("cannot exclude with !; use filter-out {}, or match", shown(rest));
            add(Matcher::of([rest].into_iter(), kind), explanation, usize::MAX);
        }
        if kind == PatternKind::Percent && text.len() > 1 && text.ends_with(b"/") && !text.contains(&b'%') {
            let explanation = format!("is a whole name; for all below it, write {}", shown(&[text, b"%"].concat()));
            add(Some(Matcher::FilesIn(text.to_vec())), explanation, usize::MAX);
        }
        if self.own.is_none() && text.iter().any(|byte| b"*?[".contains(byte)) {
            let glob = Component::with_percent_as_star(text, Dots::Ordinary);
            add(Some(Matcher::Loose(vec![glob])), ONLY_PERCENT.to_owned(), usize::MAX);
        }
        let other = text.strip_prefix(b"./").map_or_else(|| [b"./", text].concat(), <[u8]>::to_vec);
        // `patsubst ./% %` and `filter-out ./%` are about the spelling itself.
        let is_about_spelling = replacement.map_or(other == b"%", |replacement| replacement == other);
        if !matches!(text, [b'%' | b'/' | b'-', ..]) && !is_about_spelling {
            let explanation = format!("goes by spelling; these names need {}", shown(&other));
            add(Some(Matcher::Percent(vec![Pattern::new(&other)])), explanation, WORDS_FOR_DOT_SLASH);
        }
    }

    /// Whether the words can still tell anything about it.
    pub fn is_open(&self, has_any_matched: bool) -> bool {
        !self.has_matched
            && (!self.readings.is_empty()
                || self.better_reading.is_some()
                || (self.possible_fault.is_some() && !has_any_matched))
    }

    /// What `see` costs for a name of this length.
    pub fn cost(&self, length: usize) -> usize {
        let matchers = self.own.iter().chain(self.readings.iter().map(|reading| &reading.matcher));
        let for_each_part = matchers.map(|matcher| matcher.cost(length)).sum::<usize>();
        if self.has_matched { 0 } else { for_each_part * (1 + self.text.len() / 64) }
    }

    /// Whether hardly any list would have a name that it matches as it stands.
    pub fn is_hardly_a_name(&self) -> bool {
        self.possible_fault.is_some() && self.text.contains(&b'*')
    }

    /// Most calls have no open pattern, and so need no matcher.
    pub fn prepare(&mut self, kind: PatternKind) {
        self.own = self.own.take().or_else(|| Matcher::of([&self.text[..]].into_iter(), kind));
    }

    pub fn see(&mut self, names: &[Word]) {
        if self.has_matched {
            return;
        }
        self.has_matched = self.own.as_ref().is_none_or(|own| own.matches_any(names));
        if let Some(index) = self.readings.iter().position(|reading| reading.matcher.matches_any(names)) {
            self.better_reading = Some(self.readings.swap_remove(index).explanation);
            self.readings.clear();
        }
        self.readings.retain_mut(|reading| {
            reading.words_left = reading.words_left.saturating_sub(names.len());
            reading.words_left > 0
        });
    }

    /// With `is_seen_out`, no name that it was not shown can have matched it.
    pub fn message(&self, has_any_matched: bool, is_seen_out: bool) -> Option<String> {
        let unmatched = || {
            self.better_reading
                .as_deref()
                .or(self.possible_fault.filter(|_| !has_any_matched))
                .filter(|_| !self.has_matched && is_seen_out)
        };
        match (&self.certain_fault, unmatched()) {
            (Some(fault), _) => Some(format!("the pattern {} {fault}", shown(&self.text))),
            (_, Some(explanation)) => {
                Some(format!("the pattern {} matched nothing: it {explanation}", shown(&self.text)))
            }
            _ => None,
        }
    }
}

/// Not if a wildcard next to a space would select everything as a pattern of its own, as in `* copy*` or `docs/* copy*`.
fn could_be_several(parts: &[&[u8]]) -> bool {
    let is_wild = |name: &[u8]| name.find_byteset("*%").is_some() && name.find_not_byteset("*%?.").is_none();
    let has_directory = |part: &[u8]| part.contains(&b'/');
    let starts_a_name = |pair: &[&[u8]]| {
        pair[0].rsplit_once_str("/").is_some_and(|(_, name)| name != b"%" && is_wild(name)) && !has_directory(pair[1])
    };
    parts.len() > 1
        && !parts.iter().any(|part| is_wild(part.strip_prefix(b"!").unwrap_or(part)))
        && !parts.windows(2).any(starts_a_name)
}
