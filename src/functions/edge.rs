//! A call from an expression, where kept spaces turn into plain ones for all functions that look at names, and back.

use anyhow::Result;
use bstr::ByteSlice;

use super::call::{Arg, Call};
use super::definition::{Function, Writes};
use crate::formats::signs::{self, Sign};
use crate::steps::Spaces;
use crate::words::{KEPT_SPACE, with_plain_spaces};

impl Function {
    #[inline]
    pub fn run_in_expression(&self, mut call: Call) -> Result<()> {
        if self.takes_values { self.run_watched(&mut call) } else { self.run_on_names(call) }
    }

    #[inline(never)]
    fn run_on_names(&self, mut call: Call) -> Result<()> {
        let runtime = call.host.runtime();
        let (may_be_kept, is_whole) = (runtime.has_kept_spaces, runtime.keeps_names_whole);
        let holds_kept = |text: &[u8]| may_be_kept && memchr::memchr(KEPT_SPACE, text).is_some();
        let has_kept = call.args.iter().any(|arg| matches!(arg, Arg::Text(text) if holds_kept(text)));
        let may_find_names = is_whole && !self.is_pure && call.host.place().is_none();
        let keeps = (has_kept || may_find_names) && self.writes != Writes::Commands;
        if self.writes == Writes::Commands {
            call.out.separate_by_newlines();
        } else if keeps {
            call.out.keep_spaces();
        }
        if call.list.as_value().is_none_or(holds_kept) {
            call.list.translate(Spaces::Plain);
        }
        let plain_text = |index: usize| match self.params.get(index) {
            // Such a list is split at any space that has no backslash.
            Some(param) if param.is_glob_list => call.arg(index).replace([KEPT_SPACE], r"\ ").into(),
            _ => with_plain_spaces(call.arg(index)),
        };
        let texts: Vec<_> = (0..call.args.len()).filter(|_| has_kept).map(plain_text).collect();
        let plain: Vec<Arg> = (call.args.iter().zip(&texts))
            .map(|(&arg, text)| if let Arg::Text(_) = arg { Arg::Text(text) } else { arg })
            .collect();
        let mut call = Call { args: if has_kept { &plain } else { call.args }, ..call };
        let outcome = self.run_watched(&mut call);
        if let Some(name) = call.out.take_spaced_name() {
            note_spaced_name(&call, &name, keeps);
        }
        outcome
    }
}

fn note_spaced_name(call: &Call, name: &[u8], is_kept: bool) {
    match call.host.place() {
        _ if is_kept => signs::note(Sign::SpacedNameKept, name),
        // A makefile that is being read does what it does in make, and its reader is not the one to mend it.
        Some(_) if call.host.is_reading() => {}
        place => signs::note(Sign::SpacedNameFound(place.as_deref()), name),
    }
}
