use crate::functions::prelude::*;
use crate::pattern::PatternSet;
use crate::words::Sought;

pub static FUNCTION: Function = Function {
    name: "filter",
    summary: "The words that match one of PATTERNS",
    details: "A pattern is a word in which one `%` may match any text. Where PATTERNS is split at newlines, a line \
        whose space-separated parts each hold a `%` is still that many patterns. For globs, use `match`; under \
        `--makepp`, `*`, `?` and `[]` are wildcards here too. With `--literal`, PATTERNS is one plain word, or \
        one for each item of `--from`.",
    params: &[Param::operand("PATTERNS").or_from_file(), Param::list("WORDS")],
    examples: &[Example("mkfn filter '%.c %.s' foo.c bar.h baz.s", "foo.c baz.s")],
    run: |call| keep(call, true),
    shape: Shape::WordByWord,
    matches: Matches::Patterns(PatternKind::Percent),
    role: Role::Filters,
    checks: &[Check::KeepsMatches],
    resembles: &StandardTool::GREP,
    ..Function::GNU_PURE
};

/// Keeps the words for which matching a pattern is as `wanted`.
pub fn keep(call: &mut Call, wanted: bool) -> Result<()> {
    let has_wildcards = call.settings().filter_has_wildcards;
    let is_literal = call.matching.is_literal;
    let texts = if is_literal { call.arg_words(0).collect() } else { PatternSet::patterns_in(call.arg_words(0)) };
    let patterns = PatternSet::with(texts.iter().copied(), has_wildcards, call.matching);
    let sought = || patterns.endings().filter(|_| wanted).map(Sought::Endings);
    call.each_word_with(
        sought,
        #[inline(always)]
        |word, out| if patterns.matches(word) == wanted { out.word(word) } else { Ok(()) },
    )
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_percent_is_special() {
        assert_eq!(expand(r"$(filter a%a b\% c*,a aa b% bb c* cc aa)"), "aa b% c* aa");
    }
}
