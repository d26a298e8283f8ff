//! What an expression sees of `header.version`, where `version` is not written as it is held.
//!
//! A record has a [`Rewrites`] for each such member. It gives a view: a value with that one member,
//! as it will be read. The expression takes the member from the view, or else from the record itself.

use core::ops::Deref;

use crate::wire::{EncodeWith, Error};

/// `NAME` is a hash of the member's name. `IN_CALC` is whether a `calc` asks, which sees a `skip`
/// member as it is held. `View` is a parameter, since an associated type could not be private.
pub trait Rewrites<const NAME: u64, const IN_CALC: bool, Args, View> {
    fn view(this: &Self, args: Args) -> Result<View, Error>;
}

macro_rules! pointer {
    ($pointer:ty) => {
        impl<T: Rewrites<NAME, IN_CALC, A, V> + ?Sized, A, V, const NAME: u64, const IN_CALC: bool>
            Rewrites<NAME, IN_CALC, A, V> for $pointer
        {
            #[inline]
            fn view(this: &Self, args: A) -> Result<V, Error> {
                T::view(this, args)
            }
        }
    };
}

pointer!(&T);
#[cfg(feature = "alloc")]
pointer!(alloc::boxed::Box<T>);

/// A value with its arguments, and the member that is wanted of it. Its `view` is that of
/// [`ViewRewritten`] if there is one, since that of [`ViewHeld`] takes a borrow.
pub struct Member<'a, T, Args, const NAME: u64, const IN_CALC: bool>(pub &'a T, pub Args);

/// Gives `args` the type that they have when `value` is written.
#[inline(always)]
pub fn args_of<T: EncodeWith<A>, A>(_value: &T, args: A) -> A {
    args
}

pub trait ViewRewritten<View> {
    fn view(self) -> Result<Owned<View>, Error>;
}

impl<T: Rewrites<NAME, IN_CALC, A, V>, A, V, const NAME: u64, const IN_CALC: bool> ViewRewritten<V>
    for Member<'_, T, A, NAME, IN_CALC>
{
    #[inline]
    fn view(self) -> Result<Owned<V>, Error> {
        T::view(self.0, self.1).map(Owned)
    }
}

pub trait ViewHeld<'a, T> {
    fn view(&self) -> Result<&'a T, Error>;
}

impl<'a, T, A, const NAME: u64, const IN_CALC: bool> ViewHeld<'a, T>
    for Member<'a, T, A, NAME, IN_CALC>
{
    #[inline(always)]
    fn view(&self) -> Result<&'a T, Error> {
        Ok(self.0)
    }
}

/// A view, which is reached as a reference to a record is.
pub struct Owned<View>(View);

impl<View> Deref for Owned<View> {
    type Target = View;

    #[inline(always)]
    fn deref(&self) -> &View {
        &self.0
    }
}
