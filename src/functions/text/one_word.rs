use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "one-word",
    summary: "TEXT as a single word, whatever spaces it holds",
    details: "In an expression, these spaces separate nothing and match only those of other whole names, as under \
        `--whole`. For sorting, the file system, programs and the output they are ordinary spaces.",
    params: &[Param::operand("TEXT").joined().with_whitespace()],
    examples: &[Example("mkfn --out=json expand '$(addsuffix .c,$(one-word my file) b)'", r#"["my file.c","b.c"]"#)],
    run,
    takes: Takes::Values,
    depends_on: DependsOn::Arguments,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    call.host.runtime().has_kept_spaces = true;
    let text = call.arg(0);
    call.out.keep_spaces();
    call.out.bytes(text)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn its_spaces_match_no_typed_one_and_sort_as_spaces() {
        assert_eq!(expand("$(words $(one-word a  b) c) $(findstring a b,$(one-word a b))"), "2 ");
        assert_eq!(expand("$(words $(firstword $(sort a! a\x01 $(one-word a b))))"), "1");
        assert_eq!(expand("$(findstring \x01,$(firstword $(sort $(one-word a b) a\x01)))"), "\x01");
        assert_fails("$(one-word a\tb)", "holds a tab");
    }
}
