use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "dir-noslash",
    summary: "The directory of each name, without its slash",
    details: "A name without a slash gives `.`, and a file in the root gives `/`.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn dir-noslash src/foo.c hacks /etc", "src . /")],
    run,
    depends_on: DependsOn::Arguments,
    takes: Takes::Values,
    shape: Shape::WordByWord,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let here = Affix::new(b".");
    call.each_word(|name, out| out.word(name.rfind(*b"/").map_or(here.word(), |slash| name.up_to(slash.max(1)))))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_the_last_slash_goes() {
        assert_eq!(expand("$(dir_noslash / b/c/ b//c)"), "/ b/c b/");
    }
}
