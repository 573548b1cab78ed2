//! `~` and `~user` at the start of a name.

use std::borrow::Cow;
use std::os::unix::ffi::OsStringExt;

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

#[derive(Clone, Copy)]
enum Field {
    Name = 0,
    Id = 2,
}

/// A static glibc can crash when it loads name-service modules, so there the file is read directly.
#[cfg(all(target_env = "gnu", target_feature = "crt-static"))]
fn home_of(key: &[u8], field: Field) -> Option<Vec<u8>> {
    let accounts = std::fs::read("/etc/passwd").ok()?;
    accounts.split(|&byte| byte == b'\n').find_map(|line| {
        let fields: Vec<&[u8]> = line.split(|&byte| byte == b':').collect();
        fields.get(5).filter(|_| fields[field as usize] == key).map(|home| home.to_vec())
    })
}

#[cfg(not(all(target_env = "gnu", target_feature = "crt-static")))]
fn home_of(key: &[u8], field: Field) -> Option<Vec<u8>> {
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
