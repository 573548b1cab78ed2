//! Finding and starting programs.

use std::ffi::OsStr;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::fs::{Access, access};

use crate::system::paths::inside;
use crate::words::{as_path, with_plain_spaces};

pub type Environment = Vec<(Vec<u8>, Vec<u8>)>;

pub const DEFAULT_PATH: &[u8] = b"/bin:/usr/bin";

/// Where the executable file `name` is. A name with a slash is not searched for.
pub fn locate(name: &[u8], search_path: &[u8]) -> Option<Vec<u8>> {
    let is_executable = |path: &Vec<u8>| as_path(path).is_file() && access(as_path(path), Access::EXEC_OK).is_ok();
    if name.contains(&b'/') {
        return Some(name.to_vec()).filter(is_executable);
    }
    let directories = search_path.split(|&byte| byte == b':');
    directories.map(|directory| inside(if directory.is_empty() { b"." } else { directory }, name)).find(is_executable)
}

/// The program `words[0]` with its arguments.
pub fn command(words: &[impl AsRef<[u8]>], environment: &Environment) -> Command {
    let plain = |text: &[u8]| OsStr::from_bytes(&with_plain_spaces(text)).to_owned();
    let path = environment.iter().find(|(name, _)| name == b"PATH").map_or(DEFAULT_PATH, |(_, value)| value);
    let name = with_plain_spaces(words.first().map_or(&b""[..], AsRef::as_ref));
    let mut command = Command::new(as_path(locate(&name, &with_plain_spaces(path)).as_deref().unwrap_or(&name)));
    command.arg0(plain(&name)).args(words.iter().skip(1).map(|word| plain(word.as_ref())));
    command.env_clear().envs(environment.iter().map(|(name, value)| (plain(name), plain(value))));
    command
}
