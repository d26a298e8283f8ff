//! Why bits were refused, or a value did not fit.

use core::fmt;

use super::layout::{Field, Kind, Layout, Role, Shape, Variants};
use super::pattern::ones;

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
        Self(Some(Fault { kind, site: 0, found, expected }))
    }

    /// Bits that are no value of their type.
    #[inline]
    pub const fn invalid(found: u128) -> Self {
        Self::fault(ErrorKind::InvalidBits, found, 0)
    }

    /// Bits that differ from a `fixed` value.
    #[inline]
    pub const fn not_fixed(found: u128, expected: u128) -> Self {
        Self::fault(ErrorKind::NotFixed, found, expected)
    }

    /// A value, sign-extended, that does not fit a field which drops its low `scale` bits.
    #[inline]
    pub const fn out_of_range(value: u128, scale: usize) -> Self {
        Self::fault(ErrorKind::OutOfRange, value, scale as u128)
    }

    /// A value that starts at bit `at` of a slice of `len` bits, and does not end there.
    #[inline]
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

/// One step on the way to a fault.
#[derive(Clone, Copy)]
pub enum Step {
    /// Into a field or a variant.
    Field(&'static str),
    /// Into an element of an array.
    Index(usize),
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

    /// Follows the fault's site down the layouts, and returns the type at which it ends. `visit`
    /// sees the path, innermost first if `outward`.
    #[doc(hidden)]
    pub fn __walk(&self, outward: bool, visit: &mut dyn FnMut(Step)) -> &'static Shape {
        Walk { outward, visit }.value(self.root, self.fault.site)
    }

    /// Whether the value at fault has low bits set that its field does not store.
    #[doc(hidden)]
    pub fn __is_misaligned(&self) -> bool {
        let Fault { kind, found, expected, .. } = self.fault;
        kind == ErrorKind::OutOfRange && found & ones(expected as usize) != 0
    }
}

struct Walk<'a> {
    outward: bool,
    visit: &'a mut dyn FnMut(Step),
}

impl Walk<'_> {
    fn value(&mut self, shape: &'static Shape, site: usize) -> &'static Shape {
        let Some(mut site) = site.checked_sub(1) else { return shape };
        let layouts = match shape.kind {
            Kind::Struct(layout) => core::slice::from_ref(layout),
            Kind::Enum(Variants { payloads: Some(payloads), .. }) => payloads.layout.variants,
            Kind::Result(ok, _) => return self.value(ok, site + 1),
            _ => &[],
        };
        for layout in layouts {
            for field in layout.all {
                if site < field.sites() {
                    return self.field(layout, field, site);
                }
                site -= field.sites();
            }
        }
        shape
    }

    fn field(&mut self, layout: &Layout, field: &Field, site: usize) -> &'static Shape {
        let inner = |walk: &mut Self| {
            walk.step(Step::Field(field.name), &mut |walk| match field.is_fixed() {
                true => field.item,
                false => walk.elements(field.item, field.dims, site),
            })
        };
        match layout.all[0].role {
            Role::Tag => self.step(Step::Field(layout.name), &mut { inner }),
            _ => inner(self),
        }
    }

    fn elements(&mut self, item: &'static Shape, dims: &[usize], site: usize) -> &'static Shape {
        let [_, inner @ ..] = dims else { return self.value(item, site) };
        let sites = item.sites * inner.iter().product::<usize>();
        self.step(Step::Index(site / sites), &mut |walk| walk.elements(item, inner, site % sites))
    }

    fn step(
        &mut self,
        step: Step,
        rest: &mut dyn FnMut(&mut Self) -> &'static Shape,
    ) -> &'static Shape {
        if !self.outward {
            (self.visit)(step);
        }
        let leaf = rest(self);
        if self.outward {
            (self.visit)(step);
        }
        leaf
    }
}

struct FieldPath(Error);

impl fmt::Display for FieldPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut result, mut dot) = (Ok(()), "");
        self.0.__walk(false, &mut |step| {
            result = result.and_then(|()| match step {
                Step::Field(name) => write!(f, "{dot}{name}"),
                Step::Index(index) => write!(f, "[{index}]"),
            });
            dot = ".";
        });
        result
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { kind, found, expected, site } = self.fault;
        let leaf = self.__walk(false, &mut |_| {});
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
        match self.root.kind {
            Kind::Struct(_) | Kind::Enum(_) if site > 0 => {
                write!(f, ", in `{}.{}`", self.root.name(), self.path())
            }
            _ => Ok(()),
        }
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
        self.__walk(false, &mut |step| match step {
            Step::Field(name) => defmt::write!(f, ".{=str}", name),
            Step::Index(index) => defmt::write!(f, "[{=usize}]", index),
        });
        defmt::write!(f, "`");
    }
}

impl core::error::Error for Error {}
