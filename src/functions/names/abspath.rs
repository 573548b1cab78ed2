use crate::functions::prelude::*;
use crate::system::paths::make_absolute;

pub static FUNCTION: Function = Function {
    name: "abspath",
    summary: "Each name as an absolute one, without . or ..",
    details: "It goes by spelling alone: the files need not exist, and symlinks are not followed.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn abspath /usr/./lib/../bin/", "/usr/bin")],
    run,
    shape: Shape::WordByWord,
    resembles: &StandardTool::REALPATH_OF_ANY_NAME,
    ..Function::GNU
};

pub fn run(call: &mut Call) -> Result<()> {
    let mut path = Vec::new();
    call.each_word(|name, out| {
        make_absolute(&name, &mut path)?;
        out.file_name(&path)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn nothing_lies_above_the_root() {
        assert_eq!(expand("$(abspath / // /a/../.. /a/./b/ /...)"), "/ / / /a/b /...");
    }
}
