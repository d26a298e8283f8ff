//! The patterns that follow from a layout alone.

use super::layout::{Field, Kind, Layout, Preset, Role, Shape, Start, Variants};
use super::pattern::PatternMut;
use super::pieces::Piece;

impl PatternMut<'_> {
    /// Writes what the fields hold in `new()`, but for those that are given a value.
    pub const fn put_starts(&mut self, layout: &Layout) {
        let (mut fields, mut i) = (layout.fields(), 0);
        while let [field, rest @ ..] = fields {
            if let (Preset::None, Start::Preset(value)) = (field.preset, field.item.start) {
                while let Some(piece) = field.nth_piece(i) {
                    self.copy(piece.shift, piece.bits, *value, piece.value_shift);
                    i += 1;
                }
            }
            (fields, i) = (rest, 0);
        }
    }

    /// Sets the bits of `field`.
    pub const fn set_field(&mut self, field: &Field) {
        let mut i = 0;
        while field.fits() && i < field.spans() {
            let (start, end) = field.span(i);
            self.fill(field.shift_of(start, end), end - start);
            i += 1;
        }
    }

    /// Sets the bits of every `bool` field that is not reserved.
    pub const fn set_flags(&mut self, layout: &Layout) {
        let mut fields = layout.fields();
        while let [field, rest @ ..] = fields {
            if let (Kind::Bool, Role::Plain) = (field.item.kind, field.role) {
                self.set_field(field);
            }
            fields = rest;
        }
    }

    /// Sets the bits of the `write_1_to_clear` fields, those of nested structs too.
    pub const fn set_clearing(&mut self, layout: &Layout) {
        let mut bit = 0;
        while bit < layout.bits {
            self.put(bit, 1, clears(layout, bit) as u128);
            bit += 1;
        }
    }
}

/// Whether the bit with this number is in a `write_1_to_clear` field.
const fn clears(layout: &Layout, bit: usize) -> bool {
    let (mut fields, mut i) = (layout.fields(), 0);
    while let [field, rest @ ..] = fields {
        let may_clear = field.clears
            || matches!(field.item.kind, Kind::Struct(_) | Kind::Result(..) | Kind::Enum(_));
        while let (true, Some(Piece { shift, bits, value_shift, .. })) =
            (may_clear, field.nth_piece(i))
        {
            if shift <= bit && bit < shift + bits {
                return field.clears || clears_within(field.item, value_shift + bit - shift);
            }
            i += 1;
        }
        (fields, i) = (rest, 0);
    }
    false
}

const fn clears_within(shape: &Shape, bit: usize) -> bool {
    match shape.kind {
        Kind::Struct(layout) => clears(layout, bit),
        Kind::Result(ok, _) => clears_within(ok, bit),
        Kind::Enum(Variants { payloads: Some(payloads), .. }) => {
            let mut variants = payloads.layout.variants;
            while let [variant, rest @ ..] = variants {
                assert!(
                    !clears(variant, bit),
                    "a `write_1_to_clear` field in an enum's payload has no constant mask: put it in a struct, beside the tag"
                );
                variants = rest;
            }
            false
        }
        _ => false,
    }
}

impl Field {
    /// Counts through the part of each element in each run. Some of those may have no bits.
    const fn nth_piece(&self, n: usize) -> Option<Piece> {
        if !self.fits() || n >= self.count() * self.runs() {
            return None;
        }
        Some(self.run(n % self.runs()).piece(n / self.runs()))
    }
}
