//! The list of implicit rules: the makefile's pattern rules, then its suffix rules and make's built-in ones.

use std::rc::Rc;

use foldhash::HashSet;

use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::{ImplicitRule, Rule};
use crate::pattern::Pattern;
use crate::words::words;

pub const DEFAULT_SUFFIXES: &str = ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h \
    .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

/// For each target suffix, the suffixes that make can build it from. The empty one stands for programs.
/// The rules for RCS and SCCS are left out: a checked-out source is no product of the build.
const BUILT_IN: [(&str, &str); 13] = [
    ("", ".o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh"),
    (".o", ".c .cc .C .cpp .p .f .F .m .r .s .S .mod"),
    (".c", ".y .l .w"),
    (".f", ".F .r"),
    (".s", ".S"),
    (".r", ".l"),
    (".m", ".ym .lm"),
    (".p", ".web"),
    (".ln", ".c .y .l"),
    (".sym", ".def"),
    (".tex", ".w .web"),
    (".dvi", ".tex .texinfo .texi .txinfo"),
    (".info", ".texinfo .texi .txinfo"),
];

impl Evaluator {
    fn has_built_in_rules(&self) -> bool {
        !self.flags.has(b'r') && !self.flags.has(b'R')
    }

    pub(super) fn suffixes(&self) -> Vec<Vec<u8>> {
        let has_defaults = self.has_built_in_rules() && !self.rules.has_cleared_suffixes;
        let defaults = words(if has_defaults { DEFAULT_SUFFIXES.as_bytes() } else { b"" });
        defaults.map(<[u8]>::to_vec).chain(self.rules.suffixes.iter().cloned()).collect()
    }

    /// In the order in which they are tried. A rule without a recipe is never used, but still cancels its like.
    pub(super) fn implicit_rules(&mut self) -> Rc<[ImplicitRule]> {
        if let Some(known) = &self.rules.implicit {
            return known.clone();
        }
        let mut seen = HashSet::default();
        let mut is_new = |rule: &Rule| {
            let targets: Vec<_> = rule.patterns.iter().map(|pattern| pattern.with_stem(b"%")).collect();
            seen.insert((targets, words(&rule.prerequisites).collect::<Vec<_>>().join(&b' ')))
        };
        // Of two pattern rules that are alike the later one counts.
        let written = self.rules.rules.iter().rev().filter(|rule| !rule.patterns.is_empty() && is_new(rule));
        let mut all: Vec<_> = written.map(|rule| ImplicitRule { rule: rule.clone(), is_built_in: false }).collect();
        all.reverse();
        all.extend(self.suffix_rules().into_iter().filter(|implicit| is_new(&implicit.rule)));
        self.rules.implicit.insert(all.into()).clone()
    }

    fn suffix_rules(&self) -> Vec<ImplicitRule> {
        let rule = |target: &[u8], prerequisites: Vec<u8>, is_built_in| {
            let (patterns, has_recipe) = (vec![Pattern::around(b"", target)], !prerequisites.is_empty());
            ImplicitRule { rule: Rule { patterns, has_recipe, ..Rule::with_prerequisites(prerequisites) }, is_built_in }
        };
        let suffixes = self.suffixes();
        let mut rules = Vec::new();
        for source in &suffixes {
            // This keeps the rules that match anything away from names with a known suffix.
            rules.push(rule(source, Vec::new(), true));
            for target in [&Vec::new()].into_iter().chain(&suffixes).filter(|&target| target != source) {
                let is_written = self.rules.rules_of(&[&source[..], target].concat()).any(|rule| rule.has_recipe);
                let is_built_in = || {
                    let sources = BUILT_IN.iter().filter(|known| known.0.as_bytes() == target);
                    self.has_built_in_rules()
                        && sources.flat_map(|known| words(known.1.as_bytes())).any(|known| known == source)
                };
                if is_written || is_built_in() {
                    rules.push(rule(target, [b"%", &source[..]].concat(), !is_written));
                }
            }
        }
        if self.has_built_in_rules() {
            rules.push(rule(b".out", b"%".to_vec(), true));
        }
        rules
    }
}
