use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "make",
    summary: "Another name for prebuild",
    params: &[Param::list("TARGETS")],
    examples: &[Example("mkfn make version.txt 2>/dev/null", "version.txt")],
    needs: Needs::Variables,
    run: super::prebuild::run,
    ..Function::MAKEPP
};
