//! Globs matched in the slowest and most obvious way. Only the lexer is mkfn's.

use mkfn::internals::{Dialect, Symbol, lex, quote_wildcards};

/// Whether `pattern` matches all of `text`. A `*` is what `is_star` says, and takes any number of items.
fn matches_all<P, T>(pattern: &[P], text: &[T], is_star: fn(&P) -> bool, takes: impl Fn(&P, &T) -> bool) -> bool {
    let mut reached: Vec<bool> = (0..=text.len()).map(|length| length == 0).collect();
    for part in pattern {
        let next = |length: usize| match is_star(part) {
            true => reached[..=length].contains(&true),
            false => length > 0 && reached[length - 1] && takes(part, &text[length - 1]),
        };
        reached = (0..=text.len()).map(next).collect();
    }
    reached[text.len()]
}

fn character(symbol: &Symbol) -> Option<u32> {
    match *symbol {
        Symbol::Plain(unit) | Symbol::Escaped(unit) => Some(unit),
        Symbol::UnclosedBracket => Some(b'['.into()),
        _ => None,
    }
}

pub fn symbols(glob: &[u8], ignores_case: bool) -> Vec<Symbol> {
    let mut symbols = lex(glob, Dialect::Shell);
    symbols.iter_mut().filter(|_| ignores_case).for_each(Symbol::fold_case);
    symbols
}

pub fn characters(name: &[u8], ignores_case: bool) -> Vec<u32> {
    symbols(&quote_wildcards(name), ignores_case).iter().filter_map(character).collect()
}

pub fn component_matches(glob: &[Symbol], name: &[u32]) -> bool {
    let takes = |symbol: &Symbol, &unit: &u32| match symbol {
        Symbol::AnyOne => true,
        Symbol::Set(set) => set.contains(unit),
        _ => character(symbol) == Some(unit),
    };
    matches_all(glob, name, |symbol| *symbol == Symbol::Star, takes)
}

/// The braces of `glob` are balanced.
pub fn without_braces(glob: &[Symbol]) -> Vec<Vec<Symbol>> {
    let is = |at: usize, byte: u8| glob[at] == Symbol::Plain(byte.into());
    let Some(close) = (0..glob.len()).find(|&at| is(at, b'}')) else { return vec![glob.to_vec()] };
    let open = (0..close).rfind(|&at| is(at, b'{')).unwrap();
    let choices = glob[open + 1..close].split(|symbol| *symbol == Symbol::Plain(b','.into()));
    choices.flat_map(|choice| without_braces(&[&glob[..open], choice, &glob[close + 1..]].concat())).collect()
}

/// Whether a glob of `match`, without braces, matches the name or a directory on its way.
pub fn path_matches(glob: &[Symbol], name: &[u32]) -> bool {
    const SLASH: u32 = b'/' as u32;
    const DOT: u32 = b'.' as u32;
    const ANY_DEPTH: &[Symbol] = &[Symbol::Star, Symbol::Star];
    let is_filler = |part: &[Symbol]| part.is_empty() || (part.len() == 1 && character(&part[0]) == Some(DOT));
    let written: Vec<&[Symbol]> = glob.split(|symbol| character(symbol) == Some(SLASH)).collect();
    let mut parts: Vec<&[Symbol]> = written.iter().copied().filter(|part| !is_filler(part)).collect();
    if parts.len() == 1 && written[1..].iter().all(|part| part.is_empty()) {
        parts.insert(0, ANY_DEPTH);
    }
    let allows_absolute = written[0].is_empty() || parts.first().is_none_or(|&first| first == ANY_DEPTH);
    let mut wants_directory = is_filler(written[written.len() - 1]);
    while parts.pop_if(|last| *last == ANY_DEPTH).is_some() {
        wants_directory = true;
    }
    // A `.` counts only at the very end of a name.
    let steps = name.split_inclusive(|&unit| unit == SLASH).filter(|step| !matches!(step, [SLASH] | [DOT, SLASH]));
    let way: Vec<&[u32]> = steps.map(|step| step.strip_suffix(&[SLASH]).unwrap_or(step)).collect();
    let is_directory = name.ends_with(&[SLASH]);
    let mut depths = (0..=way.len()).filter(|&depth| depth < way.len() || is_directory || !wants_directory);
    let takes = |part: &&[Symbol], step: &&[u32]| component_matches(part, step);
    !glob.is_empty()
        && (name[0] != SLASH || allows_absolute)
        && depths.any(|depth| matches_all(&parts, &way[..depth], |part| *part == ANY_DEPTH, takes))
}
