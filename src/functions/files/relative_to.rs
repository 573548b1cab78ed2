use crate::functions::prelude::*;
use crate::system::paths::Way;
use crate::system::resolver::Resolver;

pub static FUNCTION: Function = Function {
    name: "relative-to",
    summary: "Each name relative to a directory",
    details: "The result is always relative. Opened from that directory it names the same file, also where \
        directories are symlinks.",
    params: &[
        Param::list("NAMES"),
        Param::option("dir", "DIR", "Give names relative to DIR [default: .]"),
        Param::flag("slash", "SLASH", "Put ./ before a name that has no slash"),
    ],
    examples: &[Example("mkfn relative-to --dir src Makefile link/main.c", "../Makefile main.c")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let wants_slash = call.flag(2);
    if as_path(call.arg(1)).metadata().is_ok_and(|entry| !entry.is_dir()) {
        bail!("{} is not a directory", shown(call.arg(1)));
    }
    let mut resolver = Resolver::default();
    let directory = resolver.directory(call.arg(1))?.to_vec();
    call.each_word(|name, out| {
        let path = resolver.file(&name)?;
        out.file_name(&Way::new(&directory, &path).name(wants_slash))
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn files_need_not_exist() {
        assert_eq!(expand("$(relative-to . src/a no/b, src)"), ".. a ../no/b");
        assert_eq!(expand("$(relative-to /a/b, /a, 1)"), "./b");
    }
}
