//! The compile-time table that describes a packed type.

use super::{Kind, Role, Shape};
use crate::io::Endian;

/// Which end of a value comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The least significant bit, as in Zig, DEFLATE and most device registers.
    Lsb,
    /// The most significant bit, as in RFCs, JPEG and MPEG.
    Msb,
}

/// Where the fields of a packed struct lie: its `LAYOUT` constant. `Display` draws a diagram.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub(crate) name: &'static str,
    pub(crate) bits: usize,
    pub(crate) bit_order: BitOrder,
    pub(crate) byte_order: Endian,
    /// The fields, then the views.
    pub(crate) all: &'static [Field],
    views: usize,
}

impl Layout {
    #[doc(hidden)]
    pub const fn __new(
        name: &'static str,
        bits: usize,
        (bit_order, byte_order): (BitOrder, Endian),
        all: &'static [Field],
        views: usize,
    ) -> Self {
        Self { name, bits, bit_order, byte_order, all, views }
    }

    /// The struct's name.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The struct's width.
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

    /// The fields as declared, reserved ones too.
    pub const fn fields(&self) -> &'static [Field] {
        self.all.split_at(self.all.len() - self.views).0
    }

    /// The `view`s.
    pub const fn views(&self) -> &'static [Field] {
        self.all.split_at(self.all.len() - self.views).1
    }

    /// The field or view called `name`.
    pub const fn field(&self, name: &str) -> Option<&'static Field> {
        let mut i = 0;
        while i < self.all.len() {
            if crate::message::same(self.all[i].name.as_bytes(), name.as_bytes()) {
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
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    /// The field's type, or that of its innermost elements.
    pub(crate) item: &'static Shape,
    /// The lengths of its array levels, outermost first.
    pub(crate) dims: &'static [usize],
    at: Option<usize>,
    pub(crate) offset: usize,
    pub(crate) bits: usize,
    pub(crate) shift: usize,
    /// The struct's width.
    within: usize,
}

impl Field {
    #[doc(hidden)]
    pub const fn __new(
        name: &'static str,
        role: Role,
        item: &'static Shape,
        dims: &'static [usize],
        at: Option<usize>,
    ) -> Self {
        let (mut bits, mut i) = (item.bits, 0);
        while i < dims.len() {
            bits = bits.saturating_mul(dims[i]);
            i += 1;
        }
        Self { name, role, item, dims, at, offset: 0, bits, shift: 0, within: 0 }
    }

    /// The name as declared, without `r#`. In a tuple struct, the number.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// How many bits lie between the start of the first field and the start of this one.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The width.
    pub const fn bits(&self) -> usize {
        self.bits
    }

    /// The number of the field's lowest bit in `to_bits`.
    pub const fn shift(&self) -> usize {
        self.shift
    }

    /// The field's bits in `to_bits`. `None` in a struct wider than 128 bits.
    pub const fn mask(&self) -> Option<u128> {
        if self.within > 128 { None } else { Some(self.__mask()) }
    }

    #[doc(hidden)]
    pub const fn __mask(&self) -> u128 {
        if self.bits == 0 { 0 } else { super::raw::ones(self.bits) << self.shift }
    }

    #[doc(hidden)]
    pub const fn __is_flag(&self) -> bool {
        matches!(self.item.kind, Kind::Bool) && !self.is_reserved()
    }

    pub(crate) const fn end(&self) -> usize {
        self.offset.saturating_add(self.bits)
    }

    /// Whether any bits written here leave the struct valid.
    pub(crate) const fn is_total(&self) -> bool {
        self.item.total && !matches!(self.role, Role::Fixed | Role::FixedReserved)
    }

    pub(crate) const fn is_reserved(&self) -> bool {
        matches!(self.role, Role::Reserved | Role::PresetReserved | Role::FixedReserved)
    }
}

/// Gives each field its offset and shift.
///
/// This never fails. A field that does not fit is left at shift zero, so that the rule that reports
/// the mistake is the only error.
pub const fn place<const N: usize>(
    mut fields: [Field; N],
    order: BitOrder,
    declared: Option<usize>,
) -> [Field; N] {
    let (mut next, mut i) = (0, 0);
    while i < N {
        fields[i].offset = if let Some(at) = fields[i].at { at } else { next };
        next = fields[i].end();
        i += 1;
    }
    let within = if let Some(bits) = declared { bits } else { width_of(&fields) };
    while i > 0 {
        i -= 1;
        let field = &mut fields[i];
        field.within = within;
        if field.end() <= within {
            field.shift =
                if matches!(order, BitOrder::Msb) { within - field.end() } else { field.offset };
        }
    }
    fields
}

/// Where the last field ends.
pub const fn width_of(fields: &[Field]) -> usize {
    let (mut width, mut i) = (0, 0);
    while i < fields.len() {
        if fields[i].end() > width && !matches!(fields[i].role, Role::View) {
            width = fields[i].end();
        }
        i += 1;
    }
    width
}
