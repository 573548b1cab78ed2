use std::rc::Rc;

use crate::functions::prelude::*;
use crate::pattern::{NameRegex, RegexReplacer};

pub static FUNCTION: Function = Function {
    name: "replace",
    summary: "Each word with every match of a regular expression replaced",
    details: "REGEX has the syntax of Rust's `regex` crate, which is close to that of `sed -E`, with `\\d`, `\\s` and `\\w` \
        but without back-references. In TO, `\\1` to `\\9` are the groups, `\\0` is the whole match, `\\\\` a backslash and \
        `\\$` a dollar. A word without a match stays as it is.\n\n\
        A `.` matches any character, also a newline. A word that is not UTF-8 is matched byte by byte.",
    params: &[Param::operand("REGEX").glob_list(), Param::operand("TO").with_whitespace(), Param::list("WORDS")],
    examples: &[
        Example(r"mkfn replace '_v(\d+)' '.\1' a_v1.txt b_v22.txt c.txt", "a.1.txt b.22.txt c.txt"),
        Example(r"echo 'my  old notes.txt' | mkfn pipe replace '\s+' _", "my_old_notes.txt"),
    ],
    run,
    shape: Shape::WordByWord,
    depends_on: DependsOn::Arguments,
    matches: Matches::Regex,
    ..Function::MKFN
};

/// An expression may be expanded for each name of a long list, and compiling takes far longer than matching.
const MOST_KEPT: usize = 16;

fn run(call: &mut Call) -> Result<()> {
    let regex = compiled(call)?;
    let (mut replacer, mut replaced) = (RegexReplacer::new(&regex, call.arg(1))?, Vec::new());
    call.each_word(|word, out| {
        replaced.clear();
        replacer.replace(&word, &mut replaced)?;
        out.bytes(&replaced)
    })
}

fn compiled(call: &mut Call) -> Result<Rc<NameRegex>> {
    let (text, ignores_case) = (call.arg(0), call.matching.ignores_case);
    let kept = &mut call.host.runtime().regexes;
    if let Some(known) = kept.iter().find(|known| known.is_made_of(text, ignores_case)) {
        return Ok(known.clone());
    }
    kept.truncate(MOST_KEPT - 1);
    kept.insert(0, Rc::new(NameRegex::new(text, ignores_case)?));
    Ok(kept[0].clone())
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn an_expression_can_hold_groups_counts_and_anchors() {
        assert_eq!(expand(r"$(replace (a{1,2})\.c$,\1.o,aaa.c a.cc)"), "aaa.o a.cc");
        assert_eq!(expand(r"$(words $(replace x,y,$(one-word a x)))$(replace \s,_,$(one-word a b) c)"), "1a_b c");
        assert_fails("$(replace a,$$1,a)", r"\1");
    }
}
