use crate::functions::prelude::*;
use crate::functions::text::indices::{parse, write_indexed, write_range};

pub static FUNCTION: Function = Function {
    name: "wordlist",
    summary: "The words from position S to position E",
    details: "Words count from 1, or from -1 at the end. If S is a list of indices, E is left out and the result is \
        that of `word`.",
    params: &[Param::operand("S"), Param::operand("E").range_end(), Param::list("WORDS").sought_in_text()],
    examples: &[Example("mkfn wordlist 2 3 a b c d", "b c"), Example("mkfn wordlist 2 -2 a b c d e", "b c d")],
    run,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let Some(last) = call.optional_arg(1) else {
        return write_indexed(call, call.arg(0), "an index");
    };
    let first = parse(call.arg(0), "S", false, call.settings())?;
    let last = parse(last, "E", true, call.settings())?;
    write_range(call, first, last)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn every_range_is_the_slice_that_it_names() {
        let words = ["a", "b", "c", "d"];
        let position = |index: i32| if index < 0 { 5 + index } else { index };
        for (first, last) in
            (-6..=6).filter(|&first| first != 0).flat_map(|first| (-6..=6).map(move |last| (first, last)))
        {
            let inside: Vec<_> = (1..)
                .zip(words)
                .filter(|(at, _)| (position(first)..=position(last)).contains(at))
                .map(|pair| pair.1)
                .collect();
            assert_eq!(expand(&format!("$(wordlist {first},{last},a b c d)")), inside.join(" "), "{first} {last}");
        }
    }

    #[test]
    fn a_range_of_a_long_list_is_the_text_between_its_ends() {
        let mut random = fastrand::Rng::with_seed(11);
        let mut gap = || " ".repeat(if random.u8(..) == 0 { 9000 } else { random.usize(1..4) });
        let words: Vec<String> = (1..=3000).map(|number| format!("{}{number}", gap())).collect();
        for _ in 0..100 {
            let first = random.usize(1..3100);
            let last = first + (random.usize(..3000) >> random.u8(..12));
            let expected = words[first.min(3001) - 1..last.min(3000)].concat();
            assert!(expand(&format!("$(wordlist {first},{last},{} )", words.concat())) == expected.trim());
        }
    }

    #[test]
    fn an_expression_keeps_inner_whitespace_and_takes_an_index_list() {
        assert_eq!(expand("$(wordlist 2,9,a  b  c  )"), "b  c");
        assert_eq!(expand("$(wordlist 1 3 -1,a b c d)"), "a c d");
    }
}
