use crate::functions::files::matches::{Unbuilt, keep_matches};
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "only-phony-targets",
    summary: "The names that are phony targets",
    details: "Those are the prerequisites of `.PHONY` and the words given to `phony`. Wildcards match them.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn only-phony-targets '*'", "all clean")],
    needs: Needs::Rules,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    keep_matches(call, Unbuilt::FilesAndPhony, |name, host| Ok(host.make()?.rules(true)?.is_phony(name)))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn wildcards_match_them() {
        assert_eq!(expand("$(eval .PHONY: b a x/tests)$(eval c:)$(only-phony-targets * */**/tests)"), "a b x/tests");
    }
}
