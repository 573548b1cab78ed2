use crate::functions::files::matches::{Unbuilt, keep_matches};
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "only-nontargets",
    summary: "The names that are not targets of the makefile's rules",
    details: "It keeps what `only-targets` drops. Wildcards match existing files.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn only-nontargets prog 'src/*.c'", "src/main.c src/util.c")],
    needs: Needs::Rules,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    keep_matches(call, Unbuilt::None, |name, host| Ok(!host.make()?.rules(true)?.is_target(name)?))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_prerequisite_is_no_target() {
        assert_eq!(expand("$(eval Cargo.lock: b)$(only-nontargets b Cargo.*)"), "b Cargo.toml");
    }
}
