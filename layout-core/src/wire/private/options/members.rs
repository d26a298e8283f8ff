//! What an expression sees of `header.version`, where `version` is not written as it is held.
//!
//! A record has a [`Rewrites`] for each such member. It gives a view: a value with that one member,
//! as it will be read. The expression takes the member from the view, or else from the record itself.

use core::ops::Deref;

use crate::io::Writer;
use crate::wire::private::relay::{Relay, State};
use crate::wire::private::writing::Writing;
use crate::wire::{EncodeWith, Error};

/// `NAME` is a hash of the member's name. `R` is the [`ReadBack`](crate::wire::private::ReadBack) of the expression:
/// one that nothing reads by sees a `skip` member as it is held. `View` is a parameter, since an
/// associated type could not be private.
pub trait Rewrites<const NAME: u64, R, Args, View> {
    /// If the holder [`is_viewing`], a `calc` that would measure records is taken as it is held. Otherwise
    /// each level of a recursion would double the work.
    fn view(this: &Self, args: Args, is_viewing: bool) -> Result<View, Error>;
}

macro_rules! pointer {
    ($pointer:ty) => {
        impl<T: Rewrites<NAME, R, A, V> + ?Sized, R, A, V, const NAME: u64> Rewrites<NAME, R, A, V>
            for $pointer
        {
            #[inline]
            fn view(this: &Self, args: A, is_viewing: bool) -> Result<V, Error> {
                T::view(this, args, is_viewing)
            }
        }
    };
}

pointer!(&T);
#[cfg(feature = "alloc")]
pointer!(alloc::boxed::Box<T>);

/// Works out one `calc` of a record that is not being written.
#[inline]
pub fn work_out<T>(
    calc: impl FnOnce(&mut Relay<'_>, &mut Writing) -> Result<T, Error>,
) -> Result<T, Error> {
    let mut state = State::new(0);
    state.is_viewing = true;
    calc(&mut Relay::new(None, &mut state), &mut Writing::new(0))
}

/// Whether `writer` only measures for [`work_out`].
#[inline(always)]
pub fn is_viewing<W: Writer>(writer: &mut W) -> bool {
    W::as_relay(writer).is_some_and(|relay| relay.state.is_viewing)
}

/// A value with its arguments, and the member that is wanted of it. Its `view` is that of
/// [`ViewRewritten`] if there is one, since that of [`ViewHeld`] takes a borrow.
pub struct Member<'a, T, R, Args, const NAME: u64>(pub &'a T, pub R, pub Args);

/// Gives `args` the type that they have when `value` is written.
#[inline(always)]
pub fn args_of<T: EncodeWith<A>, A>(_value: &T, args: A) -> A {
    args
}

pub trait ViewRewritten<View> {
    fn view(self, is_viewing: bool) -> Result<Owned<View>, Error>;
}

impl<T: Rewrites<NAME, R, A, V>, R, A, V, const NAME: u64> ViewRewritten<V>
    for Member<'_, T, R, A, NAME>
{
    #[inline]
    fn view(self, is_viewing: bool) -> Result<Owned<V>, Error> {
        T::view(self.0, self.2, is_viewing).map(Owned)
    }
}

pub trait ViewHeld<'a, T> {
    fn view(&self, is_viewing: bool) -> Result<&'a T, Error>;
}

impl<'a, T, R, A, const NAME: u64> ViewHeld<'a, T> for Member<'a, T, R, A, NAME> {
    #[inline(always)]
    fn view(&self, _: bool) -> Result<&'a T, Error> {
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
