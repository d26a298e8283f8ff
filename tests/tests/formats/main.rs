//! The gallery in examples/formats, on files that ordinary tools make, or on literal bytes where
//! none does. Each is read, compared with what the tool says, and written back byte for byte.

mod flac;
mod gzip;
mod modbus;
mod mp4;
mod tar;
mod tcp;
mod tls;
mod usb;
mod wav;

use std::fmt::Debug;

use layout_runtime::io::StreamWriter;
use layout_runtime::prelude::*;
use layout_runtime::{encoded_len, from_slice, to_vec, wire};
use layout_tests::backends::Pipe;
use layout_tests::tools::Scratch;

/// Reads a value, which must write the same bytes to a vector and through a buffer of one byte.
#[track_caller]
fn read_back<'a, T: Encode + Decode<'a> + PartialEq + Debug>(bytes: &'a [u8]) -> T {
    let value: T = from_slice(bytes).unwrap();
    assert_eq!(to_vec(&value).unwrap(), bytes);
    assert_eq!(encoded_len(&value).unwrap(), bytes.len());
    let mut writer = StreamWriter::new(Pipe::new(b"", 1), [0]);
    writer.encode(&value).unwrap();
    assert_eq!(writer.finish().unwrap().bytes, bytes);
    assert!(wire::explain::<T>(bytes).error().is_none());
    value
}

/// Damages each of the first 600 bytes. What still reads must also write, and read the same again.
macro_rules! assert_survives_damage {
    ($format:ty, $bytes:expr) => {
        let mut bytes = $bytes.to_vec();
        for at in 0..bytes.len().min(600) {
            for flipped in [0x01, 0xFF] {
                bytes[at] ^= flipped;
                if let Ok(value) = layout_runtime::from_slice::<$format>(&bytes) {
                    let written = layout_runtime::to_vec(&value).unwrap();
                    $crate::read_back::<$format>(&written);
                }
                bytes[at] ^= flipped;
            }
        }
    };
}
use assert_survives_damage;

#[track_caller]
fn refusal<'a, T: Decode<'a> + Debug>(bytes: &'a [u8]) -> String {
    from_slice::<T>(bytes).unwrap_err().to_string()
}

fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

fn file(scratch: &Scratch, name: &str) -> Vec<u8> {
    std::fs::read(scratch.path(name)).unwrap()
}

#[track_caller]
fn python(scratch: &Scratch, script: &str) -> String {
    scratch.write("script.py", script);
    scratch.run("python3 script.py")
}

#[track_caller]
fn assert_says(output: &str, part: &str) {
    assert!(output.contains(part), "`{part}` is not in:\n{output}");
}
