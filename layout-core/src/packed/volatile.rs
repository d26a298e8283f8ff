//! Memory-mapped registers.

use core::fmt;
use core::marker::PhantomData;

use super::private::{Operator, combine, unwrap, wrap};
use super::{Bits, Error, Total};

/// An integer that this target reads and writes in one access. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(
    message = "this target cannot read or write a `{Self}` in one access",
    note = "split the register into words"
)]
pub trait Word: Copy + Sealed {}

trait Sealed {}

macro_rules! words {
    ($($(#[$cfg:meta])? $ty:ty),*) => {$(
        $(#[$cfg])?
        impl Word for $ty {}
        $(#[$cfg])?
        impl Sealed for $ty {}
    )*};
}

words!(
    u8,
    u16,
    #[cfg(not(target_pointer_width = "16"))]
    u32,
    #[cfg(target_pointer_width = "64")]
    u64
);

/// A handle on a register that holds a `…Bits` value of 8, 16, 32 or 64 bits.
///
/// Each read or write is exactly one volatile access of that width, in the processor's own byte
/// order. It keeps a pointer and never makes a reference to the register, which the compiler would
/// be free to read through.
///
/// ```
/// use layout_runtime::{packed::Volatile, prelude::*};
///
/// #[derive(Packed)]
/// #[packed(u8)]
/// struct Control {
///     enable: bool,
///     speed: u7,
/// }
///
/// let mut memory = 0b1010_0000;
/// let control = Volatile::<ControlBits>::from_mut(&mut memory);
/// control.modify(|bits| bits.with_enable(true));
/// assert_eq!(memory, 0b1010_0001);
/// ```
pub struct Volatile<'a, T: Bits> {
    word: *mut T::Raw,
    borrow: PhantomData<&'a mut T::Raw>,
}

// SAFETY: the handle stands for a `&mut` to an integer, which can be sent. It is not `Sync`,
// because it writes through `&self`.
unsafe impl<T: Bits> Send for Volatile<'_, T> {}

impl<'a, T: Bits<Raw: Word>> Volatile<'a, T> {
    /// A handle on the register at `word`.
    ///
    /// # Safety
    ///
    /// For all of `'a`, `word` is aligned and valid for volatile reads and writes. If it points to
    /// ordinary memory, that is initialised, no reference to it is in use, and no other thread
    /// accesses it at the same time.
    #[inline(always)]
    pub const unsafe fn from_ptr(word: *mut T::Raw) -> Self {
        const {
            assert!(
                T::BITS == 8 * size_of::<T::Raw>(),
                "a register must be 8, 16, 32 or 64 bits wide: add a reserved field"
            );
        }
        Self { word, borrow: PhantomData }
    }

    /// A handle on ordinary memory, for tests and simulations.
    #[inline(always)]
    pub const fn from_mut(word: &'a mut T::Raw) -> Self {
        // SAFETY: the reference is aligned, valid and exclusive for `'a`.
        unsafe { Self::from_ptr(word) }
    }

    /// Reads once.
    #[inline(always)]
    pub fn read(&self) -> T
    where
        T: Total,
    {
        wrap(self.read_word())
    }

    /// Reads once, and refuses an invalid pattern.
    #[inline(always)]
    pub fn try_read(&self) -> Result<T, Error> {
        T::try_from_raw(self.read_word())
    }

    /// Writes once.
    #[inline(always)]
    pub fn write(&self, value: T) {
        // SAFETY: `from_ptr` requires the pointer to be valid for this.
        unsafe { self.word.write_volatile(unwrap(value)) }
    }

    /// Reads once, then writes once. This is not atomic. `change` is given the value with its
    /// `write_1_to_clear` fields zeroed, so only the bits that it sets there are cleared. Every other
    /// bit that it leaves alone is written back.
    #[inline(always)]
    pub fn modify(&self, change: impl FnOnce(T) -> T)
    where
        T: Total,
    {
        self.write(change(Self::disarm(self.read())));
    }

    /// As [`modify`](Self::modify), but writes nothing if it reads an invalid pattern.
    #[inline(always)]
    pub fn try_modify(&self, change: impl FnOnce(T) -> T) -> Result<(), Error> {
        self.try_read().map(|value| self.write(change(Self::disarm(value))))
    }

    #[inline(always)]
    fn disarm(value: T) -> T {
        combine(value, Operator::Without, wrap(T::WRITE_1_TO_CLEAR))
    }

    #[inline(always)]
    fn read_word(&self) -> T::Raw {
        // SAFETY: `from_ptr` requires the pointer to be valid for this.
        unsafe { self.word.read_volatile() }
    }
}

/// Shows the address alone, since reading a register can change it.
impl<T: Bits> fmt::Debug for Volatile<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Volatile").field(&self.word).finish()
    }
}
