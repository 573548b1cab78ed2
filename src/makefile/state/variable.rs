//! One variable: its value, how that is expanded, and where it came from.

use std::rc::Rc;

use super::holes::Cause;
use super::sources::Location;
use crate::functions::program::Program;

/// A definition replaces one of the same origin or an earlier one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Origin {
    Default,
    Environment,
    File,
    EnvironmentOverride,
    CommandLine,
    Override,
    Automatic,
}

impl Origin {
    pub fn in_file(overrides: bool) -> Self {
        if overrides { Origin::Override } else { Origin::File }
    }

    pub fn is_inherited(self) -> bool {
        matches!(self, Origin::Environment | Origin::EnvironmentOverride)
    }

    pub fn is_from_outside(self) -> bool {
        self.is_inherited() || self == Origin::CommandLine
    }

    pub fn name(self) -> &'static str {
        match self {
            Origin::Default => "default",
            Origin::Environment => "environment",
            Origin::File => "file",
            Origin::EnvironmentOverride => "environment override",
            Origin::CommandLine => "command line",
            Origin::Override => "override",
            Origin::Automatic => "automatic",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Flavor {
    Simple,
    Recursive,
    /// Recursive until its first use, and simple from then on.
    Once,
}

/// Under `--static`, what is unknown of a variable beside the holes in its value.
#[derive(Clone, Copy, PartialEq)]
pub struct Uncertainty {
    pub cause: Cause,
    pub may_be_undefined: bool,
    /// It is kept as a recursive one.
    pub may_be_simple: bool,
    /// Its origin may be as weak as this.
    pub weakest: Origin,
}

impl Uncertainty {
    /// The variable's own, or else one that says just what it is.
    pub fn about(variable: Option<&Variable>, cause: Cause) -> Uncertainty {
        let is_simple = variable.is_some_and(|variable| variable.flavor == Flavor::Simple);
        let weakest = variable.map_or(Origin::Default, |variable| variable.origin);
        let plain = Uncertainty { cause, may_be_undefined: variable.is_none(), may_be_simple: false, weakest };
        let own = variable.and_then(|variable| variable.uncertainty).unwrap_or(plain);
        Uncertainty { may_be_simple: own.may_be_simple || is_simple, ..own }
    }
}

/// What the first expansion of a recursive variable has found.
#[derive(Clone)]
pub enum Parsed {
    NotYet,
    /// It is recursive in name only, as most are.
    PlainText,
    Code(Rc<Program>),
}

#[derive(Clone)]
pub struct Variable {
    pub value: Rc<Vec<u8>>,
    pub parsed: Parsed,
    pub flavor: Flavor,
    pub origin: Origin,
    pub defined_at: Option<Location>,
    pub export: Option<bool>,
    pub is_private: bool,
    /// A target's `+=`, which adds to whatever the outer levels hold when it is used.
    pub appends: bool,
    pub uncertainty: Option<Uncertainty>,
}

impl Variable {
    pub fn new(value: Vec<u8>, flavor: Flavor, origin: Origin) -> Self {
        let value = Rc::new(value);
        Variable {
            value,
            parsed: Parsed::NotYet,
            flavor,
            origin,
            defined_at: None,
            export: None,
            is_private: false,
            appends: false,
            uncertainty: None,
        }
    }

    /// Whether its value can be copied instead of expanded. A recursive one counts as a level of nesting, so
    /// `is_near_limit` it has to go the way that checks the depth.
    #[inline]
    pub fn may_be_copied(&self, is_near_limit: bool) -> bool {
        (self.flavor == Flavor::Simple || (matches!(self.parsed, Parsed::PlainText) && !is_near_limit)) && !self.appends
    }

    pub fn value_mut(&mut self) -> &mut Vec<u8> {
        self.parsed = Parsed::NotYet;
        Rc::make_mut(&mut self.value)
    }
}
