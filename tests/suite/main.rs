//! Tests of the command line. They are one program, which saves linking each on its own.

mod batches;
mod calling;
mod descriptions;
mod differential;
mod examples;
mod expressions;
mod files;
mod formats;
mod graph;
mod limits;
mod makefiles;
mod makepp_syntax;
mod own;
mod peers;
mod perl;
mod processes;
mod questions;
mod released;
mod round_trips;
mod rules;
mod sandbox;
mod shells;
mod streams;
mod unknowns;
mod warnings;
mod whole;
