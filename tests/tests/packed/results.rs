//! `Result` fields, which keep the patterns that a datasheet reserves.

use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Mode {
    Slow = 1,
    Fast,
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u8)]
struct Control {
    mode: Result<Mode, u2>,
    #[packed(default = [Ok(Mode::Fast); 2])]
    lanes: [core::result::Result<Mode, u2>; 2],
    #[packed(at = [7, 6])]
    swapped: Result<Mode, u2>,
}

#[test]
fn a_reserved_pattern_reads_as_err_and_the_other_fields_as_usual() {
    const CONTROL: ControlBits = ControlBits::from_bits(0b10_00_10_11);
    assert_eq!(const { CONTROL.mode() }, Err(u2::new(3)));
    assert_eq!(CONTROL.lanes(), [Ok(Mode::Fast), Err(u2::new(0))]);
    assert_eq!(
        format!("{CONTROL:?}"),
        "ControlBits { mode: Err(3), lanes: [Ok(Fast), Err(0)], swapped: Ok(Slow) }"
    );
    assert_eq!(CONTROL.with_mode(Ok(Mode::Slow)).to_bits(), 0b10_00_10_01);
}

#[test]
fn every_pattern_is_written_back() {
    for bits in 0..=u8::MAX {
        assert_eq!(ControlBits::from_bits(bits).unpack().pack().to_bits(), bits);
    }
}

#[test]
fn new_starts_from_zero_though_that_is_reserved() {
    assert_eq!(ControlBits::new().to_bits(), 0b00_10_10_00);
}

#[test]
fn a_struct_that_refuses_some_patterns_can_be_the_ok_type() {
    #[derive(Packed, Debug, PartialEq)]
    struct Pair(Mode, #[packed(fixed = true)] bool);

    #[derive(Packed)]
    struct Holder(Result<Pair, u3>);

    assert_eq!(HolderBits::from_bits(0b110).field_0(), Ok(Pair(Mode::Fast, true)));
    assert_eq!(HolderBits::from_bits(0b010).field_0(), Err(u3::new(2)));
}
