//! A file for each target, beside what they share: `streams`, `plain_globs` and `jail`.

mod flags;
mod formats;
mod git_status;
mod globs;
mod jail;
mod pipe;
mod plain_globs;
mod r#static;
mod streams;

pub fn prepare(name: &str) -> fn(&[u8]) {
    if matches!(name, "pipe" | "static") {
        jail::enter();
    }
    match name {
        "flags" => flags::check,
        "formats" => formats::check,
        "git-status" => git_status::check,
        "globs" => globs::check,
        "pipe" => pipe::check,
        "static" => r#static::check,
        _ => panic!("there is no target {name}"),
    }
}
