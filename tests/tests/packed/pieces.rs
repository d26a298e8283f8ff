//! Ranges, fields in pieces, shifts and strides.

use std::panic::catch_unwind;

use layout_runtime::io::SliceReader;
use layout_runtime::packed::{BitOrder, BitReader, BitWriter, ErrorKind};
use layout_runtime::prelude::*;

/// RISC-V's B format.
#[derive(Packed, Debug, PartialEq)]
#[packed(u32)]
struct Branch {
    opcode: u7,
    #[packed(at = 14..=12)]
    condition: u8,
    rs1: u5,
    rs2: u5,
    #[packed(at = [8..=11, 25..=30, 7, 31], shift = 1)]
    offset: i16,
}

#[test]
fn a_branch_offset_is_put_together_from_its_pieces() {
    const BACK: i16 = BranchBits::from_bits(0xFE20_8EE3).offset();
    const FORTH: BranchBits = BranchBits::from_bits(0xFEB5_1EE3).with_offset(2730);
    assert_eq!((BACK, FORTH.to_bits(), FORTH.offset()), (-4, 0x2AB5_15E3, 2730));
    assert_eq!((FORTH.condition(), FORTH.rs1().value(), FORTH.rs2().value()), (1, 10, 11));
}

#[test]
fn only_even_offsets_of_thirteen_bits_fit() {
    let start = BranchBits::from_bits(0x2AB5_15E3);
    for offset in i16::MIN..=i16::MAX {
        let (mut branch, fits) = (start, offset % 2 == 0 && (-4096..4096).contains(&offset));
        assert_eq!(branch.try_set_offset(offset).is_ok(), fits, "{offset}");
        assert_eq!(branch.offset(), if fits { offset } else { 2730 });
        assert_eq!(branch.to_bits() & 0x01FF_F07F, start.to_bits() & 0x01FF_F07F);
    }
}

#[test]
fn every_way_of_writing_refuses_an_odd_offset() {
    let (mut bits, plain) = (BranchBits::new(), Branch { offset: 3, ..BranchBits::new().unpack() });
    let error = bits.try_set_offset(3).unwrap_err();
    assert_eq!((error.kind(), error.found()), (ErrorKind::OutOfRange, 3));
    assert_eq!(
        error.to_string(),
        "3 does not fit a field that holds multiples of 2, in `Branch.offset`"
    );
    assert_eq!(
        bits.try_set_offset(4096).unwrap_err().to_string(),
        "4096 does not fit a signed 13-bit field, in `Branch.offset`"
    );
    assert_eq!(plain.try_pack(), Err(error));
    assert!(layout_runtime::to_vec(&plain).unwrap_err().to_string().contains("`shift`"));
    assert!(BitWriter::new(Vec::new(), BitOrder::Lsb).write(&plain).is_err());
    assert!(catch_unwind(|| plain.pack()).is_err());
    assert!(catch_unwind(|| bits.with_offset(3)).is_err());
    assert!(catch_unwind(move || bits.set_offset(3)).is_err());
}

#[test]
fn the_table_the_diagram_and_explain_have_each_piece() {
    let offset = Branch::LAYOUT.field("offset").unwrap();
    let pieces = offset.pieces().map(|piece| (piece.shift, piece.bits, piece.value_shift));
    assert_eq!(Vec::from_iter(pieces), [(8, 4, 1), (25, 6, 5), (7, 1, 11), (31, 1, 12)]);
    assert_eq!((offset.mask(), offset.bits()), (Some(0xFE00_0F80), 12));
    assert_eq!(
        Branch::LAYOUT.to_string(),
        "\
Branch: 32 bits, least significant first
 0                   1                   2                   3
 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
|   opcode    |b|   b   |  a  |   rs1   |   rs2   |     b     |b|
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
 a: condition (bits 12..15)
 b: offset (bits 8..12, 25..31, 7, 31, shift 1)"
    );
    let table = BranchBits::from_bits(0xFE20_8EE3).explain().to_string();
    assert_eq!(
        table.lines().last().unwrap(),
        "   7..32  offset     111111111110  -4  (bits 8..12, 25..31, 7, 31, shift 1)"
    );
}

#[test]
fn a_bit_stream_holds_the_pieces_where_the_integer_does() {
    let branch = BranchBits::from_bits(0xFE20_8EE3).unpack();
    let (mut bytes, expected) = (Vec::new(), &(0xFE20_8EE3_u64 << 4 | 5).to_le_bytes()[..5]);
    let mut writer = BitWriter::new(&mut bytes, BitOrder::Lsb);
    writer.write(&u4::new(5)).unwrap();
    writer.write(&branch).unwrap();
    writer.finish().unwrap();
    assert_eq!(bytes, expected);

    let mut reader = BitReader::new(SliceReader::new(expected), BitOrder::Lsb);
    assert_eq!((reader.read().unwrap(), reader.read().unwrap()), (u4::new(5), branch));
}

#[test]
fn under_msb_the_first_piece_holds_the_highest_bits() {
    /// The timestamp of an MPEG packet, between its marker bits.
    #[derive(Packed)]
    #[packed(u40, msb)]
    struct Timestamp {
        #[packed(fixed = 2)]
        prefix: u4,
        #[packed(at = [4..=6, 8..=22, 24..=38])]
        ticks: u33,
        #[packed(at = [7, 23, 39], fixed = 7)]
        markers: u3,
    }

    let stamp = TimestampBits::new().with_ticks(u33::new(0x1_2345_6789));
    assert_eq!(stamp.to_bytes(), [0x29, 0x8D, 0x15, 0xCF, 0x13]);
    let error = TimestampBits::try_from_bytes([0x29, 0x8D, 0x14, 0xCF, 0x13]).unwrap_err();
    assert_eq!(error.to_string(), "found 0 (0b0) where 1 is fixed, in `Timestamp.markers`");
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Drive {
    Push,
    Open,
    Weak,
}

/// Four pins, each with a nibble.
#[derive(Packed)]
#[packed(u16)]
struct Port {
    #[packed(at = 0..=1, stride = 4)]
    speed: [u8; 4],
    #[packed(at = 2, stride = 4)]
    drive: [Drive; 4],
}

#[test]
fn arrays_with_a_stride_interleave() {
    const PORT: PortBits = PortBits::new().with_speed([1, 2, 3, 0]).with_drive_at(2, Drive::Weak);
    assert_eq!((PORT.to_bits(), PORT.speed_at(1)), (0x0B21, 2));
    assert_eq!(Port::LAYOUT.field("drive").unwrap().mask(), Some(0xCCCC));
    assert_eq!(
        format!("{PORT:?}"),
        "PortBits { speed: [1, 2, 3, 0], drive: [Push, Push, Weak, Push] }"
    );
    assert_eq!(PortBits::try_from_bits(0x00C0).unwrap_err().path().to_string(), "drive[1]");

    let mut port = PORT;
    assert_eq!(port.try_set_speed([0, 0, 0, 4]).unwrap_err().path().to_string(), "speed[3]");
    assert_eq!(port.try_set_speed_at(1, 4).unwrap_err().path().to_string(), "speed[1]");
    assert_eq!(port, PORT);
}

#[test]
fn a_narrowed_usize_is_a_field() {
    #[derive(Packed)]
    #[packed(u32)]
    struct Slot {
        #[packed(bits = 12)]
        index: usize,
        #[packed(at = 12..=31, shift = 2)]
        delta: isize,
    }

    let mut slot = SlotBits::new().with_index(0xABC).with_delta(-8);
    assert_eq!((slot.to_bits(), slot.index(), slot.delta()), (0xFFFF_EABC, 0xABC, -8));
    assert!(slot.try_set_index(0x1000).is_err() && slot.try_set_delta(1 << 21).is_err());
}

#[test]
fn pieces_work_in_constants_past_128_bits() {
    #[derive(Packed)]
    #[packed(u256, msb, view(ends: u2, at = [0, 255]))]
    struct Descriptor {
        #[packed(at = [248..=255, 0..=7], shift = 4, default = 0x12340)]
        base: u32,
        #[packed(at = 64, stride = 64)]
        marks: [u4; 3],
    }

    const VALUE: DescriptorBits = DescriptorBits::new().with_marks_at(2, u4::new(9));
    let mut bytes = [0; 32];
    (bytes[0], bytes[24], bytes[31]) = (0x34, 0x90, 0x12);
    assert_eq!((VALUE.to_bytes(), const { VALUE.base() }), (bytes, 0x12340));
    assert_eq!(VALUE.with_ends(u2::new(2)).base(), 0x12B40);
}
