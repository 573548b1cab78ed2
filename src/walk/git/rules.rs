//! The rules of one ignore file, arranged so that the time for a name hardly grows with their number.

use smallvec::SmallVec;

use super::path_glob::{PathGlob, comparable};
use crate::pattern::PatternIndex;
use crate::system::paths::split_directory;
use crate::words::backslashes_at_end;

struct Rule {
    /// It starts with `!`.
    keeps: bool,
    wants_directory: bool,
    glob: PathGlob,
}

impl Rule {
    /// `None` for a line that matches nothing, as a malformed one does.
    fn parse(line: &[u8], ignores_case: bool) -> Option<Self> {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let line = line.split(|&byte| byte == 0).next().filter(|line| !line.starts_with(b"#"))?;
        let unspaced = &line[..line.iter().rposition(|&byte| byte != b' ')? + 1];
        let line = &line[..line.len().min(unspaced.len() + backslashes_at_end(unspaced) % 2)];
        let (keeps, line) = line.strip_prefix(b"!").map_or((false, line), |rest| (true, rest));
        let (wants_directory, line) = line.strip_suffix(b"/").map_or((false, line), |rest| (true, rest));
        let glob = PathGlob::parse(line.strip_prefix(b"/").unwrap_or(line), ignores_case)?;
        Some(Rule { keeps, wants_directory, glob: if line.contains(&b'/') { glob } else { glob.at_any_depth() } })
    }
}

pub struct Rules {
    all: Vec<Rule>,
    /// Of the rules that look at the whole path, and of those that look only at its last component.
    by_path: PatternIndex,
    by_name: PatternIndex,
    ignores_case: bool,
}

/// Numbers of rules.
type Candidates = SmallVec<[usize; 8]>;

impl Rules {
    pub fn parse(text: &[u8], ignores_case: bool) -> Self {
        let all: Vec<_> =
            text.split(|&byte| byte == b'\n').filter_map(|line| Rule::parse(line, ignores_case)).collect();
        let [by_path, by_name] = [false, true].map(|is_by_name| {
            let rules = all.iter().enumerate().filter(|(_, rule)| rule.glob.ignores_directories() == is_by_name);
            PatternIndex::new(&rules.map(|(number, rule)| rule.glob.fixed_parts(number)).collect::<Vec<_>>())
        });
        Rules { all, by_path, by_name, ignores_case }
    }

    /// Whether they ignore `path`, if any of them matches it. Its directories are the caller's business.
    pub fn verdict(&self, path: &[u8], is_directory: impl FnMut() -> bool) -> Option<bool> {
        let path = comparable(path, self.ignores_case);
        self.last_match(&path, self.by_path.by_inner_parts.candidates(&path), is_directory)
    }

    /// The depth of the first component of `directory` that they ignore, of those from `least_depth` on.
    pub fn ignored_depth(&self, directory: &[u8], least_depth: usize) -> Option<usize> {
        let path = comparable(directory, self.ignores_case);
        // One search serves all the parents, or the time would grow with the square of the depth.
        let candidates: Candidates = self.by_path.by_inner_parts.candidates(&path).collect();
        let is_ignored = |slash| self.last_match(&path[..slash], candidates.iter().copied(), || true) == Some(true);
        Some(least_depth + memchr::memchr_iter(b'/', &path).skip(least_depth).position(is_ignored)?)
    }

    /// The verdict on a `comparable` path. `candidates` holds at least the rules that `by_path` has by an inner part of it.
    fn last_match(
        &self,
        path: &[u8],
        mut candidates: impl Iterator<Item = usize>,
        mut is_directory: impl FnMut() -> bool,
    ) -> Option<bool> {
        let (directory, name) = split_directory(path);
        let mut last = None;
        let mut try_rule = |number: usize| {
            let rule = &self.all[number];
            if Some(number) > last && rule.glob.matches(directory, name) && (!rule.wants_directory || is_directory()) {
                last = Some(number);
            }
            // A later rule may still come.
            false
        };
        self.by_name.any(name, &mut try_rule);
        self.by_path.by_affixes.any(path, &mut try_rule);
        candidates.any(try_rule);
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
