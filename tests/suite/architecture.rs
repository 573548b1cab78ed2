//! The shape of the source: imports point down the list of folders, and only `functions` knows a function by its name.

use std::path::Path;

const FOLDERS: [&str; 12] = [
    "cli",
    "acting",
    "warnings",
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

/// The name and the code of each file in a folder of `src`, without its tests and comments.
fn files_in(folder: &str) -> Vec<(String, String)> {
    let (mut files, mut unread) = (Vec::new(), vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder)]);
    while let Some(path) = unread.pop() {
        if path.is_dir() {
            unread.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("tests.rs") {
            let text = std::fs::read_to_string(&path).unwrap();
            let lines = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            let code: Vec<&str> = lines.filter(|line| !line.trim().starts_with("//")).collect();
            files.push((path.display().to_string(), code.join("\n")));
        }
    }
    files
}

#[test]
fn imports_point_down_the_list_of_folders() {
    let mut count = 0;
    for (rank, folder) in FOLDERS.iter().enumerate() {
        for (file, code) in files_in(folder) {
            for path in code.split("crate::").skip(1) {
                let other = FOLDERS.iter().position(|other| path.starts_with(other));
                assert!(other >= Some(rank), "{file} uses crate::{}", path.lines().next().unwrap());
                count += 1;
            }
        }
    }
    assert!(count > 300, "the imports were not found");
}

#[test]
fn other_folders_tell_no_function_by_its_name() {
    for (file, code) in FOLDERS.iter().filter(|&&folder| folder != "functions").flat_map(|folder| files_in(folder)) {
        for comparison in ["function.name == \"", "match function.name", "(function.name, \"", "functions::find(b\""] {
            assert!(!code.contains(comparison), "{file} has {comparison}");
        }
    }
}
