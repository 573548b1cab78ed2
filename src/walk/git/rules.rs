//! The rules of one ignore file, arranged so that the time for a name hardly grows with their number.

use super::rule::{Rule, comparable};
use crate::pattern::ByAffixes;
use crate::system::paths::split_directory;

#[derive(Default)]
pub struct Rules {
    all: Vec<Rule>,
    anchored: ByAffixes,
    at_any_depth: ByAffixes,
    ignores_case: bool,
}

impl Rules {
    pub fn parse(text: &[u8], ignores_case: bool) -> Self {
        let mut rules = Rules { ignores_case, ..Rules::default() };
        for rule in text.split(|&byte| byte == b'\n').filter_map(|line| Rule::parse(line, ignores_case)) {
            let (prefix, suffix) = rule.affixes();
            let table = if rule.is_anchored() { &mut rules.anchored } else { &mut rules.at_any_depth };
            table.add(&prefix, suffix, rules.all.len());
            rules.all.push(rule);
        }
        rules
    }

    /// Whether they ignore `path`, if any of them matches it. Its directories are the caller's business.
    pub fn verdict(&self, path: &[u8], is_directory: impl FnMut() -> bool) -> Option<bool> {
        self.verdict_on_comparable(&comparable(path, self.ignores_case), is_directory)
    }

    /// Whether they ignore `directory`, which ends in a slash, or one above it.
    pub fn ignore_way(&self, directory: &[u8]) -> bool {
        let way = comparable(directory, self.ignores_case);
        memchr::memchr_iter(b'/', &way).any(|slash| self.verdict_on_comparable(&way[..slash], || true) == Some(true))
    }

    fn verdict_on_comparable(&self, path: &[u8], mut is_directory: impl FnMut() -> bool) -> Option<bool> {
        let (directory, name) = split_directory(path);
        let mut last = None;
        for (table, text) in [(&self.at_any_depth, name), (&self.anchored, path)] {
            table.any(text, |number| {
                let rule = &self.all[number];
                if Some(number) > last && rule.matches(directory, name) && (!rule.wants_directory || is_directory()) {
                    last = Some(number);
                }
                false
            });
        }
        last.map(|number| !self.all[number].keeps)
    }

    /// Whether they ignore all that they do not name, as `*` does.
    pub fn ignore_by_default(&self) -> bool {
        self.verdict(b"\x01/\x01", || false) == Some(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_rules_and_many_stars_take_no_long_search() {
        let text: String = (0..10_000).map(|number| format!("Name{number}-[!c]*\n/d{number}/**/*.O\n")).collect();
        let rules = Rules::parse(text.as_bytes(), true);
        for number in 0..10_000 {
            let verdict = |name: String| rules.verdict(name.as_bytes(), || false);
            assert_eq!(verdict(format!("a/NAME{number}-b")).and(verdict(format!("D{number}/e/f.o"))), Some(true));
            assert_eq!(verdict(format!("a/name{number}-C")), None);
        }
        let rules = Rules::parse(("**/a/".repeat(200) + &"*a".repeat(100) + "*b*").as_bytes(), false);
        let path = "a/".repeat(400) + &"a".repeat(200);
        assert_eq!(rules.verdict(path.as_bytes(), || false), None);
        assert_eq!(rules.verdict((path + "b").as_bytes(), || false), Some(true));
    }
}
