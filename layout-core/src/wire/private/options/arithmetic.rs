//! The operators of attribute expressions. Their operands come from the input, so an overflow or a
//! division by zero has to be an error: not a panic, and not a wrapped count.

use core::borrow::Borrow;
use core::ops;

use super::integers::Integer;
use crate::wire::{Error, ErrorKind};

/// A number that attribute expressions can do arithmetic on.
#[diagnostic::on_unimplemented(
    message = "arithmetic in `#[wire]` attributes is checked for overflow, and `{Self}` has no such check",
    note = "call `.value()` on an odd width such as `u4`, and `.get()` on a `NonZero`; for another type, move the arithmetic to a function"
)]
pub trait Checked: Copy {
    fn add(self, other: Self) -> Result<Self, Error>;
    fn sub(self, other: Self) -> Result<Self, Error>;
    fn mul(self, other: Self) -> Result<Self, Error>;
    fn div(self, other: Self) -> Result<Self, Error>;
    fn rem(self, other: Self) -> Result<Self, Error>;
    fn neg(self) -> Result<Self, Error>;
}

/// A number, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "arithmetic in `#[wire]` attributes is checked for overflow, and `{Self}` has no such check",
    note = "call `.value()` on an odd width such as `u4`, and `.get()` on a `NonZero`; for another type, move the arithmetic to a function"
)]
pub trait Operand {
    /// For a type that is no number it is unknown, and so leads to no further error.
    type Number;

    fn into_number(self) -> Self::Number;
}

#[diagnostic::do_not_recommend]
impl<T: Checked> Operand for &T {
    type Number = T;

    #[inline(always)]
    fn into_number(self) -> T {
        *self
    }
}

#[inline(always)]
pub fn operand<T: Operand>(value: T) -> T::Number {
    value.into_number()
}

/// A number that attribute expressions can shift.
pub trait Shift: Copy {
    fn shl(self, by: impl Integer) -> Result<Self, Error>;
    /// For `<<=`, with which a CRC drops its top bit on purpose.
    fn shl_dropping(self, by: impl Integer) -> Result<Self, Error>;
    fn shr(self, by: impl Integer) -> Result<Self, Error>;
}

#[inline(always)]
fn defined<T>(result: Option<T>) -> Result<T, Error> {
    result.ok_or_else(|| ErrorKind::Overflow.into())
}

macro_rules! checked {
    ($ty:ty: $($method:ident($a:ident $(, $b:ident)?) = $result:expr;)*) => {
        impl Operand for $ty {
            type Number = Self;

            #[inline(always)]
            fn into_number(self) -> Self {
                self
            }
        }

        impl Checked for $ty {
            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn $method(self $(, $b: Self)?) -> Result<Self, Error> {
                let $a = self;
                $result
            })*
        }
    };
}

macro_rules! numbers {
    ($($int:ty)*; $($float:ty)*) => {
        $(
            checked! { $int:
                add(a, b) = defined(a.checked_add(b));
                sub(a, b) = defined(a.checked_sub(b));
                mul(a, b) = defined(a.checked_mul(b));
                div(a, b) = defined(a.checked_div(b));
                rem(a, b) = defined(a.checked_rem(b));
                neg(a) = defined(a.checked_neg());
            }

            impl Shift for $int {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn shl(self, by: impl Integer) -> Result<Self, Error> {
                    let by = defined(by.widen().and_then(u32::narrow))?;
                    defined(self.checked_shl(by).filter(|shifted| shifted >> by == self))
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn shl_dropping(self, by: impl Integer) -> Result<Self, Error> {
                    defined(by.widen().and_then(u32::narrow).and_then(|by| self.checked_shl(by)))
                }

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn shr(self, by: impl Integer) -> Result<Self, Error> {
                    defined(by.widen().and_then(u32::narrow).and_then(|by| self.checked_shr(by)))
                }
            }
        )*

        $(checked! { $float:
            add(a, b) = Ok(a + b);
            sub(a, b) = Ok(a - b);
            mul(a, b) = Ok(a * b);
            div(a, b) = Ok(a / b);
            rem(a, b) = Ok(a % b);
            neg(a) = Ok(-a);
        })*
    };
}

numbers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize; f32 f64);

/// The left side of `+=` and its like. Its inherent methods are checked, and win where it is a number.
pub struct Assign<'a, T>(pub &'a mut T);

macro_rules! assignments {
    ($($method:ident: $bound:ident::$checked:ident($right:ty, $get:expr), $plain:ident;)*) => {
        $(impl<T: $bound> Assign<'_, T> {
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $method(self, right: $right) -> Result<(), Error> {
                *self.0 = $bound::$checked(*self.0, $get(&right))?;
                Ok(())
            }
        })*

        /// Any other type, such as a `Wrapping`, has its own operators.
        pub trait AssignPlainly<T>: Sized {
            fn place(&mut self) -> &mut T;

            $(#[cfg_attr(not(debug_assertions), inline(always))]
            fn $method<V>(mut self, right: V) -> Result<(), Error> where T: ops::$plain<V> {
                ops::$plain::$method(self.place(), right);
                Ok(())
            })*
        }
    };
}

fn borrowed<T: Copy>(value: &impl Borrow<T>) -> T {
    *value.borrow()
}

assignments! {
    add_assign: Checked::add(impl Borrow<T>, borrowed), AddAssign;
    sub_assign: Checked::sub(impl Borrow<T>, borrowed), SubAssign;
    mul_assign: Checked::mul(impl Borrow<T>, borrowed), MulAssign;
    div_assign: Checked::div(impl Borrow<T>, borrowed), DivAssign;
    rem_assign: Checked::rem(impl Borrow<T>, borrowed), RemAssign;
    shl_assign: Shift::shl_dropping(impl Integer, Clone::clone), ShlAssign;
    shr_assign: Shift::shr(impl Integer, Clone::clone), ShrAssign;
}

impl<T> AssignPlainly<T> for Assign<'_, T> {
    fn place(&mut self) -> &mut T {
        self.0
    }
}
