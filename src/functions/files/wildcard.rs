use crate::functions::files::matches::{Unbuilt, each_pattern, matches};
use crate::functions::prelude::*;
use crate::pattern::{Glob, archive_member, has_wildcards};
use crate::system::archive::each_member;

pub static FUNCTION: Function = Function {
    name: "wildcard",
    summary: "The existing files that match PATTERNS",
    details: "Patterns have `*`, `?`, `[a-z]`, `[!a]`, `[^a]`, `[[:alpha:]]`, backslash escapes and a leading `~`. \
        Only a dot matches a leading dot. `**` as a whole component matches any number of directories, but not \
        hidden ones and never through a symlink; as the last component it matches everything below. A trailing \
        slash matches only directories. Each pattern's matches are sorted on their own.",
    params: &[Param::list("PATTERNS")],
    examples: &[
        Example("mkfn wildcard 'src/*.c' '*.h'", "src/main.c src/util.c"),
        Example("mkfn wildcard '**/*.h'", "src/util.h"),
    ],
    needs: Needs::RulesForMakepp,
    run,
    shape: Shape::FindsFiles,
    matches: Matches::Patterns(PatternKind::Wildcards),
    role: Role::Selects,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let unbuilt = if call.settings().counts_unbuilt_files { Unbuilt::Files } else { Unbuilt::None };
    each_pattern(call, |pattern, host, out| {
        let mut names = matches(pattern, unbuilt, host)?;
        if let (true, Some((archives, members))) = (names.is_empty(), archive_member(pattern)) {
            for archive in matches(archives, Unbuilt::None, host)? {
                let found = members_matching(&archive, members, host);
                names.extend(found.iter().map(|member| [&archive[..], b"(", member, b")"].concat()));
            }
        }
        names.iter().try_for_each(|name| out.file_name(name))
    })
}

/// For `lib.a(*.o)`. As in make, a pattern that matches no member stands for itself.
fn members_matching(archive: &[u8], pattern: &[u8], host: &mut dyn Host) -> Vec<Vec<u8>> {
    let mut members = Vec::new();
    if has_wildcards(pattern) {
        let glob = Glob::new(pattern, false);
        if let Err(error) = each_member(archive, |name| members.extend(glob.matches(name).then(|| name.to_vec()))) {
            host.warn(&format!("{error:#}"));
        }
    }
    members.sort_unstable();
    if members.is_empty() { vec![pattern.to_vec()] } else { members }
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn matches_keep_the_spelling_and_order_of_the_patterns() {
        assert_eq!(expand("$(wildcard s?c/main.* ./Cargo.t[n-p]ml nothing)"), "src/main.rs ./Cargo.toml");
        assert_eq!(expand("$(wildcard src/**/findfile.rs)"), "src/functions/files/findfile.rs");
    }
}
