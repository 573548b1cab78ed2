//! What git takes from the environment.

use std::os::unix::ffi::OsStringExt;

use bstr::ByteSlice;

/// A key, and its value unless the key stands alone.
pub type Setting = (Vec<u8>, Option<Vec<u8>>);

pub fn variable(name: &str) -> Option<Vec<u8>> {
    std::env::var_os(name).map(OsStringExt::into_vec)
}

/// Those of `GIT_CONFIG_COUNT`, and then those that `git -c` hands on to hooks and aliases.
pub fn settings() -> Vec<Setting> {
    let count = variable("GIT_CONFIG_COUNT").and_then(|count| count.to_str().ok()?.parse().ok()).unwrap_or(0_u32);
    let part = |kind: &str, number: u32| variable(&format!("GIT_CONFIG_{kind}_{number}"));
    let numbered = (0..count).map_while(|number| Some((part("KEY", number)?, Some(part("VALUE", number)?))));
    numbered.chain(parameters(&variable("GIT_CONFIG_PARAMETERS").unwrap_or_default())).collect()
}

/// Each is `'key'='value'`, `'key'=`, or from an older git `'key=value'`.
fn parameters(mut rest: &[u8]) -> Vec<Setting> {
    let mut settings = Vec::new();
    while let Some(key) = take_quoted(&mut rest) {
        settings.push(match (rest.strip_prefix(b"="), key.split_once_str("=")) {
            (Some(after), _) => {
                rest = after;
                (key, take_quoted(&mut rest))
            }
            (None, Some((key, value))) => (key.to_vec(), Some(value.to_vec())),
            (None, None) => (key, None),
        });
        rest = rest.trim_ascii_start();
    }
    settings
}

fn take_quoted(rest: &mut &[u8]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    loop {
        let (quoted, after) = rest.strip_prefix(b"'")?.split_once_str("'")?;
        text.extend_from_slice(quoted);
        *rest = after;
        let [b'\\', escaped, more @ ..] = after else { return Some(text) };
        text.push(*escaped);
        *rest = more;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parameters_come_in_the_old_form_and_the_new() {
        let found = parameters(br"'a.b'='it'\''s = x' 'c.d'= 'e.f'='' 'g.h=i=j' 'k.l'");
        let expected =
            [("a.b", Some("it's = x")), ("c.d", None), ("e.f", Some("")), ("g.h", Some("i=j")), ("k.l", None)];
        assert_eq!(found, expected.map(|(key, value)| (key.into(), value.map(Vec::from))));
    }
}
