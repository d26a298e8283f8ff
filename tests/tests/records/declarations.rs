//! Unusual declarations that are valid, and that the derives' checks must let through.

use std::marker::PhantomData;

use layout_runtime::prelude::*;

use super::check;

#[test]
fn a_struct_ported_from_c_can_keep_its_packed_repr() {
    #[derive(Encode, Decode, Debug, PartialEq, Clone, Copy)]
    #[wire(big, size = 7)]
    #[repr(C, packed)]
    struct Ported {
        kind: u8,
        #[wire(check = len > u32::from(kind))]
        len: u32,
        sum: [u16; 1],
    }

    check(Ported { kind: 1, len: 2, sum: [3] }, &[1, 0, 0, 0, 2, 0, 3]);
}

#[test]
fn options_and_types_can_name_constants_and_parameters() {
    records! {
        #[wire(little, size = Self::LEN + 4)]
        struct Own(#[wire(pad = Self::LEN, align = 2 * Self::LEN)] [u8; Self::LEN]);
        #[wire(little)]
        struct Generic<const GAP: usize>(#[wire(pad = GAP)] u8, #[wire(pad = Own::LEN)] Own);
    }
    impl Own {
        const LEN: usize = 2;
    }

    check(Generic::<1>(7, Own([8, 9])), &[0, 7, 0, 0, 0, 0, 0, 0, 8, 9]);
}

#[test]
fn a_record_that_only_sometimes_takes_the_rest_can_be_followed() {
    records! {
        #[wire(tag = u8)]
        enum Command { Stop, #[wire(other)] Unknown(u8, #[wire(rest)] Vec<u8>) }
        struct Script(Command, #[wire(rest)] Vec<Command>);
    }

    check(Script(Command::Stop, vec![Command::Stop, Command::Unknown(9, vec![1])]), &[0, 0, 9, 1]);
}

#[test]
fn a_marker_can_follow_the_rest() {
    records! {
        struct Body(#[wire(rest)] Vec<u8>, ());
        struct Typed<T>(Body, PhantomData<T>);
    }

    check(Typed::<String>(Body(vec![1, 2], ()), PhantomData), &[1, 2]);
}

#[test]
fn a_name_alone_does_not_make_a_declaration_wrong() {
    type Option<T> = std::option::Option<Box<T>>;

    #[derive(Encode, Decode, Debug, PartialEq)]
    struct Link {
        more: bool,
        #[wire(when = more, pad = std::mem::offset_of!(Mirror, more))]
        next: Option<Link>,
    }
    #[repr(C)]
    struct Mirror {
        first: u8,
        more: u8,
    }
    check(
        Link { more: true, next: Some(Box::new(Link { more: false, next: None })) },
        &[1, 0, 0, 0],
    );
}

#[test]
fn a_macros_expression_keeps_its_grouping_in_a_type() {
    macro_rules! declare {
        ($len:expr) => {
            records! { struct Doubled<T>([u8; $len * 2], [T; $len * 2]); }

            #[lanes("xyzw")]
            struct Quad<T>([T; $len * 2]);
        };
    }
    declare!(1 + 1);

    check(Doubled([1; 4], Quad([2_u8; 4]).to_lanes()), &[1, 1, 1, 1, 2, 2, 2, 2]);
}

#[test]
fn a_generic_field_can_be_spelt_in_any_way() {
    trait Family {
        type Word;
    }
    impl Family for () {
        type Word = u16;
    }
    mod other {
        pub type T = u8;
    }
    macro_rules! byte {
        ($ignored:ty) => {
            u8
        };
    }
    #[derive(Encode)]
    #[wire(big)]
    struct Spelt<T: Family, const N: usize>(
        T::Word,
        [<T as Family>::Word; N],
        other::T,
        [u8; N],
        byte!(T),
        <T>::Word,
        [<T>::Word; 1],
    );

    let bytes = layout_runtime::to_vec(&Spelt::<(), 1>(1, [2], 3, [4], 5, 6, [7])).unwrap();
    assert_eq!(bytes, [0, 1, 0, 2, 3, 4, 5, 0, 6, 0, 7]);
}

#[test]
fn an_operand_can_take_its_type_from_the_other() {
    records! {
        #[wire(big)]
        struct Sums {
            len: u16,
            #[wire(count = (1 << len) * len - (2 * 3 + len).min(1))]
            first: Vec<u8>,
            #[wire(count = { let step = 2; step * len })]
            second: Vec<u8>,
            #[wire(count = first.first().map_or(0, |_| 1) * len)]
            third: Vec<u8>,
            #[wire(count = len + third.is_empty().into() - 1, check = third.iter().copied().sum() + 1_u8 > 0)]
            fourth: Vec<u8>,
        }
    }

    check(
        Sums { len: 1, first: vec![7], second: vec![8, 9], third: vec![6], fourth: Vec::new() },
        &[0, 1, 7, 8, 9, 6],
    );
}

#[test]
fn a_module_can_write_a_field_that_has_no_size() {
    mod raw {
        use layout_runtime::io::{Endian, Writer};
        use layout_runtime::wire::Error;

        pub fn encode(bytes: &[u8], writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
            Ok(writer.write_all(bytes)?)
        }
    }

    #[derive(Encode)]
    #[wire(big)]
    #[repr(transparent)]
    struct Tail(#[wire(with = raw)] [u8]);

    let bytes: &[u8] = &[1, 2];
    // SAFETY: `Tail` is `repr(transparent)` over `[u8]`.
    let tail = unsafe { &*(std::ptr::from_ref(bytes) as *const Tail) };
    assert_eq!(layout_runtime::to_vec(tail).unwrap(), [1, 2]);
}

#[test]
fn a_pattern_can_bind_the_name_of_a_field() {
    struct Pair {
        n: u8,
        other: u8,
    }

    // `n` is 1 and `first` is `Some(3)`. `later` has not been read, so it can only be a binding.
    macro_rules! three {
        ($([$($count:tt)*])*) => {$({
            records! {
                struct List { n: u8, #[wire(when = n > 0)] first: Option<u8>, #[wire(count = $($count)*)] later: Vec<u8> }
            }
            check(List { n: 1, first: Some(3), later: vec![7; 3] }, &[1, 3, 7, 7, 7]);
        })*};
    }
    three! {
        [match &first { Some(first) if n == 1 => *first, _ => 0 }]
        [match first { Some(n @ 4..) => { n - 1 } Some(later) => later * n, None => n }]
        [if let Some(first) = first { first } else { first.unwrap_or(0) }]
        [if let Some(n @ 4..=9) = first { n } else { n + 2 }]
        [{ let n: u8 = n + 1; let later = n + 1; later }]
        [{ let Pair { n: later, other } = Pair { n: 1, other: 1 }; later + other + n }]
        [{ let mut sum = n; for n in [n, 1] { sum += n } sum * n }]
        [{ let double = |n: u8| n * 2; double(1) + n }]
        [if matches!(first, Some(n) if n == 3) { n + 2 } else { 0 }]
    }
}

#[test]
fn whole_bytes_draw_no_warning_where_they_are_likely_meant() {
    #[deny(deprecated)]
    mod meant {
        use layout_runtime::prelude::*;

        records! {
            #[wire(big)]
            pub struct Fields {
                pub name: [u7; 8],
                pub flags: [bool; 2],
                #[wire(pad = 0)] pub stated: [u4; 2],
                #[allow(deprecated)] pub allowed: [u4; 2],
                pub wide: [u24; 1],
                #[wire(rest)] pub sysex: Vec<u7>,
            }
        }
    }
    let bytes = [1, 2, 3, 4, 5, 6, 7, 8, 1, 0, 9, 10, 11, 12, 0, 0, 13, 14];
    let fields: meant::Fields = layout_runtime::from_slice(&bytes).unwrap();
    assert_eq!(fields.allowed, [u4::new(11), u4::new(12)]);
}
