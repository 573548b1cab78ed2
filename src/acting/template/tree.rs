//! Questions about a parsed expression, and changes to it. Its nodes lie in one list, each before its children.

use std::ops::Range;

use crate::functions::program::{Kind, Node, Program};
use crate::functions::{Expansion, Function, Param, Place, Role};
use crate::words::words;

pub struct Tree<'a> {
    pub program: &'a Program,
    parents: Vec<Option<u32>>,
}

/// An argument of a call.
#[derive(Clone, Copy)]
pub struct Argument {
    pub index: u32,
    pub call: u32,
    pub function: &'static Function,
    /// Among the function's parameters.
    pub position: usize,
}

impl Argument {
    pub fn param(&self) -> &'static Param {
        &self.function.params[self.position.min(self.function.params.len() - 1)]
    }

    pub fn is_condition(&self) -> bool {
        self.param().expansion == Expansion::AsCondition
    }

    pub fn is_list(&self) -> bool {
        self.param().place == Place::List
    }
}

impl<'a> Tree<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut parents = vec![None; program.nodes.len()];
        for parent in program.all() {
            program.siblings(program.children(parent)).for_each(|(child, _)| parents[child as usize] = Some(parent));
        }
        Tree { program, parents }
    }

    pub fn node(&self, index: u32) -> &'a Node {
        &self.program.nodes[index as usize]
    }

    pub fn text(&self, index: u32) -> &'a [u8] {
        self.program.text_of(self.node(index))
    }

    /// The node with its descendants.
    pub fn subtree(&self, index: u32) -> Range<u32> {
        index..self.node(index).next
    }

    /// The same as an expression of its own.
    pub fn part(&self, index: u32) -> Program {
        let nodes = self.subtree(index).map(|inner| Node { next: self.node(inner).next - index, ..*self.node(inner) });
        Program { nodes: nodes.collect(), ..self.program.clone() }
    }

    /// From the parent outwards.
    pub fn ancestors(&self, index: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(self.parents[index as usize], |&index| self.parents[index as usize])
    }

    pub fn as_argument(&self, index: u32) -> Option<Argument> {
        let call = self.parents[index as usize]?;
        match (self.node(index).kind, self.node(call).kind) {
            (Kind::Argument(position), Kind::Call { function, .. }) => {
                Some(Argument { index, call, function, position: position as usize })
            }
            _ => None,
        }
    }

    pub fn arguments_of(&self, call: u32) -> impl Iterator<Item = Argument> {
        self.program.siblings(self.program.children(call)).filter_map(|(index, _)| self.as_argument(index))
    }

    /// The arguments in which the node stands, from the innermost outwards.
    pub fn enclosing_arguments(&self, index: u32) -> impl Iterator<Item = Argument> {
        self.ancestors(index).filter_map(|index| self.as_argument(index))
    }

    /// The variable that the node refers to, also in `$(NAME:from=to)`, unless its name is computed.
    pub fn variable(&self, index: u32) -> Option<&'a [u8]> {
        let text = self.text(index);
        match self.node(index).kind {
            Kind::Variable(_) => Some(text),
            Kind::Computed => Some(variable_in(text)).filter(|name| !name.contains(&b'$')),
            _ => None,
        }
    }

    pub fn mentions(&self, range: Range<u32>, names: &[&[u8]]) -> bool {
        range.filter_map(|index| self.variable(index)).any(|name| names.contains(&name))
    }

    /// For a reference without brackets, all the text after its `$`.
    pub fn bare_text(&self, index: u32) -> Option<&'a [u8]> {
        let (before, text) = self.program.text.split_at(self.node(index).start as usize);
        (matches!(self.node(index).kind, Kind::Variable(_)) && before.ends_with(b"$")).then_some(text)
    }

    /// The call of `foreach` or `let` around the node that gives it the variable `name`.
    pub fn binder_of(&self, index: u32, name: &[u8]) -> Option<u32> {
        let binds = |argument: &Argument| {
            matches!(argument.function.role, Role::Loops | Role::Binds)
                && argument.param().is_lazy()
                && words(self.text(argument.call + 1)).any(|bound| bound == name)
        };
        self.enclosing_arguments(index).find(binds).map(|argument| argument.call)
    }

    /// A copy in which `edit` may add leaves or whole subtrees before each node, and says what becomes of the node.
    pub fn edited(&self, mut edit: impl FnMut(u32, &mut Builder) -> Edit) -> Program {
        let mut builder = Builder { nodes: Vec::new() };
        // The new nodes that are not complete, each with the old index at which it is.
        let mut open: Vec<(usize, u32)> = Vec::new();
        for index in 0..=self.program.nodes.len() as u32 {
            while let Some((node, _)) = open.pop_if(|(_, end)| *end == index) {
                builder.nodes[node].next = builder.nodes.len() as u32;
            }
            let Some(&node) = self.program.nodes.get(index as usize) else { break };
            let kinds = match edit(index, &mut builder) {
                Edit::DropLeaf => Vec::new(),
                Edit::Keep => vec![node.kind],
                Edit::WrapChildren(function) => {
                    vec![node.kind, Kind::Call { function, rival: None }, Kind::Argument(0)]
                }
            };
            for kind in kinds {
                open.push((builder.nodes.len(), node.next));
                builder.nodes.push(Node { kind, ..node });
            }
        }
        Program { nodes: builder.nodes, ..self.program.clone() }
    }
}

pub enum Edit {
    Keep,
    DropLeaf,
    /// They become the argument of a call.
    WrapChildren(&'static Function),
}

pub struct Builder {
    nodes: Vec<Node>,
}

impl Builder {
    pub fn leaf(&mut self, kind: Kind, Range { start, end }: Range<u32>) {
        self.nodes.push(Node { kind, start, end, next: self.nodes.len() as u32 + 1 });
    }

    /// Adds a call whose argument is what stands in the reference at `index`.
    pub fn call_with_reference(&mut self, function: &'static Function, tree: &Tree, index: u32) {
        let (node, children, first) = (*tree.node(index), tree.program.children(index), self.nodes.len());
        self.nodes.extend([Kind::Call { function, rival: None }, Kind::Argument(0)].map(|kind| Node { kind, ..node }));
        let start = self.nodes.len() as u32;
        match tree.variable(index) {
            Some(name) => self.leaf(Kind::Text, node.start..node.start + name.len() as u32),
            None => self.nodes.extend(
                children
                    .clone()
                    .map(|child| tree.node(child))
                    .map(|child| Node { next: child.next - children.start + start, ..*child }),
            ),
        }
        let next = self.nodes.len() as u32;
        self.nodes[first..first + 2].iter_mut().for_each(|node| node.next = next);
    }
}

/// The name in `NAME` or `NAME:from=to`.
pub fn variable_in(reference: &[u8]) -> &[u8] {
    let colon = reference.iter().position(|&byte| byte == b':').filter(|&colon| reference[colon..].contains(&b'='));
    &reference[..colon.unwrap_or(reference.len())]
}
