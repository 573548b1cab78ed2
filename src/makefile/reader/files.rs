//! Finds, opens and decodes makefiles.

use std::fs::File;
use std::io::{self, Read};
use std::rc::Rc;

use anyhow::{Context, Result, bail};
use bstr::ByteSlice;
use smallvec::SmallVec;

use crate::functions::Dialect;
use crate::makefile::evaluator::Evaluator;
use crate::makefile::state::rules::without_dot_slash;
use crate::makefile::state::variables::{Flavor, Level, Location, Origin};
use crate::pattern::{Glob, has_wildcards, split_names};
use crate::system::home::expand_tilde;
use crate::system::paths::inside;
use crate::words::{Split, as_path, read_text, refuse_cr_line_ends, shown, stdio, trim_end};

impl Evaluator {
    /// Reads the makefiles of `-f`, where `-` is standard input.
    pub fn read_makefiles(&mut self, names: &[&[u8]]) -> Result<()> {
        self.has_sought_makefile = true;
        self.read_includes(b"$(MAKEFILES)", false)?;
        // Those makefiles never supply the default goal.
        self.variables.define_global(b".DEFAULT_GOAL", b"", Flavor::Simple, Origin::File);
        for &name in names {
            let source: Box<dyn Read> = match name {
                b"-" => stdio::input(),
                _ => Box::new(
                    File::open(as_path(name)).with_context(|| format!("cannot open the makefile {}", shown(name)))?,
                ),
            };
            self.read_makefile(without_dot_slash(name), source)?;
        }
        self.settle_defaults();
        self.refuse_contrary_special_targets()
    }

    /// Reads the makefile that make would, unless one was read or sought before.
    pub fn read_default_makefile(&mut self, required: bool) -> Result<()> {
        let names = self.runtime.dialect.makefile_names();
        if !std::mem::replace(&mut self.has_sought_makefile, true)
            && let Some(name) = names.iter().find(|name| as_path(name.as_bytes()).exists())
        {
            self.read_makefiles(&[name.as_bytes()])?;
        }
        if required && self.makefiles.is_empty() && self.rules.rules.is_empty() && self.rules.targets.is_empty() {
            let is_makepp_tree = Dialect::Makepp.makefile_names().iter().any(|name| as_path(name.as_bytes()).exists());
            let fix = if is_makepp_tree {
                "use --makepp for a Makeppfile"
            } else {
                "name one with -f, or its directory with -C"
            };
            bail!("no makefile found ({}); {fix}", names.join(", "));
        }
        Ok(())
    }

    pub(super) fn read_includes(&mut self, names: &[u8], required: bool) -> Result<()> {
        let names = self.expanded(names)?;
        for name in self.file_names(&names)? {
            match self.open_include(&name) {
                Ok((path, file)) => self.read_makefile(&path, file)?,
                Err(_) if !required => {}
                Err(error) if error.kind() == io::ErrorKind::NotFound => {
                    bail!("the included file {} does not exist; if make generates it, run make first", shown(&name))
                }
                Err(error) => {
                    return Err(error).with_context(|| format!("cannot open the included file {}", shown(&name)));
                }
            }
        }
        Ok(())
    }

    fn open_include(&self, name: &[u8]) -> io::Result<(Vec<u8>, File)> {
        let open = |path: Vec<u8>| File::open(as_path(&path)).map(|file| (path, file));
        open(name.to_vec()).or_else(|error| {
            let directories =
                if error.kind() == io::ErrorKind::NotFound { self.include_directories() } else { Vec::new() };
            directories.into_iter().find_map(|directory| open(inside(directory, name)).ok()).ok_or(error)
        })
    }

    /// The names in a rule or an `include` line.
    pub(super) fn file_names(&mut self, text: &[u8]) -> Result<Vec<Vec<u8>>> {
        let mut names = Vec::new();
        for name in split_names(text) {
            names.extend(self.names_or_matches(&name)?);
        }
        Ok(names)
    }

    /// A wildcard that matches nothing stays as it is.
    pub(in crate::makefile) fn names_or_matches(&mut self, name: &[u8]) -> Result<SmallVec<[Vec<u8>; 1]>> {
        let name = without_dot_slash(name);
        let home = name.starts_with(b"~").then(|| self.expanded(b"$(HOME)")).transpose()?;
        let name = expand_tilde(name, home.as_deref());
        // `**` stays GNU make's here, as it would change what a makefile means.
        let matches = if has_wildcards(&name) { Glob::new(&name, self.is_makepp()).find()? } else { Vec::new() };
        Ok(if matches.is_empty() { [name.into_owned()].into() } else { matches.into() })
    }

    fn read_makefile(&mut self, name: &[u8], source: impl Read) -> Result<()> {
        let text = decoded(source).with_context(|| format!("cannot read the makefile {}", shown(name)))?;
        self.add_to_makefile_list(name);
        let location = Location { file: self.makefiles.len() as u32, line: 1 };
        self.makefiles.push(name.to_vec());
        let outer = (self.reading.replace(location), self.expanding.take());
        self.holding(text.len(), |this| this.read_lines(&text, true))?;
        (self.reading, self.expanding) = outer;
        Ok(())
    }

    fn add_to_makefile_list(&mut self, name: &[u8]) {
        let symbol = self.variables.symbols.intern(b"MAKEFILE_LIST");
        self.variables.version += 1;
        match self.variables.at_mut(Level::Global, symbol) {
            Some(list) if list.origin <= Origin::File && !list.value.is_empty() => {
                list.program = None;
                Rc::make_mut(&mut list.value).extend(b" ".iter().chain(name));
            }
            _ => _ = self.variables.define_global(b"MAKEFILE_LIST", name, Flavor::Simple, Origin::File),
        }
    }
}

fn decoded(source: impl Read) -> Result<Vec<u8>> {
    let text = read_text(source, Split::Lines, "")?;
    if memchr::memchr(b'\r', &text).is_none() {
        return Ok(text);
    }
    // Unlike a name, a makefile of one line has no use for a CR inside it.
    refuse_cr_line_ends(&[trim_end(&text), b"\r"].concat())?;
    Ok(text.replace("\r\n", "\n"))
}
