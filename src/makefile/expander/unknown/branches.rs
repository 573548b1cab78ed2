//! `if`, `iftrue`, `or` and `and`, whose conditions may have holes.

use anyhow::Result;

use crate::functions::Arg;
use crate::makefile::expander::calls::Request;
use crate::makefile::expander::context::Expander;
use crate::makefile::expander::scopes::Scopes;
use crate::makefile::state::holes::Cause;
use crate::words::trim;

impl Expander {
    /// The result, once the arguments before `index` have decided nothing.
    pub(super) fn branch(&mut self, request: Request, index: usize) -> Result<Vec<u8>> {
        let (name, arg) = (request.function.name, |index| request.args.get(index).copied().unwrap_or(Arg::Absent));
        let mut tested = Vec::new();
        for index in index..request.args.len() {
            tested = self.expand_arg(arg(index))?;
            let is_choice = name.starts_with("if");
            if !is_choice && index + 1 == request.args.len() {
                break;
            }
            let hole = self.state.holes.first(&tested);
            let holds = match hole.filter(|_| name == "iftrue" || self.state.holes.may_be_empty(&tested)) {
                Some(cause) if is_choice => {
                    return self.for_one_of(cause, &[1, 2], |this, &index| this.follow_arg(arg(index), cause));
                }
                Some(cause) => {
                    return self.stop_or_go_on(request, index, if name == "or" { &tested } else { b"" }, cause);
                }
                None if name == "iftrue" => !matches!(trim(&tested), b"" | b"0"),
                None => !tested.is_empty(),
            };
            if is_choice {
                return self.expand_arg(arg(if holds { 1 } else { 2 }));
            }
            if holds == (name == "or") {
                break;
            }
        }
        Ok(tested)
    }

    /// The function may end with `result` at the argument at `index`.
    fn stop_or_go_on(&mut self, request: Request, index: usize, result: &[u8], cause: Cause) -> Result<Vec<u8>> {
        let go_on = |this: &mut Self| this.deeper(|this| this.branch(request, index + 1));
        self.for_one_of(cause, &[true, false], |this, &stops| match stops {
            true => Ok(result.to_vec()),
            false => this.guarding(request.args[index], cause, go_on),
        })
    }

    pub(super) fn expand_arg(&mut self, arg: Arg) -> Result<Vec<u8>> {
        let mut text = Vec::new();
        self.writing_holes(&mut text, |this, text| arg.expand(this, text)).map(|()| text)
    }

    /// Expands an argument that make might expand. The caller has entered the condition.
    pub(super) fn follow_arg(&mut self, arg: Arg, cause: Cause) -> Result<Vec<u8>> {
        self.guarding(arg, cause, |this| this.expand_arg(arg))
    }

    /// Runs `work` for the place where `arg` stands, unless it is under way there. That is a recursion of unknown end.
    fn guarding(&mut self, arg: Arg, cause: Cause, work: impl FnOnce(&mut Self) -> Result<Vec<u8>>) -> Result<Vec<u8>> {
        let Arg::Code(code) = arg else { return work(self) };
        let program = code.program;
        let place = (program.text.as_ptr().addr(), code.start);
        if self.unknowns().following.contains(&place) || !self.may_guess() {
            return Ok(self.unfollowed(&program.text, cause));
        }
        self.unknowns().following.push(place);
        let outcome = work(self);
        self.unknowns().following.pop();
        outcome
    }
}
