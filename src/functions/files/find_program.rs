use std::os::unix::ffi::OsStringExt;

use crate::functions::prelude::*;
use crate::system::process::programs::{DEFAULT_PATH, locate};

pub static FUNCTION: Function = Function {
    name: "find-program",
    summary: "The first name that is a program on PATH",
    details: "If there is none, the result is `not-found`, which `--exit-status` counts as empty.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn find-program no-such-shell sh", "sh")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let search_path = search_path(call.host)?;
    if !call.keep_first_name(|name, _| Ok(locate(name, &search_path).is_some()))? {
        call.out.bytes(b"not-found")?;
        call.out.is_placeholder = true;
    }
    Ok(())
}

/// make's `PATH`, which a command that has no variables takes from the environment.
pub fn search_path(host: &mut dyn Host) -> Result<Vec<u8>> {
    if let Some(make) = host.make_if_any()
        && make.variable(b"PATH").is_some()
    {
        return make.expand_variable(b"PATH");
    }
    Ok(std::env::var_os("PATH").map_or(DEFAULT_PATH.to_vec(), OsStringExt::into_vec))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_executable_files_count() {
        assert_eq!(expand("$(find-program ./src ./Cargo.toml /bin/sh sh)"), "/bin/sh");
        assert_eq!(expand("$(find-program no-such-program)"), "not-found");
    }
}
