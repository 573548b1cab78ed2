use crate::functions::files::matches::{Unbuilt, keep_matches};
use crate::functions::prelude::*;
use crate::system::build_record::BuildRecord;

pub static FUNCTION: Function = Function {
    name: "only-generated",
    summary: "The files that makepp built and that have not changed since",
    details: "It goes by makepp's records in `.makepp`. A file with no record or a damaged one is never listed. \
        Names may have wildcards.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn only-generated 'src/*' | mkfn words", "0")],
    needs: Needs::Variables,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    keep_matches(call, Unbuilt::None, |name, _| Ok(BuildRecord::of_unchanged(name).is_some()))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn no_record_means_not_generated() {
        assert_eq!(expand("$(only-generated Cargo.toml src/* nothing)"), "");
    }
}
