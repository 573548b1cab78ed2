use crate::functions::prelude::*;
use crate::system::stdio;

pub static FUNCTION: Function = Function {
    name: "print",
    summary: "TEXT, which is also printed on standard error",
    details: "It shows what passes through a point of an expression or a pipeline.",
    params: &[Param::list("TEXT")],
    examples: &[Example("mkfn print a b 2>/dev/null", "a b")],
    run,
    takes: Takes::Values,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    if let Some(text) = call.list.as_typed() {
        stdio::report(text);
        return call.out.text(text);
    }
    let mut line = Vec::new();
    call.each_batch(|batch, out| {
        line.clear();
        for word in batch {
            line.push(b' ');
            line.extend_from_slice(&word);
            out.word(word)?;
        }
        if let Some((_, words)) = line.split_first() {
            stdio::report(words);
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_text_passes_through() {
        assert_eq!(expand("$(words $(print a b))"), "2");
    }
}
