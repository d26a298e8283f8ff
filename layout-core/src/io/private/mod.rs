//! What streams are made of. Only this crate calls it.

pub(crate) mod bytes;
pub(super) mod delimiter;
pub(super) mod device;
pub(super) mod read_ahead;
pub(crate) mod reader;
pub(super) mod unwind;
pub(crate) mod writer;

use core::ptr::NonNull;

/// What a `DynReader` or a `DynWriter` holds while it borrows no part of a buffer.
pub(super) const NO_BYTES: NonNull<[u8]> = NonNull::slice_from_raw_parts(NonNull::dangling(), 0);

/// What a reader or a writer works on. It stands apart, since a `dyn` trait can have no constant.
pub(crate) trait Medium {
    /// Whether the stream is its own buffer, so that no call is too long for it and none waits.
    /// Code that tests this first is built without its slow path for such a stream.
    const IN_MEMORY: bool = false;
}

impl<T: Medium> Medium for &mut T {
    const IN_MEMORY: bool = T::IN_MEMORY;
}
