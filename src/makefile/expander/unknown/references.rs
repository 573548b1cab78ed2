//! References to holes and to variables whose names have one, and the tests that conditionals make on such values.

use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;
use foldhash::{HashMap, HashSet};

use super::Topic;
use crate::functions::MakeHost;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::State;
use crate::makefile::state::holes::{Cause, Content, Summary};
use crate::makefile::state::variable::Flavor;
use crate::makefile::syntax::symbols::Symbol;
use crate::words::is_space;

/// Code that may come to itself again is followed so far. Each round adds to what its value may be.
const MOST_ROUNDS: usize = 2;
/// Following both sides of every condition can take exponential time.
const MOST_BRANCHES: u32 = 500_000;

/// Code that make might expand.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Site {
    /// A lazy argument, by the address of its text and its first node.
    Argument(usize, u32),
    /// What is being added to a variable.
    Addition(Symbol),
    Hole(Cause),
}

/// Ends the recursions whose real end is unknown.
#[derive(Default)]
pub struct Recursion {
    /// How often the code at each site is being expanded.
    open: HashMap<Site, usize>,
    branches: u32,
}

impl Recursion {
    pub fn rounds_at(&self, site: Site) -> usize {
        self.open.get(&site).copied().unwrap_or(0)
    }

    /// Counts one more branch, and tells whether it is within the limit.
    pub fn may_branch(&mut self) -> bool {
        self.branches = self.branches.saturating_add(1);
        self.branches <= MOST_BRANCHES
    }
}

/// Runs `work` as one more round at `site`.
pub fn at_site<S: Scopes, T>(this: &mut S, site: Site, work: impl FnOnce(&mut S) -> T) -> T {
    *this.expander().unknowns.recursion.open.entry(site).or_default() += 1;
    let result = work(this);
    this.expander().unknowns.recursion.open.entry(site).and_modify(|rounds| *rounds -= 1);
    result
}

/// The value of a variable that is a hole, or that is unknown whatever it holds.
pub fn value_of(expander: &mut Expander, symbol: Symbol) -> Result<Option<Vec<u8>>> {
    let name = expander.state.variables.symbols.name(symbol);
    if let Some(hole) = expander.state.holes.named(name) {
        return at_site(expander, Site::Hole(hole), |expander| expander.deeper(|expander| expand_hole(expander, hole)))
            .map(Some);
    }
    if let &[letter @ (b'^' | b'+' | b'|' | b'?' | b'<')] = name {
        expander.note_question(Topic::Automatic(letter));
    }
    expander.unknowns.apply_unknown_names(symbol, &mut expander.state);
    Ok(expander.unknowns.of_special_variable(symbol, &expander.state).map(|cause| expander.state.holes.anything(cause)))
}

fn expand_hole(expander: &mut Expander, hole: Cause) -> Result<Vec<u8>> {
    let own = expander.state.holes.summary_of(hole);
    let rounds = expander.unknowns.recursion.rounds_at(Site::Hole(hole));
    let expand = |expander: &mut Expander, code: &[u8]| {
        if !expander.state.holes.summary(code).may_have_dollar {
            Ok(code.to_vec())
        } else if rounds <= MOST_ROUNDS && expander.unknowns.recursion.may_branch() {
            expander.expanded_with_holes(code)
        } else {
            Ok(skip_code(expander, code, hole))
        }
    };
    match expander.state.holes.content(hole) {
        _ if !own.may_have_dollar => Ok(hole.text()),
        Content::OneOf(choices) => expander.for_one_of(hole, &choices, |expander, code| expand(expander, code)),
        Content::Words(list) => {
            let items = expander.state.holes.items_of(list);
            let list = items.iter().map(|code| expand(expander, code)).collect::<Result<Vec<_>>>()?.join(&b' ');
            let summary = Summary { may_be_empty: true, ..expander.holes().summary(&list) };
            Ok(expander.holes().words_of(hole, &list, summary.with_edges_of(own)))
        }
        Content::Repeated(lines) => {
            let lines = expander.repeating(hole, |expander| expand(expander, &lines))?;
            Ok(expander.state.holes.repeated_lines(hole, lines))
        }
        Content::Anything(references) => {
            let maybe_expand = |this: &mut Expander, code| this.assuming(Some(hole), |this| expand(this, code));
            let expand_all = |this: &mut Expander| references.iter().map(|code| maybe_expand(this, code)).collect();
            let texts: Vec<_> = expander.repeating(hole, expand_all)?;
            let around = Summary { may_have_dollar: false, ..own };
            Ok(expander.holes().made_of_with(hole, &texts, |inner| inner.or(around).with_edges_of(own)))
        }
    }
}

/// `reference` is what stands between the brackets.
pub fn expand_reference(expander: &mut Expander, reference: &[u8], cause: Cause) -> Result<Vec<u8>> {
    if let Some(choices) = expander.state.holes.known_choices(reference) {
        return expander.for_one_of(cause, &choices, |expander, choice| {
            let mut value = Vec::new();
            expander.expand_reference(choice, &mut value).map(|()| value)
        });
    }
    let (name, substitution) = reference.split_once_str(":").unwrap_or((reference, b""));
    let value = any_variable_like(expander, name, cause);
    Ok(expander.state.holes.made_of(cause, &[&value[..], &substitution.replacen("=", "", 1)]))
}

/// What a variable gives whose name has the known ends of `name`.
pub fn any_variable_like(expander: &mut Expander, name: &[u8], cause: Cause) -> Vec<u8> {
    let (start, end) = expander.state.holes.ends(name);
    let variables = &expander.state.variables;
    let names = variables.visible().into_iter().map(|symbol| variables.symbols.name(symbol));
    let fitting = bstr::join(" ", names.filter(|name| name.starts_with(start) && name.ends_with(end)));
    skip_code(expander, &fitting, cause)
}

/// A hole for code that cannot be expanded. If an `eval` may be in there, that is left out.
pub fn skip_code(expander: &mut Expander, code: &[u8], cause: Cause) -> Vec<u8> {
    let (has_eval, summary) = scan(&expander.state, code);
    if has_eval {
        expander.leave_out(Topic::All, "an eval", cause);
    }
    expander.state.holes.made_of_with(cause, &[b""], |_| summary)
}

/// Expands what is added to a variable that may be a simple one. An `eval` in it may add to that variable again.
pub fn expand_addition(expander: &mut Expander, symbol: Symbol, text: &[u8], cause: Cause) -> Result<Vec<u8>> {
    if expander.unknowns.recursion.rounds_at(Site::Addition(symbol)) >= MOST_ROUNDS {
        return Ok(skip_code(expander, text, cause));
    }
    at_site(expander, Site::Addition(symbol), |expander| expander.expanded_with_holes(text))
}

/// Whether the code may come to an `eval`, and what it may give.
///
/// Goes by the words in the code, and in the variables that they name. A computed name may be any variable's.
pub fn scan(state: &State, code: &[u8]) -> (bool, Summary) {
    let (variables, holes) = (&state.variables, &state.holes);
    let (mut seen, mut unread) = (HashSet::default(), vec![Rc::<[u8]>::from(code)]);
    let (mut summary, mut has_computed_name) = (Summary::OUTPUT, false);
    while let Some(text) = unread.pop() {
        let names = text.split(|&byte| is_space(byte) || b"$(){},:".contains(&byte));
        if text.contains(&b'$') && names.clone().any(|name| name == b"eval") {
            return (true, summary);
        }
        summary = summary.or(Summary { may_have_dollar: text.contains_str("$$"), ..holes.summary(&text) });
        let letters = text.find_iter("$").filter_map(|dollar| text.get(dollar + 1..dollar + 2));
        let mut names: Vec<&[u8]> = names.chain(letters).collect();
        if has_computed_reference(&text) && !std::mem::replace(&mut has_computed_name, true) {
            names.extend(variables.visible().into_iter().map(|symbol| variables.symbols.name(symbol)));
        }
        for name in names.into_iter().filter(|name| seen.insert(name.to_vec())) {
            match holes.named(name).map(|hole| holes.content(hole)) {
                Some(Content::OneOf(choices)) => unread.extend(choices.iter().map(|choice| choice[..].into())),
                Some(Content::Words(list)) => unread.extend(holes.items_of(list)),
                Some(Content::Repeated(lines)) => unread.push(lines),
                Some(Content::Anything(references)) => unread.extend(references.iter().cloned()),
                None => {}
            }
            for (_, variable) in variables.symbols.get(name).into_iter().flat_map(|symbol| variables.levels(symbol)) {
                match variable.flavor {
                    Flavor::Simple => summary = summary.or(holes.summary(&variable.value)),
                    _ => unread.push(variable.value[..].into()),
                }
            }
        }
    }
    (false, summary)
}

/// Whether the name in a reference or `call` has a reference in it.
fn has_computed_reference(text: &[u8]) -> bool {
    text.find_iter("$").any(|dollar| match &text[dollar + 1..] {
        [b'(' | b'{', inner @ ..] => {
            let name = inner.strip_prefix(b"call").map_or(inner, <[u8]>::trim_ascii_start);
            name.iter().find(|&&byte| is_space(byte) || b"$)},:".contains(&byte)) == Some(&b'$')
        }
        _ => false,
    })
}

/// Whether the variable is defined. It marks the result as unknown only if that is.
pub fn is_defined(expander: &mut Expander, name: &[u8]) -> bool {
    let is_defined = expander.catch_unknown(|expander| expander.variable(name).is_some()).0;
    if let Some(symbol) = expander.symbol_of(name) {
        let own = expander.state.variables.find(symbol).and_then(|found| found.1.uncertainty);
        let own = own.filter(|own| own.may_be_undefined).map(|own| own.cause);
        let cause = expander.unknowns.of_special_variable(symbol, &expander.state).or(own);
        cause.inspect(|&cause| expander.mark_unknown(cause));
    }
    is_defined
}

/// What `ifdef` asks.
pub fn has_text(expander: &mut Expander, name: &[u8]) -> bool {
    let (has_text, unknown) =
        expander.catch_unknown(|expander| expander.variable(name).is_some_and(|found| !found.value.is_empty()));
    if let Some((cause, symbol)) = unknown.and_then(|cause| Some((cause, expander.symbol_of(name)?)))
        && (expander.unknowns.of_special_variable(symbol, &expander.state).is_some()
            || (has_text && expander.state.holes.may_be_empty(expander.state.variables.unexpanded(symbol))))
    {
        expander.mark_unknown(cause);
    }
    has_text
}

/// What `ifeq` asks.
pub fn are_alike(expander: &mut Expander, left: &[u8], right: &[u8]) -> Result<bool> {
    let (left, right) = (expander.expanded_with_holes(left)?, expander.expanded_with_holes(right)?);
    let holes = &expander.state.holes;
    let hole = holes.first(&left).or_else(|| holes.first(&right));
    hole.filter(|_| holes.may_be_equal(&left, &right)).inspect(|&hole| expander.mark_unknown(hole));
    Ok(left == right)
}
