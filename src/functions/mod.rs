//! The one table of functions. Commands, expressions, help, man pages and completions are all derived from it.

mod call;
mod definition;
mod host;
mod runtime;

pub use call::{Arg, Call, Code};
pub use control::commands::{Newlines, run_program, run_shell};
pub use definition::{Example, Expansion, Function, Needs, Param, Place, Source};
pub use host::{Host, Mark, Rules, VariableView};
pub use runtime::{Effects, Runtime, Settings, Skipped};

/// What a function's module is written with.
mod prelude {
    pub use anyhow::{Context, Result, bail};

    pub use super::definition::Example;
    pub use super::{Call, Function, Host, Needs, Param};
    pub use crate::words::warnings::warn;
    pub use crate::words::{Affix, Word, as_path, shown, trim};
}

pub struct Group {
    pub title: &'static str,
    pub functions: &'static [&'static Function],
}

/// Declares each function's module and lists it. The modules in brackets hold what a group's functions share.
macro_rules! table {
    ($($group:ident $title:literal [$($shared:ident),*] { $($function:ident,)* })*) => {
        $(mod $group { $(pub mod $shared;)* $(pub mod $function;)* })*
        pub static GROUPS: &[Group] = &[$(Group { title: $title, functions: &[$(&$group::$function::FUNCTION),*] }),*];
    };
}

table! {
    names "Names" [] {
        dir,
        notdir,
        suffix,
        basename,
        addsuffix,
        addprefix,
        join,
        abspath,
        absolute_filename,
        dir_noslash,
        subpath,
        r#match,
    }
    text "Text" [case, indices] {
        subst,
        patsubst,
        strip,
        findstring,
        filter,
        filter_out,
        sort,
        word,
        wordlist,
        words,
        firstword,
        lastword,
        xargs,
        upper,
        lower,
        quote,
        one_word,
    }
    lists "Lists" [] {
        uniq,
        reverse,
        version_sort,
        shard,
        batch,
    }
    files "Files" [matches] {
        wildcard,
        realpath,
        absolute_filename_nolink,
        filesubst,
        filter_out_dirs,
        first_available,
        findfile,
        find_program,
        find_upwards,
        find_first_upwards,
        relative_filename,
        relative_to,
        mktemp,
        ls_files,
        existing,
        root_of,
        resolve,
    }
    control "Control" [commands] {
        r#if,
        iftrue,
        and,
        or,
        intcmp,
        foreach,
        r#let,
        call,
        eval,
        value,
        origin,
        flavor,
        shell,
        file,
        info,
        warning,
        error,
        print,
    }
    rules "Rules" [sources] {
        only_targets,
        only_nontargets,
        only_phony_targets,
        only_generated,
        only_stale,
        phony,
        temporary,
        prebuild,
        make,
        infer_objects,
        infer_linker,
    }
    perl "Perl" [code] {
        evaluate,
        makeperl,
        map,
        makemap,
    }
}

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

/// The candidate that takes the fewest edits to reach from `name`, if those are few enough for a slip of the hand.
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
