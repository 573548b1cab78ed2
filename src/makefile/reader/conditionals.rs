//! `ifeq`, `ifneq`, `ifdef`, `ifndef`, `else` and `endif`.

use anyhow::{Context, Result, bail};

use crate::functions::Host;
use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::variables::Location;
use crate::makefile::syntax::lines::trim_blanks_at_end;
use crate::words::{first_word, is_blank, is_space, shown, trim_end, trim_start};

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
}

#[derive(Default)]
pub struct Conditionals(Vec<Conditional>);

impl Conditionals {
    pub fn is_skipping(&self) -> bool {
        self.0.last().is_some_and(|innermost| innermost.branch != Branch::Taken)
    }

    pub fn innermost_start(&self) -> Option<Option<Location>> {
        self.0.last().map(|innermost| innermost.opened_at)
    }
}

impl Evaluator {
    fn is_test(&self, keyword: &[u8]) -> bool {
        matches!(keyword, b"ifeq" | b"ifneq" | b"ifdef" | b"ifndef")
            || (self.is_makepp() && Evaluator::is_makepp_test(keyword))
    }

    /// Tells whether the line belongs to a conditional.
    pub(super) fn read_conditional(&mut self, keyword: &[u8], rest: &[u8], open: &mut Conditionals) -> Result<bool> {
        match keyword {
            b"endif" => {
                open.0.pop().context("this 'endif' has no conditional to end")?;
                self.warn_of_extra_text("endif", rest);
            }
            b"else" => {
                let innermost = open.0.last_mut().context("this 'else' has no conditional")?;
                if innermost.has_final_else {
                    bail!("this conditional already has its 'else'");
                }
                innermost.has_final_else = rest.is_empty();
                let (keyword, operands) = first_word(rest);
                if !self.is_test(keyword) {
                    self.warn_of_extra_text("else", rest);
                }
                innermost.branch = match innermost.branch {
                    Branch::Sought if self.is_test(keyword) => self.branch_for(keyword, operands)?,
                    Branch::Sought => Branch::Taken,
                    Branch::Taken | Branch::Past => Branch::Past,
                };
            }
            b"and" | b"or" if self.is_makepp() && self.is_test(first_word(rest).0) => {
                let innermost =
                    open.0.last_mut().with_context(|| format!("this {} has no conditional", shown(keyword)))?;
                innermost.is_settled |= keyword == b"or" && innermost.branch == Branch::Taken;
                let undecided = if keyword == b"or" { Branch::Sought } else { Branch::Taken };
                if innermost.branch == undecided && !innermost.is_settled {
                    let (test, operands) = first_word(rest);
                    innermost.branch = self.branch_for(test, operands)?;
                }
            }
            _ if self.is_test(keyword) => {
                let branch = if open.is_skipping() { Branch::Past } else { self.branch_for(keyword, rest)? };
                open.0.push(Conditional { branch, has_final_else: false, is_settled: false, opened_at: self.reading });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn branch_for(&mut self, keyword: &[u8], operands: &[u8]) -> Result<Branch> {
        let holds = if self.is_makepp() {
            self.makepp_test_holds(keyword, operands)?
        } else if keyword.ends_with(b"def") {
            let name = self.expanded(operands)?;
            let name = trim_end(&name);
            if name.iter().any(|&byte| is_space(byte)) {
                bail!("invalid conditional: it takes one variable name, not {}", shown(name));
            }
            self.variable(name).is_some_and(|variable| !variable.value.is_empty())
        } else {
            let [left, right, extra] =
                split_comparison(operands).context("invalid conditional: write (A,B), or A and B each in quotes")?;
            self.warn_of_extra_text("the comparison", extra);
            self.expanded(left)? == self.expanded(right)?
        };
        Ok(if holds != keyword.starts_with(b"ifn") { Branch::Taken } else { Branch::Sought })
    }

    pub(super) fn warn_of_extra_text(&self, after: &str, text: &[u8]) {
        if !is_blank(text) {
            self.warn(&format!("the text after {after} is ignored: {}", shown(text)));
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
