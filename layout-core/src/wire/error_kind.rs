//! The causes of an error, and their words.

use core::fmt;

use super::excerpt::Excerpt;
use crate::io;

/// Why a value could not be read or written.
#[derive(Debug, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ended early.
    EndOfStream {
        /// At least this many more bytes are needed. Zero if more input cannot help, because it is
        /// a `bytes` field or another section that has ended.
        needed: u64,
    },
    /// The stream failed in some other way.
    Io(io::Error),
    /// The value ended before its slice did, or before its `bytes` did.
    TrailingBytes {
        /// How many were left.
        count: usize,
    },
    /// A `magic` is not there.
    BadMagic {
        /// The magic.
        expected: &'static [u8],
        /// Which of its bytes is the first to differ.
        index: usize,
        /// What stood there.
        found: u8,
    },
    /// No variant of an enum has this tag.
    UnknownTag {
        /// The tag found, cast with `as`.
        tag: i128,
    },
    /// An `other` or `tags` variant holds the tag of another, and would be read back as that.
    ReservedTag {
        /// The tag held, cast with `as`.
        tag: i128,
    },
    /// The bits found are no value of the field's type, or are not its `fixed` value.
    InvalidBits {
        /// The bits.
        found: u128,
    },
    /// A value does not fit the bits of its field.
    OutOfRange {
        /// The value.
        value: i128,
        /// The field's width.
        bits: usize,
    },
    /// A string is not UTF-8.
    InvalidUtf8 {
        /// How many of its bytes come before the fault.
        valid: usize,
    },
    /// A `check` does not hold.
    CheckFailed {
        /// The expression.
        check: &'static str,
    },
    /// A field's length is not what its `count` says.
    CountMismatch {
        /// What `count` says.
        count: usize,
        /// The field's length.
        len: usize,
    },
    /// A field is too long for its `prefix`.
    PrefixOverflow {
        /// The field's length.
        len: usize,
    },
    /// An `Option` does not agree with its `when`.
    WhenMismatch {
        /// Whether it is `Some`.
        present: bool,
    },
    /// A count is negative or too large, or arithmetic in an attribute overflowed.
    Overflow,
    /// Records nest beyond [`Limits::with_depth`](super::Limits::with_depth), or need more stack than
    /// [`Limits::with_stack`](super::Limits::with_stack).
    TooDeep {
        /// The limit that was met.
        limit: usize,
    },
    /// A list is longer than [`Limits::with_items`](super::Limits::with_items).
    TooManyItems {
        /// The limit.
        limit: usize,
    },
    /// More items took no bytes than [`Limits::with_empty_items`](super::Limits::with_empty_items).
    TooManyEmptyItems {
        /// The limit.
        limit: usize,
    },
    /// A field borrows, but the input is a stream.
    CannotBorrow,
    /// A reason given by an `Encode` or `Decode` implementation.
    Other(&'static str),
    /// No variant of an enum has these bytes as its tag.
    UnknownByteTag {
        /// The tag found.
        tag: Excerpt,
    },
    /// As `ReservedTag`, for a tag that is bytes.
    ReservedByteTag {
        /// The tag held.
        tag: Excerpt,
    },
    /// A `tags` variant holds a tag that its pattern does not match.
    ForeignTag {
        /// The tag held.
        tag: Excerpt,
    },
    /// A variant does not agree with the `tag` option of the field that holds it.
    TagMismatch {
        /// What the option says.
        given: Excerpt,
        /// The variant's tag.
        tag: Excerpt,
    },
    /// A stored length is less than its `plus`.
    LengthTooSmall {
        /// The stored length.
        found: usize,
        /// The `plus`.
        least: usize,
    },
    /// A field does not take the number of bytes that its `bytes` says, or that it took when it was
    /// measured.
    SizeMismatch {
        /// How many it should take.
        bytes: usize,
        /// How many it takes.
        len: usize,
    },
    /// The input ended before a list's `until` value, or its `last` item.
    Unterminated {
        /// As for `EndOfStream`.
        needed: u64,
    },
    /// An item would end its list too soon: it is the `until` value, or says that it is the `last`.
    EarlyTerminator,
    /// No item of a list says that it is the `last`.
    NoLastItem,
    /// A string ends in its `fill` byte, which reading would trim.
    EndsInFill,
    /// An item takes no bytes, in a list that has no count to show that it is there.
    EmptyItem,
    /// A value ends in a `rest` field, which would take the bytes that are written after it.
    RestIsFollowed,
    /// The result of a `calc` does not fit its field.
    CalcOverflow {
        /// The result.
        value: i128,
    },
    /// A `checksum` is wrong.
    ChecksumMismatch {
        /// What the input holds.
        stored: Excerpt,
        /// What its bytes give.
        computed: Excerpt,
    },
    /// The value of an `at` field starts or ends beyond the input.
    OffsetPastEnd {
        /// What `at` says.
        offset: u64,
        /// The length of the input.
        len: u64,
    },
    /// Offsets lead to more bytes than [`Limits::with_total_read`](super::Limits::with_total_read).
    TooMuchRead {
        /// The limit.
        limit: u64,
    },
    /// A field has `at`, but the reader cannot seek.
    CannotSeek,
    /// A `rest` field was met in an input [whose end is unknown](super::Decoder::with_open_end).
    RestWithoutEnd,
    /// A frame of an async stream is longer than its limit.
    FrameTooLong {
        /// How long it is at least.
        len: u64,
        /// The limit.
        limit: usize,
    },
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            &Self::EndOfStream { needed } => io::ErrorKind::EndOfStream { needed }.fmt(f),
            Self::Io(error) => error.fmt(f),
            Self::TrailingBytes { count: 1 } => f.write_str("1 trailing byte"),
            Self::TrailingBytes { count } => write!(f, "{count} trailing bytes"),
            Self::BadMagic { expected, index, found } => {
                write!(
                    f,
                    "bad magic: expected \"{}\", but byte {index} is {found:#04x}",
                    expected.escape_ascii()
                )
            }
            Self::UnknownTag { tag } => write!(f, "unknown tag {tag}"),
            Self::ReservedTag { tag } => {
                write!(f, "the catch-all holds tag {tag}, which another variant has")
            }
            Self::InvalidBits { found } => write!(f, "invalid value {found} ({found:#b})"),
            Self::OutOfRange { value, bits } => {
                write!(f, "{value} does not fit a {bits}-bit field")
            }
            Self::InvalidUtf8 { valid } => {
                write!(f, "invalid UTF-8 after {valid} bytes of the string")
            }
            Self::CheckFailed { check } => write!(f, "check `{check}` failed"),
            Self::CountMismatch { count, len } => {
                write!(f, "the count is {count}, but the length is {len}")
            }
            Self::PrefixOverflow { len } => write!(f, "a length of {len} does not fit the prefix"),
            Self::WhenMismatch { present: true } => {
                f.write_str("`when` is false, but there is a value")
            }
            Self::WhenMismatch { present: false } => {
                f.write_str("`when` is true, but there is no value")
            }
            Self::Overflow => f.write_str("a count or an expression overflows"),
            Self::TooDeep { limit } => write!(f, "records nest deeper than the limit of {limit}"),
            Self::TooManyItems { limit } => write!(f, "more items than the limit of {limit}"),
            Self::TooManyEmptyItems { limit } => {
                write!(f, "more zero-sized items than the limit of {limit}")
            }
            Self::CannotBorrow => f.write_str("a borrowed field can be decoded only from a slice"),
            Self::Other(reason) => f.write_str(reason),
            Self::UnknownByteTag { tag } => write!(f, "unknown tag {}", tag.quoted()),
            Self::ReservedByteTag { tag } => {
                write!(f, "the catch-all holds tag {}, which another variant has", tag.quoted())
            }
            Self::TagMismatch { given, tag } => {
                write!(f, "`tag` is {given}, but the variant has tag {tag}")
            }
            Self::ForeignTag { tag } => write!(f, "tag {tag} is not one of the variant's `tags`"),
            Self::LengthTooSmall { found, least } => {
                write!(f, "the stored length is {found}, and cannot be less than {least}")
            }
            Self::SizeMismatch { bytes, len } => {
                write!(f, "the field's length in bytes is {len}, and must be {bytes}")
            }
            Self::Unterminated { needed: 0 } => f.write_str("no terminator before the end of the section"),
            Self::Unterminated { .. } => f.write_str("no terminator before the end of the stream"),
            Self::EarlyTerminator => f.write_str("an item is a terminator, so the list would end there"),
            Self::NoLastItem => f.write_str("no item says that it is the `last`"),
            Self::EndsInFill => f.write_str("the value ends in its `fill` byte, which reading would trim"),
            Self::EmptyItem => f.write_str("an item takes no bytes, so it would not be read back"),
            Self::RestIsFollowed => {
                f.write_str("a value ends in `rest`, which would take the bytes that follow it")
            }
            Self::CalcOverflow { value } => write!(f, "`calc` gives {value}, which does not fit the field"),
            Self::ChecksumMismatch { stored, computed } => {
                write!(f, "the checksum is {stored}, but the data gives {computed}")
            }
            Self::OffsetPastEnd { offset, len } => {
                let verb = if offset < len { "ends" } else { "starts" };
                write!(f, "the value at {offset} {verb} past the end of the input, whose length is {len}")
            }
            Self::TooMuchRead { limit } => {
                write!(f, "offsets lead to more bytes than the limit of {limit}")
            }
            Self::RestWithoutEnd => f.write_str("a `rest` field has no end here: give it or its holder a length"),
            Self::FrameTooLong { len, limit } => {
                write!(f, "a frame of at least {len} bytes is longer than the limit of {limit}")
            }
            Self::CannotSeek => f.write_str(
                "an `at` field needs a `SliceReader`, or a stream that seeks: see `StreamReader::seeking`",
            ),
        }
    }
}
