//! Types that use most attributes, and what must hold of them on any bytes.

use layout_msgpack::{TokenReader, Value};
use layout_runtime::io::{Endian, SliceReader, Std, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, Decoder, Limits};

use crate::backends::Pipe;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Kind {
    Data,
    Ack,
    Reset = 3,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16, msb)]
struct Header {
    len: u4,
    kinds: [Kind; 2],
    wide: bool,
    #[packed(bits = 7)]
    trim: i8,
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, tag = u8)]
enum Node {
    Empty,
    Number(#[wire(varint)] i64, #[wire(little, pad = 1)] u24),
    Text(#[wire(prefix = u64, varint)] String),
    List(#[wire(prefix = u8)] Vec<Node>),
    Boxed(Box<Node>),
    Grid {
        width: u32,
        height: u32,
        #[wire(count = width * height - 1)]
        cells: Vec<u16>,
    },
    Units(#[wire(prefix = u64)] Vec<()>),
    Packet {
        header: Header,
        #[wire(count = header.len.value(), align = 4)]
        data: Vec<[u8; 3]>,
        #[wire(when = header.wide, check = deadline != Some(0))]
        deadline: Option<u64>,
    },
    Tail(#[wire(rest)] Vec<HeaderBits>),
}

/// Depends on the order of the bytes, and is easy for a fuzzer to hit.
#[derive(Default)]
pub struct Rolling(u8);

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
    #[wire(tags = 18..=19)]
    Several(u8),
    #[wire(other)]
    Unknown(u8, #[wire(rest)] Vec<u8>),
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

/// As [`check_records`], for the options that bound a field or move it.
fn check_pieces(data: &[u8], buffer: usize, piece: usize) {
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
    let mut stream = StreamReader::new(Std(std::io::Cursor::new(data)), vec![0; buffer]);
    assert_eq!(
        Decoder::borrowing(&mut SliceReader::new(data)).with_limits(limits).decode::<Link>().ok(),
        Decoder::new(&mut stream.seeking()).with_limits(limits).decode().ok()
    );
}

/// A record gives the same value, or the same error, from a slice and from any stream. A value
/// that was read can be written, at the length promised, and reads back the same.
pub fn check_records(input: &[u8]) {
    let [buffer, piece, data @ ..] = input else { return };
    check_pieces(data, usize::from(*buffer) + 1, usize::from(*piece) + 1);
    let from_slice = SliceReader::new(data).decode::<Node>();
    let from_stream = StreamReader::new(
        Pipe::new(data, usize::from(*piece) + 1),
        vec![0; usize::from(*buffer) + 1],
    )
    .decode::<Node>();
    match (from_slice, from_stream) {
        (Ok(node), Ok(streamed)) => {
            assert_eq!(node, streamed);
            let bytes = layout_runtime::to_vec(&node).unwrap();
            assert_eq!(layout_runtime::encoded_len(&node).unwrap(), bytes.len());
            assert_eq!(layout_runtime::from_slice::<Node>(&bytes).unwrap(), node);
        }
        (Err(error), Err(streamed)) => assert_eq!(error.to_string(), streamed.to_string()),
        outcomes => panic!("the slice and the stream disagree: {outcomes:?}"),
    }
}

#[derive(Std430, Std140, ScalarBlock, Debug, PartialEq)]
struct Inner {
    wide: u64,
    flag: bool,
    kind: Kind,
    small: u8,
}

#[derive(Std430, Std140, ScalarBlock, Debug, PartialEq)]
struct Outer {
    #[shader(vector)]
    cell: [i16; 3],
    pair: [Inner; 2],
    #[shader(offset = 96)]
    header: Header,
    #[shader(vector)]
    rest: Vec<[u32; 3]>,
}

/// The same for shader reads, under each rule.
pub fn check_shaders(input: &[u8]) {
    let [buffer, piece, data @ ..] = input else { return };
    macro_rules! under {
        ($($rule:ident)*) => {$(
            let mut stream = StreamReader::new(Pipe::new(data, usize::from(*piece) + 1), vec![0; usize::from(*buffer) + 1]);
            match ($rule::from_slice::<Outer>(data), $rule::read::<Outer>(&mut stream)) {
                (Ok(value), Ok(streamed)) => {
                    assert_eq!(value, streamed);
                    let bytes = $rule::to_vec(&value);
                    assert_eq!(bytes.len(), data.len());
                    assert_eq!($rule::from_slice::<Outer>(&bytes).unwrap(), value);
                }
                (Err(error), Err(_)) => assert!(error.offset() <= data.len() as u64 + 96, "{error}"),
                outcomes => panic!("the slice and the stream disagree: {outcomes:?}"),
            }
            let path = String::from_utf8_lossy(&data[..data.len().min(usize::from(*piece % 24))]);
            if let Ok(Ok(word)) = $rule::place::<Outer>("").field(&path).map(|place| place.read::<u64>(data)) {
                assert!(data.windows(8).any(|bytes| bytes == word.to_le_bytes()));
            }
        )*};
    }
    under!(Std430 Std140 ScalarBlock);
}

#[derive(serde::Deserialize, Debug)]
#[expect(dead_code, reason = "compared through `Debug`")]
enum Typed {
    Numbers(u8, i16, u64, i64, f32, f64),
    Record { a: Option<bool>, text: String, wide: u128, when: Option<layout_msgpack::Timestamp> },
    List(Vec<Typed>),
    Bytes(Vec<u8>),
    Unit,
}

/// MessagePack reads alike through serde, `read_value` and `skip_value`, from slices and streams.
pub fn check_msgpack(input: &[u8]) {
    let [buffer, piece, data @ ..] = input else { return };
    let stream = || {
        StreamReader::new(
            Pipe::new(data, usize::from(*piece) + 1),
            vec![0; usize::from(*buffer) + 1],
        )
    };
    // Compared as bytes, because a NaN is not equal to itself.
    let bytes = |value: Result<Value, _>| {
        value
            .and_then(|value| layout_msgpack::to_vec(&value))
            .map_err(|error: layout_msgpack::Error| error.to_string())
    };
    let mut reader = TokenReader::new(SliceReader::new(data));
    let read = bytes(reader.read_value());
    assert_eq!(read, bytes(TokenReader::new(stream()).read_value()));
    assert_eq!(read, bytes(layout_msgpack::from_reader(&mut stream())));
    // Typed reads have quick paths, which only a full window reaches.
    let typed = |value: Result<Typed, layout_msgpack::Error>| {
        value.map(|value| format!("{value:?}")).map_err(|error| error.to_string())
    };
    let mut trickle = StreamReader::new(Pipe::new(data, 1), [0; 1]);
    assert_eq!(
        typed(layout_msgpack::from_reader(&mut SliceReader::new(data))),
        typed(layout_msgpack::from_reader(&mut trickle))
    );
    if let Ok(written) = read {
        let (len, mut skipper) = (reader.get_mut().position(), TokenReader::new(stream()));
        skipper.skip_value().unwrap();
        assert!(skipper.get_mut().position() == len && written.len() as u64 <= len);
        assert_eq!(bytes(layout_msgpack::from_slice(&written)), Ok(written));
    }
}
