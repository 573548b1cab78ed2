use crate::functions::files::matches::{Unbuilt, keep_matches};
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "only-targets",
    summary: "The names that are targets of the makefile's rules",
    details: "A name is a target if a rule names it, or if a pattern or suffix rule, make's built-in ones included, \
        can make it from files that exist or can be made. Wildcards also match targets that are not yet built.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn only-targets 'build/*' src/main.c", "build/main.o build/util.o")],
    needs: Needs::Rules,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    keep_matches(call, Unbuilt::FilesAndPhony, |name, host| host.make()?.rules(true)?.is_target(name))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn explicit_and_pattern_rules_count() {
        assert_eq!(expand("$(eval a: b)$(eval %.x: %.toml; @:)$(only-targets ./a b *.x no.x)"), "./a Cargo.x");
    }
}
