//! How one target would be made.

use crate::makefile::state::rules::Recipe;

#[derive(Clone)]
pub struct Prerequisite {
    pub name: Vec<u8>,
    pub is_order_only: bool,
    /// A pattern gave it. Only such a file can be intermediate.
    pub has_stem: bool,
}

impl Prerequisite {
    pub fn normal(name: &[u8]) -> Self {
        Prerequisite { name: name.to_vec(), is_order_only: false, has_stem: false }
    }
}

/// What `%` stands for. A pattern without a slash leaves the directory aside, and that goes before each prerequisite.
#[derive(Clone, Copy)]
pub struct Stem<'a> {
    pub directory: &'a [u8],
    pub rest: &'a [u8],
}

impl<'a> Stem<'a> {
    pub fn without_directory(rest: &'a [u8]) -> Self {
        Stem { directory: b"", rest }
    }

    pub fn len(self) -> usize {
        self.directory.len() + self.rest.len()
    }

    pub fn whole(self) -> Vec<u8> {
        [self.directory, self.rest].concat()
    }
}

#[derive(Clone, Default)]
pub struct Plan {
    pub prerequisites: Vec<Prerequisite>,
    pub stem: Option<Vec<u8>>,
    pub recipe: Option<Recipe>,
    /// All that the recipe makes at once, where the rule says so.
    pub outputs: Vec<Vec<u8>>,
    /// The file that a pattern rule, or makepp's `:foreach`, was applied to.
    pub source: Option<Vec<u8>>,
    /// The outputs are those of an explicit rule.
    pub is_grouped: bool,
    pub has_rule: bool,
    pub is_double_colon: bool,
    /// The recipe is that of `.DEFAULT`.
    pub is_last_resort: bool,
}
