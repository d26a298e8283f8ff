//! Fields that store fewer bits than their type has: by `bits`, a range in `at`, or `shift`.

use core::marker::PhantomData;

use layout_describe::packed::declare::{Draft, field};
use layout_describe::packed::rules::{check_bits, check_ranges};
use layout_describe::packed::{Kind, Shape};

use super::scalars::Valid;
use crate::message::enforce;
use crate::packed::field_type::Packed;

/// As `Packed`, for a type that `bits = N` can narrow.
#[diagnostic::on_unimplemented(
    message = "`bits` narrows a plain integer, and `{Self}` is not one",
    label = "not `u8` to `u128`, `i8` to `i128`, `usize` or `isize`",
    note = "any other packed type has a width of its own: remove `bits`"
)]
pub trait Narrow {
    type Raw;
    type Codec;
    const SHAPE: &'static Shape;
}

/// As `Packed`, for a type whose width a range states.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a packed field",
    label = "has no exact width in bits",
    note = "use `bool`, `f32`, `f64`, an integer such as `u8` or `i12`, or a type that derives `Packed`",
    note = "an array or a `Result` must be written out, not behind an alias"
)]
pub trait Ranged {
    type Raw;
    type Codec;
    type Checker;
    const SHAPE: &'static Shape;
}

#[diagnostic::do_not_recommend]
impl<T: Packed> Ranged for T {
    type Raw = T::Raw;
    type Codec = T::Codec;
    type Checker = T::Checker;
    const SHAPE: &'static Shape = T::SHAPE;
}

macro_rules! narrow {
    ($($ty:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Narrow for $ty {
            type Raw = <Self as Ranged>::Raw;
            type Codec = <Self as Ranged>::Codec;
            const SHAPE: &'static Shape = <Self as Ranged>::SHAPE;
        }
    )*};
}

narrow!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! pointer_sized {
    ($($ty:ty: $codec:ident, $kind:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl Ranged for $ty {
            type Raw = u64;
            type Codec = super::scalars::$codec;
            type Checker = Valid<u64>;
            const SHAPE: &'static Shape = &Shape::scalar($kind, <$ty>::BITS as usize);
        }
    )*};
}

pointer_sized! {
    usize: Usize, Kind::Unsigned;
    isize: Isize, Kind::Signed;
}

/// A field of the type `T` with `bits = BITS`. rustc works it out and checks it once for all that are alike.
pub struct WithBits<T: Narrow, const BITS: usize>(PhantomData<T>);

impl<T: Narrow, const BITS: usize> WithBits<T, BITS> {
    const DECLARED: Draft = field("", T::SHAPE).bits(BITS);
    pub const DRAFT: Draft = {
        enforce(check_bits(&Self::DECLARED));
        Self::DECLARED.holding(&Self::DECLARED.narrowed())
    };
}

/// As [`WithBits`], for `at = FIRST..=LAST`.
pub struct WithRange<T: Ranged, const FIRST: usize, const LAST: usize>(PhantomData<T>);

impl<T: Ranged, const FIRST: usize, const LAST: usize> WithRange<T, FIRST, LAST> {
    const DECLARED: Draft = field("", T::SHAPE).ranges(&[(FIRST, LAST)]);
    pub const DRAFT: Draft = {
        enforce(check_ranges(&Self::DECLARED));
        Self::DECLARED.holding(&Self::DECLARED.narrowed())
    };
}
