//! Finds, opens and decodes makefiles.

use std::fs::File;
use std::io::{self, Read};

use anyhow::{Context, Result, anyhow, bail};

use super::{Reader, unknown};
use crate::formats::read_makefile_text;
use crate::functions::Settings;
use crate::makefile::builtins::Builtins;
use crate::makefile::expander::unknown::unwritten_among;
use crate::makefile::expander::{Expander, Scopes, Topic, file_names};
use crate::makefile::planner::Planner;
use crate::makefile::state::State;
use crate::makefile::state::rules::without_dot_slash;
use crate::makefile::state::sources::{Include, Location};
use crate::makefile::state::variable::{Flavor, Origin};
use crate::makefile::state::variables::Level;
use crate::system::files::open_unless_it_blocks;
use crate::system::paths::inside;
use crate::system::stdio;
use crate::words::{as_path, shown};

/// Reads the makefiles of `-f`, where `-` is standard input.
pub fn read_named(expander: &mut Expander) -> Result<()> {
    let names = expander.runtime.named_makefiles.clone();
    read_all(expander, &names, |name| File::open(as_path(name)))
}

/// Reads the makefile that make would, unless one was read or sought before.
pub fn read_default(expander: &mut Expander, required: bool) -> Result<()> {
    let settings = expander.settings();
    if !std::mem::replace(&mut expander.state.sources.has_sought_makefile, true)
        && let Some(name) = settings.makefile_in(b"")
    {
        read_all(expander, &[name.into()], open_unless_it_blocks)?;
    }
    let state = &expander.state;
    if required && state.sources.names.is_empty() && state.rules.rules.is_empty() && state.rules.targets.is_empty() {
        let fix = match Settings::MAKEPP.makefile_in(b"") {
            Some(_) => "use --makepp for a Makeppfile",
            None => "name one with -f, or its directory with -C",
        };
        bail!("no makefile found ({}); {fix}", settings.makefile_names.join(", "));
    }
    Ok(())
}

fn read_all(expander: &mut Expander, names: &[Vec<u8>], open: fn(&[u8]) -> io::Result<File>) -> Result<()> {
    (expander.state.sources.has_sought_makefile, expander.state.sources.is_loading) = (true, true);
    read_includes(expander, b"$(MAKEFILES)", false)?;
    // Those makefiles never supply the default goal.
    expander.state.variables.define_global(b".DEFAULT_GOAL", b"", Flavor::Simple, Origin::File);
    let outcome = names.iter().try_for_each(|name| {
        let text = match (&name[..], &expander.runtime.piped_makefile) {
            (b"-", Some(text)) => text.clone(),
            (b"-", None) => expander.runtime.piped_makefile.insert(text_of(name, stdio::input())?).clone(),
            _ => text_of(name, open(name).with_context(|| format!("cannot open the makefile {}", shown(name)))?)?,
        };
        read_makefile(expander, without_dot_slash(name), &text)
    });
    expander.state.sources.is_loading = false;
    let awaited: Vec<Include> =
        expander.state.sources.includes.iter().filter(|file| file.is_awaited).cloned().collect();
    if let (Err(error), Some(first)) = (&outcome, awaited.first()) {
        bail!("{error:#}; before that, {}", missing_include(&first.name));
    }
    outcome?;
    let (outcome, unknown) = expander.catch_unknown(|expander| Builtins::new(expander).settle());
    unknown.inspect(|&cause| expander.note_omission(Topic::All, "make's options are uncertain", cause));
    outcome?;
    unknown::note_includes_that_may_be_generated(expander);
    let sources = expander.state.sources.names.clone();
    expander.note_names(b"MAKEFILE_LIST", &sources);
    let mut planner = Planner::new(expander);
    let check = |planner: &mut Planner| {
        for file in awaited {
            if planner.out_of_date_makefiles(std::slice::from_ref(&file.name))?.is_empty() {
                return planner.at_place(file.place, |_| Err(missing_include(&file.name)));
            }
        }
        planner.refuse_contrary_special_targets()
    };
    planner.catch_unknown(check).0
}

fn missing_include(name: &[u8]) -> anyhow::Error {
    anyhow!("the included file {} does not exist", shown(name))
}

pub(super) fn read_includes(expander: &mut Expander, text: &[u8], required: bool) -> Result<()> {
    let text = expander.expanded_with_holes(text)?;
    if expander.runtime.is_static() {
        unknown::read_includes(expander, &text, required)
    } else {
        read_listed(expander, &text, required)
    }
}

pub(super) fn read_listed(expander: &mut Expander, names: &[u8], required: bool) -> Result<()> {
    unwritten_among(expander, names).inspect(|&cause| expander.leave_out(Topic::All, "an include", cause));
    for name in file_names(expander, names)? {
        if unwritten_among(expander, &name).is_some() {
            continue;
        }
        let (place, is_loading) = (expander.location(), expander.state.sources.is_loading);
        match open_include(&name, &expander.state.flags.include_path) {
            Ok((path, file)) => {
                expander.state.sources.includes.push(Include { name: path.clone(), place, is_awaited: false });
                read_makefile(expander, &path, &text_of(&path, file)?)?;
            }
            Err(error)
                if error.kind() == io::ErrorKind::NotFound
                    && required
                    && !is_loading
                    && expander.condition().is_none() =>
            {
                return Err(missing_include(&name));
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                let is_awaited = required && expander.condition().is_none();
                expander.state.sources.includes.push(Include { name, place, is_awaited });
            }
            Err(error) if required || !is_fault_of_name(&error) => {
                return Err(error).with_context(|| format!("cannot open the included file {}", shown(&name)));
            }
            Err(_) => {}
        }
    }
    Ok(())
}

/// As opposed to one of this process or the system. make passes over any file that it cannot open, a socket too.
fn is_fault_of_name(error: &io::Error) -> bool {
    error.raw_os_error().is_some_and(|code| ![libc::EMFILE, libc::ENFILE, libc::ENOMEM, libc::EIO].contains(&code))
}

fn open_include(name: &[u8], directories: &[Vec<u8>]) -> io::Result<(Vec<u8>, File)> {
    let open = |path: Vec<u8>| open_unless_it_blocks(&path).map(|file| (path, file));
    open(name.to_vec()).or_else(|error| {
        let mut elsewhere = directories
            .iter()
            .filter(|_| error.kind() == io::ErrorKind::NotFound)
            .map(|directory| open(inside(directory, name)));
        elsewhere.find(|outcome| !outcome.as_ref().is_err_and(is_fault_of_name)).unwrap_or(Err(error))
    })
}

pub(super) fn is_readable_and_new(name: &[u8], state: &State) -> bool {
    open_include(name, &state.flags.include_path)
        .is_ok_and(|(path, source)| !state.sources.names.contains(&path) && text_of(&path, source).is_ok())
}

fn text_of(name: &[u8], source: impl Read) -> Result<Vec<u8>> {
    read_makefile_text(source).with_context(|| format!("cannot read the makefile {}", shown(name)))
}

pub(super) fn list_makefile(state: &mut State, name: &[u8]) {
    let symbol = state.variables.symbols.intern(b"MAKEFILE_LIST");
    state.variables.version += 1;
    match state.variables.replaceable(Level::Global, symbol, Origin::File) {
        Some(list) if !list.value.is_empty() => list.value_mut().extend(b" ".iter().chain(name)),
        _ => _ = state.variables.define_global(b"MAKEFILE_LIST", name, Flavor::Simple, Origin::File),
    }
}

fn read_makefile(expander: &mut Expander, name: &[u8], text: &[u8]) -> Result<()> {
    let state = &mut expander.state;
    list_makefile(state, name);
    let start = Location { file: state.sources.names.len() as u32, line: 1 };
    state.sources.names.push(name.to_vec());
    expander.at_place(Some(start), |expander| {
        expander.holding(text.len(), |expander| Reader::new(expander, text, true).read())
    })
}
