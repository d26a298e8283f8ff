//! What the runtime knows of any packed type.

use super::Layout;
use crate::io::Endian;

#[derive(Clone, Copy, Debug)]
pub enum Role {
    Plain,
    /// Has a `default`.
    Preset,
    Fixed,
    Reserved,
    PresetReserved,
    FixedReserved,
    View,
}

/// What the runtime knows of a packed type.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub bits: usize,
    pub kind: Kind,
    /// Whether every pattern is valid.
    pub total: bool,
    pub start: Start,
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    Bool,
    Unsigned,
    Signed,
    Float,
    Enum(&'static Variants),
    Struct(&'static Layout),
    /// A type from `field!`, by name.
    Custom(&'static str),
}

/// What a type holds in `new()`.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    Zero,
    Preset,
    /// It has no default, and zero is not valid.
    Nothing,
}

#[derive(Debug)]
pub struct Variants {
    pub name: &'static str,
    /// Each unit variant, with its bits.
    pub named: &'static [(&'static str, u128)],
    pub other: Option<&'static str>,
    /// `None` if it follows the record around it.
    pub byte_order: Option<Endian>,
}

impl Shape {
    pub const fn scalar(kind: Kind, bits: usize) -> Self {
        Self { bits, kind, total: true, start: Start::Zero }
    }

    pub const fn narrowed(self, bits: usize) -> Self {
        Self { bits, ..self }
    }

    pub const fn of_enum(bits: usize, variants: &'static Variants) -> Self {
        let total =
            variants.other.is_some() || (bits < 64 && variants.named.len() as u64 == 1 << bits);
        let (mut has_zero, mut i) = (total, 0);
        while i < variants.named.len() {
            has_zero |= variants.named[i].1 == 0;
            i += 1;
        }
        Self {
            bits,
            kind: Kind::Enum(variants),
            total,
            start: if has_zero { Start::Zero } else { Start::Nothing },
        }
    }

    pub const fn of_struct(layout: &'static Layout) -> Self {
        let fields = layout.fields();
        let (mut total, mut start, mut i) = (true, Start::Zero, 0);
        while i < fields.len() {
            total &= fields[i].is_total();
            start = match (start, fields[i].role, fields[i].item.start) {
                (Start::Nothing, ..) | (_, Role::Plain | Role::Reserved, Start::Nothing) => {
                    Start::Nothing
                }
                (start, Role::Plain | Role::Reserved, Start::Zero) => start,
                _ => Start::Preset,
            };
            i += 1;
        }
        Self { bits: layout.bits, kind: Kind::Struct(layout), total, start }
    }

    /// The name of a type that the user declared.
    pub const fn name(&self) -> &'static str {
        match self.kind {
            Kind::Enum(&Variants { name, .. })
            | Kind::Struct(&Layout { name, .. })
            | Kind::Custom(name) => name,
            Kind::Bool | Kind::Unsigned | Kind::Signed | Kind::Float => "",
        }
    }

    /// The byte order of the type's own, if it has one and more than a byte.
    pub const fn byte_order(&self) -> Option<Endian> {
        match self.kind {
            Kind::Struct(layout) if self.bits > 8 => Some(layout.byte_order),
            Kind::Enum(variants) if self.bits > 8 => variants.byte_order,
            _ => None,
        }
    }

    /// The size on the wire.
    pub const fn bytes(&self) -> Option<usize> {
        Some(self.bits.div_ceil(8))
    }

    pub const fn starts(&self) -> bool {
        !matches!(self.start, Start::Nothing)
    }

    pub const fn is_preset(&self) -> bool {
        matches!(self.start, Start::Preset)
    }
}
