use crate::functions::perl::code::{self, Action};
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "perl",
    summary: "The result of the Perl CODE",
    details: "CODE is not expanded. make's variables are its scalars, with their values as written, and it may \
        assign to them. What it prints goes to standard error. All Perl code of one run shares one process of \
        the `perl` on PATH.",
    params: &[Param::operand("CODE").joined().unexpanded()],
    examples: &[Example(r#"mkfn perl 'ucfirst "abc" x 2'"#, "Abcabc")],
    needs: Needs::Variables,
    run,
    ..Function::MAKEPP
};

pub fn run(call: &mut Call) -> Result<()> {
    code::run(Action::Evaluate, call.arg(0), &[], call.host)?.iter().try_for_each(|result| call.out.text(result))
}
