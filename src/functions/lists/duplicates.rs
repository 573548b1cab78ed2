use crate::functions::prelude::*;
use crate::order::Distinct;
use crate::words::case::fold_into;

pub static FUNCTION: Function = Function {
    name: "duplicates",
    summary: "Each word that occurs more than once",
    details: "The list need not be sorted. Each such word comes once, in the order of its first place. With \
        `--ignore-case` it comes in each of its spellings, which finds the names that would collide on macOS or Windows.",
    params: &[Param::list("WORDS")],
    examples: &[
        Example("mkfn duplicates b a c a b a", "b a"),
        Example("mkfn -i duplicates README main.c Readme", "README Readme"),
    ],
    run,
    depends_on: DependsOn::Arguments,
    matches: Matches::OtherWords,
    resembles: &StandardTool::UNIQ_REPEATED,
    since: Release::V0_3,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let (mut seen, mut is_repeated) = (Distinct::default(), Vec::new());
    call.each_batch(|words, _| {
        seen.add_all(words, |_, earlier| {
            match earlier {
                Some(number) => is_repeated[number] = true,
                None => is_repeated.push(false),
            }
            Ok(())
        })
    })?;
    let repeated = match call.matching.ignores_case {
        true => repeated_in_any_case(&seen, &is_repeated)?,
        false => (0..is_repeated.len()).filter(|&number| is_repeated[number]).collect(),
    };
    call.write_all(repeated.into_iter().map(|number| seen.get(number)))
}

/// The numbers of the spellings, with those of one word side by side.
fn repeated_in_any_case(spellings: &Distinct, is_repeated: &[bool]) -> Result<Vec<usize>> {
    let (mut words, mut folded, mut by_word) = (Distinct::default(), Vec::new(), Vec::new());
    for number in 0..is_repeated.len() {
        let earlier = words.add(Word::new(fold_into(&spellings.get(number), &mut folded)))?;
        by_word.push((earlier.unwrap_or(words.count() - 1), number));
    }
    by_word.sort_unstable();
    let groups = by_word.chunk_by(|left, right| left.0 == right.0);
    Ok(groups.filter(|group| group.len() > 1 || is_repeated[group[0].1]).flatten().map(|&(_, number)| number).collect())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_first_place_decides_the_order() {
        assert_eq!(expand("$(duplicates c a a b c a)|$(duplicates a A)|$(duplicates )"), "c a||");
    }
}
