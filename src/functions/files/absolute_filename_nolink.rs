use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "absolute-filename-nolink",
    summary: "makepp's name for realpath",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn absolute-filename-nolink link/main.c | mkfn relative-to", "src/main.c")],
    run: super::realpath::run,
    ..Function::MAKEPP
};
