//! Packed structs: defaults, reserved and fixed bits, gaps, views, flags, and what can be shown of them.

use std::sync::atomic::Ordering::{AcqRel, Acquire, Release};

use bitvec::prelude::*;
use layout_runtime::packed::{self, Atomic, ErrorKind, Volatile};
use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Speed {
    Slow = 1,
    Fast,
    Turbo,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16, serde, view(low: u8, at = 0, read_only), view(levels: [u2; 2], at = 12))]
struct Control {
    #[packed(fixed = 0b10)]
    version: u2,
    #[packed(default = Speed::Fast)]
    speed: Speed,
    #[packed(at = 8, read_only)]
    busy: bool,
    #[packed(default = 5)]
    _reserved: u3,
    #[packed(bits = 4, default = -1)]
    gain: i8,
}

#[derive(Packed, Clone, Copy)]
#[packed(u8, flags)]
struct Access {
    read: bool,
    #[packed(at = 4)]
    write: bool,
    level: u2,
}

#[test]
fn new_holds_the_defaults_of_nested_structs_too() {
    #[derive(Packed)]
    #[packed(u8, msb)]
    struct Reserved {
        #[packed(default = u4::new(15))]
        _top: u4,
        low: u4,
    }
    #[derive(Packed)]
    struct Bank {
        pair: [Control; 2],
        #[packed(default = [1, 2], bits = 4)]
        digits: [u8; 2],
    }
    assert_eq!(ReservedBits::new().with_low(u4::new(10)).to_bytes(), [0xFA]);
    assert_eq!(ControlBits::default().to_bits(), 0xFA0A);
    assert_eq!(BankBits::new().to_bytes(), [0x0A, 0xFA, 0x0A, 0xFA, 0x21]);
}

#[test]
fn fixed_bits_are_always_written_and_never_excused() {
    #[derive(Packed)]
    #[packed(msb)]
    struct Signed {
        body: [u8; 20],
        #[packed(fixed = *b"END")]
        _trailer: [u8; 3],
    }
    assert_eq!(
        Control { version: u2::new(0), ..ControlBits::new().unpack() }.pack().to_bits(),
        0xFA0A
    );
    let error = ControlBits::try_from_bits(0b0111).unwrap_err();
    assert_eq!(error.to_string(), "found 3 (0b11) where 2 is fixed, in `Control.version`");
    let mut bytes = SignedBits::new().to_bytes();
    assert_eq!((&bytes[20..], SignedBits::try_from_bytes(bytes).is_ok()), (&b"END"[..], true));
    bytes[21] = 0;
    assert_eq!(SignedBits::try_from_bytes(bytes).unwrap_err().kind(), ErrorKind::NotFixed);
}

#[test]
fn gaps_survive_setters_and_reserved_bits_survive_unpacking_too() {
    let found = ControlBits::try_from_bits(0x07F6).unwrap();
    assert_eq!(found.with_gain(1).with_speed(Speed::Turbo).to_bits(), 0x17FE);
    assert_eq!(found.unpack().pack().to_bits(), 0x0706);
    assert!(found.busy());
}

#[test]
fn a_view_shares_its_bits_with_fields() {
    let control = ControlBits::new().with_levels([u2::new(1), u2::new(0)]);
    assert_eq!(
        (control.low(), control.gain(), control.with_gain(-8).levels_at(1)),
        (0x0A, 1, u2::new(2))
    );
}

#[test]
fn unknown_bits_survive_the_flag_operators() {
    let (value, read, write) = (AccessBits::from_bits(0b101), AccessBits::READ, AccessBits::WRITE);
    let results = [
        value & !read,
        value - read,
        value ^ read,
        value | write,
        !!value,
        value & AccessBits::ALL,
    ];
    assert_eq!(results.map(AccessBits::to_bits), [0b100, 0b100, 0b100, 0b1_0101, 0b101, 0b1]);
    let mut changed = value;
    changed |= write;
    changed -= read;
    changed ^= AccessBits::LEVEL;
    changed &= !write;
    assert_eq!(changed.to_bits(), 0b0110_0100);
    assert!(
        value.contains(read)
            && !value.contains(AccessBits::ALL)
            && value.intersects(AccessBits::ALL)
    );
    assert!(AccessBits::NONE.is_empty() && !(value - read).is_empty());
    assert_eq!(AccessBits::ALL.to_bits(), 0b1_0001);
}

#[test]
fn flags_can_be_wide() {
    #[derive(Packed)]
    #[packed(flags, msb)]
    struct Wide {
        first: bool,
        #[packed(at = 130)]
        last: bool,
    }
    let bytes = (!WideBits::FIRST - WideBits::LAST).to_bytes();
    assert_eq!((bytes[0], bytes[16], WideBits::ALL.to_bytes()[16]), (0x7F, 0xC0, 0x20));
}

#[test]
fn the_layout_lists_names_offsets_widths_and_masks() {
    let rows: Vec<_> = Control::LAYOUT
        .fields()
        .iter()
        .map(|f| (f.name(), f.offset(), f.bits(), f.mask().unwrap()))
        .collect();
    let expected = [
        ("version", 0, 2, 0x3),
        ("speed", 2, 2, 0xC),
        ("busy", 8, 1, 0x100),
        ("_reserved", 9, 3, 0xE00),
        ("gain", 12, 4, 0xF000),
    ];
    assert_eq!(rows, expected);
    assert_eq!(Control::LAYOUT.views()[1].mask(), Some(0xF000));
}

#[test]
fn the_diagram_gives_keys_to_names_that_do_not_fit() {
    #[derive(Packed)]
    #[packed(msb, view(word: u16, at = 0))]
    struct Segment {
        kind: u4,
        urgent: bool,
        a_rather_long_name: u3,
        #[packed(at = 12)]
        window: u24,
        payload: [u8; 40],
    }
    let expected = "\
Segment: 356 bits, most significant first
 0                   1                   2                   3
 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 9 0 1
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
| kind  |a|  b  |.......|                window                 |
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
|window |                        payload                        |
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
~                            payload                            ~ 288 bits
+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+-+
|payload|
+-+-+-+-+
 a: urgent (bit 4)
 b: a_rather_long_name (bits 5..8)
 view: word (bits 0..16)";
    assert_eq!(Segment::LAYOUT.to_string(), expected);
    assert_eq!(Segment::LAYOUT.fields()[0].mask(), None);
}

#[test]
fn a_value_is_shown_field_by_field() {
    let expected = "\
Control
   0..2   version          10  2
   2..4   speed            10  Fast
   8..9   busy              0  false
   9..12  _reserved       101  5
  12..16  gain           1111  -1
   0..8   low        00001010  10
  12..16  levels         1111  [3, 3]";
    assert_eq!(ControlBits::new().explain().to_string(), expected);
    assert_eq!(
        format!("{:?}", ControlBits::new()),
        "ControlBits { version: 2, speed: Fast, busy: false, _reserved: 5, gain: -1 }"
    );
}

#[test]
fn a_register_is_not_written_when_it_holds_an_invalid_pattern() {
    let mut memory = [0x0006, 0x0002];
    let [good, bad] = memory.each_mut().map(Volatile::<ControlBits>::from_mut);
    good.try_modify(|control| control.with_gain(3)).unwrap();
    assert_eq!(
        bad.try_modify(|control| control.with_gain(3)).unwrap_err().path().to_string(),
        "speed"
    );
    assert_eq!(memory, [0x3006, 0x0002]);
}

#[test]
fn threads_updating_neighbouring_fields_lose_nothing() {
    #[derive(Packed)]
    struct Counters {
        left: u17,
        right: u17,
    }
    static SHARED: Atomic<CountersBits> = Atomic::new(CountersBits::new().with_left(u17::new(7)));
    SHARED.store(SHARED.load(Acquire).with_right(u17::new(9)), Release);
    let (one, start) = (u17::new(1), std::sync::Barrier::new(2));
    let repeat = |change: &(dyn Fn(CountersBits) -> CountersBits + Sync)| {
        start.wait();
        for _ in 0..100_000 {
            SHARED.update(AcqRel, Acquire, change);
        }
    };
    std::thread::scope(|scope| {
        scope.spawn(|| repeat(&|c| c.with_left(c.left() + one)));
        repeat(&|c| c.with_right(c.right() + one));
    });
    assert_eq!(SHARED.load(Acquire).to_bits(), 100_009 << 17 | 100_007);
}

#[test]
fn serde_carries_every_bit_and_validates() {
    #[derive(Packed)]
    #[packed(serde)]
    struct Wide([u8; 17]);

    assert_eq!(serde_json::to_string(&ControlBits::try_from_bits(0x00F6).unwrap()).unwrap(), "246");
    assert_eq!(serde_json::from_str::<ControlBits>("246").unwrap().to_bits(), 0xF6);
    assert!(
        serde_json::from_str::<ControlBits>("2")
            .unwrap_err()
            .to_string()
            .contains("`Control.speed`")
    );
    assert!(
        serde_json::from_str::<ControlBits>("65542")
            .unwrap_err()
            .to_string()
            .contains("of 16 bits")
    );
    let text = format!("[{}9]", "0,".repeat(16));
    assert_eq!(serde_json::to_string(&WideBits::new().with_field_0_at(16, 9)).unwrap(), text);
    assert_eq!(serde_json::from_str::<WideBits>(&text).unwrap().field_0_at(16), 9);
    assert!(serde_json::from_str::<WideBits>("[1]").is_err());
}

#[test]
fn bitvec_holds_a_value_at_any_offset() {
    #[derive(Packed, Debug, PartialEq)]
    #[packed(msb)]
    struct Wide(u4, u128, u8);

    let wide = Wide(u4::new(9), 0x0123_4567_89AB_CDEF_0F1E_2D3C_4B5A_6978, 0xC3);
    for at in 0..40 {
        let (mut high, mut low) = (bitvec![u16, Msb0; 1; 200], bitvec![u32, Lsb0; 1; 200]);
        packed::bitvec::store(&mut high, at, &wide).unwrap();
        packed::bitvec::store(&mut low, at, &wide).unwrap();
        assert_eq!(
            (high[at + 4..at + 132].load_be::<u128>(), low[at + 8..at + 136].load_le::<u128>()),
            (wide.1, wide.1)
        );
        assert!(
            high[..at].all() && high[at + 140..].all() && low[..at].all() && low[at + 140..].all()
        );
        assert_eq!(packed::bitvec::load::<Wide>(&low, at).unwrap(), wide);
    }
    assert_eq!(
        *packed::bitvec::view::<Msb0, _>(&wide).unwrap(),
        wide.pack().to_bytes().view_bits::<Msb0>()[..140]
    );
    let error = packed::bitvec::load::<u8>(bits![0; 10], 3).unwrap_err();
    assert_eq!(error.to_string(), "8 bits from bit 3 on do not lie within a slice of 10");
    assert!(packed::bitvec::load::<u8>(bits![0; 10], usize::MAX).is_err());
}
