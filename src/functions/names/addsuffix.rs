use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "addsuffix",
    summary: "Each name with SUFFIX after it",
    params: &[Param::operand("SUFFIX"), Param::list("NAMES")],
    examples: &[Example("mkfn addsuffix .c foo bar", "foo.c bar.c")],
    run,
    shape: Shape::WordByWord,
    role: Role::Appends,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let suffix = Affix::new(call.arg(0));
    let suffix = suffix.word();
    call.each_word(|name, out| out.concat([name, suffix]))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_suffix_is_a_unit() {
        assert_eq!(expand("$(addsuffix .c ,a  b)"), "a.c  b.c ");
    }
}
