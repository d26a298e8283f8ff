//! Which bits of a struct hold which bits of a field.
//!
//! A field is one or more rows: its outermost elements if it has a stride, and else all of it. The
//! stored bits of a row, element after element, fill its runs in order. An ordinary field is one
//! row of one run. A piece is the part of one element that lies in one run.

use super::layout::Field;
use super::pattern::{BitOrder, ones};

/// Adjacent bits of a struct that hold adjacent bits of a field, or of one element of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// Which innermost element of an array it belongs to. Zero for any other field.
    pub element: usize,
    /// How many bits lie between the start of the first field and the start of the piece.
    pub offset: usize,
    /// The width.
    pub bits: usize,
    /// The number of its lowest bit in `to_bits`.
    pub shift: usize,
    /// The number of its lowest bit in the value of the field or element.
    pub value_shift: usize,
}

/// One run of a field, with all that it takes to find an element in it.
#[derive(Clone, Copy)]
pub struct Run {
    /// Where it lies in the first row, and its width.
    offset: usize,
    bits: usize,
    /// How many bits of a row lie in earlier runs.
    before: usize,
    /// Whether it holds a whole row, so that no element is cut.
    is_whole: bool,
    /// The stored bits of an element.
    stored: usize,
    /// The stride, and how many elements a row has.
    rows: Option<(usize, usize)>,
    within: usize,
    order: BitOrder,
}

impl Run {
    /// Has no part of any element. It stands for a misplaced field, which has its own error.
    const NOWHERE: Self = Self {
        offset: 0,
        bits: 0,
        before: 0,
        is_whole: false,
        stored: 0,
        rows: None,
        within: 0,
        order: BitOrder::Lsb,
    };

    /// The part of `element` that lies here, which may have no bits. Its `value_shift` counts
    /// stored bits only.
    #[inline(always)]
    pub const fn piece(&self, element: usize) -> Piece {
        let (start, moved) = match self.rows {
            Some((stride, len)) => (element % len * self.stored, element / len * stride),
            None => (element * self.stored, 0),
        };
        let (mut from, mut to) = (start, start + self.stored);
        if !self.is_whole {
            from = if from < self.before { self.before } else { from };
            to = if to > self.before + self.bits { self.before + self.bits } else { to };
            if to <= from {
                return Piece { element, offset: 0, bits: 0, shift: 0, value_shift: 0 };
            }
        }
        let (offset, bits) = (self.offset + (from - self.before) + moved, to - from);
        let (shift, value_shift) = match self.order {
            BitOrder::Lsb => (offset, from - start),
            BitOrder::Msb => (self.within - offset - bits, start + self.stored - to),
        };
        Piece { element, offset, bits, shift, value_shift }
    }
}

impl Field {
    /// Where each bit of the value lies: element after element, and within one as `at` lists them.
    /// An ordinary field has one piece.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> + use<> {
        let field = *self;
        (0..field.count()).flat_map(move |element| field.pieces_of(element))
    }

    /// The pieces of one innermost element.
    #[doc(hidden)]
    pub fn pieces_of(&self, element: usize) -> impl Iterator<Item = Piece> + use<> {
        let field = *self;
        (0..field.runs())
            .map(move |index| field.run(index).piece(element))
            .filter(|piece| piece.bits > 0)
            .map(move |piece| Piece { value_shift: piece.value_shift + field.scale, ..piece })
    }

    /// The field's bits in `to_bits`. `None` in a struct wider than 128 bits.
    pub const fn mask(&self) -> Option<u128> {
        if self.within > 128 { None } else { Some(self.__mask()) }
    }

    #[doc(hidden)]
    pub const fn __mask(&self) -> u128 {
        let (mut mask, mut i) = (0, 0);
        while i < self.spans() && self.fits() {
            let (start, end) = self.span(i);
            if end > start {
                mask |= ones(end - start) << self.shift_of(start, end);
            }
            i += 1;
        }
        mask
    }

    /// Whether it lies within its struct. One that does not has its own error, and must cause no more.
    #[doc(hidden)]
    pub const fn fits(&self) -> bool {
        self.end <= self.within
    }

    /// How many runs a row has.
    #[doc(hidden)]
    pub const fn runs(&self) -> usize {
        if self.ranges.is_empty() { 1 } else { self.ranges.len() }
    }

    #[doc(hidden)]
    pub const fn run(&self, index: usize) -> Run {
        let (mut before, mut i) = (0, 0);
        while i < index {
            before += self.range(i).1 - self.range(i).0;
            i += 1;
        }
        let (offset, end) = self.range(index);
        if !self.fits() {
            return Run::NOWHERE;
        }
        Run {
            offset,
            bits: end - offset,
            before,
            is_whole: self.runs() == 1 && end - offset == self.row_bits() && self.bits > 0,
            stored: self.stored(),
            rows: match self.stride {
                Some(stride) if self.count() > 0 => Some((stride, self.count() / self.rows())),
                _ => None,
            },
            within: self.within,
            order: self.order,
        }
    }

    /// How many runs all its rows have.
    #[doc(hidden)]
    pub const fn spans(&self) -> usize {
        self.rows() * self.runs()
    }

    /// The offsets at which one of those starts and ends.
    #[doc(hidden)]
    pub const fn span(&self, index: usize) -> (usize, usize) {
        let (start, end) = self.range(index % self.runs());
        let moved = if let Some(stride) = self.stride { index / self.runs() * stride } else { 0 };
        (start + moved, end + moved)
    }

    /// The number in `to_bits` of the lowest bit between two offsets.
    #[doc(hidden)]
    pub const fn shift_of(&self, start: usize, end: usize) -> usize {
        if matches!(self.order, BitOrder::Msb) { self.within - end } else { start }
    }

    pub(super) const fn rows(&self) -> usize {
        match (self.stride, self.dims) {
            (Some(_), [rows, ..]) => *rows,
            _ => 1,
        }
    }

    /// How many bits a row stores.
    pub(super) const fn row_bits(&self) -> usize {
        if let Some(bits) = self.bits.checked_div(self.rows()) { bits } else { 0 }
    }

    /// The offsets at which a run of the first row starts and ends.
    pub(super) const fn range(&self, index: usize) -> (usize, usize) {
        if self.ranges.is_empty() {
            return (self.offset, self.offset.saturating_add(self.row_bits()));
        }
        let (a, b) = self.ranges[index];
        if a < b { (a, b.saturating_add(1)) } else { (b, a.saturating_add(1)) }
    }

    /// The first of its spans that ends after the offset `bit`.
    pub(super) const fn span_from(&self, bit: usize) -> Option<(usize, usize)> {
        let (mut first, mut i) = (None, 0);
        while i < self.runs() && self.bits > 0 {
            let row = match (bit.checked_sub(self.range(i).1), self.stride) {
                (None, _) => 0,
                (Some(past), Some(stride @ 1..)) => past / stride + 1,
                (Some(_), _) => usize::MAX,
            };
            if row < self.rows() {
                let span = self.span(row * self.runs() + i);
                if !matches!(first, Some((start, _)) if start < span.0) {
                    first = Some(span);
                }
            }
            i += 1;
        }
        first
    }
}
