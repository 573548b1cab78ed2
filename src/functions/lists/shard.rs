use crate::functions::prelude::*;
use crate::functions::text::indices::whole_number;

pub static FUNCTION: Function = Function {
    name: "shard",
    summary: "Share I of N: every Nth word, from the Ith on",
    details: "I counts from 1 to N. The N shares hold each word once, so N jobs that see the same list split it \
        between them. A share may be empty.",
    params: &[Param::operand("I"), Param::operand("N"), Param::list("WORDS")],
    examples: &[Example("mkfn shard 2 3 t1 t2 t3 t4 t5 t6 t7", "t2 t5")],
    run,
    is_pure: true,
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
