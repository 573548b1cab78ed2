//! Assignments for some targets only.

use std::cmp::Reverse;
use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;

use crate::makefile::expander::assign::{self, Assigner};
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::rules::{PatternVariable, SpecificAssignment, Wildcard, without_dot_slash};
use crate::makefile::state::variable::{Flavor, Origin, Variable};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator};
use crate::pattern::{Glob, Pattern, has_wildcards, split_names};

pub fn assign_for_target(
    expander: &mut Expander,
    target: &[u8],
    assignment: Assignment,
    modifiers: Modifiers,
) -> Result<()> {
    let Assignment { name, operator, value } = assignment;
    let pattern = Pattern::new(target);
    if pattern.has_percent {
        let symbol = assign::variable_named(expander, name, Origin::in_file(modifiers.overrides))?;
        let value = if operator == Operator::Simple { expander.expanded_with_holes(value)? } else { value.to_vec() };
        // make keeps the operator even then, so a `+=` repeats the value from outside.
        let (value, origin) = match expander.state.variables.set_from_outside(symbol).filter(|_| !modifiers.overrides) {
            Some(outside) => (outside.value.to_vec(), outside.origin),
            None => (value, Origin::in_file(modifiers.overrides)),
        };
        let variable = PatternVariable {
            symbol,
            operator,
            value,
            origin,
            modifiers,
            defined_at: expander.location(),
            condition: expander.condition(),
        };
        expander.state.rules.pattern_variables.push(pattern, variable);
        return Ok(());
    }
    let level = *expander
        .state
        .rules
        .target(pattern.prefix.bytes())
        .variables
        .get_or_insert_with(|| expander.state.variables.new_set());
    expander.with_variable_sets(vec![level], |expander| {
        let origin = Origin::in_file(modifiers.overrides);
        let symbol = assign::variable_named(expander, name, origin)?;
        Assigner { expander, level, symbol, origin }.assign_in_file(operator, value, modifiers)
    })
}

/// The target's own set, then one with what the matching patterns assign, the most specific last.
pub fn variable_sets_of(expander: &mut Expander, name: &[u8]) -> Result<Vec<Level>> {
    carry_out_wildcard_assignments(expander, name)?;
    let matching = expander.state.rules.pattern_variables.matching(name).filter(|found| !found.stem.is_empty());
    let mut matching: Vec<_> = matching.map(|found| (found.stem.len(), found.value.clone())).collect();
    matching.sort_by_key(|&(stem_length, _)| Reverse(stem_length));
    let level = expander.state.variables.new_set();
    for (_, entry) in matching {
        let value =
            if entry.operator == Operator::Simple { expander.state.holes.escaped(&entry.value) } else { entry.value };
        let assign = |expander: &mut Expander| {
            let mut assigner = Assigner { expander, level, symbol: entry.symbol, origin: entry.origin };
            assigner.assign(entry.operator, &value).map(|()| assigner.apply_modifiers(entry.modifiers))
        };
        expander.at_place(entry.defined_at, |this| {
            this.assuming(entry.condition, |this| this.with_variable_sets(vec![level], assign))
        })?;
    }
    Ok(expander.state.rules.targets.get(name).and_then(|target| target.variables).into_iter().chain([level]).collect())
}

/// In makepp, `+=` starts from the value that the variable has then, and an assignment for a wildcard waits until a
/// target that matches gets its rule.
pub fn assign_for_makepp_targets(
    expander: &mut Expander,
    targets: &[u8],
    Assignment { name, operator, value }: Assignment,
    modifiers: Modifiers,
) -> Result<()> {
    let (symbol, defined_at) =
        (assign::variable_named(expander, name, Origin::in_file(modifiers.overrides))?, expander.location());
    let assignment = Rc::new(SpecificAssignment {
        symbol,
        operator,
        value: value.to_vec(),
        modifiers,
        defined_at,
        condition: expander.condition(),
    });
    for target in split_names(targets) {
        let wildcard = match without_dot_slash(&target) {
            target if has_wildcards(target) => Wildcard::Glob(Glob::new(&target.replace("%", "*"), true)),
            target if target.contains(&b'%') => Wildcard::Percent(Pattern::new(target)),
            target => {
                carry_out(expander, &assignment, target)?;
                continue;
            }
        };
        let declared =
            expander.state.rules.targets.iter().filter(|(name, target)| target.is_declared() && wildcard.matches(name));
        let declared: Vec<_> = declared.map(|(name, _)| name.clone()).collect();
        expander.state.rules.wildcard_assignments.push((wildcard, assignment.clone()));
        declared.iter().try_for_each(|name| carry_out_wildcard_assignments(expander, name))?;
    }
    Ok(())
}

/// Those that the target has not had yet.
pub fn carry_out_wildcard_assignments(expander: &mut Expander, name: &[u8]) -> Result<()> {
    let count = expander.state.rules.wildcard_assignments.len();
    if count == 0 {
        return Ok(());
    }
    for index in std::mem::replace(&mut expander.state.rules.target(name).wildcards_tried, count)..count {
        let (wildcard, assignment) = &expander.state.rules.wildcard_assignments[index];
        if wildcard.matches(name) {
            carry_out(expander, &assignment.clone(), name)?;
        }
    }
    Ok(())
}

fn carry_out(expander: &mut Expander, assignment: &SpecificAssignment, target: &[u8]) -> Result<()> {
    let &SpecificAssignment { symbol, operator, ref value, modifiers, defined_at, condition } = assignment;
    let level =
        *expander.state.rules.target(target).variables.get_or_insert_with(|| expander.state.variables.new_set());
    if matches!(operator, Operator::Append | Operator::Prepend) && expander.state.variables.at(level, symbol).is_none()
    {
        let global = expander.state.variables.at(Level::Global, symbol);
        let (start, flavor) = global.map_or((Vec::new(), Flavor::Recursive), |old| (old.value.to_vec(), old.flavor));
        expander.state.variables.define(level, symbol, Variable::new(start, flavor, Origin::File));
    }
    let origin = Origin::in_file(modifiers.overrides);
    let assign = |expander: &mut Expander| {
        Assigner { expander, level, symbol, origin }.assign_in_file(operator, value, modifiers)
    };
    expander.at_place(defined_at, |this| this.assuming(condition, |this| this.with_variable_sets(vec![level], assign)))
}
