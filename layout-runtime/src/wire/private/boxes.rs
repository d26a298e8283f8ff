//! Values on the heap, which must not overflow the stack on their way there.

use alloc::{boxed::Box, vec::Vec};

use crate::io::Reader;
use crate::wire::{Decoder, Error};

/// Whether an array of this size is built on the heap, where that is its place in the end.
pub(in crate::wire) const fn is_large<T>() -> bool {
    size_of::<T>() > 4096
}

/// Runs `read`, which builds a `T` on the stack, if that has room for one.
#[inline]
pub(in crate::wire) fn with_room_for<'de, 'r, T, R: Reader, U>(
    decoder: &mut Decoder<'de, 'r, R>,
    read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<U, Error>,
) -> Result<U, Error> {
    /// A frame takes its room on entry, so the one that holds the value has to come after the test.
    #[inline(never)]
    fn apart<U>(read: impl FnOnce() -> U) -> U {
        read()
    }

    if const { !is_large::<T>() } {
        read(decoder)
    } else if decoder.context.stack.can_hold(size_of::<T>()) {
        apart(|| read(decoder))
    } else {
        Err(Error::out_of_stack(decoder.context.stack.limit()))
    }
}

/// Reads a value on the stack, if that has room for it, and boxes it.
#[inline]
pub(in crate::wire) fn read_box<'de, 'r, R: Reader, T>(
    decoder: &mut Decoder<'de, 'r, R>,
    read: impl FnOnce(&mut Decoder<'de, 'r, R>) -> Result<T, Error>,
) -> Result<Box<T>, Error> {
    with_room_for::<T, _, _>(decoder, |decoder| read(decoder).map(Box::new))
}

/// Moves `item` to the end of `items`, with no copy on the stack.
pub(super) fn push_boxed<T>(items: &mut Vec<T>, item: Box<T>) {
    // SAFETY: `[T; 1]` has the size, the alignment and the valid values of `T`.
    let one: Box<[T]> = unsafe { Box::from_raw(Box::into_raw(item).cast::<[T; 1]>()) };
    items.append(&mut one.into_vec());
}
