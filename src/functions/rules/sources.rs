//! The sources of object files, and the headers that those include.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use crate::formats::read_text;
use crate::functions::MakeHost;
use crate::system::paths::{inside, split_directory, split_suffix};
use crate::system::process::shell_words::quoted_words;
use crate::system::resolver::Resolver;
use crate::words::{Split, as_path, shown, trim_start, words};

/// In the order in which they decide who links.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Language {
    C,
    Cxx,
    Fortran,
}

const SUFFIXES: [(Language, &[u8]); 3] = [
    (Language::C, b".c .m .s .S"),
    (Language::Cxx, b".cc .cpp .cxx .c++ .C .CC .CPP .mm"),
    (Language::Fortran, b".f .F .r .for .f77 .f90 .F90 .f95 .F95 .f03 .F03 .f08 .F08"),
];

pub fn language(name: &[u8]) -> Option<Language> {
    let suffix = split_suffix(name).1;
    SUFFIXES.iter().find(|(_, suffixes)| words(suffixes).any(|known| known == suffix)).map(|&(language, _)| language)
}

/// By the rules, or else by a source of the same name. An object that exists may have none.
pub fn sources_of(object: &[u8], host: &mut dyn MakeHost) -> Result<Vec<Vec<u8>>> {
    if language(object).is_some() {
        return Ok(vec![object.to_vec()]);
    }
    let mut rules = host.rules(false)?;
    let mut sources = rules.prerequisites(object)?;
    sources.retain(|name| language(name).is_some());
    if sources.is_empty() {
        let namesakes = SUFFIXES.iter().flat_map(|(_, suffixes)| words(suffixes));
        sources.extend(
            namesakes.map(|suffix| [split_suffix(object).0, suffix].concat()).find(|name| as_path(name).is_file()),
        );
    }
    if sources.is_empty() && !as_path(object).exists() && !rules.is_target(object)? {
        bail!("{} does not exist, and neither a rule nor a source for it does", shown(object));
    }
    Ok(sources)
}

/// Follows `#include` lines. Conditionals are not evaluated, so both of their sides count.
pub struct IncludeScanner {
    directories: Vec<Vec<u8>>,
    resolver: Resolver,
    /// By their absolute names.
    seen: BTreeSet<Vec<u8>>,
}

impl IncludeScanner {
    pub fn new(host: &mut dyn MakeHost) -> Result<Self> {
        let mut directories = Vec::new();
        for variable in ["CPPFLAGS", "CFLAGS", "CXXFLAGS"] {
            let flags = quoted_words(&host.expand_variable(variable.as_bytes())?);
            let mut flags = flags.with_context(|| format!("a quote is not closed in {variable}"))?.into_iter();
            while let Some(flag) = flags.next() {
                match flag.strip_prefix(b"-I").or_else(|| flag.strip_prefix(b"-iquote")) {
                    Some(b"") => directories.extend(flags.next()),
                    directory => directories.extend(directory.map(<[u8]>::to_vec)),
                }
            }
        }
        Ok(IncludeScanner { directories, resolver: Resolver::default(), seen: BTreeSet::new() })
    }

    /// The headers that `sources` reach and that no earlier call gave, sorted.
    pub fn new_headers(&mut self, sources: Vec<Vec<u8>>, host: &mut dyn MakeHost) -> Result<Vec<Vec<u8>>> {
        let mut headers = Vec::new();
        let mut unread = sources;
        while let Some(file) = unread.pop() {
            // A file that is yet to be generated has nothing to read.
            if !as_path(&file).is_file() {
                continue;
            }
            let text = std::fs::File::open(as_path(&file))
                .map_err(Into::into)
                .and_then(|opened| read_text(opened, Split::Lines, ""));
            let text = without_comments(&text.with_context(|| format!("cannot read {}", shown(&file)))?);
            for (name, is_quoted) in text.lines().filter_map(included_name) {
                let beside = is_quoted.then_some(split_directory(&file).0);
                let Some(header) = self.locate(name, beside, host)? else { continue };
                if self.seen.insert(header.clone()) {
                    unread.push(header.clone());
                    headers.push(header);
                }
            }
        }
        headers.sort_unstable();
        Ok(headers)
    }

    fn locate(&mut self, name: &[u8], beside: Option<&[u8]>, host: &mut dyn MakeHost) -> Result<Option<Vec<u8>>> {
        for directory in beside.into_iter().chain(self.directories.iter().map(Vec::as_slice)) {
            let path = inside(directory, name);
            if as_path(&path).is_file() || host.rules(false)?.is_target(&path)? {
                return self.resolver.file(&path).map(Some);
            }
        }
        Ok(None)
    }
}

/// The name in an `#include` line, and whether it stands in quotes.
fn included_name(line: &[u8]) -> Option<(&[u8], bool)> {
    let directive = trim_start(trim_start(line).strip_prefix(b"#")?);
    let (&open, rest) = trim_start(directive.strip_prefix(b"include")?).split_first()?;
    let close = match open {
        b'"' => b'"',
        b'<' => b'>',
        _ => return None,
    };
    Some((&rest[..memchr::memchr(close, rest)?], open == b'"'))
}

fn without_comments(mut text: &[u8]) -> Vec<u8> {
    let mut code = Vec::with_capacity(text.len());
    while let Some(&first) = text.first() {
        let (length, is_comment) = match text {
            [b'/', b'*', rest @ ..] => (rest.find(b"*/").map_or(text.len(), |end| end + 4), true),
            [b'/', b'/', ..] => (text.find_byte(b'\n').unwrap_or(text.len()), true),
            [b'"' | b'\'', rest @ ..] => {
                let mut is_escaped = false;
                let ends = |&byte: &u8| {
                    let was_escaped = std::mem::replace(&mut is_escaped, false);
                    is_escaped = byte == b'\\' && !was_escaped;
                    byte == b'\n' || (byte == first && !was_escaped)
                };
                (rest.iter().position(ends).map_or(text.len(), |end| end + 2), false)
            }
            _ => (1, false),
        };
        code.extend_from_slice(if is_comment { b" " } else { &text[..length] });
        text = &text[length..];
    }
    code
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn includes_in_comments_do_not_count() {
        let text = without_comments(
            b"/*\n#include \"a.h\"*/\n//#include <b.h>\nputs(\"\\\"/*\");\n # include\"c.h\"\n#include <d/e.h>",
        );
        let found: Vec<_> = text.lines().filter_map(included_name).collect();
        assert_eq!(found, [(&b"c.h"[..], true), (&b"d/e.h"[..], false)]);
    }
}
