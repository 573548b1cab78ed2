//! All that the functions ask of the operating system.

pub mod archive;
pub mod build_record;
pub mod directory;
pub mod files;
pub mod home;
#[cfg(any(test, target_env = "musl"))]
mod memcmp;
mod memo;
pub mod paths;
pub mod process;
pub mod real_names;
pub mod rename;
pub mod resolver;
pub mod roots;
pub mod signals;
pub mod stdio;
pub mod symlinks;
pub mod temporary_files;
pub mod terminal;
pub mod upwards;
