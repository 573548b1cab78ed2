//! Answers questions about rules, as make would when it set out to build. Nothing is built.

mod built_in;
mod commands;
mod context;
mod directories;
mod doubts;
mod findings;
mod freshness;
mod graph;
mod implicit;
mod makefiles;
mod makepp;
mod mentions;
mod notes;
mod plan;
mod plans;
mod scope;
mod search;
mod targets;
mod unbuilt;
mod vpath;
mod walk;

pub use built_in::DEFAULT_SUFFIXES;
pub use context::Planner;
