//! Refuses a step's text where it is written for a shell or for a makefile's rule. To make, most of that would be
//! empty, and the program would act on the wrong name.

use anyhow::{Result, bail};
use bstr::ByteSlice;

use super::tree::Tree;
use super::{CheckName, Scope};
use crate::functions::program::{Fault, Kind};
use crate::functions::{Function, Matches, Role};
use crate::makefile::Evaluator;
use crate::words::{first_word, shown};

/// With `has_eval`, the step's texts may define variables themselves.
pub fn refuse_shell_habits(
    tree: &Tree,
    scope: Scope,
    has_eval: bool,
    evaluator: &Evaluator,
    check_name: CheckName,
) -> Result<()> {
    for index in tree.program.all() {
        match tree.node(index).kind {
            Kind::Variable(_) | Kind::Computed => {
                let reference = Reference { tree, index, scope, name: tree.text(index) };
                let is_assigned = has_eval
                    && reference.name.first().is_some_and(u8::is_ascii_alphabetic)
                    && tree.ancestors(index).next().is_some();
                reference.check(is_assigned, evaluator, check_name)?;
            }
            Kind::Call { function, .. } if function.role == Role::DropsSuffix => {
                refuse_shells_basename(tree, index, scope)?
            }
            Kind::Call { function, .. }
                if function.role == Role::ReplacesText || function.matches == Matches::Regex =>
            {
                refuse_lost_space(tree, index, function)?;
            }
            Kind::Fault(Fault::Unclosed { close, .. }) if tree.ancestors(index).next().is_none() => {
                let fix =
                    r"brackets must pair up, so around a lone one write the call in braces: ${replace \(,TO,TEXT}";
                bail!("{} is unterminated: a '{}' is missing; {fix}", shown(&tree.program.text), char::from(close));
            }
            _ => {}
        }
    }
    Ok(())
}

struct Reference<'a> {
    tree: &'a Tree<'a>,
    index: u32,
    scope: Scope<'a>,
    /// What stands after the `$`, or between the brackets.
    name: &'a [u8],
}

impl Reference<'_> {
    fn check(&self, may_be_assigned: bool, evaluator: &Evaluator, check_name: CheckName) -> Result<()> {
        let (name, own) = (self.name, self.scope.variables());
        if self.scope.has_target() && matches!(name, [b'<' | b'@' | b'*' | b'^'] | [b'<' | b'@' | b'*', b'D' | b'F']) {
            let has_out = if self.scope == Scope::Target { "" } else { " $out for $@," };
            bail!("${} belongs to a makefile's rule; write $in for $<,{has_out} and $stem for $*", name.as_bstr());
        }
        let is_defined =
            own.contains(&name) || self.tree.binder_of(self.index, name).is_some() || evaluator.peek(name).is_some();
        let bare = self.tree.bare_text(self.index);
        if let Some(long) = bare.map(leading_name).filter(|long| long.len() > name.len()) {
            // `$f_old` is the name and a suffix, and so is `$fx`.
            let starts_own = own.iter().any(|own| own.len() > name.len() && long.starts_with(own));
            let looks_long = name.len() == 1 && long.len() > 2 && long[1].is_ascii_alphabetic();
            if !name[0].is_ascii_digit() && (starts_own || looks_long || !is_defined || evaluator.peek(long).is_some())
            {
                bail!("{}", self.advice_on_long_name(long, is_defined, evaluator));
            }
        }
        if is_defined || name.is_empty() {
            return Ok(());
        }
        if (bare.is_some() && !may_be_assigned) || name.iter().all(u8::is_ascii_digit) {
            bail!("${} is not defined; {}", name.as_bstr(), self.advice_on_undefined());
        }
        if let Some(fix) = self.translation() {
            bail!("{} is the shell's syntax; {fix}", shown(&[b"${", name, b"}"].concat()));
        }
        let head = first_word(name).0;
        if (1..name.len()).contains(&head.len()) && head.find_byteset("$:").is_none() && evaluator.peek(head).is_none()
        {
            check_name(head)?;
        }
        Ok(())
    }

    fn advice_on_long_name(&self, long: &[u8], is_start_defined: bool, evaluator: &Evaluator) -> String {
        let whole = long.as_bstr();
        if self.scope == Scope::Target && long == b"out" {
            return "$out is what TARGET gives, so TARGET has only $in and $stem".to_owned();
        }
        let own_start = self.scope.variables().iter().copied().find(|own| long.starts_with(own));
        let split = own_start
            .or(Some(self.name).filter(|_| is_start_defined))
            .map(|start| format!("$({}){}", start.as_bstr(), long[start.len()..].as_bstr()));
        if evaluator.peek(long).is_some() || self.tree.binder_of(self.index, long).is_some() {
            let split = split.map(|split| format!(", or {split}")).unwrap_or_default();
            return format!("only the step's own variables need no brackets; for ${whole}, write $({whole}){split}");
        }
        let split = split.map(|split| format!(" (with text after it, {split})")).unwrap_or_default();
        let other = format!("for a variable of your shell, export it and write $({whole})");
        format!("${whole} is not defined; {}{split}; {other}; {}", self.where_the_name_is(), self.literal(long))
    }

    fn advice_on_undefined(&self) -> String {
        let name = self.name.as_bstr();
        let innermost = self.tree.enclosing_arguments(self.index).next();
        let is_in_regex_call =
            innermost.is_some_and(|outer| outer.function.matches == Matches::Regex && !outer.is_list());
        match self.name {
            [b' '] => {
                "for a space at the start of an argument, write $() and the space; for a plain $, write $$".to_owned()
            }
            [letter]
                if letter.is_ascii_alphabetic()
                    && self.tree.enclosing_arguments(self.index).any(|outer| outer.is_condition()) =>
            {
                format!("{}; to ask whether {name} is set, write $({name})", self.where_the_name_is())
            }
            _ if is_in_regex_call => format!("for a $ of the REGEX, write $${name}"),
            _ => format!("{}; {}", self.where_the_name_is(), self.literal(self.name)),
        }
    }

    fn where_the_name_is(&self) -> String {
        match self.scope {
            Scope::Each(own) | Scope::Foreach(own) => format!("the name is in ${}", own.as_bstr()),
            Scope::DeriveArgument => "the name is in $in, and the target in $out".to_owned(),
            Scope::Target => "the name is in $in, and its stem in $stem".to_owned(),
        }
    }

    fn literal(&self, name: &[u8]) -> String {
        let name = name.as_bstr();
        match self.scope {
            Scope::Each(_) | Scope::DeriveArgument => format!("if the program itself reads ${name}, write $${name}"),
            Scope::Foreach(_) | Scope::Target => format!("for the plain text, write $${name}"),
        }
    }

    /// For a form such as `${f%.c}`, how make's language says it.
    fn translation(&self) -> Option<String> {
        let (variable, operation) = self.name.split_at(leading_name(self.name).len());
        let has_braces = self.tree.program.text[..self.tree.node(self.index).start as usize].ends_with(b"{");
        let is_own = self.scope.variables().contains(&variable);
        let is_operation = match operation {
            [b':', b'-' | b'+' | b'?' | b'0'..=b'9', ..] | [b':', b' ', b'-', ..] => !operation.contains(&b'='),
            [b'%' | b'#' | b'/' | b'^' | b',', ..] => !operation.contains(&b':') || !operation.contains(&b'='),
            _ => false,
        };
        if !is_operation || !(is_own || has_braces) {
            return None;
        }
        let value = if is_own { format!("${}", variable.as_bstr()) } else { format!("$({})", variable.as_bstr()) };
        let is_plain =
            |text: &str| !text.is_empty() && !text.contains(['*', '?', '[', '%', '#', ',', '(', ')', '\\', '$', ' ']);
        let operation = operation.to_str_lossy();
        let affix = |mark| {
            operation
                .strip_prefix(mark)
                .map(|rest: &str| rest.strip_prefix(mark).unwrap_or(rest))
                .filter(|text| is_plain(text))
        };
        let replacement = operation.strip_prefix("//").map(|rest| rest.split_once('/').unwrap_or((rest, "")));
        let ours = match (&*operation, affix('%'), affix('#'), replacement) {
            _ if variable.is_empty() => None,
            ("%.*", ..) => Some(format!("$(basename {value})")),
            ("##*/", ..) => Some(format!("$(notdir {value})")),
            ("%/*", ..) => Some(format!("$(dir-noslash {value})")),
            ("##*.", ..) => Some(format!("$(patsubst .%,%,$(suffix {value}))")),
            (",,", ..) => Some(format!("$(lower {value})")),
            ("^^", ..) => Some(format!("$(upper {value})")),
            (_, Some(suffix), ..) => Some(format!("$(patsubst %{suffix},%,{value})")),
            (_, _, Some(prefix), _) => Some(format!("$(patsubst {prefix}%,%,{value})")),
            (.., Some((" ", to))) if to.is_empty() || is_plain(to) => Some(format!("$(subst $() ,{to},{value})")),
            (.., Some((from, to))) if is_plain(from) && (to.is_empty() || is_plain(to)) => {
                Some(format!("$(subst {from},{to},{value})"))
            }
            _ => operation
                .strip_prefix(":-")
                .filter(|text| is_plain(text))
                .map(|default| format!("$(or {value},{default})")),
        };
        Some(match (ours, self.scope) {
            (Some(ours), _) => format!("write {ours}"),
            (None, Scope::Each(_) | Scope::DeriveArgument) => {
                "give --sh and a script, or use a function such as patsubst or replace".to_owned()
            }
            (None, _) => "use a function such as patsubst or replace".to_owned(),
        })
    }
}

/// In `$(basename "$f" .c)`, make takes the quotes as a part of the name and the suffix as a second name.
fn refuse_shells_basename(tree: &Tree, call: u32, scope: Scope) -> Result<()> {
    let (name, suffix) = first_word(first_word(tree.text(call)).1);
    let variable = name.trim_with(|letter| "\"$(){}".contains(letter));
    if !scope.variables().contains(&variable) || !name.contains(&b'$') {
        return Ok(());
    }
    let (variable, suffix) = (variable.as_bstr(), suffix.as_bstr());
    let ours = match suffix.first() {
        Some(b'.') => format!("$(patsubst %{suffix},%,$(notdir ${variable}))"),
        None if name.starts_with(b"\"") => format!("$(notdir ${variable})"),
        _ => return Ok(()),
    };
    bail!("$({}) is the shell's basename, and make's drops only the suffix; write {ours}", tree.text(call).as_bstr())
}

/// Quotes do not make a space an argument, and one at the start of a call is dropped.
fn refuse_lost_space(tree: &Tree, call: u32, function: &Function) -> Result<()> {
    let is_regex = function.matches == Matches::Regex;
    let sought = tree.text(call + 1);
    if matches!(sought, b"\" \"" | b"' '") || (is_regex && sought.is_empty()) {
        let space = if is_regex { r"\s" } else { "$() " };
        bail!(
            "$({}) does not look for a space; for that, write $({} {space},...)",
            tree.text(call).as_bstr(),
            function.name
        );
    }
    Ok(())
}

fn leading_name(text: &[u8]) -> &[u8] {
    &text[..text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()]
}
