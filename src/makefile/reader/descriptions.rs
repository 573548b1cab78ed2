//! The comments that describe targets.

use bstr::ByteSlice;

use super::context::Reader;
use crate::makefile::state::descriptions::Position;
use crate::makefile::syntax::lines::join_continuations;
use crate::words::{is_space, trim, words};

impl Reader<'_> {
    /// For each line, once it has been read.
    pub(super) fn note_comment(&mut self, line: &[u8]) {
        let line = if self.is_skipping() { b"" } else { line.trim_start_with(|character| character == ' ') };
        let descriptions = &mut self.expander.state.descriptions;
        match line {
            [b'#', b'#', b'@', title @ ..] => descriptions.headings.push(tidied(title)),
            [b'#', b'?', text @ ..] => descriptions.add_if_it_has_a_name(&tidied(text)),
            [b'#', b'#', b'#', ..] => {}
            [b'#', b'#', text @ ..] => {
                let text = tidied(text);
                descriptions.add_if_it_has_a_name(&text);
                let is_ruler = text.iter().all(|byte| b"-=*#~_ ".contains(byte));
                return self.comment_above.extend((!is_ruler && !text.starts_with(b"@")).then_some(text));
            }
            // It often stands between a comment and its rule.
            _ if line.starts_with(b".PHONY") => return,
            _ => {}
        }
        self.comment_above.clear();
    }

    /// `listed` are the prerequisites as written, and `tail` is the rule's line from its comment or recipe on.
    pub(super) fn note_description(&mut self, targets: &[Vec<u8>], listed: &[u8], tail: &[u8]) {
        if self.expander.runtime.skips_rule_texts {
            return;
        }
        let (inline, descriptions) = (inline_text(tail), &mut self.expander.state.descriptions);
        if targets != [b".PHONY"] {
            let lines = if inline.is_some() { inline.as_slice() } else { &self.comment_above };
            return targets.iter().for_each(|target| descriptions.add(target, Position::AtRule, lines));
        }
        words(listed).for_each(|name| descriptions.add(name, Position::AtPhony, inline.as_slice()));
        // Above several names, a comment can only be about a rule that follows at once.
        if let [name] = words(listed).collect::<Vec<_>>()[..]
            && !name.contains(&b'$')
        {
            descriptions.add(name, Position::AtPhony, &std::mem::take(&mut self.comment_above));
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
