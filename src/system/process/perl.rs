//! The one perl process of a run.
//!
//! A message is a list of fields; the message and each field start with their length, as four bytes in network order.
//! A request starts with the name of an action, and a reply with `ok` or `died`.
//! Each side reads a whole message before it writes, so neither can block the other.

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::process::{Child, Command, Stdio};

use anyhow::{Context, Result, bail};

use super::relay::Relay;
use crate::words::MAX_VALUE;

pub struct PerlProcess {
    child: Child,
    /// Those that stand for variables, by name.
    pub scalars: BTreeMap<Vec<u8>, Scalar>,
    _relay: Relay,
}

pub struct Scalar {
    /// The variable's, when the two last agreed.
    pub value: Option<Vec<u8>>,
    /// There was no such variable when the code first named it.
    pub is_perls_own: bool,
}

impl PerlProcess {
    /// `perl` is the program, with no arguments yet.
    pub fn start(mut perl: Command) -> Result<Self> {
        let (relay, messages) = Relay::new().context("cannot give perl a standard error")?;
        perl.arg("-e").arg(include_str!("perl_server.pl")).stdin(Stdio::piped()).stdout(Stdio::piped());
        let child = perl.stderr(messages).spawn().context("cannot start perl; install it, or put it on PATH")?;
        Ok(PerlProcess { child, scalars: BTreeMap::new(), _relay: relay })
    }

    pub fn exchange(&mut self, fields: &[impl AsRef<[u8]>]) -> Result<Vec<Vec<u8>>> {
        let mut request = vec![0; 4];
        for field in fields.iter().map(AsRef::as_ref) {
            request.extend(u32::try_from(field.len())?.to_be_bytes());
            request.extend_from_slice(field);
        }
        let length = u32::try_from(request.len() - 4)?;
        request[..4].copy_from_slice(&length.to_be_bytes());
        let (Some(requests), Some(replies)) = (&mut self.child.stdin, &mut self.child.stdout) else {
            bail!("perl has ended")
        };
        let reply = match requests.write_all(&request).and_then(|()| read_field(replies)) {
            Ok(reply) => reply,
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                bail!("perl's result is larger than the limit of 1 GiB")
            }
            Err(_) => bail!("perl ended before it gave a result ({})", self.child.wait()?),
        };
        let mut rest = &reply[..];
        let fields = std::iter::from_fn(|| (!rest.is_empty()).then(|| read_field(&mut rest)));
        fields.collect::<io::Result<_>>().context("perl's answer is garbled")
    }
}

fn read_field(source: &mut impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 4];
    source.read_exact(&mut length)?;
    let length = u32::from_be_bytes(length) as usize;
    if length > MAX_VALUE {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    let mut field = vec![0; length];
    source.read_exact(&mut field)?;
    Ok(field)
}

impl Drop for PerlProcess {
    /// Lets perl finish, so that files which the code opened are complete when mkfn ends.
    fn drop(&mut self) {
        drop(self.child.stdout.take());
        _ = self.child.wait();
    }
}
