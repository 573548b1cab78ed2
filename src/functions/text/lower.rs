use crate::functions::prelude::*;
use crate::functions::text::case::convert;

pub static FUNCTION: Function = Function {
    name: "lower",
    summary: "Each word in lower case",
    details: "Unicode's rules hold in every locale. Bytes that are not UTF-8 stay as they are.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn lower Linux X86_64", "linux x86_64")],
    run: |call| convert(call, <[u8]>::make_ascii_lowercase, str::to_lowercase),
    depends_on: DependsOn::Arguments,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    ..Function::MKFN
};

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_sigma_knows_the_end_of_its_word() {
        assert_eq!(expand("$(lower É ΣΟΦΟΣ I-1)"), "é σοφος i-1");
    }
}
