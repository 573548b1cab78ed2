use crate::functions::prelude::*;
use crate::system::directory::kind_of;

pub static FUNCTION: Function = Function {
    name: "existing",
    summary: "The names that exist",
    details: "A dangling symlink exists. No name is taken for a pattern, so `[id].js` is safe here, unlike in \
        `wildcard`.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn existing src/main.c deleted.c 'src/*.c' link", "src/main.c link")],
    run,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    call.keep_names(|name, _| Ok(kind_of(name)?.is_some()))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn names_keep_their_order_and_spelling() {
        assert_eq!(expand("$(existing src/ * ~ Cargo.toml/ ./Cargo.toml src/)"), "src/ ./Cargo.toml src/");
    }
}
