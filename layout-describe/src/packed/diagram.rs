//! Draws a layout as an RFC draws a header.

use core::fmt::{self, Write};

use super::layout::{Field, Layout};
use super::pattern::BitOrder;

const ROW: usize = 32;

/// Stand for names that do not fit their cells. They repeat, so the legend gives offsets too.
const KEYS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Draws the fields in order from the left, under a ruler of their offsets. For an enum with
/// payloads, it draws each variant.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = if self.bit_order == BitOrder::Msb { "most" } else { "least" };
        write!(f, "{}: {} bits, {end} significant first", self.name, self.bits)?;
        if self.variants.is_empty() {
            return self.draw(f);
        }
        self.variants.iter().try_for_each(|variant| {
            write!(f, "\n\n{}: tag {}", variant.name, variant.tag().unwrap_or(0))?;
            variant.draw(f)
        })
    }
}

impl Layout {
    fn draw(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = self.bits.min(ROW);
        f.write_char('\n')?;
        (0..columns)
            .step_by(10)
            .try_for_each(|bit| write!(f, "{:>1$}", bit / 10, if bit == 0 { 2 } else { 20 }))?;
        f.write_char('\n')?;
        (0..columns).try_for_each(|bit| write!(f, " {}", bit % 10))?;
        rule(columns, f)?;
        let mut start = 0;
        while start < self.bits {
            let end = self.draw_row(start, f)?;
            rule((end - start).min(ROW), f)?;
            start = end;
        }
        for field in self.fields() {
            if needs_key(field) {
                write!(f, "\n {}: {} ({})", self.key(field), field.name, field.places())?;
            } else if field.is_scattered() {
                write!(f, "\n {} ({})", field.name, field.places())?;
            }
        }
        self.views()
            .iter()
            .try_for_each(|view| write!(f, "\n view: {} ({})", view.name, view.places()))
    }

    /// Draws the row at `start`, or several that one field fills, and returns where they end.
    fn draw_row(&self, start: usize, f: &mut fmt::Formatter<'_>) -> Result<usize, fmt::Error> {
        let (field, end) = self.cell_at(start);
        if end - start >= 3 * ROW {
            let end = end - end % ROW;
            f.write_str("\n~")?;
            self.draw_label(field, ROW, f)?;
            return write!(f, "~ {} bits", end - start).map(|()| end);
        }
        let row_end = self.bits.min(start + ROW);
        let mut bit = start;
        f.write_str("\n|")?;
        while bit < row_end {
            let (field, end) = self.cell_at(bit);
            self.draw_label(field, end.min(row_end) - bit, f)?;
            f.write_char('|')?;
            bit = end;
        }
        Ok(row_end)
    }

    /// The field at offset `bit`, or `None` in a gap, and where that ends.
    pub(super) fn cell_at(&self, bit: usize) -> (Option<&Field>, usize) {
        let spans = self.fields().iter().filter_map(|field| Some((field, field.span_from(bit)?)));
        match spans.min_by_key(|(_, span)| span.0) {
            Some((field, (start, end))) if start <= bit => (Some(field), end),
            Some((_, (next, _))) => (None, next),
            None => (None, self.bits),
        }
    }

    /// The offsets at which each gap starts and ends.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let next = |&start: &usize| Some(self.cell_at(start).1).filter(|&end| end < self.bits);
        core::iter::successors(Some(0), next).filter_map(|start| match self.cell_at(start) {
            (None, end) => Some((start, end)),
            (Some(_), _) => None,
        })
    }

    fn draw_label(
        &self,
        field: Option<&Field>,
        bits: usize,
        f: &mut fmt::Formatter<'_>,
    ) -> fmt::Result {
        let width = 2 * bits - 1;
        match field {
            None => write!(f, "{:.^width$}", ""),
            Some(field) if needs_key(field) => write!(f, "{:^width$}", self.key(field)),
            Some(field) if fits(field, bits) => write!(f, "{:^width$}", field.name),
            // The name is in the field's cell on another row.
            Some(_) => write!(f, "{:^width$}", '~'),
        }
    }

    fn key(&self, field: &Field) -> char {
        let keyed = self.fields().iter().filter(|other| needs_key(other));
        char::from(
            KEYS[keyed.take_while(|other| other.offset != field.offset).count() % KEYS.len()],
        )
    }
}

fn fits(field: &Field, bits: usize) -> bool {
    field.name.chars().count() < 2 * bits
}

/// Whether the field has a span in none of whose cells the name fits.
fn needs_key(field: &Field) -> bool {
    (0..field.spans()).map(|index| field.span(index)).any(|(start, end)| {
        let first = (end - start).min(ROW - start % ROW);
        end > start && !fits(field, first.max((end - start - first).min(ROW)))
    })
}

fn rule(bits: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str("\n+")?;
    (0..bits).try_for_each(|_| f.write_str("-+"))
}

impl Field {
    /// Whether its first and last offsets leave something unsaid about where its bits lie.
    pub(super) fn is_scattered(&self) -> bool {
        self.spans() > 1 || self.scale > 0
    }

    /// Says where it lies, as in "bits 8..12, 31, shift 1".
    pub(super) fn places(&self) -> impl fmt::Display {
        Places(self)
    }
}

struct Places<'a>(&'a Field);

impl fmt::Display for Places<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = self.0;
        f.write_str(if field.row_bits() == 1 { "bit " } else { "bits " })?;
        for index in 0..field.runs() {
            let (comma, (start, end)) = (if index > 0 { ", " } else { "" }, field.range(index));
            match end - start {
                1 => write!(f, "{comma}{start}")?,
                _ => write!(f, "{comma}{start}..{end}")?,
            }
        }
        field.stride.iter().try_for_each(|stride| write!(f, ", stride {stride}"))?;
        if field.scale > 0 { write!(f, ", shift {}", field.scale) } else { Ok(()) }
    }
}
