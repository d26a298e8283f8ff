//! What each kind of writer does for a field that is measured or summed.

use super::relay::{Relay, State};
use crate::io::{Buffer, CountingWriter, DynWriter, Sink, SliceWriter, StreamWriter, Writer};
use crate::wire::Error;

/// A supertrait of `Writer`. Its functions take no `self`, so they are no methods of users' writers.
pub trait Output {
    /// This writer, if it is a relay already.
    #[inline(always)]
    fn as_relay(_this: &mut Self) -> Option<Relay<'_>> {
        None
    }

    /// All that has been written, for a writer that is in memory.
    #[inline(always)]
    fn written_mut(_this: &mut Self) -> &mut [u8] {
        &mut []
    }
}

impl<S: Sink, B: Buffer> Output for StreamWriter<S, B> {}

impl Output for DynWriter<'_> {}

impl Output for CountingWriter {}

impl Output for Relay<'_> {
    #[inline(always)]
    fn as_relay(this: &mut Self) -> Option<Relay<'_>> {
        Some(this.reborrow())
    }
}

impl Output for SliceWriter<'_> {
    #[inline(always)]
    fn written_mut(this: &mut Self) -> &mut [u8] {
        this.filled()
    }
}

#[cfg(feature = "alloc")]
impl Output for alloc::vec::Vec<u8> {
    #[inline(always)]
    fn written_mut(this: &mut Self) -> &mut [u8] {
        this
    }
}

impl<W: Output> Output for &mut W {
    #[inline(always)]
    fn as_relay(this: &mut Self) -> Option<Relay<'_>> {
        W::as_relay(this)
    }

    #[inline(always)]
    fn written_mut(this: &mut Self) -> &mut [u8] {
        W::written_mut(this)
    }
}

/// Runs `write` on a relay to `writer`.
#[inline]
pub(super) fn relayed<W: Writer, T>(
    writer: &mut W,
    write: impl FnOnce(Relay<'_>) -> Result<T, Error>,
) -> Result<T, Error> {
    match W::as_relay(writer) {
        Some(relay) => write(relay),
        None => {
            let state = &mut State::new(writer.position());
            write(Relay::new(Some(writer), state))
        }
    }
}
