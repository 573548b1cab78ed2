//! All globs as one tree of tokens, run as an NFA: each character of a name leads from one set of nodes to the next.

use foldhash::HashMap;

use super::syntax::{Alternative, Token};
use crate::pattern::brackets::Set;
use crate::pattern::lexer::{DOT, SLASH, Unit, fold};

/// What a glob that matches says of a name. A later glob's verdict is the greater.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Verdict(u32);

impl Verdict {
    pub fn new(position: usize, selects: bool) -> Self {
        Verdict((position as u32) << 1 | u32::from(selects))
    }

    pub fn selects(self) -> bool {
        self.0 & 1 == 1
    }
}

type NodeId = u32;
const RELATIVE_ROOT: NodeId = 0;
/// For the globs that match absolute names too.
const COMMON_ROOT: NodeId = 1;

#[derive(Clone, Copy, Default, PartialEq)]
enum Role {
    #[default]
    Plain,
    Star,
    /// `**/`. It never leaves the set, and adds the node after it at the start of each component.
    Directories,
}

#[derive(Default)]
struct Node {
    role: Role,
    parent: NodeId,
    children: u32,
    starts_component: bool,
    /// The edges that are not literal.
    wildcards: Vec<(Token, NodeId)>,
    for_file: Verdict,
    for_directory: Verdict,
    /// The greatest verdicts here and below: one that excludes, and one that selects.
    best: [Verdict; 2],
    /// While this node is in the set, those from `covers_from` up to it are redundant: in `*a*b`, the second star can
    /// match all that the first still could. So many stars cost no more than one.
    covers_from: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Position {
    ComponentStart,
    /// The nodes have not seen this dot yet, as `./` counts for nothing.
    AfterDot,
    Inside,
}

/// The state after the start of a name.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct NodeSet {
    /// In descending order. Empty once nothing can change the outcome.
    nodes: Vec<NodeId>,
    /// That of the globs that have matched a directory of the name so far.
    verdict: Verdict,
    position: Position,
}

impl NodeSet {
    /// Whether the name is selected, if its rest cannot change that.
    pub fn outcome(&self) -> Option<bool> {
        self.nodes.is_empty().then_some(self.verdict.selects())
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }
}

pub struct Trie {
    nodes: Vec<Node>,
    edges: HashMap<(NodeId, Token), NodeId>,
    sets: Vec<Set>,
    /// Units between the same two of these are alike to all globs. The first is 0.
    pub boundaries: Vec<Unit>,
    ignores_case: bool,
}

impl Trie {
    pub fn new(ignores_case: bool) -> Self {
        let nodes = vec![Node::default(), Node::default()];
        Trie {
            nodes,
            edges: HashMap::default(),
            sets: Vec::new(),
            boundaries: vec![0, DOT, SLASH, SLASH + 1],
            ignores_case,
        }
    }

    /// A name's character in the form in which the globs have theirs.
    pub fn comparable(&self, unit: Unit) -> Unit {
        if self.ignores_case { fold(unit) } else { unit }
    }

    /// Verdicts must come in ascending order.
    pub fn add(&mut self, alternative: &Alternative, verdict: Verdict) {
        let root = if alternative.matches_absolute_names { COMMON_ROOT } else { RELATIVE_ROOT };
        let last = alternative.tokens.iter().fold(root, |node, &token| self.child(node, token));
        let last = &mut self.nodes[last as usize];
        last.for_directory = verdict;
        last.best[usize::from(verdict.selects())] = verdict;
        if !alternative.wants_directory {
            last.for_file = verdict;
        }
    }

    fn child(&mut self, parent: NodeId, token: Token) -> NodeId {
        let new = self.nodes.len() as NodeId;
        let child = *self.edges.entry((parent, token)).or_insert(new);
        if child == new {
            self.nodes[parent as usize].children += 1;
            match token {
                Token::Literal(unit) => self.boundaries.extend([unit, unit + 1]),
                _ => self.nodes[parent as usize].wildcards.push((token, child)),
            }
            let role = match token {
                Token::Star => Role::Star,
                Token::Directories => Role::Directories,
                _ => Role::Plain,
            };
            let children = u32::from(role == Role::Directories);
            let starts_component = token == Token::Literal(SLASH);
            self.nodes.push(Node { role, parent, children, starts_component, ..Node::default() });
            if role == Role::Directories {
                self.nodes.push(Node { parent: child, starts_component: true, ..Node::default() });
            }
        }
        child + NodeId::from(token == Token::Directories)
    }

    pub fn finish(&mut self, sets: Vec<Set>) {
        let ranges = sets.iter().flat_map(|set| &set.ranges);
        self.boundaries.extend(ranges.flat_map(|range| [*range.start(), range.end() + 1]));
        self.boundaries.sort_unstable();
        self.boundaries.dedup();
        self.sets = sets;
        for index in (2..self.nodes.len()).rev() {
            let Node { parent, best, .. } = self.nodes[index];
            let above = &mut self.nodes[parent as usize].best;
            *above = [above[0].max(best[0]), above[1].max(best[1])];
        }
        // A run is a stretch of nodes from which every way to a verdict leads through its last.
        let (mut run_start, mut component_start) = (0, 0);
        for id in 0..self.nodes.len() as NodeId {
            let node = &self.nodes[id as usize];
            let parent = &self.nodes[node.parent as usize];
            let is_only_way = parent.children == 1 && parent.for_directory == Verdict::default();
            if id <= COMMON_ROOT || node.parent + 1 != id || !is_only_way {
                run_start = id;
            }
            if node.starts_component {
                component_start = id;
            }
            self.nodes[id as usize].covers_from = match node.role {
                Role::Plain => id,
                Role::Star => run_start.max(component_start),
                Role::Directories => run_start,
            };
        }
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn start(&self, is_absolute: bool) -> NodeSet {
        let mut state = NodeSet { nodes: Vec::new(), verdict: Verdict::default(), position: Position::ComponentStart };
        for root in NodeId::from(is_absolute)..=COMMON_ROOT {
            self.reach(root, &mut state.nodes);
            state.verdict = state.verdict.max(self.nodes[root as usize].for_directory);
        }
        self.pruned(state)
    }

    pub fn after(&self, state: &NodeSet, unit: Unit) -> NodeSet {
        match (state.position, unit) {
            (Position::ComponentStart | Position::AfterDot, SLASH) => {
                NodeSet { position: Position::ComponentStart, ..state.clone() }
            }
            (Position::ComponentStart, DOT) => NodeSet { position: Position::AfterDot, ..state.clone() },
            (Position::AfterDot, _) => self.step(&self.step(state, DOT), unit),
            _ => self.step(state, unit),
        }
    }

    /// Whether a name that ends here is selected.
    pub fn selects(&self, state: &NodeSet) -> bool {
        match state.position {
            Position::ComponentStart => state.verdict.selects(),
            Position::AfterDot => self.selects(&self.step(state, DOT)),
            Position::Inside => self.reached(state).map(|node| node.for_file).fold(state.verdict, Ord::max).selects(),
        }
    }

    /// Like `selects`, but only for names that a file can have, here or further on.
    pub fn selects_as_file(&self, state: &NodeSet) -> bool {
        state.outcome().unwrap_or_else(|| state.position == Position::Inside && self.selects(state))
    }

    /// Whether a glob that excludes may still match.
    pub fn may_exclude(&self, state: &NodeSet) -> bool {
        self.reached(state).any(|node| node.best[0] > state.verdict)
    }

    fn reached(&self, state: &NodeSet) -> impl Iterator<Item = &Node> {
        state.nodes.iter().map(|&id| &self.nodes[id as usize])
    }

    fn step(&self, state: &NodeSet, unit: Unit) -> NodeSet {
        let position = if unit == SLASH { Position::ComponentStart } else { Position::Inside };
        let mut next = NodeSet { nodes: Vec::new(), verdict: state.verdict, position };
        for (&id, node) in state.nodes.iter().zip(self.reached(state)) {
            if let Some(&child) = self.edges.get(&(id, Token::Literal(unit))) {
                self.reach(child, &mut next.nodes);
            }
            if unit == SLASH {
                next.verdict = next.verdict.max(node.for_directory);
                if node.role == Role::Directories {
                    self.reach(id, &mut next.nodes);
                }
                continue;
            }
            if node.role != Role::Plain {
                next.nodes.push(id);
            }
            for &(_, child) in node.wildcards.iter().filter(|&&(token, _)| self.takes(token, unit)) {
                self.reach(child, &mut next.nodes);
            }
        }
        self.pruned(next)
    }

    fn takes(&self, token: Token, unit: Unit) -> bool {
        match token {
            Token::Set(number) => self.sets[number as usize].contains(unit),
            _ => token == Token::AnyOne,
        }
    }

    /// Adds a node, and those that it reaches without a character. No star follows a star, so that ends soon.
    fn reach(&self, id: NodeId, nodes: &mut Vec<NodeId>) {
        nodes.push(id);
        let node = &self.nodes[id as usize];
        if node.role == Role::Directories {
            self.reach(id + 1, nodes);
        }
        for &(_, child) in node.wildcards.iter().filter(|(token, _)| matches!(token, Token::Star | Token::Directories))
        {
            self.reach(child, nodes);
        }
    }

    /// Drops the nodes that cannot change the outcome.
    fn pruned(&self, mut state: NodeSet) -> NodeSet {
        let verdict = state.verdict;
        state.nodes.sort_unstable_by(|left, right| right.cmp(left));
        let mut covered_from = NodeId::MAX;
        state.nodes.retain(|&id| {
            let node = &self.nodes[id as usize];
            let is_needed = id < covered_from && node.best.iter().any(|&best| best > verdict);
            covered_from = covered_from.min(node.covers_from);
            is_needed
        });
        let opposite = usize::from(!verdict.selects());
        if !self.reached(&state).any(|node| node.best[opposite] > verdict) {
            state.nodes.clear();
        }
        state
    }
}
