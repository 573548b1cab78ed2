use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "join",
    summary: "Two lists joined word by word",
    details: "The words that the longer list has over stay as they are.",
    params: &[Param::operand("LIST1").or_from_file(), Param::list("LIST2")],
    examples: &[Example("mkfn join 'a b c' .c .o", "a.c b.o c")],
    run,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let mut firsts = call.arg_words(0).map(Word::new);
    call.each_word(|second, out| match firsts.next() {
        Some(first) => out.concat([first, second]),
        None => out.word(second),
    })?;
    firsts.try_for_each(|first| call.out.word(first))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn either_list_may_be_longer() {
        assert_eq!(expand("$(join a,1 2)"), "a1 2");
        assert_eq!(expand("$(join a  b,)"), "a b");
    }
}
