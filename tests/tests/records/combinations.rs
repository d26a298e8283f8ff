//! Options together, on generic records and in enums.

use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, Decoder, Error, ListRef};
use layout_runtime::{from_slice, to_vec};

use crate::{check, refusal_everywhere, unwritable};

#[derive(Default)]
pub struct Total(u16);

impl Checksum for Total {
    type Value = u16;

    fn update(&mut self, bytes: &[u8]) {
        self.0 += bytes.iter().copied().map(u16::from).sum::<u16>();
    }

    fn finish(self) -> u16 {
        self.0
    }
}

/// A number with its bits flipped.
mod flipped {
    use super::*;

    pub fn encode(number: &u16, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
        writer.encode_as(&!number, order)
    }

    pub fn decode(decoder: &mut Decoder<'_, '_, impl Reader>, order: Endian) -> Result<u16, Error> {
        decoder.decode_as(order).map(|number: u16| !number)
    }
}

records! {
    #[wire(inherit, tag = u8, args(len: u8))]
    enum Item { End, Bytes(#[wire(count = len)] Vec<u8>), Word(u16) }
}

#[test]
fn a_calc_and_a_checksum_take_any_form() {
    records! {
        #[wire(big)]
        struct Frame<T> {
            #[wire(calc = bytes_of!(body) * 64, varint)] scaled: u32,
            #[wire(calc = bytes_of!(body), with = flipped, check = len < 4)] len: u16,
            #[wire(bytes = len)] body: T,
            #[wire(checksum = Total, from = body, with = flipped, little, magic = b"#")] inner: u16,
            #[wire(checksum = Total, from = body, byte_prefix = u8, when = len > 1)] outer: Option<u16>,
        }
    }
    let frame = |body| Frame { scaled: 128, len: 2, body, inner: 0x26, outer: Some(0x1FE) };
    check(frame(vec![1_u8, 2]), b"\x80\x01\xFF\xFD\x01\x02#\xD9\xFF\x02\x01\xFE");
    assert_eq!(unwritable(&frame(vec![0; 4])), "check `len < 4` failed, in `len` at offset 2");
}

#[test]
fn arguments_and_tags_reach_the_items_of_every_kind_of_list() {
    records! {
        #[wire(little)]
        struct Lists {
            kind: u8,
            #[wire(args(1), until = Item::End)] ended: Vec<Item>,
            #[wire(args(2), last = |item| matches!(item, Item::Bytes(_)), big)] marked: Box<[Item]>,
            #[wire(args(1), tag = kind, byte_prefix = u8)] bounded: Vec<Item>,
            #[wire(args(1), tag = kind - 1, when = kind > 1, bytes = 2)] maybe: Option<heapless::Vec<Item, 2>>,
            #[wire(args(0), tag = kind)] pair: [Item; 2],
        }
    }
    let bytes = |bytes: &[u8]| Item::Bytes(bytes.into());
    let lists = |bounded| Lists {
        kind: 2,
        ended: vec![bytes(b"a")],
        marked: [Item::Word(1), bytes(b"bc")].into(),
        bounded: vec![bounded],
        maybe: Some([bytes(b"d"), bytes(b"e")].into()),
        pair: [Item::Word(4), Item::Word(5)],
    };
    check(lists(Item::Word(3)), b"\x02\x01a\0\x02\0\x01\x01bc\x02\x03\0de\x04\0\x05\0");
    assert_eq!(
        unwritable(&lists(Item::End)),
        "`tag` is 0x02, but the variant has tag 0x00, in `bounded[0].End` at offset 11"
    );
}

#[test]
fn a_variant_with_several_tags_has_arguments_padding_and_a_checksum() {
    records! {
        #[wire(big, tag = u8, args(fill: u8))]
        enum Packet {
            #[wire(tags = 1..=3, align = 4, fill = 0xEE)]
            Text(u8, #[wire(bytes = _0, fill = fill, when = fill != 0)] Option<String>, #[wire(checksum = Total)] u16),
        }
        struct Link(#[wire(args(b'.'), big)] Packet);
    }
    check(Link(Packet::Text(2, Some("A".into()), 0x71)), b"\x02A.\0\x71\xEE\xEE\xEE");
    assert_eq!(
        refusal_everywhere::<Link>(b"\x02B.\0\x71\xEE\xEE\xEE"),
        "the checksum is 0x0071, but the data gives 0x0072, in `0.Text.2` at offset 3"
    );
}

#[test]
fn a_field_elsewhere_takes_every_form_and_is_not_summed() {
    #[derive(Decode, Debug, PartialEq)]
    #[wire(big)]
    struct Index<T> {
        base: u8,
        #[wire(at = base, with = flipped, check = flipped == 1)]
        flipped: u16,
        #[wire(at = base + 2, when = base > 0, tag = 1, args(1), count = 2)]
        items: Option<Vec<Item>>,
        #[wire(at = base + 4, byte_prefix = u8)]
        any: T,
        #[wire(checksum = Total)]
        sum: u16,
    }

    let index: Index<&str> = SliceReader::new(b"\x03\0\x03\xFF\xFEab\x02hi").decode().unwrap();
    let items = Some(vec![Item::Bytes(b"a".into()), Item::Bytes(b"b".into())]);
    assert_eq!(index, Index { base: 3, flipped: 1, items, any: "hi", sum: 3 });
}

#[test]
fn a_generic_list_can_be_measured_terminated_or_borrowed() {
    #[derive(Encode, Decode)]
    #[wire(little)]
    struct Table<'a, T: From<u8>> {
        #[wire(calc = bytes_of!(rows))]
        len: u8,
        #[wire(bytes = len)]
        rows: ListRef<'a, T>,
        #[wire(until = T::from(0))]
        more: Vec<T>,
    }

    let bytes = b"\x04\x01\0\x02\0\x03\0\0\0";
    let table: Table<'_, u16> = from_slice(bytes).unwrap();
    assert_eq!((table.len, table.rows.get(1), &table.more[..]), (4, Some(2), &[3][..]));
    assert_eq!(to_vec(&Table { len: 0, ..table }).unwrap(), bytes);
}
