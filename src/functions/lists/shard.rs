use crate::functions::Notice;
use crate::functions::lists::weights::Weights;
use crate::functions::prelude::*;
use crate::functions::text::indices::whole_number;
use crate::steps::{List, Spaces};
use crate::system::files::read_lines;

const WEIGHTS: Valued =
    Valued { long: "weights", value: "FILE", help: "Make the shares equally heavy, by the numbers in FILE" };

pub static FUNCTION: Function = Function {
    name: "shard",
    summary: "Share I of N: every Nth word, or a share of equal weight",
    details: "I counts from 1 to N. The N shares hold each word once, so N jobs that see the same list split it \
        between them. A share may be empty. The FILE of `--weights` has a number and a name on each line, as `wc -l` \
        and `du` print. From the heaviest down, each word then goes to the lightest share, and one of weight 0 to \
        the share with the fewest words. A word that FILE lacks weighs the median of the others, and a share keeps the \
        list's order.",
    params: &[Param::operand("I"), Param::operand("N"), Param::list("WORDS"), Param::option(&WEIGHTS)],
    examples: &[
        Example("mkfn shard 2 3 t1 t2 t3 t4 t5 t6 t7", "t2 t5"),
        Example(r"printf '90 a\n40 b\n45 c\n' >times; mkfn shard --weights times 2 2 a b c", "b c"),
    ],
    run,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let (share, shares) = (whole_number(call.arg(0), "I")?, whole_number(call.arg(1), "N")?);
    if shares < 1 {
        bail!("N is {shares}, but there must be at least 1 share");
    }
    if !(1..=shares).contains(&share) {
        bail!("I is {share}, but the shares count from 1 to N, which is {shares}");
    }
    let Some(file) = call.option(&WEIGHTS) else { return every_nth(call, share, shares) };
    if call.is_command || as_path(trim(file)).exists() {
        return by_weight(call, if call.is_command { file } else { trim(file) }, share, shares);
    }
    // Scripts rely on a comma in the list being text.
    call.host.warn(&format!("there is no file {} with weights, so that is part of the list of shard", shown(file)));
    let (text, mut ends) = ([call.value(2), b",", call.value(call.index_of(&WEIGHTS))].concat(), Vec::new());
    let mut list = List::argument(&text, &mut ends);
    list.translate(Spaces::Plain);
    every_nth(&mut Call::new(&FUNCTION, &[], list, call.out, call.host), share, shares)
}

fn by_weight(call: &mut Call, file: &[u8], share: i64, shares: i64) -> Result<()> {
    let text = read_lines(file).with_context(|| format!("cannot read {}", shown(file)))?;
    let weights = Weights::parse(&text, file)?;
    let words = call.hold_words()?;
    if words.iter().all(|word| weights.of(&word).is_none()) {
        call.notice(Notice::NoWordHasWeight { file, names: &weights.names, words: &words });
    }
    let dealt = weights.deal(words.iter().map(Word::bytes), usize::try_from(shares).unwrap_or(usize::MAX));
    call.write_all(words.iter().zip(dealt).filter(|&(_, to)| to as i64 == share - 1).map(|(word, _)| word))
}

fn every_nth(call: &mut Call, share: i64, shares: i64) -> Result<()> {
    let mut distance = share;
    call.each_word(|word, out| {
        distance -= 1;
        if distance > 0 {
            return Ok(());
        }
        distance = shares;
        out.word(word)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn shares_take_turns() {
        assert_eq!(expand("$(foreach i,1 2 3 4,[$(shard $i, 4,a b c)])"), "[a] [b] [c] []");
        assert_eq!(expand("$(shard 1,1,a b) $(shard 2,2,a b c d)"), "a b b d");
    }

    #[test]
    fn a_bad_number_is_named() {
        assert_fails("$(shard 0,3,a)", "I is 0");
        assert_fails("$(shard 4,3,a)", "I is 4");
        assert_fails("$(shard 1,-1,a)", "N is -1");
        assert_fails("$(shard 1,x,a)", "N must be a whole number, not 'x'");
    }
}
