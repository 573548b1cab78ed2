//! makepp's `targets: inputs : foreach files`, which is a rule for each of the files.

use std::rc::Rc;

use anyhow::{Result, bail};

use crate::functions::MakeHost;
use crate::makefile::names::file_names;
use crate::makefile::reader::context::Reader;
use crate::makefile::state::rules::{Instance, Rule};
use crate::makefile::syntax::lines::{References, split_unescaped};
use crate::pattern::{Pattern, has_wildcards};
use crate::words::{first_word, shown, trim, words};

impl Reader<'_> {
    /// Tells whether the line is such a rule.
    pub fn read_foreach_rule(&mut self, line: &[u8]) -> Result<bool> {
        let parts = split_at_colons(line);
        let [targets, inputs, options @ ..] = &parts[..] else { return Ok(false) };
        let is_foreach = |option: &&[u8]| first_word(option).0 == b"foreach";
        let Some(list) = options.iter().copied().find(is_foreach) else { return Ok(false) };
        if let Some(other) = options.iter().find(|option| !is_foreach(option) && !super::lines::is_rule_option(option))
        {
            bail!("the rule option {} is not supported", shown(trim(other)));
        }
        for file in self.files_for_each(first_word(list).1)? {
            self.expander.bind(b"foreach", &file);
            let (targets, inputs) = (self.expander.expanded(targets)?, self.expander.expanded(inputs)?);
            self.expander.unbind(1);
            let stem = match words(&inputs).map(Pattern::new).find(|pattern| pattern.has_percent) {
                Some(pattern) => pattern.stem_of(&file),
                None => (!targets.contains(&b'%')).then_some(&b""[..]),
            };
            let Some(stem) = stem else { bail!("no pattern among the inputs gives the stem of {}", shown(&file)) };
            let filled = |text| bstr::join(" ", words(text).map(|word| Pattern::new(word).with_stem(stem)));
            let targets = file_names(self.expander, &filled(&targets))?;
            if !targets.is_empty() {
                let instance = Some(Rc::new(Instance { source: file.clone(), stem: stem.to_vec() }));
                self.record_rule(&targets, Rule { instance, ..Rule::with_prerequisites(filled(&inputs)) })?;
            }
        }
        Ok(true)
    }

    /// A wildcard also matches what the rules so far can build.
    fn files_for_each(&mut self, list: &[u8]) -> Result<Vec<Vec<u8>>> {
        let mut names = Vec::new();
        for word in words(&self.expander.expanded(list)?) {
            match has_wildcards(word) {
                true => self.expander.call(b"wildcard", &[word], true, &mut names)?,
                false => names.extend_from_slice(word),
            }
            names.push(b' ');
        }
        Ok(words(&names).map(<[u8]>::to_vec).collect())
    }
}

fn split_at_colons(mut line: &[u8]) -> Vec<&[u8]> {
    let mut parts = Vec::new();
    loop {
        let from_colon = split_unescaped(line, *b"::", References::Skip).1;
        parts.push(&line[..line.len() - from_colon.len()]);
        let Some(rest) = from_colon.get(1..) else { return parts };
        line = rest;
    }
}
