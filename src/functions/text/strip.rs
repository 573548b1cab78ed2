use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "strip",
    summary: "The words, with single spaces between them",
    details: "With `--in` and `--out` it turns one format of list into another.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn strip '  a   b '", "a b"), Example("mkfn --out=json strip a b", r#"["a","b"]"#)],
    run,
    shape: Shape::WordByWord,
    role: Role::Selects,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    call.each_word(|word, out| out.word(word))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn all_whitespace_counts() {
        assert_eq!(expand("$(strip 	a\n\nb )"), "a b");
    }
}
