//! How a function describes itself.

use anyhow::Result;

use super::call::Call;
use super::settings::Settings;

pub struct Function {
    pub name: &'static str,
    pub source: Source,
    /// One line, without a full stop.
    pub summary: &'static str,
    pub details: &'static str,
    /// In the order of an expression's arguments. On the command line the list goes last.
    pub params: &'static [Param],
    pub examples: &'static [Example],
    pub needs: Needs,
    pub writes: Writes,
    /// Its list is what to look for, not what to work on. So in a pipe it comes first, and takes that as operands.
    pub finds_files: bool,
    /// The result depends on the arguments alone, and nothing else happens.
    pub is_pure: bool,
    /// It gets the values of an expression as they stand, kept spaces included, so it must not look at what a byte
    /// means. Any other function gets names with real spaces, just as a command does from `-0`.
    pub takes_values: bool,
    /// The result for a list is the results for its parts, one after another.
    pub is_word_by_word: bool,
    /// It obeys `--literal`.
    pub has_patterns: bool,
    /// It obeys `--ignore-case`.
    pub compares_words: bool,
    /// `--literal`, `--ignore-case` and `--json` count after its name. For the older functions they are data there.
    pub takes_later_options: bool,
    /// Its result tells about the variable that its operand names.
    pub inspects_variable: bool,
    pub run: fn(&mut Call) -> Result<()>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Source {
    Gnu,
    Makepp,
    /// Only commands and typed text know these.
    Mkfn,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Writes {
    Words,
    /// Commands for sh, a command a line.
    Commands,
    /// Groups of words, which no value can hold. So no expression can call the function.
    Groups,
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
    pub const GNU: Function = Function {
        name: "",
        source: Source::Gnu,
        summary: "",
        details: "",
        params: &[],
        examples: &[],
        needs: Needs::Nothing,
        writes: Writes::Words,
        finds_files: false,
        is_pure: false,
        takes_values: false,
        is_word_by_word: false,
        has_patterns: false,
        compares_words: false,
        takes_later_options: false,
        inspects_variable: false,
        run: |_| Ok(()),
    };
    pub const GNU_PURE: Function = Function { is_pure: true, takes_values: true, ..Function::GNU };
    pub const MAKEPP: Function = Function { source: Source::Makepp, ..Function::GNU };
    pub const MKFN: Function = Function { source: Source::Mkfn, ..Function::GNU };

    pub fn has_list(&self) -> bool {
        self.params.iter().any(|param| param.place == Place::List)
    }

    /// Whether it takes a list of words as one text, as it does the text of a message.
    pub fn works_on_text(&self) -> bool {
        self.params.iter().any(|param| param.place == Place::List && param.name == "TEXT")
    }

    pub fn is_command_only(&self) -> bool {
        self.writes == Writes::Groups
    }

    /// `None` if it is no step.
    pub fn step_kind(&self) -> Option<StepKind> {
        match self.writes {
            _ if self.finds_files => Some(StepKind::First),
            Writes::Words => self.has_list().then_some(StepKind::Anywhere),
            Writes::Commands | Writes::Groups => Some(StepKind::Last),
        }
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
        if self.params.iter().any(|param| param.place == Place::Repeated) { usize::MAX } else { self.params.len() }
    }
}

#[derive(Clone, Copy)]
pub struct Param {
    pub name: &'static str,
    pub place: Place,
    pub expansion: Expansion,
    pub is_optional: bool,
    /// The command expands this operand too.
    pub is_make_code: bool,
    /// makepp too takes the whitespace around this argument as part of it.
    pub keeps_whitespace: bool,
    /// A backslash keeps a space in one of its items, and in an expression a comma inside braces does not end it.
    pub is_glob_list: bool,
    /// The function takes its list as text, whitespace and all. It is word by word only if this is one word.
    pub may_span_words: bool,
}

/// Where a parameter stands on the command line.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Operand,
    /// An operand that `--from` can stand in for.
    OperandOrFile,
    /// An operand that is left out when the one before it is a list of indices.
    RangeEnd,
    /// All remaining operands, joined by spaces.
    Joined,
    /// All remaining operands, each an argument.
    Repeated,
    /// The remaining operands, or standard input.
    List,
    Option {
        long: &'static str,
        help: &'static str,
    },
    Flag {
        long: &'static str,
        help: &'static str,
    },
}

/// When an argument in an expression is expanded.
#[derive(Clone, Copy, PartialEq)]
pub enum Expansion {
    BeforeTheCall,
    OnDemand,
    /// On demand, without the whitespace written around it.
    AsCondition,
    Never,
}

impl Param {
    pub const fn operand(name: &'static str) -> Self {
        Param {
            name,
            place: Place::Operand,
            expansion: Expansion::BeforeTheCall,
            is_optional: false,
            is_make_code: false,
            keeps_whitespace: false,
            is_glob_list: false,
            may_span_words: false,
        }
    }

    pub const fn list(name: &'static str) -> Self {
        Param::operand(name).placed(Place::List)
    }

    pub const fn option(long: &'static str, name: &'static str, help: &'static str) -> Self {
        Param::operand(name).placed(Place::Option { long, help }).optional()
    }

    pub const fn flag(long: &'static str, name: &'static str, help: &'static str) -> Self {
        Param::operand(name).placed(Place::Flag { long, help }).optional()
    }

    pub const fn condition(name: &'static str) -> Self {
        Param { expansion: Expansion::AsCondition, ..Param::operand(name) }
    }

    const fn placed(self, place: Place) -> Self {
        Param { place, ..self }
    }

    pub const fn or_from_file(self) -> Self {
        self.placed(Place::OperandOrFile)
    }

    pub const fn range_end(self) -> Self {
        self.placed(Place::RangeEnd)
    }

    pub const fn joined(self) -> Self {
        self.placed(Place::Joined)
    }

    pub const fn repeated(self) -> Self {
        self.placed(Place::Repeated)
    }

    pub const fn optional(self) -> Self {
        Param { is_optional: true, ..self }
    }

    pub const fn lazy(self) -> Self {
        Param { expansion: Expansion::OnDemand, ..self }
    }

    pub const fn unexpanded(self) -> Self {
        Param { expansion: Expansion::Never, ..self }
    }

    pub const fn make_code(self) -> Self {
        Param { is_make_code: true, ..self }
    }

    pub const fn with_whitespace(self) -> Self {
        Param { keeps_whitespace: true, ..self }
    }

    pub const fn glob_list(self) -> Self {
        Param { is_glob_list: true, ..self }
    }

    pub const fn sought_in_text(self) -> Self {
        Param { may_span_words: true, ..self }
    }

    fn is_range_end(&self) -> bool {
        matches!(self.place, Place::RangeEnd)
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self.expansion, Expansion::OnDemand | Expansion::AsCondition)
    }
}
