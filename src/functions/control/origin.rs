use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "origin",
    summary: "Where the variable NAME was set",
    details: "One of `undefined`, `default`, `environment`, `environment override`, `file`, `command line`, \
        `override` and `automatic`.",
    params: &[Param::operand("NAME")],
    examples: &[Example("mkfn origin PATH", "environment")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    depends_on: DependsOn::Variable,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let origin = call.variable(0)?.map_or("undefined", |variable| variable.origin);
    call.out.text(origin.as_bytes())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn built_in_and_undefined_variables() {
        assert_eq!(expand("$(origin CC) $(origin CC ) $(foreach a,1,$(origin a))"), "default undefined automatic");
    }
}
