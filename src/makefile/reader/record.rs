//! Enters parsed rules into the rule base.

use std::rc::Rc;

use anyhow::{Result, bail};

use crate::makefile::builtins::Builtins;
use crate::makefile::expander::{Expander, Scopes, Topic, file_names};
use crate::makefile::specific::carry_out_wildcard_assignments;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::rules::{Loss, LostRule, Rule, without_dot_slash};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::pattern::Pattern;
use crate::words::shown;

/// The targets of a rule's line. Only under `--static` can some be other than known.
#[derive(Default)]
pub struct Targets {
    pub known: Vec<Vec<u8>>,
    /// Lists of names that may be among them.
    pub possible: Vec<(Cause, Vec<Vec<u8>>)>,
    /// Why there may be any others.
    pub lost: Option<Cause>,
}

impl Targets {
    pub fn named_by(expander: &mut Expander, text: &[u8]) -> Result<Targets> {
        let holes = &expander.state.holes;
        if holes.first(text).is_none() {
            return Ok(Targets { known: file_names(expander, text)?, ..Targets::default() });
        }
        let mut targets = Targets::default();
        let text = holes.opened(text);
        for (stretch, hole) in holes.stretches(&text) {
            let holes = &expander.state.holes;
            match hole.map(|cause| (cause, holes.known_choices(stretch))) {
                None => targets.known.extend(file_names(expander, stretch)?),
                Some((cause, Some(choices))) if !holes.summary(stretch).may_have_colon => {
                    for choice in choices {
                        targets.possible.push((cause, file_names(expander, &choice)?));
                    }
                }
                Some((cause, _)) => {
                    targets.lost = targets.lost.or(Some(cause).filter(|_| holes.summary(stretch).may_have_words));
                    let (start, end) = holes.ends(stretch);
                    let name = Pattern::around(without_dot_slash(start), end);
                    expander.state.rules.partly_known_targets.extend((!name.matches_anything()).then_some(name));
                }
            }
        }
        targets.possible.retain(|possible| !possible.1.is_empty());
        Ok(targets)
    }

    pub fn uncertainty(&self) -> Option<Cause> {
        self.lost.or(self.possible.first().map(|possible| possible.0))
    }
}

/// Enters the rule once for each list of names that its targets may be.
pub fn record_for_all(expander: &mut Expander, targets: &Targets, rule: Rule) -> Result<()> {
    let spare = targets.uncertainty().map(|_| rule.clone());
    if !targets.known.is_empty() {
        record_rule(expander, &targets.known, rule)?;
    }
    let Some(rule) = spare else { return Ok(()) };
    for (cause, names) in &targets.possible {
        // If these names are an error, they are not the ones that make has.
        _ = expander.assuming(Some(*cause), |expander| record_rule(expander, names, rule.clone()));
    }
    if let Some(cause) = targets.lost {
        lose_rule(expander, Loss::Targets, cause);
        expander.state.rules.rules.push(Rule { condition: Some(cause), ..rule });
    }
    Ok(())
}

pub fn record_rule(expander: &mut Expander, targets: &[Vec<u8>], mut rule: Rule) -> Result<()> {
    if expander.state.rules.is_closed {
        bail!("the rule for {} comes too late: a recipe cannot define rules", shown(&targets[0]));
    }
    rule.condition = expander.condition();
    let rules = &mut expander.state.rules;
    rules.first_uncertainty = rules.first_uncertainty.or(rule.condition).or(rule.unknown_prerequisites);
    if targets[0].contains(&b'%') && Pattern::new(&targets[0]).has_percent {
        rule.patterns = targets.iter().map(|target| Pattern::new(target)).collect();
        if rule.static_pattern.is_some() || rule.patterns.iter().any(|pattern| !pattern.has_percent) {
            bail!("a rule cannot mix target patterns with plain targets or with a static pattern");
        }
        expander.state.rules.version += 1;
        expander.state.rules.rules.push(rule);
        return Ok(());
    }
    if rule.is_grouped || rule.static_pattern.is_some() || expander.settings().has_makepp_rules {
        rule.targets = Some(targets.into());
    }
    let (index, is_double_colon) = (expander.state.rules.rules.len(), rule.is_double_colon);
    expander.state.rules.rules.push(rule);
    let mut may_be_default_goal = true;
    for name in targets {
        may_be_default_goal &= !name.contains(&b'%');
        let unescaped = name.contains(&b'%').then(|| Pattern::new(name).with_stem(b"%"));
        let name = unescaped.as_ref().unwrap_or(name);
        let rules = &mut expander.state.rules;
        rules.version += 1;
        let rank = rules.version;
        let target = rules.target(name);
        target.rank = if target.rules.is_empty() { rank } else { target.rank };
        let known = &mut target.rules;
        known.extend((known.last() != Some(&index)).then_some(index));
        let first = known[0];
        if expander.state.rules.rules[first].is_double_colon != is_double_colon {
            bail!("the target {} has both : and :: rules", shown(name));
        }
        carry_out_wildcard_assignments(expander, name)?;
        if name.starts_with(b".") && !name.contains(&b'/') {
            heed_special_target(expander, name, index)?;
        } else if may_be_default_goal {
            offer_default_goal(expander, name);
        }
    }
    Ok(())
}

fn heed_special_target(expander: &mut Expander, name: &[u8], rule: usize) -> Result<()> {
    let prerequisites = |expander: &mut Expander| {
        let state = &mut expander.state;
        let text = state.holes.known_words(&state.rules.rules[rule].prerequisites);
        file_names(expander, &text)
    };
    let Rule { condition, unknown_prerequisites, .. } = expander.state.rules.rules[rule];
    let topic = match name {
        b".POSIX" => Some(Topic::All),
        b".SUFFIXES" => Some(Topic::Targets),
        b".SECONDEXPANSION" | b".ONESHELL" => Some(Topic::Plans),
        b".PHONY" => Some(Topic::Phony),
        _ => None,
    };
    if let Some((topic, cause)) = topic.zip(unknown_prerequisites.or(condition)) {
        expander.note_omission(topic, &format!("{} is uncertain", shown(name)), cause);
    }
    let unknown = &mut expander.state.rules.uncertain_specials;
    *unknown = unknown.or(unknown_prerequisites).or(condition.filter(|_| name != b".PHONY"));
    match name {
        b".PHONY" => {
            for name in prerequisites(expander)? {
                let target = expander.state.rules.target(&name);
                let was_sure = std::mem::replace(&mut target.is_phony, true) && target.uncertain_phony.is_none();
                target.uncertain_phony = condition.filter(|_| !was_sure);
            }
        }
        b".SUFFIXES" => match prerequisites(expander)? {
            added if added.is_empty() => {
                (expander.state.rules.suffixes, expander.state.rules.has_cleared_suffixes) = (added, true)
            }
            added => expander.state.rules.suffixes.extend(added),
        },
        b".SECONDEXPANSION" => expander.state.rules.expands_twice = true,
        b".ONESHELL" => expander.runtime.is_one_shell = true,
        b".POSIX" => Builtins::new(expander).define_posix_defaults(),
        _ => {}
    }
    Ok(())
}

/// The text of `.DEFAULT_GOAL`.
fn default_goal(expander: &mut Expander) -> Rc<Vec<u8>> {
    let variables = &mut expander.state.variables;
    let symbol = variables.symbols.intern(b".DEFAULT_GOAL");
    variables.at(Level::Global, symbol).map(|goal| goal.value.clone()).unwrap_or_default()
}

fn offer_default_goal(expander: &mut Expander, name: &[u8]) {
    let goal = default_goal(expander);
    if goal.is_empty() {
        expander.state.variables.define_global(b".DEFAULT_GOAL", name, Flavor::Simple, Origin::File);
    } else if let Some(cause) = expander.state.holes.first(&goal) {
        make_default_goal_unknown(expander, cause);
    }
}

/// For a target that may be the first, and whose name is unknown.
pub fn make_default_goal_unknown(expander: &mut Expander, cause: Cause) {
    let (goal, state) = (default_goal(expander), &mut expander.state);
    if state.holes.may_be_empty(&goal) {
        let any = state.holes.anything(cause);
        state.variables.define_global(b".DEFAULT_GOAL", &any, Flavor::Simple, Origin::File);
    }
}

/// For a line that has no colon outside its holes, once it is expanded. Tells whether it may be a rule.
pub fn lose_line(expander: &mut Expander, text: &[u8], cause: Cause) -> bool {
    let summary = expander.state.holes.summary(text);
    if summary.may_have_words {
        lose_rule(expander, if summary.may_have_colon { Loss::Line } else { Loss::Output }, cause);
        make_default_goal_unknown(expander, cause);
    }
    summary.may_have_words
}

fn lose_rule(expander: &mut Expander, kind: Loss, cause: Cause) {
    expander.leave_out(Topic::Targets, "a target", cause);
    let (place, rules) = (expander.location(), &mut expander.state.rules);
    rules.first_uncertainty.get_or_insert(cause);
    rules.lost.push(LostRule { cause, place, index: rules.rules.len(), kind });
}
