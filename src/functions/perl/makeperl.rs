use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "makeperl",
    summary: "Like perl, but CODE is expanded first",
    details: "Write `$$` for a `$` that Perl is to see.",
    params: &[Param::operand("CODE").joined().make_code()],
    examples: &[Example("mkfn makeperl -f Makefile '$(MAJOR) + 1'", "2")],
    needs: Needs::Variables,
    run: super::evaluate::run,
    role: Role::RunsPerl,
    ..Function::MAKEPP
};
