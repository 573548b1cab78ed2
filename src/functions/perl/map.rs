use crate::functions::perl::code::{self, Action};
use crate::functions::prelude::*;
use crate::words::append;

pub static FUNCTION: Function = Function {
    name: "map",
    summary: "Each word as the Perl CODE leaves it in $_",
    details: "A word is dropped if the code undefines `$_`. Words reach Perl as data. CODE is as for `perl`.",
    params: &[Param::list("WORDS"), Param::operand("CODE").unexpanded()],
    examples: &[Example("mkfn map 's/(.+)-(.+)/$2-$1/' a-b c-d", "b-a d-c")],
    needs: Needs::Variables,
    run,
    ..Function::MAKEPP
};

pub fn run(call: &mut Call) -> Result<()> {
    let code = call.arg(1);
    // A fault in the code shows even if the list is empty or slow to come.
    code::run(Action::Map, code, &[], call.host)?;
    let is_one_word = call.list.keeps_spaces();
    while let Some(batch) = call.list.next_batch(&mut call.out)? {
        let words: Vec<&[u8]> = batch.map(Word::bytes).collect();
        if !words.is_empty() {
            for result in code::run(Action::Map, code, &words, call.host)? {
                call.out.item_from(is_one_word, |item| append(item, &result))?;
            }
        }
    }
    Ok(())
}
