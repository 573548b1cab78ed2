use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "reverse",
    summary: "The words from last to first",
    details: "",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn reverse a b c", "c b a")],
    run,
    is_pure: true,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let words = call.hold_words()?;
    words.iter().rev().try_for_each(|word| call.write(word))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn repeats_stay() {
        assert_eq!(expand("$(reverse a  b,c a d )|$(reverse )"), "d a b,c a|");
    }
}
