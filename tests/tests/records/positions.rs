//! A type that is measured before it is written sees the same writer both times.

use layout_runtime::io::{Endian, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire::Error;
use layout_runtime::{encoded_len, to_vec};
use layout_tests::backends::Pipe;

use crate::combinations::Total;

#[track_caller]
fn assert_written(value: &impl Encode, bytes: &[u8]) {
    assert_eq!(to_vec(value).unwrap(), bytes);
    assert_eq!(encoded_len(value).unwrap(), bytes.len());
    for buffer in [1, 64] {
        let mut writer = StreamWriter::new(Pipe::new(b"", 1), vec![0; buffer]);
        writer.encode(value).unwrap();
        assert_eq!(writer.finish().unwrap().bytes, bytes);
    }
}

/// Its position, as many times as that says.
struct Here;

impl Encode for Here {
    fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
        let position = writer.position() as u8;
        Ok(writer.write_all(&vec![position; position.into()])?)
    }
}

#[test]
fn a_field_has_its_true_position_under_bytes_of() {
    #[derive(Encode)]
    #[wire(big)]
    struct Fixed(u8, #[wire(calc = bytes_of!(_3))] u8, u32, Here);

    #[derive(Encode)]
    struct Spaced {
        #[wire(calc = bytes_of!(here))]
        len: u8,
        #[wire(prefix = u8)]
        name: String,
        #[wire(align = 4, magic = b"M")]
        here: Here,
    }

    #[derive(Encode)]
    struct Prefixed(u8, #[wire(byte_prefix = u8)] (u8, Here));

    assert_written(&Fixed(9, 0, 1, Here), &[9, 6, 0, 0, 0, 1, 6, 6, 6, 6, 6, 6]);
    assert_written(
        &Spaced { len: 0, name: "a".into(), here: Here },
        b"\x05\x01a\0M\x05\x05\x05\x05\x05",
    );
    assert_written(&Prefixed(9, (8, Here)), &[9, 4, 8, 3, 3, 3]);
}

#[test]
fn a_checksum_whose_length_depends_on_its_value_can_be_measured() {
    mod decimal {
        use super::*;

        pub fn encode(sum: &u16, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
            Ok(writer.write_all(sum.to_string().as_bytes())?)
        }
    }

    #[derive(Encode)]
    #[wire(big)]
    struct Line(#[wire(byte_prefix = u8)] [u8; 2], #[wire(checksum = Total, with = decimal)] u16);

    #[derive(Encode)]
    struct Framed(#[wire(byte_prefix = u8)] Line);

    #[derive(Encode)]
    struct Counted(#[wire(calc = bytes_of!(_1))] u8, Framed);

    let framed = || Framed(Line([100, 23], 0));
    assert_written(&framed(), b"\x06\x02\x64\x17125");
    assert_written(&Counted(0, framed()), b"\x07\x06\x02\x64\x17125");
}
