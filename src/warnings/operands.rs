//! Operands that were not meant as the list: options, patterns and steps.

use bstr::ByteSlice;

use super::{Kind, Warnings, shell_line};
use crate::functions::{Function, Matches, PatternKind, Place, Shape, StandardTool};
use crate::pattern::PatternSet;
use crate::system::stdio;
use crate::words::{Word, shown, words};

/// A function as the user called it in the direct form.
pub struct DirectCall<'a> {
    pub function: &'static Function,
    /// The options that mkfn took as its own.
    pub options: &'a [Vec<u8>],
    pub fixed: &'a [&'a [u8]],
    pub list: &'a [&'a [u8]],
}

/// `is_option` tells whether an argument would be one of mkfn's before the name.
#[inline]
pub fn check_operands(warnings: &Warnings, call: &DirectCall, is_option: fn(&[u8]) -> bool) {
    let is_odd = |word: &&[u8]| word.starts_with(b"-") || word.iter().any(|byte| b"%*!{".contains(byte));
    if !call.list.is_empty() && call.fixed.iter().chain(call.list).any(is_odd) && warnings.awaits(Kind::Operands) {
        look_closer(warnings, call, is_option);
    }
}

#[inline(never)]
fn look_closer(warnings: &Warnings, call: &DirectCall, is_option: fn(&[u8]) -> bool) {
    let DirectCall { function, fixed, list, .. } = *call;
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
    if let Some(option) = step_option(function, list).filter(|_| warnings.files.is_missing(list[0])) {
        return warnings.once(Kind::Operands, || {
            let fix = format!("pipe the names into mkfn pipe {} {}", function.name, shell_line(option));
            format!("{} is taken as a word, as only a step has that option; {fix}", shown(list[0]))
        });
    }
    let step = match function.shape {
        Shape::Commands if are_options_of_xargs(fixed[0], list) => match fixed[0] {
            [b'-', b'n' | b'L', ..] => "run -n N PROGRAM".to_owned(),
            [b'-', b'I', ..] => "each f PROGRAM '$f'".to_owned(),
            [b'-', ..] => "run PROGRAM".to_owned(),
            program => format!("run {} {}", program.as_bstr(), shell_line(list)),
        },
        _ if function.has_pattern_list() && fixed.len() == 1 && are_patterns(warnings, function, fixed[0], list) => {
            match fixed[0] {
                [b'-', _] => call.as_step(list, fixed),
                _ => call.as_step(&[fixed, list].concat(), &[]),
            }
        }
        _ if function.matches == Matches::Regex && fixed[0] == b"-i" && list.len() == 1 => {
            call.as_step(&[&fixed[1..], list].concat(), &fixed[..1])
        }
        // After a flag, as in `addprefix -Wl, -z`, the list may well be flags too.
        _ if are_options_of(function.resembles, list) && !fixed.iter().any(|operand| is_dashed(operand)) => {
            call.as_step(fixed, list)
        }
        _ => return,
    };
    if stdio::input_is_pipe_or_file() {
        warnings.once(Kind::Operands, || {
            let list = shown(&list.join(&b' '));
            format!("{list} is taken as the list, so standard input is not read; try: mkfn pipe {step}")
        });
    }
}

/// The start of `list`, if that is spelt as an option which the function has in a step, with its value.
fn step_option<'a>(function: &Function, list: &'a [&'a [u8]]) -> Option<&'a [&'a [u8]]> {
    function.params.iter().find_map(|param| {
        let Place::StepOption(option, short) = param.place else { return None };
        match list[0].strip_prefix(b"--").and_then(|rest| rest.strip_prefix(option.long.as_bytes())) {
            Some([b'=', ..]) => list.get(..1),
            after_long if after_long == Some(b"") || list[0] == [b'-', short] => list.get(..2),
            _ => None,
        }
    })
}

/// Whether a step would take it for an option.
fn is_dashed(operand: &[u8]) -> bool {
    matches!(operand, [b'-', second, ..] if !second.is_ascii_digit())
}

impl DirectCall<'_> {
    /// The call as a step with these `operands`, and what becomes there of another tool's `options`.
    fn as_step(&self, operands: &[&[u8]], mut options: &[&[u8]]) -> String {
        let (tool, mut remarks) = (self.function.resembles, Vec::new());
        let mut step = [vec![self.function.name.into()], self.options.to_vec()].concat();
        let mut translate = |option: Vec<u8>| match (tool.equivalent_of(&option), &option[..]) {
            (Some(advice), _) => remarks.push(format!("for {}: {advice}", option.as_bstr())),
            (None, b"--zero" | b"--zero-terminated" | b"-z") => step.push(b"-z".to_vec()),
            (None, b"-i" | b"--ignore-case") if self.function.can_ignore_case() => step.push(option),
            // A name a line is what a step has anyway.
            (None, b"-l") => {}
            (None, _) => remarks.push(format!("it has no {}", option.as_bstr())),
        };
        while let Some(&option) = options.split_off_first() {
            match option {
                [b'-', letter, value @ ..] if tool.valued.as_bytes().contains(letter) => {
                    _ = options.split_off(..usize::from(value.is_empty()));
                    translate(vec![b'-', *letter]);
                }
                [b'-', b'0'..=b'9', ..] => translate(b"-n".to_vec()),
                [b'-', b'-', ..] => translate(option.to_vec()),
                _ => option.iter().skip(1).for_each(|&letter| translate(vec![b'-', letter])),
            }
        }
        step.extend(operands.iter().any(|operand| is_dashed(operand)).then(|| b"--".to_vec()));
        step.extend(operands.iter().map(|operand| operand.to_vec()));
        if remarks.is_empty() { shell_line(&step) } else { format!("{} ({})", shell_line(&step), remarks.join("; ")) }
    }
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
            matches!(word, [b'!', _, ..]) || word.contains(&b'*') || (word.contains(&b'{') && word.contains(&b','))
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
