//! The few calls that each kind of reader supplies, and the steps that are made of them.

use super::bytes::copy;
use crate::io::error::{Error, ErrorKind};

/// `Reader` is written on these alone.
pub(crate) trait RawReader {
    /// The bytes that have arrived and are unread.
    fn window(&self) -> &[u8];

    /// Passes `n` bytes of the window, which must hold them, and returns them.
    fn advance(&mut self, n: usize) -> &[u8];

    /// Widens the window to at least `n` bytes, or to all that the stream has left.
    fn refill(&mut self, n: usize) -> Result<(), Error>;

    /// Reads into a non-empty `out` while the window is empty, bypassing the buffer if that pays.
    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error>;

    /// Fills an `out` that is longer than the window: all or nothing, if it fits the buffer.
    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error>;

    fn offset(&self) -> u64;

    fn extent(&self) -> Extent;

    /// What the last search that failed has found out.
    #[inline(always)]
    fn searched(&self) -> Searched {
        Searched::NOTHING
    }

    fn set_searched(&mut self, _searched: Searched) {}

    /// Calls `visit` with the reader of the whole input: this one, or the one that it is a view of.
    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader));

    /// The length of the input, if this is the reader of all of it, and can jump.
    fn input_len(&mut self) -> Result<Option<u64>, Error> {
        Ok(None)
    }

    /// Moves such a reader to `start`. One that is in memory then ends at `end`. Returns how many bytes
    /// the back end has delivered so far, wrapping.
    fn jump(&mut self, _start: u64, _end: u64) -> Result<u64, Error> {
        Err(ErrorKind::InvalidSeek.into())
    }

    /// The error for a stream that has ended `missing` bytes too soon.
    #[inline(always)]
    fn ended(&self, missing: usize) -> Error {
        Error::end(if self.extent().is_section { 0 } else { missing })
    }
}

/// How far a reader reaches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    /// The widest that the window can be. A call for no more than this "fits the buffer".
    pub size: usize,
    /// The most bytes that are worth buffering only to drop them.
    pub skip: usize,
    /// Whether the reader's end is that of a section, which more input cannot move.
    pub is_section: bool,
}

/// The unread bytes before the position `end` hold no `delimiter`. Knowing that, a search that is
/// repeated after each `WouldBlock` still looks at each byte once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Searched {
    pub delimiter: u8,
    pub end: u64,
}

impl Searched {
    pub const NOTHING: Self = Self { delimiter: 0, end: 0 };
}

/// Makes the window hold `n` bytes, or all that are left, and returns it.
#[inline(always)]
pub(crate) fn fill(reader: &mut impl RawReader, n: usize) -> Result<&[u8], Error> {
    if reader.window().len() < n {
        reader.refill(n)?;
    }
    Ok(RawReader::window(reader))
}

/// Makes the window hold `n` bytes.
#[inline(always)]
pub(crate) fn require(reader: &mut impl RawReader, n: usize) -> Result<(), Error> {
    if reader.window().len() < n {
        reader.refill(n)?;
        if reader.window().len() < n {
            return Err(reader.ended(n - reader.window().len()));
        }
    }
    Ok(())
}

#[inline(always)]
pub(crate) fn read_exact(reader: &mut impl RawReader, out: &mut [u8]) -> Result<(), Error> {
    if reader.window().len() < out.len() {
        return reader.read_beyond_window(out);
    }
    copy(out, reader.advance(out.len()));
    Ok(())
}

/// Fills `out` by way of the buffer if it fits that, and otherwise piece by piece.
#[inline]
pub(crate) fn read_plainly(reader: &mut impl RawReader, mut out: &mut [u8]) -> Result<(), Error> {
    if out.len() <= reader.extent().size {
        require(reader, out.len())?;
        out.copy_from_slice(reader.advance(out.len()));
        return Ok(());
    }
    while !out.is_empty() {
        match read_some(reader, out)? {
            0 => return Err(reader.ended(out.len())),
            count => out = &mut out[count..],
        }
    }
    Ok(())
}

/// Reads what is at hand, with at most one call of the back end.
pub(crate) fn read_some(reader: &mut impl RawReader, out: &mut [u8]) -> Result<usize, Error> {
    if reader.window().is_empty() && !out.is_empty() {
        return reader.read_through(out);
    }
    Ok(copy_window(reader, out))
}

pub(crate) fn copy_window(reader: &mut impl RawReader, out: &mut [u8]) -> usize {
    let count = reader.window().len().min(out.len());
    out[..count].copy_from_slice(reader.advance(count));
    count
}

/// The methods of [`RawReader`] that read, for a type that leaves them to another reader.
macro_rules! forward_reading {
    (|$this:ident| $reader:expr) => {
        #[inline(always)]
        fn window(&$this) -> &[u8] {
            $reader.window()
        }

        #[inline(always)]
        fn advance(&mut $this, n: usize) -> &[u8] {
            $reader.advance(n)
        }

        #[inline(always)]
        fn refill(&mut $this, n: usize) -> Result<(), $crate::io::Error> {
            $reader.refill(n)
        }

        fn read_through(&mut $this, out: &mut [u8]) -> Result<usize, $crate::io::Error> {
            $reader.read_through(out)
        }

        #[inline(always)]
        fn read_beyond_window(&mut $this, out: &mut [u8]) -> Result<(), $crate::io::Error> {
            $reader.read_beyond_window(out)
        }

        #[inline(always)]
        fn offset(&$this) -> u64 {
            $reader.offset()
        }

        #[inline(always)]
        fn extent(&$this) -> $crate::io::private::reader::Extent {
            $reader.extent()
        }

        #[inline(always)]
        fn searched(&$this) -> $crate::io::private::reader::Searched {
            $reader.searched()
        }

        fn set_searched(&mut $this, searched: $crate::io::private::reader::Searched) {
            $reader.set_searched(searched);
        }
    };
}

pub(crate) use forward_reading;

impl<R: RawReader> RawReader for &mut R {
    forward_reading!(|self| **self);

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        (**self).with_whole(visit);
    }
}
