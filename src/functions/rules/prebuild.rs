use std::io::{self, Write};
use std::process::{Command, ExitStatus, Stdio};

use crate::functions::prelude::*;
use crate::system::process::programs;
use crate::system::process::relay::Relay;
use crate::system::process::shell_words::quoted_words;
use crate::words::Writer;

pub static FUNCTION: Function = Function {
    name: "prebuild",
    summary: "The TARGETS, once $(MAKE) has built them",
    details: "make's output goes to standard error, and a failed build is an error. make gets the makefiles and \
        assignments that mkfn was given.",
    params: &[Param::list("TARGETS")],
    examples: &[Example("mkfn prebuild version.txt 2>/dev/null && cat version.txt", "version.txt\n1.2")],
    needs: Needs::Variables,
    run,
    ..Function::MAKEPP
};

/// Stays well below the system's limit for a command line.
const BYTES_PER_RUN: usize = 64 << 10;
/// The goal that stands for those targets that make would take for assignments.
const PROXY_GOAL: &[u8] = b".mkfn-prebuild";

pub fn run(call: &mut Call) -> Result<()> {
    call.host.runtime().permit("running make")?;
    let mut targets = Vec::new();
    let mut size = 0;
    call.each_name(|target, host, out| {
        targets.push(target.to_vec());
        size += target.len() + size_of::<usize>();
        if size < BYTES_PER_RUN {
            return Ok(());
        }
        size = 0;
        build(&std::mem::take(&mut targets), host, out)
    })?;
    build(&targets, call.host, &mut call.out)
}

fn build(targets: &[Vec<u8>], host: &mut dyn Host, out: &mut Writer) -> Result<()> {
    let Some(first) = targets.first() else { return Ok(()) };
    let make = quoted_words(&host.expand_variable(b"MAKE")?).filter(|words| !words.is_empty());
    let mut words = make.context("the variable MAKE does not name a program")?;
    // Assignments reach make through MAKEFLAGS.
    words.extend(host.runtime().named_makefiles.iter().flat_map(|name| [b"-f".to_vec(), name.clone()]));
    let (with_equals, plain): (Vec<_>, Vec<_>) = targets.iter().partition(|target| target.contains(&b'='));
    for target in &with_equals {
        words.push(proxy_rule(target)?);
    }
    words.push(b"--".to_vec());
    words.extend(plain.into_iter().cloned());
    words.extend(with_equals.first().map(|_| PROXY_GOAL.to_vec()));
    let make = programs::command(&words, &host.environment()?);
    let status = run_make(make, host.runtime().piped_makefile.as_deref());
    let status = status.with_context(|| format!("cannot run {}", shown(&words[0])))?;
    if !status.success() {
        let others = if targets.len() > 1 { " and the other targets" } else { "" };
        bail!("{} failed to build {}{others} ({status})", shown(&words[0]), shown(first));
    }
    targets.iter().try_for_each(|target| out.bytes(target))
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

/// Even behind `--`, make takes an argument with `=` for an assignment. As a prerequisite the name is safe.
fn proxy_rule(target: &[u8]) -> Result<Vec<u8>> {
    if !target.iter().all(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"=._-+/@,".contains(byte)) {
        bail!("make cannot be given the target {}: it would take it for an assignment", shown(target));
    }
    Ok([b"--eval=", PROXY_GOAL, b": $(strip ", target, b")"].concat())
}

#[cfg(test)]
mod tests {
    use crate::makefile::Evaluator;
    use crate::testing::*;

    #[test]
    fn the_targets_come_back() {
        assert_eq!(expand("$(eval MAKE=true)$(prebuild a  b)"), "a b");
    }

    #[test]
    fn a_piped_makefile_reaches_make() {
        let mut evaluator = Evaluator::default();
        evaluator.define_initial_variables(&[b"MAKE=sh -c 'grep -q ^a: && test $$1$$2 = -f-' make"], None).unwrap();
        evaluator.runtime.named_makefiles = vec![b"-".to_vec()];
        evaluator.runtime.piped_makefile = Some([&b"\n".repeat(1 << 20)[..], b"a:\n"].concat());
        assert_eq!(evaluator.expand_typed(b"$(prebuild a) $(prebuild a)").unwrap(), b"a a");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(eval MAKE=false)$(prebuild a)", "failed to build 'a'");
        assert_fails("$(prebuild a=;b)", "assignment");
    }
}
