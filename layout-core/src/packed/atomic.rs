//! Packed values that threads share.

use core::fmt;
use core::mem::ManuallyDrop;
use core::sync::atomic::{self, Ordering};

use super::Bits;
use super::private::{unwrap, wrap};

/// An integer that this target can compare and swap. Sealed.
#[diagnostic::on_unimplemented(
    message = "this target has no atomic `{Self}`",
    note = "use a narrower struct, or a lock"
)]
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait AtomicWord: Cell {}

trait Cell: Copy {
    /// Has the size and validity of `Self`.
    type Atomic: Send + Sync;

    fn load(cell: &Self::Atomic, order: Ordering) -> Self;
    fn store(cell: &Self::Atomic, word: Self, order: Ordering);
    fn exchange(
        cell: &Self::Atomic,
        old: Self,
        new: Self,
        set: Ordering,
        fetch: Ordering,
    ) -> Result<Self, Self>;
}

macro_rules! words {
    ($($width:literal $ty:ty, $atomic:ident;)*) => {$(
        #[cfg(target_has_atomic = $width)]
        impl AtomicWord for $ty {}

        #[cfg(target_has_atomic = $width)]
        impl Cell for $ty {
            type Atomic = atomic::$atomic;

            #[inline]
            fn load(cell: &Self::Atomic, order: Ordering) -> Self {
                cell.load(order)
            }

            #[inline]
            fn store(cell: &Self::Atomic, word: Self, order: Ordering) {
                cell.store(word, order);
            }

            #[inline]
            fn exchange(cell: &Self::Atomic, old: Self, new: Self, set: Ordering, fetch: Ordering) -> Result<Self, Self> {
                cell.compare_exchange_weak(old, new, set, fetch)
            }
        }
    )*};
}

words! {
    "8" u8, AtomicU8;
    "16" u16, AtomicU16;
    "32" u32, AtomicU32;
    "64" u64, AtomicU64;
}

/// A `…Bits` value of up to 64 bits that threads can share. Absent on targets without
/// compare-and-swap. The orderings mean what they do in [`core::sync::atomic`].
///
/// ```
/// use core::sync::atomic::Ordering::{AcqRel, Acquire};
/// use layout_runtime::{packed::Atomic, prelude::*};
///
/// #[derive(Packed)]
/// struct State {
///     ready: bool,
///     users: u8,
/// }
///
/// static STATE: Atomic<StateBits> = Atomic::new(StateBits::new());
///
/// STATE.update(AcqRel, Acquire, |state| state.with_users(state.users() + 1));
/// assert_eq!(STATE.load(Acquire).to_bits(), 0b10);
/// ```
#[repr(transparent)]
pub struct Atomic<T: Bits<Raw: AtomicWord>>(<T::Raw as Cell>::Atomic);

impl<T: Bits<Raw: AtomicWord>> Atomic<T> {
    /// Starts at `value`.
    pub const fn new(value: T) -> Self {
        #[repr(C)]
        union Cast<T: Copy, A> {
            value: T,
            cell: ManuallyDrop<A>,
        }

        // SAFETY: a `Bits` type is transparent over its `Raw`, whose atomic has the same size and validity.
        Self(ManuallyDrop::into_inner(unsafe { Cast { value }.cell }))
    }

    /// Reads the value.
    #[inline]
    pub fn load(&self, order: Ordering) -> T {
        wrap(Cell::load(&self.0, order))
    }

    /// Replaces the value.
    #[inline]
    pub fn store(&self, value: T, order: Ordering) {
        Cell::store(&self.0, unwrap(value), order);
    }

    /// Applies `change`, again if another thread got in between, and returns the value before.
    /// `set` orders the exchange that succeeds, and `fetch` the loads.
    #[inline]
    pub fn update(&self, set: Ordering, fetch: Ordering, mut change: impl FnMut(T) -> T) -> T {
        let mut old = self.load(fetch);
        loop {
            match Cell::exchange(&self.0, unwrap(old), unwrap(change(old)), set, fetch) {
                Ok(_) => return old,
                Err(current) => old = wrap(current),
            }
        }
    }
}

impl<T: Bits<Raw: AtomicWord> + Default> Default for Atomic<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Bits<Raw: AtomicWord> + fmt::Debug> fmt::Debug for Atomic<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.load(Ordering::Relaxed).fmt(f)
    }
}
