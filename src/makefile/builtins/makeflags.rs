//! `MAKEFLAGS` and the variables that follow from it.

use anyhow::{Context, Result};
use bstr::ByteSlice;

use super::Startup;
use crate::functions::MakeHost;
use crate::makefile::expander::{Expander, assign};
use crate::makefile::state::flags::{Argument, Flags, parse, quoted, split};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::{Level, Variables};
use crate::makefile::syntax::lines::parse_assignment;
use crate::makefile::syntax::symbols::Symbol;
use crate::system::process::jobserver;
use crate::words::{as_path, shown, trim_start, with_plain_spaces};

const INCLUDE_DIRECTORIES: [&str; 3] = ["/usr/gnu/include", "/usr/local/include", "/usr/include"];
/// Where make keeps the command line's assignments for `MAKEOVERRIDES`.
const COMMAND_VARIABLES: &str = "-*-command-variables-*-";
/// Where make keeps its `--eval` options.
const EVAL_FLAGS: &str = "-*-eval-flags-*-";

/// Keeps those variables and the options in `State::flags` in step.
pub struct Makeflags<'a> {
    expander: &'a mut Expander,
}

impl<'a> Makeflags<'a> {
    pub fn new(expander: &'a mut Expander) -> Self {
        Makeflags { expander }
    }

    fn variables(&mut self) -> &mut Variables {
        &mut self.expander.state.variables
    }

    fn flags(&mut self) -> &mut Flags {
        &mut self.expander.state.flags
    }

    /// What `GNUMAKEFLAGS` and `MAKEFLAGS` hold counts as the start of the command line.
    pub(super) fn read_command_line(&mut self, startup: &Startup) -> Result<()> {
        let mut assigned = Vec::new();
        if self.variables().named(b"GNUMAKEFLAGS").is_some() {
            assigned = self.read_flags("GNUMAKEFLAGS", Origin::CommandLine)?;
            self.variables().define_global(b"GNUMAKEFLAGS", b"", Flavor::Simple, Origin::Environment);
        }
        assigned.extend(self.read_flags("MAKEFLAGS", Origin::CommandLine)?);
        self.take_arguments(startup.options, Origin::CommandLine)?;
        for text in startup.assignments {
            let text = self.expander.substitute_early(text)?;
            let assignment =
                parse_assignment(&text, self.expander.settings().has_makepp_statements).with_context(|| {
                    format!("{} is not an assignment; quote the expression, so that it is one operand", shown(&text))
                })?;
            assigned.push(assign::global(self.expander, assignment, Origin::CommandLine)?);
        }
        self.define_overrides(&assigned);
        self.flags().start(jobserver::is_reachable)
    }

    /// Once make's other variables are there.
    pub(super) fn start(&mut self) -> Result<()> {
        self.define_include_path();
        self.define_flag_variables();
        self.variables().set_export(Level::Global, Symbol::MAKEFLAGS, true);
        self.read_statements()
    }

    /// Takes up what was just assigned to `MAKEFLAGS`.
    pub fn reread(&mut self, origin: Origin) -> Result<()> {
        self.read_flags("MAKEFLAGS", origin)?;
        self.define_include_path();
        self.define_flag_variables();
        Ok(())
    }

    /// Once all makefiles have been read.
    pub(super) fn settle(&mut self) -> Result<()> {
        if self.flags().goals.is_empty() { self.take_last_options() } else { self.settle_flags() }
    }

    /// Takes up options and assignments, and gives the variables that were assigned.
    fn take_arguments(&mut self, words: &[Vec<u8>], origin: Origin) -> Result<Vec<Symbol>> {
        let mut assigned = Vec::new();
        for argument in parse(words) {
            match argument {
                Argument::Option(key, value) => {
                    self.flags().take_up(key, value, origin);
                    self.expander.state.variables.environment_overrides = self.flags().has(b'e');
                }
                // Assigning `MAKEFLAGS` from within itself would never end.
                Argument::Operand(word) => match parse_assignment(word, self.expander.settings().has_makepp_statements)
                {
                    Some(assignment)
                        if assignment.name != b"MAKEFLAGS" || !self.expander.state.variables.watches_makeflags =>
                    {
                        assigned.push(assign::global(self.expander, assignment, origin)?)
                    }
                    _ => {}
                },
            }
        }
        self.flags().check()?;
        Ok(assigned)
    }

    /// Takes up the arguments that the variable `name` holds.
    fn read_flags(&mut self, name: &str, origin: Origin) -> Result<Vec<Symbol>> {
        let words = split(&self.expander.value(name.as_bytes())?);
        self.take_arguments(&words, origin).with_context(|| format!("in {name}"))
    }

    fn define_overrides(&mut self, assigned: &[Symbol]) {
        let mut seen = foldhash::HashSet::default();
        let distinct: Vec<_> = assigned.iter().filter(|&symbol| seen.insert(symbol)).collect();
        let assignments = distinct.into_iter().rev().filter_map(|&symbol| {
            let variable = self.expander.state.variables.at(Level::Global, symbol)?;
            let operator: &[u8] = if variable.flavor == Flavor::Simple { b":=" } else { b"=" };
            let value = with_plain_spaces(&variable.value);
            Some([&quoted(self.expander.state.variables.symbols.name(symbol)), operator, &quoted(&value)].concat())
        });
        let text = assignments.collect::<Vec<_>>().join(&b' ');
        if !text.is_empty() {
            self.variables().define_global(COMMAND_VARIABLES.as_bytes(), &text, Flavor::Simple, Origin::Automatic);
            let reference = format!("${{{COMMAND_VARIABLES}}}");
            self.variables().define_global(b"MAKEOVERRIDES", reference.as_bytes(), Flavor::Recursive, Origin::Default);
        }
    }

    /// Defines `MAKEFLAGS` and `MFLAGS`.
    fn define_flag_variables(&mut self) {
        let mut text = self.flags().text();
        let dashed = match text.first() {
            Some(b' ') | None => trim_start(&text).to_vec(),
            Some(_) => [b"-", &text[..]].concat(),
        };
        self.variables().define_global(b"MFLAGS", &dashed, Flavor::Recursive, Origin::Environment);
        if self.flags().statements().next().is_some() {
            text.extend(format!(" $({EVAL_FLAGS})").bytes());
        }
        let overrides = if self.expander.state.is_posix { COMMAND_VARIABLES } else { "MAKEOVERRIDES" };
        if self.variables().named(overrides.as_bytes()).is_some_and(|variable| !variable.value.is_empty()) {
            text.extend(format!(" -- $({overrides})").bytes());
        }
        let origin = if self.flags().has(b'e') { Origin::EnvironmentOverride } else { Origin::File };
        self.variables().define_global(b"MAKEFLAGS", &text, Flavor::Recursive, origin);
        self.expander.state.variables.watches_makeflags = true;
    }

    /// Reads the statements of `--eval` as the first makefile.
    fn read_statements(&mut self) -> Result<()> {
        let statements: Vec<Vec<u8>> = self.flags().statements().map(<[u8]>::to_vec).collect();
        if statements.is_empty() {
            return Ok(());
        }
        let info_to_stdout = std::mem::take(&mut self.expander.runtime.info_to_stdout);
        for statement in &statements {
            self.expander.eval(statement).context("in the --eval of MAKEFLAGS")?;
        }
        self.expander.runtime.info_to_stdout = info_to_stdout;
        let options: Vec<_> =
            statements.iter().map(|statement| [b"--eval=", &quoted(statement)[..]].concat()).collect();
        self.variables().define_global(EVAL_FLAGS.as_bytes(), &options.join(&b' '), Flavor::Simple, Origin::Automatic);
        Ok(())
    }

    /// `-I-` forgets the directories before it, and the standard ones.
    fn define_include_path(&mut self) {
        let given: Vec<&[u8]> = self.expander.state.flags.directories().collect();
        let directories = match given.iter().rposition(|&directory| directory == b"-") {
            Some(reset) => given[reset + 1..].to_vec(),
            None => given.into_iter().chain(INCLUDE_DIRECTORIES.map(str::as_bytes)).collect(),
        };
        let existing = directories.into_iter().filter(|directory| as_path(directory).is_dir());
        let without_slashes = |name: &[u8]| name[..name.rfind_not_byteset("/").unwrap_or(0) + 1].to_vec();
        self.expander.state.flags.include_path = existing.map(without_slashes).collect();
        let value = self.flags().include_path.join(&b' ');
        self.variables().define_global(b".INCLUDE_DIRS", &value, Flavor::Simple, Origin::Default);
    }

    /// Without a goal, the variables stay as the makefiles left them, but the options in them count.
    fn take_last_options(&mut self) -> Result<()> {
        for name in ["GNUMAKEFLAGS", "MAKEFLAGS"] {
            for argument in parse(&split(&self.expander.value(name.as_bytes())?)) {
                if let Argument::Option(key, value) = argument {
                    self.flags().take_up(key, value, Origin::Environment);
                }
            }
        }
        self.flags().check()
    }

    /// Before make turns to its goals, it reads both variables once more, and writes them anew.
    fn settle_flags(&mut self) -> Result<()> {
        self.flags().reset_jobs();
        self.read_flags("GNUMAKEFLAGS", Origin::Environment)?;
        self.variables().define_global(b"GNUMAKEFLAGS", b"", Flavor::Simple, Origin::Override);
        self.read_flags("MAKEFLAGS", Origin::Environment)?;
        if self.flags().has(b'R') {
            self.flags().turn_on(b'r');
        }
        let ignored: Vec<_> = self.expander.state.rules.rules_of(b".IGNORE").collect();
        if !ignored.is_empty() && ignored.iter().all(|rule| rule.prerequisites.is_empty()) {
            self.flags().turn_on(b'i');
        }
        self.define_flag_variables();
        Ok(())
    }
}
