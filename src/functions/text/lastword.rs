use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "lastword",
    summary: "The last word",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn lastword a b c", "c")],
    run,
    role: Role::TakesLast,
    resembles: &StandardTool::TAIL,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let mut last = Vec::new();
    call.each_batch(|words, _| {
        words.last().inspect(|word| word.bytes().clone_into(&mut last));
        Ok(())
    })?;
    call.out.bytes(&last)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn an_empty_list_gives_nothing() {
        assert_eq!(expand("$(lastword a b )$(lastword )"), "b");
    }
}
