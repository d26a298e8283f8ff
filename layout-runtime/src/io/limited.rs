//! A reader of one section of another.

use super::reader::Extent;
use super::{Error, ErrorKind, RawReader, Reader};

/// The next `n` bytes of another reader, from [`Reader::limit`].
///
/// It ends cleanly after those bytes. If the other reader ends sooner, that is
/// [`ErrorKind::EndOfStream`], so a cut section never looks like a shorter one. Positions are those
/// of the other reader, and what is left unread here stays unread there.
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

    #[inline(always)]
    fn clamp(&self, n: usize) -> usize {
        self.remaining.min(n as u64) as usize
    }
}

impl<R: Reader> Reader for Limited<R> {}

impl<R: Reader> RawReader for Limited<R> {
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
        match self.reader.fill(n)?.len() {
            len if len < n => {
                Err(ErrorKind::EndOfStream { needed: self.remaining - len as u64 }.into())
            }
            _ => Ok(()),
        }
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        let len = self.clamp(out.len());
        if len == 0 {
            return Ok(0);
        }
        match self.reader.read_through(&mut out[..len])? {
            0 => Err(ErrorKind::EndOfStream { needed: self.remaining }.into()),
            count => {
                self.remaining -= count as u64;
                Ok(count)
            }
        }
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.reader.offset()
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        self.reader.extent()
    }
}
