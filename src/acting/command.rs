//! What `run`, `each` and `derive` are told to run, and how that becomes calls.

use std::borrow::Cow;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;

use super::call::{ProgramCall, Subject};
use super::script::{Script, uses_variable};
use super::template::{CheckName, Scope, Template};
use crate::makefile::Evaluator;
use crate::system::paths::split_directory;
use crate::system::process::argument_limit::ArgumentLimit;
use crate::system::process::launcher::Launcher;
use crate::words::shown;

/// The calls of `run`: as few as the system and `most_names` allow, but at least `jobs` if there are so many names.
pub fn calls_in_batches<'a>(
    program: &Launcher,
    fixed: &[&'a [u8]],
    names: &'a [&'a [u8]],
    jobs: usize,
    most_names: usize,
) -> Result<Vec<ProgramCall<'a>>> {
    let mut calls = Vec::new();
    let shares = if names.len().div_ceil(most_names) >= jobs { 1 } else { jobs.min(names.len()) };
    for share in 0..shares {
        let mut rest = &names[share * names.len() / shares..(share + 1) * names.len() / shares];
        let limit = program.argument_limit().check(fixed.iter().copied())?;
        while !rest.is_empty() {
            let (batch, later) = rest.split_at(limit.fill(&rest[..rest.len().min(most_names)])?);
            let arguments = fixed.iter().chain(batch).map(|&argument| Cow::from(argument)).collect();
            calls.push(ProgramCall { arguments, subject: Subject::Names(batch) });
            rest = later;
        }
    }
    Ok(calls)
}

/// PROGRAM and its ARGs, or the SCRIPT, of `each` or `derive`.
pub struct CommandTemplate<'a> {
    pub program: Launcher,
    limit: ArgumentLimit,
    body: Body<'a>,
}

enum Body<'a> {
    Arguments(Vec<Template<'a>>),
    Script(Script),
}

impl<'a> CommandTemplate<'a> {
    pub fn of_program(
        program: &[u8],
        arguments: &[&[u8]],
        scope: Scope<'a>,
        evaluator: &mut Evaluator,
        check_name: CheckName,
    ) -> Result<Self> {
        let launcher = Launcher::new(program)?;
        let templates = parse_arguments(program, arguments, scope, evaluator, check_name);
        if let (Err(_), Scope::Each(variable)) = (&templates, scope)
            && !launcher.is_found()
            && !program.contains(&b' ')
            && program.trim_with(|letter| "$(){}".contains(letter)) != variable
            && Launcher::new(variable)?.is_found()
        {
            bail!(
                "VAR is missing before the program {}; write each f {}, and '$f' for the name",
                shown(variable),
                variable.as_bstr()
            );
        }
        Ok(CommandTemplate::new(launcher, Body::Arguments(templates?)))
    }

    pub fn of_script(text: &[u8], scope: Scope) -> Result<Self> {
        let required = required_variable(scope);
        if !uses_variable(text, required) {
            let name = required.as_bstr();
            let source = if scope.has_target() { r#" for the target and "$in" for the name"# } else { "" };
            bail!(
                "SCRIPT does not use the variable '{name}'; write \"${name}\" in it{source}, and put all of it in single quotes"
            );
        }
        let (shell, script) = Script::with_shell(text, scope.variables())?;
        Ok(CommandTemplate::new(shell, Body::Script(script)))
    }

    fn new(program: Launcher, body: Body<'a>) -> Self {
        CommandTemplate { limit: program.argument_limit(), program, body }
    }

    /// Whether it is `sh -c` with a script into which names are pasted.
    pub fn pastes_names_into_script(&self, typed: &[&[u8]]) -> bool {
        const SHELLS: [&[u8]; 7] = [b"sh", b"bash", b"dash", b"ash", b"ksh", b"mksh", b"zsh"];
        let Body::Arguments(templates) = &self.body else { return false };
        let takes_script = |argument: &&[u8]| matches!(argument, [b'-', letters @ ..] if letters.contains(&b'c') && letters.iter().all(u8::is_ascii_alphabetic));
        let mut after_option = typed.iter().zip(templates).skip_while(|(argument, _)| !takes_script(argument));
        let script = after_option.find(|(argument, _)| !argument.starts_with(b"-"));
        SHELLS.contains(&split_directory(self.program.name()).1)
            && typed.first().is_some_and(|first| first.starts_with(b"-"))
            && script.is_some_and(|(_, template)| template.has_unquoted_name())
    }

    /// Whether the name as it stands is an argument, or a script's variable.
    pub fn passes_name_on(&self) -> bool {
        match &self.body {
            Body::Arguments(templates) => templates.iter().any(Template::is_just_name),
            Body::Script(_) => true,
        }
    }

    /// Finds a fault in a script before its first line has run.
    pub fn check_script(&self) -> Result<()> {
        match &self.body {
            Body::Arguments(_) => Ok(()),
            Body::Script(script) => script.check_syntax(&self.program),
        }
    }

    /// `values` are those of the scope's variables.
    pub fn call<'c>(
        &'c self,
        values: &[&[u8]],
        subject: Subject<'c>,
        evaluator: &mut Evaluator,
    ) -> Result<ProgramCall<'c>> {
        let arguments = match &self.body {
            Body::Arguments(templates) => templates
                .iter()
                .map(|template| template.expand(values, evaluator).map(Cow::from))
                .collect::<Result<_>>()?,
            Body::Script(script) => script.arguments(&self.program, values),
        };
        let call = ProgramCall { arguments, subject };
        self.limit.check(call.arguments()).with_context(|| format!("for {}", shown(values[0])))?;
        Ok(call)
    }
}

fn parse_arguments<'a>(
    program: &[u8],
    arguments: &[&[u8]],
    scope: Scope<'a>,
    evaluator: &mut Evaluator,
    check_name: CheckName,
) -> Result<Vec<Template<'a>>> {
    const REDIRECT: &str = r#"give --sh and one script, as in 'sort <"$in" >"$out"'"#;
    let texts: Vec<_> = arguments.iter().map(|argument| evaluator.parse_typed(argument)).collect::<Result<_>>()?;
    let templates = Template::all(&texts, scope, evaluator, check_name)?;
    let required = required_variable(scope);
    let Some(first_use) = templates.iter().position(|template| template.uses(required)) else {
        let name = required.as_bstr();
        let fix = match program {
            _ if program.contains(&b' ') => {
                "PROGRAM is one name, so for a line of shell, put --sh before it".to_owned()
            }
            _ if program.contains(&b'$') => {
                "PROGRAM is not expanded, so to run each name, put env before it".to_owned()
            }
            _ if scope.has_target() => format!(
                "write '$out' in single quotes; to redirect into it, {REDIRECT}; if the program names its output itself, use each"
            ),
            _ if arguments.iter().any(|argument| argument.contains_str("{}")) => {
                format!("write '${name}' for {{}}, with the quotes")
            }
            _ => format!("write '${name}' in single quotes"),
        };
        bail!("no ARG uses the variable {}; {fix}", shown(required));
    };
    let is_redirected =
        arguments[first_use].starts_with(b">$") || arguments[..first_use].last().is_some_and(|before| before == b">");
    if scope.has_target() && is_redirected {
        bail!("no shell is involved, so the program would get > as an argument; {REDIRECT}");
    }
    Ok(templates)
}

/// Without it, all calls would be alike, or none would write its target. It is what double quotes lose.
fn required_variable<'a>(scope: Scope<'a>) -> &'a [u8] {
    if scope.has_target() { b"out" } else { scope.variables()[0] }
}
