//! Tells what kind of line each is.

use anyhow::{Result, bail};

use super::context::Reader;
use super::{files, makepp};
use crate::makefile::expander::{Answers, Nesting, Scopes};
use crate::makefile::state::holes::Cause;
use crate::makefile::state::rules::search_directories;
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::lines::{Definition, join_continuations, parse_definition, without_comment};
use crate::makefile::syntax::symbols::Symbol;
use crate::pattern::Pattern;
use crate::words::{first_word, is_blank, shown};

impl Reader<'_> {
    pub(super) fn read(mut self) -> Result<()> {
        let outcome = self.nested(Nesting::Include, Reader::read_all);
        self.end_conditionals(outcome)
    }

    fn read_all(&mut self) -> Result<()> {
        loop {
            if let Some(location) = self.expander.state.sources.place.as_mut().filter(|_| self.counts_lines) {
                location.line = self.lines.number;
            }
            let (place, Some(line)) = (self.state().sources.place, self.lines.next()) else { return Ok(()) };
            let (outcome, doubt) = self.probing(|this| {
                if !this.counts_lines && this.read_hidden_code(line)? {
                    return Ok(());
                }
                if this.settings.has_makepp_statements { this.read_makepp_line(line) } else { this.read_line(line) }
            });
            if let Err(error) = outcome {
                self.probing(|this| this.expander.survive(error, &mut Vec::new())).0?;
                self.state().sources.place = place;
            }
            // Each kind of line deals with its own doubts, if it can.
            if let Some(cause) = doubt {
                self.expander.leave_out(Answers::All, "a part of this line", cause);
            }
            if !self.expander.runtime.skips_rule_texts {
                self.note_comment(line);
            }
        }
    }

    pub(super) fn recipe_prefix(&self) -> u8 {
        let setting = self.expander.state.variables.at(Level::Global, Symbol::RECIPEPREFIX);
        setting.and_then(|variable| variable.value.first().copied()).unwrap_or(b'\t')
    }

    pub(super) fn note_recipe(&mut self, line: &[u8]) {
        if let Some(open) = self.rule.as_ref().filter(|_| !self.is_skipping()) {
            let (prefix, doubt) =
                (self.recipe_prefix(), self.expander.condition().filter(|_| open.depth != self.conditionals.len()));
            let state = &mut self.expander.state;
            if let Some(first) = state.rules.rules[open.rules.clone()].first_mut() {
                first.has_commands |= !is_blank(line);
            }
            let line = (!self.expander.runtime.skips_rule_texts).then_some(line);
            state.rules.add_recipe_line(open.rules.clone(), prefix, line, state.sources.place, doubt);
        }
    }

    pub(super) fn read_line(&mut self, raw: &[u8]) -> Result<()> {
        let Some(&first) = raw.first() else { return Ok(()) };
        if first != self.recipe_prefix() {
            return self.read_statement(raw, None);
        }
        let Some(cause) = self.doubt_about_rule.filter(|_| !self.is_skipping()) else {
            if self.rule.is_none() {
                return self.read_statement(raw, None);
            }
            self.note_recipe(&raw[1..]);
            return Ok(());
        };
        self.expander.note_omission(Answers::Plans, "it is uncertain whether this line is part of a recipe", cause);
        self.note_recipe(&raw[1..]);
        if self.rule.is_none() || parse_definition(raw, false).is_some() {
            let rule = self.rule.take();
            self.read_statement(raw, Some(cause))?;
            (self.rule, self.doubt_about_rule) = (rule, Some(cause));
        }
        Ok(())
    }

    /// `doubt` tells why the line might be part of a recipe instead.
    fn read_statement(&mut self, raw: &[u8], doubt: Option<Cause>) -> Result<()> {
        let joined = join_continuations(raw, self.state().is_posix);
        let line = without_comment(&joined);
        let is_skipping = self.is_skipping();
        if let Some((modifiers, definition)) = parse_definition(&line, self.settings.has_makepp_statements) {
            if is_skipping {
                self.is_in_skipped_define |= matches!(definition, Definition::Define(_));
                return Ok(());
            }
            (self.rule, self.doubt_about_rule) = (None, None);
            return self.assuming(doubt, |this| this.read_definition(definition, modifiers));
        }
        let (keyword, rest) = first_word(&line);
        if self.is_in_skipped_define {
            self.is_in_skipped_define = !(self.is_endef(keyword) && rest.is_empty());
            return Ok(());
        }
        if keyword.is_empty() || self.read_conditional(keyword, rest, doubt)? || is_skipping {
            return Ok(());
        }
        (self.rule, self.doubt_about_rule) = (None, None);
        self.assuming(doubt, |this| this.read_directive_or_rule(keyword, rest, raw))
    }

    fn read_directive_or_rule(&mut self, keyword: &[u8], rest: &[u8], raw: &[u8]) -> Result<()> {
        match keyword {
            b"export" | b"unexport" => self.read_export(rest, keyword == b"export"),
            b"include" => files::read_includes(self.expander, rest, true),
            b"-include" | b"sinclude" => files::read_includes(self.expander, rest, false),
            b"vpath" => self.read_vpath(rest),
            b"load" => bail!("'load' is not supported: mkfn cannot load compiled extensions"),
            b"-load" => Ok(()),
            _ if self.settings.has_makepp_statements && makepp::is_unsupported_statement(keyword, rest) => {
                bail!("makepp's statement {} is not supported", shown(keyword))
            }
            _ if raw[0] != self.recipe_prefix() => self.read_rule_line(raw),
            _ if self.expander.condition().is_some() => Ok(()),
            _ => bail!("a recipe line comes before any rule; if it is no recipe, indent it with spaces"),
        }
    }

    fn read_vpath(&mut self, text: &[u8]) -> Result<()> {
        let (text, doubt) = self.probing(|this| this.expander.expanded(text));
        let text = text?;
        if let Some(cause) = doubt.or(self.expander.condition()) {
            self.expander.note_omission(Answers::Plans, "this vpath is uncertain", cause);
        }
        let (pattern, directories) = first_word(&text);
        let (pattern, vpaths) = (Pattern::new(pattern), &mut self.state().rules.vpaths);
        if directories.is_empty() {
            vpaths.retain(|(known, _)| !pattern.is_empty() && *known != pattern);
        } else {
            vpaths.push((pattern, search_directories(directories)));
        }
        Ok(())
    }
}
