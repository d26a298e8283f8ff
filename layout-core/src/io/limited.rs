//! A reader of one section of another.

use super::private::Medium;
use super::private::reader::{Extent, RawReader, Searched, fill, read_plainly};
use super::private::unwind::finally;
use super::{Error, ErrorKind};

/// The next `n` bytes of another reader, from [`Reader::limit`](super::Reader::limit).
///
/// It ends cleanly after those bytes, and a call for more is [`ErrorKind::EndOfStream`] with none
/// `needed`. If the other reader ends sooner, that is the same error with the count that is missing,
/// so a cut section never looks like a shorter one. Positions are those of the other reader, and
/// what is left unread here stays unread there.
#[derive(Debug)]
pub struct Limited<R> {
    reader: R,
    remaining: u64,
}

impl<R> Limited<R> {
    pub(super) fn new(reader: R, remaining: u64) -> Self {
        Self { reader, remaining }
    }

    /// How many bytes of the section are unread.
    pub fn remaining(&self) -> u64 {
        self.remaining
    }

    /// The other reader, which the caller leaves where it stands.
    #[inline(always)]
    pub(crate) fn viewed(&mut self) -> &mut R {
        &mut self.reader
    }

    #[inline(always)]
    fn clamp(&self, n: usize) -> usize {
        self.remaining.min(n as u64) as usize
    }
}

/// The error for a section whose `reader` has ended `missing` bytes before it does.
#[cold]
fn cut(reader: &impl RawReader, missing: u64) -> Error {
    ErrorKind::EndOfStream { needed: if reader.extent().is_section { 0 } else { missing } }.into()
}

impl<R> Medium for Limited<R> {}

impl<R: RawReader> RawReader for Limited<R> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        let window = self.reader.window();
        &window[..self.clamp(window.len())]
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        self.remaining -= n as u64;
        self.reader.advance(n)
    }

    fn refill(&mut self, n: usize) -> Result<(), Error> {
        let n = self.clamp(n);
        match fill(&mut self.reader, n)?.len() {
            len if len < n => Err(cut(&self.reader, self.remaining - len as u64)),
            _ => Ok(()),
        }
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        let len = self.clamp(out.len());
        if len == 0 {
            return Ok(0);
        }
        match self.reader.read_through(&mut out[..len])? {
            0 => Err(cut(&self.reader, self.remaining)),
            count => {
                self.remaining -= count as u64;
                Ok(count)
            }
        }
    }

    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        let Some(after) = self.remaining.checked_sub(out.len() as u64) else {
            return read_plainly(self, out);
        };
        let start = self.offset();
        let result = finally(
            &mut *self,
            |this| this.reader.read_beyond_window(out),
            |this| this.remaining -= this.offset() - start,
        );
        // An enclosing section has counted all that is missing. A stream knows only of `out`.
        result.map_err(|error| match error.kind() {
            ErrorKind::EndOfStream { needed } if !self.reader.extent().is_section => {
                cut(&self.reader, needed.saturating_add(after))
            }
            _ => error,
        })
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.reader.offset()
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        Extent { is_section: true, ..self.reader.extent() }
    }

    #[inline(always)]
    fn searched(&self) -> Searched {
        self.reader.searched()
    }

    fn set_searched(&mut self, searched: Searched) {
        self.reader.set_searched(searched);
    }

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        self.reader.with_whole(visit);
    }
}
