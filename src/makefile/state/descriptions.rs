//! The comments that describe targets. Only once all targets are known is it clear which line names one.

use bstr::ByteSlice;

use super::rules::without_dot_slash;
use crate::makefile::syntax::symbols::HashMap;
use crate::words::trim;

pub struct Described {
    pub name: Vec<u8>,
    pub text: Vec<u8>,
    /// The number and title of the `##@` line before the description.
    pub heading: Option<(usize, Vec<u8>)>,
}

/// Where a comment stands. For a target with several, the earlier kind wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Position {
    AtRule,
    AtPhony,
    Anywhere,
}

struct Comment {
    position: Position,
    lines: Vec<Vec<u8>>,
    /// How many there were before it.
    headings: usize,
}

#[derive(Default)]
pub struct Descriptions {
    comments: HashMap<Vec<u8>, Vec<Comment>>,
    pub headings: Vec<Vec<u8>>,
}

impl Descriptions {
    pub fn add(&mut self, target: &[u8], position: Position, lines: &[Vec<u8>]) {
        if !lines.is_empty() {
            let comment = Comment { position, lines: lines.to_vec(), headings: self.headings.len() };
            self.comments.entry(target.to_vec()).or_default().push(comment);
        }
    }

    /// Keeps a line of the form `name: text`.
    pub fn add_if_it_has_a_name(&mut self, line: &[u8]) {
        if let Some((name, _)) = name_and_text(line) {
            self.add(name, Position::Anywhere, &[line.to_vec()]);
        }
    }

    /// Those of `targets` that have a description.
    pub fn of(&self, targets: Vec<Vec<u8>>) -> Vec<Described> {
        let is_target: foldhash::HashSet<&[u8]> = targets.iter().map(Vec::as_slice).collect();
        let describe = |target: &Vec<u8>| {
            let texts = self.comments.get(target)?.iter().map(|comment| {
                let lines = comment.lines.iter().filter_map(|line| match name_and_text(line) {
                    Some((name, text)) if name == target => Some(text),
                    Some((name, _)) if is_target.contains(name) => None,
                    _ => Some(&line[..]),
                });
                (comment, bstr::join(" ", lines))
            });
            let (comment, text) = texts.filter(|(_, text)| !text.is_empty()).min_by_key(|found| found.0.position)?;
            let heading = comment.headings.checked_sub(1).map(|number| (number, self.headings[number].clone()));
            Some(Described { name: target.clone(), text, heading })
        };
        targets.iter().filter_map(describe).collect()
    }
}

fn name_and_text(line: &[u8]) -> Option<(&[u8], &[u8])> {
    // A name may hold a colon, as `test\:unit` does.
    let (name, text) = line.split_once_str(": ").or_else(|| line.split_once_str(":"))?;
    Some((without_dot_slash(trim(name)), trim(text))).filter(|(_, text)| !text.is_empty())
}
