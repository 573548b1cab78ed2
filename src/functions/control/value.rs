use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "value",
    summary: "The value of the variable NAME, not expanded",
    params: &[Param::operand("NAME")],
    examples: &[Example("mkfn value -f Makefile VERSION", "$(MAJOR).2")],
    needs: Needs::Variables,
    run,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    call.out.text(call.host.variable(call.arg(0)).map_or(b"", |variable| variable.value))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn built_in_and_undefined_variables() {
        assert_eq!(expand("$(value CPP)$(value nothing)"), "$(CC) -E");
    }
}
