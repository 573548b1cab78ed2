use crate::functions::prelude::*;
use crate::order::{VersionOrder, VersionSorter};

pub static FUNCTION: Function = Function {
    name: "version-sort",
    summary: "The words in the order of their version numbers, each once",
    details: "The order is that of `LC_ALL=C sort -V`. Digits compare as numbers, and `~` comes before even the end \
        of a word: `1.0~rc1` is older than `1.0`, but `1.0-rc1` is newer. For release tags, use `semver-sort`.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn version-sort cc-12.1 cc-9.3 cc-12.1~rc1", "cc-9.3 cc-12.1~rc1 cc-12.1")],
    run: |call| sort_by(call, VersionOrder::Natural),
    depends_on: DependsOn::Arguments,
    resembles: &StandardTool::VERSION_SORT,
    since: Release::V0_2,
    ..Function::MKFN
};

pub fn sort_by(call: &mut Call, order: VersionOrder) -> Result<()> {
    let mut sorter = VersionSorter::new(order);
    call.each_word(|word, _| sorter.add(word))?;
    sorter.each_while(|word| call.write(word))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn equal_versions_that_are_spelt_differently_both_stay() {
        assert_eq!(expand("$(version-sort 1.1 1.01 1.1 1.0)"), "1.0 1.01 1.1");
    }

    #[test]
    fn extensions_count_last() {
        assert_eq!(expand("$(version-sort a-1.2.1.tgz a-1.2.zip a-1.2.tgz)"), "a-1.2.tgz a-1.2.zip a-1.2.1.tgz");
    }

    #[test]
    fn numbers_have_any_length() {
        let numbers = [252, 253, 254, 999, 1000].map(|length| "9".repeat(length)).join(" ");
        assert_eq!(expand(&format!("$(version-sort $(reverse {numbers}))")), numbers);
    }
}
