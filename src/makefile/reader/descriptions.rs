//! The `## text` that describes a target.

use bstr::ByteSlice;

use super::Reader;
use crate::words::{is_space, trim};

impl Reader<'_> {
    /// `tail` is the rule's line from its comment or recipe on.
    pub(super) fn note_description(&mut self, targets: &[Vec<u8>], tail: &[u8]) {
        if self.expander.runtime.skips_rule_texts {
            return;
        }
        let start = tail.find_iter("##").find(|&start| start == 0 || is_space(tail[start - 1]));
        let above = self.previous_line.trim_start_with(|character| character == ' ');
        if let Some(text) = start.and_then(|start| description(&tail[start..])).or_else(|| description(above)) {
            for target in targets {
                self.expander.state.rules.descriptions.entry(target.clone()).or_insert_with(|| text.clone());
            }
        }
    }
}

/// `###` starts a banner, and `##@` the heading of a section.
fn description(comment: &[u8]) -> Option<Vec<u8>> {
    let text = comment.strip_prefix(b"##").filter(|text| !matches!(text.first(), Some(b'#' | b'@')))?;
    Some(trim(&crate::makefile::syntax::lines::join_continuations(text, false)).to_vec())
        .filter(|text| !text.is_empty())
}
