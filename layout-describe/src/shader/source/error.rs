//! The error of a type that a language cannot declare.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use super::language::Language;
use crate::shader::type_layout::{Kind, Shape};

/// A type that a shader language cannot declare with the same bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceError {
    /// Innermost first.
    path: Vec<&'static str>,
    cause: String,
}

impl SourceError {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { path: Vec::new(), cause: cause.into() }
    }

    pub(super) fn misaligned(language: Language, ty: &str, align: usize, offset: usize) -> Self {
        Self::new(format!(
            "{language} aligns `{ty}` to {align} bytes, so it cannot be at offset {offset}"
        ))
    }

    pub(super) fn overlapping(language: Language, offset: usize, end: usize) -> Self {
        Self::new(format!(
            "{language} does not reuse padding, so this cannot be at offset {offset}, before {end}"
        ))
    }

    pub(super) fn within(mut self, name: &'static str) -> Self {
        self.path.push(name);
        self
    }

    pub(super) fn within_root(self, root: &Shape) -> Self {
        match root.innermost().kind {
            Kind::Struct { name, .. } => self.within(name),
            _ => self,
        }
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let path: Vec<_> = self.path.iter().rev().copied().collect();
        match path.join(".") {
            path if path.is_empty() => f.write_str(&self.cause),
            path => write!(f, "{}, in `{path}`", self.cause),
        }
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for SourceError {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}", defmt::Display2Format(self));
    }
}

impl core::error::Error for SourceError {}
