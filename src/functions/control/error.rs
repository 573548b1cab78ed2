use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "error",
    summary: "Fails with TEXT as the message",
    details: "The exit status is 2.",
    params: &[Param::list("TEXT")],
    examples: &[Example(r#"mkfn error no compiler 2>&1 || echo "status $?""#, "mkfn error: no compiler\nstatus 2")],
    run,
    takes: Takes::Values,
    role: Role::Fails,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    bail!("{}", String::from_utf8_lossy(&call.list_text()?))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(error a, b)", "a, b");
    }
}
