//! Makes the moves of `rename`.

use anyhow::{Context, Result, anyhow};
use bstr::ByteSlice;

use super::call::{as_operand, command_line, progress_line};
use super::plan::Move;
use super::target::make_directory_of;
use crate::system::rename::{rename_exclusively, respell};
use crate::system::signals::Watch;
use crate::system::stdio;
use crate::words::shown;

impl Move<'_> {
    pub fn command_line(&self) -> Vec<u8> {
        command_line(b"mv", [&*as_operand(self.from), &*as_operand(&self.to)])
    }

    fn make(&self) -> Result<()> {
        make_directory_of(&self.to)?;
        let outcome =
            if self.is_respelling { respell(self.from, &self.to) } else { rename_exclusively(self.from, &self.to) };
        outcome.with_context(|| format!("cannot move {} to {}", shown(self.from), shown(&self.to)))
    }
}

/// A failure or a signal stops it between two moves.
pub fn make_moves(moves: &[Move], is_verbose: bool) -> Result<()> {
    let watch = Watch::start().context("cannot watch for signals")?;
    for (index, next) in moves.iter().enumerate() {
        if watch.signal().is_some() {
            // Dropping the watch ends the process, so nobody else could tell.
            stdio::report(format!("mkfn pipe: rename was interrupted; {}", account_of(&moves[..index])).as_bytes());
            break;
        }
        if is_verbose {
            stdio::write_error([&progress_line(index, moves.len(), &next.command_line())]);
        }
        next.make().map_err(|error| anyhow!("{error:#}; {}", account_of(&moves[..index])))?;
    }
    Ok(())
}

fn account_of(done: &[Move]) -> String {
    if done.is_empty() {
        return "nothing has moved".to_owned();
    }
    let whole = |name: &[u8]| format!("{:?}", name.as_bstr());
    let lines = done.iter().map(|done| format!("\n  {} to {}", whole(done.from), whole(&done.to)));
    format!("these names have moved, and no others:{}", lines.collect::<String>())
}
