//! The comments that describe targets. Only once all targets are known is it clear which line names one.

use bstr::ByteSlice;

use super::rules::without_dot_slash;
use crate::makefile::syntax::lines::join_continuations;
use crate::makefile::syntax::symbols::HashMap;
use crate::words::{is_space, trim, words};

pub struct Described {
    pub name: Vec<u8>,
    pub text: Vec<u8>,
    /// The number and title of the `##@` line before the description.
    pub heading: Option<(usize, Vec<u8>)>,
}

/// Where a comment stands. For a target with several, the earlier kind wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Position {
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
    headings: Vec<Vec<u8>>,
}

impl Descriptions {
    fn add(&mut self, target: &[u8], position: Position, lines: &[Vec<u8>]) {
        if !lines.is_empty() {
            let comment = Comment { position, lines: lines.to_vec(), headings: self.headings.len() };
            self.comments.entry(target.to_vec()).or_default().push(comment);
        }
    }

    /// Keeps a line of the form `name: text`.
    fn add_if_it_has_a_name(&mut self, line: &[u8]) {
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

/// The lines of the `##` comment that stands above the line being read.
#[derive(Default)]
pub struct CommentBlock(Vec<Vec<u8>>);

impl CommentBlock {
    /// For each line, once it has been read.
    pub fn read_line(&mut self, line: &[u8], descriptions: &mut Descriptions) {
        match line.trim_start_with(|character| character == ' ') {
            [b'#', b'#', b'@', title @ ..] => descriptions.headings.push(tidied(title)),
            [b'#', b'?', text @ ..] => descriptions.add_if_it_has_a_name(&tidied(text)),
            [b'#', b'#', b'#', ..] => {}
            [b'#', b'#', text @ ..] => {
                let text = tidied(text);
                descriptions.add_if_it_has_a_name(&text);
                let is_ruler = text.iter().all(|byte| b"-=*#~_ ".contains(byte));
                return self.0.extend((!is_ruler && !text.starts_with(b"@")).then_some(text));
            }
            // It often stands between a comment and its rule.
            line if line.starts_with(b".PHONY") => return,
            _ => {}
        }
        self.0.clear();
    }

    /// `listed` are the prerequisites as written, and `tail` is the rule's line from its comment or recipe on.
    pub fn read_rule(&mut self, targets: &[Vec<u8>], listed: &[u8], tail: &[u8], descriptions: &mut Descriptions) {
        let inline = inline_text(tail);
        if targets != [b".PHONY"] {
            let lines = if inline.is_some() { inline.as_slice() } else { &self.0 };
            return targets.iter().for_each(|target| descriptions.add(target, Position::AtRule, lines));
        }
        words(listed).for_each(|name| descriptions.add(name, Position::AtPhony, inline.as_slice()));
        // Above several names, a comment can only be about a rule that follows at once.
        if let [name] = words(listed).collect::<Vec<_>>()[..]
            && !name.contains(&b'$')
        {
            descriptions.add(name, Position::AtPhony, &std::mem::take(&mut self.0));
        }
    }
}

/// `###` starts a banner, and `##@` a heading.
fn inline_text(tail: &[u8]) -> Option<Vec<u8>> {
    let after_hashes = tail.find_iter("##").find(|&start| start == 0 || is_space(tail[start - 1]));
    let after_hashes = after_hashes.map(|start| &tail[start + 2..]).filter(|text| !matches!(text, [b'#' | b'@', ..]));
    let after_tag = || trim(tail.strip_prefix(b"#")?).strip_prefix(b"@HELP");
    after_hashes.or_else(after_tag).map(tidied).filter(|text| !text.is_empty())
}

fn tidied(text: &[u8]) -> Vec<u8> {
    trim(&join_continuations(text, false)).to_vec()
}

fn name_and_text(line: &[u8]) -> Option<(&[u8], &[u8])> {
    // A name may hold a colon, as `test\:unit` does.
    let (name, text) = line.split_once_str(": ").or_else(|| line.split_once_str(":"))?;
    Some((without_dot_slash(trim(name)), trim(text))).filter(|(_, text)| !text.is_empty())
}
