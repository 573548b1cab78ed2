//! The names that a makefile mentions, and those that its special targets make intermediate.

use anyhow::{Result, bail};
use foldhash::HashSet;

use super::plan::Stem;
use super::search::Findings;
use crate::makefile::evaluator::Evaluator;
use crate::pattern::Pattern;
use crate::words::shown;

impl Evaluator {
    /// Whether an explicit rule has the name on either side, or it has variables of its own.
    pub(super) fn is_mentioned(&mut self, name: &[u8]) -> Result<bool> {
        while let Some(rule) = self.rules.rules.get(self.rules.rules_searched_for_mentions) {
            self.rules.rules_searched_for_mentions += 1;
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
                self.rules.mentioned.extend(listed.into_iter().map(|prerequisite| prerequisite.name));
            }
        }
        Ok(self.rules.targets.contains_key(name) || self.rules.mentioned.contains(name))
    }

    pub(super) fn is_known(&mut self, name: &[u8], findings: &Findings) -> Result<bool> {
        Ok(findings.names.contains(name) || self.is_mentioned(name)?)
    }

    /// The prerequisites of a special target, if it has a rule.
    fn listed_by(&mut self, special: &str) -> Result<Option<HashSet<Vec<u8>>>> {
        let rules: Vec<_> = self.rules.rules_of(special.as_bytes()).cloned().collect();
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

    /// The files that are intermediate because the makefile says so.
    pub(super) fn declared_intermediates(&mut self) -> Result<HashSet<Vec<u8>>> {
        let mut names = self.listed_by(".INTERMEDIATE")?.unwrap_or_default();
        match self.listed_by(".SECONDARY")? {
            Some(secondary) if secondary.is_empty() => {
                let exempt = self.listed_by(".NOTINTERMEDIATE")?.unwrap_or_default();
                self.is_mentioned(b"")?;
                let all = self.rules.targets.keys().chain(&self.rules.mentioned);
                names.extend(all.filter(|name| !exempt.contains(*name)).cloned());
            }
            secondary => names.extend(secondary.unwrap_or_default()),
        }
        Ok(names)
    }

    pub(in crate::makefile) fn refuse_contrary_special_targets(&mut self) -> Result<()> {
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
