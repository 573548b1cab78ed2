//! How a function describes itself. Other folders go by this alone, never by a function's name.
//!
//! Each default is the cautious one: an entry that leaves something out may be slower, but is not wrong.

use anyhow::Result;

use super::call::Call;
use super::params::{Param, Place};
use super::reporting::Check;
use super::settings::Settings;
use super::standard_tools::StandardTool;

pub struct Function {
    pub name: &'static str,
    pub source: Source,
    /// Options from later releases are data after its name.
    pub since: Release,
    /// One line, without a full stop.
    pub summary: &'static str,
    pub details: &'static str,
    /// In the order of an expression's arguments. On the command line the list goes last.
    pub params: &'static [Param],
    pub examples: &'static [Example],
    pub needs: Needs,
    pub shape: Shape,
    pub depends_on: DependsOn,
    pub takes: Takes,
    pub matches: Matches,
    pub role: Role,
    /// The tool whose options people will try on it.
    pub resembles: &'static StandardTool,
    /// The mistakes that are looked for in its calls, besides those in patterns and options.
    pub checks: &'static [Check],
    pub run: fn(&mut Call) -> Result<()>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Gnu,
    Makepp,
    /// Only commands and typed text know these.
    Mkfn,
}

/// The release that a function or an option came with. After a function's name, the spelling of a later option is
/// data, and scripts rely on that.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Release {
    V0_1,
    V0_2,
    V0_3,
    V0_4,
}

impl Release {
    /// Before this moves on, the functions and options that have it by default must name their release.
    pub const LATEST: Release = Release::V0_4;
}

/// How the result relates to the list.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Any word of the result may depend on the whole list.
    WholeList,
    /// The result for a list is the results for its parts, one after another.
    WordByWord,
    /// The list is what to look for, not what to work on. So in a pipe it comes first, and takes that as operands.
    FindsFiles,
    /// Commands for sh, a command a line.
    Commands,
    /// Groups of words, which no value can hold. So no expression can call the function.
    Groups,
}

#[derive(Clone, Copy, PartialEq)]
pub enum DependsOn {
    /// The arguments alone, and nothing else happens.
    Arguments,
    /// The variable that its operand names.
    Variable,
    /// Files, programs or variables, which it may also change.
    Anything,
}

/// What a function gets from an expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Takes {
    /// Names with real spaces, just as a command does from `-0`.
    Names,
    /// The values as they stand, kept spaces included, so it must not look at what a byte means.
    Values,
}

/// What a function compares words with. Patterns are its first parameter.
#[derive(Clone, Copy, PartialEq)]
pub enum Matches {
    Nothing,
    OtherWords,
    Regex,
    Patterns(PatternKind),
}

#[derive(Clone, Copy, PartialEq)]
pub enum PatternKind {
    /// A list of make's `%` patterns.
    Percent,
    /// One of those, whose stem goes into a replacement.
    OnePercent,
    /// Globs for the names of a list.
    Globs,
    /// The same globs, for the files below here.
    FileGlobs,
    /// make's own globs.
    Wildcards,
    /// Names or globs of files that mark a directory.
    Markers,
}

impl PatternKind {
    pub fn has_percent(self) -> bool {
        matches!(self, PatternKind::Percent | PatternKind::OnePercent)
    }
}

/// What a function does, as far as `--static` can reason about it where an argument is unknown.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// Nothing is known but what the other fields say.
    Other,
    Prints,
    Fails,
    RunsShell,
    RunsPerl,
    OpensFile,
    Evaluates,
    CallsVariable,
    QuotesVariable,
    QuotesForShell,
    Loops,
    Binds,
    /// Takes one of two branches, by whether its condition is empty.
    Branches,
    /// The same, and `0` is false too.
    BranchesOnTruth,
    StopsAtEmpty,
    StopsAtText,
    TakesFirst,
    TakesLast,
    TakesNth,
    FindsText,
    ReplacesText,
    RewritesStems,
    /// Keeps some words by patterns, none of which turns up in the result.
    Filters,
    /// Gives words of the same form as those in its list.
    Selects,
    CutsToSuffix,
    DropsSuffix,
    Appends,
}

/// Where a step may stand in a pipe.
#[derive(Clone, Copy, PartialEq)]
pub enum StepKind {
    First,
    Anywhere,
    Last,
}

/// What has to be set up before the function runs as a command.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Needs {
    Nothing,
    /// Nothing, but under `--makepp` the rules of the makefile, if there is one.
    RulesForMakepp,
    Variables,
    /// Variables, and the rules of the makefile, if there is one.
    RulesIfAny,
    Rules,
}

impl Needs {
    /// Never `RulesForMakepp`.
    pub fn given(self, settings: &Settings) -> Needs {
        match self {
            Needs::RulesForMakepp if settings.counts_unbuilt_files => Needs::RulesIfAny,
            Needs::RulesForMakepp => Needs::Nothing,
            needs => needs,
        }
    }
}

/// A shell command and what it prints, in the sample tree that the tests of the examples describe.
pub struct Example(pub &'static str, pub &'static str);

impl Function {
    /// What a new function starts from.
    pub const MKFN: Function = Function {
        name: "",
        source: Source::Mkfn,
        since: Release::LATEST,
        summary: "",
        details: "",
        params: &[],
        examples: &[],
        needs: Needs::Nothing,
        shape: Shape::WholeList,
        depends_on: DependsOn::Anything,
        takes: Takes::Names,
        matches: Matches::Nothing,
        role: Role::Other,
        resembles: &StandardTool::ANY,
        checks: &[],
        run: |_| Ok(()),
    };
    pub const GNU: Function = Function { source: Source::Gnu, since: Release::V0_1, ..Function::MKFN };
    pub const GNU_PURE: Function = Function { depends_on: DependsOn::Arguments, takes: Takes::Values, ..Function::GNU };
    pub const MAKEPP: Function = Function { source: Source::Makepp, ..Function::GNU };

    #[inline]
    pub fn is_pure(&self) -> bool {
        self.depends_on == DependsOn::Arguments
    }

    #[inline]
    pub fn takes_values(&self) -> bool {
        self.takes == Takes::Values
    }

    pub fn is_word_by_word(&self) -> bool {
        self.shape == Shape::WordByWord
    }

    pub fn finds_files(&self) -> bool {
        self.shape == Shape::FindsFiles
    }

    pub fn is_command_only(&self) -> bool {
        self.shape == Shape::Groups
    }

    /// Whether it selects by any number of patterns, which `--literal` makes plain names.
    pub fn has_pattern_list(&self) -> bool {
        matches!(self.matches, Matches::Patterns(kind) if !matches!(kind, PatternKind::OnePercent | PatternKind::Wildcards))
    }

    pub fn can_ignore_case(&self) -> bool {
        self.has_pattern_list() || matches!(self.matches, Matches::OtherWords | Matches::Regex)
    }

    /// Whether its one argument is in the shell's language or Perl's, with their quotes.
    pub fn takes_foreign_code(&self) -> bool {
        matches!(self.role, Role::RunsShell | Role::RunsPerl) && !self.has_list()
    }

    pub fn has_list(&self) -> bool {
        self.params.iter().any(|param| param.place == Place::List)
    }

    /// Whether it takes a list of words as one text, as it does the text of a message.
    pub fn works_on_text(&self) -> bool {
        self.params.iter().any(|param| param.place == Place::List && param.name == "TEXT")
    }

    /// `None` if it is no step.
    pub fn step_kind(&self) -> Option<StepKind> {
        match self.shape {
            Shape::FindsFiles => Some(StepKind::First),
            Shape::WholeList | Shape::WordByWord => self.has_list().then_some(StepKind::Anywhere),
            Shape::Commands | Shape::Groups => Some(StepKind::Last),
        }
    }

    /// The parameters that an expression has arguments for.
    pub fn expression_params(&self) -> &'static [Param] {
        let in_steps_only = self.params.iter().rev().take_while(|param| matches!(param.place, Place::StepOption(..)));
        &self.params[..self.params.len() - in_steps_only.count()]
    }

    /// The parameter that takes the argument at `index`, of `count` in all, and that parameter's own index.
    pub fn param_at(&self, index: usize, count: usize) -> (usize, &Param) {
        let is_short_form = count < self.params.len() && self.params[1..].first().is_some_and(Param::is_range_end);
        let index = if is_short_form && index > 0 { index + 1 } else { index };
        (index, &self.params[index.min(self.params.len() - 1)])
    }

    /// The fewest arguments in an expression. GNU make has no short forms.
    pub fn min_arguments(&self, short_forms: bool) -> usize {
        self.params.iter().filter(|param| !(param.is_optional || (short_forms && param.is_range_end()))).count()
    }

    /// Commas past this many arguments are text.
    pub fn max_arguments(&self) -> usize {
        if self.params.iter().any(|param| param.place == Place::Repeated) {
            usize::MAX
        } else {
            self.expression_params().len()
        }
    }
}
