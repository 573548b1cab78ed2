use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "suffix",
    summary: "The suffix of each name, from its last dot",
    details: "A dot in a directory does not count. A name without a suffix gives nothing.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn suffix src/foo.c src-1.0/bar a.tar.gz", ".c .gz")],
    run,
    shape: Shape::WordByWord,
    role: Role::CutsToSuffix,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    call.each_word(|name, out| match name.rfind(*b"./") {
        Some(dot) if name[dot] == b'.' => out.word(name.skip(dot)),
        _ => Ok(()),
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_dot_at_either_end_counts() {
        assert_eq!(expand("$(suffix .a b. a.b/c d)"), ".a .");
    }
}
