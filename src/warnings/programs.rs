//! Likely mistakes in the steps that act on the names, and in the step `foreach`.

use bstr::ByteSlice;
use foldhash::HashSet;

use super::{Kind, Warnings};
use crate::functions::Reporter;
use crate::system::paths::split_directory;
use crate::words::shown;

/// A file's name that the program would take for an option. `passed` is all that its calls get.
pub fn check_dashed_names<'a>(
    warnings: &Warnings,
    program: &[u8],
    typed: &[&[u8]],
    names: &[&[u8]],
    mut passed: impl Iterator<Item = &'a [u8]>,
) {
    let program = split_directory(program).1;
    let takes_any_name = matches!(program, b"echo" | b"printf") || (program.ends_with(b"sh") && !typed.is_empty());
    if takes_any_name || typed.contains(&&b"--"[..]) {
        return;
    }
    let dashed: HashSet<&[u8]> =
        names.iter().copied().filter(|name| name.starts_with(b"-") && warnings.files.exists(name)).collect();
    if !dashed.is_empty()
        && let Some(name) = passed.find(|argument| dashed.contains(argument))
    {
        warnings.once(Kind::DashedName, || {
            let fix = "put -- before the names, or add the step addprefix ./";
            format!("the program may take the file {} for an option; {fix}", shown(name))
        });
    }
}

/// The `{}` of find and xargs among the ARGs of `run`.
pub fn check_placeholder(warnings: &Warnings, program: &[u8], typed: &[&[u8]]) {
    // For these programs it has a meaning of its own.
    let is_tool = |word: &&[u8]| {
        matches!(split_directory(word).1, b"find" | b"xargs" | b"parallel" | b"fd" | b"fdfind" | b"jq" | b"yq")
    };
    let is_placeholder = |place: usize| typed[place] == b"{}" && !typed[..place].iter().chain([&program]).any(is_tool);
    if (0..typed.len()).any(is_placeholder) {
        warnings.warn("run puts the names at the end, and {} is plain text; write each f for run, and '$f' for {}");
    }
}

/// A TARGET that starts as `"$EMPTY/%.o"` does.
pub fn check_target(warnings: &Warnings, target: &[u8]) {
    if target.starts_with(b"/%") {
        warnings.warn(&format!(
            "TARGET {} starts at the root; a variable of your shell before it may be empty",
            shown(target)
        ));
    }
}

/// For `sh -c` with a script that holds the step's `variable`.
pub fn warn_of_pasted_name(warnings: &Warnings, shell: &[u8], variable: &[u8]) {
    let (shell, variable) = (shell.as_bstr(), variable.as_bstr());
    warnings.warn(&format!(
        "{shell} -c gets the name as a part of its script, and would run what the name holds; \
        write --sh in place of {shell} -c, and in the script $ for $$, and double quotes as in \"${variable}\""
    ));
}

/// In a step with a target, this is an error.
pub fn undefined_message(name: &[u8]) -> String {
    let (shown, name) = (shown(name), name.as_bstr());
    format!(
        "the variable {shown} is not defined; export it, name its makefile with -f, or write $(or $({name}),DEFAULT)"
    )
}
