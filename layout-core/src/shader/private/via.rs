//! The conversions of `#[shader(via = Type)]`.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::marker::PhantomData;

/// A way between a field's type, `T`, and the type that it is laid out as.
#[diagnostic::on_unimplemented(
    message = "`via` needs `{T}` to be `Clone`, and to convert to `{Via}` and back with `From`"
)]
pub trait Convert<T, Via> {
    fn there(value: &T) -> Via;

    fn back(value: Via) -> T;
}

/// Converts the value as a whole.
pub struct Whole;

/// Converts each element of an array or a `Vec`, between which no crate can implement `From`.
pub struct Each<C>(PhantomData<C>);

// The bounds are `Into`, since that is all that some crates implement.
#[diagnostic::do_not_recommend]
impl<T: Clone + Into<Via>, Via: Into<T>> Convert<T, Via> for Whole {
    #[inline(always)]
    fn there(value: &T) -> Via {
        value.clone().into()
    }

    #[inline(always)]
    fn back(value: Via) -> T {
        value.into()
    }
}

impl<C: Convert<T, Via>, T, Via, const N: usize> Convert<[T; N], [Via; N]> for Each<C> {
    #[inline(always)]
    fn there(values: &[T; N]) -> [Via; N] {
        core::array::from_fn(|index| C::there(&values[index]))
    }

    #[inline(always)]
    fn back(values: [Via; N]) -> [T; N] {
        values.map(C::back)
    }
}

#[cfg(feature = "alloc")]
impl<C: Convert<T, Via>, T, Via> Convert<Vec<T>, Vec<Via>> for Each<C> {
    fn there(values: &Vec<T>) -> Vec<Via> {
        values.iter().map(C::there).collect()
    }

    fn back(values: Vec<Via>) -> Vec<T> {
        values.into_iter().map(C::back).collect()
    }
}
