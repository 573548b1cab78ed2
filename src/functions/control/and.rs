use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "and",
    summary: "The last CONDITION if none is empty, else nothing",
    details: "In an expression, nothing after an empty one is expanded.",
    params: &[Param::condition("CONDITION").repeated()],
    examples: &[Example("mkfn and a b c", "c")],
    run,
    role: Role::StopsAtEmpty,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let last = call.args.len() - 1;
    for index in 0..last {
        if call.test_arg(index, <[u8]>::is_empty)? {
            return Ok(());
        }
    }
    call.write_arg(last).map(drop)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_stops_at_the_first_empty_one() {
        assert_eq!(expand("$(and a , b )$(and a,,$(error no))"), "b");
    }
}
