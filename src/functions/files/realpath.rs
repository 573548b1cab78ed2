use crate::functions::prelude::*;
use crate::system::paths::working_directory;
use crate::system::real_names::RealNames;

pub static FUNCTION: Function = Function {
    name: "realpath",
    summary: "The absolute name of each file, with symlinks resolved",
    details: "A name that does not exist gives nothing.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn realpath link/main.c nothing | mkfn relative-to", "src/main.c")],
    run,
    resembles: &StandardTool::REALPATH,
    ..Function::GNU
};

pub fn run(call: &mut Call) -> Result<()> {
    let mut real_names = RealNames::default();
    call.each_word(|name, out| {
        // Without a working directory, relative names would vanish as if they did not exist.
        if !name.starts_with(b"/") {
            working_directory()?;
        }
        real_names.of(&name).map_or(Ok(()), |path| out.file_name(path))
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn every_component_must_exist() {
        assert_eq!(expand("$(realpath /. /no/such/file Cargo.toml/..)"), "/");
    }
}
