use crate::functions::prelude::*;
use crate::pattern::PatternSet;

pub static FUNCTION: Function = Function {
    name: "filter",
    summary: "The words that match one of PATTERNS",
    details: "A pattern is a word in which one `%` may match any text. Under `--makepp`, `*`, `?` and `[]` are \
        wildcards too.",
    params: &[Param::operand("PATTERNS").or_from_file(), Param::list("WORDS")],
    examples: &[Example("mkfn filter '%.c %.s' foo.c bar.h baz.s", "foo.c baz.s")],
    run,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    keep(call, true)
}

/// Keeps the words for which matching a pattern is as `wanted`.
pub fn keep(call: &mut Call, wanted: bool) -> Result<()> {
    let patterns = PatternSet::new(call.arg_words(0), call.dialect() == Dialect::Makepp);
    call.each_word(|word, out| if patterns.matches(word) == wanted { out.word(word) } else { Ok(()) })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_percent_is_special() {
        assert_eq!(expand(r"$(filter a%a b\% c*,a aa b% bb c* cc aa)"), "aa b% c* aa");
    }
}
