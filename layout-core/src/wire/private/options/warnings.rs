//! What a record is warned of. A macro warns on stable Rust by using a deprecated item.

use layout_describe::packed::Kind;

use crate::packed::Packed;

/// Is used where a variant has `tag = A | B`.
#[deprecated = "this is one tag, the bitwise or of these: for several tags, write `tags = ...`; to keep the one, put it in parentheses"]
pub const OR_OF_TAGS: () = ();

/// The bits that a field leaves unused, since each of its values takes whole bytes.
#[derive(Clone, Copy)]
pub struct Spare {
    each: usize,
    values: usize,
}

impl Spare {
    pub const NONE: Self = Self { each: 0, values: 1 };

    /// One spare bit in each item is how MIDI and ASCII are meant to be.
    pub(super) const fn times(self, items: usize) -> Self {
        let each = if self.each == 1 { 0 } else { self.each };
        Self { each, values: self.values.saturating_mul(items) }
    }
}

/// A type whose width in bits is known.
pub trait Width {
    const SPARE: Spare;
}

impl<T: Packed> Width for T {
    const SPARE: Spare = match T::SHAPE.kind {
        // A `bool` is a byte by custom, and the bytes of a `field!` type are its author's.
        Kind::Bool | Kind::Custom(_) => Spare::NONE,
        _ => Spare { each: T::BITS.next_multiple_of(8) - T::BITS, values: 1 },
    };
}

impl<T: Width, const N: usize> Width for [T; N] {
    const SPARE: Spare = T::SPARE.times(N);
}

const NO_WASTE: u8 = 0;
const BETWEEN_FIELDS: u8 = 1;
const BETWEEN_ITEMS: u8 = 2;

/// How field `index` of a `row` wastes a byte, if it does. Two `u4` take two bytes, where packed they
/// would take one. Two `u7` take two either way.
pub const fn waste(row: &[Spare], index: usize) -> u8 {
    let (mut i, mut wasted, mut waste) = (0, 0, NO_WASTE);
    while i <= index {
        let own = row[i].each.saturating_mul(row[i].values);
        (wasted, waste) = match own {
            0 => (0, NO_WASTE),
            8.. => (0, BETWEEN_ITEMS),
            _ if wasted + own >= 8 => (0, BETWEEN_FIELDS),
            _ => (wasted + own, NO_WASTE),
        };
        i += 1;
    }
    waste
}

pub struct Waste<const KIND: u8>;

// The kinds are literals here, since rustc prints these headers, and garbles a named constant.
impl Waste<0> {
    pub const WARNING: () = ();
}

impl Waste<1> {
    #[deprecated = "this field and the one before it each take whole bytes: to share a byte, put them in a struct that derives `Packed`; to keep them apart, add `#[wire(pad = 0)]` here"]
    pub const WARNING: () = ();
}

impl Waste<2> {
    #[deprecated = "the items of this field each take whole bytes: to share a byte, put an array of them in a struct that derives `Packed`; to keep them apart, add `#[wire(pad = 0)]` here"]
    pub const WARNING: () = ();
}
