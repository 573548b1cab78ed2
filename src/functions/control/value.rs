use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "value",
    summary: "The value of the variable NAME, not expanded",
    params: &[Param::operand("NAME")],
    examples: &[Example("mkfn value -f Makefile VERSION", "$(MAJOR).2")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    depends_on: DependsOn::Variable,
    role: Role::QuotesVariable,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let value = call.variable(0)?.map(|variable| variable.value.to_vec());
    call.out.text(&value.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn built_in_and_undefined_variables() {
        assert_eq!(expand("$(value CPP)$(value nothing)"), "$(CC) -E");
    }
}
