use crate::functions::Mark;
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "temporary",
    summary: "The names, marked as targets that their rule may remove",
    details: "`only-targets` lists them and `only-stale` does not.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn expand '$(temporary a.tmp): $(only-targets *.tmp)'", "a.tmp: a.tmp")],
    run: |call| super::phony::mark_all(call, Mark::Temporary),
    ..Function::MAKEPP
};

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn it_marks_a_target_that_is_not_phony() {
        assert_eq!(expand("$(eval b: $(temporary a))$(only-targets a)$(only-phony-targets a)"), "a");
    }
}
