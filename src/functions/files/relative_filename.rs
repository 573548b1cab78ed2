use std::os::unix::ffi::OsStringExt;

use crate::functions::prelude::*;
use crate::system::paths::{Way, inside, working_directory};
use crate::system::resolver::Resolver;
use crate::system::upwards::Ancestors;

const SLASH: Flag = Flag { long: "slash", help: "Put ./ before a name that has no slash" };

pub static FUNCTION: Function = Function {
    name: "relative-filename",
    summary: "Each name relative to the current directory, tidied",
    details: "Symlinked directories are resolved. The name is absolute instead where the way to it passes the root, \
        the parent of HOME or the parent of the directory with a RootMakeppfile.",
    params: &[Param::list("NAMES"), Param::flag(&SLASH, "SLASH")],
    examples: &[
        Example("mkfn relative-filename ./src/../Makefile link/main.c", "Makefile src/main.c"),
        Example("mkfn relative-filename --slash configure", "./configure"),
    ],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let wants_slash = call.flag(&SLASH);
    let here = working_directory()?.to_vec();
    let mut resolver = Resolver::default();
    let home = std::env::var_os("HOME").map(OsStringExt::into_vec).filter(|home| !home.is_empty());
    let project = Ancestors::new()?.project_root().map(<[u8]>::to_vec);
    let mut barriers = vec![b"/".to_vec()];
    for directory in home.iter().chain(&project) {
        barriers.push(resolver.directory(&inside(directory, b".."))?.to_vec());
    }
    call.each_word(|name, out| {
        let path = resolver.file(&name)?;
        let way = Way::new(&here, &path);
        if barriers.iter().any(|barrier| way.reaches(barrier)) {
            out.file_name(&path)
        } else {
            out.file_name(&way.name(wants_slash))
        }
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn junk_goes_and_a_slash_comes_on_request() {
        assert_eq!(expand("$(relative-filename $(CURDIR)/src/ no/../a . /)"), "src a . /");
        assert_eq!(expand("$(relative-filename a b/c, 1) $(relative-filename a, 0)"), "./a b/c a");
    }
}
