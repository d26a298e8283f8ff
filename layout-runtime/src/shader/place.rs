//! One field or element of a buffer, found by its path.

use core::fmt;
use core::marker::PhantomData;

use super::mark::{AsArray, AsMatrix, AsRowMajor, AsVector};
use super::shape::{Kind, Member, Shape};
use super::{Fault, Rule, ShaderType};
use crate::io;
use crate::message::Message;
use crate::wire::{self, Segment};

/// Where a field or an element lies in a buffer, for reading or updating just that.
///
/// ```
/// use layout_runtime::{prelude::*, shader::Place};
///
/// #[derive(Std430)]
/// struct Light {
///     power: f32,
///     #[shader(vector)]
///     color: [f32; 3],
/// }
///
/// const LIGHTS: Place<Std430> = Std430::place::<[Light; 4]>("");
///
/// let mut mapped = [0; 128];
/// LIGHTS.index(2)?.field("color")?.write(&mut mapped, &[1.0_f32, 0.0, 0.0])?;
/// assert_eq!(mapped[80..84], 1.0_f32.to_le_bytes());
/// # Ok::<(), layout_runtime::shader::PlaceError>(())
/// ```
pub struct Place<R> {
    offset: usize,
    shape: &'static Shape,
    /// The last field and the last index after it, for errors.
    name: Option<&'static str>,
    index: Option<usize>,
    rule: PhantomData<R>,
}

impl<R> Clone for Place<R> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<R> Copy for Place<R> {}

impl<R> fmt::Debug for Place<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Place({} at {})", self.shape, self.offset)
    }
}

/// A value that a [`Place`] can hold: any sized [`ShaderType`]. The place says whether an array is
/// a vector, a matrix or an array.
pub trait PlaceValue<R: Rule>:
    Sized
    + ShaderType<R, AsVector>
    + ShaderType<R, AsMatrix>
    + ShaderType<R, AsRowMajor>
    + ShaderType<R, AsArray>
{
}

impl<R: Rule, T> PlaceValue<R> for T where
    T: ShaderType<R, AsVector>
        + ShaderType<R, AsMatrix>
        + ShaderType<R, AsRowMajor>
        + ShaderType<R, AsArray>
{
}

/// One reading of a Rust type.
struct Form<T> {
    shape: &'static Shape,
    store: fn(&T, &mut [u8], usize, usize) -> Result<(), Fault>,
    load: fn(&[u8], usize, usize) -> Result<T, Fault>,
}

impl<T> Form<T> {
    fn of<R: Rule, M: super::Mark>() -> Self
    where
        T: ShaderType<R, M>,
    {
        Self { shape: T::SHAPE, store: T::store, load: T::load }
    }
}

impl<R: Rule> Place<R> {
    pub(super) const fn root(shape: &'static Shape) -> Self {
        Self { offset: 0, shape, name: None, index: None, rule: PhantomData }
    }

    /// The offset from the start of the buffer.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// The size of the value here.
    pub const fn size(&self) -> usize {
        self.shape.size
    }

    /// An element of the array here.
    pub const fn index(self, index: usize) -> Result<Self, PlaceError> {
        match self.step_index(index) {
            Ok(place) => Ok(place),
            Err(miss) => Err(PlaceError(Problem::Path(miss))),
        }
    }

    /// A field of the struct here, or anything further along a path such as `lights[2].color`.
    pub const fn field(self, path: &str) -> Result<Self, PlaceError> {
        match self.follow(path) {
            Ok(place) => Ok(place),
            Err(miss) => Err(PlaceError(Problem::Path(miss))),
        }
    }

    /// Replaces the value here, padding and all, and changes no other byte of `buffer`.
    ///
    /// If a narrowed packed field does not fit, the place is left partly written.
    pub fn write<T: PlaceValue<R>>(self, buffer: &mut [u8], value: &T) -> Result<(), PlaceError> {
        let (form, range) = (self.form::<T>()?, self.range(buffer.len())?);
        let out = &mut buffer[range];
        out.fill(0);
        (form.store)(value, out, 0, 0).map_err(|fault| self.locate(fault))
    }

    /// Reads the value here.
    pub fn read<T: PlaceValue<R>>(self, buffer: &[u8]) -> Result<T, PlaceError> {
        (self.form::<T>()?.load)(&buffer[self.range(buffer.len())?], 0, 0)
            .map_err(|fault| self.locate(fault))
    }

    fn form<T: PlaceValue<R>>(self) -> Result<Form<T>, PlaceError> {
        let form = match self.shape.innermost().kind {
            Kind::Vector(..) => Form::of::<R, AsVector>(),
            Kind::Matrix { row_major: false, .. } => Form::of::<R, AsMatrix>(),
            Kind::Matrix { row_major: true, .. } => Form::of::<R, AsRowMajor>(),
            _ => Form::of::<R, AsArray>(),
        };
        if !self.shape.is_sized() {
            return Err(PlaceError(Problem::RuntimeSized));
        }
        if !alike(form.shape, self.shape) {
            return Err(PlaceError(Problem::Type {
                name: self.name,
                held: self.shape,
                given: form.shape,
            }));
        }
        Ok(form)
    }

    fn range(self, len: usize) -> Result<core::ops::Range<usize>, PlaceError> {
        match (self.offset + self.shape.size).checked_sub(len) {
            Some(needed @ 1..) => Err(self.locate(Fault::new(
                len.saturating_sub(self.offset) as u64,
                io::Error::end(needed),
            ))),
            _ => Ok(self.offset..self.offset + self.shape.size),
        }
    }

    #[cold]
    fn locate(self, fault: Fault) -> PlaceError {
        let mut error = fault.rebased(self.offset as u64).locate(self.shape, self.offset as u64);
        self.index
            .map(Segment::Index)
            .into_iter()
            .chain(self.name.map(Segment::Field))
            .for_each(|segment| error.enclose(segment));
        PlaceError(Problem::Buffer(error))
    }

    const fn step_index(self, index: usize) -> Result<Self, Miss> {
        let Kind::Array { element, len, stride, .. } = self.shape.kind else {
            return Err(Miss::NotAnArray);
        };
        // A runtime-sized array ends where offsets would overflow.
        let len = if let Some(len) = len { len } else { (usize::MAX - self.offset) / stride };
        if index >= len {
            return Err(Miss::Index { index, len });
        }
        Ok(Self {
            offset: self.offset + index * stride,
            shape: element,
            index: Some(index),
            ..self
        })
    }

    const fn follow(mut self, path: &str) -> Result<Self, Miss> {
        let (mut rest, mut first) = (path.as_bytes(), true);
        while let [lead, after @ ..] = rest {
            let word = if matches!(lead, b'[' | b'.') { after } else { rest };
            let mut len = 0;
            while len < word.len() && !matches!(word[len], b'.' | b'[' | b']') {
                len += 1;
            }
            let (word, after) = word.split_at(len);
            let step = match (*lead, after, parse_index(word)) {
                (b'[', [b']', after @ ..], Some(index)) => (self.step_index(index), after),
                (b'[', ..) => return Err(Miss::Syntax),
                _ if len == 0 || first == (*lead == b'.') => return Err(Miss::Syntax),
                _ => match self.shape.member(word) {
                    Some(&Member { name, shape, offset, .. }) => (
                        Ok(Self {
                            offset: self.offset + offset,
                            shape,
                            name: Some(name),
                            index: None,
                            ..self
                        }),
                        after,
                    ),
                    None => return Err(Miss::Field(self.shape)),
                },
            };
            (self, rest, first) = match step {
                (Ok(place), after) => (place, after, false),
                (Err(miss), _) => return Err(miss),
            };
        }
        Ok(self)
    }

    /// As `follow`, for a path that is part of the program.
    #[track_caller]
    pub(super) const fn expect(self, path: &str) -> Self {
        match self.follow(path) {
            Ok(place) => place,
            Err(miss) => panic!(
                "{}",
                miss.describe(Message::new("cannot find `").text(path).text("`: ")).as_str()
            ),
        }
    }
}

const fn parse_index(digits: &[u8]) -> Option<usize> {
    let Ok(digits) = core::str::from_utf8(digits) else { return None };
    if let Ok(index) = usize::from_str_radix(digits, 10) { Some(index) } else { None }
}

/// Whether two shapes are the same type, as far as a shader can tell.
fn alike(a: &Shape, b: &Shape) -> bool {
    a.size == b.size
        && match (a.kind, b.kind) {
            (Kind::Scalar(a), Kind::Scalar(b)) => a == b,
            (Kind::Packed(a), Kind::Packed(b)) => (a.name(), a.bits) == (b.name(), b.bits),
            (Kind::Vector(a, _), Kind::Vector(b, _)) => a == b,
            (
                Kind::Matrix { scalar, columns, rows, row_major, .. },
                Kind::Matrix { scalar: s, columns: c, rows: r, row_major: m, .. },
            ) => (scalar, columns, rows, row_major) == (s, c, r, m),
            (Kind::Array { element: a, len, .. }, Kind::Array { element: b, len: other, .. }) => {
                len == other && alike(a, b)
            }
            (Kind::Struct { members: a, .. }, Kind::Struct { members: b, .. }) => {
                a.len() == b.len()
                    && a.iter().zip(b).all(|(a, b)| {
                        (a.name, a.offset) == (b.name, b.offset) && alike(a.shape, b.shape)
                    })
            }
            _ => false,
        }
}

/// Why a path leads nowhere.
#[derive(Clone, Copy, Debug)]
enum Miss {
    Syntax,
    Field(&'static Shape),
    NotAnArray,
    Index { index: usize, len: usize },
}

impl Miss {
    const fn describe(self, message: Message) -> Message {
        match self {
            Self::Syntax => message.text("a path is written as `lights[2].color`"),
            Self::Field(&Shape { kind: Kind::Struct { name, members, .. }, .. }) => {
                let (mut message, mut i) =
                    (message.text("the fields of `").text(name).text("` are "), 0);
                while i < members.len() {
                    message = message
                        .text(if i > 0 { ", `" } else { "`" })
                        .text(members[i].name)
                        .text("`");
                    i += 1;
                }
                message
            }
            Self::Field(_) => message.text("only a struct has fields"),
            Self::NotAnArray => message.text("only an array can be indexed"),
            Self::Index { index, len } => message
                .text("index ")
                .number(index)
                .text(" is out of range for a length of ")
                .number(len),
        }
    }
}

/// A path that leads nowhere, a value of the wrong type, or a buffer that is short or invalid.
#[derive(Debug)]
pub struct PlaceError(Problem);

#[derive(Debug)]
enum Problem {
    Path(Miss),
    Type { name: Option<&'static str>, held: &'static Shape, given: &'static Shape },
    RuntimeSized,
    Buffer(wire::Error),
}

impl fmt::Display for PlaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Problem::Path(miss) => f.write_str(miss.describe(Message::new("")).as_str()),
            Problem::Type { name, held, given } => {
                write!(f, "`{}` holds {held}, not {given}", name.unwrap_or("the buffer"))
            }
            Problem::RuntimeSized => f.write_str(
                "a runtime-sized value cannot be accessed in place: go to one of its parts",
            ),
            Problem::Buffer(error) => error.fmt(f),
        }
    }
}

impl core::error::Error for PlaceError {}
