use crate::formats::shell_word;
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "quote",
    summary: "Each word quoted for sh, where it needs that",
    details: "It makes names safe inside `$(shell)`.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn quote a.c 'b;c'", "a.c 'b;c'")],
    role: Role::QuotesForShell,
    run,
    depends_on: DependsOn::Arguments,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let mut quoted = Vec::new();
    call.each_word(|word, out| {
        quoted.clear();
        shell_word(&word, &mut quoted);
        out.bytes(&quoted)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_shell_gets_each_word_as_it_was() {
        assert_eq!(expand("$(shell printf '<%s>' $(quote it's * $$x))"), "<it's><*><$x>");
    }
}
