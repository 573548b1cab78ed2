//! References to holes, and to variables whose names have one.

use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;
use foldhash::HashSet;

use super::notes::Answers;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::state::holes::{Cause, Content, Traits};
use crate::makefile::state::variable::Flavor;
use crate::makefile::syntax::symbols::Symbol;
use crate::words::is_space;

/// A variable that may call itself is followed so far. Each round adds to what its value may be.
pub(super) const MOST_ROUNDS: usize = 2;

impl Expander {
    /// The value of a variable that is a hole, or that is unknown whatever it holds.
    pub(in crate::makefile::expander) fn unknown_value_of(&mut self, symbol: Symbol) -> Result<Option<Vec<u8>>> {
        let name = self.state.variables.symbols.name(symbol);
        if let Some(hole) = self.state.holes.named(name) {
            self.unknowns().open_holes.push(hole);
            let value = self.deeper(|this| this.expand_hole(hole));
            self.unknowns().open_holes.pop();
            return value.map(Some);
        }
        if let &[letter @ (b'^' | b'+' | b'|' | b'?' | b'<')] = name {
            self.note_question(Answers::Automatic(letter));
        }
        self.reveal(symbol);
        Ok(self.doubt_about_special(symbol).map(|cause| self.state.holes.anything(cause)))
    }

    fn expand_hole(&mut self, hole: Cause) -> Result<Vec<u8>> {
        let own = self.state.holes.traits_of(hole);
        let rounds = self.unknowns().open_holes.iter().filter(|&&open| open == hole).count();
        let expand = |this: &mut Self, code: &[u8]| match rounds <= MOST_ROUNDS && this.may_guess() {
            true => this.expanded_with_holes(code),
            false => Ok(this.unfollowed(code, hole)),
        };
        match self.state.holes.content(hole) {
            _ if !own.may_have_dollar => Ok(hole.text()),
            Content::OneOf(choices) => self.for_one_of(hole, &choices, |this, code| expand(this, code)),
            Content::Words(list) => {
                let items = self.state.holes.items_of(list);
                let list = items.iter().map(|code| expand(self, code)).collect::<Result<Vec<_>>>()?.join(&b' ');
                let traits = Traits { may_be_empty: true, ..self.state.holes.traits(&list) };
                let traits =
                    Traits { may_touch_left: own.may_touch_left, may_touch_right: own.may_touch_right, ..traits };
                Ok(self.state.holes.words_of(hole, &list, traits))
            }
            Content::Repeated(lines) => {
                let lines = self.repeating(hole, |this| expand(this, &lines))?;
                Ok(self.state.holes.repeated_lines(hole, lines))
            }
            Content::Anything(references) => {
                let texts = self.repeating(hole, |this| {
                    references
                        .iter()
                        .map(|code| this.assuming(Some(hole), |this| expand(this, code)))
                        .collect::<Result<Vec<_>>>()
                })?;
                let around = Traits { may_have_dollar: false, ..own };
                let (may_touch_left, may_touch_right) = (own.may_touch_left, own.may_touch_right);
                Ok(self.state.holes.made_of_with(hole, &texts, |inner| Traits {
                    may_touch_left,
                    may_touch_right,
                    ..inner.or(around)
                }))
            }
        }
    }

    /// `reference` is what stands between the brackets.
    pub(in crate::makefile::expander) fn expand_unknown_reference(
        &mut self,
        reference: &[u8],
        cause: Cause,
    ) -> Result<Vec<u8>> {
        if let Some(choices) = self.state.holes.known_choices(reference) {
            return self.for_one_of(cause, &choices, |this, choice| {
                let mut value = Vec::new();
                this.expand_reference(choice, &mut value).map(|()| value)
            });
        }
        let (name, substitution) = reference.split_once_str(":").unwrap_or((reference, b""));
        let value = self.any_variable_like(name, cause);
        Ok(self.state.holes.made_of(cause, &[&value[..], &substitution.replacen("=", "", 1)]))
    }

    /// What a variable gives whose name has the known ends of `name`.
    pub(super) fn any_variable_like(&mut self, name: &[u8], cause: Cause) -> Vec<u8> {
        let (start, end) = self.state.holes.ends(name);
        let variables = &self.state.variables;
        let names = variables.visible().into_iter().map(|symbol| variables.symbols.name(symbol));
        let fitting = bstr::join(" ", names.filter(|name| name.starts_with(start) && name.ends_with(end)));
        self.unfollowed(&fitting, cause)
    }

    /// A hole for code that cannot be expanded. If an `eval` may be in there, that is left out.
    pub(super) fn unfollowed(&mut self, code: &[u8], cause: Cause) -> Vec<u8> {
        let (has_eval, traits) = self.survey(code);
        if has_eval {
            self.leave_out(Answers::All, "an eval", cause);
        }
        self.state.holes.made_of_with(cause, &[b""], |_| traits)
    }

    /// Before make runs a command, it expands the variables for its environment.
    pub(super) fn follow_exports(&mut self, cause: Cause) -> Result<()> {
        let (variables, may_be_any) =
            (&self.state.variables, self.unknowns.as_ref().is_some_and(|notes| notes.exported.is_some()));
        let mut exported = variables.export_candidates(may_be_any || self.state.exports_all);
        exported.retain(|&symbol| {
            variables.find(symbol).is_some_and(|found| !found.1.origin.is_inherited())
                && (may_be_any || self.is_exported(symbol))
        });
        let names: Vec<_> = exported.into_iter().map(|symbol| variables.symbols.name(symbol).to_vec()).collect();
        if self.is_exporting || !self.survey(&names.join(&b' ')).0 {
            return Ok(());
        }
        self.is_exporting = true;
        let expand_all =
            |this: &mut Self| names.iter().try_for_each(|name| this.probing(|this| this.value(name)).0.map(drop));
        let outcome = self.repeating(cause, expand_all);
        self.is_exporting = false;
        outcome
    }

    /// Goes by the words in the code, and in the variables that they name. A computed name may be any variable's.
    fn survey(&self, code: &[u8]) -> (bool, Traits) {
        let (variables, holes) = (&self.state.variables, &self.state.holes);
        let (mut seen, mut unread) = (HashSet::default(), vec![Rc::<[u8]>::from(code)]);
        let (mut traits, mut has_computed_name) = (Traits::OUTPUT, false);
        while let Some(text) = unread.pop() {
            let names = text.split(|&byte| is_space(byte) || b"$(){},:".contains(&byte));
            if text.contains(&b'$') && names.clone().any(|name| name == b"eval") {
                return (true, traits);
            }
            traits = traits.or(Traits { may_have_dollar: text.contains_str("$$"), ..holes.traits(&text) });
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
                for (_, variable) in variables.symbols.get(name).into_iter().flat_map(|symbol| variables.levels(symbol))
                {
                    match variable.flavor {
                        Flavor::Simple => traits = traits.or(holes.traits(&variable.value)),
                        _ => unread.push(variable.value[..].into()),
                    }
                }
            }
        }
        (false, traits)
    }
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
