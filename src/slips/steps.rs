//! Steps that were taken as data, for want of `pipe` or of a `+`.

use super::looks;
use super::once::Slip;
use crate::words::shown;

/// `list` is that of a function in the direct form.
#[inline]
pub fn watch_for_missing_pipe(list: &[&[u8]], is_step: fn(&[u8]) -> bool) {
    if let Some([_, name]) = list.array_windows().find(|[plus, name]| *plus == b"+" && is_step(name)) {
        Slip::Operands
            .report(|| format!("+ and {} are taken as words; to run steps, start with mkfn pipe", shown(name)));
    }
}

/// `patterns` are the operands of one step.
pub fn watch_for_missing_plus(patterns: &[&[u8]], is_step: fn(&[u8]) -> bool) {
    let [first, later @ ..] = patterns else { return };
    // Plain names go together, and one of them may well be `make` or `filter`.
    let has_wildcard = first.iter().any(|byte| b"%*".contains(byte));
    let is_meant_as_step = |(index, word): &(usize, &&[u8])| match **word {
        [b'+', name @ ..] => is_step(name),
        b"run" | b"each" => has_wildcard || index + 1 < later.len(),
        name => has_wildcard && is_step(name),
    };
    if let Some((_, word)) = later.iter().enumerate().find(is_meant_as_step).filter(|found| looks::is_missing(found.1))
    {
        Slip::Operands.report(|| {
            let fix = "a step needs a + before it, with spaces around that; a pattern can follow --";
            format!("{} is taken as a pattern; {fix}", shown(word))
        });
    }
}
