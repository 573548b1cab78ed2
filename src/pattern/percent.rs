//! make's `%` patterns.

use anyhow::Result;

use crate::words::{Affix, Word, Writer, backslashes_at_end};

/// Text with at most one `%` that stands for a stem. Without one, all of it is the prefix.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub prefix: Affix,
    pub suffix: Affix,
    pub has_percent: bool,
}

impl Pattern {
    /// Backslashes are special only right before a `%`, and only up to the first `%` that is not escaped.
    pub fn new(text: &[u8]) -> Self {
        let mut unescaped = Vec::new();
        let mut rest = text;
        while let Some(percent) = rest.iter().position(|&byte| byte == b'%') {
            let backslashes = backslashes_at_end(&rest[..percent]);
            let kept = &rest[..percent - backslashes.div_ceil(2)];
            rest = &rest[percent + 1..];
            if backslashes.is_multiple_of(2) && unescaped.is_empty() {
                return Pattern::around(kept, rest);
            }
            unescaped.extend_from_slice(kept);
            if backslashes.is_multiple_of(2) {
                return Pattern::around(&unescaped, rest);
            }
            unescaped.push(b'%');
        }
        if unescaped.is_empty() { Pattern::literal(rest) } else { Pattern::literal(&[&unescaped, rest].concat()) }
    }

    pub fn literal(text: &[u8]) -> Self {
        Pattern { prefix: Affix::new(text), suffix: Affix::new(b""), has_percent: false }
    }

    pub fn around(prefix: &[u8], suffix: &[u8]) -> Self {
        Pattern { prefix: Affix::new(prefix), suffix: Affix::new(suffix), has_percent: true }
    }

    /// What `%` stands for in `word`, if the word matches.
    #[inline(always)]
    pub fn stem<'a>(&self, word: Word<'a>) -> Option<Word<'a>> {
        if !word.has_suffix(&self.suffix) || !word.has_prefix(&self.prefix) {
            return None;
        }
        let length = word.len().checked_sub(self.prefix.len() + self.suffix.len())?;
        (self.has_percent || length == 0).then(|| word.skip(self.prefix.len()).up_to(length))
    }

    pub fn stem_of<'a>(&self, name: &'a [u8]) -> Option<&'a [u8]> {
        self.stem(Word::new(name)).map(Word::bytes)
    }

    /// The pattern with `stem` in the place of its `%`.
    pub fn with_stem(&self, stem: &[u8]) -> Vec<u8> {
        [self.prefix.bytes(), if self.has_percent { stem } else { b"" }, self.suffix.bytes()].concat()
    }

    pub fn has_slash(&self) -> bool {
        self.prefix.bytes().contains(&b'/') || self.suffix.bytes().contains(&b'/')
    }

    pub fn matches_anything(&self) -> bool {
        self.has_percent && self.prefix.len() + self.suffix.len() == 0
    }

    pub fn is_empty(&self) -> bool {
        !self.has_percent && self.prefix.len() == 0
    }
}

/// What `patsubst` and substitution references do to a list.
pub struct Substitution {
    from: Pattern,
    to: Pattern,
}

impl Substitution {
    pub fn new(from: &[u8], to: &[u8]) -> Self {
        Substitution { from: Pattern::new(from), to: Pattern::new(to) }
    }

    /// As in `$(NAME:from=to)`, where a `from` without `%` is a suffix.
    pub fn of_reference(from: &[u8], to: &[u8]) -> Self {
        match Pattern::new(from) {
            from if from.has_percent => Substitution { from, to: Pattern::new(to) },
            from => Substitution { from: Pattern::around(b"", from.prefix.bytes()), to: Pattern::around(b"", to) },
        }
    }

    /// The text to look for and its replacement, if the pattern has no `%`.
    pub fn as_literal(&self) -> Option<(&[u8], Vec<u8>)> {
        (!self.from.has_percent).then(|| (self.from.prefix.bytes(), self.to.with_stem(b"%")))
    }

    /// What writes the result for a word, if the pattern has a `%`.
    #[inline(always)]
    pub fn rewriter(&self) -> impl Fn(Word, &mut Writer) -> Result<()> {
        let (prefix, suffix) = (self.to.prefix.word(), self.to.suffix.word());
        #[inline(always)]
        move |word, out| match self.from.stem(word) {
            None => out.word(word),
            Some(stem) if self.to.has_percent => out.concat([prefix, stem, suffix]),
            Some(_) if self.to.is_empty() => Ok(()),
            Some(_) => out.word(prefix),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backslashes_count_only_before_the_first_real_percent() {
        for (text, filled) in [(r"a\%b%c\%", r"a%b<>c\%"), (r"\\%", r"\<>"), (r"\\\%", r"\%"), (r"a\b%%", r"a\b<>%")] {
            assert_eq!(Pattern::new(text.as_bytes()).with_stem(b"<>"), filled.as_bytes());
        }
    }

    #[test]
    fn prefix_and_suffix_may_not_overlap() {
        assert_eq!(Pattern::new(b"a%a").stem_of(b"a"), None);
        assert_eq!(Pattern::new(b"a%a").stem_of(b"aa"), Some(&b""[..]));
        assert_eq!(Pattern::new(b"a").stem_of(b"ab"), None);
    }
}
