//! `MAKEFLAGS` and its kin.
