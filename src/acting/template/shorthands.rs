//! The two short forms that a step's text has and make's language lacks: `$file`, and `%` in a TARGET.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::Scope;
use super::tree::{Edit, Tree};
use crate::functions::Matches;
use crate::functions::program::{Construct, Kind, Program};
use crate::makefile::Evaluator;

/// To make, `$file` is the variable `f` and some text. A step's own variables need no brackets.
pub fn with_long_variables(program: &Program, scope: Scope, evaluator: &mut Evaluator) -> Program {
    let tree = Tree::new(program);
    // Where the latest of those references ends.
    let mut taken = 0;
    tree.edited(|index, builder| {
        let node = tree.node(index);
        if matches!(node.kind, Kind::Text) && node.start < taken {
            builder.leaf(Kind::Text, taken.min(node.end)..node.end);
            return Edit::DropLeaf;
        }
        let text = tree.bare_text(index).unwrap_or_default();
        let is_meant = |name: &&&[u8]| {
            name.len() > 1
                && text.strip_prefix(**name).is_some_and(|rest| !rest.first().is_some_and(u8::is_ascii_alphanumeric))
        };
        let Some(name) = scope.variables().iter().find(is_meant) else { return Edit::Keep };
        taken = node.start + name.len() as u32;
        builder.leaf(Kind::Variable(evaluator.symbol(name)), node.start..taken);
        Edit::DropLeaf
    })
}

/// Makes each `%` of a TARGET the stem, outside of calls. `\%` is a plain one, except in a pattern, where it stays.
pub fn with_stems(program: &Program, evaluator: &mut Evaluator) -> Result<Program> {
    let (tree, stem) = (Tree::new(program), Kind::Variable(evaluator.symbol(b"stem")));
    let mut misplaced = None;
    let edited = tree.edited(|index, builder| {
        let (node, text) = (tree.node(index), tree.text(index));
        if !matches!(node.kind, Kind::Text) || !text.contains(&b'%') || is_in_pattern(&tree, index) {
            return Edit::Keep;
        }
        let call = tree
            .ancestors(index)
            .find(|&outer| !matches!(tree.node(outer).kind, Kind::Makepp(Construct::Product) | Kind::Argument(_)));
        let mut start = node.start;
        for percent in text.find_iter("%").map(|offset| node.start + offset as u32) {
            if percent > start && program.text[percent as usize - 1] == b'\\' {
                builder.leaf(Kind::Text, start..percent - 1);
                start = percent;
            } else {
                misplaced = misplaced.or(call);
                builder.leaf(Kind::Text, start..percent);
                builder.leaf(stem, percent..percent + 1);
                start = percent + 1;
            }
        }
        builder.leaf(Kind::Text, start..node.end);
        Edit::DropLeaf
    });
    if let Some(call) = misplaced {
        bail!(
            r"inside $({}), % is not the stem; write $stem for the stem, or \% for a percent sign",
            tree.text(call).as_bstr()
        );
    }
    Ok(edited)
}

fn is_in_pattern(tree: &Tree, index: u32) -> bool {
    let is_substitution = |outer| matches!(tree.node(outer).kind, Kind::Computed) && tree.text(outer).contains(&b':');
    let takes_pattern = |matches| matches!(matches, Matches::Regex | Matches::Patterns(_));
    tree.ancestors(index).any(is_substitution)
        || tree.enclosing_arguments(index).any(|outer| takes_pattern(outer.function.matches) && !outer.is_list())
}
