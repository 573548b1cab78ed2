//! The one table of functions. Commands, expressions, help, man pages and completions are all derived from it.

mod call;
mod definition;
mod host;
mod params;
mod prelude;
pub mod program;
mod reporting;
mod running;
mod runtime;
mod settings;
mod standard_tools;

mod names {
    pub mod absolute_filename;
    pub mod abspath;
    pub mod addprefix;
    pub mod addsuffix;
    pub mod basename;
    pub mod dir;
    pub mod dir_noslash;
    pub mod join;
    pub mod r#match;
    pub mod notdir;
    pub mod subpath;
    pub mod suffix;
}

mod text {
    pub mod case;
    pub mod filter;
    pub mod filter_out;
    pub mod findstring;
    pub mod firstword;
    pub mod indices;
    pub mod lastword;
    pub mod lower;
    pub mod one_word;
    pub mod patsubst;
    pub mod quote;
    pub mod replace;
    pub mod replacing;
    pub mod sort;
    pub mod strip;
    pub mod subst;
    pub mod upper;
    pub mod word;
    pub mod wordlist;
    pub mod words;
    pub mod xargs;
}

mod lists {
    pub mod batch;
    pub mod duplicates;
    pub mod reverse;
    pub mod semver_sort;
    pub mod shard;
    pub mod uniq;
    pub mod version_sort;
    pub mod weights;
}

mod files {
    pub mod absolute_filename_nolink;
    pub mod existing;
    pub mod filesubst;
    pub mod filter_out_dirs;
    pub mod find_first_upwards;
    pub mod find_program;
    pub mod find_upwards;
    pub mod findfile;
    pub mod first_available;
    pub mod ls_files;
    pub mod matches;
    pub mod missing;
    pub mod mktemp;
    pub mod not_ignored;
    pub mod realpath;
    pub mod relative_filename;
    pub mod relative_to;
    pub mod resolve;
    pub mod root_of;
    pub mod wildcard;
}

mod control {
    pub mod and;
    pub mod call;
    pub mod commands;
    pub mod error;
    pub mod eval;
    pub mod file;
    pub mod flavor;
    pub mod foreach;
    pub mod r#if;
    pub mod iftrue;
    pub mod info;
    pub mod intcmp;
    pub mod r#let;
    pub mod or;
    pub mod origin;
    pub mod print;
    pub mod shell;
    pub mod value;
    pub mod warning;
}

mod rules {
    pub mod infer_linker;
    pub mod infer_objects;
    pub mod make;
    pub mod only_generated;
    pub mod only_nontargets;
    pub mod only_phony_targets;
    pub mod only_stale;
    pub mod only_targets;
    pub mod phony;
    pub mod prebuild;
    pub mod sources;
    pub mod temporary;
}

mod perl {
    pub mod code;
    pub mod evaluate;
    pub mod makemap;
    pub mod makeperl;
    pub mod map;
}

pub use call::{Arg, Call};
pub use control::commands::{Newlines, run_program, run_shell};
pub use definition::{
    DependsOn, Example, Function, Matches, Needs, PatternKind, Release, Role, Shape, Source, StepKind, Takes,
};
pub use host::{Host, MakeHost, Mark, Rules, VariableView};
pub use params::{Expansion, Flag, Param, Place, Valued};
pub use program::Code;
pub use reporting::{AfterCall, Check, FileSearch, Notice, Reporter};
pub use runtime::{Effects, Runtime, Skipped};
pub use settings::Settings;
pub use standard_tools::StandardTool;

/// What `$(NAME:from=to)` comes to.
pub static SUBSTITUTION: &Function = &text::patsubst::FUNCTION;

pub struct Group {
    pub title: &'static str,
    pub functions: &'static [&'static Function],
}

pub static GROUPS: &[Group] = &[
    Group {
        title: "Names",
        functions: &[
            &names::dir::FUNCTION,
            &names::notdir::FUNCTION,
            &names::suffix::FUNCTION,
            &names::basename::FUNCTION,
            &names::addsuffix::FUNCTION,
            &names::addprefix::FUNCTION,
            &names::join::FUNCTION,
            &names::abspath::FUNCTION,
            &names::absolute_filename::FUNCTION,
            &names::dir_noslash::FUNCTION,
            &names::subpath::FUNCTION,
            &names::r#match::FUNCTION,
        ],
    },
    Group {
        title: "Text",
        functions: &[
            &text::subst::FUNCTION,
            &text::patsubst::FUNCTION,
            &text::replace::FUNCTION,
            &text::strip::FUNCTION,
            &text::findstring::FUNCTION,
            &text::filter::FUNCTION,
            &text::filter_out::FUNCTION,
            &text::sort::FUNCTION,
            &text::word::FUNCTION,
            &text::wordlist::FUNCTION,
            &text::words::FUNCTION,
            &text::firstword::FUNCTION,
            &text::lastword::FUNCTION,
            &text::xargs::FUNCTION,
            &text::upper::FUNCTION,
            &text::lower::FUNCTION,
            &text::quote::FUNCTION,
            &text::one_word::FUNCTION,
        ],
    },
    Group {
        title: "Lists",
        functions: &[
            &lists::uniq::FUNCTION,
            &lists::duplicates::FUNCTION,
            &lists::reverse::FUNCTION,
            &lists::version_sort::FUNCTION,
            &lists::semver_sort::FUNCTION,
            &lists::shard::FUNCTION,
            &lists::batch::FUNCTION,
        ],
    },
    Group {
        title: "Files",
        functions: &[
            &files::wildcard::FUNCTION,
            &files::realpath::FUNCTION,
            &files::absolute_filename_nolink::FUNCTION,
            &files::filesubst::FUNCTION,
            &files::filter_out_dirs::FUNCTION,
            &files::first_available::FUNCTION,
            &files::findfile::FUNCTION,
            &files::find_program::FUNCTION,
            &files::find_upwards::FUNCTION,
            &files::find_first_upwards::FUNCTION,
            &files::relative_filename::FUNCTION,
            &files::relative_to::FUNCTION,
            &files::mktemp::FUNCTION,
            &files::ls_files::FUNCTION,
            &files::not_ignored::FUNCTION,
            &files::existing::FUNCTION,
            &files::missing::FUNCTION,
            &files::root_of::FUNCTION,
            &files::resolve::FUNCTION,
        ],
    },
    Group {
        title: "Control",
        functions: &[
            &control::r#if::FUNCTION,
            &control::iftrue::FUNCTION,
            &control::and::FUNCTION,
            &control::or::FUNCTION,
            &control::intcmp::FUNCTION,
            &control::foreach::FUNCTION,
            &control::r#let::FUNCTION,
            &control::call::FUNCTION,
            &control::eval::FUNCTION,
            &control::value::FUNCTION,
            &control::origin::FUNCTION,
            &control::flavor::FUNCTION,
            &control::shell::FUNCTION,
            &control::file::FUNCTION,
            &control::info::FUNCTION,
            &control::warning::FUNCTION,
            &control::error::FUNCTION,
            &control::print::FUNCTION,
        ],
    },
    Group {
        title: "Rules",
        functions: &[
            &rules::only_targets::FUNCTION,
            &rules::only_nontargets::FUNCTION,
            &rules::only_phony_targets::FUNCTION,
            &rules::only_generated::FUNCTION,
            &rules::only_stale::FUNCTION,
            &rules::phony::FUNCTION,
            &rules::temporary::FUNCTION,
            &rules::prebuild::FUNCTION,
            &rules::make::FUNCTION,
            &rules::infer_objects::FUNCTION,
            &rules::infer_linker::FUNCTION,
        ],
    },
    Group {
        title: "Perl",
        functions: &[
            &perl::evaluate::FUNCTION,
            &perl::makeperl::FUNCTION,
            &perl::map::FUNCTION,
            &perl::makemap::FUNCTION,
        ],
    },
];

pub fn all() -> impl Iterator<Item = &'static Function> {
    GROUPS.iter().flat_map(|group| group.functions.iter().copied())
}

/// A hash table that is built at compile time. Every `call` of a variable asks for its name.
static BY_NAME: [Option<&Function>; 256] = {
    let (mut table, mut groups) = ([None; 256], GROUPS);
    while let [Group { functions, .. }, other_groups @ ..] = groups {
        let mut functions = *functions;
        while let [function, others @ ..] = functions {
            let mut slot = first_slot(function.name.as_bytes());
            while table[slot as usize].is_some() {
                slot = slot.wrapping_add(1);
            }
            (table[slot as usize], functions) = (Some(*function), others);
        }
        groups = other_groups;
    }
    table
};

/// No name starts or ends with a hyphen, so both spellings get the same slot.
const fn first_slot(name: &[u8]) -> u8 {
    let [first, .., last] = *name else { return 0 };
    (first as usize * 67 + last as usize * 29 + name.len() * 11) as u8
}

/// Hyphens and underscores are interchangeable.
pub fn find(name: &[u8]) -> Option<&'static Function> {
    let same = |(known, given): (u8, &u8)| known == *given || (known, *given) == (b'-', b'_');
    let slots = (0..=u8::MAX).map(|step| first_slot(name).wrapping_add(step));
    let mut candidates = slots.map_while(|slot| BY_NAME[usize::from(slot)]);
    candidates.find(|function| function.name.len() == name.len() && function.name.bytes().zip(name).all(same))
}

/// The candidate that takes the fewest edits to reach from `name`, if those are few enough for a typing mistake.
pub fn nearest<'a>(name: &[u8], candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let name = String::from_utf8_lossy(&name[..name.len().min(100)]).to_lowercase().replace('_', "-");
    let distance = |candidate: &str| strsim::osa_distance(&name, &candidate.to_lowercase().replace('_', "-"));
    candidates.min_by_key(|candidate| distance(candidate)).filter(|nearest| 3 * distance(nearest) <= name.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_is_found_by_its_own_name_and_has_an_example() {
        for function in all() {
            assert!(std::ptr::eq(find(function.name.replace('-', "_").as_bytes()).unwrap(), function));
            assert!(!function.examples.is_empty(), "{}", function.name);
        }
    }
}
