//! Shows a value from its layout table, so that the derive emits no formatting code.

use core::fmt;

use super::elements::Elements;
use super::raw::Image;
use super::{BitOrder, Bits, Field, Kind, Layout, Shape};

/// The `Debug` of a `…Bits` type.
pub fn debug<T: Bits>(value: T, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let image = super::unwrap(value);
    match T::SHAPE.kind {
        Kind::Struct(layout) => fields(name, layout, &image, 0, f),
        _ => fmt::Debug::fmt(&image, f),
    }
}

/// Shows the named fields, and the reserved ones that are not zero.
fn fields(
    name: &str,
    layout: &Layout,
    image: &dyn Image,
    shift: usize,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let values =
        layout.fields().iter().map(|field| (field, Value::of(field, layout, image, shift)));
    if layout.fields().iter().all(|field| field.name.starts_with(|c: char| c.is_ascii_digit())) {
        let mut tuple = f.debug_tuple(name);
        return values.fold(&mut tuple, |tuple, (_, value)| tuple.field(&value)).finish();
    }
    let mut record = f.debug_struct(name);
    values
        .filter(|(field, value)| !field.is_reserved() || (0..field.bits).any(|bit| value.bit(bit)))
        .fold(&mut record, |record, (field, value)| record.field(field.name, &value))
        .finish()
}

/// A field, or an element of one.
#[derive(Clone, Copy)]
struct Value<'a> {
    image: &'a dyn Image,
    shift: usize,
    item: &'static Shape,
    dims: &'static [usize],
    order: BitOrder,
}

impl<'a> Value<'a> {
    fn of(field: &Field, layout: &Layout, image: &'a dyn Image, shift: usize) -> Self {
        Self {
            image,
            shift: shift + field.shift,
            item: field.item,
            dims: field.dims,
            order: layout.bit_order,
        }
    }

    fn bit(&self, bit: usize) -> bool {
        self.image.bits(self.shift + bit, 1) != 0
    }
}

impl fmt::Debug for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.item.bits;
        if let [len, dims @ ..] = self.dims {
            let bits = bits * dims.iter().product::<usize>();
            let elements = Elements { shift: self.shift, bits, count: *len, order: self.order };
            let element = |index| Self { shift: elements.shift(index), dims, ..*self };
            return f.debug_list().entries((0..*len).map(element)).finish();
        }
        let raw = self.image.bits(self.shift, bits.min(128));
        match self.item.kind {
            Kind::Bool => (raw != 0).fmt(f),
            Kind::Unsigned => raw.fmt(f),
            Kind::Signed => ((raw << (128 - bits)) as i128 >> (128 - bits)).fmt(f),
            Kind::Float if bits == 32 => f32::from_bits(raw as u32).fmt(f),
            Kind::Float => f64::from_bits(raw as u64).fmt(f),
            Kind::Enum(variants) => match variants.named.iter().find(|variant| variant.1 == raw) {
                Some((name, _)) => f.write_str(name),
                None => f.debug_tuple(variants.other.unwrap_or(variants.name)).field(&raw).finish(),
            },
            Kind::Struct(layout) => fields(layout.name, layout, self.image, self.shift, f),
            Kind::Custom(name) => write!(f, "{name}({raw:#b})"),
        }
    }
}

pub(super) struct Explain<R> {
    pub shape: &'static Shape,
    pub raw: R,
}

impl<R: Image> fmt::Display for Explain<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape.kind {
            Kind::Struct(layout) => explain(layout, &self.raw, f),
            _ => Ok(()),
        }
    }
}

fn explain(layout: &Layout, image: &dyn Image, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    /// A wider field shows this many of its highest bits.
    const SHOWN: usize = 32;
    const ELLIPSIS: &str = "...";

    let shown =
        |field: &Field| if field.bits > SHOWN { SHOWN + ELLIPSIS.len() } else { field.bits };
    let names = layout.all.iter().map(|field| field.name.chars().count()).max().unwrap_or(0);
    let patterns = layout.all.iter().map(shown).max().unwrap_or(0);
    let digits = layout.bits.checked_ilog10().unwrap_or(0) as usize + 1;
    f.write_str(layout.name)?;
    for field in layout.all {
        let value = Value::of(field, layout, image, 0);
        write!(
            f,
            "\n  {:>digits$}..{:<digits$}  {:names$}  ",
            field.offset,
            field.end(),
            field.name
        )?;
        write!(f, "{:1$}", "", patterns - shown(field))?;
        for bit in (0..field.bits).rev().take(SHOWN) {
            f.write_str(if value.bit(bit) { "1" } else { "0" })?;
        }
        write!(f, "{}  {value:?}", if field.bits > SHOWN { ELLIPSIS } else { "" })?;
    }
    Ok(())
}
