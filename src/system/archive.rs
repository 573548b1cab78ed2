//! The members of an `ar` archive.
