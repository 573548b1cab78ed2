use crate::functions::prelude::*;
use crate::pattern::Pattern;
use crate::system::paths::{inside, split_directory};
use crate::system::resolver::Resolver;

pub static FUNCTION: Function = Function {
    name: "filesubst",
    summary: "Like patsubst, with the directory matched under any of its names",
    details: "The directory before the `%` also matches with `./`, as an absolute name or through a symlink. Other \
        words stay as they are.",
    params: &[Param::operand("PATTERN"), Param::operand("REPLACEMENT"), Param::list("NAMES")],
    examples: &[Example("mkfn filesubst ./src/%.c %.o src/main.c link/util.c other.c", "main.o util.o other.c")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    let pattern = Pattern::new(call.arg(0));
    let replacement = Pattern::new(call.arg(1));
    let (directory, prefix) = split_directory(pattern.prefix.bytes());
    let below = Pattern { prefix: Affix::new(prefix), ..pattern.clone() };
    let mut resolver = Resolver::default();
    let directory = match directory {
        b"" => None,
        _ => Some(resolver.directory(directory)?.to_vec()),
    };
    call.each_name(|name, _, out| {
        let rests = match &directory {
            None => vec![name.to_vec()],
            Some(directory) => names_below(directory, name, &mut resolver)?,
        };
        match rests.iter().find_map(|rest| below.stem_of(rest)) {
            Some(_) if replacement.is_empty() => Ok(()),
            Some(stem) => out.bytes(&replacement.with_stem(stem)),
            None => out.bytes(name),
        }
    })
}

/// What `name` is called from inside `directory`: as it spells that itself, and with all symlinks resolved.
fn names_below(directory: &[u8], name: &[u8], resolver: &mut Resolver) -> Result<Vec<Vec<u8>>> {
    let mut names = Vec::new();
    let starts = memchr::memrchr_iter(b'/', name).map(|slash| slash + 1).chain((!name.starts_with(b"/")).then_some(0));
    for start in starts.filter(|&start| start < libc::PATH_MAX as usize) {
        if name[start..].split(|&byte| byte == b'/').next() == Some(b"..") {
            break;
        }
        if resolver.directory(&name[..start])? == directory {
            names.push(name[start..].to_vec());
            break;
        }
    }
    let path = resolver.file(name)?;
    names.extend(path.strip_prefix(&inside(directory, b"")[..]).map(<[u8]>::to_vec));
    Ok(names)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn only_names_inside_the_directory_match() {
        assert_eq!(
            expand("$(filesubst ./src/%.rs, %.o, $(CURDIR)/src/a/b.rs tests/../src/./c.rs src/../d.rs e.rs)"),
            "a/b.o c.o src/../d.rs e.rs"
        );
        assert_eq!(expand("$(filesubst %.c,%.o,./a.c /b.c)"), "./a.o /b.o");
    }
}
