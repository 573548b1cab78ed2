//! Shell words in which an option and its separate arguments are one word, with spaces between them.

use std::sync::LazyLock;

use foldhash::HashMap;

use super::flag_table::*;
use super::shell::{Shell, shell_word};
use super::transcoder::{Fault, Grammar, Step};
use crate::words::shown;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Tool {
    Compiler,
    Linker,
    Clang,
}

/// How many separate arguments `option` takes.
fn arguments_of(tool: Tool, option: &[u8]) -> u8 {
    static COUNTS: LazyLock<HashMap<(Tool, &[u8]), u8>> = LazyLock::new(|| {
        let shared = [(OF_BOTH, 1), (WITH_TWO, 2), (WITH_THREE, 3)];
        let of_compiler = [(JOINED, 1), (WRAPPERS, 1), (OF_COMPILER, 1)];
        let lists = (shared.into_iter().chain(of_compiler).map(|list| (Tool::Compiler, list)))
            .chain(shared.into_iter().chain([(OF_LINKER, 1)]).map(|list| (Tool::Linker, list)))
            .chain([(JOINED, 1), (OF_COMPILER, 1), (OF_CLANG, 1)].map(|list| (Tool::Clang, list)));
        lists
            .flat_map(|(tool, (list, count))| list.split(' ').map(move |name| ((tool, name.as_bytes()), count)))
            .collect()
    });
    match option {
        [b'-', _, ..] if tool == Tool::Compiler && option.starts_with(b"-Xarch_") => 1,
        [b'-', _, ..] => COUNTS.get(&(tool, option)).copied().unwrap_or(0),
        _ => 0,
    }
}

/// The arguments that a flag still lacks.
#[derive(Clone, Copy, Default)]
pub struct Lack {
    direct: u8,
    /// The next argument is passed on to this tool.
    passes_to: Option<Tool>,
    /// Those of an option that was passed on.
    passed: u8,
}

impl Lack {
    pub fn is_none(self) -> bool {
        self.direct == 0 && self.passed == 0
    }

    pub fn after(mut self, part: &[u8]) -> Lack {
        if self.direct > 0 {
            self.direct -= 1;
            self.passes_to.take().into_iter().for_each(|tool| self.pass(tool, part));
        } else if let Some(list) = part.strip_prefix(b"-Wl,") {
            list.split(|&byte| byte == b',').for_each(|piece| self.pass(Tool::Linker, piece));
        } else if WRAPPERS.split(' ').any(|wrapper| wrapper.as_bytes() == part) {
            (self.direct, self.passes_to) = (1, Some(if part == b"-Xlinker" { Tool::Linker } else { Tool::Clang }));
        } else if self.passed > 0 {
            self.passed -= 1;
        } else {
            self.direct = arguments_of(Tool::Compiler, part);
        }
        self
    }

    fn pass(&mut self, tool: Tool, part: &[u8]) {
        self.passed = self.passed.checked_sub(1).unwrap_or_else(|| arguments_of(tool, part));
    }

    /// The compiler keeps its own options, so one of those cannot be the argument of a linker's.
    fn can_take(self, part: &[u8]) -> bool {
        self.direct > 0
            || self.passed == 0
            || !part.starts_with(b"-")
            || part.starts_with(b"-Wl,")
            || part.starts_with(b"-X")
    }
}

/// The arguments that a flag stands for. Only the last one can hold spaces.
fn parts_of(mut flag: &[u8]) -> Vec<&[u8]> {
    let (mut parts, mut lack) = (Vec::new(), Lack::default());
    while let Some(space) = flag.iter().position(|&byte| byte == b' ') {
        lack = lack.after(&flag[..space]);
        if lack.is_none() {
            break;
        }
        parts.push(&flag[..space]);
        flag = &flag[space + 1..];
    }
    parts.push(flag);
    parts
}

/// `-I a` as `-Ia`, unless that would read as an option that lacks its argument, as `-I ' a'` would.
fn joined(parts: &[Vec<u8>]) -> Option<Vec<u8>> {
    let flag = JOINED.split(' ').any(|option| option.as_bytes() == parts[0]).then(|| parts.concat())?;
    Lack::default().after(flag.split(|&byte| byte == b' ').next()?).is_none().then_some(flag)
}

pub fn write_flag(flag: &[u8], out: &mut Vec<u8>) {
    for (index, part) in parts_of(flag).into_iter().enumerate() {
        out.extend((index > 0).then_some(b' '));
        shell_word(part, out);
    }
}

#[derive(Default)]
pub struct Flags {
    shell: Shell,
    /// The shell word that is being read, and whether it has quotes.
    part: Vec<u8>,
    is_quoted: bool,
    /// The earlier parts of the flag.
    parts: Vec<Vec<u8>>,
    lack: Lack,
}

impl Flags {
    fn lacking(&self) -> Fault {
        Fault::at_opening(format!("{} lacks its argument", shown(&self.parts.join(&b' '))))
    }

    fn end_part(&mut self, words: &mut Vec<u8>) -> Result<(), Fault> {
        let (part, is_quoted) = (std::mem::take(&mut self.part), std::mem::take(&mut self.is_quoted));
        match part.is_empty() {
            true if !is_quoted || self.lack.is_none() => return Ok(()),
            false if self.lack.can_take(&part) => {}
            _ => return Err(self.lacking()),
        }
        self.lack = self.lack.after(&part);
        self.parts.push(part);
        if self.lack.is_none() {
            let joined = joined(&self.parts);
            let is_spaced = joined.is_none() && self.parts.len() > 1;
            let flag = joined.unwrap_or_else(|| self.parts.join(&b' '));
            if is_spaced && parts_of(&flag) != self.parts {
                return Err(Fault::at_opening(format!("the spaces in {} do not show its arguments", shown(&flag))));
            }
            words.extend(flag.into_iter().chain([0]));
            self.parts.clear();
        }
        Ok(())
    }
}

impl Grammar for Flags {
    fn parse(&mut self, step: &mut Step) -> Result<usize, Fault> {
        let mut position = 0;
        loop {
            if self.parts.is_empty() && self.part.is_empty() && !self.is_quoted {
                step.opening = Some(position);
            }
            let mut inner = Step { text: step.text, is_last: step.is_last, words: &mut self.part, opening: None };
            position = self.shell.read_word(&mut inner, position)?;
            self.is_quoted |= inner.opening.is_some();
            let is_complete = self.part.pop_if(|&mut last| last == 0).is_some();
            if is_complete || step.is_last {
                self.end_part(step.words)?;
            }
            if !is_complete {
                return if step.is_last && !self.lack.is_none() { Err(self.lacking()) } else { Ok(position) };
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_docs_list_every_option() {
        let page = include_str!("../../docs/input-output.md");
        let listed: Vec<&str> = page.split(|letter: char| letter.is_whitespace() || "`,".contains(letter)).collect();
        let all = [JOINED, WRAPPERS, OF_COMPILER, OF_BOTH, OF_LINKER, OF_CLANG, WITH_TWO, WITH_THREE].join(" ");
        assert_eq!(all.split(' ').filter(|option| !listed.contains(option)).collect::<Vec<_>>(), [""; 0]);
    }
}
