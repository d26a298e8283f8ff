//! The feature `lanes`.

use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;

#[lanes("xyz", swizzle)]
#[derive(Clone, Copy)]
struct Cell([u16; 3]);

#[test]
fn lanes_have_their_names_and_their_bytes() {
    let mut cell: Cell = SliceReader::new(&[0, 1, 0, 2, 0, 3]).decode_as(Endian::Big).unwrap();
    cell.y += 5;
    assert_eq!(cell.zyx().to_lanes(), [3, 7, 1]);
}
