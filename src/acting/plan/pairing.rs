//! Pairs each name with its target, by their text alone.

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use crate::formats::shell_word;
use crate::pattern::Pattern;
use crate::system::paths::components;
use crate::words::shown;

pub struct Pair<'a> {
    pub name: &'a [u8],
    pub stem: &'a [u8],
    pub target: Vec<u8>,
}

/// The PATTERN of `derive` and `rename`.
pub struct NamePattern<'a> {
    text: &'a [u8],
    pattern: Pattern,
}

impl<'a> NamePattern<'a> {
    pub fn new(text: &'a [u8]) -> Result<Self> {
        let text = without_leading_dot(text);
        let pattern = Pattern::new(text);
        if !pattern.has_percent {
            let fix = match text {
                _ if text.split_str("*").count() == 2 => {
                    format!("write {}, and % in TARGET too", quoted(&text.replace("*", "%")))
                }
                [b'.', _, ..] => format!("for a suffix, write {}, and % in TARGET too", quoted(&[b"%", text].concat())),
                _ => "to change a text anywhere in the names, write % '$(replace REGEX,TO,$in)'".to_owned(),
            };
            bail!("PATTERN must hold one %, which {} does not; {fix}", shown(text));
        }
        Ok(NamePattern { text, pattern })
    }

    /// `expand` gives the target for a name and its stem.
    pub fn pair<'n>(
        &self,
        names: &[&'n [u8]],
        mut expand: impl FnMut(&[u8], &[u8]) -> Result<Vec<u8>>,
    ) -> Result<Vec<Pair<'n>>> {
        let pair = |&given: &&'n [u8]| {
            let name = without_leading_dot(given);
            let stem = self.pattern.stem_of(name).with_context(|| self.mismatch(given, names))?;
            let target = expand(name, stem)?;
            match &target[..] {
                [] => bail!("the target of {} is empty", shown(name)),
                [b'~', ..] if target != name => bail!(
                    "the target of {} is {}, and ~ means nothing here; start TARGET with $(HOME) for the home directory, \
                    or with ./ for a name that starts with ~",
                    shown(name),
                    shown(&target)
                ),
                _ if climbs(stem) && self.leaves_directory(stem, &target, &mut expand)? => bail!(
                    "the target of {} is {}, where the .. leaves TARGET's directory; make the .. a part of PATTERN",
                    shown(name),
                    shown(&target)
                ),
                _ => Ok(Pair { name, stem, target }),
            }
        };
        names.iter().map(pair).collect()
    }

    fn mismatch(&self, name: &[u8], names: &[&[u8]]) -> String {
        let start = format!("{} does not match the PATTERN {}", shown(name), shown(self.text));
        let (prefix, suffix) = (self.pattern.prefix.bytes(), self.pattern.suffix.bytes());
        if suffix.contains(&b'%') || self.text.contains(&b'*') {
            return format!("{start}, in which all but the first % is plain text, as for filter");
        }
        let mut patterns = quoted(self.text);
        if !prefix.is_empty() && names.iter().any(|name| name.starts_with(b"./")) {
            patterns += &format!(" {}", quoted(&[b"./", self.text].concat()));
        }
        let dashes = if self.text.starts_with(b"-") { "-- " } else { "" };
        format!("{start}; to leave out such names, first add the step filter {dashes}{patterns}")
    }

    /// TARGET may be any expression, so its directory shows only beside the target of a stem without `..`.
    fn leaves_directory(
        &self,
        stem: &[u8],
        target: &[u8],
        expand: &mut impl FnMut(&[u8], &[u8]) -> Result<Vec<u8>>,
    ) -> Result<bool> {
        let tame_stem = stem.replace("..", "__");
        let tame_target = expand(&self.pattern.with_stem(&tame_stem), &tame_stem)?;
        let shared = |left: &[u8], right: &[u8]| left.iter().zip(right).take_while(|(a, b)| a == b).count();
        let (before, rest) = target.split_at(shared(target, &tame_target));
        let directory = before.strip_suffix(&stem[..shared(stem, &tame_stem)]).unwrap_or(before);
        // A target that starts as the name does lies beside it, wherever that is.
        let is_beside_name = components(directory).eq(components(self.pattern.prefix.bytes()));
        Ok(components(rest).any(|component| component == b"..") && components(directory).count() > 0 && !is_beside_name)
    }
}

/// Whether the path goes above the directory in which it starts.
fn climbs(path: &[u8]) -> bool {
    let step = |depth: usize, component| if component == b".." { depth.checked_sub(1) } else { Some(depth + 1) };
    path.contains_str("..") && components(path).try_fold(0, step).is_none()
}

fn without_leading_dot(mut name: &[u8]) -> &[u8] {
    while let Some(rest) = name.strip_prefix(b"./")
        && let Some(start) = rest.iter().position(|&byte| byte != b'/')
    {
        name = &rest[start..];
    }
    name
}

/// For a message that shows what to type.
fn quoted(word: &[u8]) -> String {
    let mut text = Vec::new();
    shell_word(word, &mut text);
    text.to_str_lossy().into_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// In `target`, `%` is the stem and `@` the name.
    fn pairs<'a>(pattern: &str, target: &str, names: &[&'a [u8]]) -> Result<Vec<Pair<'a>>> {
        let expand = |name: &[u8], stem: &[u8]| Ok(target.as_bytes().replace("%", stem).replace("@", name));
        NamePattern::new(pattern.as_bytes())?.pair(names, expand)
    }

    fn outcome(pattern: &str, target: &str, name: &str) -> String {
        pairs(pattern, target, &[name.as_bytes()])
            .map_or_else(|error| error.to_string(), |pairs| pairs[0].target.to_str_lossy().into_owned())
    }

    #[test]
    fn a_leading_dot_counts_for_nothing() {
        assert_eq!(outcome("./src/%.c", "%.o", "src/a.c"), "a.o");
        assert_eq!(outcome("src/%.c", "@.o", "././/src/a.c"), "src/a.c.o");
        assert!(outcome("src/%.c", "%.o", "./a.h").ends_with("filter src/%.c ./src/%.c"));
    }

    #[test]
    fn a_stem_may_climb_only_where_the_target_goes_with_the_name() {
        for (pattern, target, name) in [
            ("%.c", "%.o", "../a.c"),
            ("%.c", "./%.o", "../a.c"),
            ("src/%.c", "@.o", "src/../../a.c"),
            ("../%.c", "out/%.o", "../a.c"),
            ("%.c", "out/%.o", "a/../b.c"),
            ("%.c", "../out/one", "../a.c"),
        ] {
            assert!(pairs(pattern, target, &[name.as_bytes()]).is_ok(), "{target} {name}");
        }
        for (target, name) in [("out/%.o", "../a.c"), ("out/@", "a/../../b.c"), ("../%", "../a.c"), ("/o/%/x", "...c")]
        {
            assert!(outcome("%.c", target, name).contains("leaves TARGET's directory"), "{target} {name}");
        }
    }

    #[test]
    fn a_pattern_needs_a_percent_and_a_target_must_be_a_name() {
        assert!(outcome("*.c", "%.o", "a.c").contains("write %.c,"));
        assert!(outcome("%.c", "%", ".c").contains("is empty"));
        assert!(outcome("%.c", "~/%", "a.c").contains("$(HOME)"));
        assert_eq!(outcome("%.c", "./%", "~a.c"), "./~a");
    }
}
