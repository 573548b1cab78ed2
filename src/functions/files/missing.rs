use crate::functions::prelude::*;
use crate::system::directory::kind_of;

pub static FUNCTION: Function = Function {
    name: "missing",
    summary: "The names that do not exist",
    details: "They are the ones that `existing` drops, so a dangling symlink is not missing.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn missing src/main.c deleted.c", "deleted.c")],
    run,
    shape: Shape::WordByWord,
    checks: &[Check::NamesFromTop],
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    call.keep_names(|name, _| Ok(kind_of(name)?.is_none()))
}
