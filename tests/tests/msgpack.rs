//! MessagePack against its public test suite, rmpv and rmp-serde.

use std::collections::BTreeMap;

use fastrand::Rng;
use layout_msgpack::{
    Config, ErrorKind, Head, Limits, StructForm, Timestamp, Token, TokenReader, TokenWriter, Value,
    from_slice, to_vec,
};
use layout_runtime::io::{self, Reader, SliceReader, StreamReader};
use layout_tests::backends::Pipe;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

fn read(bytes: &[u8]) -> Result<Value, layout_msgpack::Error> {
    TokenReader::new(SliceReader::new(bytes)).read_value()
}

fn written(value: &Value) -> Vec<u8> {
    let mut writer = TokenWriter::new(Vec::new());
    writer.write_value(value).unwrap();
    writer.into_inner()
}

#[test]
#[ignore = "needs the corpus: set LAYOUT_CORPUS"]
fn the_test_suite_decodes_encodes_and_cannot_be_cut() {
    use serde_json::Value as Json;

    let hex = |json: &Json| {
        json.as_str()
            .unwrap()
            .split_terminator('-')
            .map(|byte| u8::from_str_radix(byte, 16).unwrap())
            .collect::<Vec<_>>()
    };
    let text =
        std::fs::read(layout_tests::tools::corpus("msgpack/msgpack-test-suite.json")).unwrap();
    let mut count = 0;
    for case in serde_json::from_slice::<BTreeMap<String, Vec<BTreeMap<String, Json>>>>(&text)
        .unwrap()
        .into_values()
        .flatten()
    {
        let value = match case
            .iter()
            .find(|(key, _)| *key != "msgpack")
            .map(|(key, json)| (&**key, json))
            .unwrap()
        {
            ("bignum", json) => serde_json::from_str(json.as_str().unwrap()).unwrap(),
            ("binary", json) => Value::Bin(hex(json)),
            ("ext", json) => Value::Ext(json[0].as_i64().unwrap() as i8, hex(&json[1])),
            ("timestamp", json) => {
                Timestamp::new(json[0].as_i64().unwrap(), json[1].as_u64().unwrap() as u32)
                    .unwrap()
                    .into()
            }
            (_, json) => Value::deserialize(json).unwrap(),
        };
        let forms: Vec<_> = case["msgpack"].as_array().unwrap().iter().map(hex).collect();
        assert!(
            forms.contains(&written(&value)) && to_vec(&value).unwrap() == written(&value),
            "{value}"
        );
        for form in forms {
            for found in [read(&form).unwrap(), from_slice(&form).unwrap()] {
                // The suite lists floats among the forms of a whole number.
                assert!(
                    found == value
                        || (found.as_f64().is_some() && found.to_f64() == value.to_f64()),
                    "{found} is not {value}"
                );
            }
            for cut in (0..form.len()).map(|len| &form[..len]) {
                let errors = [
                    read(cut).unwrap_err(),
                    from_slice::<Value>(cut).unwrap_err(),
                    TokenReader::new(SliceReader::new(cut)).skip_value().unwrap_err(),
                ];
                assert!(
                    errors
                        .iter()
                        .all(|error| matches!(error.kind(), ErrorKind::EndOfStream { .. }))
                );
            }
            count += 1;
        }
    }
    assert_eq!(count, 233);
}

/// The same value, as ours and as rmpv's.
fn any_value(rng: &mut Rng, depth: usize) -> (Value, rmpv::Value) {
    fn both<T: Into<Value> + Into<rmpv::Value> + Clone>(value: T) -> (Value, rmpv::Value) {
        (value.clone().into(), value.into())
    }
    let len = [0, 1, 2, 4, 8, 15, 16, 17, 31, 32, 255, 256, 65_535, 65_536]
        [rng.usize(..if depth == 0 { 14 } else { 12 })];
    let count = if depth == 0 { len } else { len % 5 };
    let child = |rng: &mut Rng| if count > 300 { both(1) } else { any_value(rng, depth + 1) };
    match rng.u8(..if depth < 3 { 11 } else { 9 }) {
        0 => (Value::Nil, rmpv::Value::Nil),
        1 => both(rng.bool()),
        2 => both((1_u64 << rng.u32(..64)).wrapping_sub(rng.u64(..3))),
        3 => both((-1_i64 << rng.u32(..64)).wrapping_sub(rng.i64(-1..2))),
        4 => both(rng.f32()),
        5 => both(rng.f64()),
        6 => both("é".repeat(len / 2) + &"x".repeat(len % 2)),
        7 => both(&vec![rng.u8(..); len][..]),
        8 => (Value::Ext(7, vec![1; len]), rmpv::Value::Ext(7, vec![1; len])),
        9 => {
            let (ours, theirs) = (0..count).map(|_| child(rng)).unzip();
            (Value::Array(ours), rmpv::Value::Array(theirs))
        }
        _ => {
            let (ours, theirs) = (0..count)
                .map(|_| [child(rng), child(rng)])
                .map(|[key, value]| ((key.0, value.0), (key.1, value.1)))
                .unzip();
            (Value::Map(ours), rmpv::Value::Map(theirs))
        }
    }
}

#[test]
fn values_agree_with_rmpv() {
    let mut rng = Rng::with_seed(7);
    for _ in 0..600 {
        let ((ours, theirs), mut bytes) = (any_value(&mut rng, 0), Vec::new());
        rmpv::encode::write_value(&mut bytes, &theirs).unwrap();
        assert!(written(&ours) == bytes && to_vec(&ours).unwrap() == bytes, "{ours}");
        assert!(
            read(&bytes).unwrap() == ours && from_slice::<Value>(&bytes).unwrap() == ours,
            "{ours}"
        );
    }
}

#[derive(Serialize, Deserialize, Debug, PartialEq, Clone)]
enum Command {
    Stop,
    Speed(i16),
    Move(f32, f64),
    Say { text: String, loud: bool },
}

#[derive(Serialize, Deserialize, Debug, PartialEq, Clone)]
struct Unit;

#[derive(Serialize, Deserialize, Debug, PartialEq, Clone)]
#[serde(rename = "_ExtStruct")]
struct Ext((i8, ByteBuf));

#[derive(Serialize, Deserialize, Debug, PartialEq, Clone)]
struct Everything<'a> {
    borrowed: &'a str,
    commands: Vec<Command>,
    options: [Option<char>; 2],
    units: (Unit, ()),
    wide: (u128, i128),
    map: BTreeMap<i8, ByteBuf>,
    address: std::net::Ipv4Addr,
    ext: Ext,
    when: Timestamp,
}

#[test]
fn rmp_serde_has_the_same_bytes_in_both_struct_forms() {
    let value = Everything {
        borrowed: "hi",
        commands: vec![
            Command::Stop,
            Command::Speed(-300),
            Command::Move(1.5, -2.5),
            Command::Say { text: "a".into(), loud: true },
        ],
        options: [None, Some('é')],
        units: (Unit, ()),
        wide: (u128::MAX, -1),
        map: [(-1, ByteBuf::from([1, 2]))].into(),
        address: [10, 0, 0, 1].into(),
        ext: Ext((5, ByteBuf::from([9; 3]))),
        when: Timestamp::new(-1, 5).unwrap(),
    };
    for (form, theirs) in [
        (StructForm::Map, rmp_serde::to_vec_named(&value)),
        (StructForm::Array, rmp_serde::to_vec(&value)),
    ] {
        let ours = Config::new().with_structs(form).to_vec(&value).unwrap();
        assert_eq!(ours, theirs.unwrap());
        assert_eq!(from_slice::<Everything>(&ours).unwrap(), value);
        assert_eq!(rmp_serde::from_slice::<Everything>(&ours).unwrap(), value);
    }
    assert_eq!(from_slice::<Vec<u8>>(b"\xC4\x02ab").unwrap(), b"ab");
    assert_eq!(from_slice::<Command>(b"\x81\x01\x05").unwrap(), Command::Speed(5));
    assert_eq!(
        serde_json::from_str::<Timestamp>(&serde_json::to_string(&value.when).unwrap()).unwrap(),
        value.when
    );
}

#[test]
fn typed_integers_of_every_form_agree_with_rmp_serde() {
    let edges = (0..64).flat_map(|shift| [-1, 0, 1].map(|nudge| (1_i128 << shift) + nudge));
    let unsigned: Vec<_> = edges.clone().map(|n| n as u64).chain([u64::MAX]).collect();
    let signed: Vec<_> = edges.flat_map(|n| [n as i64, -n as i64]).collect();
    let bytes = rmp_serde::to_vec(&(&unsigned, &signed)).unwrap();
    assert_eq!(to_vec(&(&unsigned, &signed)).unwrap(), bytes);
    assert_eq!(from_slice::<(Vec<u64>, Vec<i64>)>(&bytes).unwrap(), (unsigned, signed));
    assert_eq!(
        from_slice::<(u8, i8, u64)>(
            b"\x93\xD0\x05\xD3\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xCF\0\0\0\0\0\0\0\x07"
        )
        .unwrap(),
        (5, -1, 7)
    );
}

#[test]
fn flattened_skipped_and_unknown_fields_are_handled() {
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    struct Sparse {
        #[serde(skip_serializing_if = "Option::is_none")]
        a: Option<u8>,
        b: u8,
    }
    #[derive(Serialize, Deserialize, Debug, PartialEq)]
    struct Flat {
        #[serde(flatten)]
        inner: Sparse,
        c: Timestamp,
    }
    let flat = Flat { inner: Sparse { a: None, b: 1 }, c: Timestamp::new(2, 0).unwrap() };
    let bytes = b"\x82\xA1b\x01\xA1c\xD6\xFF\0\0\0\x02";
    assert_eq!(
        (&to_vec(&flat).unwrap()[..], &from_slice::<Flat>(bytes).unwrap()),
        (&bytes[..], &flat)
    );
    assert_eq!(from_slice::<Sparse>(bytes).unwrap(), flat.inner);
    let error = Config::new().with_structs(StructForm::Array).to_vec(&flat.inner).unwrap_err();
    assert_eq!(
        error.to_string(),
        "in an array, `b` would be read back as the skipped field `a` at offset 1"
    );
    assert_eq!(to_vec(&format_args!("{}{}", 1, std::hint::black_box("x"))).unwrap(), b"\xA21x");
}

#[test]
fn errors_give_the_cause_and_the_offset() {
    let refusal = |bytes| from_slice::<(u8, Command)>(bytes).unwrap_err().to_string();
    assert_eq!(refusal(b"\x92\xCD\x01\0"), "invalid value: integer `256`, expected u8 at offset 1");
    assert_eq!(refusal(b"\x92\x01\xC1"), "the byte 0xc1 starts no value at offset 2");
    assert_eq!(refusal(b"\x92\x01\xA1\xFF"), "a string is not UTF-8 at offset 2");
    assert_eq!(refusal(b"\x93\x01\xA4Stop\x01"), "invalid length 3, expected 2 at offset 0");
    assert_eq!(refusal(b"\x92\x01\xA4Stop\x01"), "1 trailing byte at offset 7");
    assert!(refusal(b"\x92\x01\xA1\x1B").starts_with("unknown variant `\\u{1b}`"));
    for bytes in [&b"\xD5\xFF\0\0"[..], b"\xD7\xFF\xFF\xFF\xFF\xFF\0\0\0\0"] {
        assert!(matches!(read(bytes).unwrap_err().kind(), ErrorKind::InvalidTimestamp));
    }
}

#[test]
fn each_limit_has_its_error() {
    let refusal = |limits, bytes| {
        let error = TokenReader::new(SliceReader::new(bytes))
            .with_limits(limits)
            .read_value()
            .unwrap_err()
            .to_string();
        assert_eq!(
            Config::new().with_limits(limits).from_slice::<Value>(bytes).unwrap_err().to_string(),
            error
        );
        error
    };
    let default = Limits::new();
    assert_eq!(
        refusal(default, &[0x91; 1001]),
        "arrays and maps nest deeper than the limit of 1000 at offset 1000"
    );
    assert_eq!(
        refusal(default, b"\x91\xDF\0\x0F\x42\x41"),
        "1000001 items are more than the limit of 1000000 at offset 1"
    );
    assert_eq!(
        refusal(default, b"\xC6\x05\xF5\xE1\x01"),
        "100000001 bytes are more than the limit of 100000000 at offset 0"
    );
    assert!(refusal(default.with_depth(1), b"\x91\x90").contains("limit of 1"));
    assert!(refusal(default.with_items(1), b"\x92\0\0").contains("limit of 1"));
    assert!(refusal(default.with_bytes(1), b"\xA2ab").contains("limit of 1"));
}

#[test]
fn the_depth_limit_fits_a_threads_stack() {
    // For s390x, CI builds std without the usual optimisation, and its frames are several times larger.
    const DEPTH: usize = if cfg!(target_arch = "s390x") { 250 } else { 1000 };

    let deepest = || {
        for level in [&b"\x91"[..], b"\x81\0"] {
            let bytes = [level.repeat(DEPTH), vec![0xC0]].concat();
            let value = read(&bytes).unwrap();
            assert!(from_slice::<Value>(&bytes).unwrap() == value.clone());
            assert!(
                layout_msgpack::from_reader::<Value>(&mut StreamReader::from_std(&bytes[..]))
                    .unwrap()
                    == value
            );
            assert!(written(&value) == bytes && to_vec(&value).unwrap() == bytes);
            assert!(value.to_string().contains("nil") && format!("{value:?}").contains("Nil"));
        }
        TokenReader::new(SliceReader::new(&[vec![0x91; 100_000], vec![0]].concat()))
            .skip_value()
            .unwrap();
    };
    // A new thread has 2 MiB, unless `RUST_MIN_STACK` says otherwise.
    std::thread::spawn(deepest).join().unwrap();
}

#[test]
fn tokens_borrow_resume_and_stream_large_data() {
    let bytes = b"\x93\xA3abc\xD1\xFF\x00\xC4\x0A0123456789";
    let mut slice = TokenReader::new(SliceReader::new(bytes));
    let tokens = [(); 4].map(|()| slice.read_borrowed().unwrap());
    assert_eq!(
        tokens,
        [Token::Array(3), Token::Str("abc"), Token::Int((-256).into()), Token::Bin(b"0123456789")]
    );
    for at in 0..8 {
        let mut reader = TokenReader::new(StreamReader::new(
            Pipe::new(bytes, 1).failing_at(at, io::ErrorKind::WouldBlock),
            [0; 4],
        ));
        for token in &tokens[..3] {
            assert!(
                reader.read().is_ok_and(|found| found == *token)
                    || reader.read().unwrap() == *token
            );
        }
        assert_eq!(
            reader.read().unwrap_err().to_string(),
            "10 bytes are needed at once, but the buffer holds 4 at offset 8"
        );
        assert_eq!(reader.read_head().unwrap(), Head::Bin(10));
        reader.get_mut().skip(10).unwrap();
        assert!(reader.at_end().unwrap());
    }
}

#[test]
fn skipping_and_writing_can_be_repeated_after_blocking() {
    let bytes = b"\x92\xA4abcd\xC7\x03\x05xyz\x07";
    for at in 0..bytes.len() {
        let pipe = |bytes| Pipe::new(bytes, 1).failing_at(at, io::ErrorKind::WouldBlock);
        let mut reader = TokenReader::new(StreamReader::new(pipe(bytes), [0; 3]));
        reader.skip_value().or_else(|_| reader.skip_value()).unwrap();
        assert_eq!(reader.read_head().or_else(|_| reader.read_head()), Ok(Head::Int(7.into())));

        let mut writer = TokenWriter::new(io::StreamWriter::new(pipe(b""), [0; 8]));
        for token in
            [Token::Array(2), Token::Str("abcd"), Token::Ext(5, b"xyz"), Token::Int(7.into())]
        {
            writer.write(token).or_else(|_| writer.write(token)).unwrap();
        }
        while io::Writer::flush(writer.get_mut()).is_err() {}
        assert_eq!(writer.get_mut().get_ref().bytes, bytes);
    }
}

#[test]
fn a_type_that_recurses_without_reading_is_stopped() {
    #[derive(Deserialize, Debug)]
    struct Chain(#[expect(dead_code)] Option<Box<Chain>>);
    assert!(matches!(from_slice::<Chain>(&[1]).unwrap_err().kind(), ErrorKind::TooDeep { .. }));
}

#[test]
fn a_value_is_looked_up_converted_and_shown() {
    let list = vec![
        Value::Nil,
        3.0_f32.into(),
        (-3).into(),
        u64::MAX.into(),
        0.5.into(),
        Value::Bin(vec![0, 255]),
        Value::Ext(2, vec![1]),
    ];
    let map = Value::Map(vec![
        ("a\n".into(), list.clone().into()),
        (7.into(), Timestamp::new(-1, 500_000_000).unwrap().into()),
    ]);
    assert_eq!(
        map.to_string(),
        r#"{"a\n": [nil, 3.0, -3, 18446744073709551615, 0.5, bin(00ff), ext(2, 01)], 7: timestamp(-0.5)}"#
    );
    assert!(
        map.get("a\n").is_some()
            && map.get(7) == map.get(&Value::from(7_u64))
            && map.get(7).is_some()
            && map.get("7").is_none()
    );
    let numbers = |value: &Value| (value.as_i64(), value.to_i64(), value.to_u64(), value.as_f64());
    assert_eq!(numbers(&list[1]), (None, Some(3), Some(3), Some(3.0)));
    assert_eq!(numbers(&list[2]), (Some(-3), Some(-3), None, None));
    assert_eq!(numbers(&list[3]), (None, None, Some(u64::MAX), None));
    assert_eq!(
        (numbers(&list[4]), Value::from(f64::NAN).to_i64(), list[2].to_f64()),
        ((None, None, None, Some(0.5)), None, Some(-3.0))
    );
}
