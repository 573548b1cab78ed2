//! A line with a colon: a rule, or an assignment for some targets.

use anyhow::{Result, bail};

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{PatternVariable, Rule, without_dot_slash};
use crate::makefile::state::variables::{Flavor, Level, Origin};
use crate::makefile::syntax::lines::{
    Assignment, Definition, Modifiers, Operator, References, end_of_reference, join_continuations, parse_definition,
    split_unescaped,
};
use crate::pattern::{Pattern, split_names};
use crate::words::{first_word, is_blank, is_space, shown, trim};

#[derive(Clone, Copy)]
pub struct OpenRule {
    /// `None` for a rule without targets, whose recipe is ignored.
    pub index: Option<usize>,
    pub indentation: usize,
}

fn split_at_colon(text: &[u8]) -> (std::borrow::Cow<'_, [u8]>, &[u8]) {
    split_unescaped(text, *b"::", References::AreText)
}

impl Evaluator {
    /// Gives the rule that recipe lines would now belong to.
    pub(super) fn read_rule_line(&mut self, raw: &[u8]) -> Result<Option<OpenRule>> {
        let (line, tail) = split_unescaped(raw, *b";#", References::Skip);
        let recipe = if tail.starts_with(b";") { tail } else { b"" };
        let line = join_continuations(&line, self.is_posix);
        if is_blank(&line) && !recipe.is_empty() {
            bail!("a recipe stands here without its rule");
        }
        let (expanded, unexpanded) = self.expand_up_to_colon(&line)?;
        let (targets, from_colon) = split_at_colon(&expanded);
        let (before_recipe, from_semicolon) = split_unescaped(&targets, *b";;", References::AreText);
        if from_colon.is_empty() || !from_semicolon.is_empty() {
            return if is_blank(&before_recipe) { Ok(None) } else { Err(missing_separator(raw)) };
        }
        let targets = self.file_names(targets.strip_suffix(b"&").unwrap_or(&targets))?;
        let indentation = Evaluator::indentation(raw);
        if targets.is_empty() {
            return Ok(Some(OpenRule { index: None, indentation }));
        }
        let is_double_colon = from_colon.starts_with(b"::");
        let mut rest = from_colon[1 + usize::from(is_double_colon)..].to_vec();

        if let Some((modifiers, Definition::Assignment(assignment))) =
            parse_definition(&[&rest, unexpanded].concat(), self.is_makepp())
        {
            // A semicolon is just part of a value.
            let value = [assignment.value, &join_continuations(recipe, self.is_posix)].concat();
            let assignment = Assignment { value: &value, ..assignment };
            targets.iter().try_for_each(|target| self.assign_for_target(target, assignment, modifiers))?;
            return Ok(None);
        }
        let (before_equals, from_equals) = split_unescaped(unexpanded, *b"==", References::AreText);
        self.expand_text(&[&before_equals, from_equals].concat(), &mut rest)?;
        let (rest, expanded_recipe) = match recipe {
            b"" => split_unescaped(&rest, *b";;", References::AreText),
            _ => (rest[..].into(), recipe),
        };
        let (static_pattern, prerequisites) = match split_at_colon(&rest) {
            (prerequisites, b"") => (None, prerequisites.into_owned()),
            (prerequisites, after) if self.is_makepp() && Evaluator::is_rule_option(&after[1..]) => {
                (None, prerequisites.into_owned())
            }
            (pattern, after) => (Some(Box::new(target_pattern(&pattern)?)), after[1..].to_vec()),
        };
        let expands_twice = self.rules.expands_twice && prerequisites.contains(&b'$');
        let has_recipe = !expanded_recipe.is_empty();
        let rule =
            Rule { patterns: Vec::new(), static_pattern, prerequisites, is_double_colon, expands_twice, has_recipe };
        self.record_rule(&targets, rule)?;
        Ok(Some(OpenRule { index: Some(self.rules.rules.len() - 1), indentation }))
    }

    /// Expands word by word, as the colon may come from a variable and what follows it may have to stay unexpanded.
    fn expand_up_to_colon<'a>(&mut self, mut line: &'a [u8]) -> Result<(Vec<u8>, &'a [u8])> {
        let mut expanded = Vec::new();
        while !line.is_empty() {
            let (word, rest) = line.split_at(length_of_word(line));
            line = rest;
            let start = expanded.len();
            self.expand_text(word, &mut expanded)?;
            if !split_unescaped(&expanded[start..], *b":;", References::AreText).1.is_empty() {
                break;
            }
        }
        Ok((expanded, line))
    }

    fn assign_for_target(&mut self, target: &[u8], assignment: Assignment, modifiers: Modifiers) -> Result<()> {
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

    fn record_rule(&mut self, targets: &[Vec<u8>], mut rule: Rule) -> Result<()> {
        self.rules.implicit = None;
        if targets[0].contains(&b'%') && Pattern::new(&targets[0]).has_percent {
            rule.patterns = targets.iter().map(|target| Pattern::new(target)).collect();
            if rule.static_pattern.is_some() || rule.patterns.iter().any(|pattern| !pattern.has_percent) {
                bail!("a rule cannot mix target patterns with plain targets or with a static pattern");
            }
            self.rules.rules.push(rule);
            return Ok(());
        }
        let (index, is_double_colon) = (self.rules.rules.len(), rule.is_double_colon);
        self.rules.rules.push(rule);
        for name in targets {
            let unescaped = name.contains(&b'%').then(|| Pattern::new(name).with_stem(b"%"));
            let name = unescaped.as_ref().unwrap_or(name);
            let known = &mut self.rules.target(name).rules;
            known.extend((known.last() != Some(&index)).then_some(index));
            let first = known[0];
            if self.rules.rules[first].is_double_colon != is_double_colon {
                bail!("the target {} has both : and :: rules", shown(name));
            }
            if name.starts_with(b".") && !name.contains(&b'/') {
                self.heed_special_target(name, index)?;
            } else {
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

/// The length of the colons that `text` starts with, or else of all up to the next colon or the end of a word.
fn length_of_word(text: &[u8]) -> usize {
    let mut position = text.iter().take_while(|&&byte| is_space(byte)).count();
    if text[position..].starts_with(b":") {
        return position + if text[position..].starts_with(b"::") { 2 } else { 1 };
    }
    loop {
        position = match text[position..] {
            [] | [b':' | b' ' | b'\t', ..] => return position,
            [b'$', ..] => end_of_reference(text, position),
            [b'\\', b':' | b'\\', ..] => position + 2,
            _ => position + 1,
        };
    }
}

fn target_pattern(text: &[u8]) -> Result<Pattern> {
    match &split_names(text)[..] {
        [name] => match Pattern::new(without_dot_slash(name)) {
            pattern if pattern.has_percent => Ok(pattern),
            _ => bail!("the target pattern {} has no '%'", shown(name)),
        },
        _ => bail!("a static pattern rule takes one target pattern between its colons, not {}", shown(trim(text))),
    }
}

fn missing_separator(line: &[u8]) -> anyhow::Error {
    let keyword = first_word(line).0;
    let hint = if keyword.starts_with(b"ifeq(") || keyword.starts_with(b"ifneq(") {
        "; put a space before the parenthesis"
    } else if line.starts_with(b"  ") {
        "; if it is a recipe line, start it with a tab"
    } else if keyword.starts_with("\u{feff}".as_bytes()) {
        "; it starts with a byte-order mark"
    } else {
        ""
    };
    anyhow::anyhow!("missing separator: {} is no rule, assignment or directive{hint}", shown(trim(line)))
}
