use crate::functions::Mark;
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "phony",
    summary: "The names, marked as phony targets",
    details: "In a makefile, `$(phony clean):` does the work of `.PHONY: clean` too.",
    params: &[Param::list("NAMES")],
    examples: &[Example("mkfn expand '$(phony check): $(only-phony-targets c*)'", "check: check clean")],
    run,
    ..Function::MAKEPP
};

fn run(call: &mut Call) -> Result<()> {
    mark_all(call, Mark::Phony)
}

pub fn mark_all(call: &mut Call, mark: Mark) -> Result<()> {
    // A command ends before anything could ask for the marks, and its list may be endless.
    let is_asked_later = !call.is_command;
    call.keep_names(|name, host| {
        if is_asked_later {
            host.make()?.mark(name, mark);
        }
        Ok(true)
    })
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn the_mark_lasts() {
        assert_eq!(expand("$(eval $(phony a b): c)$(only-phony-targets a c)"), "a");
    }
}
