//! Work that several functions share.

pub mod build_record;
pub mod indices;
pub mod matches;
pub mod paths;
pub mod perl;
pub mod perl_process;
pub mod programs;
pub mod shell;
pub mod shell_words;
pub mod sources;
pub mod temporary_files;
pub mod upwards;
