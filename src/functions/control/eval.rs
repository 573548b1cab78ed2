use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "eval",
    summary: "Nothing; reads TEXT, once expanded, as part of a makefile",
    params: &[Param::operand("TEXT").joined().make_code()],
    examples: &[Example("mkfn expand '$(eval X := 1)$(X)'", "1")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    role: Role::Evaluates,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let text = call.arg(0);
    call.host.make()?.eval(text)
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_text_may_have_several_lines() {
        assert_eq!(expand("$(eval a=1\nifdef a\nb:=$$a$$a\nendif)$b"), "11");
    }
}
