use crate::functions::prelude::*;
use crate::system::temporary_files::{create_new, create_until_exit};

pub static FUNCTION: Function = Function {
    name: "mktemp",
    summary: "The name of a new, empty file",
    details: "The `X`s at the end of TEMPLATE become random letters and digits; without any, ten are added. The \
        default is `tmp.` in the current directory. Only the owner can read the file. The command leaves it; \
        in an expression it goes at exit, and the TEMPLATE `/` repeats the last name.",
    params: &[Param::operand("TEMPLATE").optional()],
    examples: &[Example("mkfn mktemp log.XXXXXX | mkfn basename", "log")],
    run,
    ..Function::MAKEPP
};

const DEFAULT_RANDOM_LENGTH: usize = 10;

fn run(call: &mut Call) -> Result<()> {
    let template = call.arg(0);
    let runtime = call.host.runtime();
    let name = match template {
        b"/" => runtime
            .last_temporary_name
            .clone()
            .context("'/' repeats the last name of an expression, but there is none")?,
        template => {
            runtime.permit("creating a temporary file")?;
            let template = if template.is_empty() { b"tmp." } else { template };
            if call.is_command { create(template)? } else { create_until_exit(|| create(template))? }
        }
    };
    call.out.file_name(runtime.last_temporary_name.insert(name))
}

fn create(template: &[u8]) -> Result<Vec<u8>> {
    let marks = template.iter().rev().take_while(|&&byte| byte == b'X').count();
    create_new(&template[..template.len() - marks], if marks == 0 { DEFAULT_RANDOM_LENGTH } else { marks })
        .with_context(|| format!("cannot create a file from the template {}", shown(template)))
}

#[cfg(test)]
mod tests {
    use crate::testing::*;

    #[test]
    fn errors_name_their_cause() {
        assert_fails("$(mktemp /)", "there is none");
        assert_fails("$(mktemp no/such/XXXX)", "'no/such/XXXX'");
    }
}
