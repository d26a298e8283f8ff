//! Expressions and terminators that look into a record whose fields are not all written as they are held.

use layout_runtime::prelude::*;
use layout_runtime::{from_slice, to_vec};

use super::unwritable;

mod nested {
    use layout_runtime::prelude::*;

    #[derive(Encode, Decode, Debug, PartialEq, Default, Clone, Copy)]
    pub struct Header {
        #[wire(calc = 2)]
        pub version: u8,
        #[wire(skip)]
        pub is_long: bool,
        pub flags: u8,
    }
}

use nested::Header;

const STALE: Header = Header { version: 0, is_long: true, flags: 1 };

#[test]
fn a_condition_sees_the_result_of_a_nested_calc() {
    records! {
        struct Packet {
            header: Header,
            #[wire(when = header.version >= 2)] extra: Option<u8>,
            #[wire(rest)] body: Vec<u8>,
        }
    }
    assert_eq!(
        unwritable(&Packet { header: STALE, extra: None, body: vec![7, 8, 9] }),
        "`when` is true, but there is no value, in `extra` at offset 2"
    );
    let packet = Packet { header: STALE, extra: Some(7), body: vec![8, 9] };
    assert_eq!(to_vec(&packet).unwrap(), [2, 1, 7, 8, 9]);
}

#[test]
fn a_nested_skip_is_its_default_to_all_but_a_calc() {
    records! {
        struct Packet {
            header: Header,
            #[wire(when = header.is_long)] extra: Option<u8>,
            #[wire(calc = u8::from(header.is_long) + header.version + header.flags)] sum: u8,
        }
    }
    assert_eq!(
        unwritable(&Packet { header: STALE, extra: Some(7), sum: 0 }),
        "`when` is false, but there is a value, in `extra` at offset 2"
    );
    assert_eq!(to_vec(&Packet { header: STALE, extra: None, sum: 0 }).unwrap(), [2, 1, 4]);
}

#[test]
fn every_option_sees_a_nested_calc() {
    use layout_runtime::io::Endian::{Big, Little};

    records! {
        #[wire(tag = u8)] enum Kind { #[wire(tag = 2)] Two }
        #[wire(args(len: u8))] struct Bytes(#[wire(count = len)] Vec<u8>);
        struct Packet {
            #[wire(check = header.version == 2)] header: Header,
            #[wire(count = header.version)] counted: Vec<u8>,
            #[wire(bytes = header.version * 2, fill = header.version)] filled: String,
            #[wire(tag = header.version)] kind: Kind,
            #[wire(args(header.version))] passed: Bytes,
            #[wire(endian = if header.version == 2 { Big } else { Little }, magic = 5_u16)] number: u16,
            #[wire(prefix = u8, plus = header.version, pad = 1, fill = header.version)] plus: Vec<u8>,
            #[wire(until = header.version)] ended: Vec<u8>,
            #[wire(last = |byte| *byte == header.version)] through: Vec<u8>,
        }
    }
    let packet = Packet {
        header: STALE,
        counted: vec![3, 4],
        filled: "ab".into(),
        kind: Kind::Two,
        passed: Bytes(vec![5, 6]),
        number: 7,
        plus: vec![8],
        ended: vec![0],
        through: vec![0, 2],
    };
    let bytes = [2, 1, 3, 4, b'a', b'b', 2, 2, 5, 6, 0, 5, 0, 7, 2, 3, 8, 0, 2, 0, 2];
    assert_eq!(to_vec(&packet).unwrap(), bytes);
    let header = Header { version: 2, is_long: false, flags: 1 };
    assert_eq!(from_slice::<Packet>(&bytes).unwrap(), Packet { header, ..packet });
}

#[test]
fn a_calc_is_seen_through_members_tuples_boxes_and_arguments() {
    records! {
        struct Named(#[wire(calc = bytes_of!(_1))] u8, #[wire(bytes = _0)] String);
        struct Outer { pair: (u8, Named), boxed: Box<Header> }
        #[wire(args(header: &Header))] struct Body(#[wire(count = header.version)] Vec<u8>);
        struct Packet {
            #[wire(calc = bytes_of!(ended))] len: u8,
            outer: Outer,
            #[wire(count = outer.pair.1.0)] counted: Vec<u8>,
            #[wire(args(&outer.boxed))] body: Boxed,
            #[wire(until = outer.boxed.version)] ended: Vec<u8>,
        }
        #[wire(args(header: &Box<Header>))] struct Boxed(#[wire(args(&**header))] Body);
    }
    let packet = Packet {
        len: 0,
        outer: Outer { pair: (9, Named(0, "a".into())), boxed: Box::new(STALE) },
        counted: vec![3],
        body: Boxed(Body(vec![4, 5])),
        ended: vec![0],
    };
    assert_eq!(to_vec(&packet).unwrap(), [2, 9, 1, b'a', 2, 1, 3, 4, 5, 0, 2]);
}

#[test]
fn a_nested_calc_can_need_arguments_or_be_generic() {
    records! {
        #[wire(args(base: u8))] struct Based { #[wire(calc = base + 1)] len: u8 }
        struct Framed<T> { #[wire(calc = 2)] len: u8, value: T }
        struct Packet<T> {
            framed: Framed<T>,
            #[wire(args(framed.len))] based: Based,
            #[wire(count = based.len)] body: Vec<u8>,
            #[wire(args(4), last = |item| item.len == 5)] items: Vec<Based>,
        }
    }
    let packet = Packet {
        framed: Framed { len: 0, value: 9_u8 },
        based: Based { len: 0 },
        body: vec![6, 7, 8],
        items: vec![Based { len: 0 }],
    };
    assert_eq!(to_vec(&packet).unwrap(), [2, 9, 3, 6, 7, 8, 5]);
}

#[test]
fn the_members_of_an_unaligned_record_can_be_named() {
    records! {
        #[derive(Clone, Copy)] #[wire(big)] struct Size { #[wire(calc = 1)] width: u16, height: u16 }
        #[repr(C, packed)] struct Head { kind: u8, size: Size }
        struct Image { head: Head, #[wire(count = head.size.width * head.size.height)] dots: Vec<u8> }
    }
    let head = Head { kind: 9, size: Size { width: 0, height: 2 } };
    assert_eq!(to_vec(&Image { head, dots: vec![7, 8] }).unwrap(), [9, 0, 1, 0, 2, 7, 8]);
}

#[test]
fn last_sees_each_item_as_it_is_written() {
    records! {
        struct Block { #[wire(calc = data.len())] len: u8, #[wire(count = len)] data: Vec<u8> }
        struct Blocks(#[wire(last = |block| block.len == 0)] Vec<Block>);
        struct Headers(#[wire(last = |header: &Header| header.is_long)] Vec<Header>);
    }
    let block = |len, data: &[u8]| Block { len, data: data.to_vec() };
    assert_eq!(to_vec(&Blocks(vec![block(0, &[7]), block(9, &[])])).unwrap(), [1, 7, 0]);
    assert_eq!(
        unwritable(&Blocks(vec![block(9, &[]), block(0, &[])])),
        "an item is a terminator, so the list would end there, in `0[0]` at offset 0"
    );
    assert_eq!(
        unwritable(&Headers(vec![STALE])),
        "no item says that it is the `last`, in `0` at offset 0"
    );
}

#[test]
fn until_refuses_an_item_that_has_the_bytes_of_the_terminator() {
    const END: Header = Header { version: 2, is_long: false, flags: 1 };
    records! {
        struct Headers(#[wire(until = END)] Vec<Header>);
        struct Long([u8; 150], (Header,));
        struct Longs(#[wire(until = Long([0; 150], (END,)))] Vec<Long>);
    }
    let early = "an item is a terminator, so the list would end there, in `0[0]` at offset 0";
    assert_eq!(unwritable(&Headers(vec![Header { version: 0, ..END }])), early);
    assert_eq!(unwritable(&Headers(vec![Header { is_long: true, ..END }])), early);
    assert_eq!(unwritable(&Longs(vec![Long([0; 150], (STALE,))])), early);
    let other = Header { flags: 0, ..STALE };
    assert_eq!(to_vec(&Headers(vec![other])).unwrap(), [2, 0, 2, 1]);
    assert_eq!(
        to_vec(&Longs(vec![Long([0; 150], (other,))])).unwrap(),
        [&[0; 150][..], &[2, 0], &[0; 150], &[2, 1]].concat()
    );
}

#[test]
fn a_record_that_is_only_written_can_skip_a_type_with_no_default() {
    struct Handle(u8);

    #[derive(Encode)]
    struct Inner(#[wire(skip)] Handle);

    #[derive(Encode)]
    struct Outer(Inner, #[wire(calc = _0.0.0)] u8);

    assert_eq!(to_vec(&Outer(Inner(Handle(7)), 0)).unwrap(), [7]);
}

#[test]
fn a_skip_member_is_as_held_in_an_argument_and_where_nothing_reads() {
    use layout_runtime::io::Endian::Big;
    use layout_runtime::wire::EncodeWith;

    records! {
        #[wire(args(header: &Header))] struct Given(#[wire(when = header.is_long)] Option<u8>);
    }
    #[derive(Encode)]
    struct Written(Header, #[wire(when = _0.is_long)] Option<u8>);

    let mut bytes = Vec::new();
    Given(Some(7)).encode_with(&mut bytes, Big, (&STALE,)).unwrap();
    assert_eq!(bytes, [7]);
    assert_eq!(to_vec(&Written(STALE, Some(7))).unwrap(), [2, 1, 7]);
}

#[test]
fn a_moving_closure_sees_its_item_as_it_is_written() {
    records! { struct Headers(#[wire(last = move |header| header.version == 2)] Vec<Header>); }
    assert_eq!(to_vec(&Headers(vec![STALE])).unwrap(), [2, 1]);
}

#[test]
fn a_length_that_each_level_of_a_recursion_names_does_not_double_the_work() {
    records! {
        struct Chunk { #[wire(calc = bytes_of!(parts))] len: u8, #[wire(bytes = len)] parts: Vec<Padded> }
        struct Padded { chunk: Chunk, #[wire(when = chunk.len % 2 == 1)] pad: Option<u8> }
    }
    // Twice the work for each level would never end.
    let bytes = Vec::from_iter((1..60_u8).rev().map(|level| 2 * level - 1).chain([0; 60]));
    assert_eq!(to_vec(&from_slice::<Padded>(&bytes).unwrap()).unwrap(), bytes);

    let padded = |parts, pad| Padded { chunk: Chunk { len: 0, parts }, pad };
    assert_eq!(to_vec(&padded(vec![padded(vec![], None)], Some(9))).unwrap(), [1, 0, 9]);
    assert!(to_vec(&padded(vec![padded(vec![], None)], None)).is_err());
}
