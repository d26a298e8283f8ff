//! Tells a text's encoding from its first bytes.

use super::encoding::{Encoding, units};
use super::ending::{CR, LF};
use crate::io::{Endian, Error, Reader};

/// The longer of two that start alike comes first.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xEF\xBB\xBF", Encoding::Utf8),
    (b"\xFF\xFE\0\0", Encoding::RefusedUtf32),
    (b"\0\0\xFE\xFF", Encoding::RefusedUtf32),
    (b"\xFF\xFE", Encoding::utf16(Endian::Little)),
    (b"\xFE\xFF", Encoding::utf16(Endian::Big)),
];

/// Buffers the next four bytes, or fewer if they are `enough`.
fn look(reader: &mut impl Reader, enough: impl Fn(&[u8]) -> bool) -> Result<&[u8], Error> {
    let (most, mut len) = (reader.buffer_size().min(4), 0);
    while len < most {
        let window = reader.fill(len + 1)?;
        let start = &window[..window.len().min(most)];
        if start.len() == len || enough(start) {
            break;
        }
        len = start.len();
    }
    reader.fill(0)
}

/// The encoding that a byte-order mark names. The mark of one that can be read is consumed.
#[cold]
pub(super) fn take_mark(reader: &mut impl Reader) -> Result<Option<Encoding>, Error> {
    let start = look(reader, |start| !MARKS.iter().any(|(mark, _)| mark.starts_with(start)))?;
    let Some(&(mark, encoding)) = MARKS.iter().find(|(mark, _)| start.starts_with(mark)) else {
        return Ok(None);
    };
    if encoding.require_readable().is_ok() {
        reader.advance(mark.len());
    }
    Ok(Some(encoding))
}

/// Looks at the next four bytes for the zeros of a wide encoding's ASCII, or a mark out of place.
#[cold]
pub(super) fn guess(reader: &mut impl Reader, endings: &[u8]) -> Result<Encoding, Error> {
    // A short first line from a terminal or a socket must not wait for the second.
    let is_line = |start: &[u8]| start.iter().any(|b| endings.contains(b)) && !start.contains(&0);
    Ok(match look(reader, is_line)? {
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=255, 0, 0, 0, ..]
        | [0, 0, 0, 1..=255, ..] => Encoding::RefusedUtf32,
        [0xFF, 0xFE, ..]
        | [0xFE, 0xFF, ..]
        | [1..=255, 0, 1..=255, 0, ..]
        | [0, 1..=255, 0, 1..=255, ..] => Encoding::RefusedUtf16,
        _ => Encoding::Utf8,
    })
}

/// Whether a first line, which is the next `len` bytes if the text is UTF-8, is UTF-16 instead.
#[cold]
pub(super) fn is_utf16(reader: &mut impl Reader, len: usize) -> Result<bool, Error> {
    // In little-endian order, the ending has one more byte. A line that could be plain text must not
    // wait for that, since on a live link no more may come.
    let whole = len.next_multiple_of(2);
    let line = &reader.window()[..len];
    let is_suspect = line.contains(&0) || core::str::from_utf8(line).is_err();
    if is_suspect && len < whole && whole <= reader.buffer_size() {
        let completed = units(line, Endian::Little).chain([line[len - 1].into()]);
        if reads_as_utf16(completed) {
            reader.fill(whole)?;
        }
    }
    // Without a zero, it may as well be ASCII with control characters.
    Ok(reader.window().get(..whole).filter(|line| line.contains(&0)).is_some_and(|line| {
        [Endian::Little, Endian::Big].into_iter().any(|order| reads_as_utf16(units(line, order)))
    }))
}

/// Whether a line has a wide CRLF, or is written in an alphabet such as Greek, Cyrillic or Arabic.
/// Read as UTF-8, every second byte of such a line would be a control character.
fn reads_as_utf16(line: impl Iterator<Item = u16>) -> bool {
    let (mut len, mut previous, mut has_letter, mut has_other) = (0_usize, 0, false, false);
    for unit in line {
        match unit {
            _ if [previous, unit] == [CR, LF].map(u16::from) => return true,
            // Latin-1, punctuation, and signs such as `№`.
            0x0009..=0x00FF | 0x2000..=0x21FF => {}
            // The gaps are where the high byte is white space or an escape, as plain text has.
            0x0100..=0x08FF | 0x0B00..=0x0BFF | 0x0E00..=0x1AFF | 0x1E00..=0x1FFF => {
                has_letter = true;
            }
            _ => has_other = true,
        }
        (len, previous) = (len + 1, unit);
    }
    len > 1 && has_letter && !has_other
}
