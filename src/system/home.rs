//! `~` and `~user` at the start of a name.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::os::unix::ffi::OsStringExt;
use std::process::Stdio;
use std::sync::{Mutex, PoisonError};

use super::process::is_forbidden;
use super::process::programs::{DEFAULT_PATH, command, locate, own_environment};

/// Leaves the name as it is if there is no such home. `home` is the value of make's `HOME`, if that has one.
pub fn expand_tilde<'a>(name: &'a [u8], home: Option<&[u8]>) -> Cow<'a, [u8]> {
    let Some(after_tilde) = name.strip_prefix(b"~") else { return name.into() };
    let (user, rest) = after_tilde.split_at(memchr::memchr(b'/', after_tilde).unwrap_or(after_tilde.len()));
    let directory = match user {
        b"" => (home.map(<[u8]>::to_vec).filter(|home| !home.is_empty()))
            .or_else(|| std::env::var_os("HOME").map(OsStringExt::into_vec).filter(|home| !home.is_empty()))
            .or_else(|| home_of(rustix::process::getuid().as_raw().to_string().as_bytes(), Field::Id)),
        _ => home_of(user, Field::Name),
    };
    directory.map_or(name.into(), |directory| [&directory, rest].concat().into())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Field {
    Name = 0,
    Id = 2,
}

fn home_of(key: &[u8], field: Field) -> Option<Vec<u8>> {
    type Homes = BTreeMap<(Field, Vec<u8>), Option<Vec<u8>>>;
    static KNOWN: Mutex<Homes> = Mutex::new(BTreeMap::new());
    // A static program cannot load the modules that know of the network's users.
    let may_ask = cfg!(target_feature = "crt-static") && !is_forbidden();
    let look_up = || listed_home(key, field).or_else(|| home_in(&may_ask.then(|| ask_getent(key))??, key, field));
    KNOWN.lock().unwrap_or_else(PoisonError::into_inner).entry((field, key.to_vec())).or_insert_with(look_up).clone()
}

/// `accounts` has the form of /etc/passwd.
fn home_in(accounts: &[u8], key: &[u8], field: Field) -> Option<Vec<u8>> {
    accounts.split(|&byte| byte == b'\n').find_map(|line| {
        let fields: Vec<&[u8]> = line.split(|&byte| byte == b':').collect();
        fields.get(5).filter(|_| fields[field as usize] == key).map(|home| home.to_vec())
    })
}

fn ask_getent(key: &[u8]) -> Option<Vec<u8>> {
    if key.starts_with(b"-") {
        return None;
    }
    // A relative entry of PATH would run a program from whatever tree is being looked at.
    let path = [&std::env::var_os("PATH").unwrap_or_default().into_vec()[..], DEFAULT_PATH].join(&b':');
    let mut directories = path.split(|&byte| byte == b':').filter(|directory| directory.starts_with(b"/"));
    let getent = directories.find_map(|directory| locate(b"getent", directory))?;
    let output = command(&[&getent[..], b"passwd", key], &own_environment()).stdin(Stdio::null()).output();
    output.ok().map(|output| output.stdout)
}

/// A static glibc can crash when it loads name-service modules, so there the file is read directly.
#[cfg(all(target_env = "gnu", target_feature = "crt-static"))]
fn listed_home(key: &[u8], field: Field) -> Option<Vec<u8>> {
    home_in(&std::fs::read("/etc/passwd").ok()?, key, field)
}

#[cfg(not(all(target_env = "gnu", target_feature = "crt-static")))]
fn listed_home(key: &[u8], field: Field) -> Option<Vec<u8>> {
    let name = std::ffi::CString::new(key).ok()?;
    // SAFETY: the name outlives the call; the entry is checked for null and copied before any other look-up.
    unsafe {
        let entry = match field {
            Field::Name => libc::getpwnam(name.as_ptr()),
            Field::Id => libc::getpwuid(name.to_str().ok()?.parse().ok()?),
        };
        let home = entry.as_ref()?.pw_dir;
        (!home.is_null()).then(|| std::ffi::CStr::from_ptr(home).to_bytes().to_vec())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_leading_tilde_of_a_known_user_changes() {
        assert_eq!(*expand_tilde(b"~/a", Some(b"/h")), *b"/h/a");
        assert_eq!(*expand_tilde(b"a/~", Some(b"/h")), *b"a/~");
        assert_eq!(*expand_tilde(b"~no-such-user/a", None), *b"~no-such-user/a");
        assert!(expand_tilde(b"~root", None).starts_with(b"/"));
    }
}
