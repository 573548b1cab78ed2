//! What `--static` does instead of running a command or writing a file.

use anyhow::Result;
use bstr::ByteSlice;

use super::references::scan;
use crate::functions::MakeHost;
use crate::makefile::expander::calls::PreparedCall;
use crate::makefile::expander::{Expander, Scopes};
use crate::makefile::state::holes::Cause;
use crate::pattern::Glob;
use crate::system::paths::{split_directory, working_directory};
use crate::system::resolver::canonical;
use crate::words::{shown, words};

/// What stands for the output of `$(shell)` or `!=`.
pub fn skip_command(expander: &mut Expander, command: &[u8]) -> Result<Vec<u8>> {
    let cause =
        expander.state.holes.first(command).unwrap_or_else(|| expander.skipped(&format!("running {}", shown(command))));
    follow_exports(expander, cause)?;
    Ok(known_output_of(expander, command)?.unwrap_or_else(|| expander.state.holes.anything(cause)))
}

/// Before make runs a command, it expands the variables for its environment.
fn follow_exports(expander: &mut Expander, cause: Cause) -> Result<()> {
    let (variables, may_be_any) = (&expander.state.variables, expander.unknowns.names.exported.is_some());
    let mut exported = variables.export_candidates(may_be_any || expander.state.exports_all);
    exported.retain(|&symbol| {
        variables.find(symbol).is_some_and(|found| !found.1.origin.is_inherited())
            && (may_be_any || expander.state.is_exported(symbol))
    });
    let names: Vec<_> = exported.into_iter().map(|symbol| variables.symbols.name(symbol).to_vec()).collect();
    if expander.is_exporting || !scan(&expander.state, &names.join(&b' ')).0 {
        return Ok(());
    }
    expander.is_exporting = true;
    let expand_all = |expander: &mut Expander| {
        names.iter().try_for_each(|name| expander.catch_unknown(|expander| expander.value(name)).0.map(drop))
    };
    let outcome = expander.repeating(cause, expand_all);
    expander.is_exporting = false;
    outcome
}

/// `pwd` needs no running. As a shell's own command it prefers the name in `PWD`.
fn known_output_of(expander: &mut Expander, command: &[u8]) -> Result<Option<Vec<u8>>> {
    let is_physical = match words(command).take(3).collect::<Vec<_>>()[..] {
        [b"pwd"] => false,
        [b"pwd", b"-P"] => true,
        _ => return Ok(None),
    };
    let (physical, (settings, unknown)) =
        (working_directory()?, expander.catch_unknown(|expander| expander.expanded(b"$(SHELL) $(.SHELLFLAGS)")));
    let is_program = matches!(&settings?[..], b"/bin/sh -c" | b"/bin/sh -ec");
    let is_other_name =
        |name: &Vec<u8>| name.starts_with(b"/") && name != physical && canonical(name).as_deref() == Some(physical);
    let logical = std::env::var_os("PWD").map(|name| name.into_encoded_bytes()).filter(is_other_name);
    expander.set_shell_status(0);
    Ok(match logical.filter(|_| !is_physical) {
        Some(_) if unknown.is_some() => None,
        Some(logical) if !is_program => Some(logical),
        _ => Some(physical.to_vec()),
    })
}

pub fn skip_writing(expander: &mut Expander, call: PreparedCall) -> Result<Vec<u8>> {
    expander.invoke_now(call, &mut Vec::new())?;
    let Some(name) = expander.runtime.unwritten_files.last().cloned() else { return Ok(Vec::new()) };
    let cause =
        expander.state.holes.first(&name).unwrap_or_else(|| expander.skipped(&format!("writing {}", shown(&name))));
    expander.unknowns.unwritten.push(cause);
    Ok(Vec::new())
}

/// Why one of these names or wildcards may be that of a file which was not written.
pub fn unwritten_among(expander: &Expander, names: &[u8]) -> Option<Cause> {
    let causes = &expander.unknowns.unwritten;
    let fits = |file: &[u8]| {
        let last_parts = words(names).map(|name| split_directory(name.trim_start_with(|c| c == '<')).1);
        last_parts.into_iter().any(|last| {
            last == file || expander.state.holes.first(file).is_some() || Glob::new(last, true).matches(file)
        })
    };
    let mut files = expander.runtime.unwritten_files.iter().zip(causes);
    files.find(|(file, _)| fits(split_directory(file).1)).map(|found| *found.1)
}
