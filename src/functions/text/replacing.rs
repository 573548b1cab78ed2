//! Replaces plain text in a list, also where an occurrence spans the pieces in which the list arrives.

use anyhow::Result;

use crate::functions::call::Call;
use crate::pattern::Replacer;

/// How much output is gathered before it is passed on.
const STEP: usize = 64 << 10;

/// Replaces in `text` if there is one, and else in the list as text.
pub fn replace_in_list(call: &mut Call, replacer: &Replacer, text: Option<&[u8]>) -> Result<()> {
    if let Some(text) = text {
        return call.out.text_from(|replaced| replacer.replace(text, replaced));
    }
    let may_span_words = replacer.may_span_words();
    let (mut waiting, mut replaced) = (Vec::new(), Vec::new());
    let (mut before, mut spare_space) = (None, 0);
    call.list.each_piece(call.out, call.host, |piece, out, host| {
        waiting.extend_from_slice(&piece[spare_space..]);
        let mut done = 0;
        loop {
            done = replacer.replace_some(&waiting, done, before, &mut replaced, STEP)?;
            if replaced.len() < STEP {
                break;
            }
            out.text(&replaced).and_then(|()| out.pass_on_if_full(host))?;
            replaced.clear();
        }
        let open = replacer.first_unfinished_occurrence(&waiting, done);
        replaced.extend_from_slice(&waiting[done..open]);
        out.text(&replaced)?;
        replaced.clear();
        if may_span_words {
            before = waiting[..open].last().copied().or(before);
        } else {
            // A piece that cannot be continued is ended at once, so the space that the next one starts with is spare.
            out.end_text()?;
            spare_space = 1;
        }
        waiting.drain(..open);
        Ok(())
    })?;
    if may_span_words {
        call.out.text(&waiting)?;
        call.out.text(replacer.at_end(before))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::functions::Runtime;
    use crate::functions::text::subst;
    use crate::steps::{List, Outlet};
    use crate::words::{Split, words};

    #[test]
    fn pieces_give_what_their_joined_words_give() {
        let mut random = fastrand::Rng::with_seed(7);
        let mut runtime = Runtime::default();
        for round in 0..400 {
            let mut text =
                |most| -> Vec<u8> { (0..random.usize(..most)).map(|_| b"aab "[random.usize(..4)]).collect() };
            let (input, from, to) = (text(if round % 4 == 0 { 40_000 } else { 9 }), text(6), text(30));
            let joined = words(&input).collect::<Vec<_>>().join(&b' ');
            for replacer in [Replacer::new(&from, &to), Replacer::of_whole_words(&from, &to)] {
                let mut expected = Vec::new();
                replacer.replace(&joined, &mut expected).unwrap();
                let mut out = Outlet::to_value(Vec::new());
                let mut call =
                    Call::new(&subst::FUNCTION, &[], List::operands(&input, Split::Words), &mut out, &mut runtime);
                replace_in_list(&mut call, &replacer, None).unwrap();
                assert!(out.into_value() == expected, "round {round}");
            }
        }
    }
}
