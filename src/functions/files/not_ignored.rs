use crate::functions::prelude::*;
use crate::walk::IgnoreList;

pub static FUNCTION: Function = Function {
    name: "not-ignored",
    summary: "The names that the rules in FILE do not ignore",
    details: "FILE has the syntax of `.gitignore`, as `.prettierignore` does. Its rules start at its own directory, so \
        a name outside that directory stays; those from a pipe start here. No other ignore file counts, and neither \
        does what git tracks. A name need not exist. It is a directory if it ends in a slash, or if it exists as one.",
    params: &[Param::operand("FILE"), Param::list("NAMES")],
    examples: &[Example(
        r"printf '%s\n' build/ '*.min.js' >.lintignore; mkfn not-ignored .lintignore a.js build/b.js lib/c.min.js",
        "a.js",
    )],
    run,
    since: Release::V0_3,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let mut list = IgnoreList::read(call.arg(0))?;
    call.each_word(|name, out| if list.ignores(&name)? { Ok(()) } else { out.word(name) })
}
