//! One variable: its value, how that is expanded, and where it came from.

use std::rc::Rc;

use super::cause::Cause;
use super::sources::Location;
use crate::makefile::syntax::program::Program;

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
    /// Under `--static`. The value is all the code that the variable may hold.
    Unknown {
        cause: Cause,
        is_simple: bool,
    },
}

impl Flavor {
    pub fn is_simple(self) -> bool {
        matches!(self, Flavor::Simple | Flavor::Unknown { is_simple: true, .. })
    }

    pub fn cause(self) -> Option<Cause> {
        if let Flavor::Unknown { cause, .. } = self { Some(cause) } else { None }
    }
}

#[derive(Clone)]
pub struct Variable {
    pub value: Rc<Vec<u8>>,
    /// The value, once it has been parsed.
    pub program: Option<Rc<Program>>,
    pub flavor: Flavor,
    pub origin: Origin,
    pub defined_at: Option<Location>,
    pub export: Option<bool>,
    pub is_private: bool,
    /// A target's `+=`, which adds to whatever the outer levels hold when it is used.
    pub appends: bool,
}

impl Variable {
    pub fn new(value: Vec<u8>, flavor: Flavor, origin: Origin) -> Self {
        let value = Rc::new(value);
        Variable {
            value,
            program: None,
            flavor,
            origin,
            defined_at: None,
            export: None,
            is_private: false,
            appends: false,
        }
    }

    /// Whether it is recursive in name only, as most are.
    #[inline]
    pub fn is_plain_text(&self) -> bool {
        self.flavor == Flavor::Recursive && !self.appends && self.program.is_none() && !self.value.contains(&b'$')
    }
}
