//! mkfn: the functions of GNU make and makepp as one command.

// Rust's own start-up costs more than a short call does, and it hides closed standard streams.
#![no_main]

use std::ffi::{CStr, c_char, c_int};

#[unsafe(no_mangle)]
extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // SAFETY: the C runtime passes `count` strings that live as long as the process.
    let argument = |index| unsafe { CStr::from_ptr(*arguments.add(index)) }.to_bytes();
    let arguments: smallvec::SmallVec<[&[u8]; 16]> = (0..count as usize).map(argument).collect();
    mkfn::run(&arguments).into()
}
