//! Packed structs: each kind of field, each order, and values that other libraries got wrong.

use layout_runtime::packed::ErrorKind;
use layout_runtime::prelude::*;
use layout_runtime::{from_slice, to_vec};

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16)]
struct Header {
    length: u11,
    urgent: bool,
    kind: Kind,
    #[packed(bits = 2)]
    trim: i8,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Kind {
    Data,
    Ack,
    Reset = 3,
}

macro_rules! packed {
    ($($name:ident $options:tt $fields:tt)*) => {$(
        #[derive(Packed, Clone, Copy, Debug, PartialEq)]
        #[packed $options]
        struct $name $fields
    )*};
}

#[test]
fn every_conversion_works_in_a_constant() {
    const PING: HeaderBits = HeaderBits::new().with_length(u11::new(5)).with_kind(Kind::Ack);
    const PLAIN: Header = PING.unpack();
    const BYTES: [u8; 2] = PLAIN.pack().to_bytes();
    const { assert!(HeaderBits::try_from_bytes([0, 0x20]).is_err() && PLAIN.try_pack().is_ok()) };
    assert_eq!((PING.to_bits(), BYTES), (0x1005, [0x05, 0x10]));
    assert_eq!(PLAIN, Header { length: u11::new(5), urgent: false, kind: Kind::Ack, trim: 0 });
    assert_eq!((Header::BITS, size_of::<HeaderBits>()), (16, 2));
}

#[test]
fn spare_bits_come_last_in_both_orders() {
    packed! { Low() { one: u6, two: u1 } High(msb) { one: u6, two: u1 } }
    let (one, two) = (u6::new(0b110101), u1::new(1));
    let (low, high) = (Low { one, two }.pack(), High { one, two }.pack());
    assert_eq!((low.to_bits(), low.to_bytes()), (0b1110101, [0b0111_0101]));
    assert_eq!((high.to_bits(), high.to_bytes()), (0b1101011, [0b1101_0110]));
    assert_eq!(to_vec(&high).unwrap(), [0b1101_0110]);
    assert_eq!(from_slice::<High>(&[0b1101_0111]).unwrap(), High { one, two });
    assert_eq!(LowBits::from_bits(0xFF).to_bits(), 0x7F);
}

#[test]
fn negative_value_leaves_its_neighbour_alone() {
    packed! { Pair(u32) { x: i16, y: i16 } Four(u4) { n: i4 } Ten(u10) { #[packed(bits = 10)] n: i16 } }
    assert_eq!(Pair { x: -1, y: 5 }.pack().to_bits(), 0x0005_FFFF);
    assert_eq!(PairBits::new().with_y(5).with_x(-1).to_bits(), 0x0005_FFFF);
    assert_eq!(FourBits::from_bits(0b1111).n(), i4::new(-1));
    assert_eq!(Ten { n: -2 }.pack().to_bits(), 0x3FE);
}

#[test]
fn one_field_can_fill_its_storage() {
    packed! { A(u8) { n: u8 } B(u64, msb) { n: u64 } C(u128) { n: u128 } D(msb) { #[packed(bits = 128)] n: i128 } }
    assert_eq!(A { n: u8::MAX }.pack().to_bits(), u8::MAX);
    assert_eq!(HeaderBits::new().with_length(u11::MAX).to_bits(), 0x7FF);
    assert_eq!(BBits::from_bits(u64::MAX).n(), u64::MAX);
    assert_eq!(CBits::new().with_n(u128::MAX).to_bytes(), [0xFF; 16]);
    assert_eq!(DBits::from_bytes([0xFF; 16]).n(), -1);
}

#[test]
fn fields_cross_byte_boundaries() {
    packed! { Split(u32) { low: u20, high: u12 } Flag(u16, msb) { set: bool, _rest: u15 } }
    assert_eq!(
        SplitBits::from_bytes([0xBC, 0x0A, 0xF0, 0xDE]).unpack(),
        Split { low: u20::new(0xABC), high: u12::new(0xDEF) }
    );
    assert_eq!(FlagBits::new().with_set(true).to_bytes(), [0x80, 0x00]);
}

#[test]
fn an_out_of_range_value_is_refused_and_changes_nothing() {
    packed! {
        Low(u32) { #[packed(bits = 31)] n: u32, flag: bool }
        High(u32, msb) { #[packed(bits = 31)] n: u32, flag: bool }
        Small(u8) { #[packed(bits = 4)] n: u16, #[packed(bits = 2)] list: [i8; 2] }
    }
    let (mut low, mut high, mut small) = (LowBits::new(), HighBits::new(), SmallBits::new());
    assert_eq!(low.try_set_n(u32::MAX).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(high.try_set_n(u32::MAX).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(
        small.try_set_n(256).unwrap_err().to_string(),
        "256 does not fit a 4-bit field, in `Small.n`"
    );
    assert_eq!(
        small.try_set_list([1, -3]).unwrap_err().to_string(),
        "-3 does not fit a signed 2-bit field, in `Small.list[1]`"
    );
    assert_eq!(small.try_set_list_at(0, 2).unwrap_err().path().to_string(), "list[0]");
    assert_eq!((low.to_bits(), high.to_bits(), small.to_bits()), (0, 0, 0));
    assert_eq!(small.try_set_list([-2, 1]).map(|()| small.to_bits()), Ok(0b0110_0000));
}

#[test]
#[should_panic = "the value does not fit `Header::trim`, which has `bits = 2`"]
fn a_setter_panics_with_the_name_of_the_field() {
    HeaderBits::new().set_trim(2);
}

#[test]
#[should_panic = "`Header::trim`"]
fn pack_panics_with_the_name_of_the_field() {
    let _ = Header { trim: -3, ..HeaderBits::new().unpack() }.pack();
}

#[test]
fn a_nested_fault_names_its_path_in_either_direction() {
    packed! { Frame(msb) { id: u8, headers: [[Header; 2]; 2] } }
    let error = FrameBits::try_from_bytes([0, 0, 0, 0, 0, 0x20, 0, 0, 0]).unwrap_err();
    assert_eq!(error.to_string(), "2 (0b10) is not a valid `Kind`, in `Frame.headers[1][0].kind`");
    assert_eq!((error.kind(), error.found()), (ErrorKind::InvalidBits, 2));
    let error = from_slice::<FrameBits>(&[0, 0, 0, 0, 0, 0x20, 0, 0, 0]).unwrap_err();
    assert_eq!(error.to_string(), "invalid value 2 (0b10), in `headers[1][0].kind` at offset 0");

    let mut frame = FrameBits::new().unpack();
    frame.headers[0][1].trim = 9;
    assert_eq!(frame.try_pack().unwrap_err().path().to_string(), "headers[0][1].trim");
    assert_eq!(
        to_vec(&frame).unwrap_err().to_string(),
        "9 does not fit a 2-bit field, in `headers[0][1].trim` at offset 0"
    );
}

#[test]
fn a_nested_struct_is_one_integer() {
    packed! { Nibbles(u16) { all: [u4; 4] } Outer(u80) { a: u32, b: u32, c: Nibbles } }
    let outer = Outer { a: 123, b: 456, c: Nibbles { all: [0xA, 0xB, 0xC, 0xD].map(u4::new) } };
    assert_eq!(outer.pack().to_bits(), 0xDCBA_0000_01C8_0000_007B);
    assert_eq!(to_vec(&outer).unwrap(), [0x7B, 0, 0, 0, 0xC8, 1, 0, 0, 0xBA, 0xDC]);
}

#[test]
fn a_wide_struct_nests_in_one_of_the_other_order() {
    packed! { Inner(u132, msb) { top: u4, body: u128 } Outer() { low: u4, inner: Inner, packed: InnerBits } }
    let inner = Inner { top: u4::new(0xA), body: 0x0102_0304_0506_0708_090A_0B0C_0D0E_0F10 };
    let outer = Outer { low: u4::new(0x5), inner, packed: inner.pack() };
    let bytes = outer.pack().to_bytes();
    assert_eq!(bytes[..3], [0x05, 0xF1, 0xE0]);
    assert_eq!(bytes[16..], [0xA0, 16, 15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0x0A]);
    assert_eq!(OuterBits::from_bytes(bytes).unpack(), outer);
}

#[test]
fn floats_keep_their_bits() {
    packed! { Sample(msb) { tag: u4, level: f32, precise: f64 } }
    let sample = Sample { tag: u4::new(1), level: -1.5, precise: 2.0 }.pack();
    assert_eq!(sample.to_bits(), 0x1_BFC0_0000_4000_0000_0000_0000);
    assert_eq!(sample.with_level(f32::from_bits(0x7FC0_1234)).level().to_bits(), 0x7FC0_1234);
}

#[test]
fn tuple_structs_and_newtypes_have_numbered_accessors() {
    #[derive(Packed, Debug, PartialEq)]
    struct Volts(u12);
    #[derive(Packed)]
    #[packed(u16)]
    struct Reading(Volts, #[packed(rename = channel)] u4);

    let bits = ReadingBits::new().with_field_0(Volts(u12::new(0x123))).with_channel(u4::new(0xA));
    assert_eq!((bits.to_bits(), bits.field_0()), (0xA123, Volts(u12::new(0x123))));
    assert_eq!(format!("{bits:?}"), "ReadingBits(Volts(291), 10)");
}

#[test]
fn ordinary_names_and_keywords_are_fields() {
    packed! { Names() { value: u4, bits: u4, raw: u4, rest: u4, len: u4, r#type: u4, index: [u2; 2], fault: bool, clone: bool, explain: u2 } }
    let names =
        NamesBits::new().with_type(u4::new(7)).with_value(u4::new(1)).with_index_at(1, u2::new(3));
    assert_eq!((names.r#type(), names.to_bits()), (u4::new(7), 0x0C70_0001));
    assert_eq!(Names::LAYOUT.field("type").unwrap().offset(), 20);
}

#[test]
fn aliases_and_paths_are_the_types_they_name() {
    type Id = u8;
    packed! { Aliased(u24) { a: arbitrary_int::u12, id: Id, #[packed(bits = 4)] small: Id } }
    assert_eq!(Aliased { a: u12::new(0x123), id: 0x45, small: 6 }.pack().to_bits(), 0x64_5123);
}

#[test]
fn fields_and_variants_follow_the_configuration() {
    #[derive(Packed, Debug, PartialEq)]
    #[packed(u1)]
    enum Switch {
        #[cfg(any())]
        Never,
        Off,
        #[cfg(test)]
        On,
    }
    #[derive(Packed)]
    #[packed(u8)]
    struct Configured {
        #[cfg(any())]
        absent: u32,
        switch: Switch,
        #[cfg_attr(test, packed(bits = 7))]
        present: u8,
    }
    assert_eq!(ConfiguredBits::from_bits(0b101).switch(), Switch::On);
    assert_eq!(ConfiguredBits::from_bits(0b101).present(), 2);
}

#[test]
fn a_long_array_is_indexed_in_place() {
    packed! { Page() { flag: bool, data: [u8; 5000] } }
    let page = PageBits::new().with_data_at(4999, 0x81);
    assert_eq!(page.to_bytes()[4999..], [0x02, 0x01]);
    assert_eq!(page.data()[4998..], [0, 0x81]);
}

#[test]
#[should_panic = "the index is out of range for `Pair::both`"]
fn an_index_cannot_reach_the_next_field() {
    packed! { Pair(u8) { both: [u2; 2], next: u4 } }
    PairBits::new().both_at(2);
}

#[test]
fn discriminants_are_implicit_explicit_or_computed() {
    const BASE: isize = 4;
    #[derive(Packed, Debug, PartialEq)]
    #[packed(u4)]
    enum Code {
        Zero,
        Base = BASE,
        Next,
        Shifted = 1 << 3,
    }
    #[derive(Packed, Debug, PartialEq)]
    #[packed(i3)]
    enum Step {
        Back = -1,
        Stay,
    }
    assert_eq!(
        [Code::Zero, Code::Base, Code::Next, Code::Shifted].map(|code| code.to_bits()),
        [0, 4, 5, 8]
    );
    assert_eq!(Code::try_from_bits(0xF5), Ok(Code::Next));
    assert_eq!(Code::try_from_bits(3).unwrap_err().to_string(), "3 (0b0011) is not a valid `Code`");
    assert_eq!((Step::Back.to_bits(), Step::try_from_bits(0)), (0b111, Ok(Step::Stay)));
}

#[test]
fn the_other_variant_keeps_unknown_bits() {
    #[derive(Packed, Debug, PartialEq)]
    #[repr(u16)]
    enum EtherType {
        Ipv4 = 0x0800,
        Next,
        #[packed(other)]
        Other(u16),
    }
    #[derive(Encode)]
    #[wire(big)]
    struct Frame(EtherType);

    assert_eq!(
        [0x0800, 0x0801, 0x86DD].map(EtherType::from_bits),
        [EtherType::Ipv4, EtherType::Next, EtherType::Other(0x86DD)]
    );
    assert_eq!(to_vec(&Frame(EtherType::Other(0x86DD))).unwrap(), [0x86, 0xDD]);
    assert_eq!(to_vec(&EtherType::Ipv4).unwrap(), [0x00, 0x08]);
}
