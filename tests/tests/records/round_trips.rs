//! Writing refuses what would not be read back, and arithmetic fails where it would overflow.

use std::num::Wrapping;

use layout_runtime::prelude::*;
use layout_runtime::wire::ErrorKind;
use layout_runtime::{from_slice, to_vec};

use super::{check, unwritable};

records! {
    #[wire(tag = u8)]
    enum Command { Stop, #[wire(other)] Unknown(u8, #[wire(rest)] Vec<u8>) }
}

fn unknown() -> Command {
    Command::Unknown(9, vec![1])
}

#[test]
fn nothing_is_written_after_a_value_that_ends_in_rest() {
    records! {
        struct Script(#[wire(rest)] Vec<Command>);
        struct Then<T>(T, u8);
        struct Counted(#[wire(prefix = u8)] Vec<Command>);
        struct Maybe(bool, #[wire(when = _0, rest)] Option<Vec<u8>>);
        #[wire(align = 4)] struct Aligned(Command);
    }
    let cause = "a value ends in `rest`, which would take the bytes that follow it";
    assert_eq!(
        unwritable(&Script(vec![unknown(), Command::Stop])),
        format!("{cause}, in `0[0]` at offset 0")
    );
    let followed = [
        unwritable(&Then(unknown(), 1)),
        unwritable(&Then(Box::new(unknown()), 1)),
        unwritable(&Then(&unknown(), 1)),
        unwritable(&Then([Command::Stop, unknown()], 1)),
        unwritable(&Then(Counted(vec![unknown()]), 1)),
        unwritable(&Then(Maybe(true, Some(vec![])), 1)),
        unwritable(&Aligned(unknown())),
    ];
    assert_eq!(followed, [(); 7].map(|()| format!("{cause}, in `0` at offset 0")));
    check(Then(Maybe(false, None), 1), &[0, 1]);
    check(Then(Command::Stop, 1), &[0, 1]);
}

#[test]
fn a_value_that_ends_in_rest_can_be_followed_by_no_bytes() {
    records! { struct Script(Command, #[wire(rest)] Vec<Command>); }
    check(Script(unknown(), vec![]), &[9, 1]);
}

#[test]
fn items_that_take_no_bytes_need_a_count() {
    records! {
        struct Rest(#[wire(rest)] Vec<()>);
        struct Bounded(#[wire(byte_prefix = u8)] Vec<()>);
        struct Counted(#[wire(prefix = u8)] Vec<()>);
    }
    let cause = "an item takes no bytes, so it would not be read back";
    assert_eq!(unwritable(&Rest(vec![(); 3])), format!("{cause}, in `0[0]` at offset 0"));
    assert_eq!(unwritable(&Bounded(vec![()])), format!("{cause}, in `0[0]` at offset 1"));
    assert_eq!(to_vec(&Rest(vec![])).unwrap(), []);
    check(Counted(vec![(); 3]), &[3]);
}

#[test]
fn arithmetic_in_blocks_is_checked() {
    macro_rules! overflows {
        ($($count:expr;)*) => {$({
            #[derive(Decode, Debug)]
            struct Record(u8, #[wire(count = { const _: () = (); $count })] Vec<()>);
            assert_eq!(from_slice::<Record>(&[2]).unwrap().1.len(), 1, "{}", stringify!($count));
            assert_eq!(from_slice::<Record>(&[0]).unwrap_err().kind(), &ErrorKind::Overflow, "{}", stringify!($count));
        })*};
    }
    overflows! {
        { let mut k = _0; k -= 1; k };
        { let mut k = 2; k /= _0; k };
        { let mut k = [3, 3]; k[0] %= _0; k[0] };
        { let mut k = 255 - _0; k += 1; k - 253 };
        { let mut k = 128 - _0; k *= 2; k - 251 };
        { let mut k = 1_u8; k <<= 8 - _0; k - 63 };
        { let mut k = 64_u8; k >>= 8 - _0; k };
        { let mut k = _0; for step in &[1] { k -= step } k };
        { let mut k = _0; while k - 1 > 1 { k = 1 } k / 2 };
        { let mut k = 0_u8; for _ in 0.._0 - 1 { k += 1 } k };
        _0 - if _0 > 9 { 2 } else { 1 };
        { let k = if _0 > 9 { 9 } else { _0 } - 1; k };
        _0 - match _0 { 9 => 2, _ => 1 };
    }
}

#[test]
fn a_crc_a_function_and_a_struct_literal_in_an_expression_are_plain_rust() {
    use std::time::Duration;

    struct Timeout {
        after: Duration,
    }

    macro_rules! bytes_of {
        ($ty:ty) => {
            size_of::<$ty>()
        };
    }

    records! {
        struct Reading {
            #[wire(check = Timeout { after: Duration::from_secs(data[0].into()) * 2 }.after.is_zero())]
            data: [u8; 2],
            #[wire(check = {
                let mut sum = 0_u8;
                for byte in data {
                    sum ^= byte;
                    for _ in 0..8 { let top = sum >> 7; sum <<= 1; sum ^= top * 7 }
                }
                sum == crc
            })]
            crc: u8,
            #[wire(count = { fn next(mut n: usize) -> usize { n += 1; n } next(bytes_of!(u8)) })]
            tail: Vec<u8>,
        }
    }
    check(Reading { data: [0, 0x80], crc: 0x89, tail: vec![1, 2] }, &[0, 0x80, 0x89, 1, 2]);
}

#[test]
fn seven_bit_fields_and_errors_draw_no_lint() {
    #[deny(deprecated)]
    mod midi {
        use layout_runtime::prelude::*;

        #[derive(Encode)]
        pub struct Note(pub u7, pub u7);
    }
    assert_eq!(layout_runtime::to_vec(&midi::Note(u7::new(60), u7::new(64))).unwrap(), [60, 64]);
    // Clippy objects to an `Err` of 128 bytes.
    assert!(size_of::<ErrorKind>() < 128);
}

#[test]
fn a_type_with_operators_of_its_own_keeps_them_in_a_block() {
    records! {
        struct Summed {
            data: [u8; 2],
            #[wire(check = { let mut all = Wrapping(sum); for byte in data { all += byte } all.0 == 0 })]
            sum: u8,
        }
    }
    check(Summed { data: [200, 50], sum: 6 }, &[200, 50, 6]);
}

#[test]
fn declarations_that_are_warned_of_keep_their_bytes() {
    #[expect(deprecated)]
    mod warned {
        use layout_runtime::prelude::*;

        records! {
            #[wire(tag = u8)] pub enum Or { #[wire(tag = 9 | 10)] One }
            pub struct Nibbles(pub u4, pub u4);
        }
    }
    #[deny(warnings)]
    mod silenced {
        use layout_runtime::prelude::*;

        records! {
            #[wire(tag = u8)] pub enum Or { #[wire(tag = (9 | 10))] One }
            pub struct Nibbles(pub u4, #[wire(pad = 0)] pub u4);
        }
    }
    check(warned::Or::One, &[11]);
    check(silenced::Or::One, &[11]);
    check(warned::Nibbles(u4::new(1), u4::new(2)), &[1, 2]);
    check(silenced::Nibbles(u4::new(1), u4::new(2)), &[1, 2]);
}

#[test]
fn only_calc_sees_what_a_skipped_field_holds() {
    records! {
        struct Noted {
            #[wire(skip)] is_long: bool,
            #[wire(calc = is_long)] mark: bool,
            #[wire(when = is_long)] extra: Option<u8>,
        }
    }
    assert_eq!(to_vec(&Noted { is_long: true, mark: false, extra: None }).unwrap(), [1]);
    assert_eq!(
        unwritable(&Noted { is_long: true, mark: false, extra: Some(1) }),
        "`when` is false, but there is a value, in `extra` at offset 1"
    );
}
