//! Text that the user typed on the command line, which gets more help than a makefile does.

use std::rc::Rc;

use anyhow::Result;
use bstr::ByteSlice;

use super::run::Evaluator;
use crate::functions::{self, Code, MakeHost, Needs, Role, Source};
use crate::makefile::reader::files;
use crate::makefile::syntax::program::{Kind, Node, Program};
use crate::words::{first_word, shown};

pub struct Typed(Program);

/// A reference that stands in a text itself, and not in the argument of a function.
pub struct Reference<'a> {
    /// What stands after the `$`, or between the brackets.
    pub name: &'a [u8],
    /// Where it has no brackets, the rest of the text from its name on.
    pub bare_text: Option<&'a [u8]>,
}

impl Typed {
    pub fn code(&self) -> Code<'_> {
        self.0.code(self.0.all())
    }

    /// Whether it holds nothing but plain text and references to the variable `name`.
    pub fn only_copies(&self, name: &[u8]) -> bool {
        self.0.nodes.iter().all(|node| matches!(node.kind, Kind::Text) || self.refers_to(node, name))
    }

    /// Whether it names the variable `name`.
    pub fn uses(&self, name: &[u8]) -> bool {
        self.0.nodes.iter().any(|node| match node.kind {
            Kind::Computed => self.0.text_of(node).strip_prefix(name).is_some_and(|rest| rest.starts_with(b":")),
            _ => self.refers_to(node, name),
        })
    }

    /// Whether it has `$name`, which is the variable of the first letter and then text.
    pub fn misspells(&self, name: &[u8]) -> bool {
        name.len() > 1 && self.0.nodes.iter().filter_map(|node| self.bare_text(node)).any(|text| text.starts_with(name))
    }

    pub fn references(&self) -> impl Iterator<Item = Reference<'_>> {
        let nodes = self.0.siblings(self.0.all()).map(|(_, node)| node);
        let references = nodes.filter(|node| matches!(node.kind, Kind::Variable(_) | Kind::Computed));
        references.map(|node| Reference { name: self.0.text_of(node), bare_text: self.bare_text(node) })
    }

    fn bare_text(&self, node: &Node) -> Option<&[u8]> {
        let (before, text) = self.0.text.split_at(node.start as usize);
        (matches!(node.kind, Kind::Variable(_)) && before.ends_with(b"$")).then_some(text)
    }

    fn refers_to(&self, node: &Node, name: &[u8]) -> bool {
        matches!(node.kind, Kind::Variable(_)) && self.0.text_of(node) == name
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
        Ok(Typed(program))
    }

    pub fn expand_typed(&mut self, text: &[u8]) -> Result<Vec<u8>> {
        let typed = self.parse_typed(text)?;
        let mut value = Vec::new();
        self.expander.expand(typed.code(), &mut value)?;
        Ok(value)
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
