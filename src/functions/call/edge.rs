//! A call from an expression, where kept spaces turn into plain ones for all functions that look at names, and back.

use anyhow::Result;
use bstr::ByteSlice;

use super::{Arg, Call};
use crate::functions::Function;
use crate::words::warnings::Slip;
use crate::words::{KEPT_SPACE, Spaces, shown, with_plain_spaces};

impl Call<'_> {
    /// Gives back the value that the result was appended to, and whether that ends in a word.
    #[inline(never)]
    pub fn run_on_names(mut self, function: &Function) -> (Result<bool>, Vec<u8>) {
        let runtime = self.host.runtime();
        let (may_be_kept, is_whole) = (runtime.has_kept_spaces, runtime.keeps_names_whole);
        let holds_kept = |text: &[u8]| may_be_kept && memchr::memchr(KEPT_SPACE, text).is_some();
        let has_kept = self.args.iter().any(|arg| matches!(arg, Arg::Text(text) if holds_kept(text)));
        let may_find_names = is_whole && !function.is_pure && self.host.place().is_none();
        let keeps = (has_kept || may_find_names) && !function.writes_commands;
        if keeps {
            self.out.keep_spaces();
        }
        if self.list.as_value().is_some_and(holds_kept) {
            self.list.translate(Spaces::Plain);
        }
        let plain_text = |index: usize| match function.params.get(index) {
            // Such a list is split at any space that has no backslash.
            Some(param) if param.is_glob_list => self.arg(index).replace([KEPT_SPACE], r"\ ").into(),
            _ => with_plain_spaces(self.arg(index)),
        };
        let texts: Vec<_> = (0..self.args.len()).filter(|_| has_kept).map(plain_text).collect();
        let plain: Vec<Arg> = (self.args.iter().zip(&texts))
            .map(|(&arg, text)| if let Arg::Text(_) = arg { Arg::Text(text) } else { arg })
            .collect();
        let Call { args, values, arg_split, list, out, host, is_command, are_plain, is_first_typed } = self;
        let args = if has_kept { &plain } else { args };
        let mut call = Call { args, values, arg_split, list, out, host, is_command, are_plain, is_first_typed };
        let outcome = (function.run)(&mut call);
        if let Some(name) = call.out.take_spaced_name() {
            call.note_spaced_name(name, keeps);
        }
        (outcome.map(|()| call.out.ends_in_word()), call.out.into_value())
    }

    fn note_spaced_name(&mut self, name: Vec<u8>, is_kept: bool) {
        let fix = match self.host.place() {
            _ if is_kept => {
                self.host.runtime().slips.kept_file_name.get_or_insert(name);
                return;
            }
            None => "use --whole, with --out=lines or -0".to_owned(),
            // A makefile that is being read does what it does in make, and its reader is not the one to mend it.
            Some(_) if self.host.is_reading() => return,
            Some(place) => format!("{place} gets it as make does, and only typed text can keep it, with --whole"),
        };
        Slip::SplitInExpression.report(|| format!("the whitespace in {} splits that name; {fix}", shown(&name)));
    }
}
