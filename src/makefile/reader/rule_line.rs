//! A line with a colon: a rule, or an assignment for some targets.

use std::ops::Range;

use anyhow::{Result, bail};

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{Rule, without_dot_slash};
use crate::makefile::syntax::lines::{
    Assignment, Definition, References, end_of_reference, join_continuations, parse_definition, split_unescaped,
};
use crate::pattern::{Pattern, split_names};
use crate::words::{first_word, is_blank, is_space, shown, trim};

pub struct OpenRule {
    /// Empty for a rule without targets, whose recipe is ignored.
    pub rules: Range<usize>,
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
        let (first, indentation) = (self.rules.rules.len(), Evaluator::indentation(raw));
        if self.is_makepp() && self.read_foreach_rule(&line)? {
            return Ok(Some(self.open_rule(first, recipe, indentation)));
        }
        // A semicolon from a variable starts the recipe only if none is written.
        let stops = if recipe.is_empty() { *b":;" } else { *b"::" };
        let (expanded, unexpanded) = self.expand_up_to_colon(&line, stops)?;
        let (targets, from_colon) = split_at_colon(&expanded);
        let (before_recipe, from_semicolon) = split_unescaped(&targets, *b";;", References::AreText);
        if from_colon.is_empty() || (recipe.is_empty() && !from_semicolon.is_empty()) {
            return if is_blank(if recipe.is_empty() { &before_recipe } else { &targets }) {
                Ok(None)
            } else {
                Err(missing_separator(raw))
            };
        }
        let is_grouped = targets.ends_with(b"&");
        let written_targets = targets.strip_suffix(b"&").unwrap_or(&targets);
        let targets = self.file_names(written_targets)?;
        if targets.is_empty() {
            return Ok(Some(OpenRule { rules: 0..0, indentation }));
        }
        let is_double_colon = from_colon.starts_with(b"::");
        let mut rest = from_colon[1 + usize::from(is_double_colon)..].to_vec();

        if let Some((modifiers, Definition::Assignment(assignment))) =
            parse_definition(&[&rest, unexpanded].concat(), self.is_makepp())
        {
            // A semicolon is just part of a value.
            let value = [assignment.value, &join_continuations(recipe, self.is_posix)].concat();
            let assignment = Assignment { value: &value, ..assignment };
            if self.is_makepp() {
                self.assign_for_makepp_targets(written_targets, assignment, modifiers)?;
            } else {
                targets.iter().try_for_each(|target| self.assign_for_target(target, assignment, modifiers))?;
            }
            return Ok(None);
        }
        let (mut rule, generated_recipe) = if self.is_makepp()
            && rest.is_empty()
            && let Some(deferred) = Evaluator::deferred_prerequisites(&targets, unexpanded)
        {
            (Rule { expands_twice: true, ..Rule::with_prerequisites(deferred) }, &b""[..])
        } else {
            let (before_equals, from_equals) = split_unescaped(unexpanded, *b"==", References::AreText);
            self.expand_text(&[&before_equals, from_equals].concat(), &mut rest)?;
            self.parse_prerequisites(&rest, !recipe.is_empty())?
        };
        (rule.is_double_colon, rule.is_grouped) = (is_double_colon, is_grouped);
        let first = self.rules.rules.len();
        self.record_rule(&targets, rule)?;
        Ok(Some(self.open_rule(first, if recipe.is_empty() { generated_recipe } else { recipe }, indentation)))
    }

    /// Takes the rules from `first` on. `recipe` is the rest of their line, from its `;` on.
    fn open_rule(&mut self, first: usize, recipe: &[u8], indentation: usize) -> OpenRule {
        let rules = first..self.rules.rules.len();
        if let [b';', command @ ..] = recipe {
            self.rules.add_recipe_line(rules.clone(), self.recipe_prefix(), command, self.reading);
        }
        OpenRule { rules, indentation }
    }

    /// `text` is all behind the targets' colon, expanded. Also gives a recipe that came from the expansion, from its `;` on.
    fn parse_prerequisites<'a>(&self, text: &'a [u8], has_written_recipe: bool) -> Result<(Rule, &'a [u8])> {
        let (text, recipe) = if has_written_recipe {
            (text.into(), &b""[..])
        } else {
            split_unescaped(text, *b";;", References::AreText)
        };
        let (static_pattern, prerequisites) = match split_at_colon(&text) {
            (prerequisites, b"") => (None, prerequisites.into_owned()),
            (prerequisites, after) if self.is_makepp() && Evaluator::is_rule_option(&after[1..]) => {
                (None, prerequisites.into_owned())
            }
            (pattern, after) => (Some(Box::new(target_pattern(&pattern)?)), after[1..].to_vec()),
        };
        let expands_twice = self.rules.expands_twice && prerequisites.contains(&b'$');
        Ok((Rule { static_pattern, expands_twice, ..Rule::with_prerequisites(prerequisites) }, recipe))
    }

    /// Expands word by word, as the colon may come from a variable and what follows it may have to stay unexpanded.
    fn expand_up_to_colon<'a>(&mut self, mut line: &'a [u8], stops: [u8; 2]) -> Result<(Vec<u8>, &'a [u8])> {
        let mut expanded = Vec::new();
        while !line.is_empty() {
            let (word, rest) = line.split_at(length_of_word(line));
            line = rest;
            let start = expanded.len();
            self.expand_text(word, &mut expanded)?;
            if !split_unescaped(&expanded[start..], stops, References::AreText).1.is_empty() {
                break;
            }
        }
        Ok((expanded, line))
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
