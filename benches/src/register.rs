//! Two gets and two sets on each of many 32-bit registers.

use crate::harness::{Bench, random_bytes};

/// Each contender has a module, since their preludes clash.
macro_rules! contenders {
    ($($module:ident { $($item:item)* } |$word:ident| $body:expr;)*) => {$(
        mod $module {
            $($item)*

            #[inline(never)]
            pub fn run(words: &[u32], out: &mut [u32]) {
                for (&$word, out) in words.iter().zip(out) {
                    *out = $body;
                }
            }
        }
    )*};
}

contenders! {
    by_hand {} |word| {
        let (mode, divider) = (word >> 1 & 0x7, word >> 4 & 0xFFF);
        let word = word & !(0x7 << 16) | mode << 16;
        word & !(0xFFF << 20) | divider << 20
    };

    ours {
        use layout_runtime::prelude::*;

        #[derive(Packed)]
        #[packed(u32)]
        struct Register { enable: bool, mode: u3, divider: u12, level: u3, ready: bool, count: u12 }
    } |word| {
        let register = RegisterBits::from_bits(word);
        register.with_level(register.mode()).with_count(register.divider()).to_bits()
    };

    ours_narrowed {
        #[derive(layout_runtime::Packed)]
        #[packed(u32)]
        struct Register {
            enable: bool, #[packed(bits = 3)] mode: u8, #[packed(bits = 12)] divider: u16,
            #[packed(bits = 3)] level: u8, ready: bool, #[packed(bits = 12)] count: u16,
        }
    } |word| {
        let register = RegisterBits::from_bits(word);
        register.with_level(register.mode()).with_count(register.divider()).to_bits()
    };

    with_bitfield_struct {
        #[bitfield_struct::bitfield(u32)]
        struct Register { enable: bool, #[bits(3)] mode: u8, #[bits(12)] divider: u16, #[bits(3)] level: u8, ready: bool, #[bits(12)] count: u16 }
    } |word| {
        let register = Register::from_bits(word);
        register.with_level(register.mode()).with_count(register.divider()).into_bits()
    };

    with_bitbybit {
        use arbitrary_int::{u3, u12};

        #[bitbybit::bitfield(u32)]
        struct Register {
            #[bit(0, rw)] enable: bool, #[bits(1..=3, rw)] mode: u3, #[bits(4..=15, rw)] divider: u12,
            #[bits(16..=18, rw)] level: u3, #[bit(19, rw)] ready: bool, #[bits(20..=31, rw)] count: u12,
        }
    } |word| {
        let register = Register::new_with_raw_value(word);
        register.with_level(register.mode()).with_count(register.divider()).raw_value()
    };

    with_bilge {
        use bilge::prelude::*;

        #[bitsize(32)]
        #[derive(FromBits)]
        struct Register { enable: bool, mode: u3, divider: u12, level: u3, ready: bool, count: u12 }
    } |word| {
        let mut register = Register::from(word);
        register.set_level(register.mode());
        register.set_count(register.divider());
        register.into()
    };
}

#[expect(dead_code, reason = "the macro's own methods")]
mod with_modular_bitfield {
    use modular_bitfield::prelude::*;

    #[bitfield]
    #[repr(u32)]
    #[derive(Clone, Copy)]
    struct Register {
        enable: bool,
        mode: B3,
        divider: B12,
        level: B3,
        ready: bool,
        count: B12,
    }

    #[inline(never)]
    pub fn run(words: &[u32], out: &mut [u32]) {
        for (&word, out) in words.iter().zip(out) {
            let register = Register::from(word);
            *out = register.with_level(register.mode()).with_count(register.divider()).into();
        }
    }
}

pub fn run(bench: &Bench) {
    let words: Vec<u32> =
        random_bytes(4 << 12).chunks(4).map(bytemuck::pod_read_unaligned).collect();
    bench.compare(
        "u32 register, 2 gets and 2 sets",
        words.len(),
        &vec![0; words.len()],
        &[
            ("by hand", &|out| by_hand::run(&words, out)),
            ("ours", &|out| ours::run(&words, out)),
            ("ours, narrowed and range-checked", &|out| ours_narrowed::run(&words, out)),
            ("bitfield-struct", &|out| with_bitfield_struct::run(&words, out)),
            ("bitbybit", &|out| with_bitbybit::run(&words, out)),
            ("bilge", &|out| with_bilge::run(&words, out)),
            ("modular-bitfield", &|out| with_modular_bitfield::run(&words, out)),
        ],
    );
}
