//! What holds only while some work runs: the limits on nesting and memory, the place, a target's variables.

use anyhow::{Result, bail};

use super::context::Expander;
use super::depth::Nesting;
use crate::makefile::state::holes::Cause;
use crate::makefile::state::sources::Location;
use crate::makefile::state::variables::Level;
use crate::makefile::syntax::nesting::{MAX_NESTING, descend, too_deep};
use crate::words::MAX_VALUE;

/// Bounds the stack where every level of a recursion is itself a deeply nested expression.
const MAX_LEVELS: u32 = 25 * MAX_NESTING;
/// Bounds the memory of a recursion that keeps a large value at every level.
const MAX_HELD: usize = MAX_VALUE / 2 * 3;

/// For the expander, and for whatever borrows it.
pub trait Scopes: Sized {
    fn expander(&mut self) -> &mut Expander;

    #[inline]
    fn nested<T>(&mut self, kind: Nesting, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let depth = &mut self.expander().depth;
        if !depth.has_room_for(kind) {
            return Err(too_deep(["calls", "references", "includes and evals", "prerequisites"][kind as usize]));
        }
        depth.nesting[kind as usize] += 1;
        let outcome = self.deeper(work);
        self.expander().depth.nesting[kind as usize] -= 1;
        outcome
    }

    /// Every recursion passes through here.
    #[inline]
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let levels = self.expander().depth.levels + 1;
        if levels > MAX_LEVELS {
            return Err(too_deep("calls and references"));
        }
        self.expander().depth.levels = levels;
        let outcome = descend(levels, || work(self));
        self.expander().depth.levels -= 1;
        outcome
    }

    /// Counts `bytes` that stay in memory while `work` runs.
    #[inline]
    fn holding<T>(&mut self, bytes: usize, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let expander = self.expander();
        if expander.depth.held_bytes + expander.state.variables.bound_bytes() + bytes > MAX_HELD {
            bail!("the values under expansion hold over 1.5 GiB together, well past the limit of 1 GiB for one");
        }
        expander.depth.held_bytes += bytes;
        let outcome = work(self);
        self.expander().depth.held_bytes -= bytes;
        outcome
    }

    /// Runs `work` on text that stands at `place`.
    fn at_place<T>(&mut self, place: Option<Location>, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let expander = self.expander();
        let outer = (std::mem::replace(&mut expander.state.sources.place, place), expander.expanding.take());
        let result = work(self)?;
        let expander = self.expander();
        (expander.state.sources.place, expander.expanding) = outer;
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
    fn probing<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> (T, Option<Cause>) {
        let outer = self.expander().doubt.take();
        let result = work(self);
        (result, std::mem::replace(&mut self.expander().doubt, outer))
    }

    /// Runs `work`, which with a `condition` make might not run. All that it assigns is then unknown afterwards.
    fn assuming<T>(&mut self, condition: Option<Cause>, work: impl FnOnce(&mut Self) -> T) -> T {
        condition.inspect(|&cause| self.expander().enter_condition(cause));
        let result = work(self);
        condition.inspect(|_| self.expander().leave_condition());
        result
    }
}

impl Scopes for Expander {
    #[inline(always)]
    fn expander(&mut self) -> &mut Expander {
        self
    }
}
