//! A line with a colon: a rule, or an assignment for some targets.

use std::borrow::Cow;

use anyhow::{Result, bail};

use super::record::{self, Targets};
use super::{OpenRule, Reader, makepp};
use crate::makefile::expander::{Scopes, Topic};
use crate::makefile::specific::{assign_for_makepp_targets, assign_for_target};
use crate::makefile::state::rules::{Rule, without_dot_slash};
use crate::makefile::syntax::lines::{
    Assignment, Definition, Modifiers, References, end_of_reference, join_continuations, parse_definition,
    split_unescaped,
};
use crate::pattern::{Pattern, split_names};
use crate::words::{first_word, is_blank, is_space, shown, trim};

fn split_at_colon(text: &[u8]) -> (Cow<'_, [u8]>, &[u8]) {
    split_unescaped(text, *b"::", References::AreText)
}

impl Reader<'_> {
    pub(super) fn read_rule_line(&mut self, raw: &[u8]) -> Result<()> {
        let (line, tail) = split_unescaped(raw, *b";#", References::Skip);
        let recipe = if tail.starts_with(b";") { tail } else { b"" };
        let line = join_continuations(&line, self.state().is_posix);
        if is_blank(&line) && !recipe.is_empty() {
            bail!("a recipe stands here without its rule");
        }
        let first = self.state().rules.rules.len();
        if self.settings.has_makepp_statements && makepp::read_foreach_rule(self.expander, &line)? {
            self.open_rule(first, raw, recipe);
            return Ok(());
        }
        // A semicolon from a variable starts the recipe only if none is written.
        let stops = if recipe.is_empty() { *b":;" } else { *b"::" };
        let (expanded, unexpanded) = self.expand_up_to_colon(&line, stops)?;
        let (targets, from_colon) = split_at_colon(&expanded);
        let (before_recipe, from_semicolon) = split_unescaped(&targets, *b";;", References::AreText);
        if from_colon.is_empty() || (recipe.is_empty() && !from_semicolon.is_empty()) {
            match self.expander.state.holes.first(&expanded) {
                Some(cause) if record::lose_line(self.expander, &expanded, cause) => self.rule.uncertain = Some(cause),
                Some(_) => {}
                None if is_blank(if recipe.is_empty() { &before_recipe } else { &targets }) => {}
                None => return Err(missing_separator(raw, self.state().recipe_prefix())),
            }
            return Ok(());
        }
        let is_grouped = targets.ends_with(b"&");
        let written_targets = targets.strip_suffix(b"&").unwrap_or(&targets);
        let targets = Targets::named_by(self.expander, written_targets)?;
        if targets.known.is_empty() && targets.uncertainty().is_none() {
            self.open_rule(self.expander.state.rules.rules.len(), raw, b"");
            return Ok(());
        }
        if !self.expander.runtime.skips_rule_texts {
            for names in [&targets.known].into_iter().chain(targets.possible.iter().map(|(_, names)| names)) {
                self.comment_above.read_rule(names, unexpanded, tail, &mut self.expander.state.descriptions);
            }
        }
        let is_double_colon = from_colon.starts_with(b"::");
        let mut rest = from_colon[1 + usize::from(is_double_colon)..].to_vec();
        if let Some((modifiers, Definition::Assignment(assignment))) =
            parse_definition(&[&rest, unexpanded].concat(), self.settings.has_makepp_statements)
        {
            // A semicolon is just part of a value.
            let value = [assignment.value, &join_continuations(recipe, self.state().is_posix)].concat();
            return self.assign_for_targets(
                (written_targets, &targets),
                Assignment { value: &value, ..assignment },
                modifiers,
            );
        }
        let deferred = (self.settings.has_makepp_rules && rest.is_empty())
            .then(|| makepp::deferred_prerequisites(&targets.known, unexpanded));
        let (mut rule, generated_recipe) = match deferred.flatten() {
            Some(deferred) => (Rule { expands_twice: true, ..Rule::with_prerequisites(deferred) }, &b""[..]),
            None => {
                let condition = targets.uncertainty().filter(|_| targets.known.is_empty());
                self.assuming(condition, |this| this.expand_prerequisites(unexpanded, &mut rest))?;
                self.parse_prerequisites(&rest, !recipe.is_empty())?
            }
        };
        (rule.is_double_colon, rule.is_grouped) = (is_double_colon, is_grouped);
        let first = self.state().rules.rules.len();
        if let Some((_, Some(cause))) =
            targets.uncertainty().and_then(|_| self.expander.state.holes.parts(written_targets).first().copied())
        {
            record::make_default_goal_unknown(self.expander, cause);
        }
        record::record_for_all(self.expander, &targets, rule)?;
        self.open_rule(first, raw, if recipe.is_empty() { generated_recipe } else { recipe });
        Ok(())
    }

    fn assign_for_targets(
        &mut self,
        (written, targets): (&[u8], &Targets),
        assignment: Assignment,
        modifiers: Modifiers,
    ) -> Result<()> {
        let has_makepp_rules = self.settings.has_makepp_rules;
        if let Some(cause) = if has_makepp_rules { targets.uncertainty() } else { targets.lost } {
            self.expander.leave_out(Topic::Plans, "a target's variable", cause);
            self.assuming(Some(cause), |this| this.expander.expanded_with_holes(assignment.value))?;
        }
        if has_makepp_rules {
            let known = self.expander.state.holes.known_words(written);
            return assign_for_makepp_targets(self.expander, &known, assignment, modifiers);
        }
        let possible = targets.possible.iter().map(|(cause, names)| (Some(*cause), names));
        for (condition, names) in [(None, &targets.known)].into_iter().chain(possible) {
            self.assuming(condition, |this| {
                names.iter().try_for_each(|target| assign_for_target(this.expander, target, assignment, modifiers))
            })?;
        }
        Ok(())
    }

    fn expand_prerequisites(&mut self, text: &[u8], out: &mut Vec<u8>) -> Result<()> {
        let (before_equals, from_equals) = split_unescaped(text, *b"==", References::AreText);
        let text = if before_equals.len() + from_equals.len() == text.len() {
            Cow::from(text)
        } else {
            [&before_equals, from_equals].concat().into()
        };
        self.expander.writing_holes(out, |expander, out| expander.expand_text(&text, out))
    }

    /// Recipe lines now belong to the rules from `first` on. `recipe` is the rest of their `line`, from its `;` on.
    fn open_rule(&mut self, first: usize, line: &[u8], recipe: &[u8]) {
        let rules = first..self.state().rules.rules.len();
        self.rule.open =
            Some(OpenRule { rules, indentation: makepp::indentation(line), depth: self.conditionals.depth() });
        if let [b';', command @ ..] = recipe {
            self.note_recipe(command);
        }
    }

    /// `text` is all that follows the targets' colon, expanded. Also gives a recipe that came from the expansion,
    /// from its `;` on.
    fn parse_prerequisites<'a>(&self, text: &'a [u8], has_written_recipe: bool) -> Result<(Rule, &'a [u8])> {
        let (text, recipe) = if has_written_recipe {
            (text.into(), &b""[..])
        } else {
            split_unescaped(text, *b";;", References::AreText)
        };
        let holes = &self.expander.state.holes;
        let (static_pattern, mut prerequisites) = match split_at_colon(&text) {
            (prerequisites, b"") => (None, prerequisites.into_owned()),
            (prerequisites, after) if self.settings.has_makepp_statements && makepp::is_rule_option(&after[1..]) => {
                (None, prerequisites.into_owned())
            }
            (pattern, _) if holes.first(&pattern).is_some() => (None, Vec::new()),
            (pattern, after) => (Some(Box::new(target_pattern(&pattern)?)), after[1..].to_vec()),
        };
        let expands_twice = self.expander.state.rules.expands_twice && prerequisites.contains(&b'$');
        let unknown_prerequisites = holes.first(&text);
        let is_first_unknown = unknown_prerequisites.is_some()
            && holes.parts(&prerequisites).first().is_none_or(|first| first.1.is_some());
        if unknown_prerequisites.is_some() && !expands_twice {
            prerequisites = holes.known_words(&prerequisites);
        }
        let rule = Rule::with_prerequisites(prerequisites);
        Ok((Rule { static_pattern, expands_twice, unknown_prerequisites, is_first_unknown, ..rule }, recipe))
    }

    /// Expands word by word, as the colon may come from a variable and what follows it may have to stay unexpanded.
    fn expand_up_to_colon<'a>(&mut self, mut line: &'a [u8], stops: [u8; 2]) -> Result<(Vec<u8>, &'a [u8])> {
        let mut expanded = Vec::new();
        while !line.is_empty() {
            let (word, rest) = line.split_at(length_of_word(line));
            line = rest;
            let start = expanded.len();
            self.expander.writing_holes(&mut expanded, |expander, out| expander.expand_text(word, out))?;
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

fn missing_separator(line: &[u8], recipe_prefix: u8) -> anyhow::Error {
    let keyword = first_word(line).0;
    let hint = if keyword.starts_with(b"ifeq(") || keyword.starts_with(b"ifneq(") {
        "; put a space before the parenthesis"
    } else if recipe_prefix == b'\t' && line.starts_with(b"  ") {
        "; if it is a recipe line, start it with a tab"
    } else if line.starts_with(b"  ") || line.starts_with(b"\t") {
        &format!("; if it is a recipe line, start it with {}, the .RECIPEPREFIX", shown(&[recipe_prefix]))
    } else if keyword.starts_with("\u{feff}".as_bytes()) {
        "; it starts with a byte-order mark"
    } else {
        ""
    };
    anyhow::anyhow!("missing separator: {} is no rule, assignment or directive{hint}", shown(trim(line)))
}
