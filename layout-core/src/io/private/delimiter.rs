//! Searches for a delimiter.

use super::reader::{RawReader, Searched, fill};
use crate::io::error::{Error, ErrorKind};

/// Consumes the bytes up to and including `delimiter`, or the unterminated last item.
#[inline(always)]
pub(crate) fn take_through(
    reader: &mut impl RawReader,
    delimiter: u8,
) -> Result<Option<&[u8]>, Error> {
    Ok(measure(reader, delimiter)?.map(|len| reader.advance(len)))
}

/// Buffers what `take_through` would consume, and returns its length.
#[inline(always)]
pub(crate) fn measure(reader: &mut impl RawReader, delimiter: u8) -> Result<Option<usize>, Error> {
    match find_soon(delimiter, reader.window()).or_else(|| find(reader, delimiter)) {
        Some(index) => Ok(Some(index + 1)),
        None => Ok(Some(measure_beyond_window(reader, delimiter)?).filter(|&len| len > 0)),
    }
}

/// Most lines are short. Comparing their first 64 bytes at once has no branch that depends on the
/// length, where `memchr` would mispredict one for each line.
#[inline(always)]
#[cfg_attr(not(all(target_arch = "x86_64", target_feature = "sse2")), expect(unused_variables))]
fn find_soon(delimiter: u8, bytes: &[u8]) -> Option<usize> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(first) = bytes.first_chunk::<64>() {
        use core::arch::x86_64::{__m128i, _mm_cmpeq_epi8, _mm_movemask_epi8, _mm_set1_epi8};

        // SAFETY: these touch no memory, and the target has SSE2.
        let matches = |block| unsafe {
            _mm_movemask_epi8(_mm_cmpeq_epi8(block, _mm_set1_epi8(delimiter as i8))) as u64
        };
        let [a, b, c, d]: [__m128i; 4] = bytemuck::must_cast(*first);
        let found = matches(a) | matches(b) << 16 | matches(c) << 32 | matches(d) << 48;
        if found != 0 {
            return Some(found.trailing_zeros() as usize);
        }
    }
    None
}

/// Searches the part of the window that no failed call has searched.
#[inline(always)]
fn find(reader: &impl RawReader, delimiter: u8) -> Option<usize> {
    let (window, searched) = (reader.window(), reader.searched());
    let mut from = 0;
    if searched.end > reader.offset() && searched.delimiter == delimiter {
        from = (searched.end - reader.offset()).min(window.len() as u64) as usize;
    }
    memchr::memchr(delimiter, &window[from..]).map(|index| from + index)
}

/// Refills until the window holds a whole item, and returns its length.
#[cold]
fn measure_beyond_window(reader: &mut impl RawReader, delimiter: u8) -> Result<usize, Error> {
    let mut searched = reader.window().len();
    let found = search(reader, &mut searched, |window, from| {
        memchr::memchr(delimiter, &window[from..]).map(|index| from + index)
    });
    if found.is_err() {
        reader.set_searched(Searched { delimiter, end: reader.offset() + searched as u64 });
    }
    Ok(found?.map_or(searched, |index| index + 1))
}

/// Refills until `find` gives an index, or the stream ends. `find` is given the window and how much
/// of it has been `searched`, a count that is kept up to date, so that each byte is searched once.
pub(crate) fn search(
    reader: &mut impl RawReader,
    searched: &mut usize,
    find: impl Fn(&[u8], usize) -> Option<usize>,
) -> Result<Option<usize>, Error> {
    loop {
        let window = fill(reader, *searched + 1).map_err(|error| match error.kind() {
            ErrorKind::BufferTooSmall { .. } => ErrorKind::TooLong { limit: *searched }.into(),
            _ => error,
        })?;
        if window.len() == *searched {
            return Ok(None);
        }
        if let Some(index) = find(window, *searched) {
            return Ok(Some(index));
        }
        *searched = window.len();
    }
}

#[inline(always)]
pub(crate) fn strip_ending(line: &[u8]) -> &[u8] {
    match line {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\n'] => text,
        _ => line,
    }
}

/// Hands each stretch before `delimiter` to `consume`, which must pass that many bytes.
pub(crate) fn until<R: RawReader>(
    reader: &mut R,
    delimiter: u8,
    limit: Option<usize>,
    mut consume: impl FnMut(&mut R, usize) -> Result<(), Error>,
) -> Result<usize, Error> {
    let limit = limit.unwrap_or(usize::MAX);
    let mut passed = 0;
    loop {
        let window = fill(reader, 1)?;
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
