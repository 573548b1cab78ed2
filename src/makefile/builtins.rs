//! The variables that exist before a makefile is read: make's own, the environment's and the command line's.

use std::os::unix::ffi::OsStrExt;

use anyhow::{Context, Result};

use super::defaults::{FEATURES, POSIX_DEFAULTS, TOOLS};
use super::evaluator::Evaluator;
use super::rules::DEFAULT_SUFFIXES;
use super::state::variables::{Flavor, Level, Origin};
use super::syntax::lines::parse_assignment;
use crate::system::paths::working_directory;
use crate::words::{shown, trim_start};

impl Evaluator {
    /// The order is make's, so an assignment on the command line sees the environment but not yet `CC` or `CURDIR`.
    pub fn define_initial_variables(&mut self, assignments: &[&[u8]], goal: Option<&[u8]>) -> Result<()> {
        for (name, value) in
            [(".VARIABLES", ""), (".RECIPEPREFIX", ""), (".SHELLFLAGS", "-c"), (".LOADED", ""), (".FEATURES", FEATURES)]
        {
            self.define_default(name, value, Flavor::Simple);
        }
        for (name, value) in std::env::vars_os() {
            let symbol =
                self.variables.define_global(name.as_bytes(), value.as_bytes(), Flavor::Recursive, Origin::Environment);
            self.variables.set_export(Level::Global, symbol, name != "SHELL");
        }
        let inherited = self.expanded(b"$(GNUMAKEFLAGS) $(MAKEFLAGS)")?;
        let inherited = self.flags.add(trim_start(&inherited));
        let mut overridden = Vec::new();
        for text in inherited.iter().map(Vec::as_slice).chain(assignments.iter().copied()) {
            let text = self.substitute_early(text)?;
            let assignment = parse_assignment(&text, self.is_makepp()).with_context(|| {
                format!("{} is not an assignment; quote the expression, so that it is one operand", shown(&text))
            })?;
            let symbol = self.assign_global(assignment, Origin::CommandLine)?;
            overridden.extend((!overridden.contains(&symbol)).then_some(symbol));
        }
        self.define_overrides(&overridden);
        self.define_makes_own(goal)?;
        if self.flags.has(b'R') {
            self.flags.add(b"-r");
        } else {
            TOOLS.iter().for_each(|(name, value)| self.define_default(name, value, Flavor::Recursive));
        }
        self.define_default("SUFFIXES", if self.flags.has(b'r') { "" } else { DEFAULT_SUFFIXES }, Flavor::Simple);
        self.define_flag_variables(Origin::File);
        Ok(())
    }

    pub(super) fn define_default(&mut self, name: &str, value: &str, flavor: Flavor) {
        self.variables.define_global(name.as_bytes(), value.as_bytes(), flavor, Origin::Default);
    }

    fn define_makes_own(&mut self, goal: Option<&[u8]>) -> Result<()> {
        let host = match (std::env::consts::ARCH, std::env::consts::OS) {
            ("x86_64", "linux") => "x86_64-pc-linux-gnu".to_owned(),
            (processor, "linux") => format!("{processor}-unknown-linux-gnu"),
            (processor, "macos") => format!("{processor}-apple-darwin"),
            (processor, system) => format!("{processor}-unknown-{system}"),
        };
        for (name, value) in [
            ("MAKE_VERSION", "4.4.1"),
            ("MAKE_HOST", &host),
            ("MAKE_COMMAND", "make"),
            ("MAKEFILES", ""),
            ("SHELL", "/bin/sh"),
        ] {
            self.define_default(name, value, Flavor::Simple);
        }
        self.define_default("MAKE", "$(MAKE_COMMAND)", Flavor::Recursive);
        // The user's login shell is never the one for commands.
        if std::env::var_os("SHELL").is_some() {
            self.variables.define_global(b"SHELL", b"/bin/sh", Flavor::Recursive, Origin::File);
        }
        if let Some(goal) = goal {
            self.variables.define_global(b"MAKECMDGOALS", goal, Flavor::Simple, Origin::Default);
        }
        let level = self.make_level().to_string();
        let symbol =
            self.variables.define_global(b"MAKELEVEL", level.as_bytes(), Flavor::Simple, self.inherited_origin());
        self.variables.set_export(Level::Global, symbol, true);
        let directory = working_directory()?.to_vec();
        for (name, value) in [("CURDIR", &directory[..]), (".DEFAULT_GOAL", b""), ("MAKEFILE_LIST", b"")] {
            self.variables.define_global(name.as_bytes(), value, Flavor::Simple, Origin::File);
        }
        for name in "@%*<?^+".chars() {
            for (part, value) in
                [('D', format!("$(patsubst %/,%,$(dir ${name}))")), ('F', format!("$(notdir ${name})"))]
            {
                self.variables.define_global(
                    &[name as u8, part as u8],
                    value.as_bytes(),
                    Flavor::Recursive,
                    Origin::Automatic,
                );
            }
        }
        Ok(())
    }

    pub(super) fn inherited_origin(&self) -> Origin {
        if self.flags.has(b'e') { Origin::EnvironmentOverride } else { Origin::Environment }
    }

    pub(super) fn make_level(&self) -> u32 {
        std::env::var("MAKELEVEL").ok().and_then(|level| level.parse().ok()).unwrap_or(0)
    }

    pub(super) fn define_posix_defaults(&mut self) {
        self.is_posix = true;
        POSIX_DEFAULTS.iter().for_each(|(name, value)| self.define_default(name, value, Flavor::Simple));
    }

    /// Some settings take effect only when all makefiles have been read.
    pub(super) fn settle_defaults(&mut self) {
        self.exports_all |= self.rules.is_declared(b".EXPORT_ALL_VARIABLES");
        if self.flags.has(b'R') {
            for (name, _) in TOOLS {
                let symbol = self.variables.symbols.intern(name.as_bytes());
                self.variables.undefine(symbol, Origin::Default);
            }
        }
        if self.flags.has(b'r') || self.flags.has(b'R') {
            self.define_default("SUFFIXES", "", Flavor::Simple);
        }
        self.rules.implicit = None;
    }
}
