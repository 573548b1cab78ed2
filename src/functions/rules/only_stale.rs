use crate::functions::Settings;
use crate::functions::files::matches::{Unbuilt, keep_matches};
use crate::functions::prelude::*;
use crate::system::build_record::BuildRecord;
use crate::system::paths::working_directory;
use crate::system::resolver::canonical;

pub static FUNCTION: Function = Function {
    name: "only-stale",
    summary: "The generated files that no rule makes any more",
    details: "Generated files are those of `only-generated`. One that the makefile of another directory built is \
        never listed, as the rules of that makefile are not read.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn only-stale '**/*' | mkfn words", "0")],
    needs: Needs::Rules,
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    keep_matches(call, Unbuilt::None, |name, host| {
        let Some(record) = BuildRecord::of_unchanged(name) else { return Ok(false) };
        let is_ours = canonical(&record.rule_directory).as_deref() == Some(working_directory()?);
        let has_makefile = || Settings::MAKEPP.makefile_in(&record.rule_directory).is_some();
        Ok((is_ours || !has_makefile()) && !host.make()?.rules(true)?.is_target(name)?)
    })
}
