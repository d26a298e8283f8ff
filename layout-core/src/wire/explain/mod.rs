//! A hex dump with the fields on it.
//!
//! A decode is run on a reader of its own type, to which the steps of each record are reported. For
//! any other reader those reports compile to nothing.

mod observer;

use core::fmt;
use core::ops::Range;

use layout_describe::explain::{Dump, Span, Trace};

use super::{Decode, Decoder, Error, ErrorKind, Limits, NO_ORDER, require_own_order};
use crate::io::{Endian, Reader};
use observer::Observer;

/// Shows how `bytes` read as a `T`: a line for each field, with its offset, its bytes and its path.
/// If they are not a `T`, it shows what was read, marks the bytes at fault, and shows what is left.
///
/// ```
/// #[derive(layout_runtime::Decode)]
/// #[wire(big, magic = b"N")]
/// struct Note<'a> {
///     id: u16,
///     #[wire(prefix = u8)]
///     text: &'a str,
/// }
///
/// let dump = layout_runtime::wire::explain::<Note>(b"N\x01\x00\x02hi!").to_string();
/// assert_eq!(dump, r#"offset  bytes                    field
///      0  4e                       (magic) = "N"
///      1  01 00                    id = 256
///      3  02                       text (prefix) = 2
///      4  68 69                    text = "hi"
///      6  21                       (1 byte left)"#);
/// ```
pub fn explain<'de, T: Decode<'de>>(bytes: &'de [u8]) -> Explanation<'de> {
    const { require_own_order(T::INHERITS_ORDER) };
    explain_as::<T>(bytes, NO_ORDER)
}

/// As [`explain`], passing `order` to the value.
pub fn explain_as<'de, T: Decode<'de>>(bytes: &'de [u8], order: Endian) -> Explanation<'de> {
    Explanation {
        bytes,
        order,
        limits: Limits::new(),
        cut_after: 4,
        decode: |decoder, order| decoder.decode_as::<T>(order).map(drop),
    }
}

/// The fields of an input, from [`explain`]. `Display` gives the dump, whose form is for people and
/// may change. Each use decodes the input anew.
#[derive(Clone, Copy)]
#[must_use = "print it, or ask for its `spans`"]
pub struct Explanation<'de> {
    bytes: &'de [u8],
    order: Endian,
    limits: Limits,
    cut_after: usize,
    decode: fn(&mut Decoder<'de, '_, Observer<'de>>, Endian) -> Result<(), Error>,
}

impl Explanation<'_> {
    /// Sets how many items of a list, and how many lines of a run of bytes, are shown before the
    /// rest is only counted. The default is 4, and `usize::MAX` shows all. An item that fails is
    /// always shown.
    pub const fn with_cut_after(self, count: usize) -> Self {
        Self { cut_after: count, ..self }
    }

    /// Replaces the default limits of the decode.
    pub const fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Every part that was read, each before those within it. None is cut.
    pub fn spans(&self) -> impl Iterator<Item = Span> + use<> {
        self.trace(usize::MAX).0.into_spans()
    }

    /// Why the input is not a value of the type. Bytes that are left after one are no error here.
    pub fn error(&self) -> Option<Error> {
        self.trace(0).1
    }

    fn trace(&self, cut_after: usize) -> (Trace, Option<Error>) {
        let mut observer = Observer::new(self.bytes, Trace::new(cut_after));
        let mut decoder = Decoder::new(&mut observer).with_limits(self.limits);
        decoder.context.input = Some(self.bytes);
        let error = (self.decode)(&mut decoder, self.order).err();
        let (position, mut trace) = (observer.position() as usize, observer.into_trace());
        match &error {
            Some(error) => trace.fail(position, |read| self.end_of_fault(error, read)),
            None => trace.end(position, Ok(())),
        }
        (trace, error)
    }

    /// Where the bytes at fault end, for a field that has failed after it `read` some.
    fn end_of_fault(&self, error: &Error, read: Range<usize>) -> usize {
        let end = match *error.kind() {
            _ if error.needed().is_some() => usize::MAX,
            ErrorKind::BadMagic { expected, .. } => read.start.saturating_add(expected.len()),
            ErrorKind::TrailingBytes { count } => read.end.saturating_add(count),
            _ => read.end,
        };
        end.min(self.bytes.len())
    }
}

impl fmt::Display for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (trace, error) = self.trace(self.cut_after);
        let error = error.as_ref().map(|error| error as &dyn fmt::Display);
        Dump { trace: &trace, bytes: self.bytes, error }.fmt(f)
    }
}

/// The dump, so that `dbg!` and a failed assertion show it.
impl fmt::Debug for Explanation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
