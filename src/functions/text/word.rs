use crate::functions::prelude::*;
use crate::functions::text::indices::write_indexed;

pub static FUNCTION: Function = Function {
    name: "word",
    summary: "The word at position N",
    details: "Words count from 1, or from -1 at the end. N may be a list of indices. A position past the end gives \
        nothing.",
    params: &[Param::operand("N"), Param::list("WORDS")],
    examples: &[Example("mkfn word 2 foo bar baz", "bar"), Example("mkfn word '1 -1' a b c d", "a d")],
    run,
    role: Role::TakesNth,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    write_indexed(call, call.arg(0), "N")
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn words_come_in_the_order_of_the_indices() {
        assert_eq!(expand("$(word 3 -1 9 1 -9 3 -2,a b c d)"), "c d a c c");
        assert_eq!(expand("$(word +02 ,a b)"), "b");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(word 0,a)", "count from 1");
        assert_fails("$(word 1x,a)", "not '1x'");
        assert_fails("$(word 99999999999999999999,a)", "out of range");
    }
}
