use crate::functions::perl::code::Turn;
use crate::functions::prelude::*;
use crate::words::append;

pub static FUNCTION: Function = Function {
    name: "map",
    summary: "Each word as the Perl CODE leaves it in $_",
    details: "A word is dropped if the code undefines `$_` or says `next`, and `last` ends the list before it. \
        Words reach Perl as data. CODE is as for `perl`.",
    params: &[Param::list("WORDS"), Param::operand("CODE").unexpanded()],
    examples: &[Example("mkfn map 's/(.+)-(.+)/$2-$1/' a-b c-d", "b-a d-c")],
    needs: Needs::Variables,
    run,
    role: Role::RunsPerl,
    ..Function::MAKEPP
};

pub fn run(call: &mut Call) -> Result<()> {
    let mut turn = Turn::start(call.arg(1), call.host.make()?)?;
    // A fault in the code shows even if the list is empty or slow to come.
    turn.map(&[])?;
    let is_one_word = call.list.keeps_spaces();
    call.list.each_batch(call.out, call.host, |batch, out, _| {
        let words: Vec<&[u8]> = batch.map(Word::bytes).collect();
        let (results, wants_more) = turn.map(&words)?;
        results.iter().try_for_each(|result| out.item_from(is_one_word, |item| append(item, result)))?;
        Ok(Flow::stop_if(!wants_more))
    })?;
    turn.finish(call.host.make()?)
}
