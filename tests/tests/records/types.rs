//! The field types beyond numbers, arrays and the lists of `alloc`.

use std::cell::Cell;
use std::ffi::{CStr, CString};
use std::net::{Ipv4Addr, Ipv6Addr};
use std::num::NonZero;

use layout_runtime::io::{Endian, SliceReader, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Decoder, Error, Limits, ListRef};
use layout_runtime::{from_slice, to_vec};

use crate::{check, refusal_everywhere, unwritable};

#[test]
fn an_address_is_its_octets_in_either_order() {
    records! {
        #[wire(little, size = 20)] struct Little(Ipv4Addr, Ipv6Addr);
        struct Unordered(Ipv4Addr);
    }
    let six = "2001:db8::1".parse().unwrap();
    check(
        Little(Ipv4Addr::new(192, 0, 2, 1), six),
        b"\xC0\0\x02\x01\x20\x01\x0D\xB8\0\0\0\0\0\0\0\0\0\0\0\x01",
    );
    check(Unordered(Ipv4Addr::new(192, 0, 2, 1)), &[192, 0, 2, 1]);
}

#[test]
fn a_non_zero_integer_refuses_zero_and_can_be_a_count() {
    records! {
        #[wire(big)]
        struct List {
            id: NonZero<i16>,
            #[wire(calc = items.len())] len: NonZero<u8>,
            #[wire(count = len)] items: Vec<u8>,
        }
    }
    let list = |items| List { id: NonZero::new(-2).unwrap(), len: NonZero::<u8>::MIN, items };
    check(list(vec![7]), &[0xFF, 0xFE, 1, 7]);
    assert_eq!(
        refusal_everywhere::<List>(&[0, 1, 0]),
        "invalid value 0 (0b0), in `len` at offset 2"
    );
    assert_eq!(
        unwritable(&list(vec![])),
        "`calc` gives 0, which does not fit the field, in `len` at offset 2"
    );
}

#[test]
fn a_tuple_is_its_fields_in_turn() {
    records! {
        #[wire(big, size = 4)] struct Fixed((u8, (u16, bool)));
        #[wire(little)] struct Table { #[wire(prefix = u8)] rows: Vec<(u16, CString, bool)> }
        #[wire(tag = u8)] enum Tail { None, Some(#[wire(rest)] Vec<u8>) }
    }
    check(Fixed((1, (2, true))), &[1, 0, 2, 1]);
    check(Table { rows: vec![(2, c"a".into(), true)] }, b"\x01\x02\0a\0\x01");
    assert_eq!(
        refusal_everywhere::<Table>(b"\x01\x02\0a\0\x05"),
        "invalid value 5 (0b101), in `rows[0].2` at offset 5"
    );
    check((Tail::None, 1_u8), &[0, 1]);
    assert_eq!(
        unwritable(&(Tail::Some(vec![]), 1_u8)),
        "a value ends in `rest`, which would take the bytes that follow it, in `0` at offset 0"
    );
}

#[test]
fn a_c_string_ends_at_its_zero() {
    records! {
        struct Owned(CString, #[wire(rest)] Vec<CString>);
        struct Borrowed<'a>(&'a CStr, u8);
        struct Bounded(#[wire(byte_prefix = u8)] CString, u8);
    }
    check(Owned(c"ab\xFF".into(), vec![c"".into(), c"c".into()]), b"ab\xFF\0\0c\0");
    assert_eq!(from_slice(b"ab\0\x07"), Ok(Borrowed(c"ab", 7)));
    assert_eq!(to_vec(&Borrowed(c"ab", 7)).unwrap(), b"ab\0\x07");
    assert_eq!(
        refusal_everywhere::<Owned>(b"a\0bc"),
        "no terminator before the end of the stream, in `1[0]` at offset 2"
    );
    assert_eq!(from_slice::<Bounded>(b"\x02ab\0").unwrap_err().needed(), None);

    let limited = |bytes: &[u8]| {
        let mut reader = StreamReader::from_std(bytes);
        Decoder::new(&mut reader).with_limits(Limits::new().with_items(2)).decode::<CString>()
    };
    assert_eq!(limited(b"ab\0").unwrap().as_c_str(), c"ab");
    assert_eq!(
        limited(b"abc\0").unwrap_err().to_string(),
        "more items than the limit of 2 at offset 0"
    );
}

#[test]
fn heapless_lists_refuse_too_many_items() {
    records! {
        #[wire(big)]
        struct Small {
            #[wire(prefix = u8)] words: heapless::Vec<u16, 2>,
            #[wire(until = 0)] name: heapless::String<3, u8>,
            #[wire(byte_prefix = u8)] tail: heapless::Vec<u8, 1>,
        }
    }
    let small = Small { words: [1, 2].into(), name: "abc".try_into().unwrap(), tail: [9].into() };
    check(small, b"\x02\0\x01\0\x02abc\0\x01\x09");
    for (bytes, error) in [
        (&b"\x03"[..], "more items than the limit of 2, in `words` at offset 0"),
        (b"\0abcd\0", "more items than the limit of 3, in `name` at offset 1"),
        (b"\0\xFF\0", "invalid UTF-8 after 0 bytes of the string, in `name` at offset 1"),
        (b"\0\0\x02ab", "more items than the limit of 1, in `tail` at offset 2"),
    ] {
        assert_eq!(refusal_everywhere::<Small>(bytes), error);
    }
}

#[test]
fn a_list_ref_takes_every_kind_of_length() {
    records! {
        #[wire(big)]
        struct Lists<'a> {
            #[wire(prefix = u8)] counted: ListRef<'a, u16>,
            #[wire(byte_prefix = u8, little)] bounded: ListRef<'a, u16>,
            #[wire(until = 0)] ended: ListRef<'a, u16>,
            #[wire(last = |name| name.is_empty())] names: ListRef<'a, &'a CStr>,
            #[wire(rest)] flags: ListRef<'a, bool>,
        }
    }
    let bytes = b"\x02\0\x01\0\x02\x02\x03\0\0\x04\0\0ab\0\0\x01\0";
    let lists: Lists<'_> = from_slice(bytes).unwrap();
    assert_eq!(
        format!("{lists:?}"),
        r#"Lists { counted: [1, 2], bounded: [3], ended: [4], names: ["ab", ""], flags: [true, false] }"#
    );
    assert_eq!([0, 1, 2, usize::MAX].map(|i| lists.counted.get(i)), [Some(1), Some(2), None, None]);
    assert_eq!([0, 1, 2].map(|i| lists.names.get(i)), [Some(c"ab"), Some(c""), None]);
    assert_eq!(to_vec(&lists).unwrap(), bytes);

    // It is written in the order of its field, and not in the one that it was read in.
    let swapped = Lists { counted: lists.bounded, flags: ListRef::default(), ..lists };
    assert_eq!(to_vec(&swapped).unwrap(), b"\x01\0\x03\x02\x03\0\0\x04\0\0ab\0\0");
    assert_eq!(
        from_slice::<Lists<'_>>(b"\0\0\0\0\0\x01\x02").unwrap_err().to_string(),
        "invalid value 2 (0b10), in `flags[1]` at offset 6"
    );
    let streamed = Decoder::new(&mut StreamReader::from_std(&bytes[..])).decode::<Lists<'_>>();
    assert_eq!(
        streamed.unwrap_err().to_string(),
        "a borrowed field can be decoded only from a slice, in `counted` at offset 0"
    );
}

#[test]
fn the_items_of_a_list_ref_read_as_they_did_in_their_place() {
    #[derive(Decode, Debug, PartialEq)]
    #[wire(align = 2)]
    struct Symbol<'a>(u8, #[wire(at = _0)] &'a CStr);
    #[derive(Decode)]
    struct Symbols<'a>(#[wire(byte_prefix = u8)] ListRef<'a, Symbol<'a>>);
    records! {
        struct Tree<'a>(#[wire(byte_prefix = u16, big)] ListRef<'a, Tree<'a>>);
        struct Row(#[wire(prefix = u32, big)] Vec<()>);
        struct Rows<'a>(#[wire(count = 1)] ListRef<'a, Row>);
    }

    let Symbols(symbols) = SliceReader::new(b"\x03\x04\0\x05ab\0").decode().unwrap();
    assert!(symbols.iter().eq([Symbol(4, c"ab"), Symbol(5, c"b")]));
    assert_eq!(symbols.get(1), Some(Symbol(5, c"b")));

    let bytes = Vec::from_iter((0..100_u16).rev().flat_map(|depth| (2 * depth).to_be_bytes()));
    let levels = std::iter::successors(from_slice(&bytes).ok(), |tree: &Tree<'_>| tree.0.get(0));
    assert_eq!(levels.count(), 100);

    // The default limits would refuse this item.
    let mut reader = SliceReader::new(&[0, 2, 0, 0]);
    let limits = Limits::new().with_empty_items(1 << 17);
    let Rows(rows) = Decoder::borrowing(&mut reader).with_limits(limits).decode().unwrap();
    assert_eq!(rows.get(0).unwrap().0.len(), 1 << 17);
}

#[test]
fn a_list_ref_decodes_one_item_of_fixed_size_to_get_it() {
    thread_local!(static READS: Cell<usize> = const { Cell::new(0) });
    fn counted() -> bool {
        READS.set(READS.get() + 1);
        true
    }
    records! { struct Item(#[wire(check = counted())] [u8; 2]); }

    let bytes = Vec::from_iter(0..200);
    let list = ListRef::<Item>::new(&bytes, Endian::Big).unwrap();
    assert_eq!((list.len(), READS.take()), (100, 100));
    assert_eq!((list.get(99), READS.take()), (Some(Item([198, 199])), 1));
    assert!(ListRef::<Item>::new(&bytes[..3], Endian::Big).is_err_and(|e: Error| e.offset() == 2));
}

#[test]
fn explain_shows_the_parts_of_tuples_c_strings_and_borrowed_lists() {
    records! {
        #[wire(big)]
        struct Host<'a> {
            pair: (u8, NonZero<u16>),
            name: &'a CStr,
            address: Ipv4Addr,
            #[wire(prefix = u8)] ports: ListRef<'a, u16>,
            #[wire(rest)] aliases: ListRef<'a, &'a CStr>,
        }
    }
    let bytes = b"\x01\0\x02hi\0\xC0\0\x02\x01\x02\0\x50\x01\xBBa\0\0";
    assert_eq!(
        wire::explain::<Host<'_>>(bytes).to_string(),
        r#"offset  bytes                    field
     0                           pair (3 bytes)
     0  01                         pair.0 = 1
     1  00 02                      pair.1 = 2
     3  68 69                    name = "hi"
     5  00                       name (terminator)
     6  c0 00 02 01              address = 192.0.2.1
    10                           ports (5 bytes)
    10  02                         ports (prefix) = 2
    11  00 50                      ports[0] = 80
    13  01 bb                      ports[1] = 443
    15                           aliases (3 bytes)
    15  61                         aliases[0] = "a"
    16  00                         aliases[0] (terminator)
    17                             aliases[1]
    17  00                         aliases[1] (terminator)"#
    );
}
