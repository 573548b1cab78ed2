//! Calls under `--static`. Only a function that merely passes text on is ever given a hole.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::notes::Answers;
use crate::functions::{Arg, DependsOn, MakeHost, Role};
use crate::makefile::expander::calls::Request;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::state::holes::Cause;
use crate::pattern::Glob;
use crate::system::paths::{split_directory, working_directory};
use crate::system::resolver::canonical;
use crate::words::{append, shown, words};

impl<'a> Request<'a> {
    /// Empty for an argument that is absent or lazy.
    pub(super) fn text(&self, index: usize) -> &'a [u8] {
        Arg::text_at(self.args, index).unwrap_or_default()
    }

    /// The arguments that can turn up in the result.
    pub(super) fn sources(&self) -> Vec<&'a [u8]> {
        let is_sought = matches!(self.function.role, Role::ReplacesText | Role::RewritesStems | Role::Filters);
        (usize::from(is_sought)..self.args.len()).map(|index| self.text(index)).collect()
    }
}

impl Expander {
    #[cold]
    pub(in crate::makefile::expander) fn invoke_in_doubt(&mut self, request: Request, out: &mut Vec<u8>) -> Result<()> {
        let result = self.result_of(request)?;
        self.heed_holes(&result);
        append(out, &result)
    }

    fn result_of(&mut self, request: Request) -> Result<Vec<u8>> {
        let Request { function, args, .. } = request;
        let hole_in = |index| self.state.holes.first(request.text(index));
        let (hole, is_first_known) = ((0..args.len()).find_map(hole_in), hole_in(0).is_none());
        match (function.role, hole) {
            // If make comes to this error, there is no answer to differ from.
            (Role::Prints | Role::Fails, _) if self.condition().is_some() => Ok(Vec::new()),
            (Role::Prints, Some(_)) => Ok(Vec::new()),
            (Role::Fails, Some(_)) => bail!("its message is unknown under --static"),
            (Role::RunsShell, _) => self.skip_command(request.text(0)),
            (Role::RunsPerl, _) => {
                let cause = self.skipped("running perl");
                self.leave_out(Answers::All, "Perl code", cause);
                Ok(cause.text())
            }
            (Role::OpensFile, _) if request.text(0).trim_ascii_start().starts_with(b">") => self.skip_writing(request),
            _ if args.iter().any(|arg| matches!(arg, Arg::Code(code) if code.decides)) => self.branch(request, 0),
            (_, None) if function.depends_on == DependsOn::Variable => self.inspect(request),
            (Role::Evaluates, _) => self.run(request),
            (Role::CallsVariable, _) if is_first_known => self.run(request),
            (Role::Loops, Some(_)) if is_first_known => self.run_foreach(request),
            (Role::Binds, Some(cause)) if is_first_known => self.run_let(request, cause),
            (Role::Loops | Role::Binds, Some(cause)) => Ok(self.any_variable_like(b"", cause)),
            (_, Some(cause)) if function.params.iter().any(|param| param.is_lazy()) => {
                let lazy: Vec<_> = args.iter().skip(2).copied().chain([Arg::Absent]).collect();
                let result = self.for_one_of(cause, &lazy, |this, &arg| this.follow_arg(arg, cause))?;
                Ok(if args.len() > 2 { result } else { self.state.holes.anything(cause) })
            }
            (_, Some(cause)) => self.run_on_holes(request, cause),
            (_, None) => self.run(request),
        }
    }

    /// Runs the function with its arguments as they are.
    pub(super) fn run(&mut self, request: Request) -> Result<Vec<u8>> {
        let (function, mut result) = (request.function, Vec::new());
        let looks_at_files = !function.is_pure() && !function.takes_values();
        let mut texts = (0..request.args.len()).filter(|_| looks_at_files).map(|index| request.text(index));
        if let Some(cause) = texts.find_map(|text| self.unwritten_among(text)) {
            return Ok(self.state.holes.anything(cause));
        }
        let (outcome, doubt) = self.probing(|this| this.invoke_now(request, &mut result));
        outcome?;
        let passes_text_on =
            function.role == Role::CallsVariable || function.params.iter().any(|param| param.is_lazy());
        Ok(match doubt {
            Some(cause) if !passes_text_on || self.state.holes.first(&result).is_none() => {
                self.state.holes.made_of(cause, &[result])
            }
            _ => result,
        })
    }

    /// Runs the function with one argument replaced.
    pub(super) fn run_with(&mut self, request: Request, index: usize, text: &[u8]) -> Result<Vec<u8>> {
        let mut args = request.args.to_vec();
        args[index] = Arg::Text(text);
        self.result_of(Request { args: &args, ..request })
    }

    /// `value`, `origin` and `flavor`.
    fn inspect(&mut self, request: Request) -> Result<Vec<u8>> {
        let mut result = Vec::new();
        self.probing(|this| this.invoke_now(request, &mut result)).0?;
        let doubt = self.symbol_of(request.text(0)).and_then(|symbol| self.doubt_about_definition(symbol));
        Ok(doubt.map_or(result.clone(), |cause| self.state.holes.made_of(cause, &[result])))
    }

    /// What stands for the output of `$(shell)` or `!=`.
    pub(in crate::makefile::expander) fn skip_command(&mut self, command: &[u8]) -> Result<Vec<u8>> {
        let cause =
            self.state.holes.first(command).unwrap_or_else(|| self.skipped(&format!("running {}", shown(command))));
        self.follow_exports(cause)?;
        Ok(self.known_output_of(command)?.unwrap_or_else(|| self.state.holes.anything(cause)))
    }

    /// `pwd` needs no running. As a shell's own command it prefers the name in `PWD`.
    fn known_output_of(&mut self, command: &[u8]) -> Result<Option<Vec<u8>>> {
        let is_physical = match words(command).take(3).collect::<Vec<_>>()[..] {
            [b"pwd"] => false,
            [b"pwd", b"-P"] => true,
            _ => return Ok(None),
        };
        let (physical, (settings, doubt)) =
            (working_directory()?, self.probing(|this| this.expanded(b"$(SHELL) $(.SHELLFLAGS)")));
        let is_program = matches!(&settings?[..], b"/bin/sh -c" | b"/bin/sh -ec");
        let is_other_name =
            |name: &Vec<u8>| name.starts_with(b"/") && name != physical && canonical(name).as_deref() == Some(physical);
        let logical = std::env::var_os("PWD").map(|name| name.into_encoded_bytes()).filter(is_other_name);
        self.set_shell_status(0);
        Ok(match logical.filter(|_| !is_physical) {
            Some(_) if doubt.is_some() => None,
            Some(logical) if !is_program => Some(logical),
            _ => Some(physical.to_vec()),
        })
    }

    fn skip_writing(&mut self, request: Request) -> Result<Vec<u8>> {
        self.invoke_now(request, &mut Vec::new())?;
        let Some(name) = self.runtime.unwritten_files.last().cloned() else { return Ok(Vec::new()) };
        let cause = self.state.holes.first(&name).unwrap_or_else(|| self.skipped(&format!("writing {}", shown(&name))));
        self.unknowns().unwritten.push(cause);
        Ok(Vec::new())
    }

    /// Why one of these names or wildcards may be that of a file which was not written.
    pub fn unwritten_among(&self, names: &[u8]) -> Option<Cause> {
        let causes = &self.unknowns.as_ref()?.unwritten;
        let fits = |file: &[u8]| {
            let last_parts = words(names).map(|name| split_directory(name.trim_start_with(|c| c == '<')).1);
            last_parts.into_iter().any(|last| {
                last == file || self.state.holes.first(file).is_some() || Glob::new(last, true).matches(file)
            })
        };
        self.runtime
            .unwritten_files
            .iter()
            .zip(causes)
            .find(|(file, _)| fits(split_directory(file).1))
            .map(|found| *found.1)
    }
}
