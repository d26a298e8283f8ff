//! The memory that a stream buffers in.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

/// An array, a slice or a `Vec` of bytes, owned or borrowed. Sealed.
///
/// A `Vec` lends its whole capacity, so `Vec::with_capacity(4096)` is a buffer of 4,096 bytes.
#[expect(private_bounds, reason = "the supertrait seals this one")]
#[diagnostic::on_unimplemented(note = "use `[0; 512]`, `&mut bytes[..]` or `vec![0; 512]`")]
pub trait Buffer: Storage {}

/// It has only methods, so that `dyn Buffer` is a type.
pub(crate) trait Storage {
    fn bytes(&self) -> &[u8];
    fn bytes_mut(&mut self) -> &mut [u8];

    /// Called once, before the buffer is used.
    fn prepare(&mut self) {}

    /// Whether `grow` can do anything.
    #[inline(always)]
    fn grows(&self) -> bool {
        false
    }

    /// Lengthens the buffer to `len`, if it can. A buffer never shrinks.
    fn grow(&mut self, _len: usize) {}
}

macro_rules! buffers {
    ($($(#[$cfg:meta])? [$($generics:tt)*] $ty:ty { $($extra:item)* })*) => {$(
        $(#[$cfg])?
        impl<$($generics)*> Buffer for $ty {}

        $(#[$cfg])?
        impl<$($generics)*> Storage for $ty {
            #[inline(always)]
            fn bytes(&self) -> &[u8] {
                self
            }

            #[inline(always)]
            fn bytes_mut(&mut self) -> &mut [u8] {
                self
            }

            $($extra)*
        }
    )*};
}

buffers! {
    [const N: usize] [u8; N] {}
    [] [u8] {}
    #[cfg(feature = "alloc")]
    [] Box<[u8]> {}
    #[cfg(feature = "alloc")]
    [] Vec<u8> {
        #[inline(always)]
        fn grows(&self) -> bool {
            true
        }

        fn prepare(&mut self) {
            self.resize(self.capacity(), 0);
        }

        fn grow(&mut self, len: usize) {
            if len > self.len() && self.try_reserve_exact(len - self.len()).is_ok() {
                self.resize(len, 0);
            }
        }
    }
}

impl<B: Buffer + ?Sized> Buffer for &mut B {}

impl<B: Buffer + ?Sized> Storage for &mut B {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        (**self).bytes()
    }

    #[inline(always)]
    fn bytes_mut(&mut self) -> &mut [u8] {
        (**self).bytes_mut()
    }

    fn prepare(&mut self) {
        (**self).prepare();
    }
}
