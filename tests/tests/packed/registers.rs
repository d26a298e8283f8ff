//! Reset values, and bits that a write of one clears.

use layout_runtime::packed::{Bits, Volatile};
use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8)]
struct Status {
    #[packed(write_1_to_clear)]
    pending: u3,
    #[packed(at = 4)]
    enabled: u3,
}

#[test]
fn modify_clears_only_what_the_closure_sets() {
    let mut word = 0b1_101_0_110;
    Volatile::<StatusBits>::from_mut(&mut word).modify(|status| {
        assert_eq!(status.pending(), u3::new(0));
        status.with_pending(u3::new(0b010))
    });
    assert_eq!(word, 0b1_101_0_010);

    let status = Volatile::<StatusBits>::from_mut(&mut word);
    assert_eq!(status.read().pending(), u3::new(0b010));
    status.try_modify(|status| status.with_enabled(u3::new(1))).unwrap();
    assert_eq!(word, 0b1_001_0_000);
}

#[test]
fn the_mask_has_nested_fields_and_strides() {
    #[derive(Packed)]
    #[packed(u32, msb)]
    struct Block {
        channels: [Status; 2],
        #[packed(at = 17, stride = 4, write_1_to_clear)]
        faults: [bool; 4],
    }

    assert_eq!(const { BlockBits::WRITE_1_TO_CLEAR }, 0x0707_4444);
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u2)]
enum Parity {
    Even = 2,
    Odd,
}

#[derive(Packed)]
#[packed(u16, default = 0x8106, name = LineRegister)]
struct Line {
    parity: Parity,
    #[packed(at = 8, default = 1)]
    stop: u2,
}

#[test]
fn modify_leaves_an_interrupt_pending_within_a_result() {
    #[derive(Packed)]
    #[packed(u4)]
    struct Channel {
        parity: Parity,
        #[packed(write_1_to_clear)]
        done: [bool; 2],
    }

    #[derive(Packed)]
    #[packed(u8)]
    struct Block([Result<Channel, u4>; 2]);

    // The first channel is valid, and the second is not.
    let mut word = 0b11_00_01_10;
    Volatile::<BlockBits>::from_mut(&mut word).modify(|block| block);
    assert_eq!((word, BlockBits::WRITE_1_TO_CLEAR), (0b00_00_00_10, 0b11_00_11_00));
}

#[test]
fn a_reset_value_sets_gaps_too() {
    const RESET: LineRegister = LineRegister::new();
    assert_eq!((RESET.to_bits(), RESET.parity()), (0x8106, Parity::Even));
    assert_eq!(LineRegister::default(), RESET);
    assert_eq!(format!("{RESET:?}"), "LineRegister { parity: Even, stop: 1, <gaps>: 0x8004 }");
}

#[test]
fn a_nested_struct_brings_its_reset_value() {
    #[derive(Packed)]
    struct Pair(u8, LineRegister);

    assert_eq!(PairBits::new().to_bits(), 0x81_0600);
}

#[test]
fn a_reset_value_can_be_a_constant_or_bytes() {
    const RESET: u8 = 0xA5;

    #[derive(Packed)]
    #[packed(u8, default = RESET)]
    struct Small(u4, u4);

    #[derive(Packed)]
    #[packed(u136, msb, default = [7; 17])]
    struct Wide(u8, u128);

    assert_eq!((SmallBits::new().field_1(), WideBits::new().field_0()), (u4::new(0xA), 7));
}
