//! A name that an expression or the default output splits at its whitespace.

use std::rc::Rc;

use super::{Kind, Warnings};
use crate::functions::Notice;
use crate::steps::{Flow, Tap, has_spaced_word};
use crate::words::{Batch, is_space, shown};

pub fn notice(warnings: &Warnings, notice: Notice) {
    let splits = |name: &[u8], fix: &str| format!("the whitespace in {} splits that name; {fix}", shown(name));
    let in_output = |name: &[u8]| warnings.once(Kind::SplitInOutput, || splits(name, "use --out=lines or -0"));
    match notice {
        Notice::SpacedNameEnters(name) => warnings.once(Kind::SplitInExpression, || {
            format!("an expression takes {} for several words; put --whole before the command's name", shown(name))
        }),
        Notice::SpacedNameFound(name, None) => {
            warnings.once(Kind::SplitInExpression, || splits(name, "use --whole, with --out=lines or -0"));
        }
        Notice::SpacedNameFound(name, Some(place)) => warnings.once(Kind::SplitInExpression, || {
            splits(name, &format!("{place} gets it as make does, and only typed text can keep it, with --whole"))
        }),
        Notice::SpacedNameKept(name) => _ = warnings.kept_name.get_or_init(|| name.to_vec()),
        Notice::UndefinedVariable(name) => super::programs::undefined_variable(warnings, name),
        Notice::SpacedNamePrinted(name) => in_output(name),
        Notice::KeptSpacesPrinted => warnings.kept_name.get().into_iter().for_each(|name| in_output(name)),
        _ => {}
    }
}

/// Looks for the first such name in a list that enters an expression.
pub struct SplitNames(pub Rc<Warnings>);

impl Tap for SplitNames {
    fn see(&mut self, mut names: Batch) -> Flow {
        let spaced = has_spaced_word(&names).then(|| names.find(|name| name.iter().any(|&byte| is_space(byte))));
        let Some(name) = spaced.flatten() else { return Flow::More };
        notice(&self.0, Notice::SpacedNameEnters(&name));
        Flow::Stop
    }
}
