use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "filter-out-dirs",
    summary: "The names that are not directories",
    details: "A symlink to a directory is dropped too. A name that does not exist stays.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn filter-out-dirs src link Makefile nothing", "Makefile nothing")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    call.keep_names(|name, _| Ok(!as_path(name).is_dir()))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_file_system_decides() {
        assert_eq!(expand("$(filter-out-dirs . src/ Cargo.toml nothing/)"), "Cargo.toml nothing/");
    }
}
