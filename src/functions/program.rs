//! A parsed expression as plain data. `makefile` builds and expands it, and a function holds parts of it as lazy
//! arguments.
//!
//! The tree lies flat in one list, each node before its children, so dropping it needs no recursion.

use std::ops::Range;
use std::rc::Rc;

use super::definition::Function;

/// A variable's name as a number, so that a reference finds its variable without hashing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol(pub u32);

/// The nodes of an argument that is expanded only if the function asks for it.
#[derive(Clone, Copy)]
pub struct Code<'a> {
    pub program: &'a Program,
    pub start: u32,
    pub end: u32,
    /// It is a condition: what else the function expands depends on it.
    pub decides: bool,
}

#[derive(Clone)]
pub struct Program {
    pub text: Rc<Vec<u8>>,
    pub nodes: Vec<Node>,
    /// It comes from the command line, so messages can point into it.
    pub is_typed: bool,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub kind: Kind,
    /// The node's text; for a reference or call, what stands inside the brackets.
    pub start: u32,
    pub end: u32,
    /// The index after the node's last descendant.
    pub next: u32,
}

#[derive(Clone, Copy)]
pub enum Kind {
    Text,
    Variable(Symbol),
    /// The children give a name, or a substitution reference.
    Computed,
    /// The children are the arguments. If the variable `rival` is defined, this is no call of the function.
    Call {
        function: &'static Function,
        rival: Option<Symbol>,
    },
    /// The argument for the parameter at this index.
    Argument(u32),
    /// As in make, a fault is an error only if expansion reaches it.
    Fault(Fault),
    Makepp(Construct),
}

#[derive(Clone, Copy)]
pub enum Fault {
    Unclosed { function: Option<&'static Function>, close: u8 },
    TooDeep,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Construct {
    /// One word with references in it, which stands for every combination of their words.
    Product,
    /// `$( a b)`
    List,
    /// `$(&program arguments)`
    Command,
}

impl Program {
    pub fn text_of(&self, node: &Node) -> &[u8] {
        &self.text[node.start as usize..node.end as usize]
    }

    pub fn all(&self) -> Range<u32> {
        0..self.nodes.len() as u32
    }

    pub fn children(&self, index: u32) -> Range<u32> {
        index + 1..self.nodes[index as usize].next
    }

    /// The topmost nodes of a range, with their indices.
    #[inline]
    pub fn siblings(&self, mut range: Range<u32>) -> impl Iterator<Item = (u32, &Node)> {
        std::iter::from_fn(move || {
            let index = range.next()?;
            let node = &self.nodes[index as usize];
            range.start = node.next;
            Some((index, node))
        })
    }

    /// Makes the node at `index` one of another kind. Its children stay, but nothing leads to them.
    pub fn replace(&mut self, index: u32, kind: Kind) {
        self.nodes[index as usize].kind = kind;
    }

    pub fn code(&self, range: Range<u32>) -> Code<'_> {
        Code { program: self, start: range.start, end: range.end, decides: false }
    }
}
