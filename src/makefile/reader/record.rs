//! Enters parsed rules into the rule base.

use std::rc::Rc;

use anyhow::{Result, bail};

use super::context::Reader;
use super::holes::Targets;
use crate::makefile::builtins::Builtins;
use crate::makefile::expander::{Answers, Scopes};
use crate::makefile::names::file_names;
use crate::makefile::specific::carry_out_wildcard_assignments;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::rules::{Loss, Rule};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::pattern::Pattern;
use crate::words::shown;

impl Reader<'_> {
    /// Enters the rule once for each list of names that its targets may be.
    pub(super) fn record_for_all(&mut self, targets: &Targets, rule: Rule) -> Result<()> {
        let spare = targets.doubt().map(|_| rule.clone());
        if !targets.known.is_empty() {
            self.record_rule(&targets.known, rule)?;
        }
        let Some(rule) = spare else { return Ok(()) };
        for (cause, names) in &targets.possible {
            // If these names are an error, they are not the ones that make has.
            _ = self.assuming(Some(*cause), |this| this.record_rule(names, rule.clone()));
        }
        if let Some(cause) = targets.lost {
            self.lose_rule(Loss::Targets, cause);
            self.state().rules.rules.push(Rule { condition: Some(cause), ..rule });
        }
        Ok(())
    }

    pub fn record_rule(&mut self, targets: &[Vec<u8>], mut rule: Rule) -> Result<()> {
        if self.expander.state.rules.is_closed {
            bail!("the rule for {} comes too late: a recipe cannot define rules", shown(&targets[0]));
        }
        rule.condition = self.expander.condition();
        let rules = &mut self.state().rules;
        rules.first_doubt = rules.first_doubt.or(rule.condition).or(rule.unknown_prerequisites);
        if targets[0].contains(&b'%') && Pattern::new(&targets[0]).has_percent {
            rule.patterns = targets.iter().map(|target| Pattern::new(target)).collect();
            if rule.static_pattern.is_some() || rule.patterns.iter().any(|pattern| !pattern.has_percent) {
                bail!("a rule cannot mix target patterns with plain targets or with a static pattern");
            }
            self.state().rules.version += 1;
            self.state().rules.rules.push(rule);
            return Ok(());
        }
        if rule.is_grouped || rule.static_pattern.is_some() || self.settings.has_makepp_rules {
            rule.targets = Some(targets.into());
        }
        let (index, is_double_colon) = (self.expander.state.rules.rules.len(), rule.is_double_colon);
        self.expander.state.rules.rules.push(rule);
        let mut may_be_default_goal = true;
        for name in targets {
            may_be_default_goal &= !name.contains(&b'%');
            let unescaped = name.contains(&b'%').then(|| Pattern::new(name).with_stem(b"%"));
            let name = unescaped.as_ref().unwrap_or(name);
            let rules = &mut self.state().rules;
            rules.version += 1;
            let rank = rules.version;
            let target = rules.target(name);
            target.rank = if target.rules.is_empty() { rank } else { target.rank };
            let known = &mut target.rules;
            known.extend((known.last() != Some(&index)).then_some(index));
            let first = known[0];
            if self.expander.state.rules.rules[first].is_double_colon != is_double_colon {
                bail!("the target {} has both : and :: rules", shown(name));
            }
            carry_out_wildcard_assignments(self.expander, name)?;
            if name.starts_with(b".") && !name.contains(&b'/') {
                self.heed_special_target(name, index)?;
            } else if may_be_default_goal {
                self.offer_default_goal(name);
            }
        }
        Ok(())
    }

    fn heed_special_target(&mut self, name: &[u8], rule: usize) -> Result<()> {
        let prerequisites = |this: &mut Self| {
            let state = this.state();
            let text = state.holes.known_words(&state.rules.rules[rule].prerequisites);
            file_names(this.expander, &text)
        };
        let Rule { condition, unknown_prerequisites, .. } = self.state().rules.rules[rule];
        let answers = match name {
            b".POSIX" => Some(Answers::All),
            b".SUFFIXES" => Some(Answers::Targets),
            b".SECONDEXPANSION" | b".ONESHELL" => Some(Answers::Plans),
            b".PHONY" => Some(Answers::Phony),
            _ => None,
        };
        if let Some((answers, cause)) = answers.zip(unknown_prerequisites.or(condition)) {
            self.expander.note_omission(answers, &format!("{} is uncertain", shown(name)), cause);
        }
        let doubt = &mut self.state().rules.doubt_about_specials;
        *doubt = doubt.or(unknown_prerequisites).or(condition.filter(|_| name != b".PHONY"));
        match name {
            b".PHONY" => {
                for name in prerequisites(self)? {
                    let target = self.expander.state.rules.target(&name);
                    let was_sure = std::mem::replace(&mut target.is_phony, true) && target.doubt_about_phony.is_none();
                    target.doubt_about_phony = condition.filter(|_| !was_sure);
                }
            }
            b".SUFFIXES" => match prerequisites(self)? {
                added if added.is_empty() => {
                    (self.expander.state.rules.suffixes, self.expander.state.rules.has_cleared_suffixes) = (added, true)
                }
                added => self.expander.state.rules.suffixes.extend(added),
            },
            b".SECONDEXPANSION" => self.expander.state.rules.expands_twice = true,
            b".ONESHELL" => self.expander.runtime.is_one_shell = true,
            b".POSIX" => Builtins::new(self.expander).define_posix_defaults(),
            _ => {}
        }
        Ok(())
    }

    /// The text of `.DEFAULT_GOAL`.
    fn default_goal(&mut self) -> Rc<Vec<u8>> {
        let variables = &mut self.state().variables;
        let symbol = variables.symbols.intern(b".DEFAULT_GOAL");
        variables.at(Level::Global, symbol).map(|goal| goal.value.clone()).unwrap_or_default()
    }

    fn offer_default_goal(&mut self, name: &[u8]) {
        let goal = self.default_goal();
        if goal.is_empty() {
            self.state().variables.define_global(b".DEFAULT_GOAL", name, Flavor::Simple, Origin::File);
        } else if let Some(cause) = self.state().holes.first(&goal) {
            self.doubt_default_goal(cause);
        }
    }

    /// For a target that may be the first, and whose name is unknown.
    pub(super) fn doubt_default_goal(&mut self, cause: Cause) {
        let (goal, state) = (self.default_goal(), self.state());
        if state.holes.may_be_empty(&goal) {
            let any = state.holes.anything(cause);
            state.variables.define_global(b".DEFAULT_GOAL", &any, Flavor::Simple, Origin::File);
        }
    }
}
