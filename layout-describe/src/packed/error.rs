//! Why bits were refused, or a value did not fit.

use core::fmt;

use super::layout::{Kind, Shape};
use super::pattern::ones;
use super::trail::{Step, Trail};

/// What is wrong, and at which [site](Shape::sites). The names on the way to that site are looked
/// up only when they are shown, which keeps errors small and `const`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fault {
    kind: ErrorKind,
    site: usize,
    /// For `OutOfRange`, the value, sign-extended.
    found: u128,
    /// What is fixed, the length of a slice, or for `OutOfRange` how many low bits must be zero.
    expected: u128,
    /// For `OutOfRange`, what the value does not fit. A record's error needs these, and must not look them up.
    bits: u8,
    is_signed: bool,
}

/// The first fault that a check has found, if any. Checks are chained, since branches in generated
/// code are slow to compile.
#[derive(Clone, Copy)]
pub struct Outcome(Option<Fault>);

/// The place of a field.
pub trait Site {
    /// Its first [site](Shape::sites).
    const SITE: usize;
}

impl Outcome {
    /// No fault.
    pub const OK: Self = Self(None);

    #[inline(always)]
    const fn fault(kind: ErrorKind, found: u128, expected: u128) -> Self {
        Self(Some(Fault { kind, site: 0, found, expected, bits: 0, is_signed: false }))
    }

    /// Bits that are no value of their type.
    #[inline(always)]
    pub const fn invalid(found: u128) -> Self {
        Self::fault(ErrorKind::InvalidBits, found, 0)
    }

    /// Bits that differ from a `fixed` value.
    #[inline(always)]
    pub const fn not_fixed(found: u128, expected: u128) -> Self {
        Self::fault(ErrorKind::NotFixed, found, expected)
    }

    /// A value, sign-extended, that does not fit a `field` which drops its low `scale` bits.
    #[inline(always)]
    pub const fn out_of_range(value: u128, field: &Shape, scale: usize) -> Self {
        Self(Some(Fault {
            kind: ErrorKind::OutOfRange,
            site: 0,
            found: value,
            expected: scale as u128,
            bits: field.bits as u8,
            is_signed: matches!(field.kind, Kind::Signed),
        }))
    }

    /// A value that starts at bit `at` of a slice of `len` bits, and does not end there.
    #[inline(always)]
    pub const fn out_of_bounds(at: usize, len: usize) -> Self {
        Self::fault(ErrorKind::OutOfBounds, at as u128, len as u128)
    }

    /// Whether there is no fault.
    #[inline(always)]
    pub const fn is_ok(&self) -> bool {
        matches!(self, Self(None))
    }

    /// Adds the outcome of the field at `S`.
    #[inline(always)]
    pub const fn and<S: Site>(self, field: Self) -> Self {
        match (self.0, field.0) {
            (None, Some(fault)) => Self(Some(Fault { site: fault.site + S::SITE, ..fault })),
            _ => self,
        }
    }

    /// Adds the outcome of an element whose first site is `site`.
    #[inline(always)]
    pub const fn and_at(self, field: Self, site: usize) -> Self {
        match (self.0, field.0) {
            (None, Some(fault)) => Self(Some(Fault { site: fault.site + site, ..fault })),
            _ => self,
        }
    }

    /// `value`, or the fault as an error in a `root`.
    #[inline(always)]
    pub const fn or<V: Copy>(self, root: &'static Shape, value: V) -> Result<V, Error> {
        match self.0 {
            None => Ok(value),
            Some(fault) => Err(Error { fault, root }),
        }
    }

    /// The bits or the value at fault.
    pub(super) const fn found(&self) -> Option<u128> {
        if let Some(fault) = self.0 { Some(fault.found) } else { None }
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
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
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
    #[inline(always)]
    pub const fn kind(&self) -> ErrorKind {
        self.fault.kind
    }

    /// The bits found, or the value that did not fit, in two's complement.
    #[inline(always)]
    pub const fn found(&self) -> u128 {
        self.fault.found
    }

    /// The way to the field, such as `lanes[2].kind`. Empty for a lone enum.
    pub fn path(&self) -> impl fmt::Display + use<> {
        FieldPath(self.__trail())
    }

    #[doc(hidden)]
    #[inline(always)]
    pub const fn __trail(&self) -> Trail {
        Trail { root: self.root, site: self.fault.site }
    }

    /// For `OutOfRange`, the value if an `i128` holds it, and the width that it does not fit.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __excess(&self) -> Option<(i128, usize)> {
        let Fault { found, bits, is_signed, .. } = self.fault;
        if is_signed || found <= i128::MAX as u128 {
            Some((found as i128, bits as usize))
        } else {
            None
        }
    }

    /// Whether the value at fault has low bits set that its field does not store.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __is_misaligned(&self) -> bool {
        let Fault { kind, found, expected, .. } = self.fault;
        matches!(kind, ErrorKind::OutOfRange) && found & ones(expected as usize) != 0
    }
}

struct FieldPath(Trail);

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.steps().enumerate().try_for_each(|(i, step)| match step {
            Step::Field(name) if i == 0 => f.write_str(name),
            Step::Field(name) => write!(f, ".{name}"),
            Step::Index(index) => write!(f, "[{index}]"),
        })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { kind, found, expected, .. } = self.fault;
        let leaf = self.__trail().leaf();
        let (bits, signed) = (leaf.bits, matches!(leaf.kind, Kind::Signed));
        let value: &dyn fmt::Display = if signed { &(found as i128) } else { &found };
        match kind {
            ErrorKind::InvalidBits => {
                let (name, width) = (leaf.name(), bits.min(128) + 2);
                write!(f, "{found} ({found:#0width$b}) is not a valid `{name}`")?;
            }
            ErrorKind::NotFixed => {
                write!(f, "found {found} ({found:#b}) where {expected} is fixed")?
            }
            ErrorKind::OutOfRange if self.__is_misaligned() => {
                let step = ones(expected as usize) + 1;
                write!(f, "{value} does not fit a field that holds multiples of {step}")?
            }
            ErrorKind::OutOfRange => {
                let sign = if signed { "signed " } else { "" };
                write!(f, "{value} does not fit a {sign}{bits}-bit field")?
            }
            ErrorKind::OutOfBounds => write!(
                f,
                "{bits} bits from bit {found} on do not lie within a slice of {expected}"
            )?,
        }
        if self.__trail().is_empty() {
            return Ok(());
        }
        write!(f, ", in `{}.{}`", self.root.name(), self.path())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

/// Two errors are equal when they have the same cause, at the same place.
impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.fault == other.fault
    }
}

impl Eq for Error {}

#[cfg(feature = "defmt")]
impl defmt::Format for Error {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{}({=u128:#x}), in `{=str}", self.kind(), self.found(), self.root.name());
        self.__trail().steps().for_each(|step| match step {
            Step::Field(name) => defmt::write!(f, ".{=str}", name),
            Step::Index(index) => defmt::write!(f, "[{=usize}]", index),
        });
        defmt::write!(f, "`");
    }
}

impl core::error::Error for Error {}
