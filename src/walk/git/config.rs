//! The settings in git's configuration files that bear on what is ignored.

use std::os::unix::ffi::OsStringExt;

use bstr::ByteSlice;
use glob::{MatchOptions, Pattern};

use crate::system::home::expand_tilde;
use crate::system::paths::{inside, split_directory};
use crate::system::resolver::canonical;
use crate::words::{as_path, is_space, trim_start};

/// As deep as git follows includes.
const MOST_INCLUDES: usize = 10;

pub struct Config {
    pub excludes_file: Option<Vec<u8>>,
    pub ignores_case: bool,
    /// What the conditions of includes ask about.
    git_directory: Option<Vec<u8>>,
}

fn variable(name: &str) -> Option<Vec<u8>> {
    std::env::var_os(name).map(OsStringExt::into_vec)
}

fn is_true(value: &[u8]) -> bool {
    !matches!(&value.to_ascii_lowercase()[..], b"" | b"0" | b"false" | b"no" | b"off")
}

impl Config {
    /// The system's settings, the user's, those in `repository_files` and the environment's. The last one wins.
    pub fn read(git_directory: Option<&[u8]>, repository_files: &[Vec<u8>]) -> Self {
        let at_home = |name: &[u8]| variable("HOME").map(|home| inside(&home, name));
        let user_directory =
            variable("XDG_CONFIG_HOME").filter(|name| !name.is_empty()).or_else(|| at_home(b".config"));
        let of_user = |name: &[u8]| user_directory.as_ref().map(|directory| inside(directory, name));
        let system = (!variable("GIT_CONFIG_NOSYSTEM").is_some_and(|value| is_true(&value)))
            .then(|| variable("GIT_CONFIG_SYSTEM").unwrap_or_else(|| b"/etc/gitconfig".to_vec()));
        let user = match variable("GIT_CONFIG_GLOBAL") {
            None => [of_user(b"git/config"), at_home(b".gitconfig")],
            named => [named, None],
        };
        let git_directory = git_directory.and_then(canonical);
        let mut config = Config { excludes_file: of_user(b"git/ignore"), ignores_case: false, git_directory };
        for file in system.iter().chain(user.iter().flatten()).chain(repository_files) {
            config.read_file(file, 0);
        }
        let count = variable("GIT_CONFIG_COUNT").and_then(|count| count.to_str().ok()?.parse().ok()).unwrap_or(0_u32);
        let setting =
            |index| variable(&format!("GIT_CONFIG_KEY_{index}")).zip(variable(&format!("GIT_CONFIG_VALUE_{index}")));
        (0..count).map_while(setting).for_each(|(key, value)| config.set(&key, &value, b"", 0));
        config
    }

    fn read_file(&mut self, file: &[u8], depth: usize) {
        if depth <= MOST_INCLUDES
            && as_path(file).is_file()
            && let Ok(text) = std::fs::read(as_path(file))
        {
            settings(&text).iter().for_each(|(key, value)| self.set(key, value, file, depth));
        }
    }

    fn set(&mut self, key: &[u8], value: &[u8], file: &[u8], depth: usize) {
        match &key.to_ascii_lowercase()[..] {
            b"core.excludesfile" => self.excludes_file = Some(expand_tilde(value, None).into_owned()),
            b"core.ignorecase" => self.ignores_case = is_true(value),
            name if name == b"include.path" || self.is_include_for_here(key, file) == Some(true) => {
                self.read_file(&inside(split_directory(file).0, &expand_tilde(value, None)), depth + 1)
            }
            _ => {}
        }
    }

    /// For the `path` in a section `[includeIf "gitdir:PATTERN"]`.
    fn is_include_for_here(&self, key: &[u8], file: &[u8]) -> Option<bool> {
        let (section, rest) = key.split_once_str("\"")?;
        let (condition, name) = rest.rsplit_once_str("\"")?;
        let (kind, pattern) = condition.split_once_str(":")?;
        let is_include = section.trim_ascii().eq_ignore_ascii_case(b"includeif") && name.eq_ignore_ascii_case(b".path");
        if !is_include || !matches!(kind, b"gitdir" | b"gitdir/i") {
            return None;
        }
        let mut pattern = match pattern {
            [b'.', b'/', below @ ..] => inside(split_directory(&canonical(file)?).0, below),
            _ => inside(b"**", &expand_tilde(pattern, None)),
        };
        if pattern.ends_with(b"/") {
            pattern.extend_from_slice(b"**");
        }
        let options =
            MatchOptions { case_sensitive: kind == b"gitdir", require_literal_separator: true, ..MatchOptions::new() };
        let directory = self.git_directory.as_ref()?.to_str_lossy();
        Some(Pattern::new(&pattern.to_str_lossy()).ok()?.matches_with(&directory, options))
    }
}

/// Each `section.name` with its value.
fn settings(text: &[u8]) -> Vec<(Vec<u8>, Vec<u8>)> {
    let text = text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text).replace("\r\n", "\n");
    let mut settings = Vec::new();
    let mut section = &b""[..];
    let mut rest = trim_start(&text);
    while !rest.is_empty() {
        if let Some(header) = rest.strip_prefix(b"[") {
            (section, rest) = header.split_once_str("]").unwrap_or_default();
        } else {
            let name;
            (name, rest) = rest.split_at(rest.find_byteset("=#;\n").unwrap_or(rest.len()));
            let has_value = rest.starts_with(b"=");
            let value = take_value(&mut rest, has_value);
            let key = [section, b".", name.trim_ascii()].concat();
            settings.push((key, if has_value { value } else { b"true".to_vec() }));
        }
        rest = trim_start(rest);
    }
    settings
}

/// Takes the rest of the line, with its continuations and its comment.
fn take_value(rest: &mut &[u8], skips_sign: bool) -> Vec<u8> {
    *rest = &rest[usize::from(skips_sign)..];
    let mut value = Vec::new();
    let mut length_without_spaces = 0;
    let mut is_quoted = false;
    while let Some(&byte) = rest.split_off_first().filter(|&&byte| byte != b'\n') {
        match byte {
            b'#' | b';' if !is_quoted => {
                *rest = rest.split_once_str("\n").unwrap_or_default().1;
                break;
            }
            _ if is_space(byte) && !is_quoted => {
                value.extend((!value.is_empty()).then_some(byte));
                continue;
            }
            b'"' => is_quoted = !is_quoted,
            b'\\' => value.extend(match rest.split_off_first() {
                None | Some(b'\n') => None,
                Some(b'n') => Some(b'\n'),
                Some(b't') => Some(b'\t'),
                Some(b'b') => Some(8),
                Some(&plain) => Some(plain),
            }),
            _ => value.push(byte),
        }
        length_without_spaces = value.len();
    }
    value.truncate(length_without_spaces);
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_lose_their_quotes_comments_and_continuations() {
        let text = b"# x = 1\n[core] a = b c ; d\r\n\tflag\n[s \"t\"]\ne = \" #\\\"\"f\\\ng \n";
        let named: Vec<_> = (settings(text).iter().filter(|(key, _)| !key.ends_with(b".")))
            .map(|(key, value)| format!("{}={}", key.as_bstr(), value.as_bstr()))
            .collect();
        assert_eq!(named, ["core.a=b c", "core.flag=true", "s \"t\".e= #\"fg"]);
    }
}
