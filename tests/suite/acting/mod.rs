//! `derive`, `rename`, `--sh` and the runner.
