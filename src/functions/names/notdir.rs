use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "notdir",
    summary: "Each name without its directory",
    details: "A name that ends in a slash gives an empty word.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn notdir src/foo.c hacks", "foo.c hacks")],
    run,
    shape: Shape::WordByWord,
    resembles: &StandardTool::BASENAME,
    checks: &[Check::DroppedName],
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    call.each_word(|name, out| out.word(name.skip(name.rfind(*b"/").map_or(0, |slash| slash + 1))))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn empty_words_keep_their_spaces() {
        assert_eq!(expand("$(notdir a/ b c/)"), " b ");
    }
}
