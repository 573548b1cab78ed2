//! The SCRIPT of `--sh`, and the call of a shell that runs it.
//!
//! The values reach the shell as arguments, and a few commands before the script put them into its variables.

use std::borrow::Cow;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use crate::system::process::launcher::Launcher;
use crate::system::signals::restore_child_signal;
use crate::words::as_path;

pub struct Script {
    is_bash: bool,
    /// With the commands around it.
    text: Vec<u8>,
}

impl Script {
    pub fn with_shell(script: &[u8], variables: &[&[u8]]) -> Result<(Launcher, Self)> {
        let bash = Launcher::new(b"bash")?;
        let is_bash = bash.is_found();
        let shell = if is_bash { bash } else { Launcher::new(b"sh")? };
        // All stays on the script's first line, so that the shell's messages have the right numbers.
        let mut text = match is_bash {
            true => b"set -euo pipefail;".to_vec(),
            false => b"set -eu; (set -o pipefail) 2>/dev/null && set -o pipefail;".to_vec(),
        };
        for (number, name) in (1..).zip(variables) {
            text.extend(format!(" {}=${number}", name.as_bstr()).bytes());
        }
        text.extend(b"; set --; ");
        if occurrences(script, b"continue").chain(occurrences(script, b"break")).next().is_some() {
            let message = "mkfn pipe: break ends only this call; to stop the others too, add --halt";
            text.extend(b"for mkfn_pass in 1 2; do [ $mkfn_pass = 1 ] || exit 0; ");
            text.extend(script);
            text.extend(format!("\n\nexit; done; echo '{message}' >&2; exit 2").bytes());
        } else {
            text.extend(script);
        }
        Ok((shell, Script { is_bash, text }))
    }

    /// `values` are those of the variables, in their order.
    pub fn arguments<'a>(&'a self, shell: &'a Launcher, values: &[&[u8]]) -> Vec<Cow<'a, [u8]>> {
        let fixed = [b"-c", &self.text[..], shell.name()].map(Cow::from);
        fixed.into_iter().chain(values.iter().map(|value| value.to_vec().into())).collect()
    }

    /// Otherwise every call would fail, and each after it had run the lines before the fault.
    pub fn check_syntax(&self, shell: &Launcher) -> Result<()> {
        shell.check()?;
        let mut shell = Command::new(as_path(shell.name()));
        // The script may turn this on itself, which the check would not see.
        shell.args(if self.is_bash { &["-O", "extglob"][..] } else { &[] });
        restore_child_signal();
        let outcome =
            shell.arg("-nc").arg(as_path(&self.text)).stdin(Stdio::null()).output().context("cannot run the shell")?;
        if !outcome.status.success() {
            bail!("SCRIPT is not valid: {}", outcome.stderr.lines().next().unwrap_or_default().as_bstr());
        }
        Ok(())
    }
}

/// Whether a shell's script reads the variable `name`, or passes it on.
pub fn uses_variable(script: &[u8], name: &[u8]) -> bool {
    occurrences(script, name).any(|start| {
        let before = &script[..start];
        let command = before.rsplit(|byte| b";\n&|".contains(byte)).next().unwrap_or_default();
        let is_in_arithmetic = before.rfind("((") > before.rfind("))");
        let dollars = before.iter().rev().take_while(|&&byte| byte == b'$').count();
        // `$$f` is the process's number and a letter.
        dollars % 2 == 1
            || ["${", "${#", "${!"].iter().any(|opener| before.ends_with_str(opener))
            || is_in_arithmetic
            || occurrences(command, b"export").next().is_some()
    })
}

/// Where `name` stands in `text` as a whole name.
fn occurrences(text: &[u8], name: &[u8]) -> impl Iterator<Item = usize> {
    let is_in_name = |byte: Option<&u8>| byte.is_some_and(|&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    text.find_iter(name)
        .filter(move |&start| !is_in_name(text[..start].last()) && !is_in_name(text.get(start + name.len())))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_use_is_one_that_the_shell_would_see() {
        for script in [r#"cat "$f""#, "echo ${f%.c}", "echo ${#f}", "echo $((f + 1))", "export A f; prog", "$f.c"] {
            assert!(uses_variable(script.as_bytes(), b"f"), "{script}");
        }
        for script in ["echo ", "echo $file $f_old", "echo $(f) $$f", "rm -f $((1)) f", "export A; f"] {
            assert!(!uses_variable(script.as_bytes(), b"f"), "{script}");
        }
    }
}
