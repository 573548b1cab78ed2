//! `ifeq`, `ifneq`, `ifdef`, `ifndef`, `else` and `endif`.

use anyhow::{Context, Result, bail};

use super::context::{Branch, Conditional, Reader};
use super::makepp::is_makepp_test;
use crate::makefile::expander::Scopes;
use crate::makefile::state::holes::Cause;
use crate::makefile::syntax::lines::trim_blanks_at_end;
use crate::words::{first_word, is_blank, is_space, shown, trim_end, trim_start};

impl Reader<'_> {
    pub(super) fn is_skipping(&self) -> bool {
        self.conditionals.last().is_some_and(|innermost| innermost.branch != Branch::Taken)
    }

    /// At the end of the text, whose reading came to `outcome`.
    pub(super) fn end_conditionals(&mut self, outcome: Result<()>) -> Result<()> {
        let unclosed = self.conditionals.last().map(|innermost| innermost.opened_at);
        while let Some(conditional) = self.conditionals.pop() {
            self.end_branch(&conditional);
        }
        outcome?;
        let Some(place) = unclosed else { return Ok(()) };
        self.state().sources.place = place;
        bail!("this conditional is missing its 'endif'")
    }

    fn is_test(&self, keyword: &[u8]) -> bool {
        matches!(keyword, b"ifeq" | b"ifneq" | b"ifdef" | b"ifndef")
            || (self.settings.has_makepp_statements && is_makepp_test(keyword))
    }

    /// Tells whether the line belongs to a conditional. With `doubt`, its test counts as unknown.
    pub(super) fn read_conditional(&mut self, keyword: &[u8], rest: &[u8], doubt: Option<Cause>) -> Result<bool> {
        let (test, operands) = first_word(rest);
        match keyword {
            b"endif" => {
                let innermost = self.conditionals.pop().context("this 'endif' has no conditional to end")?;
                self.end_branch(&innermost);
                self.warn_of_extra_text("endif", rest);
            }
            b"else" => {
                if self.conditionals.last().is_some_and(|innermost| innermost.has_final_else) {
                    bail!("this conditional already has its 'else'");
                }
                let mut innermost = self.conditionals.pop().context("this 'else' has no conditional")?;
                innermost.has_final_else = rest.is_empty();
                if !self.is_test(test) {
                    self.warn_of_extra_text("else", rest);
                }
                self.end_branch(&innermost);
                innermost.doubt.inspect(|&cause| self.expander.enter_condition(cause));
                let is_sought = std::mem::take(&mut innermost.may_have_failed) || innermost.branch == Branch::Sought;
                innermost.branch = if is_sought { Branch::Taken } else { Branch::Past };
                self.put_to_test(innermost, (is_sought && self.is_test(test)).then_some((test, operands)), doubt)?;
            }
            b"and" | b"or" if self.settings.has_makepp_statements && self.is_test(test) => {
                let mut innermost =
                    self.conditionals.pop().with_context(|| format!("this {} has no conditional", shown(keyword)))?;
                innermost.is_settled |= keyword == b"or" && innermost.branch == Branch::Taken;
                let undecided = if keyword == b"or" { Branch::Sought } else { Branch::Taken };
                let counts = innermost.branch == undecided && !innermost.is_settled && !innermost.may_have_failed;
                self.put_to_test(innermost, counts.then_some((test, operands)), doubt)?;
            }
            _ if self.is_test(keyword) => {
                let conditional = Conditional {
                    branch: Branch::Past,
                    has_final_else: false,
                    is_settled: false,
                    opened_at: self.state().sources.place,
                    doubt: None,
                    may_have_failed: false,
                    outer_rule: (self.rule.clone(), self.doubt_about_rule),
                };
                self.put_to_test(conditional, (!self.is_skipping()).then_some((keyword, rest)), doubt)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Makes `conditional` the innermost, with its branch as the test decides, if there is one.
    fn put_to_test(
        &mut self,
        mut conditional: Conditional,
        test: Option<(&[u8], &[u8])>,
        of_line: Option<Cause>,
    ) -> Result<()> {
        let (outcome, doubt) =
            self.probing(|this| test.map(|(keyword, operands)| this.branch_for(keyword, operands)).transpose());
        let outcome = match (outcome, doubt.or(test.and(of_line))) {
            (outcome, None) => outcome.map(|branch| conditional.branch = branch.unwrap_or(conditional.branch)),
            (outcome, Some(cause)) => {
                if conditional.doubt.is_none() {
                    self.expander.enter_condition(*conditional.doubt.insert(cause));
                }
                (conditional.branch, conditional.may_have_failed) = (Branch::Taken, true);
                outcome.map(drop)
            }
        };
        self.conditionals.push(conditional);
        outcome
    }

    fn end_branch(&mut self, conditional: &Conditional) {
        if conditional.doubt.is_some() {
            self.expander.leave_condition();
            let (rule, doubt) = &conditional.outer_rule;
            self.doubt_about_rule =
                self.doubt_about_rule.or(*doubt).or(conditional.doubt.filter(|_| self.rule != *rule));
        }
    }

    fn branch_for(&mut self, keyword: &[u8], operands: &[u8]) -> Result<Branch> {
        let holds = if self.settings.has_makepp_statements {
            self.makepp_test_holds(keyword, operands)?
        } else if keyword.ends_with(b"def") {
            let name = self.expander.expanded(operands)?;
            let name = trim_end(&name);
            if name.iter().any(|&byte| is_space(byte)) {
                bail!("invalid conditional: it takes one variable name, not {}", shown(name));
            }
            self.expander.has_text(name)
        } else {
            let [left, right, extra] =
                split_comparison(operands).context("invalid conditional: write (A,B), or A and B each in quotes")?;
            self.warn_of_extra_text("the comparison", extra);
            self.expander.expand_alike(left, right)?
        };
        Ok(if holds != keyword.starts_with(b"ifn") { Branch::Taken } else { Branch::Sought })
    }

    pub(super) fn warn_of_extra_text(&self, after: &str, text: &[u8]) {
        if !is_blank(text) {
            self.expander.warn(&format!("the text after {after} is ignored: {}", shown(text)));
        }
    }
}

/// The two sides, and whatever follows them.
fn split_comparison(text: &[u8]) -> Option<[&[u8]; 3]> {
    if let Some(inner) = text.strip_prefix(b"(") {
        let (left, rest) = split_outside_parentheses(inner, b',')?;
        let (right, extra) = split_outside_parentheses(trim_start(rest), b')')?;
        return Some([trim_blanks_at_end(left), right, extra]);
    }
    let (left, rest) = split_quoted(text)?;
    let (right, extra) = split_quoted(trim_start(rest))?;
    Some([left, right, extra])
}

fn split_outside_parentheses(text: &[u8], stop: u8) -> Option<(&[u8], &[u8])> {
    let mut depth = 0;
    let end = text.iter().position(|&byte| {
        let is_end = byte == stop && depth <= 0;
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        is_end
    })?;
    Some((&text[..end], &text[end + 1..]))
}

fn split_quoted(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&quote, inner) = text.split_first().filter(|(quote, _)| matches!(quote, b'"' | b'\''))?;
    let end = memchr::memchr(quote, inner)?;
    Some((&inner[..end], &inner[end + 1..]))
}
