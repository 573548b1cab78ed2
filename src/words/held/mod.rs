//! Containers for the functions that have to hold their words.
