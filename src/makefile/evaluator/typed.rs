//! Text that the user typed on the command line, which gets more help than a makefile does.

use std::rc::Rc;

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::run::Evaluator;
use crate::functions::program::{Kind, Node, Program, Symbol};
use crate::functions::{self, Code, MakeHost, Matches, Needs, Role, Source};
use crate::makefile::reader::files;
use crate::words::{first_word, shown, words};

pub struct Typed(Program);

impl From<Program> for Typed {
    fn from(program: Program) -> Self {
        Typed(program)
    }
}

impl Typed {
    pub fn code(&self) -> Code<'_> {
        self.0.code(self.0.all())
    }

    pub fn program(&self) -> &Program {
        &self.0
    }

    /// Whether it holds nothing but plain text and references to the variable `name`.
    pub fn only_copies(&self, name: &[u8]) -> bool {
        let is_reference = |node: &Node| matches!(node.kind, Kind::Variable(_)) && self.0.text_of(node) == name;
        self.0.nodes.iter().all(|node| matches!(node.kind, Kind::Text) || is_reference(node))
    }
}

impl Evaluator {
    /// Also reads the makefile if a function in the text needs its rules, so that all of the text sees its variables.
    pub fn parse_typed(&mut self, text: &[u8]) -> Result<Typed> {
        let text = self.expander.substitute_early(text)?.into_owned();
        let program = Program { is_typed: true, ..self.expander.parse(Rc::new(text)) };
        let needs_rules = program.nodes.iter().any(|node| match node.kind {
            Kind::Call { function, rival }
                if !rival.is_some_and(|rival| self.expander.state.variables.is_defined(rival)) =>
            {
                matches!(function.needs.given(self.expander.settings()), Needs::Rules | Needs::RulesIfAny)
            }
            _ => false,
        });
        if needs_rules {
            files::read_default(&mut self.expander, false)?;
        }
        self.warn_of_misspelt_functions(&program);
        self.refuse_dollar_groups(&program)?;
        Ok(Typed(program))
    }

    /// What a reference to the variable `name` holds in a parsed text.
    pub fn symbol(&mut self, name: &[u8]) -> Symbol {
        self.expander.state.variables.symbols.intern(name)
    }

    /// The variable's text, not expanded. Unlike a use of it, this makes no answer of `--static` unknown.
    pub fn peek(&self, name: &[u8]) -> Option<&[u8]> {
        let variables = &self.expander.state.variables;
        variables.find(variables.symbols.get(name)?).map(|(_, variable)| &variable.value[..])
    }

    pub fn expand_typed(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let typed = self.parse_typed(text)?;
        let mut value = Vec::new();
        self.expander.expand(typed.code(), &mut value)?;
        Ok(value)
    }

    /// `$1` in the TO of a regular expression is an empty variable, unless `foreach` or `let` binds it.
    fn refuse_dollar_groups(&mut self, program: &Program) -> Result<()> {
        let function_at = |index: u32| match program.nodes[index as usize].kind {
            Kind::Call { function, .. } => Some(function),
            _ => None,
        };
        let binds = |name: &[u8]| {
            let is_binder = |&index: &u32| {
                function_at(index).is_some_and(|function| matches!(function.role, Role::Loops | Role::Binds))
            };
            program
                .all()
                .filter(is_binder)
                .any(|index| words(program.text_of(&program.nodes[index as usize + 1])).any(|bound| bound == name))
        };
        for call in
            program.all().filter(|&index| function_at(index).is_some_and(|function| function.matches == Matches::Regex))
        {
            let Some((replacement, _)) = program.siblings(program.children(call)).nth(1) else { continue };
            for node in program.children(replacement).map(|index| &program.nodes[index as usize]) {
                if let (Kind::Variable(_), digit @ [b'0'..=b'9']) = (node.kind, program.text_of(node))
                    && self.expander.variable(digit).is_none()
                    && !binds(digit)
                {
                    bail!(
                        r"${0} is a variable here, and is not defined; for a group of the REGEX, write \{0}",
                        digit.as_bstr()
                    );
                }
            }
        }
        Ok(())
    }

    /// To make, `$(notdri a)` is a variable with a space in its name, and silently empty.
    fn warn_of_misspelt_functions(&mut self, program: &Program) {
        let mut warned: Vec<&[u8]> = Vec::new();
        for node in &program.nodes {
            let text = program.text_of(node);
            let length =
                text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || b"-_,".contains(&byte)).count();
            let name = &text[..length];
            let looks_like_a_call = match node.kind {
                Kind::Variable(_) | Kind::Computed => length > 0 && length < text.len() && first_word(text).0 == name,
                Kind::Call { function, rival: Some(rival) } if function.source == Source::Mkfn => {
                    length < text.len() && self.expander.state.variables.is_defined(rival)
                }
                Kind::Call { function, .. } => function.role == Role::CallsVariable && name != function.name.as_bytes(),
                _ => false,
            };
            if !looks_like_a_call || warned.contains(&name) || self.expander.variable(text).is_some() {
                continue;
            }
            if self.expander.settings().has_makepp_expressions && self.expander.variable(name).is_some() {
                continue;
            }
            warned.push(name);
            let hint = match functions::nearest(name, functions::all().map(|function| function.name)) {
                _ if self.expander.variable(name).is_some() => {
                    format!("; to call the variable, write $(call {},...)", name.as_bstr())
                }
                _ if functions::find(name).is_some_and(|function| function.is_command_only()) => {
                    "; it is a command only".to_owned()
                }
                _ if functions::find(name).is_some() => "; --gnu turns that name off".to_owned(),
                Some(nearest) => format!("; did you mean '{nearest}'?"),
                None => String::new(),
            };
            self.expander
                .runtime
                .reporter
                .warn(&format!("{} is not a function, so this expands to nothing{hint}", shown(name)));
        }
    }

    /// If only undefined variables were asked for, and a makefile is here that was not read: the first, and its name.
    pub fn undefined_beside_unread_makefile(&self) -> Option<(&[u8], &'static str)> {
        let name = self.expander.runtime.variable_use.only_undefined();
        Some((
            name.filter(|_| !self.expander.state.sources.has_sought_makefile)?,
            self.expander.settings().makefile_in(b"")?,
        ))
    }
}
