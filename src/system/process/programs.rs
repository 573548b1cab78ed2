//! Finding and starting programs.

use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use rustix::fs::{Access, access};

use crate::system::paths::inside;
use crate::system::signals::restore_child_signal;
use crate::words::{as_path, with_plain_spaces};

pub type Environment = Vec<(Vec<u8>, Vec<u8>)>;

pub const DEFAULT_PATH: &[u8] = b"/bin:/usr/bin";

pub fn own_environment() -> Environment {
    std::env::vars_os().map(|(name, value)| (name.into_vec(), value.into_vec())).collect()
}

/// Where the executable file `name` is. A name with a slash is not searched for.
pub fn locate(name: &[u8], search_path: &[u8]) -> Option<Vec<u8>> {
    let is_executable = |path: &Vec<u8>| as_path(path).is_file() && access(as_path(path), Access::EXEC_OK).is_ok();
    candidates(name, search_path).find(is_executable)
}

/// The paths at which a program is sought, in order.
pub(super) fn candidates(name: &[u8], search_path: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    let has_slash = name.contains(&b'/');
    let directories = if has_slash { b"" } else { search_path }.split(|&byte| byte == b':');
    directories.map(move |directory| inside(if directory.is_empty() && !has_slash { b"." } else { directory }, name))
}

/// The names by which this process may have been started, with their symlinks. Each needs checking.
pub fn own_paths() -> impl Iterator<Item = PathBuf> {
    #[cfg(target_os = "linux")]
    // SAFETY: the entry is null, or a string that lasts as long as the process.
    let executed = unsafe {
        let name = libc::getauxval(libc::AT_EXECFN) as *const std::ffi::c_char;
        (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name).to_bytes().to_vec())
    };
    #[cfg(not(target_os = "linux"))]
    let executed = None;
    let name = std::env::args_os().next().unwrap_or("mkfn".into());
    let found = locate(name.as_bytes(), std::env::var_os("PATH").unwrap_or_default().as_bytes());
    executed.into_iter().chain(found).map(|name| as_path(&name).to_owned())
}

pub fn search_path(environment: &Environment) -> &[u8] {
    environment.iter().find(|(name, _)| name == b"PATH").map_or(DEFAULT_PATH, |(_, value)| value)
}

/// The program `words[0]` with its arguments.
pub fn command(words: &[impl AsRef<[u8]>], environment: &Environment) -> Command {
    restore_child_signal();
    let plain = |text: &[u8]| OsStr::from_bytes(&with_plain_spaces(text)).to_owned();
    let path = search_path(environment);
    let name = with_plain_spaces(words.first().map_or(&b""[..], AsRef::as_ref));
    let mut command = Command::new(as_path(locate(&name, &with_plain_spaces(path)).as_deref().unwrap_or(&name)));
    command.arg0(plain(&name)).args(words.iter().skip(1).map(|word| plain(word.as_ref())));
    command.env_clear().envs(environment.iter().map(|(name, value)| (plain(name), plain(value))));
    command
}
