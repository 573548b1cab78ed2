use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "one-word",
    summary: "TEXT as a single word, whatever spaces it holds",
    details: "In an expression, these spaces separate nothing and match only those of other whole names, as under \
        `--whole`. For sorting, the file system, programs and the output they are ordinary spaces.",
    params: &[Param::operand("TEXT").joined()],
    examples: &[Example("mkfn --out=json expand '$(addsuffix .c,$(one-word my file) b)'", r#"["my file.c","b.c"]"#)],
    run: |call| call.out.whole_name(call.arg(0)),
    is_pure: true,
    ..Function::MKFN
};
