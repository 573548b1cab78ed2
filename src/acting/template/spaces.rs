//! Lets typed spaces match those of a step's own name.
//!
//! In an expression, the spaces of a name are kept ones, which match no typed space. That suits a list, where
//! `$(subst $() ,:,LIST)` joins the names. Where the text is the name itself, its own spaces must be what is meant.

use anyhow::Result;
use bstr::ByteSlice;

use super::tree::{Argument, Edit, Tree};
use crate::functions::program::{Construct, Kind, Program};
use crate::functions::{Call, DependsOn, Function, Param, Role, Takes};
use crate::words::{KEPT_SPACE, is_space};

/// No text can name this function.
static KEEP_SPACES: Function = Function {
    name: "one-word",
    params: &[Param::operand("TEXT")],
    depends_on: DependsOn::Arguments,
    takes: Takes::Values,
    run: keep_spaces,
    ..Function::MKFN
};

fn keep_spaces(call: &mut Call) -> Result<()> {
    let text = call.arg(0).replace(" ", [KEPT_SPACE]);
    call.out.text(&text)
}

/// Where a search is made in a part of the name, all spaces in what is sought and in that text become kept ones.
pub fn match_typed_spaces(tree: &Tree, variables: &[&[u8]]) -> Program {
    let is_part = parts_of_name(tree, variables);
    let searches_name = |argument: &Argument| {
        let sought = argument.call + 1;
        matches!(argument.function.role, Role::ReplacesText | Role::FindsText | Role::RewritesStems)
            && argument.function.takes_values()
            && tree.text(sought).find_byteset(" $").is_some()
            && tree.arguments_of(argument.call).any(|other| other.is_list() && is_part[other.index as usize])
    };
    tree.edited(|index, _| match tree.as_argument(index).filter(searches_name) {
        Some(argument) if argument.position == 0 || argument.is_list() => Edit::WrapChildren(&KEEP_SPACES),
        _ => Edit::Keep,
    })
}

/// For each node, whether it gives one word that is made from the name.
fn parts_of_name(tree: &Tree, variables: &[&[u8]]) -> Vec<bool> {
    let has_whitespace = |index| tree.text(index).iter().copied().any(is_space);
    // What stands in a call is that call's business.
    let adds_words = |parent| {
        let children = tree.program.siblings(tree.program.children(parent));
        children.filter(|(_, node)| matches!(node.kind, Kind::Text)).any(|(index, _)| has_whitespace(index))
    };
    let mut is_part = vec![false; tree.program.nodes.len()];
    for index in tree.program.all().rev() {
        let holds_part = |argument: Argument| is_part[argument.index as usize];
        is_part[index as usize] = match (tree.node(index).kind, tree.variable(index)) {
            (_, Some(name)) => match tree.binder_of(index, name) {
                Some(binder) => tree
                    .arguments_of(binder)
                    .any(|list| list.is_list() && tree.mentions(tree.subtree(list.index), variables)),
                None => variables.contains(&name),
            },
            (Kind::Argument(_) | Kind::Makepp(Construct::Product), _) => {
                !adds_words(index)
                    && tree.program.siblings(tree.program.children(index)).any(|(child, _)| is_part[child as usize])
            }
            (Kind::Call { function, .. }, _) => {
                let arguments = || tree.arguments_of(index);
                // What is sought does not get into the result, and a function of names keeps its own spaces.
                let splits = |argument: Argument| {
                    let is_sought = argument.position == 0 && argument.param().may_span_words;
                    function.takes_values() && !is_sought && !argument.is_condition() && adds_words(argument.index)
                };
                match function.role {
                    Role::TakesFirst | Role::TakesLast | Role::TakesNth => {
                        tree.mentions(tree.subtree(index), variables)
                    }
                    Role::Branches | Role::BranchesOnTruth => {
                        !arguments().any(splits) && arguments().skip(1).any(holds_part)
                    }
                    Role::StopsAtText => !arguments().any(splits) && arguments().any(holds_part),
                    _ if function.takes_values() && !function.is_word_by_word() => false,
                    _ => !arguments().any(splits) && arguments().filter(Argument::is_list).any(holds_part),
                }
            }
            _ => false,
        };
    }
    is_part
}
