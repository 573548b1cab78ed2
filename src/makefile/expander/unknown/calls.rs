//! Calls under `--static`. A function never sees an unknown argument, but the code that it might expand is followed
//! for the sake of the `$(eval)` in there.

use anyhow::{Result, anyhow};
use bstr::ByteSlice;
use foldhash::HashSet;

use super::{Answers, cause_of, placeholder};
use crate::functions::{Arg, Code, Place};
use crate::makefile::expander::calls::Request;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::cause::Cause;
use crate::makefile::syntax::program::Program;
use crate::pattern::Glob;
use crate::system::paths::split_directory;
use crate::words::{is_space, shown, words};

/// Following both sides of every condition can take exponential time.
const MOST_GUESSES: u32 = 200_000;

/// A piece of code, by its place in memory.
type Identity = (usize, u32);

#[derive(Default)]
pub struct Notes {
    /// The code that is being followed.
    following: Vec<Identity>,
    guesses: u32,
    /// For each of the files that were not written, why.
    unwritten: Vec<Cause>,
}

/// Stops a function whose condition, this code, is unknown.
#[derive(Debug)]
struct Undecided(Identity);

impl std::fmt::Display for Undecided {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a condition is unknown")
    }
}

fn identity(program: &Program, start: u32) -> Identity {
    (program.text.as_ptr().addr(), start)
}

fn lazy_arguments<'a>(args: &[Arg<'a>]) -> impl Iterator<Item = (&'a Program, Code<'a>)> {
    args.iter()
        .filter_map(|arg| if let Arg::Code(code) = arg { code.program.downcast_ref().zip(Some(*code)) } else { None })
}

impl Expander {
    pub(in crate::makefile::expander) fn expand_condition(
        &mut self,
        program: &Program,
        code: Code,
        out: &mut Vec<u8>,
    ) -> Result<()> {
        let (outcome, doubt) = self.probing(|this| this.expand_nodes(program, code.start..code.end, out));
        let Some(cause) = doubt.filter(|_| outcome.is_ok()) else { return outcome };
        self.doubt(cause);
        Err(anyhow!(Undecided(identity(program, code.start))))
    }

    #[cold]
    pub(in crate::makefile::expander) fn invoke_in_doubt(
        &mut self,
        request: Request,
        out: &mut Vec<u8>,
    ) -> Result<bool> {
        let Request { function, args, .. } = request;
        let text_at = |index| Arg::text_at(args, index).unwrap_or_default();
        let unknown = (0..args.len()).find_map(|index| cause_of(text_at(index)));
        let is_name_known = cause_of(text_at(0)).is_none();
        let cause = match (function.name, unknown) {
            ("info" | "warning", _) if unknown.or(self.condition()).is_some() => return Ok(false),
            ("error", Some(_)) => return Err(anyhow!("its message is unknown under --static")),
            ("eval", Some(cause)) => {
                self.leave_out(Answers::All, "an eval", cause);
                return Ok(false);
            }
            ("perl" | "makeperl" | "map" | "makemap", _) => {
                let cause = self.new_cause("running perl");
                self.leave_out(Answers::All, "Perl code", cause);
                cause
            }
            ("file", _) if is_name_known && text_at(0).trim_ascii_start().starts_with(b">") => {
                let outcome = self.invoke_now(request, out);
                if let Some(name) = self.runtime.unwritten_files.last().map(|name| shown(name)) {
                    let cause = self.new_cause(&format!("writing {name}"));
                    self.unknowns().calls.unwritten.push(cause);
                }
                return outcome;
            }
            ("foreach" | "let" | "call", Some(cause)) if is_name_known => self.follow_bindings(request, cause)?,
            ("foreach" | "let" | "call", Some(cause)) => self.follow_unknown_reference(b"", cause),
            (_, Some(cause)) => cause,
            (_, None) => {
                let looks_at_files = !function.is_pure && !function.takes_values;
                match (0..args.len()).filter(|_| looks_at_files).find_map(|index| self.unwritten_among(text_at(index)))
                {
                    Some(cause) => cause,
                    None => return self.invoke_up_to_unknown_condition(request, out),
                }
            }
        };
        if !is_name_known || function.is_pure {
            lazy_arguments(args).try_for_each(|(program, code)| self.follow(program, code.start..code.end, cause))?;
        }
        self.doubt(cause);
        Ok(false)
    }

    fn invoke_up_to_unknown_condition(&mut self, request: Request, out: &mut Vec<u8>) -> Result<bool> {
        let (outcome, doubt) = self.probing(|this| this.invoke_now(request, out));
        doubt.inspect(|&cause| self.doubt(cause));
        let undecided = outcome.as_ref().err().and_then(|error| error.downcast_ref::<Undecided>());
        let (Some(&Undecided(condition)), Some(cause)) = (undecided, doubt) else { return outcome };
        self.trail = Default::default();
        let from_condition =
            lazy_arguments(request.args).skip_while(|(program, code)| identity(program, code.start) != condition);
        from_condition.skip(1).try_for_each(|(program, code)| self.follow(program, code.start..code.end, cause))?;
        Ok(false)
    }

    /// Expands code that make might expand, for its effects.
    pub(in crate::makefile::expander) fn follow(
        &mut self,
        program: &Program,
        range: std::ops::Range<u32>,
        cause: Cause,
    ) -> Result<()> {
        if range.is_empty() {
            return Ok(());
        }
        let notes = &mut self.unknowns().calls;
        let code = identity(program, range.start);
        notes.guesses += 1;
        // A recursion whose end is unknown.
        if notes.following.contains(&code) || notes.guesses > MOST_GUESSES {
            if self.may_reach_eval(&program.text) {
                self.leave_out(Answers::All, "an eval", cause);
            }
            return Ok(());
        }
        notes.following.push(code);
        let outcome = self
            .assuming(Some(cause), |this| this.probing(|this| this.expand_nodes(program, range, &mut Vec::new())).0);
        self.unknowns().calls.following.pop();
        outcome
    }

    /// Runs a function with its unknown arguments bound as such. A loop may take any number of turns, so it takes
    /// more until no further variable turns unknown.
    fn follow_bindings(&mut self, request: Request, cause: Cause) -> Result<Cause> {
        let names = words(Arg::text_at(request.args, 0).unwrap_or_default()).count();
        let list = vec![placeholder(cause); if request.function.name == "let" { names } else { 1 }].join(&b' ');
        let mut args = request.args.to_vec();
        if let Some(index) = request.function.params.iter().position(|param| param.place == Place::List) {
            args[index] = Arg::Text(&list);
        }
        loop {
            let losses = self.unknowns().variables.losses;
            let request = Request { args: &args, ..request };
            self.assuming(Some(cause), |this| this.probing(|this| this.invoke_now(request, &mut Vec::new())).0)?;
            let unknowns = self.unknowns();
            unknowns.calls.guesses += 1;
            if request.function.name != "foreach" || unknowns.variables.losses == losses {
                return Ok(cause);
            }
        }
    }

    /// For a reference whose name is unknown behind `prefix`.
    pub(in crate::makefile::expander) fn follow_unknown_reference(&mut self, prefix: &[u8], cause: Cause) -> Cause {
        let variables = &self.state.variables;
        let fitting =
            variables.visible().into_iter().filter(|&symbol| variables.symbols.name(symbol).starts_with(prefix));
        let names: Vec<&[u8]> = fitting.map(|symbol| variables.symbols.name(symbol)).collect();
        if self.may_reach_eval(&names.join(&b' ')) {
            self.leave_out(Answers::All, "an eval", cause);
        }
        cause
    }

    /// Goes by the words in the text, and in the variables that they name. A computed name may be any variable's.
    fn may_reach_eval(&self, text: &[u8]) -> bool {
        let variables = &self.state.variables;
        let code_of = |symbol| {
            variables.levels(symbol).filter(|found| !found.1.flavor.is_simple()).map(|found| &found.1.value[..])
        };
        let (mut seen, mut unread) = (HashSet::default(), vec![text]);
        let mut has_computed_name = false;
        while let Some(text) = unread.pop() {
            let names = text.split(|&byte| is_space(byte) || b"$(){},:".contains(&byte));
            if text.contains(&b'$') && names.clone().any(|name| name == b"eval") {
                return true;
            }
            let letters = text.find_iter("$").filter_map(|dollar| text.get(dollar + 1..dollar + 2));
            let mut symbols: Vec<_> = names.chain(letters).filter_map(|name| variables.symbols.get(name)).collect();
            if has_computed_reference(text) && !std::mem::replace(&mut has_computed_name, true) {
                symbols = variables.visible();
            }
            unread.extend(symbols.into_iter().filter(|&symbol| seen.insert(symbol)).flat_map(code_of));
        }
        false
    }

    /// Why one of these names or wildcards may be that of a file which was not written.
    pub fn unwritten_among(&self, names: &[u8]) -> Option<Cause> {
        let causes = &self.unknowns.as_ref()?.calls.unwritten;
        let fits = |file: &[u8]| {
            let last_parts = words(names).map(|name| split_directory(name.trim_start_with(|c| c == '<')).1);
            last_parts.into_iter().any(|last| last == file || Glob::new(last, true).matches(file))
        };
        self.runtime
            .unwritten_files
            .iter()
            .zip(causes)
            .find(|(file, _)| fits(split_directory(file).1))
            .map(|found| *found.1)
    }
}

/// Whether the name in a reference or `call` has a reference in it.
fn has_computed_reference(text: &[u8]) -> bool {
    text.find_iter("$").any(|dollar| match &text[dollar + 1..] {
        [b'(' | b'{', inner @ ..] => {
            let name = inner.strip_prefix(b"call").map_or(inner, <[u8]>::trim_ascii_start);
            name.iter().find(|&&byte| is_space(byte) || b"$)},:".contains(&byte)) == Some(&b'$')
        }
        _ => false,
    })
}
