use rustix::fs::{Access, FileType, access};

use crate::functions::prelude::*;
use crate::system::directory::kind_of;

const TYPE: Valued = Valued {
    long: "type",
    value: "TYPES",
    help: "In a step of pipe: keep only regular files (f), directories (d), symlinks (l) or executable files (x)",
};

pub static FUNCTION: Function = Function {
    name: "existing",
    summary: "The names that exist",
    details: "A dangling symlink exists. No name is taken for a pattern, so `[id].js` is safe here, unlike in \
        `wildcard`.\n\nSeveral TYPES are joined by commas. A symlink is only ever `l`, whatever it leads to.",
    params: &[Param::list("NAMES"), Param::step_option(&TYPE, b't')],
    examples: &[
        Example("mkfn existing src/main.c deleted.c 'src/*.c' link", "src/main.c link"),
        Example("mkfn pipe wildcard '*' + existing --type d,l", "link\nsrc"),
    ],
    run,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    checks: &[Check::NamesFromTop],
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let Some(types) = call.option(&TYPE) else { return call.keep_names(|name, _| Ok(kind_of(name)?.is_some())) };
    let letters: Vec<&[u8]> = types.split(|&byte| byte == b',').collect();
    if let Some(other) = letters.iter().find(|letter| !matches!(letter, [b'f' | b'd' | b'l' | b'x'])) {
        bail!("{} is no type; --type takes f, d, l or x, or several with commas, as in f,l", shown(other));
    }
    let wants = |letter: u8| types.contains(&letter);
    call.keep_names(|name, _| {
        Ok(match kind_of(name)? {
            Some(FileType::RegularFile) => wants(b'f') || (wants(b'x') && access(name, Access::EXEC_OK).is_ok()),
            Some(FileType::Directory) => wants(b'd'),
            Some(FileType::Symlink) => wants(b'l'),
            _ => false,
        })
    })
}
