//! `until`, `last` and `fill`.

use std::borrow::Cow;

use layout_runtime::io::SliceReader;
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, ErrorKind, Limits};
use layout_runtime::{from_slice, to_vec};

use super::{check, refusal_everywhere, unwritable};

#[test]
fn until_ends_a_string_or_a_list_and_is_not_kept() {
    records! {
        #[wire(tag = u8)] enum Op { End, Push(u8) }
        #[wire(big)]
        struct Lists { #[wire(until = 0)] name: String, #[wire(until = 0xFFFF)] wide: Vec<u16>, #[wire(until = Op::End)] ops: Vec<Op> }
    }
    let lists = |name: &str| Lists { name: name.into(), wide: vec![0xFF], ops: vec![Op::Push(0)] };
    check(lists("é"), b"\xC3\xA9\0\0\xFF\xFF\xFF\x01\0\0");
    assert_eq!(
        unwritable(&lists("a\0b")),
        "an item is a terminator, so the list would end there, in `name[1]` at offset 1"
    );
    assert_eq!(
        refusal_everywhere::<Lists>(b"\0\0\x01"),
        "no terminator before the end of the stream, in `wide` at offset 1"
    );
}

#[test]
fn a_terminated_or_padded_string_can_borrow() {
    records! {
        struct Names<'a, B> {
            #[wire(until = b'\n')] line: &'a str,
            #[wire(bytes = 4, until = 0)] short: Cow<'a, [u8]>,
            #[wire(bytes = 5, fill = b' ')] padded: &'a str,
            #[wire(until = 0)] any: B,
        }
    }
    let bytes = b"hi\nab\0\0a b  c\0";
    let names: Names<&[u8]> = from_slice(bytes).unwrap();
    assert_eq!(
        names,
        Names { line: "hi", short: Cow::Borrowed(b"ab"), padded: "a b", any: &b"c"[..] }
    );
    assert!(
        matches!(names.short, Cow::Borrowed(_))
            && std::ptr::eq(names.padded.as_bytes(), &bytes[7..10])
    );
    assert_eq!(to_vec(&names).unwrap(), bytes);
}

#[test]
fn until_within_bytes_ends_at_the_value_or_at_the_end() {
    records! { #[wire(size = 5)] struct Name(#[wire(bytes = 4, until = 0, fill = 0xFF)] String, u8); }
    check(Name("ab".into(), 1), b"ab\0\xFF\x01");
    check(Name("abcd".into(), 1), b"abcd\x01");
    assert_eq!(from_slice::<Name>(b"a\0xy\x01").unwrap(), Name("a".into(), 1));
    assert_eq!(
        unwritable(&Name("abcde".into(), 1)),
        "the field's length in bytes is 5, and must be 4, in `0` at offset 0"
    );
}

#[test]
fn a_terminator_that_a_section_lacks_cannot_be_waited_for() {
    records! {
        struct Text(#[wire(until = 0)] String);
        struct Framed(#[wire(byte_prefix = u8)] Text);
    }
    assert_eq!(
        refusal_everywhere::<Framed>(b"\x02ab\0"),
        "no terminator before the end of the section, in `0.0` at offset 1"
    );
    assert_eq!(from_slice::<Framed>(b"\x02ab\0").unwrap_err().needed(), None);
    let error = Decoder::new(&mut SliceReader::new(b"abc\0"))
        .with_limits(Limits::new().with_items(2))
        .decode::<Text>()
        .unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooManyItems { limit: 2 });
}

#[test]
fn the_last_item_says_so_and_is_kept() {
    records! {
        struct Block { is_last: bool, value: u8 }
        struct Lists {
            #[wire(last = |block| block.is_last)] blocks: Vec<Block>,
            stop: u8,
            #[wire(last = |byte| byte + 1 == stop)] bytes: Vec<u8>,
        }
    }
    let lists = |flags: &[bool]| Lists {
        blocks: flags.iter().map(|&is_last| Block { is_last, value: 9 }).collect(),
        stop: 3,
        bytes: vec![1, 2],
    };
    check(lists(&[false, true]), &[0, 9, 1, 9, 3, 1, 2]);
    assert_eq!(
        unwritable(&lists(&[true, true])),
        "an item is a terminator, so the list would end there, in `blocks[0]` at offset 0"
    );
    assert_eq!(
        unwritable(&lists(&[false])),
        "no item says that it is the `last`, in `blocks` at offset 0"
    );
    assert_eq!(unwritable(&lists(&[])), unwritable(&lists(&[false])));
    assert_eq!(
        refusal_everywhere::<Lists>(&[0, 9]),
        "no terminator before the end of the stream, in `blocks` at offset 0"
    );
    assert_eq!(from_slice::<Lists>(&[1, 9, 3, 255]).unwrap_err().kind(), &ErrorKind::Overflow);
}

#[test]
fn fill_is_what_padding_holds() {
    records! {
        #[wire(size = 16)]
        struct Flash {
            #[wire(pad = 2, fill = 0xFF)] first: u8,
            #[wire(align = 4, fill = 0xFF, bytes = 2)] exact: Vec<u8>,
            #[wire(bytes = 6, fill = 0xFF)] name: String,
            #[wire(bytes = 4, fill = 0)] key: Vec<u8>,
        }
    }
    let flash =
        |key: &[u8]| Flash { first: 1, exact: vec![2, 0xFF], name: "é".into(), key: key.into() };
    check(flash(&[0, 0, 7]), b"\xFF\xFF\x01\xFF\x02\xFF\xC3\xA9\xFF\xFF\xFF\xFF\0\0\x07\0");
    assert_eq!(
        unwritable(&flash(&[7, 0])),
        "the value ends in its `fill` byte, which reading would trim, in `key` at offset 12"
    );
}

#[test]
fn a_field_can_be_skipped_or_have_a_magic() {
    records! {
        #[wire(little)]
        struct Entry<T> {
            #[wire(skip)] cache: Option<T>,
            #[wire(magic = 0xCAFE_u16)] more: bool,
            #[wire(when = more, magic = b"X")] extra: Option<u8>,
            #[wire(rest)] tail: Vec<u8>,
            #[wire(skip)] hits: usize,
        }
    }
    let entry = |extra: Option<u8>| Entry::<String> {
        cache: None,
        more: extra.is_some(),
        extra,
        tail: vec![],
        hits: 0,
    };
    check(entry(Some(7)), b"\xFE\xCA\x01X\x07");
    assert_eq!(
        to_vec(&Entry { cache: Some("kept".into()), hits: 3, ..entry(None) }).unwrap(),
        b"\xFE\xCA\0"
    );
    assert_eq!(
        refusal_everywhere::<Entry<String>>(b"\xFE\xCA\x01Y"),
        r#"bad magic: expected "X", but byte 0 is 0x59, in `extra` at offset 3"#
    );
}

#[test]
fn fill_beside_padding_trims_a_string_however_its_type_is_spelt() {
    type Name = String;
    type Bytes = Vec<u8>;
    records! {
        #[wire(size = 5)] struct Aliased(#[wire(pad = 1, bytes = 4, fill = b' ')] Name);
        #[wire(size = 5)] struct Bounded(#[wire(pad = 1, bytes = 4, fill = 0xFF)] heapless::String<2>);
        struct Generic<T>(#[wire(pad = 1, bytes = 4, fill = b' ')] T);
        struct Optional(bool, #[wire(when = _0, align = 2, rest, bytes = 3, fill = b' ')] Option<Name>);
        struct Raw(#[wire(pad = 1, bytes = 4, fill = b' ')] Bytes);
    }
    check(Aliased("TX".into()), b" TX  ");
    check(Bounded("TX".try_into().unwrap()), b"\xFFTX\xFF\xFF");
    check(Generic(String::from("TX")), b" TX  ");
    check(Optional(true, Some("TX".into())), b"\x01 TX ");
    check(Generic(*b"TX  "), b" TX  ");
    check(Raw(b"TX  ".to_vec()), b" TX  ");
    assert_eq!(
        unwritable(&Aliased("TX ".into())),
        "the value ends in its `fill` byte, which reading would trim, in `0` at offset 1"
    );
}
