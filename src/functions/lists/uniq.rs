use crate::functions::prelude::*;
use crate::order::Distinct;

pub static FUNCTION: Function = Function {
    name: "uniq",
    summary: "Each word once, in the order of its first place",
    details: "The list need not be sorted. Every word counts on its own, so this splits flags of two words: of \
        `-L a -L b` it leaves `-L a b`. Write those as `-La`.",
    params: &[Param::list("WORDS"), Param::flag("last", "LAST", "Keep each word's last place, as a linker needs")],
    examples: &[
        Example("mkfn uniq -lb -la -lb -lc", "-lb -la -lc"),
        Example("mkfn uniq --last -lb -la -lb -lc", "-la -lb -lc"),
    ],
    run,
    is_pure: true,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    if call.flag(1) {
        return keep_last(call);
    }
    let mut seen = Distinct::default();
    call.each_batch(|words, out| {
        seen.add_all(words, |word, earlier| earlier.map_or_else(|| out.word(word), |_| Ok(())))
    })
}

fn keep_last(call: &mut Call) -> Result<()> {
    let mut seen = Distinct::default();
    // Each distinct word's last place, and its number.
    let mut places: Vec<(u64, usize)> = Vec::new();
    let mut place = 0;
    call.each_batch(|words, _| {
        seen.add_all(words, |_, earlier| {
            place += 1;
            match earlier {
                Some(number) => places[number].0 = place,
                None => places.push((place, places.len())),
            }
            Ok(())
        })
    })?;
    places.sort_unstable();
    places.iter().try_for_each(|&(_, number)| call.write(seen.get(number)))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_first_or_the_last_place_counts() {
        assert_eq!(expand("$(uniq b a  b c a)|$(uniq b a b c a,1)|$(uniq b a b,0)|$(uniq )"), "b a c|b c a|b a|");
    }
}
