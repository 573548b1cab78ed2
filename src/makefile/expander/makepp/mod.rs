//! What only `--makepp` expands. Its grammar is in `syntax::makepp`.

mod constructs;
mod early;
mod product;
