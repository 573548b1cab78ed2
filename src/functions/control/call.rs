use smallvec::SmallVec;

use crate::functions::prelude::*;
use crate::words::first_word;

pub static FUNCTION: Function = Function {
    name: "call",
    summary: "The variable NAME, expanded with the ARGs as $1, $2 and so on",
    details: "`$0` is NAME. If NAME is a function, that function is called.",
    params: &[Param::operand("NAME"), Param::operand("ARG").repeated().optional()],
    examples: &[Example("mkfn call -f Makefile object main", "build/main.o")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    role: Role::CallsVariable,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let arguments: SmallVec<[&[u8]; 4]> = (1..call.args.len()).map(|index| call.arg(index)).collect();
    let name = first_word(call.arg(0)).0;
    let make = call.host.make()?;
    call.out.text_from(|result| make.call(name, &arguments, call.are_plain, result))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn an_inner_call_hides_the_outer_arguments() {
        assert_eq!(expand("$(eval f=$$0:$$1$$2)$(eval g=$$(call f,$$2))$(call g ,a,b)"), "f:b");
        assert_eq!(expand("$(call subst,a,b,aa,ignored)$(call nothing,a)"), "bb");
    }
}
