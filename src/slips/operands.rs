//! Operands that were not meant as the list.

use bstr::ByteSlice;

use super::once::Slip;
use super::{hints, looks};
use crate::formats::shell_word;
use crate::functions::Function;
use crate::pattern::PatternSet;
use crate::system::stdio;
use crate::words::{Word, shown, words};

/// `list` is the end of `operands`. `is_option` tells whether an argument would be one of mkfn's before the name.
#[inline]
pub fn watch_operands(function: &Function, operands: &[&[u8]], list: &[&[u8]], is_option: fn(&[u8]) -> bool) {
    let is_odd = |word: &&[u8]| word.starts_with(b"-") || word.iter().any(|byte| b"%*!{".contains(byte));
    if !list.is_empty() && operands.iter().any(is_odd) && Slip::Operands.is_watched() {
        look_closer(function, &operands[..operands.len() - list.len()], list, is_option);
    }
}

#[inline(never)]
fn look_closer(function: &Function, fixed: &[&[u8]], list: &[&[u8]], is_option: fn(&[u8]) -> bool) {
    let late_option = match (fixed, list) {
        ([first @ (b"--literal" | b"--ignore-case"), ..], _) if function.has_patterns => first.to_vec(),
        (_, [.., last @ [b'-', ..]]) => last.to_vec(),
        (_, [.., name @ (b"--in" | b"--out" | b"--format"), value]) => [name, &b"="[..], value].concat(),
        _ => Vec::new(),
    };
    if is_option(&late_option) {
        return Slip::Operands.report(|| {
            let place = "options go before the function's name, and data that looks like one after --";
            format!("{} is taken as a word; {place}", shown(&late_option))
        });
    }
    let step = match function.name {
        "xargs" if are_options_of_xargs(fixed[0], list) => match fixed[0] {
            [b'-', b'n' | b'I' | b'L', ..] => "each f PROGRAM '$f'".to_owned(),
            [b'-', ..] => "run PROGRAM".to_owned(),
            program => format!("run {} {}", program.as_bstr(), quoted(list)),
        },
        name if function.has_patterns && fixed.len() == 1 && are_patterns(function, fixed[0], list) => match fixed[0] {
            option @ [b'-', _] => with_option(name, list, option),
            _ => quoted(&[&[name.as_bytes()], fixed, list].concat()),
        },
        name if are_options_of(name, list) => with_option(name, fixed, list[0]),
        _ => return,
    };
    if stdio::input_is_pipe_or_file() {
        Slip::Operands.report(|| {
            let list = shown(&list.join(&b' '));
            format!("{list} is taken as the list, so standard input is not read; try: mkfn pipe {step}")
        });
    }
}

/// The step, and what becomes of another tool's `option` in it.
fn with_option(name: &str, operands: &[&[u8]], option: &[u8]) -> String {
    let step = quoted(&[&[name.as_bytes()], operands].concat());
    match (hints::for_option(name, option), option) {
        (Some(hint), _) => format!("{step} (for {}: {hint})", option.as_bstr()),
        (None, b"-z" | b"-l" | b"-i") => format!("{step} {}", option.as_bstr()),
        (None, _) => format!("{step} (which has no {})", option.as_bstr()),
    }
}

fn quoted(arguments: &[&[u8]]) -> String {
    let mut line = Vec::new();
    for argument in arguments {
        shell_word(argument, &mut line);
        line.push(b' ');
    }
    line.trim_ascii_end().to_str_lossy().into_owned()
}

/// Whether `list` is only options of the standard tool that does the job of the function `name`.
fn are_options_of(name: &str, mut list: &[&[u8]]) -> bool {
    // Letters that stand alone, letters that take a value, and long options. `-g`, `-s` and `-w` are too common as flags.
    let (letters, valued, long): (&[u8], &[u8], &str) = match name {
        "sort" | "version-sort" | "semver-sort" => {
            (b"urnVfhz", b"kt", "unique reverse numeric-sort version-sort human-numeric-sort ignore-case")
        }
        "uniq" | "duplicates" => (b"cdDuiz", b"", "count repeated unique ignore-case"),
        "words" => (b"lwz", b"", "words"),
        "firstword" | "lastword" => (b"z0123456789", b"n", ""),
        "notdir" | "basename" => (b"az", b"s", "multiple"),
        "abspath" | "realpath" | "resolve" => (b"emz", b"", "canonicalize-missing relative-to"),
        _ => (b"z", b"", ""),
    };
    while let Some(&word) = list.split_off_first() {
        let is_known = match word {
            b"-l" | b"--zero" | b"--zero-terminated" => true,
            [b'-', b'-', name @ ..] => words(long.as_bytes()).any(|known| name.split_str("=").next() == Some(known)),
            [b'-', letter] if valued.contains(letter) => list.split_off_first().is_some(),
            [b'-', letter, value, ..] if valued.contains(letter) => !value.is_ascii_alphabetic(),
            // `-lz` is a library.
            [b'-', b'l', ..] => false,
            [b'-', cluster @ ..] => {
                (1..=3).contains(&cluster.len()) && cluster.iter().all(|letter| letters.contains(letter))
            }
            _ => false,
        };
        if !is_known {
            return false;
        }
    }
    true
}

/// `xargs rm -f`, or `xargs -n1 rm`.
fn are_options_of_xargs(command: &[u8], list: &[&[u8]]) -> bool {
    let is_option = |word: &&[u8]| match word {
        [b'-', b'-', ..] => true,
        // The words may be a compiler's flags.
        [b'-', b'l' | b'O' | b'W' | b'g', _, ..] => false,
        [b'-', letters @ ..] => (1..=3).contains(&letters.len()) && letters.iter().all(u8::is_ascii_alphabetic),
        _ => false,
    };
    command.starts_with(b"-") || list.iter().all(is_option)
}

fn are_patterns(function: &Function, first: &[u8], list: &[&[u8]]) -> bool {
    let is_pattern = |word: &&[u8]| match function.name {
        "match" | "root-of" => {
            word.starts_with(b"!") || word.contains(&b'*') || (word.contains(&b'{') && word.contains(&b','))
        }
        _ => has_stem(word) && !PatternSet::new(words(first), false).matches(Word::new(word)),
    };
    list.iter().all(is_pattern) && list.iter().all(|word| looks::is_missing(word))
}

/// `100%`, `a%20b` and `-DFORMAT=%d` have a `%` for other reasons.
fn has_stem(word: &[u8]) -> bool {
    word.split_once_str("%").is_some_and(|(before, after)| {
        let is_escape = after.get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        !is_escape && !before.last().is_some_and(u8::is_ascii_digit) && (after.is_empty() || !before.contains(&b'='))
    })
}
