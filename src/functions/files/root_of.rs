use crate::functions::prelude::*;
use crate::system::roots::Roots;
use crate::walk::Markers;

pub static FUNCTION: Function = Function {
    name: "root-of",
    summary: "For each name, the nearest directory on its way that holds one of MARKERS",
    details: "MARKERS are file names, split at whitespace; `\\ ` is a space. One with `*`, `?` or `[]` is also tried \
        as a glob, as `match` reads it. The search starts at the name itself, if that is a directory, and ends at `.` \
        or `/`. The result is spelt as in the name, without a slash at its end. A name need not exist, and gives no \
        word if no directory holds a marker.",
    // MARKERS are split as GLOBS are, so a whole name among them needs the same backslashes.
    params: &[Param::operand("MARKERS").glob_list(), Param::list("NAMES")],
    examples: &[
        Example("touch src/go.mod; mkfn root-of 'go.mod Makefile' src/deleted/a.go README.md", "src ."),
        Example("touch src/App.csproj; mkfn root-of '*.csproj' src/ui/a.cs", "src"),
    ],
    run,
    matches: Matches::Patterns(PatternKind::Markers),
    since: Release::V0_2,
    checks: &[Check::NamesFromTop],
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let markers = Markers::new(&call.arg_globs(0), call.matching)?;
    let mut roots = Roots::marked_by(markers.test());
    call.each_word(|name, out| roots.nearest(&name)?.map_or(Ok(()), |root| out.bytes(root)))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_root_is_spelt_as_in_the_name() {
        assert_eq!(expand("$(root-of main.rs Cargo.toml,src/ ./src//cli/a.rs no/b ./c . /no/d)"), "src ./src . . .");
        assert_eq!(expand("$(root-of dev/null,/no/a /)"), "/ /");
    }
}
