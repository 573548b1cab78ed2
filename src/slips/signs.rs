//! The warnings for what the readers and expressions notice on their way.

use std::io::IsTerminal;
use std::sync::OnceLock;

use super::looks;
use super::once::Slip;
use crate::formats::signs::Sign;
use crate::makefile::Evaluator;
use crate::words::shown;

pub fn on_sign(sign: Sign, text: &[u8]) {
    /// An expression kept it whole, but the default output would split it after all.
    static KEPT_FILE_NAME: OnceLock<Vec<u8>> = OnceLock::new();
    let splits = |name: &[u8], fix: &str| format!("the whitespace in {} splits that name; {fix}", shown(name));
    match sign {
        Sign::BlankAtLineEnd if Slip::BlankAtLineEnd.is_watched() && looks::exists(text) => {}
        Sign::BlankAtLineEnd => Slip::BlankAtLineEnd.report(|| {
            format!("the line {} ends in a blank, which counts as part of the name; remove it, or use -0", shown(text))
        }),
        Sign::QuotedLine => Slip::Quotes
            .report(|| format!("{} is taken with its quotes; if git wrote this list, use --in=git", shown(text))),
        Sign::QuotedItem => Slip::Quotes.report(|| {
            format!("{} is taken as it stands, as sep= knows no quotes; use --in=json, shell or git", shown(text))
        }),
        Sign::TerminalInput if std::io::stderr().is_terminal() => Slip::Operands.report(|| {
            "the list is empty, as a terminal is not read; pipe the names in, or give them as operands".to_owned()
        }),
        Sign::TerminalInput => {}
        Sign::SpacedNameEnters => Slip::SplitInExpression.report(|| {
            format!("an expression takes {} for several words; put --whole before the command's name", shown(text))
        }),
        Sign::SpacedNameFound(None) => {
            Slip::SplitInExpression.report(|| splits(text, "use --whole, with --out=lines or -0"));
        }
        Sign::SpacedNameFound(Some(place)) => Slip::SplitInExpression.report(|| {
            splits(text, &format!("{place} gets it as make does, and only typed text can keep it, with --whole"))
        }),
        Sign::SpacedNameKept => _ = KEPT_FILE_NAME.get_or_init(|| text.to_vec()),
        Sign::SpacedNamePrinted => Slip::SplitInOutput.report(|| splits(text, "use --out=lines or -0")),
        Sign::KeptSpacesPrinted => {
            KEPT_FILE_NAME.get().into_iter().for_each(|name| on_sign(Sign::SpacedNamePrinted, name))
        }
    }
}

/// Warns if the variables that were asked for are in a makefile, as far as can be told without reading it.
pub fn watch_variables(evaluator: &Evaluator) {
    if let Some((name, makefile)) = evaluator.undefined_beside_unread_makefile() {
        Slip::UnreadMakefile
            .report(|| format!("{} is not defined; to read it from {makefile}, use -f {makefile}", shown(name)));
    }
}
