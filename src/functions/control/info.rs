use crate::functions::prelude::*;
use crate::system::stdio;
use crate::words::with_plain_spaces;

pub static FUNCTION: Function = Function {
    name: "info",
    summary: "Prints TEXT",
    details: "In an expression the result is empty, and TEXT goes to standard output; from a makefile, or with \
        another `--out` than words, it goes to standard error.",
    params: &[Param::list("TEXT")],
    examples: &[Example("mkfn info hello", "hello")],
    run,
    takes: Takes::Values,
    role: Role::Prints,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let text = call.list_text()?;
    if call.is_command {
        return call.out.text(&text);
    }
    if call.host.runtime().info_to_stdout && call.host.place_in_makefile().is_none() {
        return stdio::print(&[&with_plain_spaces(&text)[..], b"\n"].concat());
    }
    stdio::report(&text);
    Ok(())
}
