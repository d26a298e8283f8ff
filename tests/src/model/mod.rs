//! Plays scripts of stream calls over back ends that keep failing, against models that are just a
//! slice and an index. Each call is held to the table of faults in the manual.

mod bits;
mod device;
mod reads;
mod script;
mod text;
mod tokens;
mod writes;

pub use device::{Fault, Timing};

use script::Script;

/// Takes any bytes as faults, a buffer size, a split, a script and the data, and panics where a
/// stream differs from its model.
pub fn check_streams(input: &[u8]) {
    let &[fault, when, ref rest @ ..] = input else { return };
    let timing = match usize::from(when) {
        call @ ..128 => Timing::Once(call),
        period => Timing::Every(2 + period % 8),
    };
    check_streams_under(Fault::ALL[usize::from(fault) % Fault::ALL.len()], timing, rest);
}

/// The same, with the faults given. Returns whether any struck.
pub fn check_streams_under(fault: Fault, timing: Timing, input: &[u8]) -> bool {
    let Some(script) = Script::new(fault, timing, input) else { return false };
    reads::check(&script);
    writes::check(&script);
    bits::check(&script);
    tokens::check(&script);
    text::check(&script);
    script.faults.have_struck()
}
