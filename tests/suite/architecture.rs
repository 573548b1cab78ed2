//! The shape of the source: imports point down the list of folders, and no files import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

const FOLDERS: [&str; 12] = [
    "cli",
    "acting",
    "slips",
    "makefile",
    "functions",
    "steps",
    "walk",
    "pattern",
    "system",
    "order",
    "formats",
    "words",
];

type Module = Vec<String>;

/// The code of each module that has a file, without its tests and comments.
fn modules() -> BTreeMap<Module, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut modules, mut unread) = (BTreeMap::new(), FOLDERS.map(|folder| root.join(folder)).to_vec());
    while let Some(path) = unread.pop() {
        if path.is_dir() {
            unread.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("tests.rs") {
            let name: PathBuf = path.strip_prefix(&root).unwrap().with_extension("");
            let module = name.iter().map(|part| part.to_str().unwrap().to_owned()).filter(|part| part != "mod");
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            modules.insert(
                module.collect(),
                lines.filter(|line| !line.trim().starts_with("//")).collect::<Vec<_>>().join("\n"),
            );
        }
    }
    modules
}

/// Each path that `text` starts with, as in `a::{b, c::d}`, and the text after them.
fn paths_at<'a>(text: &'a str, prefix: &[String]) -> (Vec<Module>, &'a str) {
    let (mut paths, mut text) = (Vec::new(), text.trim_start());
    if text.starts_with('{') {
        while text.starts_with(['{', ',']) {
            let (inner, rest) = paths_at(&text[1..], prefix);
            paths.extend(inner);
            text = &rest[rest.find([',', '}']).unwrap()..];
        }
        return (paths, &text[1..]);
    }
    let (name, rest) =
        text.split_at(text.find(|letter: char| !letter.is_alphanumeric() && !"_#*".contains(letter)).unwrap());
    let path = match name {
        "" => return (paths, rest),
        "crate" => Vec::new(),
        "self" => prefix.to_vec(),
        "super" => prefix[..prefix.len() - 1].to_vec(),
        _ => [prefix, &[name.replace("r#", "")]].concat(),
    };
    rest.strip_prefix("::").map_or((vec![path.clone()], rest), |rest| paths_at(rest, &path))
}

/// What `module` names: by a path from the crate or its parent, or in a module of its own.
fn paths_in(module: &Module, modules: &BTreeMap<Module, String>) -> Vec<Module> {
    let code = &modules[module];
    let is_child =
        |name: &str| modules.keys().any(|other| other.starts_with(&[&module[..], &[name.to_owned()]].concat()));
    let starts = code.match_indices("::").filter_map(|(end, _)| {
        let before = code[..end].trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_');
        let name = &code[before.len()..end];
        let is_start = !before.ends_with("::") && !before.ends_with("pub(in ") && !before.ends_with("pub use ");
        (is_start && (["crate", "super"].contains(&name) || is_child(name))).then_some(before.len())
    });
    starts.flat_map(|start| paths_at(&code[start..], module).0).collect()
}

/// The file that defines what `path` names. A `pub use` only points the way.
fn file_of(path: &Module, modules: &BTreeMap<Module, String>) -> Option<Module> {
    let length = (1..=path.len()).rev().find(|&length| modules.contains_key(&path[..length]))?;
    let (module, code) = (&path[..length], &modules[&path[..length]]);
    let mut exports = code.split("pub use ").skip(1).flat_map(|text| paths_at(text, module).0);
    match exports.find(|export| export.last() == path.get(length) && export != path) {
        Some(export) => file_of(&export, modules),
        None => Some(module.to_vec()),
    }
}

fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let modules = modules();
    let imports_of = |module: &Module| {
        let mut paths = paths_in(module, &modules);
        if module.last().is_some_and(|name| name == "prelude") {
            paths.extend(modules[module].split("pub use ").skip(1).flat_map(|text| paths_at(text, module).0));
        }
        paths.iter().filter_map(|path| file_of(path, &modules)).filter(|file| file != module).collect()
    };
    modules.keys().map(|module| (module.clone(), imports_of(module))).collect()
}

#[test]
fn imports_point_down_the_list_of_folders() {
    let (imports, rank) = (imports(), |module: &Module| FOLDERS.iter().position(|&folder| folder == module[0]));
    assert!(imports.values().map(BTreeSet::len).sum::<usize>() > 500, "the imports were not found");
    for (module, imported) in &imports {
        assert_eq!(imported.iter().find(|other| rank(other) < rank(module)), None, "{module:?}");
    }
}

#[test]
fn no_files_import_each_other() {
    let mut left = imports();
    loop {
        let (before, imported): (_, BTreeSet<Module>) = (left.clone(), left.values().flatten().cloned().collect());
        left.retain(|module, others| {
            imported.contains(module) && others.iter().any(|other| before.contains_key(other))
        });
        if left.len() == before.len() {
            break;
        }
    }
    let circles = left.iter().map(|(module, others)| {
        let others = others.iter().filter(|other| left.contains_key(*other)).map(|other| other.join("/"));
        format!("{} imports {}\n", module.join("/"), others.collect::<Vec<_>>().join(", "))
    });
    assert!(left.is_empty(), "{}", circles.collect::<String>());
}
