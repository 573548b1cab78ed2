//! A name that an expression or the default output splits at its whitespace.

use std::rc::Rc;

use super::{Kind, Warnings};
use crate::steps::{Flow, Tap, has_spaced_word};
use crate::words::{Batch, is_space, shown};

pub fn entering_expression(warnings: &Warnings, name: &[u8]) {
    warnings.once(Kind::SplitInExpression, || {
        format!("an expression takes {} for several words; put --whole before the command's name", shown(name))
    });
}

/// `place` is that in a makefile.
pub fn found_in_expression(warnings: &Warnings, name: &[u8], place: Option<&str>) {
    warnings.once(Kind::SplitInExpression, || match place {
        None => splits(name, "use --whole, with --out=lines or -0"),
        Some(place) => {
            splits(name, &format!("{place} gets it as make does, and only typed text can keep it, with --whole"))
        }
    });
}

pub fn printed(warnings: &Warnings, name: &[u8]) {
    warnings.once(Kind::SplitInOutput, || splits(name, "use --out=lines or -0"));
}

fn splits(name: &[u8], fix: &str) -> String {
    format!("the whitespace in {} splits that name; {fix}", shown(name))
}

/// Looks for the first such name in a list that enters an expression.
pub struct SplitNames(pub Rc<Warnings>);

impl Tap for SplitNames {
    fn see(&mut self, mut names: Batch) -> Flow {
        let spaced = has_spaced_word(&names).then(|| names.find(|name| name.iter().any(|&byte| is_space(byte))));
        let Some(name) = spaced.flatten() else { return Flow::More };
        entering_expression(&self.0, &name);
        Flow::Stop
    }
}
