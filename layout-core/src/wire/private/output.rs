//! What each kind of writer does for a field that is measured or summed.

use super::relay::{Relay, State};
use super::tap::Tap;
use crate::io::{Buffer, CountingWriter, DynWriter, Sink, SliceWriter, StreamWriter, Writer};
use crate::wire::Error;

/// A supertrait of `Writer`. Its functions take no `self`, so they are no methods of users' writers.
pub trait Output {
    /// The writer of a record that has a checksum.
    type SummedWriter<'a>: Writer;

    /// Runs `write`. Each byte that it writes is shown to `tap`, unless it stays [written](Self::written_mut).
    fn tapped(
        this: &mut Self,
        tap: Option<Tap<'_>>,
        write: impl FnOnce(&mut Self::SummedWriter<'_>) -> Result<(), Error>,
    ) -> Result<(), Error>;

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

/// The items of [`Output`] for a writer whose bytes pass on.
macro_rules! stream_output {
    () => {
        type SummedWriter<'w> = Relay<'w>;

        #[inline]
        fn tapped(
            this: &mut Self,
            tap: Option<Tap<'_>>,
            write: impl FnOnce(&mut Relay<'_>) -> Result<(), Error>,
        ) -> Result<(), Error> {
            relayed(this, |relay| relay.tapped(tap, write))
        }
    };
}

/// The items of [`Output`] for a writer that is in memory, and has these bytes.
macro_rules! memory_output {
    (|$this:ident| $written:expr) => {
        type SummedWriter<'w> = Self;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn tapped(
            this: &mut Self,
            _: Option<$crate::wire::private::Tap<'_>>,
            write: impl FnOnce(&mut Self) -> Result<(), $crate::wire::Error>,
        ) -> Result<(), $crate::wire::Error> {
            write(this)
        }

        #[inline(always)]
        fn written_mut($this: &mut Self) -> &mut [u8] {
            $written
        }
    };
}

#[cfg(feature = "tokio")]
pub(crate) use memory_output;

impl<S: Sink, B: Buffer> Output for StreamWriter<S, B> {
    stream_output!();
}

impl Output for DynWriter<'_> {
    stream_output!();
}

impl Output for CountingWriter {
    stream_output!();
}

impl Output for Relay<'_> {
    stream_output!();

    #[inline(always)]
    fn as_relay(this: &mut Self) -> Option<Relay<'_>> {
        Some(this.reborrow())
    }
}

impl Output for SliceWriter<'_> {
    memory_output!(|this| this.filled());
}

#[cfg(feature = "alloc")]
impl Output for alloc::vec::Vec<u8> {
    memory_output!(|this| this);
}

impl<W: Output> Output for &mut W {
    type SummedWriter<'a> = W::SummedWriter<'a>;

    #[inline(always)]
    fn tapped(
        this: &mut Self,
        tap: Option<Tap<'_>>,
        write: impl FnOnce(&mut W::SummedWriter<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        W::tapped(this, tap, write)
    }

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
#[cfg_attr(not(debug_assertions), inline(always))]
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
