//! Writes the declarations of a type in GLSL and in WGSL.
//!
//! Each writer works out where its language would put a member unprompted, and adds padding or
//! attributes just where that differs from the shape.

mod glsl;
mod names;
mod unpack;
mod wgsl;

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

pub(super) use glsl::glsl;
pub(super) use names::Language;
pub(super) use wgsl::wgsl;

use super::shape::{Kind, Member, Shape};

/// A type that a shader language cannot declare with the same bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SourceError {
    /// Innermost first.
    path: Vec<&'static str>,
    cause: String,
}

impl SourceError {
    fn new(cause: impl Into<String>) -> Self {
        Self { path: Vec::new(), cause: cause.into() }
    }

    fn within(mut self, name: &'static str) -> Self {
        self.path.push(name);
        self
    }

    fn within_root(self, root: &Shape) -> Self {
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

impl core::error::Error for SourceError {}

/// The declarations made so far, each after those that it uses.
struct Module {
    language: Language,
    directives: BTreeSet<&'static str>,
    declarations: Vec<String>,
    names: BTreeSet<String>,
}

/// The text of a declaration, and the global names that it takes.
struct Declaration {
    text: String,
    names: Vec<String>,
}

impl Module {
    fn new(language: Language) -> Self {
        Self {
            language,
            directives: BTreeSet::new(),
            declarations: Vec::new(),
            names: BTreeSet::new(),
        }
    }

    /// Declares something under `name`, unless the same is declared already, and returns the name.
    /// Different types of one name, such as the uses of a generic struct, are numbered.
    fn declare(
        &mut self,
        name: &str,
        write: impl Fn(&str) -> Result<Declaration, SourceError>,
    ) -> Result<String, SourceError> {
        let mut candidate = self.language.global_name(name)?;
        for number in 2.. {
            let Declaration { text, names } = write(&candidate)?;
            if self.declarations.contains(&text) {
                break;
            }
            if names.iter().all(|name| !self.names.contains(name)) {
                if let Some(twice) = names.into_iter().find(|name| !self.names.insert(name.clone()))
                {
                    return Err(SourceError::new(format!(
                        "two items of `{name}` would both be called `{twice}`"
                    )));
                }
                self.declarations.push(text);
                break;
            }
            candidate = self.language.global_name(&format!("{name}_{number}"))?;
        }
        Ok(candidate)
    }

    /// Declares `struct NAME { lines }`, and then `closing`.
    fn declare_struct(
        &mut self,
        name: &str,
        lines: &str,
        closing: &str,
    ) -> Result<String, SourceError> {
        self.declare(name, |name| {
            Ok(Declaration {
                text: format!("struct {name} {{\n{lines}}}{closing}\n"),
                names: vec![name.into()],
            })
        })
    }

    fn finish(self) -> String {
        let directives = self
            .directives
            .iter()
            .map(|directive| format!("{directive}\n"))
            .collect::<Vec<_>>()
            .concat();
        let parts: Vec<_> = [directives]
            .into_iter()
            .filter(|text| !text.is_empty())
            .chain(self.declarations)
            .collect();
        parts.join("\n")
    }
}

/// The names of one struct's members in a shader language.
struct MemberNames(Vec<String>);

impl MemberNames {
    fn new(language: Language, members: &[Member]) -> Result<Self, SourceError> {
        let mut names = Vec::new();
        for member in members {
            let name =
                language.member_name(member.name).map_err(|error| error.within(member.name))?;
            if names.contains(&name) {
                return Err(SourceError::new(format!("two fields would both be called `{name}`"))
                    .within(member.name));
            }
            names.push(name);
        }
        Ok(Self(names))
    }

    /// A new name for padding.
    fn padding(&mut self) -> String {
        let mut number = 0;
        while self.0.contains(&format!("_pad{number}")) {
            number += 1;
        }
        self.0.push(format!("_pad{number}"));
        format!("_pad{number}")
    }
}
