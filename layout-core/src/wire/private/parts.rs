//! Fields that fill a stated number of bytes.

use super::section::Section;
use super::writing::Ending;
use crate::io::{Reader, Writer};
use crate::wire::context::{Context, End};
use crate::wire::{Decoder, Error, ErrorKind};

/// Runs `read` on the next `len` bytes, all of which it must consume.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_part<'de, 'a, R: Reader, T>(
    decoder: &'a mut Decoder<'de, '_, R>,
    len: usize,
    read: impl FnOnce(&mut Decoder<'de, '_, R::PartReader<'a>>) -> Result<T, Error>,
) -> Result<T, Error> {
    R::in_part(decoder, len, read)
}

impl<R: Reader> Section<'_, R> {
    /// Runs `read` on this section, and keeps what it has counted against the limits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::wire) fn decode_in<'de, T>(
        &mut self,
        context: &mut Context<'de>,
        end: End,
        read: impl FnOnce(&mut Decoder<'de, '_, Self>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut decoder = Decoder { reader: self, context: Context { end, ..*context } };
        let result = read(&mut decoder);
        context.spent = decoder.context.spent;
        result
    }

    #[inline]
    pub(in crate::wire) fn read_part<'de, T>(
        mut self,
        context: &mut Context<'de>,
        len: usize,
        read: impl FnOnce(&mut Decoder<'de, '_, Self>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let end = self.narrow(len)?;
        if R::IN_MEMORY && self.missing(end) > 0 {
            let error = self.cut(end).into();
            if R::IS_OBSERVED {
                // `explain` shows as much of a part as there is.
                _ = self.decode_in(context, End::Part, read);
            }
            return Err(error);
        }
        match self.decode_in(context, End::Part, read) {
            // What follows within the part is no more than the part.
            Err(error) => Err(error.needing(self.missing(end))),
            Ok(_) if self.position() < end => {
                Err(ErrorKind::TrailingBytes { count: (end - self.position()) as usize }.into())
            }
            value => value,
        }
    }

    /// Makes the section end after `len` bytes, and returns that position.
    fn narrow(&mut self, len: usize) -> Result<u64, Error> {
        let end = self.position().saturating_add(len as u64);
        if self.end.is_some_and(|holder| end > holder) {
            return Err(ErrorKind::EndOfStream { needed: 0 }.into());
        }
        Ok(*self.end.insert(end))
    }
}

/// Passes `len` bytes, or all that are left.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_at_most(
    decoder: &mut Decoder<'_, '_, impl Reader>,
    mut len: usize,
) -> Result<(), Error> {
    while len > 0 {
        match decoder.reader.fill(1)?.len().min(len) {
            0 => break,
            count => len -= decoder.reader.advance(count).len(),
        }
    }
    Ok(())
}

/// Runs `write`, which must write `bytes` bytes. With a `fill`, it may write fewer.
#[inline]
pub fn write_part<W: Writer>(
    writer: &mut W,
    bytes: usize,
    fill: Option<u8>,
    write: impl FnOnce(&mut W) -> Result<Ending, Error>,
) -> Result<Ending, Error> {
    let start = writer.position();
    let ending = write(writer)?;
    let len = usize::try_from(writer.position() - start).unwrap_or(usize::MAX);
    match fill {
        _ if len == bytes => {}
        Some(_) if len < bytes && ending == Ending::Open => {
            return Err(ErrorKind::RestIsFollowed.into());
        }
        Some(fill) if len < bytes => writer.write_repeated(fill, bytes - len)?,
        _ => return Err(ErrorKind::SizeMismatch { bytes, len }.into()),
    }
    Ok(Ending::Closed)
}
