use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "iftrue",
    summary: "Like if, but 0 is false too",
    params: &[Param::condition("CONDITION"), Param::operand("THEN").lazy(), Param::operand("ELSE").lazy().optional()],
    examples: &[Example("mkfn iftrue 0 yes no", "no")],
    run,
    takes: Takes::Values,
    role: Role::BranchesOnTruth,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let is_true = call.test_arg(0, |condition| !matches!(trim(condition), b"" | b"0"))?;
    call.write_arg(if is_true { 1 } else { 2 }).map(drop)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_a_lone_zero_is_false() {
        assert_eq!(expand("$(iftrue 00,y,n)$(iftrue 0 , y, n)$(iftrue ,y)"), "yn");
    }
}
