use crate::functions::prelude::*;
use crate::functions::{FileSearch, Notice};
use crate::pattern::{Matching, Selection};
use crate::walk::list_files;

const NO_IGNORE: Flag = Flag { long: "no-ignore", help: "Also list what git's ignore files name" };

pub static FUNCTION: Function = Function {
    name: "ls-files",
    summary: "The files below here that GLOBS select, without those that git ignores",
    details: "It lists files and symlinks, hidden ones too, sorted; never `.git`, and never through a symlink. GLOBS \
        are those of `match`, and without any, all files are selected. The rules of `.gitignore` files here, above and \
        below, of `.git/info/exclude` and of the user's excludes file hold also outside a repository, but not for the \
        files that git tracks; git itself is not needed. A directory that cannot be read is an error, unless it is ignored or \
        nothing in it can be selected.",
    params: &[Param::operand("GLOBS").joined().optional().glob_list(), Param::flag(&NO_IGNORE, "NO_IGNORE")],
    examples: &[
        Example("mkfn ls-files '*.{c,h}' '!main.*'", "src/util.c src/util.h"),
        Example("mkfn -i ls-files 'readme*' makefile", "Makefile"),
        Example("echo 'util.*' >.gitignore; mkfn ls-files", ".gitignore Makefile link src/main.c"),
    ],
    run,
    shape: Shape::FindsFiles,
    matches: Matches::Patterns(PatternKind::FileGlobs),
    since: Release::V0_2,
    checks: &[Check::SuffixGlobs],
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    // An empty operand selects nothing, as for `match`. An expression has no other way to leave GLOBS out.
    let has_globs = call.optional_arg(0).is_some_and(|globs| call.is_command || !trim(globs).is_empty());
    let (globs, matching) = (call.arg_globs(0), call.matching);
    let selection = match has_globs {
        true => Selection::of(globs.iter().copied(), matching)?,
        false => Selection::of([&b"**"[..]], Matching::default())?,
    };
    let found = list_files(&selection, !call.flag(&NO_IGNORE))?;
    found.warnings.iter().for_each(|warning| call.host.warn(warning));
    call.notice(Notice::FilesListed(FileSearch {
        globs: &globs,
        matching,
        found: &found,
        is_command: call.is_command,
    }));
    found.names.iter().try_for_each(|name| call.out.file_name(name))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn names_are_sorted_whatever_the_order_of_the_globs() {
        assert_eq!(
            expand("$(ls-files src/**/ls_files.rs /Cargo.toml,1)"),
            "Cargo.toml src/functions/files/ls_files.rs"
        );
    }
}
