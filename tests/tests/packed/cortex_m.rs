//! Thumb instructions, whose encodings are llvm-mc's, and registers of the ARMv7-M system control block.

use layout_runtime::packed::Volatile;
use layout_runtime::prelude::*;

/// The opcode is in the highest bits and has several lengths, so each level has a tag of its own.
#[derive(Packed, Debug, PartialEq)]
#[packed(u16, msb, little, tag = u4)]
#[repr(u8)]
enum Thumb {
    Word {
        load: bool,
        #[packed(bits = 5, shift = 2)]
        offset: u8,
        base: u3,
        register: u3,
    } = 0b0110,
    Miscellaneous(Miscellaneous) = 0b1011,
    Conditional(Conditional) = 0b1101,
    Branch(#[packed(fixed = false)] bool, #[packed(shift = 1)] i12) = 0b1110,
    #[packed(other)]
    Other(u16),
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u12, msb, tag = u2)]
#[repr(u8)]
enum Miscellaneous {
    Cbz {
        #[packed(at = [2, 4..=8], shift = 1)]
        offset: u8,
        #[packed(at = 3, fixed = true)]
        _one: bool,
        #[packed(at = 9..=11)]
        register: u8,
    },
    Push(#[packed(fixed = false)] bool, Registers),
    Pop(#[packed(fixed = false)] bool, Registers) = 0b11,
}

#[derive(Packed, Debug, PartialEq)]
struct Registers {
    low: u8,
    link: bool,
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u12, msb)]
struct Conditional {
    /// The two reserved patterns are `udf` and `svc`.
    condition: Result<Condition, u4>,
    #[packed(bits = 8, shift = 1)]
    offset: i16,
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u4)]
#[rustfmt::skip]
enum Condition { Eq, Ne, Cs, Cc, Mi, Pl, Vs, Vc, Hi, Ls, Ge, Lt, Gt, Le }

#[test]
fn thumb_instructions_have_their_encodings() {
    let word = |load, offset, base, register| Thumb::Word {
        load,
        offset,
        base: u3::new(base),
        register: u3::new(register),
    };
    let conditional = |condition, offset| Thumb::Conditional(Conditional { condition, offset });
    let other = Thumb::Miscellaneous;
    for (bytes, instruction) in [
        ([0xC8, 0x6F], word(true, 124, 1, 0)),
        ([0x9A, 0x60], word(false, 8, 3, 2)),
        ([0x11, 0xB5], other(Miscellaneous::Push(false, Registers { low: 0x11, link: true }))),
        ([0x80, 0xBD], other(Miscellaneous::Pop(false, Registers { low: 0x80, link: true }))),
        ([0x1B, 0xB3], other(Miscellaneous::Cbz { offset: 70, _one: true, register: 3 })),
        ([0xEE, 0xD1], conditional(Ok(Condition::Ne), -36)),
        ([0xED, 0xE7], Thumb::Branch(false, i12::new(-38))),
        ([0x00, 0xBF], Thumb::Other(0xBF00)),
    ] {
        assert_eq!(layout_runtime::to_vec(&instruction).unwrap(), bytes);
        assert_eq!(layout_runtime::from_slice::<Thumb>(&bytes).unwrap(), instruction);
    }
    assert!((0..=u16::MAX).all(|bits| Thumb::from_bits(bits).to_bits() == bits));
    assert_eq!(
        conditional(Ok(Condition::Eq), 256).try_to_bits().unwrap_err().to_string(),
        "256 does not fit a signed 9-bit field, in `Thumb.Conditional.0.offset`"
    );
}

#[test]
fn the_vector_table_and_the_reset_key_are_where_arm_has_them() {
    #[derive(Packed)]
    #[packed(u32)]
    struct Vtor {
        #[packed(at = 31..=7, shift = 7)]
        table: u32,
    }

    #[derive(Packed)]
    #[packed(u32, default = 0x05FA_0000)]
    struct Aircr {
        #[packed(at = 31..=16)]
        key: u16,
        #[packed(at = 15, read_only)]
        big_endian: bool,
        #[packed(at = 10..=8)]
        priority_group: u8,
        #[packed(at = 2, write_only)]
        reset: bool,
    }

    assert_eq!(VtorBits::new().with_table(0xE000_0080).to_bits(), 0xE000_0080);
    assert!(VtorBits::new().try_set_table(0x0800_0040).is_err());
    assert_eq!(AircrBits::new().with_priority_group(5).with_reset(true).to_bits(), 0x05FA_0504);
}

#[test]
fn one_fault_is_acknowledged_and_the_others_stay() {
    #[derive(Packed)]
    #[packed(u16, flags)]
    struct Usage {
        undefined_instruction: bool,
        #[packed(at = 8)]
        unaligned: bool,
        divide_by_zero: bool,
    }

    #[derive(Packed)]
    #[packed(u32)]
    struct Cfsr {
        #[packed(at = 31..=16, write_1_to_clear)]
        usage: UsageBits,
    }

    let mut word = 0x0200_0000 | 0x0001_0000;
    let cfsr = Volatile::<CfsrBits>::from_mut(&mut word);
    assert_eq!(cfsr.read().usage().names().to_string(), "UNDEFINED_INSTRUCTION | DIVIDE_BY_ZERO");
    cfsr.modify(|faults| faults.with_usage(UsageBits::DIVIDE_BY_ZERO));
    assert_eq!(word, 0x0200_0000);
}
