//! A recipe's commands, as `make -n` prints them.

use anyhow::Result;
use bstr::ByteSlice;

use super::Planner;
use crate::functions::MakeHost;
use crate::makefile::expander::Scopes;
use crate::makefile::state::rules::Recipe;
use crate::makefile::state::sources::Location;
use crate::makefile::syntax::lines::{Lines, end_of_reference};
use crate::system::paths::split_directory;
use crate::words::{backslashes_at_end, is_blank_byte, shown, trim, trim_end, trim_start};

/// Under `.ONESHELL`, these shells get no line with make's prefixes.
const BOURNE_SHELLS: [&str; 7] = ["sh", "bash", "ksh", "rksh", "zsh", "ash", "dash"];

impl Planner<'_> {
    /// The target's own commands, whether or not it is up to date.
    pub fn recipe_of(&mut self, target: &[u8]) -> Result<Vec<Vec<u8>>> {
        let mut commands = Vec::new();
        for (job, parts) in self.jobs_of_target(target)? {
            if job.is_unknown {
                return self.no_rule_makes(&job.target);
            }
            parts.recipe.inspect(|&cause| self.expander.mark_unknown(cause));
            let Some(recipe) = &job.plan.recipe else {
                self.expander.fail_if_it_may_be_left_out(&format!("the recipe of {}", shown(target)))?;
                continue;
            };
            let sets = self.variable_sets_for(&job.target)?;
            commands.extend(self.with_variable_sets(sets, |this| {
                let bindings = this.bind_variables_of(&job, &parts)?;
                let commands = this.commands_of(recipe)?;
                this.expander.unbind(bindings);
                Ok(commands)
            })?);
        }
        Ok(commands)
    }

    pub(super) fn lines_of(&self, recipe: &Recipe) -> Vec<(Vec<u8>, Option<Location>)> {
        match recipe {
            Recipe::Written { rule, .. } => {
                self.rules().recipe_lines_of(*rule).map(|(text, at)| (text.to_vec(), at)).collect()
            }
            Recipe::BuiltIn(text) => text.lines().map(|line| (line.into(), None)).collect(),
        }
    }

    fn commands_of(&mut self, recipe: &Recipe) -> Result<Vec<Vec<u8>>> {
        let mut lines = self.lines_of(recipe);
        if lines.iter().flat_map(|line| &line.0).all(|&byte| is_prefix(byte)) {
            return Ok(Vec::new());
        }
        let is_one_shell = self.expander.runtime.is_one_shell;
        // Only for a script does the shell change more than whether an empty command is printed.
        let (shell, unknown) = self.catch_unknown(|this| this.expander.value(b"SHELL"));
        unknown.filter(|_| is_one_shell).inspect(|&cause| self.expander.mark_unknown(cause));
        let shell = shell?;
        if is_one_shell && let Some(&(_, start)) = lines.first() {
            lines = vec![(bstr::join("\n", lines.iter().map(|line| &line.0)), start)];
        }
        let prefix = if let Recipe::Written { prefix, .. } = recipe { *prefix } else { b'\t' };
        let mut commands = Vec::new();
        for (line, place) in lines {
            let text = self.at_place(place, |this| this.expander.expanded(&with_references_joined(&line)))?;
            if is_one_shell {
                commands.push(script(&unindented(&text, prefix, 1), trim(&shell)));
                continue;
            }
            // make removes the prefix from all the remaining lines each time it takes a command from the text.
            for (earlier, command) in (Lines { rest: &text, number: 0 }).enumerate() {
                let indent = command.iter().take(earlier).take_while(|&&byte| byte == prefix).count();
                commands.push(without_prefixes(&unindented(&command[indent..], prefix, earlier + 1)).to_vec());
            }
        }
        // make runs simple commands without the default shell, and so notices one that is only continuations.
        let is_empty = |command: &Vec<u8>| command.replace("\\\n", "").into_iter().all(is_blank_byte);
        commands.retain(|command| !(command.is_empty() || (shell == b"/bin/sh" && is_empty(command))));
        Ok(commands)
    }
}

fn script(text: &[u8], shell: &[u8]) -> Vec<u8> {
    if !BOURNE_SHELLS.iter().any(|name| name.as_bytes() == split_directory(shell).1) {
        return without_prefixes(text).to_vec();
    }
    bstr::join("\n", Lines { rest: &[text, b"\n"].concat(), number: 0 }.map(without_prefixes))
}

/// Removes up to `most` of the recipe's prefix after each newline.
fn unindented(text: &[u8], prefix: u8, most: usize) -> Vec<u8> {
    let lines = text
        .split(|&byte| byte == b'\n')
        .enumerate()
        .map(|(index, line)| &line[line.iter().take(most).take_while(|&&byte| index > 0 && byte == prefix).count()..]);
    bstr::join("\n", lines)
}

fn is_prefix(byte: u8) -> bool {
    is_blank_byte(byte) || b"@-+".contains(&byte)
}

fn without_prefixes(command: &[u8]) -> &[u8] {
    &command[command.iter().take_while(|&&byte| is_prefix(byte)).count()..]
}

/// A continuation is the shell's, except inside a reference, where it becomes one space.
fn with_references_joined(mut line: &[u8]) -> Vec<u8> {
    let mut joined = Vec::new();
    while let Some(dollar) = memchr::memchr(b'$', line) {
        // make takes the second sign of `$$(` for the start of a reference here.
        let end = if line[dollar + 1..].starts_with(b"$") { dollar + 1 } else { end_of_reference(line, dollar) };
        let mut reference = &line[dollar..end];
        joined.extend_from_slice(&line[..dollar]);
        while let Some(newline) = memchr::memchr(b'\n', reference) {
            if backslashes_at_end(&reference[..newline]).is_multiple_of(2) {
                joined.extend_from_slice(&reference[..=newline]);
                reference = &reference[newline + 1..];
                continue;
            }
            joined.extend_from_slice(&reference[..newline - 1]);
            joined.truncate(trim_end(&joined).len());
            joined.push(b' ');
            reference = trim_start(&reference[newline..]);
        }
        joined.extend_from_slice(reference);
        line = &line[end..];
    }
    joined.extend_from_slice(line);
    joined
}

#[cfg(test)]
mod tests {
    use super::*;

    fn recipe(makefile: &str) -> Vec<String> {
        let mut expander = crate::makefile::expander::Expander::default();
        expander.state.sources.has_sought_makefile = true;
        expander.eval(makefile.as_bytes()).unwrap();
        let commands = Planner::new(&mut expander).recipe_of(b"t").unwrap();
        commands.into_iter().map(|command| String::from_utf8(command).unwrap()).collect()
    }

    #[test]
    fn a_variable_of_several_lines_gives_several_commands() {
        assert_eq!(recipe("define V\n@a\n\n -b\nendef\nt: ; +$V $@\n\tc \\\n\t d"), ["a", "b t", "c \\\n d"]);
    }

    #[test]
    fn every_double_colon_rule_has_its_own_prerequisites() {
        assert_eq!(recipe("t:: a ; 1 $^\nt:: b ; 2 $^\na b:"), ["1 a", "2 b"]);
    }
}
