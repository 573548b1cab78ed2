//! Feeds the first step. After an early stop, a file is left just after the last word used, for its next reader.

use std::cell::Cell;

use anyhow::Result;

use super::part::{Flow, Part, Receiver};
use crate::formats::signs::{self, Sign};
use crate::formats::{Input, Reader, Used, read_up_to};
use crate::system::stdio;
use crate::words::Sought;

/// With `may_be_cut_short`, it is a later step that may stop. That cannot tell which word of the input it stopped at,
/// so the words of a file then go one at a time.
#[inline(never)]
pub fn read_standard_input<C: ?Sized>(
    input: Input,
    may_be_cut_short: bool,
    sought: &Cell<Option<&Sought>>,
    context: &mut C,
    receiver: &mut Receiver<C>,
) -> Result<()> {
    let Some(source) = stdio::input_unless_terminal() else {
        signs::note(Sign::TerminalInput, b"");
        return Ok(());
    };
    let (mut reader, split) = (Reader::new(source, input), input.split());
    let most = if may_be_cut_short && stdio::unread(0) { 1 } else { usize::MAX };
    loop {
        if reader.must_read() {
            receiver(Part::Pause, context)?;
        }
        let Some((mut rest, is_sparse)) = reader.next_batch(sought.get())? else { return Ok(()) };
        while !rest.is_used_up() {
            let batch = rest.split_off_first(most);
            let unused =
                match receiver(if is_sparse { Part::Sparse(batch, split) } else { Part::Words(batch) }, context) {
                    Ok(Flow::More) => continue,
                    Ok(Flow::Enough { unused }) => Ok(unused),
                    Err(error) => Err(error),
                };
            let left = rest.count() + unused.as_ref().unwrap_or(&0);
            reader.used(left).into_iter().for_each(|used| give_back(used, input));
            return unused.map(drop);
        }
    }
}

fn give_back(used: Used, input: Input) {
    match used {
        Used::AllBut(surplus) => _ = stdio::unread(surplus as u64),
        Used::Decoded(length) => {
            let total = stdio::bytes_read();
            if stdio::unread(total) {
                _ = read_up_to(stdio::input(), input, length, total);
            }
        }
    }
}
