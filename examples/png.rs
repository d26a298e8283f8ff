//! Lists the chunks of a PNG, and checks their order, their CRCs and the header. No chunk is held whole.

use std::process::ExitCode;

use layout_examples::Result;
use layout_runtime::io::{self, DynReader, DynWriter, Endian, StreamWriter};
use layout_runtime::prelude::*;

const LARGEST: u32 = (1 << 31) - 1;

#[derive(Encode, Decode)]
#[wire(magic = b"\x89PNG\r\n\x1A\n")]
struct Signature;

#[derive(Encode, Decode)]
#[wire(big)]
struct ChunkHead {
    #[wire(check = len <= LARGEST)]
    len: u32,
    #[wire(check = kind.iter().all(u8::is_ascii_alphabetic))]
    kind: [u8; 4],
}

#[derive(Encode, Decode, Clone, Copy, Debug, PartialEq)]
#[wire(tag = u8)]
enum Color {
    Gray = 0,
    Rgb = 2,
    Indexed = 3,
    GrayAlpha = 4,
    Rgba = 6,
}

impl Color {
    fn allows(self, depth: u8) -> bool {
        match self {
            Self::Gray => matches!(depth, 1 | 2 | 4 | 8 | 16),
            Self::Indexed => matches!(depth, 1 | 2 | 4 | 8),
            Self::Rgb | Self::GrayAlpha | Self::Rgba => matches!(depth, 8 | 16),
        }
    }
}

#[derive(Encode, Decode)]
#[wire(big, size = 13)]
struct Header {
    #[wire(check = width > 0 && width <= LARGEST)]
    width: u32,
    #[wire(check = height > 0 && height <= LARGEST)]
    height: u32,
    depth: u8,
    #[wire(check = color.allows(depth))]
    color: Color,
    #[wire(check = compression == 0)]
    compression: u8,
    #[wire(check = filter == 0)]
    filter: u8,
    interlaced: bool,
}

/// A back end is one method.
struct Crc(crc32fast::Hasher);

impl Sink for Crc {
    fn write(&mut self, bytes: &[u8]) -> std::result::Result<usize, io::Error> {
        self.0.update(bytes);
        Ok(bytes.len())
    }
}

fn main() -> ExitCode {
    layout_examples::run(sample, report)
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    input.decode::<Signature>()?;
    let (mut color, mut has_palette, mut has_data, mut previous) = (None, false, false, [0; 4]);
    loop {
        let offset = input.position();
        let ChunkHead { len, kind } = input.decode()?;
        let refuse = |cause: &dyn std::fmt::Display| {
            format!("{cause}, in the {} chunk at offset {offset}", kind.escape_ascii())
        };
        let mut crc = StreamWriter::new(Crc(crc32fast::Hasher::new()), []);
        crc.write_all(&kind)?;
        match (&kind, color) {
            (b"IHDR", None) if len == 13 => {
                let header: Header = input.decode()?;
                crc.encode(&header)?;
                writeln!(
                    out,
                    "{}x{} {:?}, {}-bit",
                    header.width, header.height, header.color, header.depth
                )?;
                color = Some(header.color);
            }
            (b"IHDR", _) | (_, None) => {
                return Err(refuse(&"a PNG has one IHDR of 13 bytes, and that comes first").into());
            }
            (b"IDAT", Some(Color::Indexed)) if !has_palette => {
                return Err(refuse(&"an indexed image has no PLTE").into());
            }
            (b"IDAT", _) if has_data && previous != kind => {
                return Err(refuse(&"the IDAT chunks are not together").into());
            }
            (b"IEND", _) if !has_data => return Err(refuse(&"the image has no IDAT").into()),
            _ => _ = input.limit(len.into()).copy_to(&mut crc).map_err(|error| refuse(&error))?,
        }
        let (stored, computed) = (
            input.take_number::<u32>(Endian::Big).map_err(|error| refuse(&error))?,
            crc.finish()?.0.finalize(),
        );
        if stored != computed {
            return Err(refuse(&format_args!(
                "the CRC is {stored:08x}, but the data gives {computed:08x}"
            ))
            .into());
        }
        writeln!(out, "{offset:8}  {}  {len} bytes", kind.escape_ascii())?;
        (has_palette, has_data, previous) =
            (has_palette || kind == *b"PLTE", has_data || kind == *b"IDAT", kind);
        if kind == *b"IEND" {
            return Ok(());
        }
    }
}

/// One black pixel.
fn sample() -> Result<Vec<u8>> {
    let header = Header {
        width: 1,
        height: 1,
        depth: 8,
        color: Color::Gray,
        compression: 0,
        filter: 0,
        interlaced: false,
    };
    let zlib_of_two_zeros = [0x78, 0x01, 0x01, 2, 0, !2, !0, 0, 0, 0, 2, 0, 1];
    let mut bytes = layout_runtime::to_vec(&Signature)?;
    for (kind, data) in [
        (*b"IHDR", &layout_runtime::to_vec(&header)?[..]),
        (*b"IDAT", &zlib_of_two_zeros),
        (*b"IEND", &[]),
    ] {
        bytes.encode(&ChunkHead { len: data.len().try_into()?, kind })?;
        bytes.write_vectored(&[data, &crc32fast::hash(&[&kind, data].concat()).to_be_bytes()])?;
    }
    Ok(bytes)
}
