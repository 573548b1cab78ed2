use crate::functions::prelude::*;
use crate::functions::text::replacing::replace_in_list;
use crate::pattern::{Replacer, Substitution};
use crate::steps::Content;
use crate::words::is_space;

pub static FUNCTION: Function = Function {
    name: "patsubst",
    summary: "Each word that matches PATTERN, rewritten as REPLACEMENT",
    details: "The first `%` in PATTERN matches any text, and the first in REPLACEMENT stands for that text. `\\%` is \
        a plain percent sign. Other words stay as they are.",
    params: &[Param::operand("PATTERN").sought_in_text(), Param::operand("REPLACEMENT"), Param::list("WORDS")],
    examples: &[Example("mkfn patsubst %.c obj/%.o a.c b.h", "obj/a.o b.h")],
    run,
    shape: Shape::WordByWord,
    matches: Matches::Patterns(PatternKind::OnePercent),
    role: Role::RewritesStems,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let substitution = Substitution::new(call.arg(0), call.arg(1));
    let Some((from, to)) = substitution.as_literal() else { return call.each_word(substitution.rewriter()) };
    // Without a `%`, make searches the list as text: its whitespace stays, and the pattern may span words.
    let is_one_word = !from.is_empty() && !from.iter().any(|&byte| is_space(byte));
    if call.list.keeps_spaces() || (is_one_word && call.list.content() != Content::Text) {
        return call.each_word(|word, out| out.word(if *word == *from { Word::new(&to) } else { word }));
    }
    replace_in_list(call, &Replacer::of_whole_words(from, &to), call.list.as_written())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn whitespace_is_as_in_make() {
        assert_eq!(expand("$(patsubst %.c,,a.c  b)"), "b");
        assert_eq!(expand("$(patsubst %.c,%,.c  b)"), " b");
        assert_eq!(expand("$(patsubst a,%, a  aa)"), " %  aa");
    }
}
