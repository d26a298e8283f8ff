//! Checksums, which are shown the bytes of their record as those pass.

use core::cell::RefCell;

use super::output::relayed;
use super::relay::Relay;
use super::section::{Section, Tap};
use crate::io::{Endian, Reader, SliceWriter, Writer};
use crate::wire::{Checksum, Decoder, Encode, Error, ErrorKind, Excerpt};

/// One checksum of a record. It takes bytes in only between its start and its finish.
pub trait Sum {
    type Value;

    fn start(&self);
    fn update(&self, bytes: &[u8]);
    fn finish(&self) -> Self::Value;
}

/// Its type is hidden, so that a `C` that is no checksum is an error here, and not at each use.
#[inline]
pub fn idle_sum<C: Checksum>() -> impl Sum<Value = C::Value> {
    RefCell::new(None::<C>)
}

// Nothing else can be borrowing the cell. Trying to borrow it links in no panic to say so.
impl<C: Checksum> Sum for RefCell<Option<C>> {
    type Value = C::Value;

    #[inline]
    fn start(&self) {
        if let Ok(mut sum) = self.try_borrow_mut() {
            *sum = Some(C::default());
        }
    }

    #[inline]
    fn update(&self, bytes: &[u8]) {
        if let Ok(Some(sum)) = self.try_borrow_mut().as_deref_mut() {
            sum.update(bytes);
        }
    }

    #[inline]
    fn finish(&self) -> C::Value {
        self.try_borrow_mut().ok().and_then(|mut sum| sum.take()).unwrap_or_default().finish()
    }
}

#[inline]
pub fn verify<T: PartialEq + Encode>(stored: T, computed: T) -> Result<T, Error> {
    if stored == computed {
        return Ok(stored);
    }
    Err(ErrorKind::ChecksumMismatch { stored: excerpt(&stored), computed: excerpt(&computed) }
        .into())
}

#[cold]
pub(super) fn excerpt(value: &impl Encode) -> Excerpt {
    let mut room = [0; 128];
    let mut writer = SliceWriter::new(&mut room);
    // What is too long for this, or has no bytes to give, is shown as far as it was written.
    _ = value.encode_to(&mut writer, Endian::Big);
    Excerpt::new(writer.written())
}

/// A tap that feeds the record's own sums, and those of the records around it.
fn joined<'a>(outer: Option<Tap<'a>>, own: Tap<'a>) -> impl Fn(&[u8]) {
    move |bytes| {
        outer.inspect(|outer| outer(bytes));
        own(bytes);
    }
}

/// Runs `read`, and shows `tap` each byte that it consumes.
#[inline]
pub fn read_summed<'de, R: Reader, T>(
    decoder: &mut Decoder<'de, '_, R>,
    tap: &dyn Fn(&[u8]),
    read: impl FnOnce(&mut Decoder<'de, '_, Section<'_, R::RootReader>>) -> Result<T, Error>,
) -> Result<T, Error> {
    let Section { root, end, tap: outer } = R::as_section(decoder.reader);
    let (tap, kind) = (joined(outer, tap), decoder.context.end);
    Section { root, end, tap: Some(&tap) }.decode_in(&mut decoder.context, kind, read)
}

/// Runs `write`, and shows `tap` each byte that it writes.
#[inline]
pub fn write_summed(
    writer: &mut impl Writer,
    tap: &dyn Fn(&[u8]),
    write: impl FnOnce(&mut Relay<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    relayed(writer, |relay| tapped(relay, Some(tap), write))
}

/// As [`write_summed`], for sums of a fixed size. Measuring needs their values only for a sum around them.
#[inline]
pub fn write_summed_to_size(
    writer: &mut impl Writer,
    tap: &dyn Fn(&[u8]),
    write: impl FnOnce(&mut Relay<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    relayed(writer, |relay| {
        let tap = (!relay.is_measuring() || relay.tap.is_some()).then_some(tap);
        tapped(relay, tap, write)
    })
}

#[inline]
fn tapped(
    mut relay: Relay<'_>,
    tap: Option<Tap<'_>>,
    write: impl FnOnce(&mut Relay<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    relay.settle()?;
    let tap = tap.map(|tap| joined(relay.tap, tap));
    let mut relay = relay.reborrow();
    relay.tap = tap.as_ref().map(|tap| tap as Tap<'_>);
    write(&mut relay)?;
    Ok(relay.settle()?)
}

/// Shows the sums all that has been written, before one of them starts or finishes.
#[inline]
pub fn settle(relay: &mut Relay<'_>) -> Result<(), Error> {
    Ok(relay.settle()?)
}
