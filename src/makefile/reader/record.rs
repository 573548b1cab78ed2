//! Enters parsed rules, and assignments for targets, into the rule base.

use anyhow::{Result, bail};

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{PatternVariable, Rule};
use crate::makefile::state::variables::{Flavor, Level, Origin};
use crate::makefile::syntax::lines::{Assignment, Modifiers, Operator};
use crate::pattern::Pattern;
use crate::words::shown;

impl Evaluator {
    pub(super) fn assign_for_target(
        &mut self,
        target: &[u8],
        assignment: Assignment,
        modifiers: Modifiers,
    ) -> Result<()> {
        let Assignment { name, operator, value } = assignment;
        let pattern = Pattern::new(target);
        if pattern.has_percent {
            let symbol = self.variable_named(name)?;
            let value = if operator == Operator::Simple { self.expanded(value)? } else { value.to_vec() };
            // make keeps the operator even then, so a `+=` repeats the value from outside.
            let (value, origin) = match self.variables.set_from_outside(symbol).filter(|_| !modifiers.overrides) {
                Some(outside) => (outside.value.to_vec(), outside.origin),
                None => (value, Origin::in_file(modifiers.overrides)),
            };
            let variable =
                PatternVariable { pattern, symbol, operator, value, origin, modifiers, defined_at: self.location() };
            self.rules.pattern_variables.push(variable);
            return Ok(());
        }
        let level =
            *self.rules.target(pattern.prefix.bytes()).variables.get_or_insert_with(|| self.variables.new_set());
        self.with_variable_sets(vec![level], |this| {
            let symbol = this.variable_named(name)?;
            this.assign_in_file(level, symbol, operator, value, modifiers)
        })
    }

    pub(super) fn record_rule(&mut self, targets: &[Vec<u8>], mut rule: Rule) -> Result<()> {
        if self.rules.is_closed {
            bail!("the rule for {} comes too late: a recipe cannot define rules", shown(&targets[0]));
        }
        self.rules.implicit = None;
        if targets[0].contains(&b'%') && Pattern::new(&targets[0]).has_percent {
            rule.patterns = targets.iter().map(|target| Pattern::new(target)).collect();
            if rule.static_pattern.is_some() || rule.patterns.iter().any(|pattern| !pattern.has_percent) {
                bail!("a rule cannot mix target patterns with plain targets or with a static pattern");
            }
            self.rules.rules.push(rule);
            return Ok(());
        }
        if rule.is_grouped || rule.static_pattern.is_some() || self.is_makepp() {
            rule.targets = Some(targets.into());
        }
        let (index, is_double_colon) = (self.rules.rules.len(), rule.is_double_colon);
        self.rules.rules.push(rule);
        let mut may_be_default_goal = true;
        for name in targets {
            may_be_default_goal &= !name.contains(&b'%');
            let unescaped = name.contains(&b'%').then(|| Pattern::new(name).with_stem(b"%"));
            let name = unescaped.as_ref().unwrap_or(name);
            let known = &mut self.rules.target(name).rules;
            known.extend((known.last() != Some(&index)).then_some(index));
            let first = known[0];
            if self.rules.rules[first].is_double_colon != is_double_colon {
                bail!("the target {} has both : and :: rules", shown(name));
            }
            self.carry_out_wildcard_assignments(name)?;
            if name.starts_with(b".") && !name.contains(&b'/') {
                self.heed_special_target(name, index)?;
            } else if may_be_default_goal {
                self.offer_default_goal(name);
            }
        }
        Ok(())
    }

    fn heed_special_target(&mut self, name: &[u8], rule: usize) -> Result<()> {
        let prerequisites = |this: &mut Self| this.file_names(&this.rules.rules[rule].prerequisites.clone());
        match name {
            b".PHONY" => prerequisites(self)?.iter().for_each(|name| self.rules.target(name).is_phony = true),
            b".SUFFIXES" => match prerequisites(self)? {
                added if added.is_empty() => (self.rules.suffixes, self.rules.has_cleared_suffixes) = (added, true),
                added => self.rules.suffixes.extend(added),
            },
            b".SECONDEXPANSION" => self.rules.expands_twice = true,
            b".ONESHELL" => self.runtime.is_one_shell = true,
            b".POSIX" => self.define_posix_defaults(),
            _ => {}
        }
        Ok(())
    }

    fn offer_default_goal(&mut self, name: &[u8]) {
        let symbol = self.variables.symbols.intern(b".DEFAULT_GOAL");
        if self.variables.at(Level::Global, symbol).is_none_or(|goal| goal.value.is_empty()) {
            self.variables.define_global(b".DEFAULT_GOAL", name, Flavor::Simple, Origin::File);
        }
    }
}
