//! `ifeq`, `ifneq`, `ifdef`, `ifndef`, `else` and `endif`.

use anyhow::{Context, Result, bail};

use super::{CurrentRule, makepp, warn_of_extra_text};
use crate::makefile::expander::{Expander, Scopes, unknown};
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;
use crate::makefile::syntax::lines::trim_blanks_at_end;
use crate::words::{first_word, is_space, shown, trim_end, trim_start};

/// Those that are open, innermost last.
#[derive(Default)]
pub struct Conditionals(Vec<Conditional>);

#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    /// No branch was taken yet, so a later one may be.
    Sought,
    Past,
}

struct Conditional {
    branch: Branch,
    has_final_else: bool,
    /// A test before makepp's `or` has held, so the rest do not count.
    is_settled: bool,
    opened_at: Option<Location>,
    /// One of its tests so far is unknown, so make might not take this branch.
    unknown: Option<Cause>,
    /// This branch's own test is unknown, so the next one is read too.
    may_have_failed: bool,
    /// The rule that was open before it.
    outer_rule: CurrentRule,
}

impl Conditional {
    fn end_branch(&self, expander: &mut Expander, rule: &mut CurrentRule) {
        if let Some(cause) = self.unknown {
            expander.leave_condition();
            let has_opened_rule = rule.open != self.outer_rule.open;
            rule.uncertain = rule.uncertain.or(self.outer_rule.uncertain).or(has_opened_rule.then_some(cause));
        }
    }
}

impl Conditionals {
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    pub fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|innermost| innermost.branch != Branch::Taken)
    }

    /// At the end of the text, whose reading came to `outcome`.
    pub fn end(&mut self, expander: &mut Expander, outcome: Result<()>) -> Result<()> {
        let unclosed = self.0.last().map(|innermost| innermost.opened_at);
        while let Some(conditional) = self.0.pop() {
            conditional.end_branch(expander, &mut CurrentRule::default());
        }
        outcome?;
        let Some(place) = unclosed else { return Ok(()) };
        expander.state.sources.place = place;
        bail!("this conditional is missing its 'endif'")
    }

    /// Tells whether the line belongs to a conditional. With `unknown`, its test counts as unknown.
    pub fn read(
        &mut self,
        expander: &mut Expander,
        rule: &mut CurrentRule,
        keyword: &[u8],
        rest: &[u8],
        unknown: Option<Cause>,
    ) -> Result<bool> {
        let (test, operands) = first_word(rest);
        let is_makepp = expander.settings().has_makepp_statements;
        let is_test = |word: &[u8]| {
            matches!(word, b"ifeq" | b"ifneq" | b"ifdef" | b"ifndef") || (is_makepp && makepp::is_test(word))
        };
        match keyword {
            b"endif" => {
                let innermost = self.0.pop().context("this 'endif' has no conditional to end")?;
                innermost.end_branch(expander, rule);
                warn_of_extra_text(expander, "endif", rest);
            }
            b"else" => {
                if self.0.last().is_some_and(|innermost| innermost.has_final_else) {
                    bail!("this conditional already has its 'else'");
                }
                let mut innermost = self.0.pop().context("this 'else' has no conditional")?;
                innermost.has_final_else = rest.is_empty();
                if !is_test(test) {
                    warn_of_extra_text(expander, "else", rest);
                }
                innermost.end_branch(expander, rule);
                innermost.unknown.inspect(|&cause| expander.enter_condition(cause));
                let is_sought = std::mem::take(&mut innermost.may_have_failed) || innermost.branch == Branch::Sought;
                innermost.branch = if is_sought { Branch::Taken } else { Branch::Past };
                self.put_to_test(
                    expander,
                    innermost,
                    (is_sought && is_test(test)).then_some((test, operands)),
                    unknown,
                )?;
            }
            b"and" | b"or" if is_makepp && is_test(test) => {
                let mut innermost =
                    self.0.pop().with_context(|| format!("this {} has no conditional", shown(keyword)))?;
                innermost.is_settled |= keyword == b"or" && innermost.branch == Branch::Taken;
                let undecided = if keyword == b"or" { Branch::Sought } else { Branch::Taken };
                let counts = innermost.branch == undecided && !innermost.is_settled && !innermost.may_have_failed;
                self.put_to_test(expander, innermost, counts.then_some((test, operands)), unknown)?;
            }
            _ if is_test(keyword) => {
                let conditional = Conditional {
                    branch: Branch::Past,
                    has_final_else: false,
                    is_settled: false,
                    opened_at: expander.state.sources.place,
                    unknown: None,
                    may_have_failed: false,
                    outer_rule: rule.clone(),
                };
                self.put_to_test(expander, conditional, (!self.is_skipping()).then_some((keyword, rest)), unknown)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Makes `conditional` the innermost, with its branch as the test decides, if there is one.
    fn put_to_test(
        &mut self,
        expander: &mut Expander,
        mut conditional: Conditional,
        test: Option<(&[u8], &[u8])>,
        of_line: Option<Cause>,
    ) -> Result<()> {
        let (outcome, unknown) = expander.catch_unknown(|expander| {
            test.map(|(keyword, operands)| branch_for(expander, keyword, operands)).transpose()
        });
        let outcome = match (outcome, unknown.or(test.and(of_line))) {
            (outcome, None) => outcome.map(|branch| conditional.branch = branch.unwrap_or(conditional.branch)),
            (outcome, Some(cause)) => {
                if conditional.unknown.is_none() {
                    expander.enter_condition(*conditional.unknown.insert(cause));
                }
                (conditional.branch, conditional.may_have_failed) = (Branch::Taken, true);
                outcome.map(drop)
            }
        };
        self.0.push(conditional);
        outcome
    }
}

fn branch_for(expander: &mut Expander, keyword: &[u8], operands: &[u8]) -> Result<Branch> {
    let holds = if expander.settings().has_makepp_statements {
        makepp::test_holds(expander, keyword, operands)?
    } else if keyword.ends_with(b"def") {
        let name = expander.expanded(operands)?;
        let name = trim_end(&name);
        if name.iter().any(|&byte| is_space(byte)) {
            bail!("invalid conditional: it takes one variable name, not {}", shown(name));
        }
        unknown::has_text(expander, name)
    } else {
        let [left, right, extra] =
            split_comparison(operands).context("invalid conditional: write (A,B), or A and B each in quotes")?;
        warn_of_extra_text(expander, "the comparison", extra);
        unknown::are_alike(expander, left, right)?
    };
    Ok(if holds != keyword.starts_with(b"ifn") { Branch::Taken } else { Branch::Sought })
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
