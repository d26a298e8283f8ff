//! Draws a layout as an RFC draws a header.

use core::fmt::{self, Write};

use super::{BitOrder, Field, Layout};

const ROW: usize = 32;

/// Stand for names that do not fit their cells. They repeat, so the legend gives offsets too.
const KEYS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Draws the fields in order from the left, under a ruler of their offsets.
impl fmt::Display for Layout {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let end = if self.bit_order == BitOrder::Msb { "most" } else { "least" };
        writeln!(f, "{}: {} bits, {end} significant first", self.name, self.bits)?;
        let columns = self.bits.min(ROW);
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
        for field in self.fields().iter().filter(|field| needs_key(field)) {
            write!(f, "\n {}: {} ({})", self.key(field), field.name, Range(field))?;
        }
        self.views()
            .iter()
            .try_for_each(|view| write!(f, "\n view: {} ({})", view.name, Range(view)))
    }
}

impl Layout {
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
    fn cell_at(&self, bit: usize) -> (Option<&Field>, usize) {
        match self
            .fields()
            .iter()
            .filter(|field| field.bits > 0 && field.end() > bit)
            .min_by_key(|field| field.offset)
        {
            Some(field) if field.offset <= bit => (Some(field), field.end()),
            Some(next) => (None, next.offset),
            None => (None, self.bits),
        }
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

/// Whether the name fits none of the field's cells.
fn needs_key(field: &Field) -> bool {
    let first = field.bits.min(ROW - field.offset % ROW);
    field.bits > 0 && !fits(field, first.max((field.bits - first).min(ROW)))
}

fn rule(bits: usize, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str("\n+")?;
    (0..bits).try_for_each(|_| f.write_str("-+"))
}

struct Range<'a>(&'a Field);

impl fmt::Display for Range<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.bits {
            1 => write!(f, "bit {}", self.0.offset),
            _ => write!(f, "bits {}..{}", self.0.offset, self.0.end()),
        }
    }
}
