//! Two values that differ are never shown alike.

use std::collections::HashSet;

use layout_runtime::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Divider(u32);

layout_runtime::packed::field! {
    impl Packed for Divider as u3 {
        const fn pack(divider: &Divider) -> u3 {
            u3::new(divider.0.ilog2() as u8)
        }

        const fn unpack(log: u3) -> Divider {
            Divider(1 << log.value())
        }
    }
}

#[test]
fn the_bits_of_a_custom_field_cannot_pass_for_its_value() {
    #[derive(Packed)]
    struct Clock {
        divider: Divider,
    }

    let clock = ClockBits::new().with_divider(Divider(16));
    assert_eq!(format!("{clock:?}"), "ClockBits { divider: <Divider stored as 0b100> }");
}

#[test]
fn gap_bits_that_are_set_are_shown() {
    #[derive(Packed)]
    #[packed(u16)]
    struct Sparse {
        low: bool,
        #[packed(at = 8)]
        high: u2,
    }

    let [clean, dirty] = [0x0101, 0x8111].map(SparseBits::from_bits);
    assert_eq!(format!("{clean:?}"), "SparseBits { low: true, high: 1 }");
    assert_eq!(format!("{dirty:?}"), "SparseBits { low: true, high: 1, <gaps>: 0x8010 }");
    assert_eq!(
        dirty.explain().to_string(),
        "\
Sparse
   0..1   low          1  true
   8..10  high        01  1
   1..8   <gap>  0001000  0x8
  10..16  <gap>   100000  0x20"
    );
}

#[test]
fn explain_shows_the_low_bits_of_a_wide_field() {
    #[derive(Packed)]
    struct Counters {
        short: u40,
        long: u72,
    }

    let text = CountersBits::from_bits(5 << 40 | 255).explain().to_string();
    let rows: Vec<Vec<_>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
    assert_eq!(rows[1], ["0..40", "short", &format!("{:040b}", 255), "255"]);
    assert_eq!(rows[2], ["40..112", "long", &format!("...{:064b}", 5), "5"]);
}

#[test]
fn nans_show_their_bits() {
    #[derive(Packed)]
    struct Level(f32);

    assert_eq!(format!("{:?}", LevelBits::from_bits(0x7FC0_0001)), "LevelBits(NaN(0x7fc00001))");
    assert_eq!(format!("{:?}", LevelBits::from_bits(0x8000_0000)), "LevelBits(-0.0)");
}

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On,
}

#[derive(Packed)]
#[packed(u4, tag = u2)]
enum Step {
    Halt,
    Move(bool),
    Switch {
        mode: Mode,
    },
    #[packed(other)]
    Other(u4),
}

#[derive(Packed)]
#[packed(u3)]
struct Inner(#[packed(at = 1)] bool);

#[derive(Packed)]
#[packed(u14, msb)]
struct Everything {
    step: Step,
    inner: Inner,
    mode: Result<Mode, u2>,
    #[packed(stride = 2)]
    pair: [bool; 2],
    #[packed(at = [13, 10], shift = 1)]
    _reserved: i8,
}

#[test]
fn each_pattern_of_a_struct_with_every_kind_of_field_prints_differently() {
    let values = || (0..1 << 14).map(EverythingBits::from_bits);
    assert_eq!(values().map(|value| format!("{value:?}")).collect::<HashSet<_>>().len(), 1 << 14);
    let tables = values().step_by(3).map(|value| value.explain().to_string());
    assert_eq!(tables.collect::<HashSet<_>>().len(), values().step_by(3).count());
}
