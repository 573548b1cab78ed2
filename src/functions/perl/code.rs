//! Runs Perl code on words, with make's variables as its scalars.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use crate::functions::MakeHost;
use crate::system::process::perl::{PerlProcess, Scalar};
use crate::system::process::programs;
use crate::words::{trim, with_plain_spaces};

const NUL_BYTE: &str = "the Perl code gave a NUL byte, which no word can hold";

/// The turn of one piece of code: the variables are scalars at its start, and the scalars variables at its end.
pub struct Turn<'a> {
    code: &'a [u8],
    process: PerlProcess,
}

impl<'a> Turn<'a> {
    pub fn start(code: &'a [u8], host: &mut dyn MakeHost) -> Result<Self> {
        host.runtime().permit("running perl")?;
        let process = match host.runtime().perl.take() {
            Some(process) => process,
            None => PerlProcess::start(programs::command(&[b"perl"], &host.environment()?))?,
        };
        let mut turn = Turn { code, process };
        turn.share_variables(host)?;
        Ok(turn)
    }

    pub fn evaluate(&mut self) -> Result<Vec<u8>> {
        Ok(self.run(b"evaluate", &[])?.concat())
    }

    /// What the code leaves of each word in `$_`, and whether it wants more words.
    pub fn map(&mut self, words: &[&[u8]]) -> Result<(Vec<Vec<u8>>, bool)> {
        let mut results = self.run(b"map", words)?.into_iter();
        let wants_more = results.next().is_some_and(|flag| flag == b"1");
        Ok((results.collect(), wants_more))
    }

    pub fn finish(mut self, host: &mut dyn MakeHost) -> Result<()> {
        let changes = if self.process.scalars.is_empty() { Vec::new() } else { self.ask(b"changes", &[])? };
        for [name, state] in changes.as_chunks().0 {
            let Some(scalar) = self.process.scalars.get_mut(name) else { continue };
            let value = state.strip_prefix(b"=");
            // The code's own scalars may hold anything. One that no variable can hold stays in Perl.
            let storable = value.filter(|value| !value.contains(&0));
            match storable {
                Some(value) => host.set_variable(name, value),
                None if value.is_some() && !scalar.is_perls_own => bail!(NUL_BYTE),
                None if scalar.value.is_some() => host.eval(&[b"override undefine ", &name[..]].concat())?,
                None => {}
            }
            scalar.value = storable.filter(|_| value_of(name, host).is_some()).map(<[u8]>::to_vec);
        }
        host.runtime().perl = Some(self.process);
        Ok(())
    }

    /// Names that earlier code had stay shared, as this code may call its subroutines.
    fn share_variables(&mut self, host: &mut dyn MakeHost) -> Result<()> {
        let mut fields = Vec::new();
        for name in names_in(self.code) {
            if !self.process.scalars.contains_key(name) {
                let is_perls_own = value_of(name, host).is_none();
                self.process.scalars.insert(name.to_vec(), Scalar { value: None, is_perls_own });
                fields.extend([name.to_vec(), Vec::new()]);
            }
        }
        for (name, scalar) in &mut self.process.scalars {
            let value = value_of(name, host);
            if value != scalar.value.as_deref() {
                fields.extend([name.clone(), value.map_or(Vec::new(), |value| [b"=", value].concat())]);
                scalar.value = value.map(<[u8]>::to_vec);
            }
        }
        if !fields.is_empty() {
            self.ask(b"share", &fields.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn run(&mut self, action: &[u8], words: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let results = self.ask(action, &[&[self.code], words].concat())?;
        if results.iter().any(|result| result.contains(&0)) {
            bail!(NUL_BYTE);
        }
        Ok(results)
    }

    fn ask(&mut self, action: &[u8], fields: &[&[u8]]) -> Result<Vec<Vec<u8>>> {
        let request: Vec<_> = [action].iter().chain(fields).map(|field| with_plain_spaces(field)).collect();
        let mut reply = self.process.exchange(&request)?.into_iter();
        match reply.next().as_deref() {
            Some(b"ok") => Ok(reply.collect()),
            _ => bail!("the Perl code failed: {}", trim(&reply.next().unwrap_or_default()).as_bstr()),
        }
    }
}

/// The variables that the code may mean by `$NAME` or `${NAME}`.
fn names_in(code: &[u8]) -> impl Iterator<Item = &[u8]> {
    (code.split(|&byte| byte == b'$').skip(1))
        .map(|after| after.strip_prefix(b"{").unwrap_or(after))
        .map(|after| &after[..after.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()])
        .filter(|name| !matches!(name, [] | [b'_'] | [b'0'..=b'9', ..]))
}

/// As in makepp, a value is not expanded, and the environment stays in `%ENV`.
fn value_of<'h>(name: &[u8], host: &'h mut dyn MakeHost) -> Option<&'h [u8]> {
    host.variable(name).filter(|variable| variable.origin != "environment").map(|variable| variable.value)
}
