use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "reverse",
    summary: "The words from last to first",
    details: "",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn reverse a b c", "c b a")],
    run,
    depends_on: DependsOn::Arguments,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let words = call.hold_words()?;
    call.write_all(words.iter().rev())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn repeats_stay() {
        assert_eq!(expand("$(reverse a  b,c a d )|$(reverse )"), "d a b,c a|");
    }
}
