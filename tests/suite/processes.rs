//! Child processes, signals, links and descriptors.
