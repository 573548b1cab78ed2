use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "flavor",
    summary: "How the variable NAME is expanded",
    details: "One of `undefined`, `recursive` and `simple`.",
    params: &[Param::operand("NAME")],
    examples: &[Example("mkfn flavor -f Makefile VERSION", "recursive")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    depends_on: DependsOn::Variable,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let flavor = call.variable(0)?.map_or("undefined", |variable| variable.flavor);
    call.out.text(flavor.as_bytes())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn built_in_and_undefined_variables() {
        assert_eq!(expand("$(flavor CC) $(flavor CURDIR) $(flavor nothing)"), "recursive simple undefined");
    }
}
