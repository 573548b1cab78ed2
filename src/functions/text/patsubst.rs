use crate::functions::prelude::*;
use crate::pattern::Substitution;

pub static FUNCTION: Function = Function {
    name: "patsubst",
    summary: "Each word that matches PATTERN, rewritten as REPLACEMENT",
    details: "The first `%` in PATTERN matches any text, and the first in REPLACEMENT stands for that text. `\\%` is \
        a plain percent sign. Other words stay as they are.",
    params: &[Param::operand("PATTERN").sought_in_text(), Param::operand("REPLACEMENT"), Param::list("WORDS")],
    examples: &[Example("mkfn patsubst %.c obj/%.o a.c b.h", "obj/a.o b.h")],
    run,
    is_word_by_word: true,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    Substitution::new(call.arg(0), call.arg(1)).apply(&mut call.list, &mut call.out)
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
