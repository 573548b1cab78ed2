//! Multiplies out `{a,b}`, without recursion and within limits.

use std::mem::{replace, swap, take};

use anyhow::{Context, Result, ensure};

use super::syntax::{Piece, Token};

const MOST_ALTERNATIVES: usize = 100_000;

/// How many tokens the braces of all globs may still add.
pub struct Budget(usize);

impl Default for Budget {
    fn default() -> Self {
        Budget(4_000_000)
    }
}

impl Budget {
    fn spend(&mut self, tokens: usize) -> Result<()> {
        self.0 = self.0.checked_sub(tokens).context("its braces multiply past the limit of 4,000,000 characters")?;
        Ok(())
    }
}

type Alternatives = Vec<Vec<Token>>;

/// A brace that is still open.
struct Group {
    before: Alternatives,
    /// What its commas have ended so far.
    finished: Alternatives,
}

pub fn multiply(pieces: &[Piece], budget: &mut Budget) -> Result<Alternatives> {
    ensure!(count(pieces) <= MOST_ALTERNATIVES, "its braces multiply past the limit of 100,000 alternatives");
    let mut groups: Vec<Group> = Vec::new();
    let mut current = vec![Vec::new()];
    for &piece in pieces {
        match (piece, groups.last_mut()) {
            (Piece::Token(token), _) => {
                budget.spend(current.len() - 1)?;
                current.iter_mut().for_each(|alternative| alternative.push(token));
            }
            (Piece::Open, _) => {
                groups.push(Group { before: replace(&mut current, vec![Vec::new()]), finished: Vec::new() })
            }
            (Piece::Comma, Some(group)) => group.finished.append(&mut replace(&mut current, vec![Vec::new()])),
            (Piece::Close, Some(group)) => {
                // Their order does not matter, and moving the fewer keeps deep nesting linear.
                if group.finished.len() < current.len() {
                    swap(&mut group.finished, &mut current);
                }
                group.finished.append(&mut current);
                current = product(&group.before, take(&mut group.finished), budget)?;
                groups.pop();
            }
            (Piece::Comma | Piece::Close, None) => unreachable!("the lexer balances braces"),
        }
    }
    Ok(current)
}

/// What `multiply` does, on the numbers alone.
fn count(pieces: &[Piece]) -> usize {
    let mut groups: Vec<(usize, usize)> = Vec::new();
    let mut current = 1_usize;
    for piece in pieces {
        match (piece, groups.last_mut()) {
            (Piece::Open, _) => groups.push((replace(&mut current, 1), 0)),
            (Piece::Comma, Some((_, finished))) => *finished = finished.saturating_add(replace(&mut current, 1)),
            (Piece::Close, Some(&mut (before, finished))) => {
                current = before.saturating_mul(finished.saturating_add(current));
                groups.pop();
            }
            _ => {}
        }
    }
    current
}

fn product(heads: &Alternatives, tails: Alternatives, budget: &mut Budget) -> Result<Alternatives> {
    if matches!(&heads[..], [head] if head.is_empty()) {
        return Ok(tails);
    }
    let mut all = Vec::with_capacity(heads.len() * tails.len());
    for head in heads {
        for tail in &tails {
            budget.spend(head.len() + tail.len() + 1)?;
            all.push([&head[..], tail].concat());
        }
    }
    Ok(all)
}
