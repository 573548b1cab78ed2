use crate::functions::prelude::*;
use crate::pattern::Selection;
use crate::words::{Needle, Sought};

pub static FUNCTION: Function = Function {
    name: "match",
    summary: "The names that GLOBS select",
    details: "The file system is not asked. GLOBS are split at whitespace, and a backslash makes any character plain, \
        a space too. `*`, `?` and `[]` match within one component, also a leading dot; `**` as a component is any \
        number of directories; `{a,b}` are alternatives, and nest. A glob with a slash before its end is anchored at \
        the start, and any other matches at any depth. One that matches a directory matches all below it, and with a \
        slash at its end it matches only directories. So `./*.c` is the top level alone. A name's own \
        leading `./` counts for nothing. `!` excludes, and the last glob that matches decides. If the first one \
        excludes, all names start selected. With `--literal`, GLOBS is one plain name, anchored at the start.",
    params: &[Param::operand("GLOBS").glob_list(), Param::list("NAMES")],
    examples: &[
        Example("mkfn match '*.{ts,tsx}' a.ts web/b.tsx c.js", "a.ts web/b.tsx"),
        Example("mkfn match '*.c !vendor vendor/keep' a.c lib/vendor/b.c vendor/keep/c.h", "a.c vendor/keep/c.h"),
        Example("mkfn --literal match 'app/[id]' 'app/[id]/page.js' app/i/page.js", "app/[id]/page.js"),
        Example("mkfn -i match '*.png' Logo.PNG a.jpg", "Logo.PNG"),
    ],
    run,
    depends_on: DependsOn::Arguments,
    shape: Shape::WordByWord,
    matches: Matches::Patterns(PatternKind::Globs),
    checks: &[Check::KeepsMatches, Check::SuffixGlobs],
    resembles: &StandardTool::GREP_WITH_GLOBS,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let selection = Selection::of(call.arg_globs(0), call.matching)?;
    let mut selector = selection.selector();
    let sought = || selection.needle().and_then(Needle::new).map(Sought::Needle);
    call.each_word_with(sought, |name, out| if selector.selects(name) { out.word(name) } else { Ok(()) })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_slash_anchors() {
        assert_eq!(expand("$(match src/*.c,./src/a.c src/d/b.c x/src/c.c /src/d.c)"), "./src/a.c");
        assert_eq!(expand("$(match /b,b a/b b/c /b)|$(match b/,b a/b/ b/c)"), "b b/c /b|a/b/ b/c");
    }

    #[test]
    fn the_last_glob_that_matches_decides() {
        assert_eq!(expand("$(match !t *.c,t/a.c t/b.h c.h)|$(match *.c !t,t/a.c b.c c.h)"), "t/a.c c.h|b.c");
        assert_eq!(expand("$(match ,a)"), "");
    }
}
