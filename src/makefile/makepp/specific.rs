//! makepp's target-specific assignments. `+=` starts from the value that the variable has then, and one for a wildcard
//! waits until a target that matches gets its rule.

use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{SpecificAssignment, Wildcard, without_dot_slash};
use crate::makefile::state::variables::{Flavor, Level, Origin, Variable};
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator};
use crate::pattern::{Glob, Pattern, has_wildcards, split_names};

impl Evaluator {
    pub(in crate::makefile) fn assign_for_makepp_targets(
        &mut self,
        targets: &[u8],
        Assignment { name, operator, value }: Assignment,
        modifiers: Modifiers,
    ) -> Result<()> {
        let (symbol, defined_at) = (self.variable_named(name)?, self.location());
        let assignment = Rc::new(SpecificAssignment { symbol, operator, value: value.to_vec(), modifiers, defined_at });
        for target in split_names(targets) {
            let wildcard = match without_dot_slash(&target) {
                target if has_wildcards(target) => Wildcard::Glob(Glob::new(&target.replace("%", "*"), true)),
                target if target.contains(&b'%') => Wildcard::Percent(Pattern::new(target)),
                target => {
                    self.carry_out(&assignment, target)?;
                    continue;
                }
            };
            let declared =
                self.rules.targets.iter().filter(|(name, target)| target.is_declared() && wildcard.matches(name));
            let declared: Vec<_> = declared.map(|(name, _)| name.clone()).collect();
            self.rules.wildcard_assignments.push((wildcard, assignment.clone()));
            declared.iter().try_for_each(|name| self.carry_out_wildcard_assignments(name))?;
        }
        Ok(())
    }

    /// Those that the target has not had yet.
    pub(in crate::makefile) fn carry_out_wildcard_assignments(&mut self, name: &[u8]) -> Result<()> {
        let count = self.rules.wildcard_assignments.len();
        if count == 0 {
            return Ok(());
        }
        for index in std::mem::replace(&mut self.rules.target(name).wildcards_tried, count)..count {
            let (wildcard, assignment) = &self.rules.wildcard_assignments[index];
            if wildcard.matches(name) {
                self.carry_out(&assignment.clone(), name)?;
            }
        }
        Ok(())
    }

    fn carry_out(&mut self, assignment: &SpecificAssignment, target: &[u8]) -> Result<()> {
        let &SpecificAssignment { symbol, operator, ref value, modifiers, defined_at } = assignment;
        let level = *self.rules.target(target).variables.get_or_insert_with(|| self.variables.new_set());
        if matches!(operator, Operator::Append | Operator::Prepend) && self.variables.at(level, symbol).is_none() {
            let global = self.variables.at(Level::Global, symbol);
            let (start, flavor) =
                global.map_or((Vec::new(), Flavor::Recursive), |old| (old.value.to_vec(), old.flavor));
            self.variables.define(level, symbol, Variable::new(start, flavor, Origin::File));
        }
        let outer = std::mem::replace(&mut self.reading, defined_at);
        self.with_variable_sets(vec![level], |this| this.assign_in_file(level, symbol, operator, value, modifiers))?;
        self.reading = outer;
        Ok(())
    }
}
