use crate::functions::prelude::*;
use crate::words::first_word;

pub static FUNCTION: Function = Function {
    name: "foreach",
    summary: "TEXT expanded for each word, with the word in the variable VAR",
    details: "The words themselves are never expanded. With lines or NUL input, each expansion is one word.\n\n\
        As a step of `pipe`, TEXT is as an ARG of `each`: VAR needs no brackets, and a shell's `$HOME` or `${f%.c}` is \
        an error.",
    params: &[Param::operand("VAR"), Param::list("WORDS"), Param::operand("TEXT").lazy().make_code()],
    examples: &[Example("mkfn foreach d '$d/*.c' src lib", "src/*.c lib/*.c")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    shape: Shape::WordByWord,
    role: Role::Loops,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let text = call.args[2];
    let is_one_word = call.list.keeps_spaces();
    let name = first_word(call.arg(0)).0;
    // The variable is gone whenever results are passed on, so no other step can see it.
    call.list.each_batch(call.out, call.host, |words, out, host| {
        let make = host.make()?;
        make.bind(name, b"");
        while !out.is_full()
            && let Some(word) = words.next()
        {
            make.rebind(&word);
            out.item_from(is_one_word, |result| text.expand(make, result))?;
        }
        make.unbind(1);
        Ok(Flow::More)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_variable_is_local_and_empty_results_keep_their_spaces() {
        assert_eq!(expand("$(eval a=0)$(foreach a,1 2,$(foreach a,x,$a)$a)$a"), "x1 x20");
        assert_eq!(expand("$(foreach a,1 2 3,)"), "  ");
    }
}
