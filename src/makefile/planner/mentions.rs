//! The names that a makefile mentions, and those that its special targets make intermediate.

use anyhow::{Result, bail};
use foldhash::HashSet;

use super::context::Planner;
use super::findings::Findings;
use super::plan::Stem;
use crate::makefile::state::rules::without_dot_slash;
use crate::pattern::Pattern;
use crate::system::paths::inside;
use crate::words::shown;

/// The files that are intermediate because the makefile says so.
#[derive(Default)]
pub struct Intermediates {
    listed: HashSet<Vec<u8>>,
    /// Under a bare `.SECONDARY`, every name that is mentioned is one, except these.
    all_but: Option<HashSet<Vec<u8>>>,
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
        self.rules().targets.contains_key(name) || self.notes.mentioned.contains(name)
    }

    /// Whether a file, or a name that has come up, may be `stem` and a suffix, here or along the search path.
    pub(super) fn may_have_namesake(&mut self, stem: &[u8], findings: &Findings) -> Result<bool> {
        if self.directories.may_have_stem(stem) {
            return Ok(true);
        }
        self.gather_mentions()?;
        let targets = &self.expander.state.rules.targets;
        if std::mem::replace(&mut self.notes.targets_mentioned, targets.len()) != targets.len() {
            targets.keys().for_each(|name| self.notes.mentioned.insert(name));
        }
        let elsewhere = self.search_path(|_| true)?.into_iter().map(|(_, directory)| inside(&directory, stem));
        let has_come_up = |stem: &[u8]| self.notes.mentioned.has_stem(stem) || findings.names.has_stem(stem);
        let mut places = [stem.to_vec()].into_iter().chain(elsewhere);
        Ok(places.any(|stem| has_come_up(without_dot_slash(&stem)) || self.directories.may_have_stem(&stem)))
    }

    fn gather_mentions(&mut self) -> Result<()> {
        while let Some(rule) = self.expander.state.rules.rules.get(self.notes.rules_searched_for_mentions) {
            self.notes.rules_searched_for_mentions += 1;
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
                listed.iter().for_each(|prerequisite| self.notes.mentioned.insert(&prerequisite.name));
            }
        }
        Ok(())
    }

    pub(super) fn is_known(&mut self, name: &[u8], findings: &Findings) -> Result<bool> {
        Ok(findings.names.contains(name) || self.is_mentioned(name)?)
    }

    /// The prerequisites of a special target, if it has a rule.
    fn listed_by(&mut self, special: &str) -> Result<Option<HashSet<Vec<u8>>>> {
        let rules: Vec<_> = self.rules().rules_of(special.as_bytes()).cloned().collect();
        let mut names = HashSet::default();
        for rule in &rules {
            names.extend(self.prerequisites_of(rule, special.as_bytes(), None, &[])?.into_iter().map(|one| one.name));
        }
        Ok((!rules.is_empty()).then_some(names))
    }

    /// Whether a rule with this target pattern can make intermediate files.
    pub(super) fn may_be_intermediate(&mut self, pattern: &Pattern) -> Result<bool> {
        let exempt = self.listed_by(".NOTINTERMEDIATE")?;
        Ok(exempt.is_none_or(|exempt| !exempt.is_empty() && !exempt.contains(&pattern.with_stem(b"%"))))
    }

    pub(super) fn declared_intermediates(&mut self) -> Result<Intermediates> {
        let mut declared =
            Intermediates { listed: self.listed_by(".INTERMEDIATE")?.unwrap_or_default(), all_but: None };
        match self.listed_by(".SECONDARY")? {
            Some(secondary) if secondary.is_empty() => {
                self.gather_mentions()?;
                declared.all_but = Some(self.listed_by(".NOTINTERMEDIATE")?.unwrap_or_default());
            }
            secondary => declared.listed.extend(secondary.unwrap_or_default()),
        }
        Ok(declared)
    }

    pub fn refuse_contrary_special_targets(&mut self) -> Result<()> {
        let Some(exempt) = self.listed_by(".NOTINTERMEDIATE")? else { return Ok(()) };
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
