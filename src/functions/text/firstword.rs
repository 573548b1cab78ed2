use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "firstword",
    summary: "The first word",
    details: "It stops reading as soon as it has one.",
    params: &[Param::list("WORDS")],
    examples: &[Example("yes | mkfn firstword", "y")],
    run,
    role: Role::TakesFirst,
    resembles: &StandardTool::HEAD,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    call.each_word_while(|word, out| out.word(word).map(|()| Flow::Stop))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn an_empty_list_gives_nothing() {
        assert_eq!(expand("$(firstword  a b)$(firstword )"), "a");
    }
}
