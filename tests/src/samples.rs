//! Types that use most attributes, and what must hold of them on any bytes.

mod pieces;

use layout_msgpack::{TokenReader, Value};
use layout_runtime::io::{SliceReader, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Decoder, Limits};

use crate::backends::Pipe;
pub use pieces::{Cell, Piece, Sealed, check_written};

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

/// `explain` has the verdict of a plain decode, marks a span just if that fails, and stays within the input.
fn check_explained<'de, T: Decode<'de>>(data: &'de [u8]) {
    // Each item has a span, with its whole path. Long inputs and the default limits would make that slow.
    let data = &data[..data.len().min(96)];
    let limits = Limits::new().with_depth(24).with_empty_items(16).with_total_read(400);
    let read = Decoder::borrowing(&mut SliceReader::new(data)).with_limits(limits).decode::<T>();
    let explanation = wire::explain::<T>(data).with_limits(limits);
    let (dump, error) = (explanation.to_string(), read.err());
    assert_eq!(explanation.error(), error, "{dump}");
    let spans = Vec::from_iter(explanation.spans());
    assert_eq!(spans.iter().any(|span| span.failed), error.is_some(), "{dump}");
    assert!(spans.iter().all(|span| data.get(span.range.clone()).is_some()), "{dump}");
    assert!(dump.chars().all(|c| c == '\n' || !c.is_control()), "{dump:?}");
}

/// A record gives the same value, or the same error, from a slice and from any stream. A value
/// that was read can be written, at the length promised, and reads back the same.
pub fn check_records(input: &[u8]) {
    let [buffer, piece, data @ ..] = input else { return };
    check_explained::<Node>(data);
    pieces::check_views(data);
    pieces::check_pieces(data, usize::from(*buffer) + 1, usize::from(*piece) + 1);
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
