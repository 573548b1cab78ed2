//! How much the kernel lets one call of a program hold.

use anyhow::{Result, bail};
use rustix::process::{Resource, getrlimit};

use crate::words::shown;

/// Left free when a call is filled. The kernel adds a script's interpreter, and a wrapper adds a little of its own.
const HEADROOM: usize = 8 << 10;

#[derive(Clone, Copy)]
pub struct ArgumentLimit {
    /// For all arguments, with their NULs and pointers.
    room: usize,
    /// For one, with its NUL.
    longest: usize,
}

pub(super) fn size_of_argument(argument: &[u8]) -> usize {
    argument.len() + 1 + size_of::<usize>()
}

impl ArgumentLimit {
    /// `taken` is the size of the environment and of the program's name.
    pub fn beside(taken: usize) -> Self {
        // SAFETY: the call takes and gives only numbers.
        let ask = |name| usize::try_from(unsafe { libc::sysconf(name) }).ok();
        let (whole, longest) = if cfg!(target_os = "linux") {
            // As execve(2) has it. musl's sysconf gives only the lower bound.
            let stack = getrlimit(Resource::Stack).current.unwrap_or(u64::MAX);
            ((stack / 4).clamp(128 << 10, 6 << 20) as usize, 32 * ask(libc::_SC_PAGESIZE).unwrap_or(4096))
        } else {
            (ask(libc::_SC_ARG_MAX).unwrap_or(128 << 10), usize::MAX)
        };
        ArgumentLimit { room: whole.saturating_sub(taken), longest }
    }

    /// Gives what is left beside `arguments`.
    pub fn check<'a>(self, arguments: impl IntoIterator<Item = &'a [u8]>) -> Result<Self> {
        arguments.into_iter().try_fold(self, |limit, argument| match limit.after(argument) {
            Some(left) => Ok(left),
            None => bail!("with {}, the call is too long for the system", shown(argument)),
        })
    }

    /// How many of `arguments` one call should take. That is at least one, or an error.
    pub fn fill(self, arguments: &[&[u8]]) -> Result<usize> {
        let mut left = self.check(arguments.first().copied())?;
        let mut fits =
            |argument: &[u8]| left.after(argument).filter(|rest| rest.room >= HEADROOM).map(|rest| left = rest);
        Ok(1 + arguments.iter().skip(1).map_while(|argument| fits(argument)).count())
    }

    fn after(self, argument: &[u8]) -> Option<Self> {
        let room = self.room.checked_sub(size_of_argument(argument)).filter(|_| argument.len() < self.longest)?;
        Some(ArgumentLimit { room, ..self })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_call_is_filled_up_to_the_headroom_which_only_its_first_argument_may_use() {
        let limit = |room| ArgumentLimit { room, longest: 100 };
        let (word, size) = (&b"word"[..], size_of_argument(b"word"));
        assert_eq!(limit(HEADROOM + 3 * size).fill(&[word; 9]).unwrap(), 3);
        assert_eq!(limit(size).fill(&[word; 9]).unwrap(), 1);
        assert!(limit(size - 1).fill(&[word]).is_err());
        assert_eq!(limit(1 << 20).fill(&[word, &[b'a'; 99], &[b'a'; 100]]).unwrap(), 2);
    }
}
