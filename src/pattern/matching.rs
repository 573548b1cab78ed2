//! How patterns are read and compared.

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Matching {
    /// `--literal`: a pattern is a plain name.
    pub is_literal: bool,
    /// `--ignore-case`
    pub ignores_case: bool,
}
