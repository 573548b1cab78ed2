use crate::functions::prelude::*;
use crate::functions::text::case::convert;

pub static FUNCTION: Function = Function {
    name: "upper",
    summary: "Each word in upper case",
    details: "Unicode's rules hold in every locale. Bytes that are not UTF-8 stay as they are.",
    params: &[Param::list("WORDS")],
    examples: &[Example("mkfn upper usb-hid | mkfn subst - _", "USB_HID")],
    run: |call| convert(call, <[u8]>::make_ascii_uppercase, str::to_uppercase),
    depends_on: DependsOn::Arguments,
    shape: Shape::WordByWord,
    since: Release::V0_2,
    ..Function::MKFN
};

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn a_letter_may_become_two() {
        assert_eq!(expand("$(upper é straße i-1)"), "É STRASSE I-1");
    }
}
