//! A temporary directory in which scripts run with mkfn on PATH and nothing else in their environment.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{LazyLock, Mutex};
use std::time::Duration;

use assert_cmd::assert::Assert;
use predicates::str::contains;
use rustix::process::{Pid, Signal, kill_process_group};

/// The program under test: the one that cargo built, or the one that `MKFN_TEST_BINARY` names, which may be an
/// installed one or a script that starts an emulator.
pub const MKFN: &Binary = &Binary;

pub struct Binary;

impl AsRef<OsStr> for Binary {
    fn as_ref(&self) -> &OsStr {
        static PATH: LazyLock<PathBuf> = LazyLock::new(|| {
            let name = std::env::var_os("MKFN_TEST_BINARY").unwrap_or(env!("CARGO_BIN_EXE_mkfn").into());
            let path = std::path::absolute(name).unwrap_or_default();
            assert!(path.ends_with("mkfn") && path.is_file(), "MKFN_TEST_BINARY must name an executable called mkfn");
            path
        });
        PATH.as_os_str()
    }
}

/// The PATH of every script, and so the one on which peers are sought.
pub fn search_path() -> Vec<PathBuf> {
    let inherited = std::env::var_os("PATH").unwrap_or_default();
    let mut directories = vec![Path::new(MKFN).parent().unwrap().to_owned()];
    directories.extend(std::env::split_paths(&inherited).filter(|directory| directory.is_absolute()));
    directories.extend(["/usr/local/bin", "/usr/bin", "/bin"].map(PathBuf::from));
    directories
}

/// Says, once for each `need`, that tests are left out.
pub fn report_skipped(need: &str) {
    static REPORTED: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
    if REPORTED.lock().unwrap().insert(need.to_owned()) {
        // The test harness would hide `eprintln!`.
        _ = std::io::stderr().write_all(format!("SKIPPED the tests that need {need}\n").as_bytes());
    }
}

/// Whether this is Linux. If not, it reports that the tests of `feature` are skipped, which the caller must then do.
pub fn linux_has(feature: &str) -> bool {
    let is_linux = cfg!(target_os = "linux");
    if !is_linux {
        report_skipped(&format!("Linux, for {feature}"));
    }
    is_linux
}

/// Only ends a test that hangs; no test is about speed.
const PATIENCE: Duration = Duration::from_secs(300);

/// Starts `command` with pipes for its streams. If `work` hangs, all of the command's processes are killed, as any of
/// them may hold a pipe open.
pub fn watched<T>(command: &mut Command, work: impl FnOnce(Child) -> T) -> T {
    let child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).process_group(0).spawn().unwrap();
    let group = Pid::from_child(&child);
    let (working, finished) = channel::<()>();
    let watchdog = std::thread::spawn(move || {
        let hangs = finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout);
        hangs.then(|| kill_process_group(group, Signal::KILL))
    });
    let result = work(child);
    drop(working);
    assert!(watchdog.join().unwrap().is_none(), "{command:?} hangs");
    result
}

pub struct Sandbox {
    _root: tempfile::TempDir,
    pub directory: PathBuf,
}

impl Sandbox {
    /// Each entry is a file, a `directory/` or a `link -> target`.
    pub fn new(entries: &[&str]) -> Self {
        let root = tempfile::tempdir().unwrap();
        let directory = root.path().canonicalize().unwrap().join("tree");
        fs::create_dir(&directory).unwrap();
        let sandbox = Sandbox { _root: root, directory };
        for entry in entries {
            match entry.split_once(" -> ") {
                Some((link, target)) => std::os::unix::fs::symlink(target, sandbox.directory.join(link)).unwrap(),
                None if entry.ends_with('/') => fs::create_dir_all(sandbox.directory.join(entry)).unwrap(),
                None => sandbox.write(entry, ""),
            }
        }
        sandbox
    }

    pub fn with_makefile(text: &str) -> Self {
        let sandbox = Sandbox::new(&[]);
        sandbox.write("Makefile", text);
        sandbox
    }

    /// The tree in which the examples of the manual run.
    pub fn sample() -> Self {
        let sandbox = Sandbox::new(&["link -> src"]);
        let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/sample/.");
        assert!(sandbox.command("cp").arg("-R").arg(sample).arg(".").status().unwrap().success());
        sandbox
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.directory.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let path = std::env::join_paths(search_path()).unwrap();
        let mut command = Command::new(program);
        command.current_dir(&self.directory).stdin(Stdio::null()).env_clear();
        command.env("PATH", path).env("HOME", &self.directory).env("LC_ALL", "C");
        command
    }

    pub fn run_with(&self, shell: &str, script: &str) -> Assert {
        let mut command = self.command(shell);
        command.arg("-c").arg(script);
        // A test run in the background inherits these as ignored, which a script cannot undo.
        let restore_signals = || {
            for signal in [libc::SIGINT, libc::SIGHUP] {
                // SAFETY: this call is allowed between fork and exec.
                unsafe { libc::signal(signal, libc::SIG_DFL) };
            }
            Ok(())
        };
        // SAFETY: the closure neither allocates nor locks.
        unsafe { command.pre_exec(restore_signals) };
        let output = watched(&mut command, |child| child.wait_with_output().unwrap());
        Assert::new(output).append_context("script", script.to_owned())
    }

    pub fn run(&self, script: &str) -> Assert {
        self.run_with("sh", script)
    }

    /// The script succeeds with this output and no message.
    #[track_caller]
    pub fn prints(&self, script: &str, output: &str) {
        self.run(script).success().stdout(output.to_owned()).stderr("");
    }

    /// The script succeeds with this output and a message.
    #[track_caller]
    pub fn warns(&self, script: &str, output: &str, message: &str) {
        self.run(script).success().stdout(output.to_owned()).stderr(contains(message));
    }

    #[track_caller]
    pub fn fails(&self, script: &str, cause: &str) {
        self.run(script).code(2).stderr(contains(cause));
    }
}

#[track_caller]
pub fn prints(script: &str, output: &str) {
    Sandbox::new(&[]).prints(script, output);
}

#[track_caller]
pub fn fails(script: &str, cause: &str) {
    Sandbox::new(&[]).fails(script, cause);
}
