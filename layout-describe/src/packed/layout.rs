//! The constant tables that describe a packed type.
//!
//! Hidden fields are for the runtime and the shader source, and are no public interface.

use super::pattern::{BitOrder, Pattern};
use crate::Endian;
use crate::message::same;

/// Where the fields of a packed struct lie: its `LAYOUT` constant. `Display` draws a diagram.
///
/// An enum with payloads has one too. Its only field is the tag, and each of its
/// [`variants`](Self::variants) has a layout of its own.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub bits: usize,
    #[doc(hidden)]
    pub bit_order: BitOrder,
    pub(super) byte_order: Endian,
    /// Whether in a record its bytes follow the field that holds it.
    pub(super) inherits: bool,
    /// The fields, then the views.
    #[doc(hidden)]
    pub all: &'static [Field],
    pub(super) views: usize,
    /// Where the last field ends.
    pub(super) taken: usize,
    pub(super) total: bool,
    pub(super) starts: bool,
    /// Whether any field starts from other bits than zero.
    pub(super) presets: bool,
    pub(super) variants: &'static [Layout],
    pub(super) tag: Option<&'static u128>,
}

impl Layout {
    /// The name of the struct, enum or variant.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The width. That of a variant is its enum's.
    pub const fn bits(&self) -> usize {
        self.bits
    }

    /// Which end the first field takes.
    pub const fn bit_order(&self) -> BitOrder {
        self.bit_order
    }

    /// The order of `to_bytes`.
    pub const fn byte_order(&self) -> Endian {
        self.byte_order
    }

    /// The fields as declared, reserved ones too. The first field of a variant is its tag.
    pub const fn fields(&self) -> &'static [Field] {
        self.all.split_at(self.all.len() - self.views).0
    }

    /// The `view`s.
    pub const fn views(&self) -> &'static [Field] {
        self.all.split_at(self.all.len() - self.views).1
    }

    /// The variants of an enum with payloads, less the `other` one.
    pub const fn variants(&self) -> &'static [Layout] {
        self.variants
    }

    /// The bits of a variant's tag.
    pub const fn tag(&self) -> Option<u128> {
        self.tag.copied()
    }

    /// Whether every pattern is valid for each field.
    #[doc(hidden)]
    pub const fn is_total(&self) -> bool {
        self.total
    }

    /// Whether each field has a value to start from.
    #[doc(hidden)]
    pub const fn starts(&self) -> bool {
        self.starts
    }

    /// The field or view called `name`.
    pub const fn field(&self, name: &str) -> Option<&'static Field> {
        let mut i = self.tag.is_some() as usize;
        while i < self.all.len() {
            if same(self.all[i].name.as_bytes(), name.as_bytes()) {
                return Some(&self.all[i]);
            }
            i += 1;
        }
        None
    }
}

/// One field or view of a [`Layout`].
#[derive(Clone, Copy, Debug)]
pub struct Field {
    #[doc(hidden)]
    pub name: &'static str,
    #[doc(hidden)]
    pub role: Role,
    #[doc(hidden)]
    pub preset: Preset,
    /// The option `write_1_to_clear`.
    #[doc(hidden)]
    pub clears: bool,
    /// The field's type, or that of its innermost elements. Its width is that of the values that
    /// the field holds: the stored bits, and `scale` more.
    #[doc(hidden)]
    pub item: &'static Shape,
    /// The width of that type, before any narrowing.
    #[doc(hidden)]
    pub type_bits: usize,
    /// The lengths of its array levels, outermost first.
    #[doc(hidden)]
    pub dims: &'static [usize],
    /// The option `shift`: how many low bits of a value are not stored.
    #[doc(hidden)]
    pub scale: usize,
    /// The ranges that `at` gives, both ends included and in either order.
    pub(super) ranges: &'static [(usize, usize)],
    /// The distance between outermost elements, if that is given.
    pub(super) stride: Option<usize>,
    pub(super) offset: usize,
    pub(super) end: usize,
    #[doc(hidden)]
    pub bits: usize,
    #[doc(hidden)]
    pub shift: usize,
    /// The struct's width and order.
    pub(super) within: usize,
    pub(super) order: BitOrder,
}

impl Field {
    /// The name as declared, without `r#`. In a tuple struct, the number.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How many bits lie between the start of the first field and the start of this one.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// How many bits it stores.
    pub const fn bits(&self) -> usize {
        self.bits
    }

    /// The number of the field's lowest bit in `to_bits`.
    pub const fn shift(&self) -> usize {
        self.shift
    }

    /// Whether any bits written here leave the struct valid.
    pub(super) const fn is_total(&self) -> bool {
        self.item.total && !self.is_fixed()
    }

    pub(super) const fn is_fixed(&self) -> bool {
        matches!(self.preset, Preset::Fixed)
    }

    #[doc(hidden)]
    pub const fn is_reserved(&self) -> bool {
        matches!(self.role, Role::Reserved)
    }

    /// How many innermost elements it has: one, if it is no array.
    #[doc(hidden)]
    pub const fn count(&self) -> usize {
        let (mut count, mut i) = (1_usize, 0);
        while i < self.dims.len() {
            count = count.saturating_mul(self.dims[i]);
            i += 1;
        }
        count
    }

    /// How many bits of each innermost element are stored.
    #[doc(hidden)]
    pub const fn stored(&self) -> usize {
        self.item.bits.saturating_sub(self.scale)
    }

    /// How many [sites](Shape::sites) it has.
    pub(super) const fn sites(&self) -> usize {
        self.count().saturating_mul(self.item.sites)
    }
}

/// What a [`Field`] is to its struct.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    /// A field with accessors.
    Plain,
    /// A field whose name starts with `_`.
    Reserved,
    /// Accessors over bits that fields cover too.
    View,
    /// The tag of an enum with payloads.
    Tag,
}

/// Whether a [`Field`] is given a value.
#[derive(Clone, Copy, Debug)]
pub enum Preset {
    /// It starts as its type does.
    None,
    /// The option `default`.
    Default,
    /// The option `fixed`.
    Fixed,
}

/// What is known of any packed type.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The width.
    pub bits: usize,
    /// What the bits mean.
    pub kind: Kind,
    /// Whether every pattern is valid.
    pub total: bool,
    /// Whether every value has a pattern: no part of it is narrowed.
    pub always_fits: bool,
    /// What it holds in `new()`.
    pub start: Start,
    /// How many places a fault can have. Site 0 is the value as a whole, and the sites of each
    /// field follow, element after element.
    pub sites: usize,
}

/// What the bits of a [`Shape`] mean.
#[derive(Clone, Copy, Debug)]
pub enum Kind {
    /// A `bool`.
    Bool,
    /// An unsigned integer.
    Unsigned,
    /// An integer in two's complement.
    Signed,
    /// An `f32` or an `f64`.
    Float,
    /// An enum, with or without payloads.
    Enum(&'static Variants),
    /// A struct, in either form.
    Struct(&'static Layout),
    /// A `Result`: its `Ok` type, and a test of which patterns are one.
    Result(&'static Shape, fn(u128) -> bool),
    /// A type from `field!`, by name.
    Custom(&'static str),
}

/// What a type holds in `new()`.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    /// No bit set.
    Zero,
    /// These bits.
    Preset(&'static Pattern<'static>),
    /// It has no default, and zero is not valid.
    Nothing,
}

/// The variants of an enum.
#[derive(Debug)]
pub struct Variants {
    /// The enum's name.
    pub name: &'static str,
    /// Each variant but `other`, with its bits, or with payloads those of its tag.
    pub named: &'static [(&'static str, u128)],
    /// The variant that holds all other patterns, whole.
    pub other: Option<&'static str>,
    /// Which end of its bytes the value takes.
    pub bit_order: BitOrder,
    /// `None` if it follows the record around it.
    pub byte_order: Option<Endian>,
    /// `None` unless it has a `tag`.
    pub payloads: Option<Payloads>,
}

/// What an enum with a `tag` holds.
#[derive(Clone, Copy, Debug)]
pub struct Payloads {
    /// Has the tag as its field, and a layout for each named variant.
    pub layout: &'static Layout,
    /// Whether a pattern has the tag of a named variant, and a payload that is valid for it.
    pub is_named: fn(u128) -> bool,
}

impl Shape {
    /// The name of a type that the user declared.
    pub const fn name(&self) -> &'static str {
        match self.kind {
            Kind::Enum(&Variants { name, .. })
            | Kind::Struct(&Layout { name, .. })
            | Kind::Custom(name) => name,
            Kind::Result(ok, _) => ok.name(),
            Kind::Bool | Kind::Unsigned | Kind::Signed | Kind::Float => "",
        }
    }

    /// Which end of its bytes the value takes.
    pub const fn bit_order(&self) -> BitOrder {
        match self.kind {
            Kind::Enum(&Variants { bit_order, .. }) | Kind::Struct(&Layout { bit_order, .. }) => {
                bit_order
            }
            _ => BitOrder::Lsb,
        }
    }

    /// The byte order that the type keeps in any record, if it has one and more than a byte.
    pub const fn byte_order(&self) -> Option<Endian> {
        match self.kind {
            Kind::Struct(layout) if self.bits > 8 && !layout.inherits => Some(layout.byte_order),
            Kind::Enum(variants) if self.bits > 8 => variants.byte_order,
            _ => None,
        }
    }

    /// Whether `new()` exists.
    pub const fn starts(&self) -> bool {
        !matches!(self.start, Start::Nothing)
    }

    pub(super) const fn is_integer(&self) -> bool {
        matches!(self.kind, Kind::Unsigned | Kind::Signed)
    }
}
