use crate::formats::{Format, is_positional_flag};
use crate::functions::prelude::*;
use crate::order::Distinct;
use crate::words::case::fold_into;

const LAST: Flag = Flag { long: "last", help: "Keep each word's last place, as a linker needs" };

pub static FUNCTION: Function = Function {
    name: "uniq",
    summary: "Each word once, in the order of its first place",
    details: "The list need not be sorted. For flags of two words, such as `-framework Audio`, add `--format=flags`; \
        the linker's switches whose place matters, such as `-Wl,-Bstatic`, then all stay. With `--ignore-case`, the \
        spelling at that place stays.",
    params: &[Param::list("WORDS"), Param::flag(&LAST, "LAST")],
    examples: &[
        Example("mkfn uniq -lb -la -lb -lc", "-lb -la -lc"),
        Example("mkfn uniq --last -lb -la -lb -lc", "-la -lb -lc"),
    ],
    run,
    depends_on: DependsOn::Arguments,
    matches: Matches::OtherWords,
    resembles: &StandardTool::UNIQ,
    checks: &[Check::RepeatedFlags(&LAST)],
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let mut seen = Distinct::default();
    let has_flags = call.host.runtime().input.format == Format::FLAGS;
    let always_stays = |word: Word| has_flags && is_positional_flag(&word);
    let (ignores_case, mut folded_words, mut folded) = (call.matching.ignores_case, Distinct::default(), Vec::new());
    let mut is_new_in_any_case = |word: Word| -> Result<bool> {
        Ok(!ignores_case || folded_words.add(Word::new(fold_into(&word, &mut folded)))?.is_none())
    };
    if !call.flag(&LAST) {
        return call.each_batch(|words, out| {
            seen.add_all(words, |word, earlier| match earlier {
                None if is_new_in_any_case(word)? => out.word(word),
                _ if always_stays(word) => out.word(word),
                _ => Ok(()),
            })
        });
    }
    let mut latest_first = Vec::new();
    for number in by_last_place(call, &mut seen, always_stays)?.into_iter().rev() {
        if is_new_in_any_case(seen.get(number))? || always_stays(seen.get(number)) {
            latest_first.push(number);
        }
    }
    call.write_all(latest_first.into_iter().rev().map(|number| seen.get(number)))
}

/// The numbers that the list's words get in `seen`, in the order of the places that stay.
fn by_last_place(call: &mut Call, seen: &mut Distinct, always_stays: impl Fn(Word) -> bool) -> Result<Vec<usize>> {
    let (mut places, mut repeats, mut place): (Vec<(u64, usize)>, _, _) = (Vec::new(), Vec::new(), 0);
    call.each_batch(|words, _| {
        seen.add_all(words, |word, earlier| {
            place += 1;
            match earlier {
                Some(number) if always_stays(word) => repeats.push((place, number)),
                Some(number) => places[number].0 = place,
                None => places.push((place, places.len())),
            }
            Ok(())
        })
    })?;
    places.append(&mut repeats);
    places.sort_unstable();
    Ok(places.into_iter().map(|(_, number)| number).collect())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_first_or_the_last_place_counts() {
        assert_eq!(expand("$(uniq b a  b c a)|$(uniq b a b c a,1)|$(uniq b a b,0)|$(uniq )"), "b a c|b c a|b a|");
    }
}
