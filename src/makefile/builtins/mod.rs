//! The variables that exist before a makefile is read: make's own, the environment's and the command line's.

mod defaults;
mod makeflags;

use std::os::unix::ffi::OsStrExt;

use anyhow::Result;

use crate::makefile::expander::Expander;
use crate::makefile::planner::DEFAULT_SUFFIXES;
use crate::makefile::state::flags::{file_argument, make_level};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::{Level, Variables};
use crate::system::paths::working_directory;
use defaults::{FEATURES, POSIX_DEFAULTS, TOOLS};
pub use makeflags::Makeflags;

/// What make would find on its command line.
#[derive(Default)]
pub struct Startup<'a> {
    pub assignments: &'a [&'a [u8]],
    pub goals: &'a [&'a [u8]],
    /// Words such as `-e` and `-Idir`.
    pub options: &'a [Vec<u8>],
}

pub struct Builtins<'a> {
    expander: &'a mut Expander,
}

impl<'a> Builtins<'a> {
    pub fn new(expander: &'a mut Expander) -> Self {
        Builtins { expander }
    }

    fn variables(&mut self) -> &mut Variables {
        &mut self.expander.state.variables
    }

    /// The order is make's, so an assignment on the command line sees the environment but not yet `CC` or `CURDIR`.
    pub fn start(&mut self, startup: &Startup) -> Result<()> {
        for (name, value) in
            [(".VARIABLES", ""), (".RECIPEPREFIX", ""), (".SHELLFLAGS", "-c"), (".LOADED", ""), (".FEATURES", FEATURES)]
        {
            self.define_default(name, value, Flavor::Simple);
        }
        for (name, value) in std::env::vars_os() {
            let symbol = self.variables().define_global(
                name.as_bytes(),
                value.as_bytes(),
                Flavor::Recursive,
                Origin::Environment,
            );
            self.variables().set_export(Level::Global, symbol, name != "SHELL");
        }
        Makeflags::new(self.expander).read_command_line(startup)?;
        self.define_makes_own(startup.goals)?;
        if self.expander.state.flags.has_tools {
            TOOLS.iter().for_each(|(name, value)| self.define_default(name, value, Flavor::Recursive));
        } else {
            self.expander.state.flags.turn_on(b'r');
        }
        self.define_default(
            "SUFFIXES",
            if self.expander.state.flags.has(b'r') { "" } else { DEFAULT_SUFFIXES },
            Flavor::Simple,
        );
        Makeflags::new(self.expander).start()
    }

    fn define_default(&mut self, name: &str, value: &str, flavor: Flavor) {
        self.variables().define_global(name.as_bytes(), value.as_bytes(), flavor, Origin::Default);
    }

    fn define_makes_own(&mut self, goals: &[&[u8]]) -> Result<()> {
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
        // The user's login shell is never the one for commands, and neither is an empty name.
        let symbol = self.variables().symbols.intern(b"SHELL");
        if let Some(shell) = self.expander.state.variables.at_mut(Level::Global, symbol)
            && (shell.value.is_empty() || shell.origin.is_inherited())
        {
            (*shell.value_mut(), shell.origin) = (b"/bin/sh".to_vec(), Origin::File);
        }
        self.expander.state.flags.goals = goals.iter().map(|goal| file_argument(goal)).collect();
        if !goals.is_empty() {
            let goals = self.expander.state.flags.goals.join(&b' ');
            self.variables().define_global(b"MAKECMDGOALS", &goals, Flavor::Simple, Origin::Default);
        }
        let level = make_level().to_string();
        let symbol =
            self.variables().define_global(b"MAKELEVEL", level.as_bytes(), Flavor::Simple, Origin::Environment);
        self.variables().set_export(Level::Global, symbol, true);
        let directory = working_directory()?.to_vec();
        for (name, value) in [("CURDIR", &directory[..]), (".DEFAULT_GOAL", b""), ("MAKEFILE_LIST", b"")] {
            self.variables().define_global(name.as_bytes(), value, Flavor::Simple, Origin::File);
        }
        self.expander.note_names(b"CURDIR", &[directory]);
        self.expander.note_names(b"MAKECMDGOALS", goals);
        for name in "@%*<?^+".chars() {
            for (part, value) in
                [('D', format!("$(patsubst %/,%,$(dir ${name}))")), ('F', format!("$(notdir ${name})"))]
            {
                self.variables().define_global(
                    &[name as u8, part as u8],
                    value.as_bytes(),
                    Flavor::Recursive,
                    Origin::Automatic,
                );
            }
        }
        Ok(())
    }

    pub fn define_posix_defaults(&mut self) {
        self.expander.state.is_posix = true;
        POSIX_DEFAULTS.iter().for_each(|(name, value)| self.define_default(name, value, Flavor::Simple));
    }

    /// Some settings take effect only when all makefiles have been read.
    pub fn settle(&mut self) -> Result<()> {
        self.expander.state.exports_all |= self.expander.state.rules.is_declared(b".EXPORT_ALL_VARIABLES");
        Makeflags::new(self.expander).settle()?;
        if self.expander.state.flags.has(b'R') && std::mem::take(&mut self.expander.state.flags.has_tools) {
            for (name, _) in TOOLS.iter().filter(|(name, _)| *name != "GNUMAKEFLAGS") {
                let symbol = self.variables().symbols.intern(name.as_bytes());
                self.variables().undefine(symbol, Origin::Default);
            }
        }
        if self.expander.state.flags.has(b'r') || self.expander.state.flags.has(b'R') {
            self.define_default("SUFFIXES", "", Flavor::Simple);
        }
        self.expander.state.rules.version += 1;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use bstr::ByteSlice;

    use super::*;

    #[test]
    fn options_and_goals_act_as_on_makes_command_line() {
        let options = ["-R", "-I-", "-I./src/", "-Ia b", "-e"].map(|option| option.as_bytes().to_vec());
        let mut expander = Expander::default();
        Builtins::new(&mut expander)
            .start(&Startup { assignments: &[b"SHELL="], goals: &[b"./a", b"b"], options: &options })
            .unwrap();
        for (expression, value) in [
            (r"$(findstring -I- -Isrc/ -Ia\ b,$(MAKEFLAGS))", r"-I- -Isrc/ -Ia\ b"),
            ("$(.INCLUDE_DIRS) $(MAKECMDGOALS) $(SHELL) [$(OUTPUT_OPTION)$(SUFFIXES)]", "src a b /bin/sh []"),
            ("$(eval PATH = mine)$(origin PATH)", "environment override"),
        ] {
            assert_eq!(expander.expanded(expression.as_bytes()).unwrap().as_bstr(), value);
        }
    }
}
