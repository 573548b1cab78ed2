//! The standard tools that do the jobs of some functions, with the options that people know from them.

pub struct StandardTool {
    /// The letters that stand alone. `-g`, `-s` and `-w` are mostly left out, as too common among a compiler's flags.
    pub letters: &'static str,
    /// The letters that take a value.
    pub valued: &'static str,
    pub long: &'static [&'static str],
    pub equivalents: &'static [Equivalent],
}

/// An option's letter, if it has one, its long name, and what does its job in mkfn.
pub struct Equivalent(pub Option<u8>, pub &'static str, pub &'static str);

const REVERSE: Equivalent = Equivalent(Some(b'r'), "reverse", "add the step reverse");
const UNIQUE: Equivalent = Equivalent(Some(b'u'), "unique", "it gives each word once anyway");
const RELATIVE: Equivalent = Equivalent(None, "relative-to", "use relative-to --dir DIR");

impl StandardTool {
    pub const ANY: Self = StandardTool { letters: "z", valued: "", long: &[], equivalents: &[] };
    pub const VERSION_SORT: Self = StandardTool {
        letters: "urnVfhz",
        valued: "kt",
        long: &["unique", "reverse", "numeric-sort", "version-sort", "human-numeric-sort", "ignore-case"],
        equivalents: &[REVERSE, UNIQUE],
    };
    pub const SORT: Self = StandardTool {
        equivalents: &[
            REVERSE,
            UNIQUE,
            Equivalent(Some(b'V'), "version-sort", "use version-sort"),
            Equivalent(Some(b'n'), "numeric-sort", "use version-sort"),
        ],
        ..Self::VERSION_SORT
    };
    pub const UNIQ_REPEATED: Self =
        StandardTool { letters: "cdDuiz", long: &["count", "repeated", "unique", "ignore-case"], ..Self::ANY };
    pub const UNIQ: Self =
        StandardTool { equivalents: &[Equivalent(Some(b'd'), "repeated", "use duplicates")], ..Self::UNIQ_REPEATED };
    pub const GREP: Self =
        StandardTool { equivalents: &[Equivalent(Some(b'v'), "invert-match", "use filter-out")], ..Self::ANY };
    pub const GREP_WITH_GLOBS: Self =
        StandardTool { equivalents: &[Equivalent(Some(b'v'), "invert-match", "put ! before the glob")], ..Self::ANY };
    pub const WC: Self = StandardTool { letters: "lwz", long: &["words"], ..Self::ANY };
    pub const HEAD: Self = StandardTool {
        letters: "z0123456789",
        valued: "n",
        long: &[],
        equivalents: &[Equivalent(Some(b'n'), "lines", "use wordlist 1 N")],
    };
    pub const TAIL: Self =
        StandardTool { equivalents: &[Equivalent(Some(b'n'), "lines", "use wordlist -N -1")], ..Self::HEAD };
    pub const BASENAME: Self = StandardTool { letters: "az", valued: "s", long: &["multiple"], equivalents: &[] };
    /// For make's function of that name, which does another job.
    pub const BASENAME_IN_NAME_ONLY: Self = StandardTool {
        equivalents: &[
            Equivalent(Some(b'a'), "multiple", "to drop the directory, use notdir"),
            Equivalent(Some(b's'), "suffix", "basename drops any suffix, and notdir the directory"),
        ],
        ..Self::BASENAME
    };
    pub const REALPATH_OF_ANY_NAME: Self = StandardTool {
        letters: "emz",
        valued: "",
        long: &["canonicalize-missing", "relative-to"],
        equivalents: &[RELATIVE],
    };
    pub const REALPATH: Self = StandardTool {
        equivalents: &[Equivalent(Some(b'm'), "canonicalize-missing", "use resolve"), RELATIVE],
        ..Self::REALPATH_OF_ANY_NAME
    };
    pub const XARGS: Self = StandardTool {
        equivalents: &[
            Equivalent(Some(b'n'), "max-args", "to run a program on N names at a time, use run -n N"),
            Equivalent(Some(b'I'), "replace", "for a call per word, use each"),
        ],
        ..Self::ANY
    };
    /// For the steps that run programs.
    pub const XARGS_RUNNING: Self = StandardTool {
        equivalents: &[
            Equivalent(Some(b'n'), "max-args", "for at most N names in a call, use run -n N"),
            Equivalent(Some(b'I'), "replace", "for a call per word, use each"),
            Equivalent(Some(b'P'), "max-procs", "use --jobs"),
            Equivalent(Some(b'r'), "no-run-if-empty", "an empty list runs nothing anyway"),
            Equivalent(Some(b't'), "verbose", "use -v"),
        ],
        ..Self::ANY
    };
    pub const MAKE: Self = StandardTool {
        equivalents: &[
            Equivalent(Some(b'n'), "just-print", "use --dry-run"),
            Equivalent(Some(b'k'), "keep-going", "every call is made anyway, unless --halt is given"),
            Equivalent(Some(b'B'), "always-make", "every call is made anyway, unless --update is given"),
            Equivalent(Some(b'u'), "update", "use --update"),
            Equivalent(Some(b'P'), "max-procs", "use --jobs"),
        ],
        ..Self::ANY
    };
    pub const MV: Self = StandardTool {
        equivalents: &[
            Equivalent(Some(b'n'), "no-clobber", "it never overwrites anyway, and --dry-run only shows the moves"),
            Equivalent(None, "force", "it never overwrites, so first remove the files that are in the way"),
        ],
        ..Self::ANY
    };

    /// What does the job of one of the tool's options, which may be a cluster of letters.
    pub fn equivalent_of(&self, option: &[u8]) -> Option<&'static str> {
        let is_meant = |Equivalent(short, long, _): &&Equivalent| match option {
            [b'-', b'-', name @ ..] => name.split(|&byte| byte == b'=').next() == Some(long.as_bytes()),
            _ => option.len() <= 4 && short.is_some_and(|short| option.contains(&short)),
        };
        self.equivalents.iter().find(is_meant).map(|equivalent| equivalent.2)
    }
}
