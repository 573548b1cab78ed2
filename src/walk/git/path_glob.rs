//! git's globs for paths, as its ignore rules and the conditions of its settings have them.

use std::borrow::Cow;

use bstr::ByteSlice;

use crate::pattern::{Component, Dialect, Dots, FixedParts, Flaw, Symbol, lex};
use crate::system::paths::split_directory;

const SLASH: Symbol = Symbol::Plain(b'/' as u32);
const ESCAPED_SLASH: Symbol = Symbol::Escaped(b'/' as u32);

pub struct PathGlob {
    directories: Vec<Directory>,
    name: Component,
}

enum Directory {
    Named(Component),
    /// `**`, which may also be none.
    Any,
}

/// A name in the form that globs match. To git a character is a byte, so each byte becomes the character of its number.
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

impl PathGlob {
    /// `None` for a malformed glob, which matches nothing.
    pub fn parse(text: &[u8], ignores_case: bool) -> Option<Self> {
        let mut symbols = lex(&comparable(text, false), Dialect::Git);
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
        Some(PathGlob { directories, name: component(name) })
    }

    /// Whether it matches the same last components at any depth.
    pub fn ignores_directories(&self) -> bool {
        matches!(self.directories[..], [Directory::Any])
    }

    /// Those of the last component if it `ignores_directories`, and else those of the whole path.
    pub fn fixed_parts(&self, number: usize) -> FixedParts<'_> {
        let mut parts = self.name.fixed_parts(number);
        if self.ignores_directories() {
            return parts;
        }
        parts.prefix.clear();
        parts.inner.clear();
        let mut is_literal_so_far = true;
        let components = self.directories.iter().map(|directory| match directory {
            Directory::Named(component) => Some((component, &b"/"[..])),
            Directory::Any => None,
        });
        for component in components.chain([Some((&self.name, &b""[..]))]) {
            let Some((component, slash)) = component else {
                is_literal_so_far = false;
                continue;
            };
            if is_literal_so_far {
                parts.prefix.extend_from_slice(component.prefix());
                is_literal_so_far = component.literal().is_some();
            }
            if is_literal_so_far {
                parts.prefix.extend_from_slice(slash);
            } else {
                parts.inner.extend(component.literals());
            }
        }
        parts.inner.retain(|part| !parts.prefix.ends_with(part) && *part != parts.suffix);
        parts
    }

    /// Lets it match below any directory too.
    pub fn at_any_depth(mut self) -> Self {
        if !matches!(self.directories.first(), Some(Directory::Any)) {
            self.directories.insert(0, Directory::Any);
        }
        self
    }

    /// Both are `comparable`. `directory` is empty or ends in a slash.
    pub fn matches(&self, directory: &[u8], name: &[u8]) -> bool {
        self.name.matches(name) && directories_match(&self.directories, directory)
    }
}

/// For a glob that is used just once.
pub fn glob_matches(glob: &[u8], path: &[u8], ignores_case: bool) -> bool {
    let path = comparable(path, ignores_case);
    let (directory, name) = split_directory(&path);
    PathGlob::parse(glob, ignores_case).is_some_and(|glob| glob.matches(directory, name))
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

/// `path` is empty or ends in a slash.
fn directories_match(mut wanted: &[Directory], mut path: &[u8]) -> bool {
    // Those after the last `**` are taken from the end, so that they cost the same at any depth.
    while let [before @ .., Directory::Named(component)] = wanted {
        match path.strip_suffix(b"/").map(split_directory) {
            Some((parent, name)) if component.matches(name) => (wanted, path) = (before, parent),
            _ => return false,
        }
    }
    // After a miss, only the latest `**` needs to take one more directory.
    let mut latest_any = None;
    loop {
        match (wanted, path.split_once_str("/")) {
            ([], _) => return path.is_empty(),
            ([Directory::Any], _) => return true,
            ([Directory::Any, after @ ..], _) => (latest_any, wanted) = (Some((after, path)), after),
            ([Directory::Named(component), after @ ..], Some((name, below))) if component.matches(name) => {
                (wanted, path) = (after, below);
            }
            (_, Some(_)) if let Some((after, start)) = latest_any => {
                (wanted, path) = (after, start.split_once_str("/").unwrap_or_default().1);
                latest_any = Some((wanted, path));
            }
            _ => return false,
        }
    }
}
