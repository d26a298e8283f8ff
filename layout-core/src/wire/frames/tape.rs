//! A buffer that can be added to while what it holds is borrowed.
//!
//! A frame that borrows for `'a` can be decoded only from bytes that are lent for all of `'a`, even
//! by a try that fails. The rest of the frame must then arrive beside them.

use core::marker::PhantomData;
use core::ptr::NonNull;
use core::slice;

/// The first `filled` of the `len` bytes are never written again. The others have not been lent.
pub(super) struct Tape<'a> {
    start: NonNull<u8>,
    filled: usize,
    len: usize,
    bytes: PhantomData<&'a mut [u8]>,
}

// SAFETY: it stands for a `&'a [u8]` and a `&'a mut [u8]`, which are both `Send`.
unsafe impl Send for Tape<'_> {}

impl<'a> Tape<'a> {
    pub fn new(bytes: &'a mut [u8]) -> Self {
        Self { len: bytes.len(), start: NonNull::from(bytes).cast(), filled: 0, bytes: PhantomData }
    }

    pub fn filled(&self) -> &'a [u8] {
        // SAFETY: these bytes are in bounds and ours for `'a`. `filled` only grows, and `spare` lends
        // only what lies after it, so nothing writes to them.
        unsafe { slice::from_raw_parts(self.start.as_ptr(), self.filled) }
    }

    pub fn spare(&mut self) -> &mut [u8] {
        // SAFETY: these bytes are in bounds and ours for `'a`. `filled` has not lent them, and cannot
        // while this borrow of `self` lasts.
        unsafe {
            slice::from_raw_parts_mut(self.start.as_ptr().add(self.filled), self.len - self.filled)
        }
    }

    /// Counts the first `n` spare bytes as filled.
    pub fn fill(&mut self, n: usize) {
        assert!(n <= self.len - self.filled);
        self.filled += n;
    }

    /// Fills the tape to `len` bytes, with the spare bytes that lie `gap` further on.
    pub fn pull(&mut self, gap: usize, len: usize) {
        let count = len - self.filled;
        self.spare().copy_within(gap..gap + count, 0);
        self.fill(count);
    }
}
