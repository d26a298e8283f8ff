//! What is there with no feature at all.

use layout_runtime::io::{Endian, SliceReader, SliceWriter};
use layout_runtime::prelude::*;

#[test]
fn numbers_go_through_the_streams() {
    let mut room = [0; 8];
    let mut writer = SliceWriter::new(&mut room);
    writer.encode_as(&[1_u16, 2], Endian::Big).unwrap();
    writer.write_leb128(624_485_u32).unwrap();
    assert_eq!(writer.written(), [0, 1, 0, 2, 0xE5, 0x8E, 0x26]);

    let mut reader = SliceReader::new(&room);
    assert_eq!(reader.decode_as::<[u16; 2]>(Endian::Little).unwrap(), [0x100, 0x200]);
    assert_eq!(reader.take_leb128::<u32>().unwrap(), 624_485);
}
