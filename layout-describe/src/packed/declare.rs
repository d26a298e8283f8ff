//! Builds the tables from what a derive has read.
//!
//! Nothing here fails. A mistake leaves a table that is wrong but harmless, so that the rule which
//! reports it is the only error.

use super::layout::{Field, Kind, Layout, Preset, Role, Shape, Start, Variants};
use super::pattern::{BitOrder, Pattern};
use crate::Endian;

/// A field as it was declared, before it has a place. Each method is the option of that name.
#[derive(Clone, Copy)]
pub struct Draft {
    pub(super) field: Field,
    at: Option<usize>,
    pub(super) bits: Option<usize>,
}

/// A field with no options, whose type or innermost elements are an `item`.
pub const fn field(name: &'static str, item: &'static Shape) -> Draft {
    let field = Field {
        name,
        role: Role::Plain,
        preset: Preset::None,
        clears: false,
        item,
        type_bits: item.bits,
        dims: &[],
        scale: 0,
        ranges: &[],
        stride: None,
        offset: 0,
        end: 0,
        bits: 0,
        shift: 0,
        within: 0,
        order: BitOrder::Lsb,
    };
    Draft { field, at: None, bits: None }
}

#[allow(missing_docs, reason = "each is the option of its name")]
impl Draft {
    /// Its name.
    pub const fn named(mut self, name: &'static str) -> Self {
        self.field.name = name;
        self
    }

    pub const fn role(mut self, role: Role) -> Self {
        self.field.role = role;
        self
    }

    pub const fn preset(mut self, preset: Preset) -> Self {
        self.field.preset = preset;
        self
    }

    pub const fn write_1_to_clear(mut self) -> Self {
        self.field.clears = true;
        self
    }

    /// The lengths of its array levels, outermost first.
    pub const fn array(mut self, dims: &'static [usize]) -> Self {
        self.field.dims = dims;
        self
    }

    pub const fn at(mut self, offset: usize) -> Self {
        self.at = Some(offset);
        self
    }

    /// `at`, with ranges that include both ends.
    pub const fn ranges(mut self, ranges: &'static [(usize, usize)]) -> Self {
        self.field.ranges = ranges;
        self
    }

    pub const fn bits(mut self, bits: usize) -> Self {
        self.bits = Some(bits);
        self
    }

    pub const fn shift(mut self, shift: usize) -> Self {
        self.field.scale = shift;
        self
    }

    pub const fn stride(mut self, stride: usize) -> Self {
        self.field.stride = Some(stride);
        self
    }

    /// What the options make of the item's type.
    pub const fn narrowed(&self) -> Shape {
        let Field { item, scale, .. } = self.field;
        let bits = match self.bits {
            Some(bits) => bits.saturating_add(scale),
            None if self.is_narrowed_by_ranges() => self.ranges_bits().saturating_add(scale),
            None => item.bits,
        };
        Shape { bits, always_fits: item.always_fits && bits >= item.bits && scale == 0, ..*item }
    }

    /// Replaces the item with its [`narrowed`](Self::narrowed) form, which only a constant can keep.
    pub const fn holding(mut self, item: &'static Shape) -> Self {
        self.field.item = item;
        self
    }

    /// Whether ranges are given, and what they cover is one plain integer.
    pub(super) const fn is_narrowed_by_ranges(&self) -> bool {
        let Field { item, dims, stride, ranges, .. } = self.field;
        let is_plain = item.is_integer() && item.bits >= 8 && item.bits.is_power_of_two();
        is_plain && !ranges.is_empty() && dims.len() <= stride.is_some() as usize
    }

    pub(super) const fn ranges_bits(&self) -> usize {
        let (mut bits, mut i) = (0_usize, 0);
        while i < self.field.ranges.len() {
            let (start, end) = self.field.range(i);
            bits = bits.saturating_add(end - start);
            i += 1;
        }
        bits
    }

    /// The field, at `next` unless it states a place.
    pub(super) const fn placed(&self, next: usize) -> Field {
        let mut field = self.field;
        field.bits = field.stored().saturating_mul(field.count());
        field.offset = if let Some(at) = self.at { at } else { next };
        (field.offset, field.end) = field.range(0);
        let mut i = 1;
        while i < field.ranges.len() {
            let (start, end) = field.range(i);
            field.offset = if start < field.offset { start } else { field.offset };
            field.end = if end > field.end { end } else { field.end };
            i += 1;
        }
        if let (Some(stride), rows @ 1..) = (field.stride, field.rows()) {
            field.end = field.end.saturating_add(stride.saturating_mul(rows - 1));
        }
        field
    }
}

/// Places fields from the lowest bit up, in a type of `WIDTH` bits, or with 0 of as many as they take.
pub const fn lsb_first<const WIDTH: usize, const N: usize>(drafts: [Draft; N]) -> [Field; N] {
    place(BitOrder::Lsb, WIDTH, &drafts)
}

/// As [`lsb_first`], from the highest bit down.
pub const fn msb_first<const WIDTH: usize, const N: usize>(drafts: [Draft; N]) -> [Field; N] {
    place(BitOrder::Msb, WIDTH, &drafts)
}

// rustc interprets this for each type of each crate, and calls are what is slow there.
const fn place<const N: usize>(order: BitOrder, width: usize, drafts: &[Draft; N]) -> [Field; N] {
    let (mut fields, mut next, mut taken, mut i) = ([drafts[0].field; N], 0_usize, 0, 0);
    while i < N {
        let (draft, field) = (&drafts[i], &mut fields[i]);
        if let (None, Field { dims: [], ranges: [], scale: 0, item, .. }) = (draft.at, &draft.field)
        {
            *field = draft.field;
            (field.bits, field.offset, field.end) =
                (item.bits, next, next.saturating_add(item.bits));
        } else if let Field { dims: [], ranges: &[(a, b)], scale: 0, item, .. } = draft.field {
            let (first, last) = if a < b { (a, b) } else { (b, a) };
            *field = draft.field;
            (field.bits, field.offset, field.end) = (item.bits, first, last.saturating_add(1));
        } else {
            *field = draft.placed(next);
        }
        next = field.end;
        if next > taken && !matches!(field.role, Role::View) {
            taken = next;
        }
        i += 1;
    }
    let within = if width == 0 { taken } else { width };
    while i > 0 {
        i -= 1;
        let field = &mut fields[i];
        (field.within, field.order) = (within, order);
        field.shift = match order {
            _ if field.end > within => 0,
            BitOrder::Lsb => field.offset,
            BitOrder::Msb => within - field.end,
        };
    }
    fields
}

/// The layout of fields that have been placed, of which there is one at least. Any views come last.
pub const fn layout(name: &'static str, byte_order: Endian, all: &'static [Field]) -> Layout {
    let (mut fields, mut views, mut taken) = (all, 0, 0);
    let (mut total, mut starts, mut presets) = (true, true, false);
    while let [field, rest @ ..] = fields {
        fields = rest;
        if let Role::View = field.role {
            views += 1;
            continue;
        }
        taken = if field.end > taken { field.end } else { taken };
        total &= field.item.total;
        match (field.preset, field.item.start) {
            (Preset::None, Start::Zero) => {}
            (Preset::None, Start::Nothing) => starts = false,
            (Preset::Fixed, _) => (total, presets) = (false, true),
            _ => presets = true,
        }
    }
    let Field { within: bits, order: bit_order, .. } = all[0];
    let (inherits, variants, tag) = (false, &[], None);
    Layout {
        name,
        bits,
        bit_order,
        byte_order,
        inherits,
        all,
        views,
        taken,
        total,
        starts,
        presets,
        variants,
        tag,
    }
}

/// `layout` with the option `inherit`, so that it has its byte order only in `to_bytes`.
pub const fn inheriting(layout: Layout) -> Layout {
    Layout { inherits: true, ..layout }
}

/// `layout` as that of a variant. Its first field is the tag.
pub const fn variant(tag: &'static u128, layout: Layout) -> Layout {
    Layout { tag: Some(tag), ..layout }
}

/// `layout` as that of an enum with payloads. Its one field is the tag.
pub const fn with_variants(layout: Layout, variants: &'static [Layout]) -> Layout {
    Layout { variants, ..layout }
}

impl Shape {
    /// A `bool`, an integer or a float.
    pub const fn scalar(kind: Kind, bits: usize) -> Self {
        Self { bits, kind, total: true, always_fits: true, start: Start::Zero, sites: 1 }
    }

    /// A struct that holds `start` in `new()`, unless a field has nothing to start from. That
    /// does not matter if the struct has a default as a `whole`.
    pub const fn of_struct(
        layout: &'static Layout,
        start: &'static Pattern<'static>,
        whole: bool,
    ) -> Self {
        let start = match (whole, layout.starts, layout.presets) {
            (false, false, _) => Start::Nothing,
            (false, true, false) => Start::Zero,
            _ => Start::Preset(start),
        };
        Self { start, ..Self::scalar(Kind::Struct(layout), layout.bits).with_fields(layout) }
    }

    /// An enum, which starts from zero if that is valid.
    pub const fn of_enum(bits: usize, variants: &'static Variants, zero_is_valid: bool) -> Self {
        let (mut shape, mut tag_bits) = (Self::scalar(Kind::Enum(variants), bits), bits);
        if let Some(payloads) = variants.payloads {
            tag_bits = payloads.layout.all[0].bits;
            let mut i = 0;
            while i < payloads.layout.variants.len() {
                shape = shape.with_fields(&payloads.layout.variants[i]);
                i += 1;
            }
        }
        let names_all = tag_bits < 64 && variants.named.len() as u64 == 1 << tag_bits;
        shape.total = variants.other.is_some() || (shape.total && names_all);
        shape.start = if zero_is_valid { Start::Zero } else { Start::Nothing };
        shape
    }

    /// A `Result` of `ok` and an integer of its width. `is_ok` tells their patterns apart.
    pub const fn of_result(ok: &'static Shape, is_ok: fn(u128) -> bool) -> Self {
        let start = if ok.starts() { ok.start } else { Start::Zero };
        Self { kind: Kind::Result(ok, is_ok), total: true, start, ..*ok }
    }

    const fn with_fields(mut self, layout: &Layout) -> Self {
        let mut i = 0;
        while i < layout.all.len() {
            let field = &layout.all[i];
            if !matches!(field.role, Role::View) {
                self.total &= field.is_total();
                self.always_fits &= field.item.always_fits || field.is_fixed();
            }
            self.sites = self.sites.saturating_add(field.sites());
            i += 1;
        }
        self
    }
}

/// The first [site](Shape::sites) of field `index` of `layouts[which]`, where `layouts` is a
/// struct's layout alone, or those of all the variants of an enum.
pub const fn site(layouts: &[Layout], which: usize, index: usize) -> usize {
    let (mut site, mut layout, mut i) = (1_usize, 0, 0);
    while layout < which || i < index {
        if i == layouts[layout].all.len() {
            (layout, i) = (layout + 1, 0);
        } else {
            site = site.saturating_add(layouts[layout].all[i].sites());
            i += 1;
        }
    }
    site
}
