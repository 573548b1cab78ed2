use semver::{BuildMetadata, Version};

use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "semver-sort",
    summary: "The words in the order of their releases, each once",
    details: "Words go by the text before their first digit, and then by Semantic Versioning 2.0, in which a release \
        candidate comes before its release. A missing minor or patch number is 0. Words that are no such version come \
        first, as do `1.2.3.4` and `1.02`. Ties go by bytes.",
    params: &[Param::list("WORDS")],
    examples: &[
        Example("mkfn semver-sort v1.0.0 v1.0.0-rc.10 v0.9 v1.0.0-rc.2", "v0.9 v1.0.0-rc.2 v1.0.0-rc.10 v1.0.0"),
        Example(r"printf 'v1.9\nv2.0.0-rc1\nv1.10\n' | mkfn pipe match '!*-*' + semver-sort + lastword", "v1.10"),
    ],
    run,
    depends_on: DependsOn::Arguments,
    resembles: &StandardTool::VERSION_SORT,
    since: Release::V0_3,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let words = call.hold_words()?;
    let mut keyed: Vec<_> = words.iter().map(|word| (release_of(word.bytes()), word.bytes())).collect();
    keyed.sort_unstable();
    keyed.dedup();
    call.write_all(keyed.iter().map(|(_, word)| Word::new(word)))
}

/// The text before the version, and the version without its build metadata, which has no say in the order.
fn release_of(word: &[u8]) -> Option<(&[u8], Version)> {
    let (name, version) = word.split_at(word.iter().position(u8::is_ascii_digit)?);
    let version = str::from_utf8(version).ok()?;
    let (numbers, rest) = version.split_at(version.find(['-', '+']).unwrap_or(version.len()));
    let zeros = ".0".repeat(2_usize.saturating_sub(numbers.matches('.').count()));
    Some((name, Version { build: BuildMetadata::EMPTY, ..[numbers, &zeros, rest].concat().parse().ok()? }))
}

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
        assert_sorted("1.02 1.2.3.4 zed 3 api/v2-rc1 api/v2 v1 v1+10 v1+9 v1.0 v1.0.0 v1.0.1");
    }
}
