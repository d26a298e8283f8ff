//! `array::from_fn` for `const fn`s.

use core::mem::MaybeUninit;

/// An array that is filled from the front. It leaks its items if it is not finished.
pub struct Items<T, const N: usize> {
    items: [MaybeUninit<T>; N],
    /// This many items are initialised.
    len: usize,
}

impl<T, const N: usize> Items<T, N> {
    pub const EMPTY: Self = Self { items: [const { MaybeUninit::uninit() }; N], len: 0 };

    /// The index of the next item, or `None` once the array is full.
    #[inline(always)]
    pub const fn vacancy(&self) -> Option<usize> {
        if self.len < N { Some(self.len) } else { None }
    }

    #[inline(always)]
    pub const fn push(&mut self, item: T) {
        self.items[self.len] = MaybeUninit::new(item);
        self.len += 1;
    }

    #[inline(always)]
    pub const fn finish(self) -> [T; N] {
        assert!(self.len >= N, "the array is not full");
        // SAFETY: all `N` items are initialised, `MaybeUninit<T>` is laid out as `T`, and `self`
        // is consumed without dropping them.
        unsafe { (&raw const self.items).cast::<[T; N]>().read() }
    }
}
