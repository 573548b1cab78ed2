//! Operands that were not meant as the list: options, patterns and steps.

use bstr::ByteSlice;

use super::{Kind, Warnings};
use crate::formats::shell_word;
use crate::functions::{Function, Matches, PatternKind, Shape, StandardTool};
use crate::pattern::PatternSet;
use crate::system::stdio;
use crate::words::{Word, shown, words};

/// `list` is the end of `operands`. `is_option` tells whether an argument would be one of mkfn's before the name.
#[inline]
pub fn check_operands(
    warnings: &Warnings,
    function: &Function,
    operands: &[&[u8]],
    list: &[&[u8]],
    is_option: fn(&[u8]) -> bool,
) {
    let is_odd = |word: &&[u8]| word.starts_with(b"-") || word.iter().any(|byte| b"%*!{".contains(byte));
    if !list.is_empty() && operands.iter().any(is_odd) && warnings.awaits(Kind::Operands) {
        look_closer(warnings, function, &operands[..operands.len() - list.len()], list, is_option);
    }
}

#[inline(never)]
fn look_closer(
    warnings: &Warnings,
    function: &Function,
    fixed: &[&[u8]],
    list: &[&[u8]],
    is_option: fn(&[u8]) -> bool,
) {
    let late_option = match (fixed, list) {
        ([first @ (b"--literal" | b"--ignore-case"), ..], _) if function.has_pattern_list() => first.to_vec(),
        (_, [.., last @ [b'-', ..]]) => last.to_vec(),
        (_, [.., name @ (b"--in" | b"--out" | b"--format"), value]) => [name, &b"="[..], value].concat(),
        _ => Vec::new(),
    };
    if is_option(&late_option) {
        return warnings.once(Kind::Operands, || {
            let place = "options go before the function's name, and data that looks like one after --";
            format!("{} is taken as a word; {place}", shown(&late_option))
        });
    }
    let step = match function.shape {
        Shape::Commands if are_options_of_xargs(fixed[0], list) => match fixed[0] {
            [b'-', b'n' | b'I' | b'L', ..] => "each f PROGRAM '$f'".to_owned(),
            [b'-', ..] => "run PROGRAM".to_owned(),
            program => format!("run {} {}", program.as_bstr(), quoted(list)),
        },
        _ if function.has_pattern_list() && fixed.len() == 1 && are_patterns(warnings, function, fixed[0], list) => {
            match fixed[0] {
                option @ [b'-', _] => with_option(function, list, option),
                _ => quoted(&[&[function.name.as_bytes()], fixed, list].concat()),
            }
        }
        _ if are_options_of(function.resembles, list) => with_option(function, fixed, list[0]),
        _ => return,
    };
    if stdio::input_is_pipe_or_file() {
        warnings.once(Kind::Operands, || {
            let list = shown(&list.join(&b' '));
            format!("{list} is taken as the list, so standard input is not read; try: mkfn pipe {step}")
        });
    }
}

/// The step, and what becomes of another tool's `option` in it.
fn with_option(function: &Function, operands: &[&[u8]], option: &[u8]) -> String {
    let step = quoted(&[&[function.name.as_bytes()], operands].concat());
    match (function.resembles.equivalent_of(option), option) {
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

/// Whether `list` is only options of `tool`.
fn are_options_of(tool: &StandardTool, mut list: &[&[u8]]) -> bool {
    let (letters, valued) = (tool.letters.as_bytes(), tool.valued.as_bytes());
    while let Some(&word) = list.split_off_first() {
        let is_known = match word {
            b"-l" | b"--zero" | b"--zero-terminated" => true,
            [b'-', b'-', name @ ..] => {
                tool.long.iter().any(|known| name.split_str("=").next() == Some(known.as_bytes()))
            }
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

fn are_patterns(warnings: &Warnings, function: &Function, first: &[u8], list: &[&[u8]]) -> bool {
    let is_pattern = |word: &&[u8]| match function.matches {
        Matches::Patterns(PatternKind::Globs | PatternKind::Markers) => {
            word.starts_with(b"!") || word.contains(&b'*') || (word.contains(&b'{') && word.contains(&b','))
        }
        _ => has_stem(word) && !PatternSet::new(words(first), false).matches(Word::new(word)),
    };
    list.iter().all(is_pattern) && list.iter().all(|word| warnings.files.is_missing(word))
}

/// `100%`, `a%20b` and `-DFORMAT=%d` have a `%` for other reasons.
fn has_stem(word: &[u8]) -> bool {
    word.split_once_str("%").is_some_and(|(before, after)| {
        let is_escape = after.get(..2).is_some_and(|digits| digits.iter().all(u8::is_ascii_hexdigit));
        !is_escape && !before.last().is_some_and(u8::is_ascii_digit) && (after.is_empty() || !before.contains(&b'='))
    })
}

/// `list` is that of a function in the direct form.
#[inline]
pub fn check_for_missing_pipe(warnings: &Warnings, list: &[&[u8]], is_step: fn(&[u8]) -> bool) {
    if let Some([_, name]) = list.array_windows().find(|[plus, name]| *plus == b"+" && is_step(name)) {
        warnings.once(Kind::Operands, || {
            format!("+ and {} are taken as words; to run steps, start with mkfn pipe", shown(name))
        });
    }
}

/// `patterns` are the operands of one step.
pub fn check_for_missing_plus(
    warnings: &Warnings,
    patterns: &[&[u8]],
    is_step: fn(&[u8]) -> bool,
    takes_program: fn(&[u8]) -> bool,
) {
    let [first, later @ ..] = patterns else { return };
    // Plain names go together, and one of them may well be `make` or `filter`.
    let has_wildcard = first.iter().any(|byte| b"%*".contains(byte));
    let is_meant_as_step = |(index, word): &(usize, &&[u8])| match **word {
        [b'+', name @ ..] => is_step(name),
        name if takes_program(name) => has_wildcard || index + 1 < later.len(),
        name => has_wildcard && is_step(name),
    };
    if let Some((_, word)) =
        later.iter().enumerate().find(is_meant_as_step).filter(|found| warnings.files.is_missing(found.1))
    {
        warnings.once(Kind::Operands, || {
            let fix = "a step needs a + before it, with spaces around that; a pattern can follow --";
            format!("{} is taken as a pattern; {fix}", shown(word))
        });
    }
}
