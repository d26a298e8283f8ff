//! Searches for a delimiter.

use super::{Error, ErrorKind, Reader};

/// Consumes the bytes up to and including `delimiter`, or the unterminated last item.
#[inline(always)]
pub(super) fn take_through(
    reader: &mut impl Reader,
    delimiter: u8,
) -> Result<Option<&[u8]>, Error> {
    let len = match memchr::memchr(delimiter, reader.window()) {
        Some(index) => index + 1,
        None => match measure_beyond_window(reader, delimiter)? {
            0 => return Ok(None),
            len => len,
        },
    };
    Ok(Some(reader.advance(len)))
}

/// Refills until the window holds a whole item, and returns its length. Searches each byte once.
#[cold]
fn measure_beyond_window(reader: &mut impl Reader, delimiter: u8) -> Result<usize, Error> {
    loop {
        let searched = reader.window().len();
        let window = reader.fill(searched + 1).map_err(|error| match error.kind() {
            ErrorKind::BufferTooSmall { .. } => ErrorKind::TooLong { limit: searched }.into(),
            _ => error,
        })?;
        if window.len() == searched {
            return Ok(searched);
        }
        if let Some(index) = memchr::memchr(delimiter, &window[searched..]) {
            return Ok(searched + index + 1);
        }
    }
}

#[inline(always)]
pub(super) fn strip_ending(line: &[u8]) -> &[u8] {
    match line {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] => text,
        _ => line,
    }
}

/// Hands each stretch before `delimiter` to `consume`, which must pass that many bytes.
pub(super) fn until<R: Reader>(
    reader: &mut R,
    delimiter: u8,
    limit: Option<usize>,
    mut consume: impl FnMut(&mut R, usize) -> Result<(), Error>,
) -> Result<usize, Error> {
    let limit = limit.unwrap_or(usize::MAX);
    let mut passed = 0;
    loop {
        let window = reader.fill(1)?;
        if window.is_empty() {
            return Ok(passed);
        }
        let window = &window[..window.len().min(limit - passed)];
        let found = memchr::memchr(delimiter, window);
        let len = found.unwrap_or(window.len());
        consume(reader, len)?;
        passed += len;
        if found.is_some() {
            return Ok(passed);
        }
        if passed == limit {
            return Err(ErrorKind::TooLong { limit }.into());
        }
    }
}
