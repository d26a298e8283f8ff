//! The error of a check.

use std::fmt;
use std::string::String;

/// A shader that does not agree with a Rust type, or that could not be read or judged.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CheckError(pub(super) String);

impl fmt::Display for CheckError {
    /// The text quotes the shader, so it is kept from steering a terminal.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| {
            if c.is_control() && c != '\n' { c.escape_default().fmt(f) } else { c.fmt(f) }
        })
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for CheckError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}

impl core::error::Error for CheckError {}
