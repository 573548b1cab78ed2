//! All that the functions ask of the operating system.

pub mod archive;
pub mod build_record;
pub mod home;
pub mod paths;
pub mod process;
pub mod resolver;
pub mod temporary_files;
pub mod upwards;
