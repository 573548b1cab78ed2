//! Enters parsed rules into the rule base.

use anyhow::{Result, bail};

use super::context::Reader;
use crate::makefile::builtins::Builtins;
use crate::makefile::expander::Answers;
use crate::makefile::names::file_names;
use crate::makefile::specific::carry_out_wildcard_assignments;
use crate::makefile::state::cause::Cause;
use crate::makefile::state::rules::Rule;
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::symbols::Symbol;
use crate::pattern::Pattern;
use crate::words::shown;

impl Reader<'_> {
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
            let text = this.state().rules.rules[rule].prerequisites.clone();
            file_names(this.expander, &text)
        };
        let Rule { condition, unknown_prerequisites, .. } = self.state().rules.rules[rule];
        let answers = match name {
            b".POSIX" => Some(Answers::All),
            b".SUFFIXES" => Some(Answers::Targets),
            b".SECONDEXPANSION" | b".ONESHELL" => Some(Answers::Plans),
            b".PHONY" => unknown_prerequisites.map(|_| Answers::Plans),
            _ => None,
        };
        if let Some((answers, cause)) = answers.zip(unknown_prerequisites.or(condition)) {
            self.expander.note_omission(answers, &format!("{} is uncertain", shown(name)), cause);
        }
        match name {
            b".PHONY" => {
                prerequisites(self)?.iter().for_each(|name| self.expander.state.rules.target(name).is_phony = true)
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

    /// `.DEFAULT_GOAL`, if it is known to be empty so far.
    fn vacant_default_goal(&mut self) -> Option<Symbol> {
        let variables = &mut self.state().variables;
        let symbol = variables.symbols.intern(b".DEFAULT_GOAL");
        let goal = variables.at(Level::Global, symbol);
        goal.is_none_or(|goal| goal.value.is_empty() && goal.flavor.cause().is_none()).then_some(symbol)
    }

    fn offer_default_goal(&mut self, name: &[u8]) {
        if self.vacant_default_goal().is_some() {
            self.state().variables.define_global(b".DEFAULT_GOAL", name, Flavor::Simple, Origin::File);
        }
    }

    pub(super) fn leave_out_targets(&mut self, cause: Cause) {
        self.expander.leave_out(Answers::Targets, "a target", cause);
        self.state().rules.first_doubt.get_or_insert(cause);
        if let Some(symbol) = self.vacant_default_goal() {
            self.expander.make_unknown(Level::Global, symbol, cause, Origin::File, None);
        }
    }
}
