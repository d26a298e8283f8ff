//! `wire::explain`: the dump, and the spans.

#![expect(dead_code, reason = "the records are only explained")]

use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Checksum, Decoder, ErrorKind, Limits, SpanKind, explain};

#[derive(Packed)]
#[packed(u8)]
enum Speed {
    Slow = 1,
    Fast = 2,
}

#[derive(Packed)]
#[packed(u8, msb)]
struct Head {
    #[packed(fixed = 2)]
    version: u3,
    ack: bool,
    channel: u4,
}

#[derive(Default)]
struct Xor(u8);

impl Checksum for Xor {
    type Value = u8;

    fn update(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |sum, byte| sum ^ byte);
    }

    fn finish(self) -> u8 {
        self.0
    }
}

#[derive(Encode, Decode)]
#[wire(big, tag = u8)]
enum Command {
    Stop,
    Move { speed: Speed, to: [i16; 2] },
    Say(#[wire(until = 0)] String),
    All(#[wire(byte_prefix = u8)] Vec<Command>),
}

#[derive(Encode, Decode)]
#[wire(big, magic = b"FR")]
struct Frame {
    head: HeadBits,
    #[wire(pad = 1, prefix = u8)]
    commands: Vec<Command>,
    #[wire(checksum = Xor)]
    sum: u8,
}

const FRAME: &[u8] = b"FR\x53\0\x03\x01\x02\xFF\xFE\x01\0\x02hi\0\0\x44";

#[track_caller]
fn assert_dump(dump: impl ToString, expected: &str) {
    let (dump, expected) =
        (dump.to_string(), format!("offset  bytes                    field{expected}"));
    assert!(dump == expected, "found:\n{dump}\nexpected:\n{expected}");
}

#[test]
fn each_part_of_a_record_has_its_offset_bytes_and_path() {
    assert_dump(
        explain::<Frame>(FRAME),
        r#"
     0  46 52                    (magic) = "FR"
     2  53                       head
        bits 0..3: 010             head.version = 2
        bits 3..4: 1               head.ack = true
        bits 4..8: 0011            head.channel = 3
     3  00                       commands (padding)
     4                           commands (12 bytes)
     4  03                         commands (prefix) = 3
     5                             commands[0] (6 bytes)
     5  01                           commands[0] (tag) = 1: Move
     6  02                           commands[0].Move.speed = Fast
     7                               commands[0].Move.to (4 bytes)
     7  ff fe                          commands[0].Move.to[0] = -2
     9  01 00                          commands[0].Move.to[1] = 256
    11                             commands[1] (4 bytes)
    11  02                           commands[1] (tag) = 2: Say
    12  68 69                        commands[1].Say.0 = "hi"
    14  00                           commands[1].Say.0 (terminator)
    15  00                         commands[2] (tag) = 0: Stop
    16  44                       sum (checksum) = 0x44"#,
    );
}

#[test]
fn bad_input_shows_what_was_read_then_the_fault_then_what_is_left() {
    assert_dump(
        explain::<Frame>(b"FR\x73\0\0\0"),
        r#"
     0  46 52                    (magic) = "FR"
     2  73                       head
        ^^ error: invalid value 3 (0b11), in `head.version` at offset 2
        bits 0..3: 011             head.version = 3
        bits 3..4: 1               head.ack = true
        bits 4..8: 0011            head.channel = 3
     3  00 00 00                 (3 bytes left)"#,
    );
    assert_dump(
        explain::<Frame>(b"FX\x01"),
        r#"
     0  46 58                    (magic) = "FX"
        ^^^^^ error: bad magic: expected "FR", but byte 1 is 0x58 at offset 0
     2  01                       (1 byte left)"#,
    );
    assert_dump(
        explain::<Command>(b"\x03\x02\0\x09\xFF"),
        r#"
     0  03                       (tag) = 3: All
     1                           All.0 (3 bytes)
     1  02                         All.0 (prefix) = 2
     2  00                         All.0[0] (tag) = 0: Stop
     3                             All.0[1] (1 byte)
     3  09                           All.0[1] (tag) = 9
        ^^ error: unknown tag 9, in `All.0[1]` at offset 3
     4  ff                       (1 byte left)"#,
    );
}

#[test]
fn a_file_that_is_cut_short_shows_the_fields_within_its_outer_length() {
    assert_dump(
        explain::<Command>(b"\x03\x09\0\x02hi"),
        r#"
     0  03                       (tag) = 3: All
     1                           All.0 (5 bytes)
     1  09                         All.0 (prefix) = 9
     2  00                         All.0[0] (tag) = 0: Stop
     3                             All.0[1] (3 bytes)
     3  02                           All.0[1] (tag) = 2: Say
     4  68 69                        All.0[1].Say.0 = "hi"
        ^^^^^ error: end of stream: at least 5 more bytes are needed, in `All.0` at offset 1"#,
    );
}

#[test]
fn a_length_that_lies_and_bytes_that_a_field_leaves_are_marked() {
    #[derive(Decode)]
    struct Lying<'a>(#[wire(prefix = u8)] &'a [u8]);
    assert_dump(
        explain::<Lying>(b"\x09\x01\x02"),
        "
     0  09                       0 (prefix) = 9
     1  01 02                    0
        ^^^^^ error: end of stream: at least 7 more bytes are needed, in `0` at offset 0",
    );

    #[derive(Decode)]
    #[wire(big)]
    struct Short(#[wire(byte_prefix = u16, plus = 2)] Command);
    let dump = explain::<Short>(b"\0\x01\0").to_string();
    assert!(
        dump.contains("00 01                    0 (prefix) = 1\n        ^^^^^ error"),
        "{dump}"
    );

    #[derive(Decode)]
    struct Boxed(#[wire(bytes = 3)] Command);
    assert_dump(
        explain::<Boxed>(b"\0\x01\x02\x03"),
        "
     0                           0 (3 bytes)
     0  00                         0 (tag) = 0: Stop
     1  01 02                    0 (other bytes)
        ^^^^^ error: 2 trailing bytes, in `0` at offset 0
     3  03                       (1 byte left)",
    );
}

#[derive(Decode)]
#[wire(little)]
struct Long<'a> {
    #[wire(count = 1000)]
    speeds: Vec<Speed>,
    #[wire(rest)]
    data: &'a [u8],
}

#[test]
fn long_lists_and_runs_are_cut_with_a_count_but_a_failing_item_is_shown() {
    let mut bytes = [1; 1020];
    assert_dump(
        explain::<Long>(&bytes).with_cut_after(2),
        "
     0                           speeds (1000 bytes)
     0  01                         speeds[0] = Slow
     1  01                         speeds[1] = Slow
     2                             ... 998 more items, 998 bytes
  1000  01 01 01 01 01 01 01 01  data
  1008  01 01 01 01 01 01 01 01
  1016  ... 4 more bytes",
    );
    let all = explain::<Long>(&bytes).with_cut_after(usize::MAX).to_string();
    assert_eq!((all.lines().count(), all.contains("...")), (1005, false));

    bytes[700] = 7;
    assert_dump(
        explain::<Long>(&bytes).with_cut_after(1),
        "
     0                           speeds (701 bytes)
     0  01                         speeds[0] = Slow
     1                             ... 699 more items, 699 bytes
   700  07                         speeds[700] = Speed(7)
        ^^ error: invalid value 7 (0b111), in `speeds[700]` at offset 700
   701  01 01 01 01 01 01 01 01  (319 bytes left)
   709  ... 311 more bytes",
    );
}

#[test]
fn text_from_the_input_stays_text() {
    #[derive(Decode)]
    struct Name<'a>(#[wire(rest)] &'a [u8]);
    let bytes = ["caf\u{e9} \x1b[2J\r\n\"\u{202e}\u{9b} and more".as_bytes(), b"\xFF"].concat();
    let dump = explain::<Name>(&bytes).to_string();
    assert!(dump.contains(r#"= "café \x1b[2J\r\n\"\u{202e}\u{9b} and more\xff""#), "{dump}");

    struct Quoting;
    impl<'de> Decode<'de> for Quoting {
        fn decode_from(
            _: &mut Decoder<'de, '_, impl Reader>,
            _: Endian,
        ) -> Result<Self, wire::Error> {
            Err(ErrorKind::Other("no \x1b[2J\nhere").into())
        }
    }
    assert!(explain::<Quoting>(b"").to_string().contains(r"error: no \x1b[2J\nhere"));
}

#[derive(Decode)]
#[wire(big)]
struct Tree {
    offset: u8,
    #[wire(when = offset != 0, at = offset)]
    left: Option<Box<Tree>>,
    #[wire(when = offset != 0, at = offset)]
    right: Option<Box<Tree>>,
}

#[test]
fn a_field_that_lies_elsewhere_has_its_own_offset() {
    let spans = explain::<Tree>(b"\x03..\0").spans().filter(|span| !span.range.is_empty());
    assert_eq!(
        Vec::from_iter(spans.map(|span| (span.path, span.range))),
        [
            ("offset", 0..1),
            ("left", 3..4),
            ("left.offset", 3..4),
            ("right", 3..4),
            ("right.offset", 3..4)
        ]
        .map(|(path, range)| (path.to_owned(), range))
    );
}

#[test]
fn the_dump_is_bounded_however_much_a_small_input_makes_a_decode_do() {
    let doubling = Vec::from_iter((1..=40).chain([0]));
    let explanation =
        explain::<Tree>(&doubling).with_limits(Limits::new().with_total_read(1 << 20));
    assert_eq!(explanation.error().unwrap().kind(), &ErrorKind::TooMuchRead { limit: 1 << 20 });
    let dump = explanation.to_string();
    assert!(dump.lines().count() < 101_000 && dump.contains("more field"));
    assert!(dump.lines().all(|line| line.len() < 200 || line.contains("error")));
}

#[test]
fn the_spans_are_data_and_are_never_cut() {
    let spans = Vec::from_iter(explain::<Frame>(FRAME).with_cut_after(0).spans());
    let find = |path: &str, kind: SpanKind| {
        let span = spans.iter().find(|span| span.path == path && span.kind == kind).unwrap();
        (span.range.clone(), span.depth, span.value.as_deref())
    };
    assert_eq!(find("", SpanKind::Magic), (0..2, 0, None));
    assert_eq!(find("head.channel", SpanKind::Bits(4..8)), (2..3, 1, Some("3")));
    assert_eq!(find("commands", SpanKind::Field), (4..16, 0, None));
    assert_eq!(find("commands", SpanKind::Prefix), (4..5, 1, Some("3")));
    assert_eq!(find("commands[0].Move.to[1]", SpanKind::Item), (9..11, 4, Some("256")));
    assert_eq!(find("sum", SpanKind::Checksum), (16..17, 0, Some("0x44")));

    let failed = explain::<Frame>(&FRAME[..8]).spans().filter(|span| span.failed).last().unwrap();
    assert_eq!((failed.path.as_str(), failed.range), ("commands[0].Move.to", 7..8));
}

#[test]
fn a_value_that_needs_an_order_is_given_one() {
    assert_dump(
        wire::explain_as::<u24>(b"\x01\0\0", Endian::Big),
        "\n     0  01 00 00                 (value) = 65536",
    );
}

#[test]
fn any_input_gives_the_error_of_a_decode_and_each_of_its_bytes_once() {
    let mut rng = fastrand::Rng::with_seed(18);
    for _ in 0..2000 {
        let mut bytes = FRAME[..rng.usize(4..=FRAME.len())].to_vec();
        for _ in 0..rng.usize(..4) {
            let at = rng.usize(2..bytes.len());
            if rng.bool() { bytes[at] = rng.u8(..6) } else { bytes.insert(at, rng.u8(..6)) }
        }
        let explanation = explain::<Frame>(&bytes).with_cut_after(usize::MAX);
        let error = SliceReader::new(&bytes).decode::<Frame>().err();
        let dump = explanation.to_string();
        assert_eq!(explanation.error(), error, "{dump}");
        assert_eq!(dump.matches("^ error: ").count(), usize::from(error.is_some()), "{dump}");

        let mut shown = Vec::new();
        for line in dump.lines().skip(1).filter(|line| !line.starts_with("       ")) {
            assert_eq!(line[..6].trim().parse(), Ok(shown.len()), "{dump}");
            let hex = line[8..line.len().min(31)].split_whitespace();
            shown.extend(hex.map(|byte| u8::from_str_radix(byte, 16).unwrap()));
        }
        assert_eq!(shown, bytes, "{dump}");
    }
}
