//! The implicit rules: the makefile's pattern rules, then its suffix rules and make's built-in ones. Those for RCS and
//! SCCS are left out: a checked-out source is no product of the build.

use std::collections::BTreeMap;

use foldhash::{HashMap, HashSet};

use super::plan::Stem;
use crate::makefile::state::State;
use crate::makefile::state::by_pattern::ByPattern;
use crate::makefile::state::rules::{Recipe, Rule};
use crate::pattern::Pattern;
use crate::words::{is_blank, words};

pub const DEFAULT_SUFFIXES: &str = ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h \
    .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

/// The target's suffix (none for a program), the suffixes of the sources, and the recipe. In that, `§` is the suffix of
/// the source.
const SUFFIX_RULES: [(&str, &str, &str); 23] = [
    ("", ".o .c .cc .C .cpp .p .f .F .m .r .s .S", "$(LINK§) $^ $(LOADLIBES) $(LDLIBS) -o $@"),
    ("", ".mod", "$(COMPILE.mod) -o $@ -e $@ $^"),
    ("", ".sh", "cat $< >$@ \nchmod a+x $@"),
    (".o", ".c .cc .C .cpp .p .f .F .m .r", "$(COMPILE§) $(OUTPUT_OPTION) $<"),
    (".o", ".s .S .mod", "$(COMPILE§) -o $@ $<"),
    (".c", ".y", "$(YACC.y) $< \nmv -f y.tab.c $@"),
    (".c", ".l", "$(RM) $@ \n$(LEX.l) $< > $@"),
    (".c", ".w", "$(CTANGLE) $< - $@"),
    (".f", ".F .r", "$(PREPROCESS§) $(OUTPUT_OPTION) $<"),
    (".s", ".S", "$(PREPROCESS.S) $< > $@"),
    (".r", ".l", "$(LEX.l) $< > $@ \nmv -f lex.yy.r $@"),
    (".m", ".ym", "$(YACC.m) $< \nmv -f y.tab.c $@"),
    (".m", ".lm", "$(RM) $@ \n$(LEX.m) $< > $@"),
    (".p", ".web", "$(TANGLE) $<"),
    (".ln", ".c", "$(LINT.c) -C$* $<"),
    (".ln", ".y", "$(YACC.y) $< \n$(LINT.c) -C$* y.tab.c \n$(RM) y.tab.c"),
    (".ln", ".l", "$(RM) $*.c\n$(LEX.l) $< > $*.c\n$(LINT.c) -i $*.c -o $@\n$(RM) $*.c"),
    (".sym", ".def", "$(COMPILE.def) -o $@ $<"),
    (".tex", ".w", "$(CWEAVE) $< - $@"),
    (".tex", ".web", "$(WEAVE) $<"),
    (".dvi", ".tex", "$(TEX) $<"),
    (".dvi", ".texinfo .texi .txinfo", "$(TEXI2DVI) $(TEXI2DVI_FLAGS) $<"),
    (".info", ".texinfo .texi .txinfo", "$(MAKEINFO) $(MAKEINFO_FLAGS) $< -o $@"),
];

/// Target, prerequisites and recipe. Emptying `.SUFFIXES` leaves these.
const PATTERN_RULES: [(&str, &str, &str); 4] = [
    ("(%)", "%", "$(AR) $(ARFLAGS) $@ $<"),
    ("%.out", "%", "rm -f $@ \ncp $< $@"),
    ("%.c", "%.w %.ch", "$(CTANGLE) $^ $@"),
    ("%.tex", "%.w %.ch", "$(CWEAVE) $^ $@"),
];

/// A pattern rule that takes part in the search, whether it was written as one, as a suffix rule, or is built in.
pub struct ImplicitRule {
    pub rule: Rule,
    pub is_built_in: bool,
    /// Every chain through this rule starts from a namesake: a name that is its stem and a suffix.
    pub needs_namesake: bool,
}

/// A target pattern that matches a name.
#[derive(Clone, Copy)]
pub struct Candidate<'a> {
    /// An index into `ImplicitRules::all`.
    pub rule: usize,
    /// An index into the patterns of that rule.
    pub pattern: usize,
    pub stem: Stem<'a>,
}

pub struct ImplicitRules {
    /// In the order in which they are tried. A rule without a recipe is never used, but still cancels its like.
    pub all: Vec<ImplicitRule>,
    /// The indices of a `Candidate`, for the patterns that are held against a whole name.
    with_slash: ByPattern<(usize, usize)>,
    without_slash: ByPattern<(usize, usize)>,
    /// The patterns `%` that are tried only if no other matches.
    last_resorts: Vec<(usize, usize)>,
}

impl ImplicitRules {
    pub fn new(state: &State) -> Self {
        let mut seen = HashSet::default();
        let mut is_new = |rule: &Rule| {
            let targets: Vec<_> = rule.patterns.iter().map(|pattern| pattern.with_stem(b"%")).collect();
            seen.insert((targets, words(&rule.prerequisites).collect::<Vec<_>>().join(&b' ')))
        };
        // Of two pattern rules that are alike the later one counts.
        let written = state.rules.rules.iter().rev().filter(|rule| !rule.patterns.is_empty() && is_new(rule));
        let mut all: Vec<_> = written
            .map(|rule| ImplicitRule { rule: rule.clone(), is_built_in: false, needs_namesake: false })
            .collect();
        all.reverse();
        all.extend(suffix_and_built_in_rules(state).into_iter().filter(|implicit| is_new(&implicit.rule)));
        mark_those_that_need_namesakes(&mut all);
        let (mut with_slash, mut without_slash) = (ByPattern::default(), ByPattern::default());
        let mut last_resorts = Vec::new();
        for (index, ImplicitRule { rule, .. }) in all.iter().enumerate() {
            for (position, pattern) in rule.patterns.iter().enumerate() {
                if pattern.matches_anything() && !rule.is_double_colon {
                    last_resorts.push((index, position));
                } else if pattern.has_slash() {
                    with_slash.push(pattern.clone(), (index, position));
                } else {
                    without_slash.push(pattern.clone(), (index, position));
                }
            }
        }
        ImplicitRules { all, with_slash, without_slash, last_resorts }
    }

    /// The rules with a pattern that matches, in any order.
    pub fn matching(&self, name: &[u8]) -> impl Iterator<Item = &Rule> {
        let specific = self.specific_matches(name, Stem::of_whole(name, false)).map(|candidate| candidate.rule);
        specific.chain(self.last_resorts.iter().map(|&(rule, _)| rule)).map(|rule| &self.all[rule].rule)
    }

    fn specific_matches<'a>(&self, name: &'a [u8], whole: Stem<'a>) -> impl Iterator<Item = Candidate<'a>> {
        let with_slash = self.with_slash.matching(name).map(|found| (found, &b""[..]));
        let without_slash = self.without_slash.matching(whole.rest).map(move |found| (found, whole.directory));
        with_slash.chain(without_slash).map(|(found, directory)| Candidate {
            rule: found.value.0,
            pattern: found.value.1,
            stem: Stem { directory, rest: found.stem },
        })
    }

    /// The rules to try, those with the shortest stem first. `in_use` are those of the chain that needs the name.
    pub fn candidates<'a>(&self, name: &'a [u8], is_member: bool, in_use: &[usize]) -> Vec<Candidate<'a>> {
        let (stem, rule_of) = (Stem::of_whole(name, is_member), |one: &Candidate| &self.all[one.rule].rule);
        let is_cancelled = |rule: &Rule| rule.recipe.is_none() && !is_blank(&rule.prerequisites);
        let mut candidates: Vec<_> = (self.specific_matches(name, stem))
            .filter(|one| one.stem.len() > 0 && !in_use.contains(&one.rule) && !is_cancelled(rule_of(one)))
            .collect();
        let is_specific =
            !in_use.is_empty() || candidates.iter().any(|one| !rule_of(one).patterns[one.pattern].matches_anything());
        if !is_specific && !name.is_empty() {
            candidates.extend(self.last_resorts.iter().map(|&(rule, pattern)| Candidate { rule, pattern, stem }));
        }
        let is_last_resort = |rule: &Rule| rule.patterns.iter().any(Pattern::matches_anything) && !rule.is_double_colon;
        candidates.retain(|one| rule_of(one).recipe.is_some() && !(is_specific && is_last_resort(rule_of(one))));
        candidates.sort_unstable_by_key(|one| (one.stem.len(), one.rule, one.pattern));
        candidates
    }
}

/// The list of `.SUFFIXES`.
pub struct Suffixes<'a> {
    pub list: Vec<&'a [u8]>,
    /// Where each stands in the list.
    places: HashMap<&'a [u8], usize>,
    /// The distinct first bytes. They rule out most names.
    starts: Vec<u8>,
}

/// The places of a suffix rule's source and target in the list. A rule for programs has no target suffix.
type SuffixPair = (usize, Option<usize>);

impl<'a> Suffixes<'a> {
    pub fn new(state: &'a State) -> Self {
        let has_defaults = has_built_in_rules(state) && !state.rules.has_cleared_suffixes;
        let defaults = words(if has_defaults { DEFAULT_SUFFIXES.as_bytes() } else { b"" });
        let mut suffixes = Suffixes { list: Vec::new(), places: HashMap::default(), starts: Vec::new() };
        for suffix in defaults.chain(state.rules.suffixes.iter().map(Vec::as_slice)) {
            if *suffixes.places.entry(suffix).or_insert(suffixes.list.len()) == suffixes.list.len() {
                suffixes.list.push(suffix);
                suffixes.starts.extend(suffix.first().filter(|start| !suffixes.starts.contains(start)));
            }
        }
        suffixes
    }

    fn pair(&self, source: &[u8], target: &[u8]) -> Option<SuffixPair> {
        Some((*self.places.get(source)?, if target.is_empty() { None } else { Some(*self.places.get(target)?) }))
    }

    /// Each way to read a target's name as that of a suffix rule.
    fn pairs_in(&self, name: &[u8]) -> impl Iterator<Item = SuffixPair> {
        let longest = if name.first().is_some_and(|start| self.starts.contains(start)) { name.len() } else { 0 };
        (1..=longest).filter_map(move |length| self.pair(&name[..length], &name[length..]))
    }

    pub fn is_rule(&self, name: &[u8]) -> bool {
        self.pairs_in(name).next().is_some()
    }

    /// The recipes of the suffix rules, in the order of the list.
    fn recipes(&self, state: &State) -> BTreeMap<SuffixPair, Recipe> {
        let mut recipes = BTreeMap::new();
        for (target, sources, text) in SUFFIX_RULES.into_iter().filter(|_| has_built_in_rules(state)) {
            for source in sources.split(' ') {
                let pair = self.pair(source.as_bytes(), target.as_bytes());
                recipes.extend(pair.map(|pair| (pair, Recipe::BuiltIn(text.replace('§', source).into()))));
            }
        }
        for name in state.rules.targets.keys() {
            for pair in self.pairs_in(name).filter(|&(source, target)| target != Some(source)) {
                let rules = || state.rules.rules_of(name);
                if state.is_posix && pair.1.is_some() && rules().any(|rule| !is_blank(&rule.prerequisites)) {
                    recipes.remove(&pair);
                } else {
                    recipes.extend(rules().filter_map(|rule| rule.recipe.clone()).last().map(|last| (pair, last)));
                }
            }
        }
        recipes
    }
}

fn has_built_in_rules(state: &State) -> bool {
    !state.flags.has(b'r') && !state.flags.has(b'R')
}

/// The suffix rules as pattern rules, then the built-in pattern rules.
fn suffix_and_built_in_rules(state: &State) -> Vec<ImplicitRule> {
    let mut rules = Vec::new();
    let mut add = |target: Pattern, prerequisites: &[u8], recipe: Option<Recipe>| {
        let is_built_in = !matches!(recipe, Some(Recipe::Written { .. }));
        let rule = Rule { patterns: vec![target], recipe, ..Rule::with_prerequisites(prerequisites.to_vec()) };
        rules.push(ImplicitRule { rule, is_built_in, needs_namesake: false });
    };
    let suffixes = Suffixes::new(state);
    let recipes = suffixes.recipes(state);
    for (place, source) in suffixes.list.iter().enumerate() {
        // This keeps the rules that match anything away from names with a known suffix.
        add(Pattern::around(b"", source), b"", None);
        for (&(_, target), recipe) in recipes.range((place, None)..(place + 1, None)) {
            let (target, prerequisite) =
                (target.map_or(&b""[..], |place| suffixes.list[place]), [b"%", *source].concat());
            if target == b".a" {
                add(Pattern::new(b"(%.o)"), &prerequisite, Some(recipe.clone()));
            }
            add(Pattern::around(b"", target), &prerequisite, Some(recipe.clone()));
        }
    }
    for (target, prerequisites, recipe) in PATTERN_RULES.into_iter().filter(|_| has_built_in_rules(state)) {
        add(Pattern::new(target.as_bytes()), prerequisites.as_bytes(), Some(Recipe::BuiltIn(recipe.into())));
    }
    rules
}

/// A built-in rule only changes a suffix. Any other may make its source from a file of a quite different name.
fn mark_those_that_need_namesakes(rules: &mut [ImplicitRule]) {
    let (mut marked, mut others): (Vec<usize>, Vec<usize>) = (0..rules.len()).partition(|&index| {
        let ImplicitRule { rule, is_built_in, .. } = &rules[index];
        *is_built_in
            && rule.recipe.is_some()
            && rule.patterns[0].prefix.len() == 0
            && rule.prerequisites.starts_with(b"%.")
    });
    while let Some(other) = others.pop() {
        let Rule { patterns, recipe, is_double_colon, .. } = &rules[other].rule;
        let may_be_chained = |pattern: &&Pattern| recipe.is_some() && (*is_double_colon || !pattern.matches_anything());
        for end in patterns.iter().filter(may_be_chained).map(|pattern| pattern.suffix.bytes()) {
            let may_make = |source: &[u8]| source[1..].ends_with(end) || end.ends_with(&source[1..]);
            others.extend(marked.extract_if(.., |index| words(&rules[*index].rule.prerequisites).any(may_make)));
        }
    }
    marked.into_iter().for_each(|index| rules[index].needs_namesake = true);
}
