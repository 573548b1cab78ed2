use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "if",
    summary: "THEN if CONDITION is not empty, else ELSE",
    details: "In an expression, only the chosen branch is expanded.",
    params: &[Param::condition("CONDITION"), Param::operand("THEN").lazy(), Param::operand("ELSE").lazy().optional()],
    examples: &[Example("mkfn if '' yes no", "no")],
    run,
    role: Role::Branches,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let is_true = call.test_arg(0, |condition| !condition.is_empty())?;
    call.write_arg(if is_true { 1 } else { 2 }).map(drop)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_written_whitespace_is_dropped_from_the_condition() {
        assert_eq!(expand("$(if $() ,$(error no), b,c)"), " b,c");
        assert_eq!(expand("$(if $() $(),a)"), "a");
    }
}
