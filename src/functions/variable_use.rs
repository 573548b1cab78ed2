//! Which variables the user's text has asked for.

#[derive(Default)]
pub struct VariableUse {
    pub has_met_one: bool,
    first_undefined: Option<Vec<u8>>,
}

impl VariableUse {
    /// `$()` and a misspelt function are no attempts at a variable.
    #[cold]
    pub fn note_undefined(&mut self, name: &[u8]) {
        if self.first_undefined.is_none() && crate::words::words(name).next() == Some(name) {
            self.first_undefined = Some(name.to_vec());
        }
    }

    /// The first variable that was asked for, if none of them was defined.
    pub fn only_undefined(&self) -> Option<&[u8]> {
        self.first_undefined.as_deref().filter(|_| !self.has_met_one)
    }
}
