//! After a condition, a variable that was changed under it may have its old value or its new one.

use super::notes::Answers;
use crate::makefile::expander::context::Expander;
use crate::makefile::state::holes::{Cause, Content, MARK};
use crate::makefile::state::variable::{Doubt, Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::Symbol;

impl Expander {
    /// With `may_repeat`, the changes may have been made any number of times. Tells whether less is known than before.
    pub(super) fn merge_changes(&mut self, cause: Cause, may_repeat: bool) -> bool {
        let mut has_lost = false;
        for ((level, symbol), before) in self.state.variables.end_journal(may_repeat) {
            if !self.state.variables.symbols.name(symbol).starts_with(&[MARK]) && !self.is_setting(level, symbol, cause)
            {
                has_lost |= self.merge(level, symbol, before, cause, may_repeat);
            }
        }
        has_lost
    }

    /// Reading cannot go on in two ways, so these keep their latest value.
    pub(super) fn is_setting(&mut self, level: Level, symbol: Symbol, cause: Cause) -> bool {
        match symbol {
            Symbol::MAKEFLAGS if level == Level::Global => self.unknowns().flags = Some(cause),
            Symbol::RECIPEPREFIX => self.leave_out(Answers::All, "the change of .RECIPEPREFIX", cause),
            _ => return false,
        }
        true
    }

    fn merge(
        &mut self,
        level: Level,
        symbol: Symbol,
        before: Option<Variable>,
        cause: Cause,
        may_repeat: bool,
    ) -> bool {
        let after = self.state.variables.at(level, symbol).cloned();
        let Some(latest) = after.as_ref().or(before.as_ref()) else { return false };
        let sides = [before.as_ref(), after.as_ref()];
        let is_same = |test: &dyn Fn(&Variable) -> bool| sides.iter().all(|side| side.is_some_and(test));
        let is_simple = is_same(&|side| side.flavor == Flavor::Simple);
        // The value may come from another level, or be fixed at some later time.
        let is_irregular = (level != Level::Global && !is_same(&|side| side.appends == latest.appends))
            || sides.iter().flatten().any(|side| side.flavor == Flavor::Once || side.is_private != latest.is_private);
        let [old, new] = sides.map(|side| match side {
            Some(side) if side.flavor == Flavor::Simple && !is_simple => self.state.holes.escaped(&side.value),
            _ => side.map(|side| side.value.to_vec()).unwrap_or_default(),
        });
        let (value, has_lost) = match is_irregular {
            true => (self.state.holes.made_of(cause, &[&old, &new]), !self.is_anything(&old)),
            false => self.old_or_new(&old, &new, cause, may_repeat),
        };
        let doubts = sides.map(|side| Doubt::about(side, cause));
        let origin = sides.iter().flatten().map(|side| side.origin).max().unwrap_or(Origin::Default);
        let doubt = Doubt {
            may_be_undefined: doubts[0].may_be_undefined || doubts[1].may_be_undefined,
            may_be_simple: !is_simple && (doubts[0].may_be_simple || doubts[1].may_be_simple),
            weakest: doubts[0].weakest.min(doubts[1].weakest),
            cause: doubts[0].cause,
        };
        let merged = Variable {
            doubt: Some(doubt).filter(|doubt| doubt.may_be_undefined || doubt.may_be_simple || doubt.weakest != origin),
            defined_at: latest.defined_at,
            export: latest.export,
            is_private: latest.is_private && !is_irregular,
            appends: if is_irregular { level != Level::Global } else { latest.appends },
            ..Variable::new(value, if is_simple { Flavor::Simple } else { Flavor::Recursive }, origin)
        };
        let has_lost = has_lost || before.is_none_or(|before| (before.doubt, before.origin) != (merged.doubt, origin));
        self.state.variables.version += 1;
        self.state.variables.replace(level, symbol, Some(merged));
        has_lost
    }

    /// Also tells whether that is more than `old` could be.
    fn old_or_new(&mut self, old: &[u8], new: &[u8], cause: Cause, may_repeat: bool) -> (Vec<u8>, bool) {
        let is_open_ended = self.state.holes.pieces(old).last().is_some_and(|last| self.is_anything(last.0));
        let (has_lost, holes) = (!self.is_anything(old), &mut self.state.holes);
        // What was only added to stays known.
        match new.strip_prefix(old).filter(|added| !old.is_empty() && !holes.traits(added).may_touch_left) {
            _ if old == new => (old.to_vec(), false),
            Some(added) if may_repeat => ([old, &holes.repetition(cause, &[added])].concat(), !is_open_ended),
            Some(added) => ([old, &holes.one_of(cause, &[&[], added])].concat(), true),
            None if may_repeat => (holes.made_of(cause, &[old, new]), has_lost),
            None => (holes.one_of(cause, &[old, new]), true),
        }
    }

    /// Whether the text is one hole that may be any words, or none.
    pub(super) fn is_anything(&self, text: &[u8]) -> bool {
        let holes = &self.state.holes;
        holes.alone(text).is_some_and(|hole| {
            let traits = holes.traits_of(hole);
            matches!(holes.content(hole), Content::Anything(_)) && traits.may_be_empty && traits.may_have_words
        })
    }
}
