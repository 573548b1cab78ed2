//! A text that is read as `git-status`, and that is also a list of changes to print in each of git's ways.

use bstr::{BString, ByteSlice};
use mkfn::internals::Input;

use super::streams::{format_named, quoted_by_git, read, read_in_parts, split};

/// As `git status` and as `git diff` write them. Those from `FIRST_WITH_TWO_NAMES` on are renames and copies.
const STATUSES: [(&str, &str); 9] = [
    (" M", "M"),
    ("A ", "A"),
    ("??", "D"),
    ("UU", "U"),
    ("MT", "MM"),
    ("!!", "M100"),
    ("R ", "R100"),
    (" R", "R087"),
    ("CM", "C075"),
];
const FIRST_WITH_TWO_NAMES: usize = 6;

pub fn check(data: &[u8]) {
    read_either_form(data);
    let (mut names, mut forms) = (Vec::new(), [const { Vec::new() }; 4]);
    let all = split(data, |byte| byte == 0);
    let mut rest = &all[..];
    while let Some(first) = rest.first() {
        let choice = usize::from(first[0]) % STATUSES.len();
        let Some(entry) = rest.split_off(..1 + usize::from(choice >= FIRST_WITH_TWO_NAMES)) else { break };
        let (status, diff) = STATUSES[choice];
        let quoted = |quotes_spaces| entry.iter().map(move |name| quoted_by_git(name, quotes_spaces));
        forms[0].extend([status.as_bytes(), b" ", &bstr::join(" -> ", quoted(true)), b"\n"].concat());
        forms[1].extend([status.as_bytes(), b" ", &bstr::join("\0", entry.iter().rev()), b"\0"].concat());
        forms[2].extend([diff.as_bytes(), b"\t", &bstr::join("\t", quoted(false)), b"\n"].concat());
        forms[3].extend([diff.as_bytes(), b"\0", &bstr::join("\0", entry), b"\0"].concat());
        names.extend_from_slice(entry);
    }
    for text in forms.iter().chain(&[forms[0].replace("\n", "\r\n"), forms[2].replace("\n", "\r\n")]) {
        assert_eq!(read_either_form(text).as_ref(), Some(&names), "{:?}", text.as_bstr());
    }
}

/// A stream cannot wait for a NUL that may never come. So with a newline before the first NUL, the reads do matter.
fn read_either_form(text: &[u8]) -> Option<Vec<BString>> {
    let input = Input::new(format_named("git-status"));
    let before_nul = &text[..text.find_byte(0).unwrap_or(0)];
    let is_utf16 = text.starts_with(b"\xff\xfe") || text.starts_with(b"\xfe\xff");
    if !before_nul.contains(&b'\n') && !is_utf16 {
        return read(text, input);
    }
    let (names, is_complete) = read_in_parts(text, input, usize::MAX, None);
    is_complete.then_some(names)
}
