use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "dir",
    summary: "The directory of each name, with its slash",
    details: "A name without a slash gives `./`.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn dir src/foo.c hacks", "src/ ./")],
    run,
    shape: Shape::WordByWord,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let here = Affix::new(b"./");
    call.each_word(|name, out| out.word(name.rfind(*b"/").map_or(here.word(), |slash| name.up_to(slash + 1))))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn slashes_stay_as_they_are() {
        assert_eq!(expand("$(dir /a a/ a//b .)"), "/ a/ a// ./");
    }
}
