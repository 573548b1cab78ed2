//! Reads a makefile line by line. Recipes are kept as they are written.

mod conditionals;
mod definitions;
mod files;
mod foreach;
mod record;
mod rule_line;

use anyhow::{Result, bail};

use super::evaluator::{Evaluator, Nesting};
use super::state::rules::search_directories;
use super::state::variables::Level;
use super::syntax::lines::{Definition, Lines, join_continuations, parse_definition, without_comment};
use super::syntax::symbols::Symbol;
use crate::pattern::Pattern;
use crate::words::{first_word, shown};
use conditionals::Conditionals;
use rule_line::OpenRule;

/// The state that belongs to one file, or to the text of one `eval`.
struct Reading<'a> {
    lines: Lines<'a>,
    /// Generated text has no lines of its own; it keeps the place where it was generated.
    counts_lines: bool,
    conditionals: Conditionals,
    /// The rule that a recipe line would belong to.
    rule: Option<OpenRule>,
    is_in_skipped_define: bool,
}

impl Reading<'_> {
    fn note_line(&self, evaluator: &mut Evaluator, line: u32) {
        if let Some(location) = evaluator.reading.as_mut().filter(|_| self.counts_lines) {
            location.line = line;
        }
    }
}

impl Evaluator {
    pub(super) fn read_generated(&mut self, text: &[u8]) -> Result<()> {
        self.read_lines(text, false)
    }

    fn read_lines(&mut self, text: &[u8], counts_lines: bool) -> Result<()> {
        let lines = Lines { rest: text, number: 1 };
        let mut reading = Reading {
            lines,
            counts_lines,
            conditionals: Conditionals::default(),
            rule: None,
            is_in_skipped_define: false,
        };
        self.nested(Nesting::Include, |this| {
            loop {
                reading.note_line(this, reading.lines.number);
                let Some(line) = reading.lines.next() else { break };
                if this.is_makepp() {
                    this.read_makepp_line(line, &mut reading)?;
                } else {
                    this.read_line(line, &mut reading)?;
                }
            }
            if let Some(opened_at) = reading.conditionals.innermost_start() {
                this.reading = opened_at;
                bail!("this conditional is missing its 'endif'");
            }
            Ok(())
        })
    }

    fn read_makepp_line<'a>(&mut self, line: &'a [u8], reading: &mut Reading<'a>) -> Result<()> {
        let is_indented = reading.rule.as_ref().is_some_and(|rule| Evaluator::indentation(line) > rule.indentation);
        if is_indented && !matches!(first_word(line).0, [] | [b'#', ..]) {
            if !reading.conditionals.is_skipping() {
                let action = self.substitute_early(line)?;
                self.note_recipe(&action, reading);
            }
            return Ok(());
        }
        let line = Evaluator::join_doubled_brackets(line, &mut reading.lines);
        if reading.conditionals.is_skipping() || first_word(&line).0.starts_with(b"#") {
            return self.read_line(&line, reading);
        }
        match self.substitute_early(&line)? {
            text if (Lines { rest: &text, number: 0 }).nth(1).is_some() => self.read_generated(&text),
            text => self.read_line(&text, reading),
        }
    }

    fn recipe_prefix(&self) -> u8 {
        let setting = self.variables.at(Level::Global, Symbol::RECIPEPREFIX);
        setting.and_then(|variable| variable.value.first().copied()).unwrap_or(b'\t')
    }

    fn note_recipe(&mut self, line: &[u8], reading: &Reading) {
        if let Some(open) = reading.rule.as_ref().filter(|_| !reading.conditionals.is_skipping()) {
            self.rules.add_recipe_line(open.rules.clone(), self.recipe_prefix(), line, self.reading);
        }
    }

    fn read_line(&mut self, raw: &[u8], reading: &mut Reading) -> Result<()> {
        let Some(&first) = raw.first() else { return Ok(()) };
        let has_recipe_prefix = first == self.recipe_prefix();
        if has_recipe_prefix && reading.rule.is_some() {
            self.note_recipe(&raw[1..], reading);
            return Ok(());
        }
        let joined = join_continuations(raw, self.is_posix);
        let line = without_comment(&joined);
        let is_skipping = reading.conditionals.is_skipping();
        if let Some((modifiers, definition)) = parse_definition(&line, self.is_makepp()) {
            if is_skipping {
                reading.is_in_skipped_define |= matches!(definition, Definition::Define(_));
                return Ok(());
            }
            reading.rule = None;
            return self.read_definition(definition, modifiers, reading);
        }
        let (keyword, rest) = first_word(&line);
        if reading.is_in_skipped_define {
            reading.is_in_skipped_define = !(self.is_endef(keyword) && rest.is_empty());
            return Ok(());
        }
        if keyword.is_empty() || self.read_conditional(keyword, rest, &mut reading.conditionals)? || is_skipping {
            return Ok(());
        }
        reading.rule = None;
        match keyword {
            b"export" | b"unexport" => self.read_export(rest, keyword == b"export"),
            b"include" => self.read_includes(rest, true),
            b"-include" | b"sinclude" => self.read_includes(rest, false),
            b"vpath" => self.read_vpath(rest),
            b"load" => bail!("'load' is not supported: mkfn cannot load compiled extensions"),
            b"-load" => Ok(()),
            _ if self.is_makepp() && Evaluator::is_unsupported_statement(keyword, rest) => {
                bail!("makepp's statement {} is not supported", shown(keyword))
            }
            _ if has_recipe_prefix => {
                bail!("a recipe line comes before any rule; if it is no recipe, indent it with spaces")
            }
            _ => self.read_rule_line(raw).map(|rule| reading.rule = rule),
        }
    }

    fn read_vpath(&mut self, text: &[u8]) -> Result<()> {
        let text = self.expanded(text)?;
        let (pattern, directories) = first_word(&text);
        let pattern = Pattern::new(pattern);
        if directories.is_empty() {
            self.rules.vpaths.retain(|(known, _)| !pattern.is_empty() && *known != pattern);
        } else {
            self.rules.vpaths.push((pattern, search_directories(directories)));
        }
        Ok(())
    }
}
