//! Checksums. In memory they go over their bytes at the end, and on a stream they are shown those as they pass.

use core::cell::{Cell, RefCell};

use crate::io::{Endian, Reader, SliceWriter, Writer};
use crate::wire::private::tap::Tap;
use crate::wire::{Checksum, Decoder, Encode, Error, ErrorKind, Excerpt};

/// One checksum of a record. It takes bytes in only between its start and its finish. Both are given
/// the bytes that have passed and are still there, which on a stream are none.
pub trait Sum {
    type Value;

    fn start(&self, kept: &[u8]);
    fn update(&self, bytes: &[u8]);
    fn finish(&self, kept: &[u8]) -> Self::Value;
}

struct Running<C> {
    sum: RefCell<Option<C>>,
    start: Cell<usize>,
}

/// Its type is hidden, so that a `C` that is no checksum is an error here, and not at each use.
#[inline(always)]
pub fn idle_sum<C: Checksum>() -> impl Sum<Value = C::Value> {
    Running { sum: RefCell::new(None::<C>), start: Cell::new(0) }
}

// Nothing else can be borrowing the cell. Trying to borrow it links in no panic to say so.
impl<C: Checksum> Sum for Running<C> {
    type Value = C::Value;

    #[inline(always)]
    fn start(&self, kept: &[u8]) {
        self.start.set(kept.len());
        if let Ok(mut sum) = self.sum.try_borrow_mut() {
            *sum = Some(C::default());
        }
    }

    #[inline]
    fn update(&self, bytes: &[u8]) {
        if let Ok(Some(sum)) = self.sum.try_borrow_mut().as_deref_mut() {
            sum.update(bytes);
        }
    }

    #[inline(always)]
    fn finish(&self, kept: &[u8]) -> C::Value {
        let mut sum =
            self.sum.try_borrow_mut().ok().and_then(|mut sum| sum.take()).unwrap_or_default();
        if let Some(bytes @ [_, ..]) = kept.get(self.start.get()..) {
            sum.update(bytes);
        }
        sum.finish()
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn verify<T: PartialEq + Encode>(stored: T, computed: T) -> Result<T, Error> {
    if stored == computed {
        return Ok(stored);
    }
    Err(ErrorKind::ChecksumMismatch { stored: excerpt(&stored), computed: excerpt(&computed) }
        .into())
}

#[cold]
#[cfg_attr(not(feature = "alloc"), inline(always))]
pub(super) fn excerpt(value: &impl Encode) -> Excerpt {
    let mut room = [0; 128];
    let mut writer = SliceWriter::new(&mut room);
    // What is too long for this, or has no bytes to give, is shown as far as it was written.
    _ = value.encode_to(&mut writer, Endian::Big);
    Excerpt::new(writer.written())
}

/// Runs `read` on a reader whose bytes can be summed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_summed<'de, 'a, R: Reader, T>(
    decoder: &'a mut Decoder<'de, '_, R>,
    tap: &'a mut Tap<'a>,
    read: impl FnOnce(&mut Decoder<'de, '_, R::PartReader<'a>>) -> Result<T, Error>,
) -> Result<T, Error> {
    R::tapped(decoder, tap, read)
}

/// What a [`Sum`] is given when reading.
#[inline(always)]
pub fn bytes_read<'a, R: Reader>(decoder: &'a Decoder<'_, '_, R>) -> &'a [u8] {
    R::behind(decoder.reader)
}

/// Runs `write` on a writer whose bytes can be summed.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_summed<W: Writer>(
    writer: &mut W,
    tap: Tap<'_>,
    write: impl FnOnce(&mut W::SummedWriter<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    W::tapped(writer, Some(tap), write)
}

/// As [`write_summed`], for sums of a fixed size. Measuring needs their values only for a sum around them.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_summed_to_size<W: Writer>(
    writer: &mut W,
    tap: Tap<'_>,
    write: impl FnOnce(&mut W::SummedWriter<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let is_needless =
        W::as_relay(writer).is_some_and(|relay| relay.is_measuring() && relay.tap.is_none());
    W::tapped(writer, (!is_needless).then_some(tap), write)
}

/// What a [`Sum`] is given when writing. The taps have then been shown all that has been written.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn bytes_written<W: Writer>(writer: &mut W) -> Result<&[u8], Error> {
    if let Some(mut relay) = W::as_relay(writer) {
        relay.settle()?;
    }
    Ok(W::written_mut(writer))
}
