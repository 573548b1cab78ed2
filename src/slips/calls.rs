//! Picks the watch for each call that the user typed.

use anyhow::Result;

use super::flags::{FlagWatch, Order};
use super::once::Slip;
use super::suspects::Matcher;
use super::syntax::Language;
use super::{input, patterns, signs};
use crate::formats::signs::{Watcher, watch};
use crate::functions::{Call, Function, watch_typed_calls};
use crate::pattern::Matching;

pub fn start() {
    watch(Watcher { on_sign: signs::on_sign, follow: input::follow });
    watch_typed_calls(run_watched);
}

/// Gives the warnings that wait for the end of a run that went well.
pub fn finish() {
    patterns::give_verdict();
}

fn run_watched(function: &Function, call: &mut Call) -> Result<()> {
    let language = match function.name {
        "filter" | "filter-out" => Language::Percent,
        "patsubst" => Language::OnePercent,
        "match" => Language::Globs,
        "ls-files" => Language::FileGlobs,
        "wildcard" => Language::Wildcards,
        "root-of" => Language::Markers,
        "sort" | "uniq" => {
            let places = if call.flag(1) { Order::LastPlaces } else { Order::FirstPlaces };
            call.list.tap(Box::new(FlagWatch::new(if function.name == "sort" { Order::Sorted } else { places })));
            return (function.run)(call);
        }
        name => {
            let outcome = (function.run)(call);
            if name == "notdir" && call.out.has_dropped_word() {
                let fix = "for its last component, use subpath -1 -1";
                Slip::DroppedDirectory.report(|| format!("notdir drops a name that ends in a slash; {fix}"));
            }
            return outcome;
        }
    };
    if matches!(function.name, "filter" | "match") && call.list.is_standard_input() && !call.list.keeps_spaces() {
        let patterns = call.arg_globs(0);
        let is_plain = call.matching == Matching::default() && !call.settings().filter_has_wildcards;
        if is_plain && patterns.len() <= patterns::MOST_PATTERNS && !call.arg(0).contains(&b'!') {
            Matcher::of(patterns.into_iter(), language).into_iter().for_each(input::expect_selection);
        }
    }
    patterns::watch(function, call, language)
}
