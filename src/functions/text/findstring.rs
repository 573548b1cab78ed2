use memchr::memmem::Finder;

use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "findstring",
    summary: "FIND if TEXT holds it, else nothing",
    details: "TEXT is the operands as typed, joined by a space, or the words of standard input, joined by a space. \
        With lines or NUL input, each word is a text of its own.",
    params: &[Param::operand("FIND").sought_in_text(), Param::list("TEXT")],
    examples: &[Example("mkfn findstring ee feet", "ee")],
    run,
    role: Role::FindsText,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let find = call.arg(0);
    let finder = Finder::new(find);
    if call.list.keeps_spaces() {
        return call.each_word(|word, out| finder.find(&word).map_or(Ok(()), |_| out.bytes(find)));
    }
    let mut is_found = false;
    if let Some(text) = call.list.as_typed() {
        is_found = finder.find(text).is_some();
    } else {
        // An occurrence may start in the piece before.
        let mut recent = Vec::new();
        call.list.each_piece_while(call.out, call.host, |piece, _, _| {
            recent.drain(..recent.len().saturating_sub(find.len()));
            recent.extend_from_slice(piece);
            let Some(start) = finder.find(&recent) else { return Ok(Flow::More) };
            is_found = true;
            let unused = recent.len() - (start + find.len());
            *piece = &piece[piece.len().saturating_sub(unused)..];
            Ok(Flow::Stop)
        })?;
    }
    if is_found { call.out.text(find) } else { Ok(()) }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_looks_across_words() {
        assert_eq!(expand("$(findstring a b,ca bd)"), "a b");
        assert_eq!(expand("$(findstring a b,a  b)"), "");
    }
}
