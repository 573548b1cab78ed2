use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "absolute-filename",
    summary: "makepp's name for abspath",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn absolute-filename /usr/./lib/../bin/", "/usr/bin")],
    run: super::abspath::run,
    shape: Shape::WordByWord,
    ..Function::MAKEPP
};
