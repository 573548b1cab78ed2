//! Names that git gave from the top of a repository, to a command that runs further down.

use std::rc::Rc;

use super::{Kind, Warnings};
use crate::functions::Call;
use crate::steps::{Flow, Tap};
use crate::system::paths::{components, inside, working_directory};
use crate::walk::repository_top;
use crate::words::{Batch, shown};

/// Only the start of a list is looked up.
const MOST_NAMES: usize = 24;

impl Warnings {
    /// For names from standard input. One that exists here and not at the top shows that the list is right.
    pub fn check_names_from_top(&self, names: &[impl AsRef<[u8]>]) {
        let names = names.iter().take(MOST_NAMES).map(AsRef::as_ref);
        let relative = names.filter(|name| !name.starts_with(b"/") && components(name).all(|part| part != b".."));
        let (missing, present): (Vec<_>, Vec<_>) = relative.partition(|name| self.files.is_missing(name));
        let Some(here) = (!missing.is_empty()).then(|| working_directory().ok()).flatten() else { return };
        let here = inside(here, b"");
        let Some(top) = repository_top(&here).filter(|top| top.len() < here.len()) else { return };
        let is_at_top = |name: &&[u8]| self.files.exists(&inside(&top, name));
        if let Some(name) = missing.into_iter().find(is_at_top).filter(|_| present.iter().all(is_at_top)) {
            let way_up = vec![".."; components(&here[top.len()..]).count()].join("/");
            self.once(Kind::NamesFromTop, || {
                let fix = format!("use git diff --relative, or start with mkfn -C {way_up}");
                format!("{} exists only from the top of the repository; {fix}", shown(name))
            });
        }
    }
}

pub fn check(warnings: &Rc<Warnings>, call: &mut Call) {
    if !warnings.awaits(Kind::NamesFromTop) {
        return;
    }
    match call.list.in_memory() {
        // Typed names such as `Makefile` often ask what is here. Those with a directory may come from `$(git diff)`.
        Some((text, split))
            if call.is_command && split.items(text).take(MOST_NAMES).any(|name| name.contains(&b'/')) =>
        {
            warnings.check_names_from_top(&split.items(text).take(MOST_NAMES).collect::<Vec<_>>());
        }
        None if call.is_command && call.host.runtime().holds_stdin => {
            call.list.tap(Box::new(FirstNames { warnings: warnings.clone(), names: Vec::new() }));
        }
        _ => {}
    }
}

struct FirstNames {
    warnings: Rc<Warnings>,
    names: Vec<Vec<u8>>,
}

impl Tap for FirstNames {
    fn see(&mut self, names: Batch) -> Flow {
        self.names.extend(names.take(MOST_NAMES - self.names.len()).map(|name| name.to_vec()));
        Flow::stop_if(self.names.len() == MOST_NAMES)
    }
}

/// A tap is dropped when it stops, or with its list.
impl Drop for FirstNames {
    fn drop(&mut self) {
        self.warnings.check_names_from_top(&self.names);
    }
}
