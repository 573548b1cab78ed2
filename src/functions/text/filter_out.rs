use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "filter-out",
    summary: "The words that match none of PATTERNS",
    details: "The patterns are those of `filter`.",
    params: &[Param::operand("PATTERNS").or_from_file(), Param::list("WORDS")],
    examples: &[
        Example("mkfn filter-out '-Werror -O%' -O2 -Wall -Werror", "-Wall"),
        Example("echo '100%.c' >old; mkfn --literal filter-out --from old 100%.c 1000.c", "1000.c"),
    ],
    run: |call| super::filter::keep(call, false),
    shape: Shape::WordByWord,
    matches: Matches::Patterns(PatternKind::Percent),
    role: Role::Filters,
    ..Function::GNU_PURE
};

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn no_patterns_drop_nothing() {
        assert_eq!(expand("$(filter-out ,a  b)"), "a b");
    }
}
