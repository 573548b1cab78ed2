use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "basename",
    summary: "Each name without its suffix",
    details: "This is make's `basename`, not the one of coreutils: the directory stays. To drop the directory, use \
        `notdir`.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn basename src/foo.c src-1.0/bar", "src/foo src-1.0/bar")],
    run,
    shape: Shape::WordByWord,
    role: Role::DropsSuffix,
    resembles: &StandardTool::BASENAME_IN_NAME_ONLY,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    call.each_word(|name, out| {
        let dot = name.rfind(*b"./").filter(|&last| name[last] == b'.');
        out.word(name.up_to(dot.unwrap_or(name.len())))
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_dot_file_is_all_suffix() {
        assert_eq!(expand("$(basename .a b.c.d e/.f)"), " b.c e/");
    }
}
