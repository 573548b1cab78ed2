use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "or",
    summary: "The first CONDITION that is not empty",
    details: "In an expression, nothing after that one is expanded.",
    params: &[Param::condition("CONDITION").repeated()],
    examples: &[Example("mkfn or '' b c", "b")],
    run,
    role: Role::StopsAtText,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    for index in 0..call.args.len() {
        if call.write_arg(index)? > 0 {
            break;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_stops_at_the_first_with_text() {
        assert_eq!(expand("$(or , a ,$(error no))$(or ,)"), "a");
    }
}
