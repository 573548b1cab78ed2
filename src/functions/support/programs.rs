//! Finding and starting programs.

use std::ffi::OsStr;
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::os::unix::process::CommandExt;
use std::process::Command;

use anyhow::Result;
use rustix::fs::{Access, access};

use super::paths::inside;
use crate::functions::Host;
use crate::words::as_path;

const DEFAULT_PATH: &[u8] = b"/bin:/usr/bin";

/// make's `PATH`, which a command that has no variables takes from the environment.
pub fn search_path(host: &mut dyn Host) -> Result<Vec<u8>> {
    if host.variable(b"PATH").is_some() {
        return host.expand_variable(b"PATH");
    }
    Ok(std::env::var_os("PATH").map_or(DEFAULT_PATH.to_vec(), OsStringExt::into_vec))
}

/// Where the executable file `name` is. A name with a slash is not searched for.
pub fn locate(name: &[u8], search_path: &[u8]) -> Option<Vec<u8>> {
    let is_executable = |path: &Vec<u8>| as_path(path).is_file() && access(as_path(path), Access::EXEC_OK).is_ok();
    if name.contains(&b'/') {
        return Some(name.to_vec()).filter(is_executable);
    }
    let directories = search_path.split(|&byte| byte == b':');
    directories.map(|directory| inside(if directory.is_empty() { b"." } else { directory }, name)).find(is_executable)
}

/// The program `words[0]` with its arguments, in the environment that make would give it.
pub fn command(words: &[impl AsRef<[u8]>], host: &mut dyn Host) -> Result<Command> {
    let environment = host.environment()?;
    let path = environment.iter().find(|(name, _)| name == b"PATH").map_or(DEFAULT_PATH, |(_, value)| value);
    let name = words.first().map_or(&b""[..], AsRef::as_ref);
    let mut command = Command::new(as_path(locate(name, path).as_deref().unwrap_or(name)));
    command.arg0(OsStr::from_bytes(name));
    command.args(words.iter().skip(1).map(|word| OsStr::from_bytes(word.as_ref())));
    command
        .env_clear()
        .envs(environment.iter().map(|(name, value)| (OsStr::from_bytes(name), OsStr::from_bytes(value))));
    Ok(command)
}
