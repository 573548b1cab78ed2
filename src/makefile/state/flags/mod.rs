//! make's own options, as `MAKEFLAGS` holds them. Makefiles test for them, and a few change variables and rules.

mod options;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::rules::without_dot_slash;
use super::variable::Origin;
use crate::system::home::expand_tilde;
use crate::words::shown;
use options::Key;
pub use options::{Argument, parse, quoted, split};

/// In the order in which make lists them.
const LETTERS: &[u8] = b"BdeikLnpqrRsStw";
/// What follows the letters, in make's order.
const LISTED: [(Key, &str); 12] = [
    (Key::Include, "-I"),
    (Key::Jobs, "-j"),
    (Key::Load, "-l"),
    (Key::OutputSync, "-O"),
    (Key::Debug, "--debug="),
    (Key::Jobserver, "--jobserver-auth="),
    (Key::Trace, "--trace"),
    (Key::Negation(b'w'), "--no-print-directory"),
    (Key::WarnUndefined, "--warn-undefined-variables"),
    (Key::Mutex, "--sync-mutex="),
    (Key::Negation(b's'), "--no-silent"),
    (Key::Shuffle, "--shuffle="),
];

struct Setting {
    key: Key,
    value: Vec<u8>,
    origin: Origin,
}

#[derive(Default)]
pub struct Flags {
    settings: Vec<Setting>,
    inherited_jobs: Option<Vec<u8>>,
    /// Where included files are sought. It follows `-I` only when `MAKEFLAGS` is assigned.
    pub include_path: Vec<Vec<u8>>,
    /// Whether the variables of the built-in rules are still defined.
    pub has_tools: bool,
    pub goals: Vec<Vec<u8>>,
}

impl Flags {
    /// Follows each series of options.
    pub fn check(&mut self) -> Result<()> {
        if let Some(kind) = self.values(Key::OutputSync).next()
            && !matches!(kind, b"none" | b"line" | b"target" | b"recurse")
        {
            bail!("make's option -O takes none, line, target or recurse, not {}", shown(kind));
        }
        if self.last_debug_level()? == Some(b'n') {
            self.remove(Key::Switch(b'd'));
        }
        Ok(())
    }

    pub fn take_up(&mut self, key: Key, value: Option<&[u8]>, origin: Origin) {
        let opposite = match key {
            Key::Switch(letter) => Key::Negation(letter),
            Key::Negation(letter) => Key::Switch(letter),
            _ => key,
        };
        // A makefile cannot undo a switch of the command line, but it can replace a value.
        let is_rival = |setting: &Setting| setting.key == key || setting.key == opposite;
        if opposite != key && self.settings.iter().any(|setting| is_rival(setting) && setting.origin > origin) {
            return;
        }
        let value = match (key, value) {
            (Key::Debug | Key::Eval | Key::Include, value) => {
                let value = value.unwrap_or(b"basic");
                if self.values(key).all(|known| known != value) {
                    let value = if key == Key::Include { file_argument(value) } else { value.to_vec() };
                    self.settings.push(Setting { key, value, origin });
                }
                return;
            }
            (Key::Jobs, Some(count)) => match whole_number(count) {
                None | Some(0) => return,
                Some(count) => Some(count.to_string().into_bytes()),
            },
            (Key::Load, limit) => limit.and_then(options::load_limit),
            (Key::OutputSync, None) => Some(b"target".to_vec()),
            (Key::Shuffle, None) => Some(b"random".to_vec()),
            (_, value) => Some(value.unwrap_or_default().to_vec()),
        };
        self.settings.retain(|setting| !is_rival(setting));
        self.settings.extend(value.map(|value| Setting { key, value, origin }));
    }

    fn last_debug_level(&self) -> Result<Option<u8>> {
        let levels = self.values(Key::Debug).flat_map(|levels| levels.split_inclusive(|byte| b", ".contains(byte)));
        levels.map(|level| (level, level[0].to_ascii_lowercase())).try_fold(None, |_, (level, letter)| {
            if !b"abijmnpvw".contains(&letter) {
                bail!("make's option --debug has no level {}", shown(level));
            }
            Ok(Some(letter))
        })
    }

    /// What make does with its options once, before it reads a makefile.
    pub fn start(&mut self, can_join: impl Fn(&[u8]) -> bool) -> Result<()> {
        if self.values(Key::Jobserver).any(|jobserver| !can_join(jobserver)) {
            self.remove(Key::Jobserver);
            self.take_up(Key::Jobs, Some(b"1"), Origin::CommandLine);
        }
        let mode = self.values(Key::Shuffle).next().map(<[u8]>::to_ascii_lowercase);
        match mode.as_deref() {
            None | Some(b"none") => self.remove(Key::Shuffle),
            mode @ Some(b"random" | b"reverse" | b"identity") => self.take_up(Key::Shuffle, mode, Origin::CommandLine),
            Some(mode) => match whole_number(mode) {
                Some(seed) => self.take_up(Key::Shuffle, Some(seed.to_string().as_bytes()), Origin::CommandLine),
                None => bail!("make's option --shuffle takes random, reverse, none or a seed, not {}", shown(mode)),
            },
        }
        let jobs = self.values(Key::Jobs).next().map(<[u8]>::to_vec);
        (self.inherited_jobs, self.has_tools) = (jobs, !self.has(b'R'));
        Ok(())
    }

    /// A makefile's `-j` counts only if `MAKEFLAGS` still holds it at the end.
    pub fn reset_jobs(&mut self) {
        self.remove(Key::Jobs);
        let jobs = self.inherited_jobs.clone();
        self.settings.extend(jobs.map(|value| Setting { key: Key::Jobs, value, origin: Origin::CommandLine }));
    }

    fn remove(&mut self, key: Key) {
        self.settings.retain(|setting| setting.key != key);
    }

    fn values(&self, key: Key) -> impl Iterator<Item = &[u8]> {
        self.settings.iter().filter(move |setting| setting.key == key).map(|setting| &setting.value[..])
    }

    pub fn has(&self, switch: u8) -> bool {
        self.values(if switch == b'S' { Key::Negation(b'k') } else { Key::Switch(switch) }).next().is_some()
    }

    pub fn turn_on(&mut self, switch: u8) {
        self.take_up(Key::Switch(switch), None, Origin::Default);
    }

    /// Those of `-I`.
    pub fn directories(&self) -> impl Iterator<Item = &[u8]> {
        self.values(Key::Include)
    }

    /// Those of `--eval`.
    pub fn statements(&self) -> impl Iterator<Item = &[u8]> {
        self.values(Key::Eval)
    }

    /// The switches as one word without a dash, then each other option after a space.
    pub fn text(&self) -> Vec<u8> {
        let mut text: Vec<u8> = LETTERS.iter().copied().filter(|&switch| self.has(switch)).collect();
        for (key, name) in LISTED {
            self.values(key).for_each(|value| text.extend([b" ", name.as_bytes(), &quoted(value)].concat()));
        }
        text
    }
}

fn whole_number(text: &[u8]) -> Option<u32> {
    text.to_str().ok()?.parse().ok()
}

/// A directory or a goal as make takes it from its command line.
pub fn file_argument(name: &[u8]) -> Vec<u8> {
    without_dot_slash(&expand_tilde(name, None)).to_vec()
}

/// How many makes have started this process.
pub fn make_level() -> u32 {
    std::env::var("MAKELEVEL").ok().and_then(|level| level.parse().ok()).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text_after(additions: &[(&str, Origin)]) -> Result<String> {
        let mut flags = Flags::default();
        for (text, origin) in additions {
            for argument in parse(&split(text.as_bytes())) {
                if let Argument::Option(key, value) = argument {
                    flags.take_up(key, value, *origin);
                }
            }
            flags.check()?;
        }
        Ok(String::from_utf8(flags.text())?)
    }

    #[test]
    fn options_come_out_in_makes_form() {
        let text = r"s --no-print --jobs=2 -Rzr -I ./a\ b -j 4 --silent -- A=1 -k";
        assert_eq!(text_after(&[(text, Origin::File)]).unwrap(), r"rRs -Ia\ b -j4 --no-print-directory");
    }

    #[test]
    fn the_later_of_two_opposites_wins_unless_its_origin_is_weaker() {
        assert_eq!(text_after(&[("-ks", Origin::File), ("-S --no-silent", Origin::File)]).unwrap(), "S --no-silent");
        assert_eq!(text_after(&[("-k -j2", Origin::CommandLine), ("-S -j3", Origin::File)]).unwrap(), "k -j3");
        assert_eq!(text_after(&[("-d --debug=b,n", Origin::File)]).unwrap(), " --debug=b,n");
    }

    #[test]
    fn errors_name_their_cause() {
        for (text, cause) in [("-Oall", "not 'all'"), ("--debug=b,x", "no level 'x'")] {
            let error = text_after(&[(text, Origin::File)]).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
        }
    }
}
