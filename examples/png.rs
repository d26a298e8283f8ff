//! Lists the chunks of a PNG, one at a time, and checks their order. formats/png.rs checks the rest.

use std::process::ExitCode;

use layout_examples::Result;
use layout_formats::png::{Chunk, Color, Data, Header, Png, Signature};
use layout_runtime::io::{DynReader, DynWriter, Reader, Writer};

fn main() -> ExitCode {
    layout_examples::run_or_explain(sample, report, |png| layout_runtime::wire::explain::<Png>(png))
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    input.decode::<Signature>()?;
    let (mut needs_palette, mut has_pixels, mut previous) = (false, false, None);
    while previous != Some(*b"IEND") {
        let offset = input.position();
        let Chunk { len, kind, data, .. } = input.decode()?;
        let name = kind.escape_ascii();
        let refuse = |cause| Err(format!("{cause}, in the {name} chunk at offset {offset}").into());
        match (data, previous.replace(kind)) {
            (Data::Header(Header { width, height, depth, color, .. }), None) => {
                writeln!(out, "{width}x{height} {color:?}, {depth}-bit")?;
                needs_palette = color == Color::Indexed;
            }
            (Data::Header(_), _) | (_, None) => return refuse("a PNG starts with its one IHDR"),
            (Data::Palette(_), _) => needs_palette = false,
            (Data::Pixels(_), _) if needs_palette => return refuse("an indexed image has no PLTE"),
            (Data::Pixels(_), Some(before)) if has_pixels && before != kind => {
                return refuse("the IDAT chunks are not together");
            }
            (Data::Pixels(_), _) => has_pixels = true,
            (Data::End, _) if !has_pixels => return refuse("the image has no IDAT"),
            _ => {}
        }
        writeln!(out, "{offset:8}  {name}  {len} bytes")?;
    }
    Ok(())
}

/// One black pixel. The length, the type and the CRC of each chunk write themselves.
fn sample() -> Result<Vec<u8>> {
    let header = Header { width: 1, height: 1, depth: 8, color: Color::Gray, interlaced: false };
    let zlib_of_two_zeros = vec![0x78, 0x01, 0x01, 2, 0, !2, !0, 0, 0, 0, 2, 0, 1];
    let chunks = [Data::Header(header), Data::Pixels(zlib_of_two_zeros), Data::End]
        .map(|data| Chunk { len: 0, kind: [0; 4], data, crc: 0 });
    Ok(layout_runtime::to_vec(&Png { signature: Signature, chunks: chunks.into() })?)
}
