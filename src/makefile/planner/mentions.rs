//! The names that a makefile mentions, and those that its special targets make intermediate.

use std::hash::BuildHasher;
use std::rc::Rc;

use anyhow::{Result, bail};
use foldhash::HashSet;
use foldhash::fast::FixedState;

use super::Planner;
use super::plan::Stem;
use super::search::Findings;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::Pattern;
use crate::system::paths::{inside, split_suffix};
use crate::words::shown;

pub type NameSet = HashSet<Vec<u8>>;

/// A set that keeps only hashes, and so can only rule a name out.
#[derive(Default)]
pub struct Hashes(HashSet<u64>);

impl Hashes {
    pub fn insert(&mut self, name: &[u8]) {
        self.0.insert(FixedState::default().hash_one(name));
    }

    /// Adds the name without its suffix, if it has one.
    pub fn insert_stem_of(&mut self, name: &[u8]) {
        if let (stem, [_, ..]) = split_suffix(name) {
            self.insert(stem);
        }
    }

    pub fn may_contain(&self, name: &[u8]) -> bool {
        self.0.contains(&FixedState::default().hash_one(name))
    }
}

/// A set of names that also knows them without their suffixes.
#[derive(Default)]
pub struct Names {
    whole: NameSet,
    stems: Hashes,
}

impl Names {
    pub fn insert(&mut self, name: &[u8]) {
        if !self.whole.contains(name) {
            self.whole.insert(name.to_vec());
            self.stems.insert_stem_of(name);
        }
    }
}

#[derive(Default)]
pub struct Mentions {
    /// Those of the first `rules_read` rules.
    prerequisites: Names,
    rules_read: usize,
    /// Those of the first `targets_read` targets.
    target_stems: Hashes,
    targets_read: usize,
}

/// The files that are intermediate because the makefile says so.
#[derive(Default)]
pub struct Intermediates {
    listed: NameSet,
    /// Under a bare `.SECONDARY`, every name that is mentioned is one, except these.
    all_but: Option<Rc<NameSet>>,
}

impl Intermediates {
    pub fn contains(&self, name: &[u8], planner: &Planner) -> bool {
        self.listed.contains(name)
            || self.all_but.as_ref().is_some_and(|exempt| planner.mentions(name) && !exempt.contains(name))
    }
}

impl Planner<'_> {
    /// Whether an explicit rule has the name on either side, or it has variables of its own.
    pub(super) fn is_mentioned(&mut self, name: &[u8]) -> Result<bool> {
        self.gather_mentions()?;
        Ok(self.mentions(name))
    }

    /// Goes by the mentions that have been gathered.
    fn mentions(&self, name: &[u8]) -> bool {
        let mentions = &self.expander.planner_cache.mentions;
        self.rules().targets.contains_key(name) || mentions.prerequisites.whole.contains(name)
    }

    pub(super) fn is_known(&mut self, name: &[u8], findings: &Findings) -> Result<bool> {
        Ok(findings.names.whole.contains(name) || self.is_mentioned(name)?)
    }

    /// Whether a file or a target may be `stem` and a suffix, here or along the search path. `is_other_stem` knows of
    /// further names.
    pub(super) fn may_have_namesake(
        &mut self,
        stem: &[u8],
        is_other_stem: impl Fn(&Mentions, &[u8]) -> bool,
    ) -> Result<bool> {
        let elsewhere = self.search_path(None)?;
        let (targets, mentions) = (&self.expander.state.rules.targets, &mut self.expander.planner_cache.mentions);
        if std::mem::replace(&mut mentions.targets_read, targets.len()) != targets.len() {
            targets.keys().for_each(|name| mentions.target_stems.insert_stem_of(name));
        }
        let mut may_be_stem = |stem: &[u8]| {
            let named = without_dot_slash(stem);
            self.directories.may_have_stem(stem)
                || mentions.target_stems.may_contain(named)
                || is_other_stem(mentions, named)
        };
        Ok(may_be_stem(stem) || elsewhere.iter().any(|(_, directory)| may_be_stem(&inside(directory, stem))))
    }

    /// Also counts the names that are mentioned or have come up.
    pub(super) fn may_have_mentioned_namesake(&mut self, stem: &[u8], findings: &Findings) -> Result<bool> {
        if self.directories.may_have_stem(stem) {
            return Ok(true);
        }
        self.gather_mentions()?;
        self.may_have_namesake(stem, |mentions, stem| {
            mentions.prerequisites.stems.may_contain(stem) || findings.names.stems.may_contain(stem)
        })
    }

    fn gather_mentions(&mut self) -> Result<()> {
        while let Some(rule) = self.expander.state.rules.rules.get(self.expander.planner_cache.mentions.rules_read) {
            self.expander.planner_cache.mentions.rules_read += 1;
            if !rule.patterns.is_empty() || rule.expands_twice {
                continue;
            }
            let rule = rule.clone();
            let stems: Vec<_> = match &rule.static_pattern {
                Some(pattern) => rule.targets().iter().filter_map(|target| pattern.stem_of(target)).map(Some).collect(),
                None => vec![None],
            };
            for stem in stems {
                let listed = self.prerequisites_of(&rule, b"", stem.map(Stem::without_directory), &[])?;
                let mentioned = &mut self.cache().mentions.prerequisites;
                listed.iter().for_each(|prerequisite| mentioned.insert(&prerequisite.name));
            }
        }
        Ok(())
    }

    /// The prerequisites of a special target, if it has a rule.
    fn listed_by(&mut self, special: &str) -> Result<Option<NameSet>> {
        let rules: Vec<_> = self.rules().rules_of(special.as_bytes()).cloned().collect();
        let mut names = HashSet::default();
        for rule in &rules {
            names.extend(self.prerequisites_of(rule, special.as_bytes(), None, &[])?.into_iter().map(|one| one.name));
        }
        Ok((!rules.is_empty()).then_some(names))
    }

    fn not_intermediate(&mut self) -> Result<Option<Rc<NameSet>>> {
        if let Some(known) = &self.cache().not_intermediate {
            return Ok(known.clone());
        }
        let listed = self.listed_by(".NOTINTERMEDIATE")?.map(Rc::new);
        Ok(self.cache().not_intermediate.insert(listed).clone())
    }

    /// Whether a rule with this target pattern can make intermediate files.
    pub(super) fn may_be_intermediate(&mut self, pattern: &Pattern) -> Result<bool> {
        let exempt = self.not_intermediate()?;
        Ok(exempt.is_none_or(|exempt| !exempt.is_empty() && !exempt.contains(&pattern.with_stem(b"%"))))
    }

    pub(super) fn declared_intermediates(&mut self) -> Result<Intermediates> {
        let mut declared =
            Intermediates { listed: self.listed_by(".INTERMEDIATE")?.unwrap_or_default(), all_but: None };
        match self.listed_by(".SECONDARY")? {
            Some(secondary) if secondary.is_empty() => {
                self.gather_mentions()?;
                declared.all_but = Some(self.not_intermediate()?.unwrap_or_default());
            }
            secondary => declared.listed.extend(secondary.unwrap_or_default()),
        }
        Ok(declared)
    }

    pub fn refuse_contrary_special_targets(&mut self) -> Result<()> {
        let Some(exempt) = self.not_intermediate()? else { return Ok(()) };
        for special in [".INTERMEDIATE", ".SECONDARY"] {
            let Some(listed) = self.listed_by(special)? else { continue };
            if let Some(name) = listed.intersection(&exempt).min() {
                bail!("{} cannot be both .NOTINTERMEDIATE and {special}", shown(name));
            }
            if special == ".SECONDARY" && listed.is_empty() && exempt.is_empty() {
                bail!(".NOTINTERMEDIATE and .SECONDARY cannot both apply to all files");
            }
        }
        Ok(())
    }
}
