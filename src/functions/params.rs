//! A function's parameters: its operands, its list and its options.

/// An option without a value. Code asks for it by this constant.
#[derive(Clone, Copy, PartialEq)]
pub struct Flag {
    pub long: &'static str,
    pub help: &'static str,
}

/// An option with a value. Code asks for it by this constant.
#[derive(Clone, Copy, PartialEq)]
pub struct Valued {
    pub long: &'static str,
    /// What help calls the value.
    pub value: &'static str,
    pub help: &'static str,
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
    Option(&'static Valued),
    Flag(&'static Flag),
    /// An option, with its letter, that only a step of `pipe` has. It comes after all other parameters.
    StepOption(&'static Valued, u8),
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

    pub const fn option(option: &'static Valued) -> Self {
        Param::operand(option.value).placed(Place::Option(option)).optional()
    }

    pub const fn step_option(option: &'static Valued, short: u8) -> Self {
        Param::option(option).placed(Place::StepOption(option, short))
    }

    /// `name` is that of the argument in an expression.
    pub const fn flag(flag: &'static Flag, name: &'static str) -> Self {
        Param::operand(name).placed(Place::Flag(flag)).optional()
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

    pub fn is_option(&self) -> bool {
        matches!(self.place, Place::Option(_) | Place::Flag(_) | Place::StepOption(..))
    }

    pub(super) fn is_range_end(&self) -> bool {
        matches!(self.place, Place::RangeEnd)
    }

    pub fn is_lazy(&self) -> bool {
        matches!(self.expansion, Expansion::OnDemand | Expansion::AsCondition)
    }
}
