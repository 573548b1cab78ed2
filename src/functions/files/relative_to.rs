use crate::functions::prelude::*;
use crate::system::paths::Way;
use crate::system::resolver::Resolver;

const DIR: Valued = Valued { long: "dir", value: "DIR", help: "Give names relative to DIR [default: .]" };
const SLASH: Flag = Flag { long: "slash", help: "Put ./ before a name that has no slash" };

pub static FUNCTION: Function = Function {
    name: "relative-to",
    summary: "Each name relative to a directory",
    details: "The result is always relative. Opened from that directory it names the same file, also where \
        directories are symlinks.",
    params: &[Param::list("NAMES"), Param::option(&DIR), Param::flag(&SLASH, "SLASH")],
    examples: &[Example("mkfn relative-to --dir src Makefile link/main.c", "../Makefile main.c")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let (given, wants_slash) = (call.option(&DIR).unwrap_or_default(), call.flag(&SLASH));
    if as_path(given).metadata().is_ok_and(|entry| !entry.is_dir()) {
        bail!("{} is not a directory", shown(given));
    }
    let mut resolver = Resolver::default();
    let directory = resolver.directory(given)?.to_vec();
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
