//! Changing, listing and printing the flags of a `flags` struct.

use core::fmt;
use core::ops::Deref;

use layout_describe::packed::show::{self, Radix};

use super::bits::Bits;
use super::private::{Changes, Named, Operator, combine, is_zero, unwrap};
use super::raw::pattern;

/// Lists and names the flags of a `…Bits` value. Sealed, and in the prelude.
///
/// A flag is one of the type's constants, and is present if all its bits are set. A struct that has
/// a getter called `iter`, `iter_names` or `names` does not have this trait.
///
/// Those three can be called as methods, which [`Listing`] provides.
///
/// ```
/// use layout_runtime::prelude::*;
///
/// #[derive(Packed)]
/// #[packed(u8, flags)]
/// struct Access { read: bool, write: bool, _rest: u6 }
///
/// let mut access = AccessBits::from_bits(0x81);
/// access.insert(AccessBits::from_name("WRITE").unwrap());
/// assert_eq!(access.names().to_string(), "READ | WRITE | 0x80");
/// assert_eq!(Vec::from_iter(access.iter().map(AccessBits::to_bits)), [0x01, 0x02, 0x80]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the packed form of a `flags` struct",
    note = "add `#[packed(flags)]` to the struct `Header`, and use `HeaderBits`",
    note = "a field called `iter`, `iter_names` or `names` needs `rename`"
)]
// No function takes `self`. By value it would hide a user's method that takes `&self`, and by
// reference one that takes `self`.
pub trait Flags: Bits + Named + Deref<Target = Listing<Self>> {
    /// Each flag that is present, as declared, and then any other bits that are set, as one value.
    fn iter(this: &Self) -> Iter<Self> {
        Iter(Self::iter_names(this))
    }

    /// Each flag that is present, as declared, with the name of its constant.
    fn iter_names(this: &Self) -> IterNames<Self> {
        IterNames { rest: *this, next: 0 }
    }

    /// The flag whose constant has exactly this name.
    fn from_name(name: &str) -> Option<Self> {
        Self::NAMED_FLAGS.iter().find(|flag| flag.0 == name).map(|flag| flag.1)
    }

    /// Shows what [`iter`](Self::iter) yields, as `READ | WRITE | 0x80`. With no bit set it is empty.
    fn names(this: &Self) -> Names<Self> {
        Names(*this)
    }
}

#[diagnostic::do_not_recommend]
impl<T: Named + Deref<Target = Listing<T>>> Flags for T {}

/// The functions of [`Flags`], as methods. The `…Bits` type of a `flags` struct dereferences to this.
///
/// rustc looks behind `Deref` last, so a method of your own with one of these names always comes first.
#[derive(Debug)]
#[repr(transparent)]
pub struct Listing<T>(T);

impl<T: Flags> Listing<T> {
    /// See [`Flags::iter`].
    pub fn iter(&self) -> Iter<T> {
        T::iter(&self.0)
    }

    /// See [`Flags::iter_names`].
    pub fn iter_names(&self) -> IterNames<T> {
        T::iter_names(&self.0)
    }

    /// See [`Flags::names`].
    pub fn names(&self) -> Names<T> {
        T::names(&self.0)
    }
}

#[doc(hidden)]
#[inline(always)]
pub fn __listing<T>(flags: &T) -> &Listing<T> {
    // SAFETY: `Listing<T>` is `repr(transparent)` over `T`, and asks nothing more of it.
    unsafe { &*core::ptr::from_ref(flags).cast() }
}

/// Changes the `…Bits` value of a `flags` struct in place. Sealed, and in the prelude.
///
/// A struct that has a getter with the name of one of these calls does not have this trait, since
/// through a reference the call would hide the getter. Its operators do the same.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not the packed form of a `flags` struct",
    note = "add `#[packed(flags)]` to the struct `Header`, and use `HeaderBits`",
    note = "a field called `insert`, `remove`, `toggle` or `set` needs `rename`"
)]
pub trait FlagsMut: Bits + Named {
    /// Sets the bits of `flags`.
    #[inline(always)]
    fn insert(&mut self, flags: Self) {
        *self = combine(*self, Operator::Or, flags);
    }

    /// Clears the bits of `flags`.
    #[inline(always)]
    fn remove(&mut self, flags: Self) {
        *self = combine(*self, Operator::Without, flags);
    }

    /// Flips the bits of `flags`.
    #[inline(always)]
    fn toggle(&mut self, flags: Self) {
        *self = combine(*self, Operator::Xor, flags);
    }

    /// Sets the bits of `flags` if `value` is true, and else clears them.
    #[inline(always)]
    fn set(&mut self, flags: Self, value: bool) {
        *self = combine(*self, if value { Operator::Or } else { Operator::Without }, flags);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Named + Changes> FlagsMut for T {}

/// What [`Flags::iter_names`] returns.
#[derive(Clone, Debug)]
pub struct IterNames<T> {
    /// The bits that have not been yielded.
    rest: T,
    next: usize,
}

impl<T: Flags> Iterator for IterNames<T> {
    type Item = (&'static str, T);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let &(name, flag) = T::NAMED_FLAGS.get(self.next)?;
            self.next += 1;
            if !is_zero(flag) && is_zero(combine(flag, Operator::Without, self.rest)) {
                self.rest = combine(self.rest, Operator::Without, flag);
                return Some((name, flag));
            }
        }
    }
}

/// What [`Flags::iter`] returns.
#[derive(Clone, Debug)]
pub struct Iter<T>(IterNames<T>);

impl<T: Flags> Iterator for Iter<T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let flag = self.0.next().map_or(self.0.rest, |(_, flag)| flag);
        self.0.rest = combine(self.0.rest, Operator::Without, flag);
        (!is_zero(flag)).then_some(flag)
    }
}

/// What [`Flags::names`] returns, to be displayed.
#[derive(Clone, Copy, Debug)]
pub struct Names<T>(T);

impl<T: Flags> fmt::Display for Names<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut names, mut bar) = (self.0.iter_names(), "");
        for (name, _) in &mut names {
            write!(f, "{bar}{name}")?;
            bar = " | ";
        }
        if is_zero(names.rest) { Ok(()) } else { write!(f, "{bar}{:#x}", Hex(names.rest)) }
    }
}

struct Hex<T>(T);

impl<T: Flags> fmt::LowerHex for Hex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        show::number(T::BITS, pattern(&unwrap(self.0)), Radix::LowerHex, f)
    }
}
