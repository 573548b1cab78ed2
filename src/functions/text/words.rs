use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "words",
    summary: "The number of words",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn words a b c", "3")],
    run,
    resembles: &StandardTool::WC,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let mut count = 0;
    call.each_batch(|words, _| {
        count += words.count() as u64;
        Ok(())
    })?;
    call.out.bytes(count.to_string().as_bytes())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn commas_are_text() {
        assert_eq!(expand("$(words  )"), "0");
        assert_eq!(expand("$(words a,b c)"), "2");
    }
}
