//! Shows a value from its layout table, so that the derive emits no formatting code.
//!
//! Two values that differ in any bit are shown differently.

use core::fmt::{self, Debug, Write};

use super::layout::{Field, Kind, Layout, Role, Shape, Variants};
use super::pattern::{BitOrder, Pattern};

/// Tells whether the bit of a value with this number is set.
type Bits<'a> = &'a dyn Fn(usize) -> bool;

/// The `Debug` of a `…Bits` type called `name`.
pub fn debug(
    name: &str,
    layout: &Layout,
    pattern: Pattern<'_>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    fields(name, layout, &|bit| pattern.bits(bit, 1) != 0, f)
}

/// The base of a number, as a format string names it.
#[derive(Clone, Copy, PartialEq)]
pub enum Radix {
    /// `{:b}`
    Binary,
    /// `{:x}`
    LowerHex,
    /// `{:X}`
    UpperHex,
}

/// Writes a value of `width` bits as an integer would be written. One of more than 128 bits
/// heeds `#` and a width, which it fills with zeros.
pub fn number(
    width: usize,
    pattern: Pattern<'_>,
    radix: Radix,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (format, prefix, per_digit): (fn(&u128, &mut fmt::Formatter<'_>) -> _, _, _) = match radix {
        Radix::Binary => (fmt::Binary::fmt, "0b", 1),
        Radix::LowerHex => (fmt::LowerHex::fmt, "0x", 4),
        Radix::UpperHex => (fmt::UpperHex::fmt, "0x", 4),
    };
    if width <= 128 {
        return format(&pattern.bits(0, width), f);
    }
    let prefix = if f.alternate() { prefix } else { "" };
    let least = f.width().unwrap_or(0).saturating_sub(prefix.len());
    f.write_str(prefix)?;
    digits(width, per_digit, least, &|bit| pattern.bits(bit, 1) != 0).try_for_each(|digit| {
        f.write_char(if radix == Radix::UpperHex { digit.to_ascii_uppercase() } else { digit })
    })
}

/// The digits of a number of any `width`, with `per_digit` bits in each, and at `least` so many.
fn digits(
    width: usize,
    per_digit: usize,
    least: usize,
    bits: Bits<'_>,
) -> impl Iterator<Item = char> {
    let len = (0..width).rev().find(|&bit| bits(bit)).map_or(1, |top| top / per_digit + 1);
    (0..len.max(least)).rev().map(move |digit| {
        let numbers = (digit * per_digit..width.min((digit + 1) * per_digit)).rev();
        b"0123456789abcdef"[numbers.fold(0, |sum, bit| sum << 1 | usize::from(bits(bit)))].into()
    })
}

fn write_digits(
    f: &mut fmt::Formatter<'_>,
    width: usize,
    per_digit: usize,
    bits: Bits<'_>,
) -> fmt::Result {
    digits(width, per_digit, 1, bits).try_for_each(|digit| f.write_char(digit))
}

/// Shows the named fields, and the reserved ones and the gaps where those are not zero.
fn fields(name: &str, layout: &Layout, bits: Bits<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let all = layout.fields().iter().filter(|field| !matches!(field.role, Role::Tag));
    let gaps = Some(Gaps { layout, bits }).filter(|gaps| (0..layout.bits).any(|bit| gaps.bit(bit)));
    if all.clone().all(|field| field.name.starts_with(|c: char| c.is_ascii_digit())) {
        let mut tuple = f.debug_tuple(name);
        for field in all {
            tuple.field(&Elements::of(field, bits));
        }
        if let Some(gaps) = gaps {
            tuple.field(&format_args!("<gaps>: {gaps:?}"));
        }
        return tuple.finish();
    }
    let mut record = f.debug_struct(name);
    for field in all {
        if !field.is_reserved() || (0..field.bits).any(|bit| stored_bit(field, bits, bit)) {
            record.field(field.name, &Elements::of(field, bits));
        }
    }
    if let Some(gaps) = gaps {
        record.field("<gaps>", &gaps);
    }
    record.finish()
}

/// The bits of a struct that no field covers, in their places.
struct Gaps<'a> {
    layout: &'a Layout,
    bits: Bits<'a>,
}

impl Gaps<'_> {
    fn bit(&self, bit: usize) -> bool {
        (self.bits)(bit) && self.layout.cell_at(self.layout.mirror(bit)).0.is_none()
    }
}

impl Debug for Gaps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        write_digits(f, self.layout.bits, 4, &|bit| self.bit(bit))
    }
}

impl Layout {
    /// The offset of the bit with this number, and the other way round.
    fn mirror(&self, bit: usize) -> usize {
        if self.bit_order == BitOrder::Msb { self.bits - 1 - bit } else { bit }
    }
}

/// Bit `bit` of the value of one innermost element.
fn element_bit(field: &Field, bits: Bits<'_>, element: usize, bit: usize) -> bool {
    field.pieces_of(element).any(|piece| {
        let within = bit.wrapping_sub(piece.value_shift);
        within < piece.bits && bits(piece.shift + within)
    })
}

/// Bit `bit` of all that a field stores, put together.
fn stored_bit(field: &Field, bits: Bits<'_>, bit: usize) -> bool {
    let (index, bit) = (bit / field.stored(), bit % field.stored());
    let element = if field.order == BitOrder::Msb { field.count() - 1 - index } else { index };
    element_bit(field, bits, element, field.scale + bit)
}

/// A field, or the part of an array that has the levels `dims` and starts at the element `first`.
#[derive(Clone, Copy)]
struct Elements<'a> {
    field: &'a Field,
    bits: Bits<'a>,
    dims: &'a [usize],
    first: usize,
}

impl<'a> Elements<'a> {
    fn of(field: &'a Field, bits: Bits<'a>) -> Self {
        Self { field, bits, dims: field.dims, first: 0 }
    }
}

impl Debug for Elements<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [len, dims @ ..] = self.dims else {
            let bits = |bit| element_bit(self.field, self.bits, self.first, bit);
            return Value(self.field.item, &bits).fmt(f);
        };
        let step = dims.iter().product::<usize>();
        let element = |index| Self { dims, first: self.first + index * step, ..*self };
        f.debug_list().entries((0..*len).map(element)).finish()
    }
}

struct Value<'a>(&'a Shape, Bits<'a>);

impl Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(&Shape { bits: width, kind, .. }, bits) = *self;
        let raw = (0..width.min(128)).rev().fold(0, |raw, bit| raw << 1 | u128::from(bits(bit)));
        let (single, double) = (f32::from_bits(raw as u32), f64::from_bits(raw as u64));
        match kind {
            Kind::Bool => Debug::fmt(&(raw != 0), f),
            Kind::Unsigned => Debug::fmt(&raw, f),
            Kind::Signed => Debug::fmt(&((raw << (128 - width)) as i128 >> (128 - width)), f),
            Kind::Float if width == 32 && !single.is_nan() => Debug::fmt(&single, f),
            Kind::Float if width == 64 && !double.is_nan() => Debug::fmt(&double, f),
            Kind::Float => write!(f, "NaN({raw:#x})"),
            Kind::Enum(variants) => variant(variants, raw, bits, f),
            Kind::Struct(layout) => fields(layout.name, layout, bits, f),
            Kind::Result(ok, is_ok) if is_ok(raw) => {
                f.debug_tuple("Ok").field(&Value(ok, bits)).finish()
            }
            Kind::Result(..) => f.debug_tuple("Err").field(&raw).finish(),
            // Only its own functions know the value, and `Divider(4)` would pass for one.
            Kind::Custom(name) => {
                write!(f, "<{name} stored as 0b")?;
                write_digits(f, width, 1, bits)?;
                f.write_char('>')
            }
        }
    }
}

fn variant(
    variants: &Variants,
    raw: u128,
    bits: Bits<'_>,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    if let Some(payloads) = variants.payloads {
        let tag = (raw & payloads.layout.all[0].__mask()) >> payloads.layout.all[0].shift;
        let layout = payloads.layout.variants.iter().find(|layout| layout.tag() == Some(tag));
        if let Some(layout) = layout.filter(|_| (payloads.is_named)(raw)) {
            return fields(layout.name, layout, bits, f);
        }
    } else if let Some((name, _)) = variants.named.iter().find(|variant| variant.1 == raw) {
        return f.write_str(name);
    }
    f.debug_tuple(variants.other.unwrap_or(variants.name)).field(&raw).finish()
}

/// One field of a value.
#[cfg(feature = "explain")]
pub(crate) struct Row<'a> {
    pub name: &'static str,
    pub offsets: core::ops::Range<usize>,
    /// Its stored bits, the highest first.
    pub digits: &'a mut dyn Iterator<Item = char>,
    pub value: &'a dyn Debug,
}

/// Visits the fields of a struct, and then each gap that has a bit set.
#[cfg(feature = "explain")]
pub(crate) fn each_row(layout: &Layout, pattern: Pattern<'_>, mut visit: impl FnMut(Row<'_>)) {
    let bits: Bits<'_> = &|bit| pattern.bits(bit, 1) != 0;
    for field in layout.fields() {
        let stored = |bit| stored_bit(field, bits, bit);
        let digits = &mut digits(field.bits, 1, field.bits, &stored);
        let (offsets, value) = (field.offset..field.end, &Elements::of(field, bits));
        visit(Row { name: field.name, offsets, digits, value });
    }
    let gaps = Gaps { layout, bits };
    if (0..layout.bits).any(|bit| gaps.bit(bit)) {
        visit(Row {
            name: "<gaps>",
            offsets: 0..layout.bits,
            digits: &mut "".chars(),
            value: &gaps,
        });
    }
}

/// Calls `with` on a value of any packed type.
#[cfg(feature = "explain")]
pub(crate) fn with_value(shape: &Shape, pattern: Pattern<'_>, with: impl FnOnce(&dyn Debug)) {
    with(&Value(shape, &|bit| pattern.bits(bit, 1) != 0));
}

/// A table of a value's fields, each with its place, its bits and its value, and then each gap
/// that has a bit set.
pub fn explain(layout: &Layout, pattern: Pattern<'_>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    /// A wider field shows only this many of its lowest bits. Its value has them all.
    const SHOWN: usize = 64;
    const ELLIPSIS: &str = "...";
    const GAP: &str = "<gap>";

    let bits: Bits<'_> = &|bit| pattern.bits(bit, 1) != 0;
    let lowest = |start, end: usize| layout.mirror(start).min(layout.mirror(end - 1));
    let gaps = layout
        .gaps()
        .map(|(start, end)| (start, end, lowest(start, end)))
        .filter(|&(start, end, shift)| (shift..shift + end - start).any(bits));
    let widths = layout.all.iter().map(|field| (field.name, field.bits));
    let widths = widths.chain(gaps.clone().map(|(start, end, _)| (GAP, end - start)));
    let shown = |width: usize| if width > SHOWN { SHOWN + ELLIPSIS.len() } else { width };
    let names = widths.clone().map(|(name, _)| name.chars().count()).max().unwrap_or(0);
    let patterns = widths.map(|(_, width)| shown(width)).max().unwrap_or(0);
    let digits = layout.bits.checked_ilog10().unwrap_or(0) as usize + 1;
    let row = |f: &mut fmt::Formatter<'_>, start, end, name, width, bits: Bits<'_>| {
        write!(f, "\n  {start:>digits$}..{end:<digits$}  {name:names$}  ")?;
        write!(
            f,
            "{:>1$}",
            if width > SHOWN { ELLIPSIS } else { "" },
            patterns - SHOWN.min(width)
        )?;
        (0..SHOWN.min(width)).rev().try_for_each(|bit| write!(f, "{}", u8::from(bits(bit))))?;
        f.write_str("  ")
    };
    f.write_str(layout.name)?;
    for field in layout.all {
        row(f, field.offset, field.end, field.name, field.bits, &|bit| {
            stored_bit(field, bits, bit)
        })?;
        write!(f, "{:?}", Elements::of(field, bits))?;
        if field.is_scattered() {
            write!(f, "  ({})", field.places())?;
        }
    }
    for (start, end, shift) in gaps {
        let gap = |bit| bits(shift + bit);
        row(f, start, end, GAP, end - start, &gap)?;
        f.write_str("0x")?;
        write_digits(f, end - start, 4, &gap)?;
    }
    Ok(())
}
