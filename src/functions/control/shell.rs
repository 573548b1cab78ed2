use crate::functions::control::commands::{Newlines, run_shell};
use crate::functions::prelude::*;

pub static FUNCTION: Function = Function {
    name: "shell",
    summary: "The output of COMMAND, on one line",
    details: "The command runs with `SHELL`, `.SHELLFLAGS` and the exported variables. Its failure is no error; \
        `.SHELLSTATUS` holds its exit status. It may read standard input, unless that is the word list.",
    params: &[Param::operand("COMMAND").joined()],
    examples: &[Example("mkfn shell 'echo a; echo b'", "a b")],
    needs: Needs::Variables,
    run,
    role: Role::RunsShell,
    ..Function::GNU
};

fn run(call: &mut Call) -> Result<()> {
    let command = call.arg(0);
    call.out.text_from(|output| run_shell(command, Newlines::DropAll, call.host.make()?, output))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn output_status_and_environment() {
        assert_eq!(expand(r"$(shell printf 'a\r\n\nb\n\n')"), "a  b");
        assert_eq!(expand("$(shell exit 3)$(.SHELLSTATUS)"), "3");
        assert_eq!(expand("$(eval export A=1)$(shell echo $$A)"), "1");
    }
}
