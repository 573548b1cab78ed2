use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "addprefix",
    summary: "Each name with PREFIX before it",
    params: &[Param::operand("PREFIX"), Param::list("NAMES")],
    examples: &[Example("mkfn addprefix -I src include", "-Isrc -Iinclude")],
    run,
    shape: Shape::WordByWord,
    ..Function::GNU_PURE
};

fn run(call: &mut Call) -> Result<()> {
    let prefix = Affix::new(call.arg(0));
    let prefix = prefix.word();
    call.each_word(|name, out| out.concat([prefix, name]))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_prefix_is_a_unit() {
        assert_eq!(expand("$(addprefix -x ,a  b)"), "-x a -x b");
        assert_eq!(expand("$(addprefix x, )"), "");
    }
}
