//! One line of an ignore file.

use std::borrow::Cow;

use smallvec::SmallVec;

use crate::pattern::{Component, Dialect, Dots, Flaw, Symbol, lex};
use crate::words::backslashes_at_end;

const SLASH: Symbol = Symbol::Plain(b'/' as u32);
const ESCAPED_SLASH: Symbol = Symbol::Escaped(b'/' as u32);

pub struct Rule {
    /// It starts with `!`.
    pub keeps: bool,
    pub wants_directory: bool,
    /// `None` if it holds at any depth.
    directories: Option<Vec<Directory>>,
    name: Component,
}

enum Directory {
    Named(Component),
    /// `**`, which may also be none.
    Any,
}

/// A name in the form that rules match. To git a character is a byte, so each byte becomes the character of its number.
pub fn comparable(name: &[u8], ignores_case: bool) -> Cow<'_, [u8]> {
    let mut name = match name.is_ascii() {
        true => Cow::from(name),
        false => name.iter().map(|&byte| char::from(byte)).collect::<String>().into_bytes().into(),
    };
    if ignores_case {
        name.to_mut().make_ascii_lowercase();
    }
    name
}

impl Rule {
    /// `None` for a line that matches nothing, as a malformed one does.
    pub fn parse(line: &[u8], ignores_case: bool) -> Option<Self> {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let line = line.split(|&byte| byte == 0).next().filter(|line| !line.starts_with(b"#"))?;
        let unspaced = &line[..line.iter().rposition(|&byte| byte != b' ')? + 1];
        let line = &line[..line.len().min(unspaced.len() + backslashes_at_end(unspaced) % 2)];
        let (keeps, line) = line.strip_prefix(b"!").map_or((false, line), |rest| (true, rest));
        let (wants_directory, line) = line.strip_suffix(b"/").map_or((false, line), |rest| (true, rest));
        let mut symbols = lex(&comparable(line.strip_prefix(b"/").unwrap_or(line), false), Dialect::Git);
        if symbols.iter().any(is_malformed) {
            return None;
        }
        if ignores_case {
            symbols.iter_mut().for_each(fit_to_lower_case);
        }
        let component = |symbols: &[Symbol]| Component::of_symbols(symbols.iter().cloned(), Dots::Ordinary);
        let is_any = |symbols: &[Symbol]| symbols.len() > 1 && symbols.iter().all(|symbol| *symbol == Symbol::Star);
        let mut directories = Vec::new();
        let mut name = &symbols[..];
        while let Some(slash) = name.iter().position(|symbol| matches!(*symbol, SLASH | ESCAPED_SLASH)) {
            let directory = &name[..slash];
            // An escaped slash has to be there, so `**\/` is one directory or more.
            if !is_any(directory) || name[slash] == ESCAPED_SLASH {
                directories.push(Directory::Named(component(directory)));
            }
            directories.extend(is_any(directory).then_some(Directory::Any));
            name = &name[slash + 1..];
        }
        directories.extend(is_any(name).then_some(Directory::Any));
        let is_anchored = line.contains(&b'/') && !matches!(directories[..], [Directory::Any]);
        Some(Rule { keeps, wants_directory, directories: is_anchored.then_some(directories), name: component(name) })
    }

    /// Whether it looks at the whole path, and not just at its last component.
    pub fn is_anchored(&self) -> bool {
        self.directories.is_some()
    }

    /// What the text that it looks at must start and end with.
    pub fn affixes(&self) -> (Vec<u8>, &[u8]) {
        let suffix = self.name.literal().unwrap_or(self.name.suffix());
        let mut prefix = Vec::new();
        for directory in self.directories.iter().flatten() {
            let Directory::Named(component) = directory else { return (prefix, suffix) };
            prefix.extend_from_slice(component.prefix());
            if component.literal().is_none() {
                return (prefix, suffix);
            }
            prefix.push(b'/');
        }
        prefix.extend_from_slice(self.name.prefix());
        (prefix, suffix)
    }

    /// Both are `comparable`. `directory` is empty or ends in a slash.
    pub fn matches(&self, directory: &[u8], name: &[u8]) -> bool {
        self.name.matches(name) && self.directories.as_ref().is_none_or(|wanted| leads_through(directory, wanted))
    }
}

fn is_malformed(symbol: &Symbol) -> bool {
    match symbol {
        Symbol::Set(set) => set.flaw == Some(Flaw::UnknownClass),
        _ => matches!(symbol, Symbol::UnclosedBracket | Symbol::LastBackslash),
    }
}

/// git folds only ASCII, and overlooks a letter that is escaped or stands alone in a set.
fn fit_to_lower_case(symbol: &mut Symbol) {
    let (first, last) = (u32::from(b'A'), u32::from(b'Z'));
    let lower = |unit: u32| unit + u32::from(b'a' - b'A');
    match symbol {
        Symbol::Plain(unit) if (first..=last).contains(unit) => *unit = lower(*unit),
        Symbol::Set(set) => {
            let spans = set.ranges.iter().filter(|range| range.start() < range.end());
            let letters = spans.map(|range| lower(first.max(*range.start()))..=lower(last.min(*range.end())));
            set.ranges.extend(letters.filter(|range| !range.is_empty()).collect::<Vec<_>>());
        }
        _ => {}
    }
}

/// After a miss, only the latest `**` needs to take one more directory.
fn leads_through(directory: &[u8], wanted: &[Directory]) -> bool {
    let way: SmallVec<[&[u8]; 16]> = crate::system::paths::components(directory).collect();
    let (mut step, mut depth) = (0, 0);
    let mut latest_any = None;
    loop {
        match (wanted.get(step), way.get(depth), latest_any) {
            (None, None, _) => return true,
            (Some(Directory::Any), ..) => (latest_any, step) = (Some((step, depth)), step + 1),
            (Some(Directory::Named(component)), Some(name), _) if component.matches(name) => {
                (step, depth) = (step + 1, depth + 1)
            }
            (_, Some(_), Some((any, start))) => (step, depth) = (any, start + 1),
            _ => return false,
        }
    }
}
