//! The last steps of a pipe that act: `run`, `each`, `derive` and `rename`.
