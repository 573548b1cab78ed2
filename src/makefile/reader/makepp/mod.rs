//! What only a Makeppfile has.

mod conditions;
mod foreach;
mod lines;

pub use lines::{deferred_prerequisites, indentation, is_makepp_test, is_rule_option, is_unsupported_statement};
