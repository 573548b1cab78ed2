use super::version_sort::sort_by;
use crate::functions::prelude::*;
use crate::order::VersionOrder;

pub static FUNCTION: Function = Function {
    name: "semver-sort",
    summary: "The words in the order of their releases, each once",
    details: "Words go by the text before their version, and then by Semantic Versioning 2.0, in which a release \
        candidate comes before its release. Of the numbers from which the rest of a word is a version, the first with \
        a dot starts it, or else the first. So `s3/v1.9.0` is version 1.9.0 of `s3/v`. Numbers may have leading zeros \
        and be more than three, and a missing one is 0. Words without a version come first, and ties go by bytes.",
    params: &[Param::list("WORDS")],
    examples: &[
        Example("mkfn semver-sort v1.0.0 v1.0.0-rc.10 v0.9 v1.0.0-rc.2", "v0.9 v1.0.0-rc.2 v1.0.0-rc.10 v1.0.0"),
        Example(r"printf 'v1.9\nv2.0.0-rc1\nv1.10\n' | mkfn pipe match '!*-*' + semver-sort + lastword", "v1.10"),
    ],
    run: |call| sort_by(call, VersionOrder::Semantic),
    depends_on: DependsOn::Arguments,
    resembles: &StandardTool::VERSION_SORT,
    since: Release::V0_3,
    ..Function::MKFN
};

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[track_caller]
    fn assert_sorted(words: &str) {
        let (mut random, mut shuffled) = (fastrand::Rng::with_seed(1), words.split(' ').collect::<Vec<_>>().repeat(2));
        for _ in 0..20 {
            random.shuffle(&mut shuffled);
            assert_eq!(expand(&format!("$(semver-sort {})", shuffled.join(" "))), words);
        }
    }

    #[test]
    fn the_examples_of_the_specification_are_in_order() {
        assert_sorted("1.0.0 1.9.0 1.10.0 1.11.0 2.0.0 2.1.0 2.1.1");
        assert_sorted(
            "1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc.1 1.0.0",
        );
        assert_sorted("1.0.0-0.3.7 1.0.0-alpha+001 1.0.0-beta+exp.sha.5114f85 1.0.0-x.7.z.92 1.0.0+20130313144700");
    }

    #[test]
    fn other_words_come_first_and_ties_go_by_bytes() {
        assert_sorted("1.2. 1.2.x 1.2_ zed 3 api/v2-rc1 api/v2 v1 v1+10 v1+9 v1.0 v1.0.0 v1.0.1");
    }

    #[test]
    fn a_name_may_hold_digits() {
        assert_sorted("i18n@1.9.0 i18n@1.10.0 s3/v1.9.0 s3/v1.10.0-rc.1 s3/v1.10.0 sha2-v0.9.0 sha2-v0.10.0");
        assert_sorted("k8s-9 k8s-10 v2-rc.9 v2-rc.10 v2 x86_64-9.1 x86_64-10.0");
    }

    #[test]
    fn numbers_may_be_many_and_long_and_have_leading_zeros() {
        assert_sorted("1.02 1.2.0.0 1.2.0.1-rc.02 1.2.0.1-rc.3 1.2.0.1 1.2.3 1.2.3.1 23.10 24.04 24.4.1 24.10");
        assert_sorted(&["9".repeat(19), "9".repeat(20), "1".repeat(300), "1".repeat(301)].join(" "));
    }
}
