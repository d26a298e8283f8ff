//! `inherit`: in a record, a packed type's bytes follow the field that holds it.

use layout_runtime::io::Endian;
use layout_runtime::prelude::*;
use layout_runtime::{from_slice, to_vec};

/// ELF's `sh_flags`.
#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u32, inherit)]
struct SectionFlags {
    write: bool,
    alloc: bool,
    execute: bool,
    #[packed(at = 10)]
    tls: bool,
}

const FLAGS: SectionFlags = SectionFlags { write: true, alloc: true, execute: false, tls: true };

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(inherit)]
struct Section {
    flags: SectionFlags,
    more: [SectionFlagsBits; 1],
}

#[derive(Encode, Decode, Debug, PartialEq)]
struct File {
    is_big: bool,
    #[wire(endian = if is_big { Endian::Big } else { Endian::Little })]
    section: Section,
}

#[test]
fn one_struct_serves_files_of_both_orders() {
    let cases = [(true, [1, 0, 0, 4, 3, 0, 0, 4, 3]), (false, [0, 3, 4, 0, 0, 3, 4, 0, 0])];
    for (is_big, bytes) in cases {
        let file = File { is_big, section: Section { flags: FLAGS, more: [FLAGS.pack()] } };
        assert_eq!(to_vec(&file).unwrap(), bytes);
        assert_eq!(from_slice::<File>(&bytes).unwrap(), file);
    }
}

#[test]
fn to_bytes_keeps_the_order_that_goes_with_the_fields() {
    assert_eq!(FLAGS.pack().to_bytes(), [3, 4, 0, 0]);
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u12, inherit)]
struct Low(u4, u8);

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u12, msb, inherit)]
struct High(u4, u8);

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(inherit)]
struct Wide(u128, u4);

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(little)]
struct Both<T>(#[wire(big)] T, T);

#[test]
fn the_bytes_are_those_of_a_struct_that_states_the_order() {
    let (low, high) = (Low(u4::new(1), 0x23), High(u4::new(1), 0x23));
    assert_eq!(to_vec(&Both(low, low)).unwrap(), [0x02, 0x31, 0x31, 0x02]);
    assert_eq!(from_slice(&[0x02, 0x31, 0x31, 0x02]).ok(), Some(Both(low, low)));
    assert_eq!(to_vec(&Both(high, high)).unwrap(), [0x12, 0x30, 0x30, 0x12]);
    assert_eq!(from_slice(&[0x12, 0x30, 0x30, 0x12]).ok(), Some(Both(high, high)));

    let (wide, mut bytes) = (Wide(0x0102, u4::new(9)), [0; 34]);
    (bytes[0], bytes[33]) = (9, 9);
    bytes[15..19].copy_from_slice(&[1, 2, 2, 1]);
    assert_eq!(to_vec(&Both(wide, wide)).unwrap(), bytes);
    assert_eq!(from_slice(&bytes).ok(), Some(Both(wide, wide)));
}
