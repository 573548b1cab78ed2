//! Has the real make build targets. Its output goes to standard error.

use std::io::{self, Write};
use std::process::{Command, ExitStatus, Stdio};

use anyhow::{Context, Result, bail};

use super::programs::{self, Environment};
use super::relay::Relay;
use super::shell_words::quoted_words;
use crate::words::shown;

/// The goal that stands for those targets that make would take for assignments.
const PROXY_GOAL: &[u8] = b".mkfn-prebuild";

pub struct Make<'a> {
    /// The value of `MAKE`.
    pub command: &'a [u8],
    /// Those of `-f`.
    pub makefiles: &'a [Vec<u8>],
    pub piped_makefile: Option<&'a [u8]>,
    pub arguments: Vec<Vec<u8>>,
    pub environment: Environment,
}

impl Make<'_> {
    /// There is at least one target.
    pub fn build(self, targets: &[Vec<u8>]) -> Result<()> {
        let make = quoted_words(self.command).filter(|words| !words.is_empty());
        let mut words = make.context("the variable MAKE does not name a program")?;
        words.extend(self.makefiles.iter().flat_map(|name| [b"-f".to_vec(), name.clone()]));
        words.extend(self.arguments);
        let (with_equals, plain): (Vec<_>, Vec<_>) = targets.iter().partition(|target| target.contains(&b'='));
        for target in &with_equals {
            words.push(proxy_rule(target)?);
        }
        // When make 4.3 starts again with a piped makefile, it adds an option at the very end.
        if self.piped_makefile.is_none() || plain.iter().any(|target| target.starts_with(b"-")) {
            words.push(b"--".to_vec());
        }
        words.extend(plain.into_iter().cloned());
        words.extend(with_equals.first().map(|_| PROXY_GOAL.to_vec()));
        let status = run_make(programs::command(&words, &self.environment), self.piped_makefile);
        let status = status.with_context(|| format!("cannot run {}", shown(&words[0])))?;
        if !status.success() {
            let others = if targets.len() > 1 { " and the other targets" } else { "" };
            bail!("{} failed to build {}{others} ({status})", shown(&words[0]), shown(&targets[0]));
        }
        Ok(())
    }
}

fn run_make(mut make: Command, piped_makefile: Option<&[u8]>) -> io::Result<ExitStatus> {
    let (_relay, messages) = Relay::new()?;
    let input = if piped_makefile.is_some() { Stdio::piped() } else { Stdio::null() };
    let mut child = make.stdin(input).stdout(messages.try_clone()?).stderr(messages).spawn()?;
    if let (Some(mut pipe), Some(text)) = (child.stdin.take(), piped_makefile) {
        // If make stops reading, its status tells why.
        _ = pipe.write_all(text);
    }
    child.wait()
}

/// Even after `--`, make takes an argument with `=` for an assignment. As a prerequisite the name is safe.
fn proxy_rule(target: &[u8]) -> Result<Vec<u8>> {
    if !target.iter().all(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"=._-+/@,".contains(byte)) {
        bail!("make cannot be given the target {}: it would take it for an assignment", shown(target));
    }
    Ok([b"--eval=", PROXY_GOAL, b": $(strip ", target, b")"].concat())
}
