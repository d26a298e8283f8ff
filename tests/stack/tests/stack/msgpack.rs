//! serde types in MessagePack: large ones, and how deep they may go.

use std::collections::BTreeMap;

use layout_msgpack::{
    Config, Deserializer, Error, ErrorKind, Limits, TokenReader, Value, from_slice,
};
use layout_runtime::io::{SliceReader, StreamReader};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{on_a_small_thread, on_a_stack_of};

fn is_too_deep(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::TooDeep { .. })
}

/// Tries `level` nested to each depth, since the deepest one that is accepted is the one to fear.
fn survives_any_depth<T: DeserializeOwned>(level: &[u8], core: &[u8]) {
    let read = |depth| {
        let bytes = [&level.repeat(depth), core].concat();
        on_a_small_thread(|| {
            let streamed =
                layout_msgpack::from_reader::<T>(&mut StreamReader::from_std(&bytes[..]));
            assert!(streamed.err().is_none_or(|error| is_too_deep(&error)));
            let direct = T::deserialize(&mut Deserializer::from_slice(&bytes));
            assert!(direct.err().is_none_or(|error| is_too_deep(&error)));
            from_slice::<T>(&bytes).map(drop)
        })
    };
    let depths: Vec<_> = (0..2000).collect();
    let first_refused = depths.partition_point(|&depth| read(depth).is_ok());
    assert!(first_refused > 2, "{}", read(first_refused).unwrap_err());
    assert!(
        is_too_deep(&read(first_refused).unwrap_err()) && is_too_deep(&read(2000).unwrap_err())
    );
}

#[derive(Deserialize, Default)]
#[serde(default)]
struct Node {
    name: String,
    id: u64,
    tags: Vec<String>,
    next: Option<Box<Node>>,
}

#[test]
fn no_depth_of_a_struct_overflows_a_thread() {
    #[derive(Deserialize, Default)]
    #[serde(default)]
    struct Large {
        rows: [[u64; 32]; 32],
        next: Option<Box<Large>>,
    }

    survives_any_depth::<Node>(b"\x81\xA4next", b"\x80");
    survives_any_depth::<Large>(b"\x81\xA4next", b"\x80");
}

#[test]
#[expect(dead_code, reason = "the values are only built")]
fn no_depth_of_a_type_that_serde_buffers_overflows_a_thread() {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Untagged {
        Leaf(u8),
        Map { a: String, b: Vec<String>, c: BTreeMap<String, u64> },
        List(Vec<Untagged>),
    }

    #[derive(Deserialize)]
    #[serde(tag = "t")]
    #[expect(clippy::large_enum_variant, reason = "large frames are the point")]
    enum Tagged {
        A,
        B { n: Box<Tagged>, a: Option<String>, b: Option<Box<Node>>, c: Option<[u64; 32]> },
    }

    #[derive(Deserialize)]
    struct Flat {
        #[serde(flatten)]
        inner: Node,
    }

    survives_any_depth::<Untagged>(b"\x91", b"\x01");
    survives_any_depth::<Tagged>(b"\x82\xA1t\xA1B\xA1n", b"\x81\xA1t\xA1A");
    survives_any_depth::<Flat>(b"\x81\xA4next", b"\x80");
}

#[test]
fn the_stack_budget_can_be_lowered_and_raised() {
    let small = Limits::new().with_stack(16 << 10);
    let errors = on_a_stack_of(128 << 10, || {
        [
            Config::new().with_limits(small).from_slice::<Value>(&[0x91; 1000]),
            TokenReader::new(SliceReader::new(&[0x91; 1000])).with_limits(small).read_value(),
        ]
    });
    for error in errors.map(Result::unwrap_err) {
        assert!(
            is_too_deep(&error) && error.to_string().contains("`Limits::with_stack`"),
            "{error}"
        );
    }

    let bytes = [b"\x81\xA4next".repeat(2500), vec![0x80]].concat();
    let depth_under = |limits| {
        on_a_stack_of(64 << 20, || {
            let node: Node = Config::new().with_limits(limits).from_slice(&bytes).ok()?;
            Some(std::iter::successors(Some(&node), |node| node.next.as_deref()).count())
        })
    };
    let deep = Limits::new().with_depth(3000);
    assert_eq!([deep, deep.with_stack(48 << 20)].map(depth_under), [Some(2501); 2]);
    assert_eq!(depth_under(small.with_depth(3000)), None);
}

/// An array of 16-bit length.
fn array(len: u8, item: &[u8]) -> Vec<u8> {
    [&[0xDC, 0, len], &item.repeat(len.into())[..]].concat()
}

/// A list and a box of `T`, whose message is `item`, from a slice and from a stream.
fn holds<T: DeserializeOwned + Serialize>(item: &[u8]) {
    let bytes = [&[0x92, 0x92], item, item, item].concat();
    on_a_small_thread(|| {
        let values: [(Vec<T>, Box<T>); 2] = [
            from_slice(&bytes).unwrap(),
            layout_msgpack::from_reader(&mut StreamReader::from_std(&bytes[..])).unwrap(),
        ];
        assert!(values.iter().all(|value| layout_msgpack::to_vec(value).unwrap() == bytes));
    });
}

#[test]
fn large_items_and_boxes_are_read() {
    #[cfg(debug_assertions)]
    type Cell = u16;
    #[cfg(not(debug_assertions))]
    type Cell = u32;
    type Cube<T> = [[[T; 32]; 32]; 32];

    #[derive(Serialize, Deserialize)]
    struct Chunk<T> {
        c: Cube<T>,
    }

    #[derive(Serialize, Deserialize)]
    #[expect(clippy::large_enum_variant, reason = "large frames are the point")]
    enum Region {
        E,
        C(Cube<Cell>),
    }

    let cube = array(32, &array(32, &array(32, &[7])));
    holds::<Cube<u8>>(&cube);
    holds::<Cube<u32>>(&cube);
    holds::<Chunk<Cell>>(&[b"\x81\xA1c", &cube[..]].concat());
    holds::<Region>(&[b"\x81\xA1C", &cube[..]].concat());
}
