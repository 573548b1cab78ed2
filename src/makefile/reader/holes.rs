//! Under `--static`, lines whose form depends on a hole, and rules whose targets do.

use anyhow::Result;

use super::context::Reader;
use crate::functions::MakeHost;
use crate::makefile::expander::{Answers, Scopes};
use crate::makefile::names::file_names;
use crate::makefile::state::holes::{Cause, Traits, references};
use crate::makefile::state::rules::{Loss, LostRule, without_dot_slash};
use crate::makefile::state::variable::Origin;
use crate::makefile::syntax::lines::{References, parse_definition, split_unescaped, without_comment};
use crate::pattern::Pattern;
use crate::words::{first_word, is_space, trim_start};

/// `export` is not among them, as it may start an assignment.
const KEYWORDS: &str = "ifeq ifneq ifdef ifndef else endif include -include sinclude vpath";

#[derive(Default)]
pub struct Targets {
    pub known: Vec<Vec<u8>>,
    /// Lists of names that may be among them.
    pub possible: Vec<(Cause, Vec<Vec<u8>>)>,
    /// Why there may be any others.
    pub lost: Option<Cause>,
}

impl Targets {
    pub fn doubt(&self) -> Option<Cause> {
        self.lost.or(self.possible.first().map(|possible| possible.0))
    }
}

impl Reader<'_> {
    /// For a line of an `eval`. Tells whether nothing is left to read of it.
    pub(super) fn read_hidden_code(&mut self, raw: &[u8]) -> Result<bool> {
        let holes = &self.expander.state.holes;
        let Some(cause) = holes.first(raw) else { return Ok(false) };
        if self.is_skipping() || (raw[0] == self.recipe_prefix() && self.rule.is_some()) {
            return Ok(false);
        }
        let line = without_comment(raw);
        let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword.as_bytes() == first_word(&line).0);
        let is_statement = is_keyword || parse_definition(&line, false).is_some();
        let (head, from_colon) = split_unescaped(&line, *b"::", References::Skip);
        let in_head =
            references(&head).filter_map(|reference| holes.alone(reference)).map(|hole| holes.traits_of(hole));
        let in_head = in_head.fold(Traits::EMPTY, Traits::or);
        let has_lines =
            holes.pieces(raw).any(|(_, hole)| hole.is_some_and(|hole| holes.traits_of(hole).may_have_lines));
        let hides_form =
            !is_statement && (in_head.may_have_equals || (from_colon.is_empty() && in_head.may_have_words));
        if !has_lines && !hides_form {
            return Ok(false);
        }
        if holes.unrolled(raw, 0) != raw {
            // Two copies show every line that further ones could make.
            let texts = [0, 1, 2].map(|count| holes.unrolled(raw, count));
            self.expander.repeating(cause, |expander| {
                texts.iter().try_for_each(|text| expander.assuming(Some(cause), |expander| expander.eval(text)))
            })?;
            self.doubt_about_rule = Some(cause);
            return Ok(true);
        }
        match holes.choices(raw).filter(|choices| choices.len() > 1) {
            Some(choices) => {
                for choice in choices {
                    self.assuming(Some(cause), |this| this.expander.eval(&choice))?;
                }
                self.doubt_about_rule = Some(cause);
            }
            None => {
                let start = holes.ends(trim_start(&line)).0;
                if has_lines || start.iter().any(|&byte| is_space(byte) || byte == b'$') || start.is_empty() {
                    self.expander.leave_out(Answers::All, "an eval", cause);
                } else {
                    let name = [start, &self.expander.state.holes.anything(cause)].concat();
                    self.expander.assign_unknown_name(&name, cause, Origin::File);
                }
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn targets_in(&mut self, text: &[u8]) -> Result<Targets> {
        let holes = &self.expander.state.holes;
        if holes.first(text).is_none() {
            return Ok(Targets { known: file_names(self.expander, text)?, ..Targets::default() });
        }
        let mut targets = Targets::default();
        let text = holes.opened(text);
        for (stretch, hole) in holes.stretches(&text) {
            let holes = &self.expander.state.holes;
            match hole.map(|cause| (cause, holes.known_choices(stretch))) {
                None => targets.known.extend(file_names(self.expander, stretch)?),
                Some((cause, Some(choices))) if !holes.traits(stretch).may_have_colon => {
                    for choice in choices {
                        targets.possible.push((cause, file_names(self.expander, &choice)?));
                    }
                }
                Some((cause, _)) => {
                    targets.lost = targets.lost.or(Some(cause).filter(|_| holes.traits(stretch).may_have_words));
                    let (start, end) = holes.ends(stretch);
                    let name = Pattern::around(without_dot_slash(start), end);
                    self.state().rules.partly_known_targets.extend((!name.matches_anything()).then_some(name));
                }
            }
        }
        targets.possible.retain(|possible| !possible.1.is_empty());
        Ok(targets)
    }

    /// For a line that has no colon outside its holes, once it is expanded.
    pub(super) fn lose_line(&mut self, text: &[u8], cause: Cause) {
        let traits = self.expander.state.holes.traits(text);
        if traits.may_have_words {
            self.lose_rule(if traits.may_have_colon { Loss::Line } else { Loss::Output }, cause);
            self.doubt_default_goal(cause);
            self.doubt_about_rule = Some(cause);
        }
    }

    pub(super) fn lose_rule(&mut self, kind: Loss, cause: Cause) {
        self.expander.leave_out(Answers::Targets, "a target", cause);
        let (place, rules) = (self.expander.location(), &mut self.expander.state.rules);
        rules.first_doubt.get_or_insert(cause);
        rules.lost.push(LostRule { cause, place, index: rules.rules.len(), kind });
    }
}
