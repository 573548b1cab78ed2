use crate::functions::prelude::*;
use crate::functions::text::replacing::replace_in_list;
use crate::pattern::Replacer;

pub static FUNCTION: Function = Function {
    name: "subst",
    summary: "TEXT with every FROM replaced by TO",
    details: "TEXT is the operands as typed, joined by a space, or the words of standard input, joined by a space. \
        With lines or NUL input, each word is a text of its own.",
    params: &[
        Param::operand("FROM").sought_in_text().with_whitespace(),
        Param::operand("TO").with_whitespace(),
        Param::list("TEXT").with_whitespace(),
    ],
    examples: &[
        Example("mkfn subst ee EE feet on the street", "fEEt on the strEEt"),
        Example(r"printf 'a\nb\n' | mkfn subst ' ' ,", "a,b"),
    ],
    run,
    shape: Shape::WordByWord,
    role: Role::ReplacesText,
    checks: &[Check::EmptyFrom],
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let replacer = Replacer::new(call.arg(0), call.arg(1));
    if call.list.keeps_spaces() {
        return call.each_word(|word, out| out.item_from(true, |replaced| replacer.replace(&word, replaced)));
    }
    replace_in_list(call, &replacer, call.list.as_typed())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn occurrences_do_not_overlap_and_nothing_is_found_at_the_end() {
        assert_eq!(expand("$(subst aa,b, aaa  aa)"), " ba  b");
        assert_eq!(expand("$(subst ,x,a b)"), "a bx");
    }
}
