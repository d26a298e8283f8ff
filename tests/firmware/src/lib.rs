//! A sensor's main loop, which uses every macro without `std` or an allocator.

#![no_std]

use layout_runtime::io::{DynReader, DynWriter, SliceWriter};
use layout_runtime::packed::{BitOrder, BitWriter, Volatile};
use layout_runtime::prelude::*;
use layout_runtime::wire;

#[derive(Packed, defmt::Format)]
#[packed(u32, flags, defmt, serde)]
struct Status {
    ready: bool,
    #[packed(at = 4)]
    sample: u12,
}

#[lanes("xyz", swizzle)]
struct Axes([f32; 3]);

#[derive(Std430, Std140, ScalarBlock)]
struct Pose {
    status: StatusBits,
    axes: Axes,
}

#[derive(Encode, Decode)]
#[wire(little, magic = b"RQ")]
struct Request<'a> {
    axes: Axes,
    #[wire(prefix = u8)]
    name: &'a str,
}

/// Answers one line of `input`, and returns whether that went well.
pub fn serve(
    register: &mut u32,
    input: &mut DynReader<'_>,
    output: &mut DynWriter<'_>,
) -> Result<bool, wire::Error> {
    let register = Volatile::<StatusBits>::from_mut(register);
    register.modify(|status| status - StatusBits::READY);
    let status = register.read();
    defmt::info!("{}", status);

    let request: Request<'_> = layout_runtime::from_slice(input.take_line()?.unwrap_or_default())?;
    output.encode(&request)?;
    Std140::write(output, &Pose { status, axes: request.axes.zyx() })?;
    BitWriter::new(&mut *output, BitOrder::Msb).write(&status.sample())?;

    let mut bytes = [0; 32];
    let written = layout_msgpack::to_writer(&mut SliceWriter::new(&mut bytes), &status);
    Ok(written.is_ok() && layout_msgpack::from_slice::<StatusBits>(&bytes[..1]).is_ok())
}
