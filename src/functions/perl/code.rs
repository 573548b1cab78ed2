//! Runs Perl code on words, with make's variables as its scalars.

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use crate::functions::Host;
use crate::system::process::perl::PerlProcess;
use crate::system::process::programs;
use crate::words::{trim, with_plain_spaces};

#[derive(Clone, Copy)]
pub enum Action {
    /// Runs the code once, and gives its result.
    Evaluate,
    /// Runs the code with each word in `$_`, and gives those that are still defined.
    Map,
}

pub fn run(action: Action, code: &[u8], words: &[&[u8]], host: &mut dyn Host) -> Result<Vec<Vec<u8>>> {
    host.runtime().permit("running perl")?;
    let variables = variables_named_in(code, host);
    let count = variables.len().to_string();
    let action: &[u8] = if let Action::Map = action { b"map" } else { b"evaluate" };
    let mut request = vec![action, code, count.as_bytes()];
    request.extend(variables.iter().flat_map(|(name, value)| [*name, value]));
    request.extend(words);

    let process = match host.runtime().perl.take() {
        Some(process) => process,
        None => PerlProcess::start(programs::command(&[b"perl"], &host.environment()?))?,
    };
    let mut reply = host.runtime().perl.insert(process).exchange(&request)?.into_iter();
    let (Some(outcome), Some(detail)) = (reply.next(), reply.next()) else { bail!("perl's answer is garbled") };
    if outcome != b"ok" {
        bail!("the Perl code failed: {}", trim(&detail).as_bstr());
    }
    if reply.as_slice().iter().any(|field| field.contains(&0)) {
        bail!("the Perl code gave a NUL byte, which no word can hold");
    }
    for _ in 0..detail.to_str_lossy().parse::<usize>().context("perl's answer is garbled")? {
        if let (Some(name), Some(value)) = (reply.next(), reply.next()) {
            host.set_variable(&name, &value);
        }
    }
    Ok(reply.collect())
}

/// The variables that the code may mean by `$NAME` or `${NAME}`. As in makepp, their values are not expanded, and
/// the environment stays in `%ENV`.
fn variables_named_in<'a>(code: &'a [u8], host: &mut dyn Host) -> Vec<(&'a [u8], Vec<u8>)> {
    let mut names: Vec<&[u8]> = (code.split(|&byte| byte == b'$').skip(1))
        .map(|after| after.strip_prefix(b"{").unwrap_or(after))
        .map(|after| &after[..after.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()])
        .filter(|name| !matches!(name, [] | [b'_'] | [b'0'..=b'9', ..]))
        .collect();
    names.sort_unstable();
    names.dedup();
    let value_of = |name| {
        let variable = host.variable(name).filter(|variable| variable.origin != "environment")?;
        Some((name, with_plain_spaces(variable.value).into_owned()))
    };
    names.into_iter().filter_map(value_of).collect()
}
