//! Shell words in which an option and its separate arguments are one word, with spaces between them.

use super::flag_table::{Arguments, Tool, is_joined, is_positional, wrapped_by, wrapped_list};
use super::shell::{Shell, shell_word};
use super::transcoder::{Chunk, Fault, Grammar, MAX_WORD, WORD_TOO_LONG};
use crate::words::shown;

fn is_option(argument: &[u8]) -> bool {
    argument.starts_with(b"-")
}

/// The arguments that a flag still lacks, as its parts are read one by one.
#[derive(Clone, Copy, Default)]
pub struct Lack {
    /// Those of the driver's own option.
    direct: Arguments,
    /// The latest part was a wrapper such as `-Xlinker`, so the next one goes to this tool.
    wrapper: Option<Tool>,
    /// Those of an option that was passed on to this tool.
    passed: Option<(Tool, Arguments)>,
}

impl Lack {
    /// Whether the flag can end here.
    pub fn is_none(self) -> bool {
        self.wrapper.is_none() && self.wanted().is_none_or(|arguments| arguments.is_optional)
    }

    /// Whether the flag cannot end here, and `part` continues it.
    pub fn needs(self, part: &[u8]) -> bool {
        !self.is_none() && (self.wrapper.is_some() || self.takes(part))
    }

    pub fn after(mut self, part: &[u8]) -> Lack {
        if !self.takes(part) {
            self = Lack { wrapper: self.wrapper, ..Lack::default() };
        }
        if let Some(tool) = self.wrapper.take() {
            self.pass(tool, part);
        } else if self.direct.count > 0 {
            self.direct.count -= 1;
        } else if let Some((tool, list)) = wrapped_list(part) {
            list.for_each(|argument| self.pass(tool, argument));
        } else if let Some(tool) = wrapped_by(part) {
            self.wrapper = Some(tool);
        } else if let Some((tool, _)) = self.passed {
            self.pass(tool, part);
        } else {
            self.direct = Tool::Driver.arguments_of(part);
        }
        self
    }

    fn wanted(self) -> Option<Arguments> {
        self.passed.map(|(_, arguments)| arguments).or(Some(self.direct).filter(|direct| direct.count > 0))
    }

    fn pass(&mut self, tool: Tool, argument: &[u8]) {
        let left = match self.passed {
            Some((_, wanted)) if !(wanted.is_optional && is_option(argument)) => {
                Arguments { count: wanted.count - 1, ..wanted }
            }
            _ => tool.arguments_of(argument),
        };
        self.passed = (left.count > 0).then_some((tool, left));
    }

    /// Whether `part` can be, or pass on, an argument that the latest option wants.
    fn takes(self, part: &[u8]) -> bool {
        let Some(wanted) = self.wanted() else { return false };
        let fits = |argument: &[u8]| !(wanted.is_optional && is_option(argument));
        match (self.passed, self.wrapper) {
            (Some((tool, _)), None) => match wrapped_list(part) {
                Some((other, mut list)) => other == tool && list.next().is_some_and(fits),
                // The driver keeps its own options, but hands a plain word on as it would a file.
                None => wrapped_by(part) == Some(tool) || !(is_option(part) || wanted.is_optional),
            },
            _ => fits(part),
        }
    }
}

/// The arguments that a flag stands for. Only the last one can hold spaces.
fn parts_of(mut flag: &[u8]) -> Vec<&[u8]> {
    let (mut parts, mut lack) = (Vec::new(), Lack::default());
    while let Some(space) = memchr::memchr(b' ', flag) {
        let (part, rest) = (&flag[..space], &flag[space + 1..]);
        lack = lack.after(part);
        if lack.is_none() && !lack.takes(first_part(rest)) {
            break;
        }
        parts.push(part);
        flag = rest;
    }
    parts.push(flag);
    parts
}

fn first_part(flag: &[u8]) -> &[u8] {
    &flag[..memchr::memchr(b' ', flag).unwrap_or(flag.len())]
}

/// Whether the flag holds a switch of the linker for the files after it, as `-Wl,-Bstatic` does.
pub fn is_positional_flag(flag: &[u8]) -> bool {
    let mut lack = Lack::default();
    parts_of(flag).into_iter().any(|part| {
        let (mut before, wrapper) = (lack, lack.wrapper);
        lack = lack.after(part);
        let is_switch = |argument: &[u8]| {
            let is_free = before.wanted().is_none_or(|wanted| wanted.is_optional);
            before.pass(Tool::Linker, argument);
            is_free && is_positional(argument)
        };
        match (wrapper, wrapped_list(part)) {
            (Some(Tool::Driver), _) => !part.contains(&b' ') && is_positional_flag(part),
            (Some(tool), _) => tool == Tool::Linker && [part].into_iter().any(is_switch),
            (None, Some((tool, mut list))) => tool == Tool::Linker && list.any(is_switch),
            // The flags may be for the linker itself. But these mean something else to the driver.
            (None, None) if matches!(part, b"-static" | b"--static" | b"-a" | b"-b") => false,
            (None, None) => [part.strip_prefix(b"--for-linker=").unwrap_or(part)].into_iter().any(is_switch),
        }
    })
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
    /// The earlier parts of the flag with spaces between them, and their lengths.
    flag: Vec<u8>,
    lengths: Vec<usize>,
    lack: Lack,
}

impl Flags {
    fn lacking(&self) -> Fault {
        Fault::at_opening(format!("{} lacks its argument", shown(&self.flag)))
    }

    fn end_part(&mut self, words: &mut Vec<u8>) -> Result<(), Fault> {
        let (part, is_quoted) = (std::mem::take(&mut self.part), std::mem::take(&mut self.is_quoted));
        if part.is_empty() {
            return if is_quoted && !self.lack.is_none() { Err(self.lacking()) } else { Ok(()) };
        }
        if !self.flag.is_empty() && !self.lack.takes(&part) {
            match (self.lack.wanted(), self.lack.wrapper) {
                (None, _) => {}
                (Some(wanted), _) if !wanted.is_optional => return Err(self.lacking()),
                (_, None) => self.end_flag(words)?,
                // In `-Xlinker -G -Xlinker -s`, only the last part shows that the one before it has begun a new flag.
                (_, Some(_)) => {
                    let wrapper = self.flag.split_off(self.flag.len() - self.lengths.pop().unwrap_or(0));
                    self.flag.pop();
                    self.end_flag(words)?;
                    self.push(&wrapper);
                }
            }
        }
        self.push(&part);
        if self.lack.is_none() && self.lack.wanted().is_none() { self.end_flag(words) } else { Ok(()) }
    }

    fn push(&mut self, part: &[u8]) {
        self.lack = self.lack.after(part);
        self.flag.extend((!self.flag.is_empty()).then_some(b' '));
        self.flag.extend_from_slice(part);
        self.lengths.push(part.len());
    }

    fn end_flag(&mut self, words: &mut Vec<u8>) -> Result<(), Fault> {
        let reads_back = || parts_of(&self.flag).iter().map(|part| part.len()).eq(self.lengths.iter().copied());
        match self.joined() {
            Some(joined) => words.extend(joined),
            None if self.lengths.len() == 1 || reads_back() => words.extend_from_slice(&self.flag),
            None => {
                return Err(Fault::at_opening(format!(
                    "the spaces in {} do not show its arguments",
                    shown(&self.flag)
                )));
            }
        }
        words.push(0);
        self.flag.clear();
        self.lengths.clear();
        self.lack = Lack::default();
        Ok(())
    }

    /// `-I a` as `-Ia`, unless that would read as an option that wants an argument, as `-I ' a'` would.
    fn joined(&self) -> Option<Vec<u8>> {
        let (option, argument) = self.flag.split_at(*self.lengths.first()?);
        let flag = [Some(option).filter(|option| is_joined(option))?, argument.get(1..)?].concat();
        Lack::default().after(first_part(&flag)).is_none().then_some(flag)
    }
}

impl Grammar for Flags {
    fn parse(&mut self, chunk: &mut Chunk) -> Result<usize, Fault> {
        let mut position = 0;
        loop {
            if self.lack.is_none() && self.part.is_empty() && !self.is_quoted {
                chunk.opening = Some(position);
            }
            let mut inner = Chunk { words: &mut self.part, opening: None, ..*chunk };
            position = self.shell.read_word(&mut inner, position)?;
            self.is_quoted |= inner.opening.is_some();
            let is_complete = self.part.pop_if(|&mut last| last == 0).is_some();
            // This only bounds the memory. The reader holds the finished word to the exact limit.
            if self.part.len().max(self.flag.len()) > MAX_WORD + 4096 {
                return Err(Fault::at_opening(WORD_TOO_LONG));
            }
            if is_complete || chunk.is_last {
                self.end_part(chunk.words)?;
            }
            if !is_complete {
                break;
            }
        }
        if chunk.is_last && !self.flag.is_empty() {
            if !self.lack.is_none() {
                return Err(self.lacking());
            }
            self.end_flag(chunk.words)?;
        }
        Ok(position)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_switch_for_the_files_after_it_is_known_in_every_spelling() {
        for flag in [
            "-Wl,-Bstatic",
            "-Wl,--Bdynamic",
            "-Wl,-static",
            "-Wl,-(",
            "-Wl,-z,now,-whole-archive",
            "-Wl,--push-state,--as-needed",
            "-Wl,-b,binary",
            "-Wl,--format=binary",
            "-Wl,-rpath -Wl,/a,-dn",
            "-Xlinker --end-group",
            "--for-linker --pop-state",
            "--for-linker=-dy",
            "-Xcompiler -Wl,--as-needed",
            "--no-as-needed",
            "-Bstatic",
        ] {
            assert!(is_positional_flag(flag.as_bytes()), "{flag}");
        }
        for flag in ["-static", "-Wl,-Bsymbolic", "-Wl,-soname,-dn", "-Wa,-a", "-Xassembler -a", "-MT -dy", "-lstatic"]
        {
            assert!(!is_positional_flag(flag.as_bytes()), "{flag}");
        }
    }
}
