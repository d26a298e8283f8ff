//! The reader within a field that is bounded, summed or elsewhere in the input.

use super::tap::Tap;
use crate::io::private::Medium;
use crate::io::private::reader::{Extent, RawReader, fill, read_plainly};
use crate::io::{Error, ErrorKind, Reader};

/// A view of the reader that a decode began with.
///
/// A section within a section is another view of that same root, and not a wrapper. So a record that
/// holds itself needs one type of reader, and a read costs the same at any depth.
pub struct Section<'a, R> {
    pub(super) root: &'a mut R,
    /// The position at which it ends, if that is sooner than the root does.
    pub(super) end: Option<u64>,
    pub(super) tap: Option<&'a Tap<'a>>,
}

impl<'a, R: Reader> Section<'a, R> {
    /// All that `root` has left.
    #[inline(always)]
    pub(in crate::wire) fn new(root: &'a mut R) -> Self {
        Self { root, end: None, tap: None }
    }

    /// This section, showing its bytes to `tap` as well.
    #[inline(always)]
    pub(in crate::wire) fn with_tap(self, tap: &'a mut Tap<'a>) -> Self {
        tap.outer = self.tap;
        Self { tap: Some(tap), ..self }
    }

    #[inline(always)]
    fn clamp(&self, n: usize) -> usize {
        match self.end {
            Some(end) => (end - self.root.offset()).min(n as u64) as usize,
            None => n,
        }
    }

    /// How many of the bytes up to `end` the root lacks.
    pub(super) fn missing(&self, end: u64) -> u64 {
        end.saturating_sub(self.root.offset() + self.root.window().len() as u64)
    }

    /// The error for a root that has ended before `end`.
    #[cold]
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn cut(&self, end: u64) -> Error {
        let needed = if self.root.extent().is_section { 0 } else { self.missing(end) };
        ErrorKind::EndOfStream { needed }.into()
    }
}

impl<R: Reader> Reader for Section<'_, R> {}

impl<R: Reader> Medium for Section<'_, R> {
    const IN_MEMORY: bool = R::IN_MEMORY;
}

impl<R: Reader> RawReader for Section<'_, R> {
    #[inline(always)]
    fn window(&self) -> &[u8] {
        let window = self.root.window();
        &window[..self.clamp(window.len())]
    }

    #[inline(always)]
    fn advance(&mut self, n: usize) -> &[u8] {
        let bytes = self.root.advance(n);
        if let Some(tap) = self.tap {
            tap.show(bytes);
        }
        bytes
    }

    fn refill(&mut self, n: usize) -> Result<(), Error> {
        let n = self.clamp(n);
        match (fill(self.root, n)?.len() < n, self.end) {
            (true, Some(end)) => Err(self.cut(end)),
            _ => Ok(()),
        }
    }

    fn read_through(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        let len = self.clamp(out.len());
        if len == 0 {
            return Ok(0);
        }
        match (self.root.read_through(&mut out[..len])?, self.end) {
            (0, Some(end)) => Err(self.cut(end)),
            (count, _) => {
                self.tap.inspect(|tap| tap.show(&out[..count]));
                Ok(count)
            }
        }
    }

    fn read_beyond_window(&mut self, out: &mut [u8]) -> Result<(), Error> {
        if const { R::IN_MEMORY } {
            return Err(self.ended(out.len() - self.window().len()));
        }
        read_plainly(self, out)
    }

    #[inline(always)]
    fn offset(&self) -> u64 {
        self.root.offset()
    }

    #[inline(always)]
    fn extent(&self) -> Extent {
        let extent = self.root.extent();
        Extent { is_section: extent.is_section || self.end.is_some(), ..extent }
    }

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        self.root.with_whole(visit);
    }
}
