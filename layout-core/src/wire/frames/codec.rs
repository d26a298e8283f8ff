//! Frames for `tokio_util::codec`.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use bytes::{Buf, BytesMut};
use tokio_util::codec;

use super::appender::Appender;
use super::framing::{Framing, awaited, is_full};
use crate::io::{self, CountingWriter, Writer};
use crate::wire::{DecodeOwned, Encode, Error, ErrorKind, Limits};

const FRAME_LIMIT: usize = 8 << 20;

/// So few bytes are decoded again whenever we are asked. It costs little, shows a fault early, and is
/// right even if the caller has changed the buffer.
const ALWAYS_TRIED: usize = 128;

/// No datagram is longer than this.
const DATAGRAM_LIMIT: usize = 64 << 10;

/// A `tokio_util` decoder of `In` and encoder of `Out`, so that `Framed` is a stream and a sink of
/// records or packed values.
///
/// A bad frame is an error that consumes nothing, and its offset counts from the start of the frame.
/// [`resyncing`](Self::resyncing) goes on after one. Under `UdpFramed` a bad frame is one error, and
/// the rest of its datagram is dropped.
///
/// ```
/// use layout_runtime::wire::Codec;
/// use tokio_util::{bytes::BytesMut, codec::Decoder};
///
/// #[derive(layout_runtime::Decode, Debug, PartialEq)]
/// struct Name(#[wire(prefix = u8)] String);
///
/// let (mut codec, mut bytes) = (Codec::<Name>::new(), BytesMut::from("\x02h"));
/// assert_eq!(codec.decode(&mut bytes)?, None);
/// bytes.extend(b"i");
/// assert_eq!(codec.decode(&mut bytes)?, Some(Name("hi".into())));
/// # Ok::<(), layout_runtime::wire::Error>(())
/// ```
///
/// A type that ends in `rest` is refused, since nothing says where it ends:
///
/// ```compile_fail,E0080
/// use layout_runtime::wire::Codec;
/// use tokio_util::{bytes::BytesMut, codec::Decoder};
///
/// #[derive(layout_runtime::Decode)]
/// struct Name(#[wire(rest)] String);
///
/// Codec::<Name>::new().decode(&mut BytesMut::new());
/// ```
pub struct Codec<In, Out = In> {
    framing: Framing,
    /// The lengths at which the frame that is arriving is known not to be whole.
    short: Range<usize>,
    /// The bytes that `decode_eof` has just failed on, if they could be a datagram.
    refused: Vec<u8>,
    frames: PhantomData<fn(Out) -> In>,
}

impl<In, Out> Codec<In, Out> {
    /// A codec for frames of up to 8 MiB, under the default [`Limits`].
    pub const fn new() -> Self {
        let framing = Framing::new(FRAME_LIMIT);
        Self { framing, short: 0..0, refused: Vec::new(), frames: PhantomData }
    }

    /// Sets the most bytes that a frame may have, in both directions. One that claims more is refused
    /// before its bytes arrive.
    #[must_use]
    pub const fn with_frame_limit(mut self, bytes: usize) -> Self {
        self.framing.frame_limit = bytes;
        self
    }

    /// Replaces the default limits on what is within a frame.
    #[must_use]
    pub const fn with_limits(mut self, limits: Limits) -> Self {
        self.framing.limits = limits;
        self
    }

    /// This codec for a link that can lose or garble bytes.
    pub const fn resyncing(self) -> Resyncing<In, Out> {
        Resyncing { codec: self, is_lost: false }
    }

    /// Forgets how long the frame that is arriving has claimed to be. Call it if you drop part of
    /// one from the buffer, as after a timeout. After an error there is no need.
    pub fn reset(&mut self) {
        self.short = 0..0;
        self.refused.clear();
    }
}

impl<In: DecodeOwned, Out> Codec<In, Out> {
    #[inline]
    fn take(&mut self, bytes: &mut BytesMut) -> Result<In, Error> {
        self.reset();
        let (frame, len) = self.framing.decode(bytes)?;
        bytes.advance(len);
        Ok(frame)
    }

    /// The next frame of `bytes`, which no more will follow.
    fn take_last(&mut self, bytes: &mut BytesMut) -> Result<Option<In>, Error> {
        if bytes.is_empty() { Ok(None) } else { self.take(bytes).map(Some) }
    }
}

impl<In: DecodeOwned, Out> codec::Decoder for Codec<In, Out> {
    type Item = In;
    type Error = Error;

    #[inline]
    fn decode(&mut self, bytes: &mut BytesMut) -> Result<Option<In>, Error> {
        let len = bytes.len();
        if len == 0 || self.short.contains(&len) {
            return Ok(None);
        }
        match self.take(bytes) {
            Ok(frame) => Ok(Some(frame)),
            Err(error) => {
                let awaited = awaited(&error, len).ok_or(error)?;
                self.short = len.max(ALWAYS_TRIED)..awaited;
                Ok(None)
            }
        }
    }

    /// An error leaves the bytes for the caller to look at. If the next call is for the same bytes,
    /// it drops them: `UdpFramed` asks again after an error, until it is told that no frame is left.
    fn decode_eof(&mut self, bytes: &mut BytesMut) -> Result<Option<In>, Error> {
        if self.refused == bytes[..] {
            self.reset();
            bytes.clear();
        }
        let result = self.take_last(bytes);
        if result.is_err() && bytes.len() <= DATAGRAM_LIMIT {
            self.refused.extend_from_slice(bytes);
        }
        result
    }
}

impl<In, Out: Encode> Codec<In, Out> {
    /// The error for a value that filled its writer. It stopped there, so only counting tells how
    /// long it is.
    #[cold]
    fn measure_excess(&self, value: &Out, full: Error) -> Error {
        let Err(error) = self.framing.encode(&mut CountingWriter::new(), value) else {
            return full;
        };
        match error.kind() {
            // It claims more bytes at once than a counter can lend.
            ErrorKind::Io(cause)
                if matches!(cause.kind(), io::ErrorKind::BufferTooSmall { .. }) =>
            {
                self.framing.beyond_limit()
            }
            _ => error,
        }
    }
}

impl<In, Out: Encode> codec::Encoder<Out> for Codec<In, Out> {
    type Error = Error;

    /// A value that is refused writes nothing.
    #[inline]
    fn encode(&mut self, value: Out, bytes: &mut BytesMut) -> Result<(), Error> {
        let mut writer = Appender::new(bytes, self.framing.frame_limit);
        match self.framing.encode(&mut writer, &value) {
            Ok(()) => Ok(writer.finish()?),
            Err(error) if is_full(&error) => Err(self.measure_excess(&value, error)),
            Err(error) => Err(error),
        }
    }
}

impl<In, Out> Default for Codec<In, Out> {
    fn default() -> Self {
        Self::new()
    }
}

/// A codec with the same settings, for another stream.
impl<In, Out> Clone for Codec<In, Out> {
    fn clone(&self) -> Self {
        Self { framing: self.framing, ..Self::new() }
    }
}

impl<In, Out> fmt::Debug for Codec<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("frame_limit", &self.framing.frame_limit)
            .field("limits", &self.framing.limits)
            .finish_non_exhaustive()
    }
}

/// A [`Codec`] that goes on after a bad frame, from [`Codec::resyncing`].
///
/// `Framed` ends its stream at a decoder's error, so here a bad frame is an item: one `Err`, after
/// which bytes are dropped one by one until a frame decodes. Give the frame a `magic` and a
/// `checksum`, so that noise does not.
pub struct Resyncing<In, Out = In> {
    codec: Codec<In, Out>,
    /// Whether a bad frame has been reported, and no good one has come since.
    is_lost: bool,
}

impl<In, Out> Resyncing<In, Out> {
    /// As [`Codec::reset`].
    pub fn reset(&mut self) {
        self.codec.reset();
    }

    fn search(
        &mut self,
        bytes: &mut BytesMut,
        decode: impl Fn(&mut Codec<In, Out>, &mut BytesMut) -> Result<Option<In>, Error>,
    ) -> Option<Result<In, Error>> {
        loop {
            let result = decode(&mut self.codec, bytes).transpose()?;
            let was_lost = core::mem::replace(&mut self.is_lost, result.is_err());
            if self.is_lost {
                bytes.advance(1);
            }
            if !(was_lost && self.is_lost) {
                return Some(result);
            }
        }
    }
}

impl<In: DecodeOwned, Out> codec::Decoder for Resyncing<In, Out> {
    type Item = Result<In, Error>;
    type Error = Error;

    fn decode(&mut self, bytes: &mut BytesMut) -> Result<Option<Self::Item>, Error> {
        Ok(self.search(bytes, Codec::decode))
    }

    fn decode_eof(&mut self, bytes: &mut BytesMut) -> Result<Option<Self::Item>, Error> {
        let item = self.search(bytes, Codec::take_last);
        // A run of noise ends with its datagram.
        self.is_lost &= !bytes.is_empty();
        Ok(item)
    }
}

impl<In, Out: Encode> codec::Encoder<Out> for Resyncing<In, Out> {
    type Error = Error;

    #[inline]
    fn encode(&mut self, value: Out, bytes: &mut BytesMut) -> Result<(), Error> {
        self.codec.encode(value, bytes)
    }
}

impl<In, Out> fmt::Debug for Resyncing<In, Out> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Resyncing").field(&self.codec).finish()
    }
}

/// A codec's error must hold that of its stream.
impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        io::Error::from(error).into()
    }
}
