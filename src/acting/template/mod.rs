//! An expression that a step expands for each name: an ARG, a TARGET, or the TEXT of the step `foreach`.
//!
//! People write these as they would in a shell, and a wrong name can cost a file. So the parsed text is checked for
//! a shell's habits, and is then changed in the few ways in which a step's language differs from make's.

mod habits;
mod shorthands;
mod spaces;
mod tree;
mod undefined;

use std::ops::Range;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use self::habits::refuse_shell_habits;
use self::shorthands::{with_long_variables, with_stems};
use self::spaces::match_typed_spaces;
use self::tree::Tree;
use self::undefined::guard_variables;
use crate::functions::program::{Construct, Kind, Node, Program};
use crate::functions::{Arg, Call, Place, Role};
use crate::makefile::{Evaluator, Typed};
use crate::steps::{List, Outlet};
use crate::words::{Split, append, keep_spaces, shown, with_plain_spaces};

/// Which text it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope<'a> {
    /// These two have the name of their variable.
    Each(&'a [u8]),
    Foreach(&'a [u8]),
    DeriveArgument,
    Target,
}

impl<'a> Scope<'a> {
    /// The step's own variables, of which the first holds the name. Their values are given in this order.
    pub fn variables(&self) -> &[&'a [u8]] {
        match self {
            Scope::Each(name) | Scope::Foreach(name) => std::slice::from_ref(name),
            Scope::DeriveArgument => &[b"in", b"out", b"stem"],
            Scope::Target => &[b"in", b"stem"],
        }
    }

    pub fn has_target(&self) -> bool {
        matches!(self, Scope::DeriveArgument | Scope::Target)
    }
}

/// Fails with a suggestion if the name is no function's or command's.
pub type CheckName = fn(&[u8]) -> Result<()>;

pub struct Template<'a> {
    scope: Scope<'a>,
    /// With the references to the step's variables in their right places.
    plain: Program,
    /// The same, with the calls that match spaces and check variables.
    full: Typed,
    only_copies: bool,
}

impl<'a> Template<'a> {
    /// The texts of one step come together, as one may define a variable for another.
    pub fn all(
        texts: &[Typed],
        scope: Scope<'a>,
        evaluator: &mut Evaluator,
        check_name: CheckName,
    ) -> Result<Vec<Self>> {
        let evaluates =
            |node: &Node| matches!(node.kind, Kind::Call { function, .. } if function.role == Role::Evaluates);
        let has_eval = texts.iter().flat_map(|text| &text.program().nodes).any(evaluates);
        let template = |text: &Typed| {
            let mut plain = with_long_variables(text.program(), scope, evaluator);
            refuse_shell_habits(&Tree::new(&plain), scope, has_eval, evaluator, check_name)?;
            let spaced = match_typed_spaces(&Tree::new(&plain), scope.variables());
            let mut full = guard_variables(&Tree::new(&spaced), scope, has_eval, evaluator)?;
            if scope == Scope::Target {
                if plain.text.contains(&b'*') && plain.text.find_byteset("%$").is_none() {
                    bail!("* is plain text here; for what PATTERN has matched, write %");
                }
                (plain, full) = (with_stems(&plain, evaluator)?, with_stems(&full, evaluator)?);
            }
            let tree = Tree::new(&plain);
            let only_copies = plain.all().all(|index| {
                matches!(tree.node(index).kind, Kind::Text) || own_variable(&plain, index, scope).is_some()
            });
            Ok(Template { scope, plain, full: full.into(), only_copies })
        };
        texts.iter().map(template).collect()
    }

    pub fn into_code(self) -> Typed {
        self.full
    }

    pub fn uses(&self, variable: &[u8]) -> bool {
        Tree::new(&self.plain).mentions(self.plain.all(), &[variable])
    }

    pub fn is_just_name(&self) -> bool {
        let mut pieces =
            self.plain.all().filter(|&index| !self.plain.text_of(&self.plain.nodes[index as usize]).is_empty());
        pieces.next().is_some_and(|first| own_variable(&self.plain, first, self.scope) == Some(0))
            && pieces.next().is_none()
    }

    /// Whether a name can get into the result in a form that a shell would read as code.
    pub fn has_unquoted_name(&self) -> bool {
        let tree = Tree::new(&self.plain);
        let is_hidden = |index| {
            tree.enclosing_arguments(index)
                .any(|outer| outer.function.role == Role::QuotesForShell || outer.is_condition())
        };
        self.plain.all().any(|index| tree.mentions(index..index + 1, self.scope.variables()) && !is_hidden(index))
    }

    /// `values` are those of the scope's variables. The result is one name or argument.
    pub fn expand(&self, values: &[&[u8]], evaluator: &mut Evaluator) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        let has_odd_whitespace = || values.iter().flat_map(|value| *value).any(|byte| (b'\t'..=b'\r').contains(byte));
        if self.only_copies {
            self.plain.all().try_for_each(|index| append(&mut text, self.piece(index, values)))?;
            return Ok(text);
        }
        let outcome = match has_odd_whitespace() {
            true => self.expand_as_steps(&Tree::new(&self.plain), self.plain.all(), values, evaluator),
            false => self.expand_code(self.full.program(), self.full.program().all(), values, evaluator),
        };
        outcome.with_context(|| format!("for {}", shown(values[0])))
    }

    /// Expands a TARGET, which must not come to start at the root, as `$(suffix $in)/%` would for a name without a suffix.
    pub fn expand_target(&self, name: &[u8], stem: &[u8], evaluator: &mut Evaluator) -> Result<Vec<u8>> {
        let target = self.expand(&[name, stem], evaluator)?;
        if target.starts_with(b"/") && !self.plain.text.starts_with(b"/") {
            let tree = Tree::new(&self.plain);
            let is_piece = |&index: &u32| match tree.node(index).kind {
                Kind::Text => !tree.text(index).is_empty(),
                kind => !matches!(kind, Kind::Makepp(Construct::Product)),
            };
            if let Some(first) = self.plain.all().find(is_piece).filter(|&first| self.has_name(&tree, first))
                && self
                    .plain
                    .all()
                    .skip(tree.node(first).next as usize)
                    .find(is_piece)
                    .is_some_and(|next| tree.text(next).starts_with(b"/"))
                && self.expand_as_steps(&tree, tree.subtree(first), &[name, stem], evaluator)?.is_empty()
            {
                let cause = "which starts at the root because the part before the slash is empty";
                bail!("the target of {} is {}, {cause}; leave out such names", shown(name), shown(&target));
            }
        }
        Ok(target)
    }

    /// Whether the node's value depends on the step's variables.
    fn has_name(&self, tree: &Tree, index: u32) -> bool {
        tree.subtree(index).any(|inner| own_variable(&self.plain, inner, self.scope).is_some())
            || tree.mentions(tree.subtree(index), self.scope.variables())
    }

    /// For text and for a reference to one of the step's variables.
    fn piece<'v>(&'v self, index: u32, values: &[&'v [u8]]) -> &'v [u8] {
        own_variable(&self.plain, index, self.scope)
            .map_or(self.plain.text_of(&self.plain.nodes[index as usize]), |own| values[own])
    }

    fn expand_code(
        &self,
        program: &Program,
        range: Range<u32>,
        values: &[&[u8]],
        evaluator: &mut Evaluator,
    ) -> Result<Vec<u8>> {
        let (host, mut text) = (evaluator.host(), Vec::new());
        for (name, value) in self.scope.variables().iter().zip(values) {
            let mut value = value.to_vec();
            keep_spaces(&mut value)?;
            host.bind(name, &value);
        }
        host.expand(program.code(range), &mut text)?;
        host.unbind(values.len());
        Ok(with_plain_spaces(&text).into_owned())
    }

    /// A value in make's language cannot keep a tab or a newline in a word, but a step's list can. So for such a name,
    /// the calls that work on each word by itself are run as steps. Any other that gets the name is an error.
    fn expand_as_steps(
        &self,
        tree: &Tree,
        range: Range<u32>,
        values: &[&[u8]],
        evaluator: &mut Evaluator,
    ) -> Result<Vec<u8>> {
        const DEEPEST: usize = 100;
        let mut text = Vec::new();
        for (index, node) in self.plain.siblings(range) {
            let has_name = self.has_name(tree, index);
            let is_shallow = tree.ancestors(index).nth(DEEPEST).is_none();
            let piece = match node.kind {
                Kind::Text => self.piece(index, values).to_vec(),
                Kind::Variable(_) if has_name => self.piece(index, values).to_vec(),
                _ if !has_name => {
                    let guarded = guard_variables(&Tree::new(&tree.part(index)), self.scope, true, evaluator)?;
                    self.expand_code(&guarded, guarded.all(), &[], evaluator)?
                }
                Kind::Makepp(Construct::Product) if is_shallow => {
                    self.expand_as_steps(tree, self.plain.children(index), values, evaluator)?
                }
                Kind::Call { function, .. }
                    if function.is_word_by_word()
                        && function.is_pure()
                        && is_shallow
                        && tree.arguments_of(index).any(|argument| argument.is_list()) =>
                {
                    let expand =
                        |(argument, _)| self.expand_as_steps(tree, self.plain.children(argument), values, evaluator);
                    let texts: Vec<_> =
                        self.plain.siblings(self.plain.children(index)).map(expand).collect::<Result<_>>()?;
                    let args: Vec<Arg> = texts.iter().map(|text| Arg::Text(text)).collect();
                    let list = function.params.iter().zip(&texts).find(|(param, _)| param.place == Place::List);
                    let list = List::operands(list.map_or(b"", |(_, text)| text), Split::Null).of_names();
                    let mut out = Outlet::to_list();
                    Call::new(function, &args, list, &mut out, evaluator.host()).run()?;
                    out.end_text()?;
                    Split::Null.items(&out.into_value()).collect::<Vec<_>>().join(&b' ')
                }
                _ => self.expand_code(&self.plain, tree.subtree(index), values, evaluator)?,
            };
            append(&mut text, &piece)?;
        }
        Ok(text)
    }
}

/// Which of the scope's variables the node is a plain reference to.
fn own_variable(program: &Program, index: u32, scope: Scope) -> Option<usize> {
    let node = &program.nodes[index as usize];
    let name = match program.text_of(node) {
        _ if !matches!(node.kind, Kind::Variable(_)) => return None,
        b"%" if scope == Scope::Target => b"stem",
        name => name,
    };
    scope.variables().iter().position(|own| *own == name)
}
