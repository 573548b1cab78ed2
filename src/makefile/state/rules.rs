//! The rules as they were read. Prerequisites stay text until something asks for them, as most runs never do.

use std::ops::Range;
use std::rc::Rc;

use smallvec::SmallVec;

use super::by_pattern::ByPattern;
use super::holes::Cause;
use super::sources::Location;
use super::variable::Origin;
use super::variables::Level;
use crate::makefile::syntax::lines::{Modifiers, Operator};
use crate::makefile::syntax::symbols::{HashMap, Symbol};
use crate::pattern::{Glob, Pattern};
use crate::words::is_space;

#[derive(Clone, Default)]
pub struct Rule {
    /// The targets of a pattern rule. An explicit rule is found through its targets instead.
    pub patterns: Vec<Pattern>,
    pub static_pattern: Option<Box<Pattern>>,
    pub prerequisites: Vec<u8>,
    pub is_double_colon: bool,
    pub expands_twice: bool,
    pub recipe: Option<Recipe>,
    /// Its written recipe has a line that is not blank.
    pub has_commands: bool,
    /// Kept only where the rule needs them: it has a static pattern, or makes them together.
    pub targets: Option<Rc<[Vec<u8>]>>,
    pub is_grouped: bool,
    pub instance: Option<Rc<Instance>>,
    /// Why make might not come to the rule.
    pub condition: Option<Cause>,
    /// Why the list lacks some names.
    pub unknown_prerequisites: Option<Cause>,
    pub is_first_unknown: bool,
    /// Why some lines of the recipe might not be there.
    pub unknown_recipe: Option<Cause>,
}

/// What one of the rules that makepp's `:foreach` gives is for.
pub struct Instance {
    pub source: Vec<u8>,
    pub stem: Vec<u8>,
}

#[derive(Clone)]
pub enum Recipe {
    /// The lines are those kept for the rule at this index, and started with `prefix`.
    Written {
        rule: usize,
        prefix: u8,
    },
    BuiltIn(Rc<str>),
}

struct RecipeLine {
    rule: usize,
    text: Range<usize>,
    place: Option<Location>,
}

impl Rule {
    pub fn targets(&self) -> &[Vec<u8>] {
        self.targets.as_deref().unwrap_or_default()
    }

    pub fn with_prerequisites(prerequisites: Vec<u8>) -> Self {
        Rule { prerequisites, ..Rule::default() }
    }
}

#[derive(Default)]
pub struct Target {
    /// Indices into `RuleBase::rules`.
    pub rules: SmallVec<[usize; 2]>,
    /// Rises with the place of its first rule.
    pub rank: usize,
    pub variables: Option<Level>,
    pub is_phony: bool,
    /// Why make might not come to the line that makes it phony.
    pub uncertain_phony: Option<Cause>,
    pub is_temporary: bool,
    /// How many of the wildcard assignments `variables` is up to date with.
    pub wildcards_tried: usize,
}

impl Target {
    /// Having only variables of its own does not make a name a target.
    pub fn is_declared(&self) -> bool {
        !self.rules.is_empty() || self.is_phony || self.is_temporary
    }
}

/// Under `--static`, a rule that may be for any target.
#[derive(Clone, Copy)]
pub struct LostRule {
    pub cause: Cause,
    pub place: Option<Location>,
    /// How many rules came before it. Unless the whole line is unknown, it is the next one.
    pub index: usize,
    pub kind: Loss,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Loss {
    Targets,
    /// A line that is only the output of commands. It is most likely empty.
    Output,
    Line,
}

/// A pattern-specific assignment, which is carried out for each target that matches.
#[derive(Clone)]
pub struct PatternVariable {
    pub symbol: Symbol,
    pub operator: Operator,
    /// Already expanded if the operator is `:=`.
    pub value: Vec<u8>,
    pub origin: Origin,
    pub modifiers: Modifiers,
    pub defined_at: Option<Location>,
    /// Why make might not come to the assignment.
    pub condition: Option<Cause>,
}

pub enum Wildcard {
    Percent(Pattern),
    Glob(Glob),
}

impl Wildcard {
    pub fn matches(&self, name: &[u8]) -> bool {
        match self {
            Wildcard::Percent(pattern) => pattern.stem_of(name).is_some(),
            Wildcard::Glob(glob) => glob.matches(name),
        }
    }
}

/// makepp's assignment for some targets.
pub struct SpecificAssignment {
    pub symbol: Symbol,
    pub operator: Operator,
    pub value: Vec<u8>,
    pub modifiers: Modifiers,
    pub defined_at: Option<Location>,
    /// Why make might not come to it.
    pub condition: Option<Cause>,
}

#[derive(Default)]
pub struct RuleBase {
    pub rules: Vec<Rule>,
    pub targets: HashMap<Vec<u8>, Target>,
    pub pattern_variables: ByPattern<PatternVariable>,
    pub wildcard_assignments: Vec<(Wildcard, Rc<SpecificAssignment>)>,
    /// The directories of each `vpath` line.
    pub vpaths: ByPattern<Vec<Vec<u8>>>,
    /// Those that `.SUFFIXES` added.
    pub suffixes: Vec<Vec<u8>>,
    pub has_cleared_suffixes: bool,
    pub expands_twice: bool,
    /// A recipe is being expanded, so it is too late for more rules.
    pub is_closed: bool,
    /// All recipes share one text, so that keeping a line allocates nothing.
    recipe_text: Vec<u8>,
    /// In the order of their rules.
    recipe_lines: Vec<RecipeLine>,
    pub lost: Vec<LostRule>,
    /// The known ends of lost targets, where they have any.
    pub partly_known_targets: Vec<Pattern>,
    /// Why a special target or a suffix rule is uncertain.
    pub uncertain_specials: Option<Cause>,
    /// The first reason that a rule had for being uncertain.
    pub first_uncertainty: Option<Cause>,
    /// Moves on with every change that bears on the implicit rules.
    pub version: usize,
}

impl RuleBase {
    /// `rules` are those that one line of the makefile gave. Without its text, the line only counts as a recipe.
    pub fn add_recipe_line(
        &mut self,
        rules: Range<usize>,
        prefix: u8,
        line: Option<&[u8]>,
        place: Option<Location>,
        unknown: Option<Cause>,
    ) {
        let (rule, start) = (rules.start, self.recipe_text.len());
        if rules.is_empty() {
            return;
        }
        self.rules[rules].iter_mut().for_each(|one| one.recipe = Some(Recipe::Written { rule, prefix }));
        if let Some(line) = line {
            self.recipe_text.extend_from_slice(line);
            // An `eval` in a condition may have added later rules in the middle of this recipe.
            let later = self.recipe_lines.iter().rev().take_while(|line| line.rule > rule).count();
            let line = RecipeLine { rule, text: start..self.recipe_text.len(), place };
            self.recipe_lines.insert(self.recipe_lines.len() - later, line);
        }
        self.rules[rule].unknown_recipe = self.rules[rule].unknown_recipe.or(unknown);
        self.first_uncertainty = self.first_uncertainty.or(unknown);
        self.version += 1;
    }

    pub fn recipe_lines_of(&self, rule: usize) -> impl Iterator<Item = (&[u8], Option<Location>)> {
        let first = self.recipe_lines.partition_point(|line| line.rule < rule);
        let lines = self.recipe_lines[first..].iter().take_while(move |line| line.rule == rule);
        lines.map(|line| (&self.recipe_text[line.text.clone()], line.place))
    }

    /// Whether the recipe has a line that is not blank.
    pub fn has_commands(&self, recipe: &Recipe) -> bool {
        if let Recipe::Written { rule, .. } = recipe { self.rules[*rule].has_commands } else { true }
    }

    /// Whether some variable is assigned only for some targets.
    pub fn has_specific_variables(&self) -> bool {
        !self.pattern_variables.is_empty() || self.targets.values().any(|target| target.variables.is_some())
    }

    pub fn target(&mut self, name: &[u8]) -> &mut Target {
        self.targets.entry(without_dot_slash(name).to_vec()).or_default()
    }

    pub fn is_declared(&self, name: &[u8]) -> bool {
        self.targets.get(name).is_some_and(Target::is_declared)
    }

    pub fn is_phony(&self, name: &[u8]) -> bool {
        self.targets.get(without_dot_slash(name)).is_some_and(|target| target.is_phony)
    }

    pub fn rules_of(&self, name: &[u8]) -> impl Iterator<Item = &Rule> {
        self.targets.get(name).into_iter().flat_map(|target| &target.rules).map(|&index| &self.rules[index])
    }
}

/// make knows `./a` and `a` as one name.
pub fn without_dot_slash(mut name: &[u8]) -> &[u8] {
    while let [b'.', b'/', rest @ ..] = name {
        match rest.iter().position(|&byte| byte != b'/') {
            Some(start) => name = &rest[start..],
            None => return b"./",
        }
    }
    name
}

/// The directories of a `vpath` line or of `VPATH`.
pub fn search_directories(text: &[u8]) -> Vec<Vec<u8>> {
    let directories = text.split(|&byte| byte == b':' || is_space(byte));
    directories.filter(|directory| !matches!(*directory, b"" | b"." | b"./")).map(<[u8]>::to_vec).collect()
}
