//! Copies and fills that are always inlined. Those of `core` are calls where size is what is optimised for,
//! and then link in `memcpy` and `memset` for a number of two bytes.

/// Copies as many bytes as both slices have.
#[inline(always)]
pub(crate) fn copy(to: &mut [u8], from: &[u8]) {
    let len = if to.len() < from.len() { to.len() } else { from.len() };
    // SAFETY: both have `len` bytes, and cannot overlap, since `to` is borrowed mutably.
    unsafe { to.as_mut_ptr().copy_from_nonoverlapping(from.as_ptr(), len) }
}

#[inline(always)]
pub(crate) fn fill(to: &mut [u8], byte: u8) {
    // SAFETY: these are the bytes of `to`.
    unsafe { to.as_mut_ptr().write_bytes(byte, to.len()) }
}
