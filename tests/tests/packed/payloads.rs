//! Enums with a `tag`, whose variants have fields.

use bitvec::prelude::*;
use layout_runtime::io::SliceReader;
use layout_runtime::packed::{self, BitOrder, BitReader};
use layout_runtime::prelude::*;
use layout_runtime::{from_slice, to_vec};

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8, tag = u2)]
enum Op {
    Halt,
    Push(u6),
    Add { a: u3, b: u3 },
}

const ADD: Op = Op::Add { a: u3::new(1), b: u3::new(6) };

#[test]
fn the_tag_lies_where_a_first_field_would() {
    #[derive(Packed, Debug, PartialEq)]
    #[packed(u12, msb, tag = u3)]
    #[repr(u8)]
    enum High {
        Short(u4) = 5,
        Long(bool, i8),
    }

    assert_eq!(const { ADD.to_bits() }, 0b110_001_10);
    assert_eq!(const { Op::try_from_bits(0b101010_01) }, Ok(Op::Push(u6::new(42))));
    assert_eq!(High::Short(u4::new(9)).to_bits(), 0b101_1001_00000);
    assert_eq!(High::try_from_bits(0b110_1_11111110), Ok(High::Long(true, -2)));
    assert_eq!(to_vec(&High::Short(u4::new(9))).unwrap(), [0b101_1001_0, 0]);
}

#[test]
fn spare_bits_are_ignored_and_written_as_zero() {
    assert_eq!(Op::try_from_bits(0b111111_00).map(|op| (op, op.to_bits())), Ok((Op::Halt, 0)));
}

#[test]
fn an_unknown_tag_is_refused() {
    assert_eq!(Op::try_from_bits(7).unwrap_err().to_string(), "7 (0b00000111) is not a valid `Op`");
    assert!(from_slice::<Op>(&[3]).is_err());
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16, tag = u1)]
enum Word {
    Run(Op, #[packed(at = 15, fixed = true)] bool),
    Jump {
        #[packed(at = [8..=15, 1..=2], shift = 1)]
        to: i16,
        #[packed(at = 3, stride = 2)]
        hints: [bool; 2],
    },
}

#[test]
fn a_payload_has_the_options_of_a_field_and_errors_name_its_variant() {
    assert_eq!(Word::Run(ADD, true).to_bits(), 0b1_000000_11000110_0);
    let jump = Word::Jump { to: -512 + 6, hints: [false, true] };
    assert_eq!((jump.to_bits(), Word::try_from_bits(0x0327)), (0x0327, Ok(jump)));

    assert_eq!(Word::try_from_bits(0x8006).unwrap_err().path().to_string(), "Run.0");
    assert_eq!(Word::try_from_bits(0x0000).unwrap_err().path().to_string(), "Run.1");
    let far = Word::Jump { to: 1024, hints: [false; 2] };
    assert_eq!(
        far.try_to_bits().unwrap_err().to_string(),
        "1024 does not fit a signed 11-bit field, in `Word.Jump.to`"
    );
    assert!(to_vec(&far).is_err() && std::panic::catch_unwind(|| far.to_bits()).is_err());
}

#[test]
fn other_keeps_whatever_is_no_named_variant() {
    #[derive(Packed, Debug, PartialEq)]
    #[packed(u10, tag = u2)]
    enum Open {
        Known(Op),
        #[packed(other)]
        Unknown(u10),
    }

    assert_eq!(Open::from_bits(0b11000110_00), Open::Known(ADD));
    assert_eq!(Open::from_bits(0b00000011_00), Open::Unknown(u10::new(0b1100)));
    assert_eq!(Open::from_bits(0x3FF).to_bits(), 0x3FF);
}

#[test]
fn a_payload_enum_is_a_field_in_a_struct_of_any_width() {
    #[derive(Packed)]
    #[packed(u24, msb)]
    struct Bundle {
        level: u4,
        ops: [Op; 2],
        _rest: u4,
    }

    #[derive(Packed)]
    struct Wide(u128, u4, Op);

    const BUNDLE: BundleBits = BundleBits::new().with_ops_at(1, ADD);
    assert_eq!(BUNDLE.to_bytes(), [0x00, 0x0C, 0x60]);
    assert_eq!(format!("{BUNDLE:?}"), "BundleBits { level: 0, ops: [Halt, Add { a: 1, b: 6 }] }");
    assert!(BUNDLE.explain().to_string().contains("[Halt, Add { a: 1, b: 6 }]"));
    assert_eq!(BundleBits::try_from_bits(0x30).unwrap_err().path().to_string(), "ops[1]");
    assert_eq!(const { WideBits::new().with_field_2(ADD).to_bytes() }[16..], [0x60, 0x0C]);
}

#[test]
fn bit_streams_and_bit_slices_hold_one() {
    let mut bytes = [0_u8; 2];
    packed::bitvec::store(bytes.view_bits_mut::<Lsb0>(), 4, &ADD).unwrap();
    assert_eq!(bytes, [0x60, 0x0C]);
    assert_eq!(packed::bitvec::load(bytes.view_bits::<Lsb0>(), 4), Ok(ADD));

    let mut reader = BitReader::new(SliceReader::new(&bytes), BitOrder::Lsb);
    assert_eq!((reader.read().unwrap(), reader.read().unwrap()), (u4::new(0), ADD));
}

#[test]
fn the_table_and_the_diagram_have_each_variant() {
    let add = &Op::LAYOUT.variants()[2];
    assert_eq!((add.name(), add.tag()), ("Add", Some(2)));
    assert_eq!(add.field("b").unwrap().mask(), Some(0xE0));
    assert_eq!(
        Op::LAYOUT.to_string(),
        "\
Op: 8 bits, least significant first

Halt: tag 0
 0
 0 1 2 3 4 5 6 7
+-+-+-+-+-+-+-+-+
|tag|...........|
+-+-+-+-+-+-+-+-+

Push: tag 1
 0
 0 1 2 3 4 5 6 7
+-+-+-+-+-+-+-+-+
|tag|     0     |
+-+-+-+-+-+-+-+-+

Add: tag 2
 0
 0 1 2 3 4 5 6 7
+-+-+-+-+-+-+-+-+
|tag|  a  |  b  |
+-+-+-+-+-+-+-+-+"
    );
}
