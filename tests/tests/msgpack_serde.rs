//! serde types in MessagePack: the corners where rmp-serde sets the convention.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::fmt::{self, Debug, Display};
use std::marker::PhantomData;
use std::net::{Ipv4Addr, SocketAddr};

use layout_msgpack::{
    Config, Deserializer, Error, ErrorKind, Limits, StructForm, Value, from_slice,
};
use layout_runtime::io::StreamReader;
use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};
use serde_bytes::ByteBuf;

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

#[track_caller]
fn is_written_and_read_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(
    config: Config,
    value: T,
    bytes: &[u8],
) {
    assert_eq!(config.to_vec(&value).unwrap(), bytes);
    assert_eq!(config.from_slice::<T>(bytes).unwrap(), value);
    assert_eq!(config.from_reader::<T>(&mut StreamReader::from_std(bytes)).unwrap(), value);
    let mut deserializer = Deserializer::from_slice(bytes).with_config(config);
    assert_eq!(T::deserialize(&mut deserializer).unwrap(), value);
}

#[test]
fn human_readable_addresses_are_text_wherever_they_stand() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    #[serde(untagged)]
    enum Peer {
        Socket(SocketAddr),
    }

    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Host {
        ip: Ipv4Addr,
    }

    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Flat {
        #[serde(flatten)]
        host: Host,
    }

    let (text, ip) = (Config::new().with_human_readable(true), Ipv4Addr::new(192, 0, 2, 1));
    is_written_and_read_as(text, ip, b"\xA9192.0.2.1");
    is_written_and_read_as(text, Peer::Socket((ip, 80).into()), b"\xAC192.0.2.1:80");
    is_written_and_read_as(text, Host { ip }, b"\x81\xA2ip\xA9192.0.2.1");
    is_written_and_read_as(text, Flat { host: Host { ip } }, b"\x81\xA2ip\xA9192.0.2.1");
    is_written_and_read_as(text, BTreeMap::from([(ip, 1)]), b"\x81\xA9192.0.2.1\x01");
    is_written_and_read_as(text.with_structs(StructForm::Array), Host { ip }, b"\x91\xA9192.0.2.1");
    is_written_and_read_as(Config::new(), Host { ip }, b"\x81\xA2ip\x94\xCC\xC0\x00\x02\x01");
}

/// The keys of a struct with the fields `a` and `b`, each read as a `K`.
struct Keys<K>(PhantomData<K>);

impl<'de, K: Deserialize<'de>> Visitor<'de> for Keys<K> {
    type Value = Vec<K>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Vec<K>, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry::<K, IgnoredAny>().transpose());
        entries.map(|entry| Ok(entry?.0)).collect()
    }
}

impl<'de, K: Deserialize<'de>> DeserializeSeed<'de> for Keys<K> {
    type Value = Vec<K>;

    fn deserialize<D: serde::Deserializer<'de>>(self, deserializer: D) -> Result<Vec<K>, D::Error> {
        deserializer.deserialize_struct("Keys", &["a", "b"], self)
    }
}

#[test]
fn a_key_is_read_alike_whether_or_not_its_field_is_next() {
    #[derive(Deserialize, PartialEq, Debug)]
    struct Name(String);

    #[derive(Deserialize, PartialEq, Debug)]
    #[serde(rename_all = "lowercase")]
    enum Letter {
        A,
        B,
    }

    #[derive(PartialEq, Debug)]
    struct IsText(bool);

    impl<'de> Deserialize<'de> for IsText {
        fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let is_text = deserializer.is_human_readable();
            IgnoredAny::deserialize(deserializer).map(|_| Self(is_text))
        }
    }

    /// `b` comes before its turn, and `a` in its turn.
    fn keys<K: DeserializeOwned>() -> Result<Vec<K>, Error> {
        Keys(PhantomData).deserialize(&mut Deserializer::from_slice(b"\x82\xA1b\x01\xA1a\x02"))
    }

    assert_eq!(keys::<Name>().unwrap(), [Name("b".into()), Name("a".into())]);
    assert_eq!(keys::<Option<char>>().unwrap(), [Some('b'), Some('a')]);
    assert_eq!(keys::<Letter>().unwrap(), [Letter::B, Letter::A]);
    assert_eq!(keys::<IsText>().unwrap(), [IsText(false), IsText(false)]);
    for bytes in [b"\x81\xA1a\x01", b"\x81\xA1b\x01"] {
        let numbers = Keys::<u8>(PhantomData).deserialize(&mut Deserializer::from_slice(bytes));
        assert_eq!(numbers.unwrap_err().offset(), 1);
    }
}

#[derive(Serialize, Deserialize, PartialEq, Debug)]
#[serde(tag = "t", content = "c")]
enum Adjacent<T> {
    Unit,
    Holds(T),
    Named { x: u8 },
}

#[test]
fn array_form_reads_a_unit_variant_under_tag_and_content() {
    let arrays = Config::new().with_structs(StructForm::Array);
    let list = vec![Adjacent::Unit, Adjacent::Holds(7_u8)];
    let bytes = b"\x92\x91\xA4Unit\x92\xA5Holds\x07";
    assert_eq!(rmp_serde::to_vec(&list).unwrap(), bytes);
    is_written_and_read_as(arrays, list, bytes);
    let error = from_slice::<Adjacent<u8>>(b"\x91\xA5Holds").unwrap_err();
    assert!(error.to_string().starts_with("invalid length 1"), "{error}");
}

#[test]
fn what_serde_hides_of_positions_goes_as_the_manual_says() {
    #[derive(Serialize, Deserialize, PartialEq, Debug)]
    struct Pair(
        #[serde(default, skip_serializing_if = "Option::is_none")] Option<u8>,
        #[serde(default)] u8,
    );

    #[derive(Serialize, Deserialize, Debug)]
    #[serde(untagged)]
    enum Untagged {
        Named { x: u8 },
        Holds(Adjacent<u8>),
    }

    let arrays = Config::new().with_structs(StructForm::Array);
    assert_eq!(from_slice(&arrays.to_vec(&Pair(None, 5)).unwrap()), Ok(Pair(Some(5), 0)));
    let named = arrays.to_vec(&Adjacent::<u8>::Named { x: 1 }).unwrap();
    assert!(from_slice::<Adjacent<u8>>(&named).is_err());
    for value in [Untagged::Named { x: 1 }, Untagged::Holds(Adjacent::Unit)] {
        assert!(from_slice::<Untagged>(&arrays.to_vec(&value).unwrap()).is_err());
        assert!(from_slice::<Untagged>(&layout_msgpack::to_vec(&value).unwrap()).is_ok());
    }
}

#[test]
fn a_deserializer_fails_as_the_functions_do() {
    let limits = Limits::new().with_depth(2).with_items(3).with_bytes(4);
    let config = Config::new().with_limits(limits);
    let messages: [(&[u8], u64); 7] = [
        (b"\x91\x91\x91\x01", 2),
        (b"\x94\x01\x02\x03\x04", 0),
        (b"\x91\xA5hello", 1),
        (b"\xC1", 0),
        (b"\x92\x01", 2),
        (b"\xA1\xFF", 0),
        (b"", 0),
    ];
    for (bytes, offset) in messages {
        let expected = config.from_slice::<Value>(bytes);
        assert_eq!(expected.as_ref().unwrap_err().offset(), offset);
        let mut slice = Deserializer::from_slice(bytes).with_config(config);
        assert_eq!(Value::deserialize(&mut slice), expected);
        let mut reader = StreamReader::from_std(bytes);
        let mut stream = Deserializer::from_reader(&mut reader).with_config(config);
        assert_eq!(Value::deserialize(&mut stream), expected);
    }
}

#[test]
fn a_deserializer_reads_one_message_at_each_use() {
    let mut slice = Deserializer::from_slice(b"\x01\xA2hi\xC3");
    assert_eq!((u8::deserialize(&mut slice), <&str>::deserialize(&mut slice)), (Ok(1), Ok("hi")));
    assert_eq!(slice.end().unwrap_err().to_string(), "1 trailing byte at offset 4");
    assert_eq!(u8::deserialize(&mut slice).unwrap_err().offset(), 4);
    assert_eq!(slice.end(), Ok(()));

    let mut reader = StreamReader::from_std(&b"\x01\x02"[..]);
    assert_eq!(u8::deserialize(&mut Deserializer::from_reader(&mut reader)), Ok(1));
    assert_eq!(layout_msgpack::from_reader(&mut reader), Ok(2));
}

#[test]
fn an_adapter_gives_the_path_of_an_error() {
    #[derive(Deserialize, Default)]
    #[serde(default)]
    struct Node {
        tags: Vec<String>,
        next: Option<Box<Node>>,
    }

    let mut deserializer = Deserializer::from_slice(b"\x81\xA4next\x81\xA4tags\x92\xA1a\x07");
    let error = serde_path_to_error::deserialize::<_, Node>(&mut deserializer).err().unwrap();
    assert_eq!((error.path().to_string(), error.inner().offset()), ("next.tags[1]".into(), 15));
}
