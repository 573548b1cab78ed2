//! Lets a function's unit tests be written as expressions. They run in the crate's directory.

use crate::functions::Needs;
use crate::makefile::{Evaluator, Load, Startup};

fn try_expand(expression: &str) -> anyhow::Result<Vec<u8>> {
    let mut evaluator = Evaluator::default();
    evaluator.load(&Load { startup: Startup::default(), needs: Needs::Variables, target: None, remakes: false })?;
    evaluator.expand_typed(expression.as_bytes())
}

#[track_caller]
pub fn expand(expression: &str) -> String {
    String::from_utf8(try_expand(expression).unwrap()).unwrap()
}

#[track_caller]
pub fn assert_fails(expression: &str, cause: &str) {
    let message = format!("{:#}", try_expand(expression).unwrap_err());
    assert!(message.contains(cause), "{message}");
}
