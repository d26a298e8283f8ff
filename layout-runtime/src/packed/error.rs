//! Why bits were refused, or a value did not fit.

use core::fmt;

use super::{BitOrder, Kind, Packed, Role, Shape};
use crate::wire::{self, Segment};

/// What is wrong, and at which bit. The names on the way to that bit are looked up only when they
/// are shown, which keeps errors small and `const`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Fault {
    kind: ErrorKind,
    shift: usize,
    /// For `OutOfRange`, the value, sign-extended.
    pub found: u128,
    expected: u128,
}

impl Fault {
    const fn new(kind: ErrorKind, found: u128, expected: u128) -> Self {
        Self { kind, shift: 0, found, expected }
    }

    #[inline]
    pub(super) const fn not_fixed(found: u128, expected: u128) -> Self {
        Self::new(ErrorKind::NotFixed, found, expected)
    }

    #[inline]
    pub(super) const fn out_of_range(value: u128) -> Self {
        Self::new(ErrorKind::OutOfRange, value, 0)
    }

    #[cfg(feature = "bitvec")]
    pub(super) const fn out_of_bounds(at: usize, len: usize) -> Self {
        Self::new(ErrorKind::OutOfBounds, at as u128, len as u128)
    }

    #[inline]
    pub(super) const fn of<T: Packed>(self) -> Error {
        Error { fault: self, root: T::SHAPE }
    }
}

/// The first fault that a check has found, if any. Checks are chained, since branches in generated
/// code are slow to compile.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Outcome(pub(super) Option<Fault>);

#[doc(hidden)]
impl Outcome {
    pub const OK: Self = Self(None);

    #[inline]
    pub const fn invalid(found: u128) -> Self {
        Self(Some(Fault::new(ErrorKind::InvalidBits, found, 0)))
    }

    #[inline(always)]
    pub const fn is_ok(&self) -> bool {
        self.0.is_none()
    }

    /// Adds the outcome of a field that lies at `shift`.
    #[inline(always)]
    pub const fn and(self, field: Self, shift: usize) -> Self {
        match (self.0, field.0) {
            (None, Some(fault)) => Self(Some(Fault { shift: fault.shift + shift, ..fault })),
            _ => self,
        }
    }

    /// `value`, or the fault as an error in a `T`.
    #[inline(always)]
    pub const fn or<T: Packed, V: Copy>(self, value: V) -> Result<V, Error> {
        match self.0 {
            None => Ok(value),
            Some(fault) => Err(fault.of::<T>()),
        }
    }
}

/// Bits that are no valid value, or a value that does not fit its bits.
#[derive(Clone, Copy)]
pub struct Error {
    fault: Fault,
    root: &'static Shape,
}

/// Why a packed value was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bits are no value of the field's type.
    InvalidBits,
    /// A `fixed` field holds another value.
    NotFixed,
    /// A value does not fit its narrowed field.
    OutOfRange,
    /// A value does not lie within the bit slice.
    OutOfBounds,
}

impl Error {
    /// The cause.
    pub const fn kind(&self) -> ErrorKind {
        self.fault.kind
    }

    /// The bits found, or the value that did not fit, in two's complement.
    pub const fn found(&self) -> u128 {
        self.fault.found
    }

    /// The way to the field, such as `lanes[2].kind`. Empty for a lone enum.
    pub fn path(&self) -> impl fmt::Display + use<> {
        FieldPath(*self)
    }

    /// Follows the fault's bit down the layouts, and returns the type at which it ends. `visit`
    /// sees the path, innermost first if `outward`.
    fn walk(&self, outward: bool, visit: &mut dyn FnMut(Segment)) -> &'static Shape {
        if self.kind() == ErrorKind::OutOfBounds {
            return self.root;
        }
        walk(self.root, &[], BitOrder::Lsb, self.fault.shift, outward, visit)
    }

    fn leaf(&self) -> &'static Shape {
        self.walk(false, &mut |_| {})
    }
}

fn walk(
    item: &'static Shape,
    dims: &'static [usize],
    order: BitOrder,
    shift: usize,
    outward: bool,
    visit: &mut dyn FnMut(Segment),
) -> &'static Shape {
    let (segment, item, dims, order, shift) = match (dims, item.kind) {
        ([len, inner @ ..], _) => {
            let stride = item.bits * inner.iter().product::<usize>();
            let index =
                if order == BitOrder::Msb { len - 1 - shift / stride } else { shift / stride };
            (Segment::Index(index), item, inner, order, shift % stride)
        }
        ([], Kind::Struct(layout)) => {
            let Some(field) =
                layout.fields().iter().find(|f| (f.shift..f.shift + f.bits).contains(&shift))
            else {
                return item;
            };
            if let Role::Fixed | Role::FixedReserved = field.role {
                visit(Segment::Field(field.name));
                return field.item;
            }
            (
                Segment::Field(field.name),
                field.item,
                field.dims,
                layout.bit_order,
                shift - field.shift,
            )
        }
        _ => return item,
    };
    if !outward {
        visit(segment);
    }
    let leaf = walk(item, dims, order, shift, outward, visit);
    if outward {
        visit(segment);
    }
    leaf
}

struct FieldPath(Error);

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut result, mut dot) = (Ok(()), "");
        self.0.walk(false, &mut |segment| {
            result = result.and_then(|()| match segment {
                Segment::Field(name) => write!(f, "{dot}{name}"),
                Segment::Index(index) => write!(f, "[{index}]"),
            });
            dot = ".";
        });
        result
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { kind, found, expected, .. } = self.fault;
        let Shape { bits, kind: leaf, .. } = *self.leaf();
        match (kind, leaf) {
            (ErrorKind::InvalidBits, _) => {
                let (name, width) = (self.leaf().name(), bits.min(128) + 2);
                write!(f, "{found} ({found:#0width$b}) is not a valid `{name}`")?;
            }
            (ErrorKind::NotFixed, _) => {
                write!(f, "found {found} ({found:#b}) where {expected} is fixed")?
            }
            (ErrorKind::OutOfRange, Kind::Signed) => {
                write!(f, "{} does not fit a signed {bits}-bit field", found as i128)?
            }
            (ErrorKind::OutOfRange, _) => write!(f, "{found} does not fit a {bits}-bit field")?,
            (ErrorKind::OutOfBounds, _) => {
                return write!(
                    f,
                    "{bits} bits from bit {found} on do not lie within a slice of {expected}"
                );
            }
        }
        match self.root.kind {
            Kind::Struct(layout) => write!(f, ", in `{}.{}`", layout.name, self.path()),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

/// Two errors are equal when they have the same cause, at the same bit.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.fault == other.fault
    }
}

impl Eq for Error {}

impl core::error::Error for Error {}

impl From<Error> for wire::Error {
    #[cold]
    fn from(error: Error) -> Self {
        let (found, leaf) = (error.found(), error.leaf());
        let kind = match error.kind() {
            ErrorKind::InvalidBits | ErrorKind::NotFixed => wire::ErrorKind::InvalidBits { found },
            ErrorKind::OutOfRange
                if matches!(leaf.kind, Kind::Signed) || found <= i128::MAX as u128 =>
            {
                wire::ErrorKind::OutOfRange { value: found as i128, bits: leaf.bits }
            }
            ErrorKind::OutOfRange | ErrorKind::OutOfBounds => wire::ErrorKind::Overflow,
        };
        let mut converted = Self::new(kind);
        error.walk(true, &mut |segment| converted.enclose(segment));
        converted
    }
}
