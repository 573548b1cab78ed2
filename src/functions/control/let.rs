use crate::functions::prelude::*;
use crate::words::{append, words};

pub static FUNCTION: Function = Function {
    name: "let",
    summary: "TEXT expanded with the words in the variables VARS",
    details: "Each variable takes one word, and the last takes all that are left. The words themselves are never \
        expanded. With lines or NUL input, the result is one word.",
    params: &[Param::operand("VARS"), Param::list("WORDS"), Param::operand("TEXT").lazy().make_code()],
    examples: &[Example("mkfn let 'first rest' '$(rest) then $(first)' a b c", "b c then a")],
    needs: Needs::Variables,
    run,
    takes: Takes::Values,
    role: Role::Binds,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let names: Vec<&[u8]> = words(call.arg(0)).collect();
    let mut values = vec![Vec::new(); names.len()];
    let written = call.list.as_written();
    let mut position = 0;
    if let Some((last, leading)) = values.split_last_mut() {
        call.each_word_while(|word, _| {
            match (leading.get_mut(position), written) {
                (Some(value), _) => *value = word.to_vec(),
                // In an expression, make keeps the whitespace of the rest.
                (None, Some(text)) => {
                    *last = text[word.span().start..].to_vec();
                    return Ok(Flow::Stop);
                }
                (None, None) => {
                    last.extend((!last.is_empty()).then_some(b' '));
                    append(last, &word)?;
                }
            }
            position += 1;
            Ok(Flow::More)
        })?;
    }
    let make = call.host.make()?;
    names.iter().zip(values).for_each(|(name, value)| make.bind(name, &value));
    let text = call.args[2];
    call.out.item_from(call.list.keeps_spaces(), |result| text.expand(make, result))?;
    make.unbind(names.len());
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_last_variable_takes_the_rest() {
        assert_eq!(expand("$(let a b, 1  2  3 ,<$a><$b>)"), "<1><2  3 >");
        assert_eq!(expand("$(let a b c,1,<$a$b$c>)$(let ,1,x)"), "<1>x");
    }
}
