//! serde types in MessagePack: how deep they may go, and the corners where rmp-serde sets the convention.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Display};

use layout_msgpack::{
    Config, Error, ErrorKind, Limits, StructForm, TokenReader, Value, from_slice,
};
use layout_runtime::io::{SliceReader, StreamReader};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize, Serializer};
use serde_bytes::ByteBuf;

fn on_a_stack_of<T: Send>(size: usize, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(size);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn is_too_deep(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::TooDeep { .. })
}

/// Tries `level` nested to each depth, since the deepest one that is accepted is the one to fear.
fn survives_any_depth<T: DeserializeOwned>(level: &[u8], core: &[u8]) {
    let read = |depth| {
        let bytes = [&level.repeat(depth), core].concat();
        on_a_stack_of(2 << 20, || {
            let streamed =
                layout_msgpack::from_reader::<T>(&mut StreamReader::from_std(&bytes[..]));
            assert!(streamed.err().is_none_or(|error| is_too_deep(&error)));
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

#[track_caller]
fn reads_as_rmp_serde<T: DeserializeOwned + PartialEq + Debug>(bytes: &[u8], expected: T) {
    assert_eq!(rmp_serde::from_slice::<T>(bytes).unwrap(), expected);
    assert_eq!(from_slice::<T>(bytes).unwrap(), expected);
    let mut stream = StreamReader::from_std(bytes);
    assert_eq!(layout_msgpack::from_reader::<T>(&mut stream).unwrap(), expected);
}

#[test]
fn a_string_that_is_not_utf8_is_read_by_whatever_takes_bytes() {
    #[derive(Deserialize, PartialEq, Debug)]
    struct Known {
        a: u8,
    }

    reads_as_rmp_serde(b"\xA2\xFF\xFE", ByteBuf::from([0xFF, 0xFE]));
    reads_as_rmp_serde(b"\xD9\x02\xFF\xFE", ByteBuf::from([0xFF, 0xFE]));
    reads_as_rmp_serde(b"\x82\xA1\xFF\x01\xA1a\x02", Known { a: 2 });
    reads_as_rmp_serde(b"\x82\xD9\x01\xFF\x01\xA1a\x02", Known { a: 2 });
    assert_eq!(from_slice::<String>(b"\xA1\xFF").unwrap_err().kind(), &ErrorKind::InvalidUtf8);
    assert_eq!(from_slice::<Value>(b"\xA1\xFF").unwrap_err().kind(), &ErrorKind::InvalidUtf8);
}

#[test]
fn a_binary_is_read_as_any_sequence_of_bytes() {
    #[derive(Deserialize, PartialEq, Debug)]
    struct Pair(u8, u8);

    #[derive(Deserialize, PartialEq, Debug)]
    struct Named {
        a: u8,
        b: u8,
    }

    #[derive(Deserialize, PartialEq, Debug)]
    enum Holder {
        A(u8, u8),
    }

    reads_as_rmp_serde(b"\xC4\x02\x07\x09", Pair(7, 9));
    reads_as_rmp_serde(b"\xC4\x02\x07\x09", Named { a: 7, b: 9 });
    reads_as_rmp_serde(b"\xC4\x02\x07\x09", (7_u8, 9_u8));
    reads_as_rmp_serde(b"\x81\xA1A\xC4\x02\x07\x09", Holder::A(7, 9));
    assert!(from_slice::<Pair>(b"\xC4\x03\x07\x09\x01").is_err());
}

#[test]
fn collected_text_is_formatted_once() {
    struct Once(Cell<Option<&'static str>>);

    impl Display for Once {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(self.0.take().ok_or(fmt::Error)?)
        }
    }

    impl Serialize for Once {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(self)
        }
    }

    let once = Once(Cell::new(Some("hi")));
    assert_eq!(layout_msgpack::to_vec(&once).unwrap(), b"\xA2hi");
    assert_eq!(layout_msgpack::to_vec(&once).unwrap_err().kind(), &ErrorKind::Serde);
}

#[test]
fn array_form_refuses_the_gaps_that_serde_shows() {
    #[derive(Serialize)]
    struct Gaps {
        #[serde(skip_serializing)]
        _hidden: u8,
        #[serde(skip_serializing_if = "Option::is_none")]
        shown: Option<u8>,
        last: u8,
    }

    let write = |shown| {
        Config::new().with_structs(StructForm::Array).to_vec(&Gaps { _hidden: 1, shown, last: 3 })
    };
    assert_eq!(write(Some(2)).unwrap(), [0x92, 2, 3]);
    assert!(write(None).unwrap_err().to_string().contains("the skipped field `shown`"));
}
