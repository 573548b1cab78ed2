use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "makemap",
    summary: "Like map, but CODE is expanded first",
    details: "Write `$$` for a `$` that Perl is to see.",
    params: &[Param::list("WORDS"), Param::operand("CODE").make_code()],
    examples: &[Example(r#"mkfn makemap -f Makefile '$$_ .= "-$(VERSION)"' app lib"#, "app-1.2 lib-1.2")],
    needs: Needs::Variables,
    run: super::map::run,
    role: Role::RunsPerl,
    ..Function::MAKEPP
};
