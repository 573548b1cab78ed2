use crate::functions::prelude::*;
use crate::functions::text::indices::{range_among, whole_number};

pub static FUNCTION: Function = Function {
    name: "subpath",
    summary: "The components S to E of each name",
    details: "Components count from 1, or from -1 at the end, and are joined by single slashes. A leading `/` stays \
        with the first, and `.` counts like any other. A name with no component in that range gives no word.",
    params: &[Param::operand("S"), Param::operand("E"), Param::list("NAMES")],
    examples: &[
        Example("mkfn subpath 1 2 apps/web/src/a.ts /usr/lib/b.so c", "apps/web /usr/lib c"),
        Example("mkfn subpath 2 -1 pkg-1.0/src/a.c pkg-1.0", "src/a.c"),
    ],
    run,
    depends_on: DependsOn::Arguments,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    ..Function::MKFN
};

fn run(call: &mut Call) -> Result<()> {
    let (first, last) = (whole_number(call.arg(0), "S")?, whole_number(call.arg(1), "E")?);
    if first == 0 {
        bail!("S is 0, but components count from 1");
    }
    let mut path = Vec::new();
    call.each_word(|name, out| {
        let components = || name.split(|&byte| byte == b'/').filter(|component| !component.is_empty());
        let range = range_among(first, last, || components().count());
        path.clear();
        for component in components().take(range.end).skip(range.start) {
            path.push(b'/');
            path.extend_from_slice(component);
        }
        let keeps_root = range.start == 0 && name.starts_with(b"/");
        if path.is_empty() { Ok(()) } else { out.word(Word::new(&path).skip(usize::from(!keeps_root))) }
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn components_are_counted_as_wordlist_counts_words() {
        for (first, last) in [-9, -4, -2, -1, 1, 2, 4, 5].into_iter().flat_map(|s| (-6..=6).map(move |e| (s, e))) {
            let words = expand(&format!("$(wordlist {first},{last},/a b c d)"));
            assert_eq!(expand(&format!("$(subpath {first},{last},/a/b//c/d/)")), words.replace(' ', "/"));
        }
    }

    #[test]
    fn no_component_gives_no_word() {
        assert_eq!(expand("$(subpath 2,2,a ./b / c/ /d/e)"), "b e");
        assert_fails("$(subpath 0,1,a)", "S is 0");
    }
}
