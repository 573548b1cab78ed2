use crate::functions::prelude::*;
use crate::order::Sorter;

pub static FUNCTION: Function = Function {
    name: "sort",
    summary: "The words in order, each once",
    details: "The order is that of unsigned bytes, in every locale.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn sort foo bar lose foo", "bar foo lose")],
    run,
    depends_on: DependsOn::Arguments,
    resembles: &StandardTool::SORT,
    checks: &[Check::SortedFlags],
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let mut sorter = Sorter::default();
    call.each_word(|word, _| {
        sorter.add(word);
        Ok(())
    })?;
    sorter.each_while(|word| call.write(word))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn bytes_decide() {
        assert_eq!(expand("$(sort é z aa A a z)"), "A a aa z é");
    }
}
