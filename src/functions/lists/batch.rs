use crate::functions::prelude::*;
use crate::functions::text::indices::whole_number;

pub static FUNCTION: Function = Function {
    name: "batch",
    summary: "The words in groups of at most SIZE",
    details: "Each group is a line of `words`, `shell` or `sep=` output, or an inner array of `json` output. An empty \
        list gives no group. It is a command only.",
    params: &[Param::operand("SIZE"), Param::list("WORDS")],
    examples: &[
        Example("mkfn batch 2 a b c", "a b\nc"),
        Example("mkfn batch --out=json 2 a b c", r#"[["a","b"],["c"]]"#),
    ],
    run,
    shape: Shape::Groups,
    since: Release::V0_2,
    checks: &[Check::NamesFromTop],
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let size = whole_number(call.arg(0), "SIZE")?;
    if size < 1 {
        bail!("SIZE is {size}, but a group needs room for at least 1 word");
    }
    let mut room = size;
    call.list.each_batch(call.out, call.host, |words, out, host| {
        for word in words {
            out.word(word)?;
            room -= 1;
            if room == 0 {
                room = size;
                out.end_group(host)?;
            }
        }
        Ok(Flow::More)
    })?;
    call.out.end_group(call.host)
}
