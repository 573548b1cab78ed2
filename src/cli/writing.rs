//! How a command's result gets to standard output.

use anyhow::Result;

use crate::formats::signs::{self, Sign};
use crate::formats::{Format, Output};
use crate::functions::Host;
use crate::steps::{Failure, Joint, List, Outlet, Step, run_chain};
use crate::system::stdio::Stdout;
use crate::words::Writer;

/// Runs `count` steps on `list`. Tells whether the result held a word.
pub fn write_steps(
    list: List<dyn Host>,
    count: usize,
    step: &Step<dyn Host>,
    output: Output,
    host: &mut dyn Host,
) -> Result<bool, Failure> {
    let mut out = Outlet::to_output(output);
    let outcome = run_chain(list, &vec![Joint::Names; count - 1], step, &mut out, host);
    if let Some(name) = out.take_spaced_name() {
        signs::note(Sign::SpacedNamePrinted, &name);
    }
    outcome?;
    host.require_known().and_then(|()| out.finish(host)).map_err(|error| Failure { step: count - 1, error })
}

/// Writes a result that is all there. Tells whether it held a word.
pub fn write_all(format: Format, write: impl FnOnce(&mut Writer) -> Result<()>) -> Result<bool> {
    let mut stdout = Stdout;
    let mut out = Outlet::to_output(Output::new(&mut stdout, format));
    write(&mut out)?;
    out.finish(&mut ())
}
