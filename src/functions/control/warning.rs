use crate::functions::prelude::*;
use crate::system::stdio;

pub static FUNCTION: Function = Function {
    name: "warning",
    summary: "Nothing; prints TEXT on standard error",
    details: "From a makefile, the file and line stand before it.",
    params: &[Param::list("TEXT")],
    examples: &[Example("mkfn warning careful 2>&1 >/dev/null", "mkfn warning: careful")],
    run,
    takes: Takes::Values,
    role: Role::Prints,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let text = call.list_text()?;
    let place = call.host.place_in_makefile().unwrap_or_else(|| call.host.runtime().reporter.program_name());
    stdio::report(&[place.as_bytes(), b": ", &text].concat());
    Ok(())
}
