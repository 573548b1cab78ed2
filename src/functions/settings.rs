//! What each dialect comes to. Nothing but the options knows dialects by name.

use crate::system::paths::inside;
use crate::words::as_path;

pub struct Settings {
    /// All that GNU make lacks and that changes none of its results: functions, `**`, negative indices.
    pub has_additions: bool,
    pub filter_has_wildcards: bool,
    pub xargs_quotes: bool,
    /// A file that a rule can make counts as existing.
    pub counts_unbuilt_files: bool,
    /// Whitespace around values and arguments does not count, and the output of `!=` is not expanded.
    pub tidies_values: bool,
    /// rc-style words, `$(macro a,b)`, `$((...))`, `$[...]` and `$(&program)`.
    pub has_makepp_expressions: bool,
    /// makepp's operators, tests, indented actions and rule options.
    pub has_makepp_statements: bool,
    /// makepp's way with several outputs, target-specific values, wildcards in rules and automatic variables.
    pub has_makepp_rules: bool,
    /// The makefiles that are looked for, in order.
    pub makefile_names: &'static [&'static str],
}

impl Settings {
    pub const GNU: Settings = Settings {
        has_additions: false,
        filter_has_wildcards: false,
        xargs_quotes: true,
        counts_unbuilt_files: false,
        tidies_values: false,
        has_makepp_expressions: false,
        has_makepp_statements: false,
        has_makepp_rules: false,
        makefile_names: &["GNUmakefile", "makefile", "Makefile"],
    };
    pub const MIXED: Settings = Settings { has_additions: true, ..Settings::GNU };
    pub const MAKEPP: Settings = Settings {
        has_additions: true,
        filter_has_wildcards: true,
        xargs_quotes: false,
        counts_unbuilt_files: true,
        tidies_values: true,
        has_makepp_expressions: true,
        has_makepp_statements: true,
        has_makepp_rules: true,
        makefile_names: &[
            "RootMakeppfile",
            "RootMakeppfile.mk",
            "Makeppfile",
            "Makeppfile.mk",
            "GNUmakefile",
            "makefile",
            "Makefile",
        ],
    };

    /// The makefile that would be read in `directory`.
    pub fn makefile_in(&self, directory: &[u8]) -> Option<&'static str> {
        self.makefile_names.iter().copied().find(|name| as_path(&inside(directory, name.as_bytes())).exists())
    }
}

impl Default for &Settings {
    fn default() -> Self {
        &Settings::MIXED
    }
}
