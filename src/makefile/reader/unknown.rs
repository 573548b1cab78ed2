//! Under `--static`, the lines whose form depends on a hole, and the includes whose names do.

use anyhow::Result;

use super::files::{is_readable_and_new, list_makefile, read_listed};
use super::read_generated;
use crate::makefile::expander::{Expander, Scopes, Topic};
use crate::makefile::state::holes::{Cause, Summary, references};
use crate::makefile::state::rules::{RuleBase, without_dot_slash};
use crate::makefile::state::sources::PartlyKnownInclude;
use crate::makefile::state::variable::Origin;
use crate::makefile::syntax::lines::{References, parse_definition, split_unescaped, without_comment};
use crate::pattern::Pattern;
use crate::system::directory::{Listing, is_directory, is_out_of_reach, is_regular_file};
use crate::system::paths::{inside, split_directory};
use crate::words::{first_word, is_space, trim_start};

/// `export` is not among them, as it may start an assignment.
const KEYWORDS: &str = "ifeq ifneq ifdef ifndef else endif include -include sinclude vpath";
/// Past these the search for an included file gives up. The second also ends a circle of symlinks.
const MOST_FILES: usize = 32;
const MOST_ENTRIES: usize = 20_000;

/// For a line of an `eval` whose first hole is `cause`. If this gives `false`, it is to be read as it stands.
pub fn read_each_form_of_line(expander: &mut Expander, raw: &[u8], cause: Cause) -> Result<bool> {
    let holes = &expander.state.holes;
    let line = without_comment(raw);
    let is_keyword = KEYWORDS.split(' ').any(|keyword| keyword.as_bytes() == first_word(&line).0);
    let is_statement = is_keyword || parse_definition(&line, false).is_some();
    let (head, from_colon) = split_unescaped(&line, *b"::", References::Skip);
    let in_head = references(&head).filter_map(|reference| holes.alone(reference)).map(|hole| holes.summary_of(hole));
    let in_head = in_head.fold(Summary::EMPTY, Summary::or);
    let has_lines = holes.pieces(raw).any(|(_, hole)| hole.is_some_and(|hole| holes.summary_of(hole).may_have_lines));
    let hides_form = !is_statement && (in_head.may_have_equals || (from_colon.is_empty() && in_head.may_have_words));
    if !has_lines && !hides_form {
        return Ok(false);
    }
    if holes.unrolled(raw, 0) != raw {
        // Two copies show every line that further ones could make.
        let texts = [0, 1, 2].map(|count| holes.unrolled(raw, count));
        expander.repeating(cause, |expander| {
            texts.iter().try_for_each(|text| expander.assuming(Some(cause), |expander| read_generated(expander, text)))
        })?;
        return Ok(true);
    }
    match holes.choices(raw).filter(|choices| choices.len() > 1) {
        Some(choices) => {
            for choice in choices {
                expander.assuming(Some(cause), |expander| read_generated(expander, &choice))?;
            }
        }
        None => {
            let start = holes.ends(trim_start(&line)).0;
            if has_lines || start.iter().any(|&byte| is_space(byte) || byte == b'$') || start.is_empty() {
                expander.leave_out(Topic::All, "an eval", cause);
            } else {
                let name = [start, &expander.state.holes.anything(cause)].concat();
                expander.unknowns.assign_unknown_name(&name, cause, Origin::File, &mut expander.state);
            }
            return Ok(false);
        }
    }
    Ok(true)
}

/// `text` is what follows `include`, expanded.
pub fn read_includes(expander: &mut Expander, text: &[u8], required: bool) -> Result<()> {
    let text = expander.state.holes.opened(text);
    for (stretch, hole) in expander.state.holes.stretches(&text) {
        let choices = expander.state.holes.choices(stretch).unwrap_or_else(|| vec![stretch.to_vec()]);
        for choice in choices {
            expander.assuming(hole, |expander| {
                expander.state.holes.stretches(&choice).into_iter().try_for_each(|(names, hole)| match hole {
                    Some(cause) if !expander.state.holes.summary(names).may_name_makefiles => {
                        lose_dependency_files(expander, names, cause)
                    }
                    Some(cause) => read_unknown(expander, names, cause, required),
                    None => read_listed(expander, names, required),
                })
            })?;
        }
    }
    Ok(())
}

/// A compiler writes only rules without recipes into its `.d` files, so one unknown rule stands for them all.
fn lose_dependency_files(expander: &mut Expander, names: &[u8], cause: Cause) -> Result<()> {
    list_makefile(&mut expander.state, names);
    let any = expander.state.holes.anything(cause);
    read_generated(expander, &[&any[..], b": ", &any].concat())
}

/// `name` has a hole. Each file that it may mean is read as under an unknown condition.
fn read_unknown(expander: &mut Expander, name: &[u8], cause: Cause, required: bool) -> Result<()> {
    let state = &expander.state;
    let (start, end) = state.holes.ends(name);
    let pattern = Pattern::around(if start.ends_with(b"./") { b"" } else { without_dot_slash(start) }, end);
    // A makefile that fits its own `include` would be read without end.
    let may_be_read = |file: &Vec<u8>| !file.iter().any(|&byte| is_space(byte)) && is_readable_and_new(file, state);
    let files = existing_files(&pattern, &state.flags.include_path)
        .filter(|files| files.iter().all(may_be_read) && !(required && files.is_empty()))
        .filter(|_| state.sources.is_loading && expander.runtime.unwritten_files.is_empty());
    let Some(files) = files else {
        expander.leave_out(Topic::All, "an include", cause);
        return Ok(());
    };
    let place = expander.location();
    expander.state.sources.partly_known_includes.push(PartlyKnownInclude { name: pattern, cause, place });
    files.iter().try_for_each(|file| expander.assuming(Some(cause), |expander| read_listed(expander, file, required)))
}

/// Once all rules are there: a file that one of them may make was not among those that were read.
pub fn note_includes_that_may_be_generated(expander: &mut Expander) {
    for PartlyKnownInclude { name, cause, place } in expander.state.sources.partly_known_includes.clone() {
        if may_be_generated(&name, &expander.state.rules) {
            expander.unknowns.omissions.note(Topic::All, place, "an include that a rule may make is left out", cause);
        }
    }
}

/// The names that fit, sorted, of the files here and in the directories of `include_path`. `None` if that is unknown.
fn existing_files(name: &Pattern, include_path: &[Vec<u8>]) -> Option<Vec<Vec<u8>>> {
    let (start, end) = (name.prefix.bytes(), name.suffix.bytes());
    if start.is_empty() || start.iter().chain(end).any(|byte| b"*?[~\\".contains(byte)) {
        return None;
    }
    let (mut found, mut listing, mut count) = (Vec::new(), Listing::default(), 0);
    for root in [&b""[..]].into_iter().chain(include_path.iter().map(Vec::as_slice)) {
        let mut pending = vec![split_directory(start).0.to_vec()];
        while let Some(directory) = pending.pop() {
            if listing.read(&inside(root, &directory)).is_err_and(|error| !is_out_of_reach(&error)) {
                return None;
            }
            for entry in listing.entries().map(|(entry, _)| inside(&directory, entry)) {
                if !entry.starts_with(start) {
                    continue;
                }
                count += 1;
                let path = inside(root, &entry);
                if is_directory(&path).ok()? {
                    pending.push(entry);
                } else if name.stem_of(&entry).is_some() && is_regular_file(&path) && !found.contains(&entry) {
                    found.push(entry);
                }
                if count > MOST_ENTRIES || found.len() > MOST_FILES {
                    return None;
                }
            }
        }
    }
    found.sort_unstable();
    Some(found)
}

/// Whether one of the makefile's rules may make a file whose name fits.
fn may_be_generated(name: &Pattern, rules: &RuleBase) -> bool {
    let overlaps = |other: &Pattern, in_any_directory: bool| {
        let ([start, other_start], [end, other_end]) = (
            [&name.prefix, &other.prefix].map(|text| text.bytes()),
            [&name.suffix, &other.suffix].map(|text| text.bytes()),
        );
        (in_any_directory || start.starts_with(other_start) || other_start.starts_with(start))
            && (end.ends_with(other_end) || other_end.ends_with(end))
    };
    let mut patterns = rules.rules.iter().filter(|rule| rule.recipe.is_some()).flat_map(|rule| &rule.patterns);
    let has_recipe = |target| rules.rules_of(target).any(|rule| rule.recipe.is_some());
    patterns.any(|pattern| overlaps(pattern, !pattern.has_slash()))
        || rules.partly_known_targets.iter().any(|target| overlaps(target, false))
        || rules.targets.keys().any(|target| name.stem_of(target).is_some() && has_recipe(target))
}
