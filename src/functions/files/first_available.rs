use crate::functions::files::matches::is_available;
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "first-available",
    summary: "The first name that exists",
    details: "Under `--makepp`, a file that can be built counts too.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn first-available GNUmakefile Makefile", "Makefile")],
    needs: Needs::RulesForMakepp,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    call.keep_first_name(is_available).map(drop)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_name_keeps_its_spelling() {
        assert_eq!(expand("$(first-available no ./src Cargo.toml)$(first-available no)"), "./src");
    }
}
