use crate::functions::perl::code::Turn;
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "perl",
    summary: "The result of the Perl CODE",
    details: "CODE is not expanded. make's variables are its scalars, with their values as written, and it may \
        assign to them; a new scalar becomes a variable. Words and values come in as bytes and stay as they \
        are; Perl's text, as under `use utf8`, comes back as UTF-8. What the code prints goes to standard error. All Perl code of one run shares one process of \
        the `perl` on PATH.",
    params: &[Param::operand("CODE").joined().unexpanded()],
    examples: &[Example(r#"mkfn perl 'ucfirst "abc" x 2'"#, "Abcabc")],
    needs: Needs::Variables,
    run,
    role: Role::RunsPerl,
    ..Function::MAKEPP
};

pub fn run(call: &mut Call) -> Result<()> {
    let mut turn = Turn::start(call.arg(0), call.host.make()?)?;
    let result = turn.evaluate()?;
    turn.finish(call.host.make()?)?;
    call.out.text(&result)
}
