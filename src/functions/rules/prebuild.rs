use crate::functions::prelude::*;
use crate::system::process::make::Make;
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
        build(&std::mem::take(&mut targets), host.make()?, out)
    })?;
    build(&targets, call.host.make()?, call.out)
}

fn build(targets: &[Vec<u8>], host: &mut dyn MakeHost, out: &mut Writer) -> Result<()> {
    if !targets.is_empty() {
        // Assignments and options reach make through MAKEFLAGS.
        let (command, environment) = (host.expand_variable(b"MAKE")?, host.environment()?);
        let runtime = host.runtime();
        let (makefiles, piped_makefile) = (&runtime.named_makefiles, runtime.piped_makefile.as_deref());
        Make { command: &command, makefiles, piped_makefile, arguments: Vec::new(), environment }.build(targets)?;
    }
    targets.iter().try_for_each(|target| out.bytes(target))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_targets_come_back() {
        assert_eq!(expand("$(eval MAKE=true)$(prebuild a  b)"), "a b");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(eval MAKE=false)$(prebuild a)", "failed to build 'a'");
        assert_fails("$(prebuild a=;b)", "assignment");
    }
}
