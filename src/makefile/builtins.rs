//! The variables that exist before a makefile is read: make's own, the environment's and the command line's.

use std::os::unix::ffi::OsStrExt;

use anyhow::{Context, Result};
use bstr::ByteSlice;

use super::evaluator::Evaluator;
use super::rules::DEFAULT_SUFFIXES;
use super::state::variables::{Flavor, Level, Origin};
use super::syntax::lines::parse_assignment;
use super::syntax::symbols::Symbol;
use crate::words::{as_path, shown, trim_start};

/// The variables of make's built-in rules, which `-R` turns off.
const TOOLS: &[(&str, &str)] = &[
    ("AR", "ar"),
    ("ARFLAGS", "-rv"),
    ("AS", "as"),
    ("CC", "cc"),
    ("CHECKOUT,v", "+$(if $(wildcard $@),,$(CO) $(COFLAGS) $< $@)"),
    ("CO", "co"),
    ("COFLAGS", ""),
    ("COMPILE.C", "$(COMPILE.cc)"),
    ("COMPILE.F", "$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.S", "$(CC) $(ASFLAGS) $(CPPFLAGS) $(TARGET_MACH) -c"),
    ("COMPILE.c", "$(CC) $(CFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.cc", "$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.cpp", "$(COMPILE.cc)"),
    ("COMPILE.def", "$(M2C) $(M2FLAGS) $(DEFFLAGS) $(TARGET_ARCH)"),
    ("COMPILE.f", "$(FC) $(FFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.m", "$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.mod", "$(M2C) $(M2FLAGS) $(MODFLAGS) $(TARGET_ARCH)"),
    ("COMPILE.p", "$(PC) $(PFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.r", "$(FC) $(FFLAGS) $(RFLAGS) $(TARGET_ARCH) -c"),
    ("COMPILE.s", "$(AS) $(ASFLAGS) $(TARGET_MACH)"),
    ("CPP", "$(CC) -E"),
    ("CTANGLE", "ctangle"),
    ("CWEAVE", "cweave"),
    ("CXX", "g++"),
    ("F77", "$(FC)"),
    ("F77FLAGS", "$(FFLAGS)"),
    ("FC", "f77"),
    ("GET", "get"),
    ("LD", "ld"),
    ("LEX", "lex"),
    ("LEX.l", "$(LEX) $(LFLAGS) -t"),
    ("LEX.m", "$(LEX) $(LFLAGS) -t"),
    ("LINK.C", "$(LINK.cc)"),
    ("LINK.F", "$(FC) $(FFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.S", "$(CC) $(ASFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_MACH)"),
    ("LINK.c", "$(CC) $(CFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.cc", "$(CXX) $(CXXFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.cpp", "$(LINK.cc)"),
    ("LINK.f", "$(FC) $(FFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.m", "$(OBJC) $(OBJCFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.o", "$(CC) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.p", "$(PC) $(PFLAGS) $(CPPFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.r", "$(FC) $(FFLAGS) $(RFLAGS) $(LDFLAGS) $(TARGET_ARCH)"),
    ("LINK.s", "$(CC) $(ASFLAGS) $(LDFLAGS) $(TARGET_MACH)"),
    ("LINT", "lint"),
    ("LINT.c", "$(LINT) $(LINTFLAGS) $(CPPFLAGS) $(TARGET_ARCH)"),
    ("M2C", "m2c"),
    ("MAKEINFO", "makeinfo"),
    ("OBJC", "cc"),
    ("OUTPUT_OPTION", "-o $@"),
    ("PC", "pc"),
    ("PREPROCESS.F", "$(FC) $(FFLAGS) $(CPPFLAGS) $(TARGET_ARCH) -F"),
    ("PREPROCESS.S", "$(CPP) $(CPPFLAGS)"),
    ("PREPROCESS.r", "$(FC) $(FFLAGS) $(RFLAGS) $(TARGET_ARCH) -F"),
    ("RM", "rm -f"),
    ("TANGLE", "tangle"),
    ("TEX", "tex"),
    ("TEXI2DVI", "texi2dvi"),
    ("WEAVE", "weave"),
    ("YACC", "yacc"),
    ("YACC.m", "$(YACC) $(YFLAGS)"),
    ("YACC.y", "$(YACC) $(YFLAGS)"),
    (".LIBPATTERNS", "lib%.so lib%.a"),
    ("GNUMAKEFLAGS", ""),
];

const FEATURES: &str = "target-specific order-only second-expansion else-if shortest-stem undefine oneshell nocomment \
    grouped-target extra-prereqs notintermediate shell-export archives jobserver jobserver-fifo output-sync check-symlink";
const INCLUDE_DIRECTORIES: [&str; 3] = ["/usr/gnu/include", "/usr/local/include", "/usr/include"];
const POSIX_DEFAULTS: [(&str, &str); 7] = [
    (".SHELLFLAGS", "-ec"),
    ("ARFLAGS", "-rv"),
    ("CC", "c99"),
    ("CFLAGS", "-O1"),
    ("FC", "fort77"),
    ("FFLAGS", "-O1"),
    ("SCCSGETFLAGS", "-s"),
];
/// Where make keeps the command line's assignments for `MAKEOVERRIDES`.
const COMMAND_VARIABLES: &str = "-*-command-variables-*-";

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

    fn define_default(&mut self, name: &str, value: &str, flavor: Flavor) {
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
        let directory = self.session.working_directory()?.to_vec();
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

    fn inherited_origin(&self) -> Origin {
        if self.flags.has(b'e') { Origin::EnvironmentOverride } else { Origin::Environment }
    }

    pub(super) fn make_level(&self) -> u32 {
        std::env::var("MAKELEVEL").ok().and_then(|level| level.parse().ok()).unwrap_or(0)
    }

    fn define_overrides(&mut self, overridden: &[Symbol]) {
        let quoted =
            |text: &[u8]| text.replace("\\", "\\\\").replace("$", "$$").replace(" ", "\\ ").replace("\t", "\\\t");
        let assignments = overridden.iter().rev().filter_map(|&symbol| {
            let variable = self.variables.at(Level::Global, symbol)?;
            let operator: &[u8] = if variable.flavor == Flavor::Simple { b":=" } else { b"=" };
            Some([&quoted(self.variables.symbols.name(symbol)), operator, &quoted(&variable.value)].concat())
        });
        let text = assignments.collect::<Vec<_>>().join(&b' ');
        if !text.is_empty() {
            self.variables.define_global(COMMAND_VARIABLES.as_bytes(), &text, Flavor::Simple, Origin::Automatic);
            self.define_default("MAKEOVERRIDES", &format!("${{{COMMAND_VARIABLES}}}"), Flavor::Recursive);
        }
    }

    /// Defines `MAKEFLAGS`, and the variables that follow from it.
    fn define_flag_variables(&mut self, origin: Origin) {
        let mut text = self.flags.text().replace("$", "$$");
        let dashed = match text.first() {
            Some(b' ') | None => trim_start(&text).to_vec(),
            Some(_) => [b"-", &text[..]].concat(),
        };
        if self
            .variables
            .symbols
            .get(COMMAND_VARIABLES.as_bytes())
            .is_some_and(|symbol| self.variables.is_defined(symbol))
        {
            text.extend_from_slice(b" -- $(MAKEOVERRIDES)");
        }
        for (name, value, origin) in
            [("MAKEFLAGS", text, origin.max(self.inherited_origin())), ("MFLAGS", dashed, self.inherited_origin())]
        {
            let symbol = self.variables.define_global(name.as_bytes(), &value, Flavor::Recursive, origin);
            self.variables.set_export(Level::Global, symbol, true);
        }
        let directories = self.include_directories().join(&b' ');
        self.variables.define_global(b".INCLUDE_DIRS", &directories, Flavor::Simple, Origin::Default);
    }

    pub(super) fn include_directories(&self) -> Vec<&[u8]> {
        let directories = self.flags.include_directories().chain(INCLUDE_DIRECTORIES.map(str::as_bytes));
        directories.filter(|directory| as_path(directory).is_dir()).collect()
    }

    /// Takes up the options that were just assigned to `MAKEFLAGS`.
    pub(super) fn reread_flags(&mut self, origin: Origin) -> Result<()> {
        let text = self.expanded(b"$(MAKEFLAGS)")?;
        for text in self.flags.add(&text) {
            if let Some(assignment) =
                parse_assignment(&text, false).filter(|assignment| assignment.name != b"MAKEFLAGS")
            {
                let is_from_command_line =
                    |symbol| self.variables.find(symbol).is_some_and(|found| found.1.origin > origin);
                if !self.variables.symbols.get(assignment.name).is_some_and(is_from_command_line) {
                    self.assign_global(assignment, origin)?;
                }
            }
        }
        self.define_flag_variables(origin);
        Ok(())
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
