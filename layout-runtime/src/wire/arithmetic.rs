//! The operators of attribute expressions. Their operands come from the input, so an overflow or a
//! division by zero has to be an error: not a panic, and not a wrapped count.

use super::record::Integer;
use super::{Error, ErrorKind};

/// A number that attribute expressions can do arithmetic on.
#[diagnostic::on_unimplemented(
    message = "arithmetic in `#[wire]` attributes is checked for overflow, and `{Self}` has no such check",
    note = "use primitive numbers, for instance through `.value()` or `as`, or move the arithmetic to a function"
)]
pub trait Checked: Sized {
    /// `Self`. For a type that is no number it is unknown, and so leads to no further error.
    type Operand;

    fn into_operand(self) -> Self::Operand;
    fn add(self, other: Self) -> Result<Self, Error>;
    fn sub(self, other: Self) -> Result<Self, Error>;
    fn mul(self, other: Self) -> Result<Self, Error>;
    fn div(self, other: Self) -> Result<Self, Error>;
    fn rem(self, other: Self) -> Result<Self, Error>;
    fn neg(self) -> Result<Self, Error>;
}

#[inline(always)]
pub fn operand<T: Checked>(value: T) -> T::Operand {
    value.into_operand()
}

/// A number that attribute expressions can shift.
pub trait Shift: Sized {
    fn shl(self, by: impl Integer) -> Result<Self, Error>;
    fn shr(self, by: impl Integer) -> Result<Self, Error>;
}

#[inline(always)]
fn defined<T>(result: Option<T>) -> Result<T, Error> {
    result.ok_or_else(|| ErrorKind::Overflow.into())
}

macro_rules! checked {
    ($ty:ty: $($method:ident($a:ident $(, $b:ident)?) = $result:expr;)*) => {
        impl Checked for $ty {
            type Operand = Self;

            #[inline(always)]
            fn into_operand(self) -> Self {
                self
            }

            $(#[inline]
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
                fn shl(self, by: impl Integer) -> Result<Self, Error> {
                    let by = defined(by.widen().and_then(u32::narrow))?;
                    defined(self.checked_shl(by).filter(|shifted| shifted >> by == self))
                }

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
