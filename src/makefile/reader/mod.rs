//! Reads a makefile line by line, and tells what kind of line each is. Recipes are kept as they are written.

mod conditionals;
mod definitions;
pub mod files;
mod makepp;
mod record;
mod rule_line;
mod unknown;

use std::ops::Range;

use anyhow::{Result, bail};

use crate::functions::Settings;
use crate::makefile::expander::{Expander, Scopes, Topic};
use crate::makefile::limits::Nesting;
use crate::makefile::state::State;
use crate::makefile::state::descriptions::CommentBlock;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::rules::search_directories;
use crate::makefile::syntax::lines::{Definition, Lines, join_continuations, parse_definition, without_comment};
use crate::pattern::Pattern;
use crate::words::{first_word, is_blank, shown};
use conditionals::Conditionals;

/// Reads the text of an `eval`.
pub fn read_generated(expander: &mut Expander, text: &[u8]) -> Result<()> {
    Reader::new(expander, text, false).read()
}

/// The position in one text. There is one for each file, and for the text of each `eval`.
struct Reader<'a> {
    expander: &'a mut Expander,
    settings: &'static Settings,
    lines: Lines<'a>,
    /// Generated text has no lines of its own; it keeps the place where it was generated.
    counts_lines: bool,
    comment_above: CommentBlock,
    conditionals: Conditionals,
    rule: CurrentRule,
    is_in_skipped_define: bool,
}

/// The rule that a recipe line would belong to.
#[derive(Clone, Default)]
struct CurrentRule {
    open: Option<OpenRule>,
    /// Why make might see another rule there, or none.
    uncertain: Option<Cause>,
}

#[derive(Clone, Default, PartialEq)]
struct OpenRule {
    /// Empty for a rule without targets, whose recipe is ignored.
    rules: Range<usize>,
    indentation: usize,
    /// How many conditionals were open at its line.
    depth: usize,
}

impl Scopes for Reader<'_> {
    fn expander(&mut self) -> &mut Expander {
        self.expander
    }
}

impl<'a> Reader<'a> {
    fn new(expander: &'a mut Expander, text: &'a [u8], counts_lines: bool) -> Self {
        Reader {
            settings: expander.settings(),
            expander,
            lines: Lines { rest: text, number: 1 },
            counts_lines,
            comment_above: CommentBlock::default(),
            conditionals: Conditionals::default(),
            rule: CurrentRule::default(),
            is_in_skipped_define: false,
        }
    }

    fn state(&mut self) -> &mut State {
        &mut self.expander.state
    }

    fn read(mut self) -> Result<()> {
        let outcome = self.nested(Nesting::Include, Reader::read_all);
        self.conditionals.end(self.expander, outcome)
    }

    fn read_all(&mut self) -> Result<()> {
        loop {
            if let Some(location) = self.expander.state.sources.place.as_mut().filter(|_| self.counts_lines) {
                location.line = self.lines.number;
            }
            let (place, Some(line)) = (self.state().sources.place, self.lines.next()) else { return Ok(()) };
            let (outcome, unknown) = self.catch_unknown(|this| {
                if !this.counts_lines && this.read_line_with_holes(line)? {
                    return Ok(());
                }
                if this.settings.has_makepp_statements { this.read_makepp_line(line) } else { this.read_line(line) }
            });
            if let Err(error) = outcome {
                self.catch_unknown(|this| this.expander.recover(error, &mut Vec::new())).0?;
                self.state().sources.place = place;
            }
            // Each kind of line deals with what is unknown in it, if it can.
            if let Some(cause) = unknown {
                self.expander.leave_out(Topic::All, "a part of this line", cause);
            }
            if !self.expander.runtime.skips_rule_texts {
                let line = if self.conditionals.is_skipping() { b"" } else { line };
                self.comment_above.read_line(line, &mut self.expander.state.descriptions);
            }
        }
    }

    /// For a line of an `eval`. Tells whether nothing is left to read of it.
    fn read_line_with_holes(&mut self, raw: &[u8]) -> Result<bool> {
        let Some(cause) = self.expander.state.holes.first(raw) else { return Ok(false) };
        let is_recipe = raw[0] == self.expander.state.recipe_prefix() && self.rule.open.is_some();
        let is_read = !self.conditionals.is_skipping()
            && !is_recipe
            && unknown::read_each_form_of_line(self.expander, raw, cause)?;
        self.rule.uncertain = if is_read { Some(cause) } else { self.rule.uncertain };
        Ok(is_read)
    }

    fn note_recipe(&mut self, line: &[u8]) {
        if let Some(open) = self.rule.open.as_ref().filter(|_| !self.conditionals.is_skipping()) {
            let (prefix, unknown) = (
                self.expander.state.recipe_prefix(),
                self.expander.condition().filter(|_| open.depth != self.conditionals.depth()),
            );
            let state = &mut self.expander.state;
            if let Some(first) = state.rules.rules[open.rules.clone()].first_mut() {
                first.has_commands |= !is_blank(line);
            }
            let line = (!self.expander.runtime.skips_rule_texts).then_some(line);
            state.rules.add_recipe_line(open.rules.clone(), prefix, line, state.sources.place, unknown);
        }
    }

    fn read_line(&mut self, raw: &[u8]) -> Result<()> {
        let Some(&first) = raw.first() else { return Ok(()) };
        if first != self.expander.state.recipe_prefix() {
            return self.read_statement(raw, None);
        }
        let Some(cause) = self.rule.uncertain.filter(|_| !self.conditionals.is_skipping()) else {
            if self.rule.open.is_none() {
                return self.read_statement(raw, None);
            }
            self.note_recipe(&raw[1..]);
            return Ok(());
        };
        self.expander.note_omission(Topic::Plans, "it is uncertain whether this line is part of a recipe", cause);
        self.note_recipe(&raw[1..]);
        if self.rule.open.is_none() || parse_definition(raw, false).is_some() {
            let open = self.rule.open.take();
            self.read_statement(raw, Some(cause))?;
            self.rule = CurrentRule { open, uncertain: Some(cause) };
        }
        Ok(())
    }

    /// `unknown` tells why the line might be part of a recipe instead.
    fn read_statement(&mut self, raw: &[u8], unknown: Option<Cause>) -> Result<()> {
        let joined = join_continuations(raw, self.state().is_posix);
        let line = without_comment(&joined);
        let is_skipping = self.conditionals.is_skipping();
        if let Some((modifiers, definition)) = parse_definition(&line, self.settings.has_makepp_statements) {
            if is_skipping {
                self.is_in_skipped_define |= matches!(definition, Definition::Define(_));
                return Ok(());
            }
            self.rule = CurrentRule::default();
            return self
                .assuming(unknown, |this| definitions::read(this.expander, definition, modifiers, &mut this.lines));
        }
        let (keyword, rest) = first_word(&line);
        if self.is_in_skipped_define {
            self.is_in_skipped_define = !(definitions::is_endef(keyword, self.settings) && rest.is_empty());
            return Ok(());
        }
        if keyword.is_empty()
            || self.conditionals.read(self.expander, &mut self.rule, keyword, rest, unknown)?
            || is_skipping
        {
            return Ok(());
        }
        self.rule = CurrentRule::default();
        self.assuming(unknown, |this| this.read_directive_or_rule(keyword, rest, raw))
    }

    fn read_directive_or_rule(&mut self, keyword: &[u8], rest: &[u8], raw: &[u8]) -> Result<()> {
        match keyword {
            b"export" | b"unexport" => definitions::read_export(self.expander, rest, keyword == b"export"),
            b"include" => files::read_includes(self.expander, rest, true),
            b"-include" | b"sinclude" => files::read_includes(self.expander, rest, false),
            b"vpath" => self.read_vpath(rest),
            b"load" => bail!("'load' is not supported: mkfn cannot load compiled extensions"),
            b"-load" => Ok(()),
            _ if self.settings.has_makepp_statements && makepp::is_unsupported_statement(keyword, rest) => {
                bail!("makepp's statement {} is not supported", shown(keyword))
            }
            _ if raw[0] != self.expander.state.recipe_prefix() => self.read_rule_line(raw),
            _ if self.expander.condition().is_some() => Ok(()),
            _ if raw[0] != b'\t' => bail!("a recipe line comes before any rule"),
            _ => bail!("a recipe line comes before any rule; if it is no recipe, indent it with spaces"),
        }
    }

    fn read_vpath(&mut self, text: &[u8]) -> Result<()> {
        let (text, unknown) = self.catch_unknown(|this| this.expander.expanded(text));
        let text = text?;
        if let Some(cause) = unknown.or(self.expander.condition()) {
            self.expander.note_omission(Topic::Plans, "this vpath is uncertain", cause);
        }
        let (pattern, directories) = first_word(&text);
        let (pattern, vpaths) = (Pattern::new(pattern), &mut self.state().rules.vpaths);
        if directories.is_empty() {
            vpaths.retain(|known| !pattern.is_empty() && *known != pattern);
        } else {
            vpaths.push(pattern, search_directories(directories));
        }
        Ok(())
    }
}

fn warn_of_extra_text(expander: &Expander, after: &str, text: &[u8]) {
    if !is_blank(text) {
        expander.warn(&format!("the text after {after} is ignored: {}", shown(text)));
    }
}
