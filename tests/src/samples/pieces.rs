//! Records that use every option that bounds a field, computes it or moves it.

use std::ffi::{CStr, CString};
use std::net::{Ipv4Addr, Ipv6Addr};
use std::num::NonZero;

use layout_runtime::io::{Endian, SliceReader, Std, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, Decoder, Limits, ListRef};

use super::check_explained;
use crate::backends::Pipe;

/// Depends on the order of the bytes, and is easy for a fuzzer to hit.
#[derive(Default)]
struct Rolling(u8);

impl Checksum for Rolling {
    type Value = u8;

    fn update(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |sum, byte| sum.wrapping_mul(3).wrapping_add(*byte) % 8);
    }

    fn finish(self) -> u8 {
        self.0
    }
}

/// A tree that uses every option that can be written.
#[derive(Encode, Decode, Clone, Debug, PartialEq)]
#[wire(little, tag = u8)]
#[expect(missing_docs)]
pub enum Piece {
    Empty,
    Rest(#[wire(rest)] Vec<Piece>),
    Units(#[wire(rest)] Vec<()>),
    Counted(u8, #[wire(count = _0, big)] Vec<Piece>),
    Prefixed(#[wire(prefix = u8, plus = 1)] Vec<Piece>),
    Bounded(#[wire(byte_prefix = u8, plus = 2)] Vec<Piece>, #[wire(pad = 1, fill = 7)] u8),
    Stated(u8, #[wire(bytes = _0)] Box<Piece>),
    Varying(#[wire(byte_prefix = u16, varint)] Box<Piece>, #[wire(varint)] i16),
    Pair([Box<Piece>; 2]),
    Maybe(bool, #[wire(when = _0, magic = b"\x01")] Option<Box<Piece>>),
    Until(#[wire(until = Piece::Empty)] Vec<Piece>),
    Last(#[wire(last = |piece| matches!(piece, Piece::Empty | Piece::Rest(_)))] Vec<Piece>),
    Texts(
        #[wire(until = 0)] String,
        #[wire(bytes = 3, until = 0, fill = 1)] String,
        #[wire(bytes = 3, fill = 1)] String,
    ),
    #[wire(align = 4, fill = 2)]
    Aligned(#[wire(align = 2, check = _0 != 3)] u8, Box<Piece>),
    Measured {
        #[wire(calc = bytes_of!(body) + 1)]
        len: u8,
        #[wire(calc = tag_of!(body))]
        kind: u8,
        #[wire(bytes = len - 1, tag = kind)]
        body: Box<Piece>,
        #[wire(skip)]
        note: u8,
    },
    Given(u8, #[wire(tag = _0)] Box<Piece>),
    Summed(
        #[wire(byte_prefix = u8)] Box<Piece>,
        u8,
        #[wire(checksum = Rolling)] u8,
        #[wire(checksum = Rolling, from = _1)] u8,
    ),
    Passed(
        u8,
        #[wire(args(_0), endian = if _0 > 1 { Endian::Big } else { Endian::Little }, prefix = u8)]
        Vec<Cell>,
    ),
    Typed((u8, NonZero<u16>), CString, #[wire(prefix = u8)] heapless::Vec<Ipv4Addr, 1>),
    Moduled(u8, #[wire(with = doubled, args(_0), byte_prefix = u8)] Vec<Piece>),
    Generic(#[wire(args(1))] Sealed<Vec<Piece>>),
    Nested(
        #[wire(byte_prefix = u8, until = Piece::Empty)] Vec<Piece>,
        #[wire(byte_prefix = u8, prefix = u8)] Vec<Piece>,
        #[wire(calc = bytes_of!(_3))] u8,
        #[wire(bytes = _2, last = |byte| *byte < 2)] heapless::Vec<u8, 3>,
    ),
    #[wire(tags = 22..=23)]
    Several(u8),
    #[wire(other)]
    Unknown(u8, #[wire(rest)] Vec<u8>),
}

/// A body of any type, which has a checksum from `version` 1 on.
#[derive(Encode, Decode, Clone, Debug, PartialEq)]
#[wire(inherit, magic = b"\x02", align = 2, args(version: u8))]
#[expect(missing_docs)]
pub struct Sealed<T> {
    #[wire(byte_prefix = u16, plus = 1)]
    pub body: T,
    #[wire(when = version > 0, checksum = Rolling, from = body)]
    pub sum: Option<u8>,
}

/// A list of twice as many bytes as an argument says.
mod doubled {
    use layout_runtime::wire::{EncodeWith, Error};

    use super::*;

    pub fn encode(
        list: &[Piece],
        writer: &mut impl Writer,
        order: Endian,
        half: u8,
    ) -> Result<(), Error> {
        #[derive(Encode)]
        #[wire(args(half: u8))]
        struct Doubled<'a>(#[wire(bytes = half as usize * 2)] &'a [Piece]);

        Doubled(list).encode_with(writer, order, (half,))
    }

    pub fn decode(
        decoder: &mut Decoder<'_, '_, impl Reader>,
        order: Endian,
        half: u8,
    ) -> Result<Vec<Piece>, Error> {
        decoder.decode_bytes(usize::from(half) * 2, order)
    }
}

/// An item of [`Piece::Passed`].
#[derive(Encode, Decode, Clone, Debug, PartialEq)]
#[wire(inherit, tag = [u8; 1], args(len: u8))]
#[expect(missing_docs)]
pub enum Cell {
    #[wire(tag = b"\0")]
    Words(#[wire(count = len)] Vec<u16>),
    #[wire(other)]
    Other([u8; 1]),
}

impl Piece {
    /// Zeroes the fields whose values are not written.
    fn clear(&mut self) {
        let inner: &mut [Box<Self>] = match self {
            Self::Rest(list)
            | Self::Counted(_, list)
            | Self::Prefixed(list)
            | Self::Bounded(list, _)
            | Self::Until(list)
            | Self::Moduled(_, list)
            | Self::Last(list) => {
                return list.iter_mut().for_each(Self::clear);
            }
            Self::Stated(_, piece)
            | Self::Varying(piece, _)
            | Self::Maybe(_, Some(piece))
            | Self::Aligned(_, piece)
            | Self::Given(_, piece) => {
                return piece.clear();
            }
            Self::Measured { len, kind, body, note } => {
                (*len, *kind, *note) = (0, 0, 0);
                return body.clear();
            }
            Self::Summed(piece, _, first, second) => {
                (*first, *second) = (0, 0);
                return piece.clear();
            }
            Self::Generic(Sealed { body, sum }) => {
                *sum = None;
                return body.iter_mut().for_each(Self::clear);
            }
            Self::Nested(first, second, len, _) => {
                *len = 0;
                return first.iter_mut().chain(second).for_each(Self::clear);
            }
            Self::Pair(pair) => pair,
            _ => &mut [],
        };
        inner.iter_mut().for_each(|piece| piece.clear());
    }
}

/// Every writer takes `piece`, or none does. Its bytes are then the same, and decode to it from a slice
/// and from a stream. Returns whether it was taken.
pub fn check_written(mut piece: Piece, buffer: usize) -> bool {
    let mut writer = StreamWriter::new(Pipe::new(b"", 3), vec![0; buffer]);
    let (written, streamed, len) = (
        layout_runtime::to_vec(&piece),
        writer.encode(&piece),
        layout_runtime::encoded_len(&piece),
    );
    assert_eq!([streamed.is_ok(), len.is_ok()], [written.is_ok(); 2], "{piece:?}");
    let Ok(bytes) = written else { return false };
    assert_eq!((&writer.finish().unwrap().bytes, len), (&bytes, Ok(bytes.len())), "{piece:?}");
    piece.clear();
    for read in [
        layout_runtime::from_slice::<Piece>(&bytes),
        StreamReader::new(Pipe::new(&bytes, 3), vec![0; buffer]).decode(),
    ] {
        let mut read = read.unwrap_or_else(|error| panic!("{error}: {piece:?}"));
        read.clear();
        assert_eq!(read, piece);
    }
    true
}

/// A graph, which may have circles.
#[derive(Decode, Debug, PartialEq)]
#[wire(tag = u8)]
enum Link {
    Value(Piece),
    One(u8, #[wire(at = _0)] Box<Link>),
    Many(#[wire(byte_prefix = u8)] Vec<Link>, #[wire(checksum = Rolling)] u8),
}

/// As [`check_records`](super::check_records), for the options that bound a field or move it.
pub(super) fn check_pieces(data: &[u8], buffer: usize, piece: usize) {
    check_explained::<Piece>(data);
    let streamed = StreamReader::new(Pipe::new(data, piece), vec![0; buffer]).decode::<Piece>();
    match (SliceReader::new(data).decode::<Piece>(), streamed) {
        (Ok(read), Ok(streamed)) => {
            assert_eq!(read, streamed);
            check_written(read, buffer);
        }
        // A slice sees at once that a length passes its end. A stream may meet another fault first.
        (Err(error), Err(_)) if error.needed().is_some() => {}
        (Err(error), Err(streamed)) => assert_eq!(error.to_string(), streamed.to_string()),
        outcomes => panic!("the slice and the stream disagree: {outcomes:?}"),
    }
    let limits = Limits::new().with_total_read(10_000);
    check_explained::<Link>(data);
    let mut stream = StreamReader::new(Std(std::io::Cursor::new(data)), vec![0; buffer]);
    assert_eq!(
        Decoder::borrowing(&mut SliceReader::new(data)).with_limits(limits).decode::<Link>().ok(),
        Decoder::new(&mut stream.seeking()).with_limits(limits).decode().ok()
    );
}

/// Declares `View`, whose lists and strings have the types given.
macro_rules! view {
    ($module:ident [$($lifetime:tt)?] $list:ident, $text:ty, $c_text:ty) => {
        mod $module {
            use super::*;

            #[derive(Encode, Decode, Debug)]
            #[wire(big, tag = u8)]
            pub enum View<$($lifetime)?> {
                End,
                Rest(#[wire(rest)] $list<$($lifetime,)? Piece>),
                Words(#[wire(prefix = u8)] $list<$($lifetime,)? u16>),
                Names(#[wire(last = |name| name.is_empty())] $list<$($lifetime,)? $c_text>),
                Texts(#[wire(until = 0)] $text, #[wire(bytes = 2, fill = 0)] $text),
                Tree(#[wire(byte_prefix = u8)] $list<$($lifetime,)? Self>),
                Address(Ipv6Addr),
                Ended(#[wire(until = 0)] $list<$($lifetime,)? u8>, #[wire(checksum = Rolling)] u8),
            }
        }
    };
}

view!(borrowed ['a] ListRef, &'a str, &'a CStr);
view!(owned [] Vec, String, CString);

/// What borrows is read and written as what owns.
pub(super) fn check_views(data: &[u8]) {
    fn outcome<'de, T: Decode<'de> + Encode + std::fmt::Debug>(data: &'de [u8]) -> String {
        let (reader, limits) = (&mut SliceReader::new(data), Limits::new().with_empty_items(16));
        let read = Decoder::borrowing(reader).with_limits(limits).decode::<T>();
        format!("{read:?}, {:?}", read.as_ref().map(layout_runtime::to_vec))
    }

    check_explained::<borrowed::View<'_>>(data);
    assert_eq!(outcome::<borrowed::View<'_>>(data), outcome::<owned::View>(data));
}
