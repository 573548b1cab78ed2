//! Input that is in another format than it is read in.

use std::io::IsTerminal;

use super::lookups::LONGEST_NAME;
use super::patterns::MOST_PATTERNS;
use super::readings::Matcher;
use super::{Kind, Warnings, status_lines};
use crate::formats::{Format, Input, InputObserver, Oddity, Silent, StreamObserver, unquoted_lines};
use crate::functions::{Call, Matches};
use crate::pattern::Matching;
use crate::words::{Split, Word, is_space, shown, words};

/// Only so much of a stream is searched for lines with spaces, which costs a long one nothing.
const SEARCHED: usize = 8 << 20;
const MOST_SPACED: usize = 500;
/// So much of its start is kept.
const HEAD: usize = 3 * LONGEST_NAME;

/// Which names would give another result if they were not split.
#[derive(Default)]
pub enum SplitMatters {
    #[default]
    Always,
    Never,
    IfSelected(Matcher),
}

impl Warnings {
    /// The command takes its input as text and prints it as that, so a space splits nothing.
    pub fn expect_text(&self) {
        self.split_matters.replace(SplitMatters::Never);
    }

    /// `operands` are the list of a command that splits them into words.
    pub fn check_split_operands(&self, operands: &[&[u8]]) {
        let has_space = |operand: &&&[u8]| operand.len() <= LONGEST_NAME && operand.iter().any(|&byte| is_space(byte));
        let mut spaced = operands.iter().filter(has_space).take(MOST_SPACED);
        if let Some(name) =
            spaced.find(|name| self.files.are_left() && self.split_matters_for(name) && self.files.exists(name))
        {
            self.once(Kind::Format, || {
                format!("the file {} is split at its space; put --lines before the function's name", shown(name))
            });
        }
    }

    fn split_matters_for(&self, name: &[u8]) -> bool {
        match &*self.split_matters.borrow() {
            SplitMatters::Always => true,
            SplitMatters::Never => false,
            SplitMatters::IfSelected(matcher) => {
                matcher.matches_any(&words(name).chain([name]).map(Word::new).collect::<Vec<_>>())
            }
        }
    }
}

/// For a call that drops all words but those that its patterns match.
pub fn note_selection(warnings: &Warnings, call: &mut Call) {
    if let Matches::Patterns(kind) = call.function.matches
        && (call.is_command || call.list.is_standard_input())
        && !call.list.keeps_spaces()
    {
        let patterns = call.arg_globs(0);
        let is_plain = call.matching == Matching::default() && !call.settings().filter_has_wildcards;
        if is_plain
            && patterns.len() <= MOST_PATTERNS
            && !call.arg(0).contains(&b'!')
            && let Some(matcher) = Matcher::of(patterns.into_iter(), kind)
        {
            warnings.split_matters.replace(SplitMatters::IfSelected(matcher));
        }
    }
}

impl InputObserver for Warnings {
    fn note_oddity(&self, oddity: Oddity, text: &[u8]) {
        let shown = || shown(text);
        match oddity {
            Oddity::BlankAtLineEnd if self.awaits(Kind::BlankAtLineEnd) && self.files.exists(text) => {}
            Oddity::BlankAtLineEnd => self.once(Kind::BlankAtLineEnd, || {
                format!("the line {} ends in a blank, which counts as part of the name; remove it, or use -0", shown())
            }),
            Oddity::QuotedLine => self.once(Kind::Quotes, || {
                format!("{} is taken with its quotes; if git wrote this list, use --in=git", shown())
            }),
            Oddity::QuotedItem => self.once(Kind::Quotes, || {
                format!("{} is taken as it stands, as sep= knows no quotes; use --in=json, shell or git", shown())
            }),
        }
    }

    fn note_terminal(&self) {
        if std::io::stderr().is_terminal() {
            self.once(Kind::Operands, || {
                "the list is empty, as a terminal is not read; pipe the names in, or give them as operands".to_owned()
            });
        }
    }

    fn observe_stream(&self, input: Input) -> Option<StreamObserver<'_>> {
        if !self.awaits(Kind::Format) {
            return None;
        }
        let split = input.split();
        let mut stream = Stream {
            warnings: self,
            split,
            json_start: if split == Split::Null || input.is_git() { JsonStart::Decided } else { JsonStart::Nothing },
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
}

struct Stream<'a> {
    warnings: &'a Warnings,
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

impl Stream<'_> {
    /// An empty `text` is the end of the stream.
    fn watch(&mut self, text: &[u8]) {
        if self.json_start.advance(text) {
            self.warnings
                .once(Kind::Format, || "the list starts as a JSON array; if it is one, use --in=json".to_owned());
        }
        self.head.extend_from_slice(&text[..text.len().min(HEAD - self.head.len())]);
        if !self.has_judged_start {
            self.has_judged_start =
                status_lines::check(self.warnings, &self.head, text.is_empty()) || self.head.len() == HEAD;
        }
        match self.split {
            Split::Words if self.length < SEARCHED => self.watch_for_spaced_names(text),
            Split::Null if text.is_empty() && !self.has_nul && self.last_byte == b'\n' => {
                self.warnings.once(Kind::Format, || {
                    "the input has no NUL, so it is one name that ends in a newline; use --lines in place of -0"
                        .to_owned()
                })
            }
            Split::Null => self.has_nul = self.has_nul || memchr::memchr(0, text).is_some(),
            _ => {}
        }
        self.length += text.len();
        self.last_byte = text.last().copied().unwrap_or(self.last_byte);
    }

    fn watch_for_spaced_names(&mut self, text: &[u8]) {
        if !self.warnings.awaits(Kind::Format) || !self.warnings.files.are_left() {
            return;
        }
        let (first, later) = text.split_at(memchr::memchr(b'\n', text).unwrap_or(text.len()));
        self.line.extend_from_slice(&first[..first.len().min(HEAD - self.line.len())]);
        if !later.is_empty() || text.is_empty() {
            let line = std::mem::take(&mut self.line);
            self.watch_line(&line);
        }
        let Some(last_end) = memchr::memrchr(b'\n', later) else { return };
        let (mut lines, unfinished) = (&later[..=last_end], &later[last_end + 1..]);
        self.line.extend_from_slice(&unfinished[..unfinished.len().min(HEAD)]);
        while let Some(space) =
            memchr::memchr(b' ', lines).filter(|_| self.warnings.files.are_left() && self.spaced_lines < MOST_SPACED)
        {
            self.spaced_lines += 1;
            let start = memchr::memrchr(b'\n', &lines[..space]).map_or(0, |end| end + 1);
            let end = space + memchr::memchr(b'\n', &lines[space..]).unwrap_or(lines.len() - space);
            self.watch_line(&lines[start..end]);
            lines = &lines[end..];
        }
    }

    /// `line` is about to be split into words.
    fn watch_line(&self, line: &[u8]) {
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        if line.len() <= LONGEST_NAME
            && line.contains(&b' ')
            && let Ok(name) = unquoted_lines(line, Input::new(Format::LINES), &Silent)
            && self.warnings.split_matters_for(&name)
            && self.warnings.files.exists(&name)
        {
            self.warnings.once(Kind::Format, || {
                format!("the file {} is split at its space; use --lines, or pipe", shown(&name))
            });
        }
    }
}

/// A function may stop before the end of its input, so this is the one time that is sure to come.
impl Drop for Stream<'_> {
    fn drop(&mut self) {
        let line = self.head.trim_ascii_end();
        let is_only_line = !line.contains(&b'\n') && (self.length == self.head.len() || self.head.len() == line.len());
        let mut names = words(line);
        if let (Split::Lines, true, Some(first), Some(second)) = (self.split, is_only_line, names.next(), names.next())
            && self.warnings.files.is_missing(line)
            && self.warnings.files.exists(first)
            && self.warnings.files.exists(second)
        {
            self.warnings.once(Kind::Format, || {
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
    /// Tells whether `text` shows that it is one. An empty `text` is the end of the stream.
    fn advance(&mut self, text: &[u8]) -> bool {
        for byte in if text.is_empty() { b"\n" } else { text } {
            *self = match (*self, byte) {
                (Self::Decided, _) => break,
                (Self::AfterComma, b'"') | (Self::Closed, b'\n' | b'\r' | b'[') => {
                    *self = Self::Decided;
                    return true;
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
        false
    }
}
