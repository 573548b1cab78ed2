//! A file's name that a program would take for an option.

use super::{Kind, Warnings};
use crate::system::paths::split_directory;
use crate::system::process::jobs::Arguments;
use crate::words::shown;

/// The `calls` are made of the `typed` arguments and the `names`.
pub fn check_calls(warnings: &Warnings, program: &[u8], typed: &[&[u8]], names: &[&[u8]], calls: &[Arguments]) {
    let program = split_directory(program).1;
    let takes_any_name = matches!(program, b"echo" | b"printf") || (program.ends_with(b"sh") && !typed.is_empty());
    if takes_any_name || typed.contains(&&b"--"[..]) {
        return;
    }
    let is_passed = |name: &[u8]| calls.iter().flatten().any(|argument| **argument == *name);
    let mut dashed = names.iter().filter(|name| name.starts_with(b"-"));
    if let Some(name) = dashed.find(|name| warnings.files.exists(name)).filter(|name| is_passed(name)) {
        warnings.once(Kind::DashedName, || {
            let fix = "put -- before the names, or add the step addprefix ./";
            format!("the program may take the file {} for an option; {fix}", shown(name))
        });
    }
}
