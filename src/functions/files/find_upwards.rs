use super::matches::is_available;
use crate::functions::prelude::*;
use crate::system::upwards::Ancestors;

pub static FUNCTION: Function = Function {
    name: "find-upwards",
    summary: "The nearest file of each name, here or in a directory above",
    details: "The search stops at the root, at a RootMakeppfile and before another file system. A name that is not \
        found is an error.",
    params: &[Param::list("NAMES")],
    examples: &[Example("cd src && mkfn find-upwards Makefile main.c", "../Makefile main.c")],
    needs: Needs::RulesForMakepp,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let ancestors = Ancestors::new()?;
    call.each_name(|name, host, out| match ancestors.find(name, usize::MAX, |path| is_available(path, host))? {
        Some((_, path)) => out.bytes(&path),
        None => bail!("{} is neither here nor in a directory above, {}", shown(name), ancestors.extent()),
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_search_starts_here() {
        assert_eq!(expand("$(find-upwards Cargo.toml src/main.rs)"), "Cargo.toml src/main.rs");
    }

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(find-upwards Cargo.toml no-such-file)", "'no-such-file'");
    }
}
