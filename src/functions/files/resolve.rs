use crate::functions::prelude::*;
use crate::system::symlinks::Symlinks;

pub static FUNCTION: Function = Function {
    name: "resolve",
    summary: "The absolute form of each name, with symlinks resolved, whether or not it exists",
    details: "The result is that of `realpath -m`. A dangling symlink gives the name that it points to.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn resolve link/new/file | mkfn patsubst \"$(pwd -P)/%\" %", "src/new/file")],
    run,
    resembles: &StandardTool::REALPATH_OF_ANY_NAME,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let mut symlinks = Symlinks::default();
    call.each_word(|name, out| out.file_name(&symlinks.resolve(&name)?))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn nothing_need_exist() {
        assert_eq!(
            expand("$(resolve //no/./such//../file/ /.. Cargo.toml/a/..)"),
            expand("/no/file / $(CURDIR)/Cargo.toml")
        );
    }
}
