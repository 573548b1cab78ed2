//! Runs a call: with the checks around it, and in an expression with plain spaces for a function that takes names.

use anyhow::Result;
use bstr::ByteSlice;

use super::call::{Arg, Call};
use super::definition::Shape;
use super::reporting::Notice;
use crate::steps::Spaces;
use crate::words::{KEPT_SPACE, with_plain_spaces};

impl Call<'_, '_, '_> {
    #[inline]
    pub fn run(&mut self) -> Result<()> {
        if self.is_first_typed { self.run_with_checks() } else { (self.function.run)(self) }
    }

    #[inline(never)]
    fn run_with_checks(&mut self) -> Result<()> {
        let checks = self.host.runtime().reporter.clone().check_call(self);
        let outcome = (self.function.run)(self);
        checks.into_iter().for_each(|after_call| after_call(self, outcome.is_ok()));
        outcome
    }

    #[inline]
    pub fn run_in_expression(mut self) -> Result<()> {
        if self.function.takes_values() { self.run() } else { self.run_on_names() }
    }

    #[inline(never)]
    fn run_on_names(mut self) -> Result<()> {
        let (function, runtime) = (self.function, self.host.runtime());
        let (may_be_kept, is_whole) = (runtime.has_kept_spaces, runtime.keeps_names_whole);
        let holds_kept = |text: &[u8]| may_be_kept && memchr::memchr(KEPT_SPACE, text).is_some();
        let has_kept = self.args.iter().any(|arg| matches!(arg, Arg::Text(text) if holds_kept(text)));
        let may_find_names = is_whole && !function.is_pure() && self.host.place_in_makefile().is_none();
        let keeps = (has_kept || may_find_names) && function.shape != Shape::Commands;
        if function.shape == Shape::Commands {
            self.out.separate_by_newlines();
        } else if keeps {
            self.out.keep_spaces();
        }
        if self.list.as_value().is_none_or(holds_kept) {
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
        let mut call = Call { args: if has_kept { &plain } else { self.args }, ..self };
        let outcome = call.run();
        if let Some(name) = call.out.take_spaced_name() {
            call.note_spaced_name(&name, keeps);
        }
        outcome
    }

    fn note_spaced_name(&mut self, name: &[u8], is_kept: bool) {
        let is_reading = self.host.make_if_any().is_some_and(|make| make.is_reading());
        match self.host.place_in_makefile() {
            _ if is_kept => self.notice(Notice::SpacedNameKept(name)),
            // A makefile that is being read does what it does in make, and its reader is not the one to mend it.
            Some(_) if is_reading => {}
            place => self.notice(Notice::SpacedNameFound(name, place.as_deref())),
        }
    }
}
