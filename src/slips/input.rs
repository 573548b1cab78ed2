//! Signs that a stream is in another format than it is read in.

use std::cell::RefCell;

use bstr::ByteSlice;

use super::looks::{self, LONGEST_NAME};
use super::once::Slip;
use super::suspects::Matcher;
use crate::formats::signs::Follower;
use crate::formats::{Input, names_in_line, unquoted_lines};
use crate::words::{Split, Word, shown, words};

/// Only so much of a stream is searched for lines with spaces, which costs a long one nothing.
const SEARCHED: usize = 8 << 20;
const MOST_SPACED: usize = 500;
/// So much of its start is kept.
const HEAD: usize = 3 * LONGEST_NAME;

/// Which split names would change the result.
#[derive(Default)]
enum Stake {
    #[default]
    All,
    None,
    Selected(Matcher),
}

thread_local! {
    static STAKE: RefCell<Stake> = RefCell::default();
}

/// The command takes its input as text and prints it as that, so a space splits nothing.
pub fn expect_text() {
    STAKE.set(Stake::None);
}

/// The command drops all words but these.
pub fn expect_selection(matcher: Matcher) {
    STAKE.set(Stake::Selected(matcher));
}

fn is_at_stake(name: &[u8]) -> bool {
    STAKE.with_borrow(|stake| match stake {
        Stake::All => true,
        Stake::None => false,
        Stake::Selected(matcher) => matcher.matches_any(&words(name).chain([name]).map(Word::new).collect::<Vec<_>>()),
    })
}

pub fn follow(split: Split, is_git: bool) -> Option<Follower> {
    let mut stream = Stream {
        split,
        json_start: if split == Split::Null || is_git { JsonStart::Decided } else { JsonStart::Nothing },
        head: Vec::new(),
        length: 0,
        has_judged_start: false,
        has_nul: false,
        line: Vec::new(),
        spaced_lines: 0,
        last_byte: 0,
    };
    Some(Box::new(move |text| stream.watch(text)))
}

struct Stream {
    split: Split,
    json_start: JsonStart,
    head: Vec<u8>,
    length: usize,
    has_judged_start: bool,
    has_nul: bool,
    /// The start of the line that the latest text left unfinished.
    line: Vec<u8>,
    spaced_lines: usize,
    last_byte: u8,
}

impl Stream {
    /// An empty `text` is the end of the stream.
    fn watch(&mut self, text: &[u8]) {
        self.json_start.watch(text);
        self.head.extend_from_slice(&text[..text.len().min(HEAD - self.head.len())]);
        if !self.has_judged_start {
            self.has_judged_start = self.watch_for_status(text.is_empty()) || self.head.len() == HEAD;
        }
        match self.split {
            Split::Words if self.length < SEARCHED => self.watch_for_spaced_names(text),
            Split::Null if text.is_empty() && !self.has_nul && self.last_byte == b'\n' => Slip::Format.report(|| {
                "the input has no NUL, so it is one name that ends in a newline; use --lines in place of -0".to_owned()
            }),
            Split::Null => self.has_nul = self.has_nul || memchr::memchr(0, text).is_some(),
            _ => {}
        }
        self.length += text.len();
        self.last_byte = text.last().copied().unwrap_or(self.last_byte);
    }

    /// Tells whether the first entry is all there.
    fn watch_for_status(&self, is_complete: bool) -> bool {
        let mut entries = self.head.split_inclusive(|&byte| byte == 0 || byte == b'\n');
        let Some(entry) = entries.find(|entry| !entry.starts_with(b"## ")) else { return false };
        let line = match entry {
            // With -z, `git diff` has a NUL where it else has a tab.
            [.., 0] if entry.len() <= 5 && !entry.contains(&b' ') => {
                let Some(name) = entries.next() else { return false };
                [&entry[..entry.len() - 1], b"\t", name].concat()
            }
            _ => entry.to_vec(),
        };
        let is_whole = is_complete || matches!(line[..], [.., 0 | b'\n']);
        let (line, mut names) = (line.trim_end_with(|letter| "\0\r\n".contains(letter)), Vec::new());
        // With -z, the other name of a rename is in the next entry.
        let is_status = is_whole
            && (names_in_line(line, &mut names).is_ok()
                || entry.ends_with(b"\0") && names_in_line(&line.replacen("R", "M", 1), &mut names).is_ok());
        // Text such as `A  b` is spelt as a status too, so its names must look like files, or be gone by that status.
        let needs_no_file =
            matches!(line, [b'?', b'?', ..] | [b'D', ..] | [_, b'D', b' ', ..] | [b'R' | b'C', b'0'..=b'9', ..]);
        let is_file = |name: &[u8]| name.find_byteset("./").is_some() || needs_no_file || looks::exists(name);
        let own_name = if entry.ends_with(b"\0") { &entry[..entry.len() - 1] } else { line };
        if is_status && Split::Null.items(&names).any(is_file) && looks::is_missing(own_name) {
            Slip::Format.report(|| {
                format!("{} looks like a status line of git; if it is one, use --in=git-status", shown(line))
            });
        }
        is_whole
    }

    fn watch_for_spaced_names(&mut self, text: &[u8]) {
        if !Slip::Format.is_watched() || !looks::are_left() {
            return;
        }
        let (first, later) = text.split_at(memchr::memchr(b'\n', text).unwrap_or(text.len()));
        self.line.extend_from_slice(&first[..first.len().min(HEAD - self.line.len())]);
        if !later.is_empty() || text.is_empty() {
            watch_line(&std::mem::take(&mut self.line));
        }
        let Some(last_end) = memchr::memrchr(b'\n', later) else { return };
        let (mut lines, unfinished) = (&later[..=last_end], &later[last_end + 1..]);
        self.line.extend_from_slice(&unfinished[..unfinished.len().min(HEAD)]);
        while let Some(space) =
            memchr::memchr(b' ', lines).filter(|_| looks::are_left() && self.spaced_lines < MOST_SPACED)
        {
            self.spaced_lines += 1;
            let start = memchr::memrchr(b'\n', &lines[..space]).map_or(0, |end| end + 1);
            let end = space + memchr::memchr(b'\n', &lines[space..]).unwrap_or(lines.len() - space);
            watch_line(&lines[start..end]);
            lines = &lines[end..];
        }
    }
}

/// `line` is about to be split into words.
fn watch_line(line: &[u8]) {
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    if line.len() <= LONGEST_NAME
        && line.contains(&b' ')
        && let Ok(name) = unquoted_lines(line, Input::Plain(Split::Lines))
        && is_at_stake(&name)
        && looks::exists(&name)
    {
        Slip::Format.report(|| format!("the file {} is split at its space; use --lines, or pipe", shown(&name)));
    }
}

/// A function may stop before the end of its input, so this is the one time that is sure to come.
impl Drop for Stream {
    fn drop(&mut self) {
        let line = self.head.trim_ascii_end();
        let is_only_line = !line.contains(&b'\n') && (self.length == self.head.len() || self.head.len() == line.len());
        let mut names = words(line);
        if let (Split::Lines, true, Some(first), Some(second)) = (self.split, is_only_line, names.next(), names.next())
            && looks::is_missing(line)
            && looks::exists(first)
            && looks::exists(second)
        {
            Slip::Format.report(|| {
                let fix = "give the command before --lines too, or use --in=words";
                format!("the only line, {}, is taken as one name; {fix}", shown(line))
            });
        }
    }
}

/// Follows the start of a stream for as long as it could be a JSON array of strings. It holds nothing back.
#[derive(Clone, Copy, PartialEq)]
enum JsonStart {
    Nothing,
    Opened,
    InString,
    InEscape,
    AfterString,
    AfterComma,
    Closed,
    Decided,
}

impl JsonStart {
    /// An empty `text` is the end of the stream.
    fn watch(&mut self, text: &[u8]) {
        for byte in if text.is_empty() { b"\n" } else { text } {
            *self = match (*self, byte) {
                (Self::Decided, _) => return,
                (Self::AfterComma, b'"') | (Self::Closed, b'\n' | b'\r' | b'[') => {
                    Slip::Format.report(|| "the list starts as a JSON array; if it is one, use --in=json".to_owned());
                    Self::Decided
                }
                (Self::InString, b'"') => Self::AfterString,
                (Self::InString, b'\\') => Self::InEscape,
                (Self::InString | Self::InEscape, b' '..) => Self::InString,
                (Self::InString | Self::InEscape, _) => Self::Decided,
                (state, b' ' | b'\t' | b'\r' | b'\n') => state,
                (Self::Nothing | Self::Opened | Self::AfterComma, b'[') => Self::Opened,
                (Self::Opened, b'"') => Self::InString,
                (Self::AfterString | Self::Closed, b',') => Self::AfterComma,
                (Self::Opened | Self::AfterString | Self::Closed, b']') => Self::Closed,
                _ => Self::Decided,
            };
        }
    }
}
