//! `--static`: what a program would have given is a hole in the text, and all that is made from a hole has one too.
//!
//! Expansion goes on as usual. Whenever it writes a hole it also sets `Expander::doubt`, so code that knows nothing of
//! holes need only ask for that by `probing`. Code that make might not run is run under a condition. There an error
//! does not fire, and whatever is assigned may be old or new afterwards. What cannot be followed at all is left out,
//! and the answers that it could change come with a warning.

mod branches;
mod calls;
mod conditions;
pub mod lists;
mod loops;
mod merging;
mod names;
pub mod notes;
mod omissions;
mod references;
mod variables;
