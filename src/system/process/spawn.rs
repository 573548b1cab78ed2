//! Starts a program with little copying.
//!
//! `Command` allocates several times for each variable of the environment. For a makefile with hundreds of `$(shell)`
//! calls, that is a third of mkfn's own time.

use std::ffi::c_char;
use std::io;
use std::mem::MaybeUninit;
use std::os::fd::{AsRawFd, BorrowedFd};
use std::ptr::{null, null_mut};

use rustix::process::Pid;

use super::programs::Environment;
use crate::words::with_plain_spaces;

/// C strings, one after another in one block.
#[derive(Default)]
struct Strings {
    text: Vec<u8>,
    starts: Vec<usize>,
}

impl Strings {
    fn push(&mut self, pieces: &[&[u8]]) -> io::Result<()> {
        let start = self.text.len();
        pieces.iter().for_each(|piece| self.text.extend_from_slice(&with_plain_spaces(piece)));
        if self.text[start..].contains(&0) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "an argument or variable holds a NUL byte"));
        }
        self.text.push(0);
        self.starts.push(start);
        Ok(())
    }

    fn pointers(&self) -> Vec<*mut c_char> {
        self.starts.iter().map(|&start| self.text[start..].as_ptr().cast_mut().cast()).chain([null_mut()]).collect()
    }
}

/// An environment in the form that the system takes, which serves any number of calls.
pub struct Variables(Strings);

impl Variables {
    pub fn new(environment: &Environment) -> io::Result<Self> {
        let mut strings = Strings::default();
        environment.iter().try_for_each(|(name, value)| strings.push(&[name, b"=", value]))?;
        Ok(Variables(strings))
    }

    /// What it takes of the system's limit on a call.
    pub fn size(&self) -> usize {
        self.0.text.len() + self.0.starts.len() * size_of::<usize>()
    }
}

/// Runs the file at `path`. Those of the three standard `streams` that are `None` are inherited.
pub fn spawn(
    path: &[u8],
    words: impl IntoIterator<Item = impl AsRef<[u8]>>,
    variables: &Variables,
    streams: [Option<BorrowedFd>; 3],
) -> io::Result<Pid> {
    let mut arguments = Strings::default();
    arguments.push(&[path])?;
    words.into_iter().try_for_each(|word| arguments.push(&[word.as_ref()]))?;
    let (argv, envp) = (arguments.pointers(), variables.0.pointers());
    let check = |code| if code == 0 { Ok(()) } else { Err(io::Error::from_raw_os_error(code)) };
    let (mut storage, mut pid) = (MaybeUninit::uninit(), 0);
    let actions = storage.as_mut_ptr();
    // SAFETY: `actions` is used only between its initialization and its end. Both lists end in a null pointer, and
    // their strings and the descriptors outlive the call.
    unsafe {
        check(libc::posix_spawn_file_actions_init(actions))?;
        let outcome = (streams.iter().zip(0..))
            .filter_map(|(stream, number)| Some((stream.as_ref()?.as_raw_fd(), number)))
            .try_for_each(|(stream, number)| check(libc::posix_spawn_file_actions_adddup2(actions, stream, number)))
            .and_then(|()| {
                check(libc::posix_spawn(&mut pid, argv[0], actions, null(), argv[1..].as_ptr(), envp.as_ptr()))
            });
        libc::posix_spawn_file_actions_destroy(actions);
        outcome?;
    }
    Pid::from_raw(pid).ok_or_else(|| io::Error::other("the new process has no id"))
}
