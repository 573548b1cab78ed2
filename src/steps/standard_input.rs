//! Feeds the first step. After an early stop, a file is left just after the last word used, for its next reader.

use std::rc::Rc;

use anyhow::Result;

use super::source::{Demand, Part, Sink};
use crate::formats::{Input, InputObserver, Reader, Used, read_up_to};
use crate::system::stdio::{self, Stdin};
use crate::words::Flow;

pub struct StandardInput {
    pub input: Input,
    pub observer: Rc<dyn InputObserver>,
}

impl StandardInput {
    #[inline(never)]
    pub fn push_to<C: ?Sized>(&self, sink: &mut Sink<C>, demand: &Demand, context: &mut C) -> Result<()> {
        let Some(mut stdin) = Stdin::unless_terminal() else {
            self.observer.note_terminal();
            return Ok(());
        };
        let mut reader = Reader::new(&mut stdin, self.input, &*self.observer);
        // A later step cannot tell which word of the input it stopped at, unless they come one at a time.
        let most = if demand.later_step_may_stop && stdio::unread(0) { 1 } else { usize::MAX };
        let (outcome, unused) = 'reading: loop {
            if reader.must_read() && sink(&mut Part::Pause, context)? == Flow::Stop {
                return Ok(());
            }
            let Some((mut rest, is_sparse)) = reader.next_batch(demand.sought.get())? else { return Ok(()) };
            while !rest.is_used_up() {
                let batch = rest.split_off_first(most);
                let mut part = if is_sparse { Part::Sparse(batch, self.input.split()) } else { Part::Words(batch) };
                match (sink(&mut part, context), part) {
                    (Ok(Flow::More), _) => {}
                    (Ok(Flow::Stop), Part::Words(unused)) => break 'reading (Ok(()), unused.count() + rest.count()),
                    (outcome, _) => break 'reading (outcome.map(drop), rest.count()),
                }
            }
        };
        let used = reader.used(unused);
        drop(reader);
        match used {
            Some(Used::AllBut(surplus)) => _ = stdio::unread(surplus as u64),
            Some(Used::Decoded(length)) if stdio::unread(stdin.bytes_read()) => {
                let total = stdin.bytes_read();
                _ = read_up_to(stdin, self.input, length, total);
            }
            _ => {}
        }
        outcome
    }
}
