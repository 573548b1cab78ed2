//! make's own options, as `MAKEFLAGS` holds them. Makefiles test for them, and a few change variables and rules.

use crate::pattern::split_names;

/// In the order in which make lists them.
const SWITCHES: [(u8, &[&str]); 14] = [
    (b'B', &["--always-make"]),
    (b'd', &[]),
    (b'e', &["--environment-overrides"]),
    (b'i', &["--ignore-errors"]),
    (b'k', &["--keep-going"]),
    (b'L', &["--check-symlink-times"]),
    (b'n', &["--just-print", "--dry-run", "--recon"]),
    (b'p', &["--print-data-base"]),
    (b'q', &["--question"]),
    (b'r', &["--no-builtin-rules"]),
    (b'R', &["--no-builtin-variables"]),
    (b's', &["--silent", "--quiet"]),
    (b't', &["--touch"]),
    (b'w', &["--print-directory"]),
];
const WITH_VALUES: [(u8, &str); 4] =
    [(b'I', "--include-dir"), (b'j', "--jobs"), (b'l', "--load-average"), (b'O', "--output-sync")];

const ORDER_OF_LONG_OPTIONS: [&str; 5] =
    ["--debug", "--jobserver", "--trace", "--no-print-directory", "--warn-undefined"];

#[derive(Default)]
pub struct Flags {
    switches: Vec<u8>,
    with_values: Vec<(u8, Vec<u8>)>,
    long: Vec<Vec<u8>>,
}

impl Flags {
    /// Adds the options in `text`, and gives its assignments.
    pub fn add(&mut self, text: &[u8]) -> Vec<Vec<u8>> {
        let mut assignments = Vec::new();
        let mut words = split_names(text).into_iter().enumerate().peekable();
        while let Some((index, word)) = words.next() {
            let word = short_form(&word);
            let mut letters = match &word[..] {
                b"--" => {
                    assignments
                        .extend(words.by_ref().map(|(_, word)| word.into_owned()).filter(|word| word.contains(&b'=')));
                    break;
                }
                [b'-', b'-', ..] => {
                    self.switches.retain(|&switch| switch != b'w' || word != b"--no-print-directory");
                    self.long.extend((!self.long.contains(&word)).then_some(word));
                    continue;
                }
                [b'-', letters @ ..] => letters,
                letters if index == 0 && !letters.contains(&b'=') => letters,
                _ => {
                    assignments.extend(word.contains(&b'=').then_some(word));
                    continue;
                }
            };
            while let Some(&letter) = letters.split_off_first() {
                if WITH_VALUES.iter().all(|option| option.0 != letter) {
                    self.long.retain(|option| letter != b'w' || option != b"--no-print-directory");
                    self.switches.extend((!self.has(letter)).then_some(letter));
                    continue;
                }
                let is_value =
                    |(_, next): &(usize, std::borrow::Cow<[u8]>)| letter == b'I' || next.iter().all(u8::is_ascii_digit);
                let value = match std::mem::take(&mut letters) {
                    b"" if letter == b'O' => b"target".to_vec(),
                    b"" => words.next_if(is_value).map(|next| next.1.into_owned()).unwrap_or_default(),
                    attached => attached.to_vec(),
                };
                self.with_values.retain(|known| known.0 != letter || (letter == b'I' && known.1 != value));
                self.with_values.push((letter, value));
            }
        }
        self.with_values.sort_by_key(|option| option.0.to_ascii_lowercase());
        let rank = |option: &Vec<u8>| {
            ORDER_OF_LONG_OPTIONS.iter().take_while(|known| !option.starts_with(known.as_bytes())).count()
        };
        self.long.sort_by_key(rank);
        assignments
    }

    pub fn has(&self, switch: u8) -> bool {
        self.switches.contains(&switch)
    }

    pub fn include_directories(&self) -> impl Iterator<Item = &[u8]> {
        self.with_values.iter().filter(|option| option.0 == b'I').map(|option| &option.1[..])
    }

    /// The switches as one word without a dash, then each other option behind a space.
    pub fn text(&self) -> Vec<u8> {
        let mut text: Vec<u8> = SWITCHES.iter().map(|switch| switch.0).filter(|&switch| self.has(switch)).collect();
        self.with_values.iter().for_each(|(letter, value)| text.extend([b' ', b'-', *letter].iter().chain(value)));
        self.long.iter().for_each(|option| text.extend(b" ".iter().chain(option)));
        text
    }
}

fn short_form(word: &[u8]) -> Vec<u8> {
    if let Some((letter, _)) = SWITCHES.iter().find(|(_, names)| names.iter().any(|name| name.as_bytes() == word)) {
        return vec![b'-', *letter];
    }
    let with_value = WITH_VALUES.iter().find_map(|&(letter, name)| match word.strip_prefix(name.as_bytes())? {
        [b'=', value @ ..] | value @ [] => Some([&[b'-', letter], value].concat()),
        _ => None,
    });
    with_value.unwrap_or_else(|| word.to_vec())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_come_out_in_makes_form() {
        let mut flags = Flags::default();
        let assignments = flags.add(br"s --no-print-directory --jobs=2 -Rr -I inc -j 4 --silent -- A=1\ 2 -k");
        assert_eq!(flags.text(), b"rRs -Iinc -j4 --no-print-directory");
        assert_eq!(assignments, [b"A=1 2"]);
    }
}
