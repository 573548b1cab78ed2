//! Runs command lines in a small tree, and asserts that they start no program and change no file.
//!
//! The tree becomes the root directory, so even a guard that fails reaches nothing else.

use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::os::unix::fs::PermissionsExt;
use std::time::SystemTime;

use bstr::{BString, ByteSlice};
use mkfn::internals::{dispatch, working_directory};
use rustix::fs::{MemfdFlags, memfd_create};
use rustix::stdio::{dup2_stderr, dup2_stdin, dup2_stdout};

const DIRECTORIES: [&str; 5] = ["/bin", "/tmp", "/work", "/work/src", "/"];
const FILES: [(&str, &str); 8] = [
    ("/work/Makefile", "X = a b\nall: src/a.o ## text\n\tcc $^\n"),
    ("/work/.gitignore", "*.o\n"),
    ("/work/weights", "2 a\n0.5 b\n"),
    ("/work/src/a.c", "#include \"a b.h\"\n"),
    ("/work/src/a b.h", ""),
    // These are found on PATH, and then fail to start.
    ("/bin/sh", ""),
    ("/bin/make", ""),
    ("/bin/perl", ""),
];

/// Makes the tree in the current directory.
pub fn enter() {
    assert!(fs::exists(".corpus").unwrap(), "this is not the directory that tests/fuzz/run makes");
    std::os::unix::fs::chroot(".").expect("chroot");
    DIRECTORIES.iter().for_each(|directory| fs::create_dir_all(directory).unwrap());
    FILES.iter().for_each(|(name, text)| put(name, text.as_bytes()));
    DIRECTORIES.iter().for_each(|name| File::open(name).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap());
    // mkfn asks for its directory only once, and that must not be after a `-C`.
    std::env::set_current_dir("/work").unwrap();
    working_directory().unwrap();
}

/// Replaces one of the files.
pub fn put(name: &str, text: &[u8]) {
    let mut file = File::options().write(true).create(true).truncate(false).open(name).unwrap();
    file.write_all(text).unwrap();
    file.set_len(text.len() as u64).unwrap();
    file.set_permissions(PermissionsExt::from_mode(0o755)).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
}

pub struct Answer {
    pub output: BString,
    pub messages: BString,
}

/// `None` for an error.
pub fn run(arguments: &[&[u8]], input: &[u8]) -> Option<Answer> {
    let [mut stdin, stdout, stderr] = [(); 3].map(|()| File::from(memfd_create("", MemfdFlags::CLOEXEC).unwrap()));
    stdin.write_all(input).and_then(|()| stdin.rewind()).unwrap();
    dup2_stdin(&stdin).and(dup2_stdout(&stdout)).and(dup2_stderr(&stderr)).unwrap();
    std::env::set_current_dir("/work").unwrap();

    let before = page_faults_of_children();
    let outcome = dispatch(&[&[&b"mkfn"[..]], arguments].concat());
    let line = bstr::join(" ", arguments);
    assert_eq!(page_faults_of_children(), before, "{:?} started a program", line.as_bstr());
    for name in DIRECTORIES.into_iter().chain(FILES.map(|file| file.0)) {
        let modified = fs::metadata(name).and_then(|file| file.modified()).ok();
        assert_eq!(modified, Some(SystemTime::UNIX_EPOCH), "{:?} changed {name}", line.as_bstr());
    }
    outcome.ok().map(|_| Answer { output: contents(stdout), messages: contents(stderr) })
}

/// Any child has some, even one that fails to start its program.
fn page_faults_of_children() -> libc::c_long {
    // SAFETY: the structure is plain data, and both calls allow a null pointer where they get one.
    unsafe {
        assert_eq!(libc::waitpid(-1, std::ptr::null_mut(), libc::WNOHANG), -1, "a child is left");
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage.ru_minflt
    }
}

fn contents(mut file: File) -> BString {
    let mut text = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut text)).unwrap();
    text.into()
}
