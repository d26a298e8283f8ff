//! The text of a shader's declarations, in which each type comes once and each name has one meaning.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::error::SourceError;
use super::language::Language;
use crate::shader::members::Member;

/// The declarations made so far, each after those that it uses.
pub(super) struct Declarations {
    pub language: Language,
    /// In order, and each once. A `BTreeSet` would be a sixth of all that this crate compiles.
    directives: Vec<&'static str>,
    texts: Vec<String>,
    names: Vec<String>,
}

/// The text of a declaration, and the global names that it takes.
pub(super) struct Declaration {
    pub text: String,
    pub names: Vec<String>,
}

impl Declarations {
    pub fn new(language: Language) -> Self {
        Self { language, directives: Vec::new(), texts: Vec::new(), names: Vec::new() }
    }

    pub fn require(&mut self, directive: &'static str) {
        if let Err(at) = self.directives.binary_search(&directive) {
            self.directives.insert(at, directive);
        }
    }

    /// Declares something under `name`, unless the same is declared already, and returns the name.
    /// Different types of one name, such as the uses of a generic struct, are numbered.
    pub fn declare(
        &mut self,
        name: &str,
        write: impl Fn(&str) -> Result<Declaration, SourceError>,
    ) -> Result<String, SourceError> {
        let mut candidate = self.language.global_name(name)?;
        for number in 2.. {
            let Declaration { text, names } = write(&candidate)?;
            if self.texts.contains(&text) {
                break;
            }
            if names.iter().all(|name| !self.names.contains(name)) {
                for new in names {
                    if self.names.contains(&new) {
                        return Err(SourceError::new(format!(
                            "two items of `{name}` would both be called `{new}`"
                        )));
                    }
                    self.names.push(new);
                }
                self.texts.push(text);
                break;
            }
            candidate = self.language.global_name(&format!("{name}_{number}"))?;
        }
        Ok(candidate)
    }

    /// Declares `struct NAME { lines }`.
    pub fn declare_struct(&mut self, name: &str, lines: &str) -> Result<String, SourceError> {
        let closing = if self.language == Language::Wgsl { "" } else { ";" };
        self.declare(name, |name| {
            Ok(Declaration {
                text: format!("struct {name} {{\n{lines}}}{closing}\n"),
                names: vec![name.into()],
            })
        })
    }

    pub fn finish(self) -> String {
        let mut source = String::new();
        for directive in self.directives {
            source += directive;
            source += "\n";
        }
        for text in &self.texts {
            source += if source.is_empty() { "" } else { "\n" };
            source += text;
        }
        source
    }
}

/// The names of one struct's members in a shader language.
pub(super) struct MemberNames(pub Vec<String>);

impl MemberNames {
    pub fn new(language: Language, members: &[Member]) -> Result<Self, SourceError> {
        let mut names = Vec::new();
        for member in members {
            let name = language
                .member_name(member.shader_name)
                .map_err(|error| error.within(member.name))?;
            if names.contains(&name) {
                return Err(SourceError::new(format!("two fields would both be called `{name}`"))
                    .within(member.name));
            }
            names.push(name);
        }
        Ok(Self(names))
    }

    /// A new name for padding.
    pub fn padding(&mut self) -> String {
        let mut number = 0;
        while self.0.contains(&format!("_pad{number}")) {
            number += 1;
        }
        self.0.push(format!("_pad{number}"));
        format!("_pad{number}")
    }
}
