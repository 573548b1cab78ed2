//! What can be said of a text without knowing it.

use bstr::ByteSlice;

use crate::words::{is_blank, is_space};

#[derive(Clone, Copy, PartialEq)]
pub struct Summary {
    pub may_have_words: bool,
    pub may_have_dollar: bool,
    /// A line break that starts no recipe line.
    pub may_have_lines: bool,
    pub may_have_equals: bool,
    pub may_have_colon: bool,
    /// A word that is not known to name a compiler's `.d` file.
    pub may_name_makefiles: bool,
    pub may_be_empty: bool,
    /// It may start with something else than whitespace, and so continue a word before it.
    pub may_touch_left: bool,
    pub may_touch_right: bool,
}

impl Summary {
    pub const EMPTY: Summary = Summary {
        may_have_words: false,
        may_have_dollar: false,
        may_have_lines: false,
        may_have_equals: false,
        may_have_colon: false,
        may_name_makefiles: false,
        may_be_empty: true,
        may_touch_left: false,
        may_touch_right: false,
    };
    /// What a command prints: any words, but no make code.
    pub const OUTPUT: Summary = Summary {
        may_have_words: true,
        may_name_makefiles: true,
        may_touch_left: true,
        may_touch_right: true,
        ..Summary::EMPTY
    };

    pub fn of_known(text: &[u8]) -> Summary {
        Summary {
            may_have_words: !is_blank(text),
            may_have_dollar: text.contains(&b'$'),
            may_have_lines: text.find_iter("\n").any(|newline| text.get(newline + 1) != Some(&b'\t')),
            may_have_equals: text.contains(&b'='),
            may_have_colon: text.contains(&b':'),
            may_name_makefiles: !is_blank(text),
            may_be_empty: text.is_empty(),
            may_touch_left: text.first().is_some_and(|&byte| !is_space(byte)),
            may_touch_right: text.last().is_some_and(|&byte| !is_space(byte)),
        }
    }

    /// Of a text that is one of two.
    pub fn or(self, other: Summary) -> Summary {
        Summary {
            may_have_words: self.may_have_words || other.may_have_words,
            may_have_dollar: self.may_have_dollar || other.may_have_dollar,
            may_have_lines: self.may_have_lines || other.may_have_lines,
            may_have_equals: self.may_have_equals || other.may_have_equals,
            may_have_colon: self.may_have_colon || other.may_have_colon,
            may_name_makefiles: self.may_name_makefiles || other.may_name_makefiles,
            may_be_empty: self.may_be_empty || other.may_be_empty,
            may_touch_left: self.may_touch_left || other.may_touch_left,
            may_touch_right: self.may_touch_right || other.may_touch_right,
        }
    }

    /// Of a text that touches its neighbours just as `other` does.
    pub fn with_edges_of(self, other: Summary) -> Summary {
        Summary { may_touch_left: other.may_touch_left, may_touch_right: other.may_touch_right, ..self }
    }

    /// Of one text followed by another.
    pub fn then(self, next: Summary) -> Summary {
        Summary {
            may_be_empty: self.may_be_empty && next.may_be_empty,
            may_touch_left: self.may_touch_left || (self.may_be_empty && next.may_touch_left),
            may_touch_right: next.may_touch_right || (next.may_be_empty && self.may_touch_right),
            ..self.or(next)
        }
    }
}
