//! What holds only while some work runs: the limits on nesting and memory, the place, a target's variables,
//! and under `--static` a condition that is unknown.

use anyhow::Result;

use super::Expander;
use crate::makefile::limits::{Nesting, descend};
use crate::makefile::state::holes::{Cause, Holes};
use crate::makefile::state::sources::Location;
use crate::makefile::state::variables::Level;
use crate::words::append;

/// For the expander, and for the types that work with it. `work` gets the same type back.
pub trait Scopes: Sized {
    fn expander(&mut self) -> &mut Expander;

    fn holes(&mut self) -> &mut Holes {
        &mut self.expander().state.holes
    }

    #[inline]
    fn nested<T>(&mut self, kind: Nesting, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.expander().depth.enter(kind)?;
        let outcome = self.deeper(work);
        self.expander().depth.leave(kind);
        outcome
    }

    /// Every recursion passes through here.
    #[inline]
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let levels = self.expander().depth.enter_level()?;
        let outcome = descend(self, |this| &mut this.expander().depth.stack, levels, work);
        self.expander().depth.leave_level();
        outcome
    }

    /// Counts `bytes` that stay in memory while `work` runs.
    #[inline]
    fn holding<T>(&mut self, bytes: usize, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let expander = self.expander();
        expander.depth.hold(bytes, expander.state.variables.bound_bytes())?;
        let outcome = work(self);
        self.expander().depth.release(bytes);
        outcome
    }

    /// Runs `work` on text that stands at `place`.
    fn at_place<T>(&mut self, place: Option<Location>, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let sources = &mut self.expander().state.sources;
        let outer = (std::mem::replace(&mut sources.place, place), sources.expanding.take());
        let result = work(self)?;
        let sources = &mut self.expander().state.sources;
        (sources.place, sources.expanding) = outer;
        Ok(result)
    }

    fn with_variable_sets<T>(&mut self, sets: Vec<Level>, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let outer = self.expander().state.variables.activate(sets);
        let outcome = work(self);
        self.expander().state.variables.activate(outer);
        outcome
    }

    /// Also tells why the result is unknown, if it is. It is then for the caller to pass that on, or not.
    #[inline]
    fn catch_unknown<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Option<Cause>) {
        let outer = self.expander().unknowns.of_result.take();
        let result = work(self);
        (result, std::mem::replace(&mut self.expander().unknowns.of_result, outer))
    }

    /// Has `work` add to `out`. Holes there are then the only sign of what is unknown.
    #[inline]
    fn writing_holes<T>(&mut self, out: &mut Vec<u8>, work: impl FnOnce(&mut Self, &mut Vec<u8>) -> T) -> T {
        let start = out.len();
        let (result, unknown) = self.catch_unknown(|this| work(this, out));
        unknown.inspect(|&cause| self.holes().ensure_hole(cause, out, start));
        result
    }

    /// Runs `work`, which with a `condition` make might not run. All that it assigns is then unknown afterwards.
    fn assuming<T>(&mut self, condition: Option<Cause>, work: impl FnOnce(&mut Self) -> T) -> T {
        condition.inspect(|&cause| self.expander().enter_condition(cause));
        let result = work(self);
        condition.inspect(|_| self.expander().leave_condition());
        result
    }

    /// Runs `work`, which make might run any number of times. It takes turns until the variables stand for all that
    /// further turns could make of them.
    fn repeating<T>(&mut self, cause: Cause, mut work: impl FnMut(&mut Self) -> Result<T>) -> Result<T> {
        loop {
            self.expander().enter_condition(cause);
            let outcome = work(self);
            let Expander { unknowns, state, .. } = self.expander();
            if !unknowns.leave_condition(state, true) || outcome.is_err() {
                return outcome;
            }
        }
    }

    /// What `work` gives for one of the choices. It is not known which of them make would take.
    fn for_one_of<T>(
        &mut self,
        cause: Cause,
        choices: &[T],
        mut work: impl FnMut(&mut Self, &T) -> Result<Vec<u8>>,
    ) -> Result<Vec<u8>> {
        let mut try_out = |this: &mut Self, choice| {
            let mut text = Vec::new();
            let outcome = this.writing_holes(&mut text, |this, text| match work(this, choice) {
                Ok(result) => append(text, &result),
                Err(error) => this.expander().recover(error, text),
            });
            outcome.map(|()| text)
        };
        let results = choices.iter().map(|choice| self.assuming(Some(cause), |this| try_out(this, choice)));
        let results = results.collect::<Result<Vec<_>>>()?;
        Ok(self.holes().one_of(cause, &results))
    }
}

impl Scopes for Expander {
    #[inline(always)]
    fn expander(&mut self) -> &mut Expander {
        self
    }
}
