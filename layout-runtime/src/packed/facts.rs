//! What the derive tells the runtime, and what the runtime makes of it.
//!
//! All that can be said once for every packed type is said here, in blanket implementations, and
//! not emitted for each. That is most of what keeps large register maps quick to compile.

use core::marker::PhantomData;

use super::error::Outcome;
use super::raw::{Bytes, Store};
use super::{Bits, Packed, Shape, Total};

/// Lifts a constant to a type, so that a method can exist for some packed types only.
pub struct Holds<const CONDITION: bool>;

#[diagnostic::on_unimplemented(
    message = "`{T}` has no value for `new()` to start from",
    label = "zero is not valid for one of its fields",
    note = "give each field whose enum has no variant 0 a `#[packed(default = ...)]`, or call `pack()` on a whole struct"
)]
pub trait Starts<T> {}

#[diagnostic::do_not_recommend]
impl<T> Starts<T> for Holds<true> {}

pub trait True {}

impl True for Holds<true> {}

#[diagnostic::do_not_recommend]
impl<T: Packed<IsTotal: True>> Total for T {}

pub(super) trait Sealed {}

impl<T: Packed<IsTotal: True>> Sealed for T {}

/// `decode`, `encode`, `check` and `fits`, for code that is generic and need not be `const`.
pub struct Operations<T: Packed>(
    pub fn(T::Raw) -> T,
    pub fn(&T) -> T::Raw,
    pub fn(T::Raw) -> Outcome,
    pub fn(&T) -> Outcome,
);

/// The packed form of the struct `Plain`.
///
/// # Safety
///
/// `Self` is `repr(transparent)` over `Plain::Raw`.
pub unsafe trait Wraps: Copy {
    type Plain: Packed;
}

#[diagnostic::do_not_recommend]
impl<T: Wraps> Bits for T {}

#[diagnostic::do_not_recommend]
impl<T: Wraps> Packed for T {
    type Raw = <T::Plain as Packed>::Raw;
    type Codec = Wrapper<T, Self::Raw>;
    type Checker = <T::Plain as Packed>::Checker;
    type IsTotal = <T::Plain as Packed>::IsTotal;
    const SHAPE: &'static Shape = T::Plain::SHAPE;
    const START: Self::Raw = T::Plain::START;
    const OPERATIONS: Operations<Self> =
        Operations(wrap, |value| unwrap(*value), T::Plain::OPERATIONS.2, |_| Outcome::OK);
}

/// The caller sees to it that `raw` is a valid pattern, with no bits above its width. Memory safety
/// does not rest on that.
#[inline(always)]
pub(super) const fn wrap<T: Wraps + Packed>(raw: T::Raw) -> T {
    // SAFETY: by `Wraps` and the implementation of `Packed` above, `T` is transparent over its `Raw`.
    unsafe { core::mem::transmute_copy(&raw) }
}

#[inline(always)]
pub(super) const fn unwrap<T: Wraps + Packed>(value: T) -> T::Raw {
    // SAFETY: by `Wraps` and the implementation of `Packed` above, `T` is transparent over its `Raw`.
    unsafe { core::mem::transmute_copy(&value) }
}

/// The codec of a `…Bits` type `T`, whose storage is `R`.
pub struct Wrapper<T, R>(PhantomData<(T, R)>);

macro_rules! wrappers {
    ($([$($generics:tt)*] $raw:ty;)*) => {$(
        impl<T: Wraps<Plain: Packed<Raw = $raw>>, $($generics)*> Wrapper<T, $raw> {
            #[inline(always)]
            pub const fn decode(raw: $raw) -> T {
                wrap(Store::<$raw>::trim(raw, T::BITS))
            }

            #[inline(always)]
            pub const fn encode(value: &T) -> $raw {
                unwrap(*value)
            }

            #[inline(always)]
            pub const fn fits(_: &T) -> Outcome {
                Outcome::OK
            }
        }
    )*};
}

wrappers! {
    [] u8; [] u16; [] u32; [] u64; [] u128;
    [const N: usize, const BIG: bool, const PAD: usize] Bytes<N, BIG, PAD>;
}
