//! mkfn's own functions.
