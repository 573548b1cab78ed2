//! What people know from other tools, and how mkfn spells it.

/// For a name that is no function.
pub fn for_name(name: &[u8]) -> Option<&'static str> {
    Some(match name {
        b"dirname" => "dir-noslash",
        b"grep" => "filter %.c, or match '*.c'",
        b"count" | b"wc" => "words",
        b"head" => "wordlist 1 N, or firstword",
        b"tail" => "wordlist -N -1, or lastword",
        b"cut" => "subpath S E",
        b"ext" => "suffix",
        b"stem" => "basename",
        b"glob" => "wildcard for files, or match for a list",
        b"find" => "ls-files",
        b"exclude" => "filter-out %.c, or match '!*.c'",
        b"relpath" => "relative-to",
        b"tac" => "reverse",
        b"sed" => "subst FROM TO, or patsubst %.c %.o",
        _ => return None,
    })
}

/// For an option that the step of this name lacks.
pub fn for_option(step: &str, option: &[u8]) -> Option<&'static str> {
    let is = |short: u8, long: &str| match option {
        [b'-', b'-', name @ ..] => name == long.as_bytes(),
        _ => option.len() <= 4 && option.contains(&short),
    };
    let sorts = step.ends_with("sort");
    Some(match step {
        _ if sorts && is(b'r', "reverse") => "add the step reverse",
        _ if sorts && is(b'u', "unique") => "it gives each word once anyway",
        "sort" if is(b'V', "version-sort") || is(b'n', "numeric-sort") => "use version-sort",
        "uniq" if is(b'd', "repeated") => "use duplicates",
        "filter" if is(b'v', "invert-match") => "use filter-out",
        "match" if is(b'v', "invert-match") => "put ! before the glob",
        "basename" if is(b'a', "multiple") => "to drop the directory, use notdir",
        "basename" if is(b's', "suffix") => "basename drops any suffix, and notdir the directory",
        "realpath" if is(b'm', "canonicalize-missing") => "use resolve",
        "realpath" | "abspath" | "resolve" if option.starts_with(b"--relative-to") => "use relative-to --dir DIR",
        "firstword" if is(b'n', "lines") => "use wordlist 1 N",
        "lastword" if is(b'n', "lines") => "use wordlist -N -1",
        "run" | "xargs" if is(b'n', "max-args") || is(b'I', "replace") => "for a call per word, use each",
        "run" | "each" if is(b'P', "max-procs") => "use --jobs",
        "run" if is(b'r', "no-run-if-empty") => "an empty list runs nothing anyway",
        "xargs" => "it only prints commands; to run a program, use run",
        _ => return None,
    })
}
