//! A sensor's main loop, which uses every macro without `std` or an allocator.

#![no_std]

use embedded_io_async::{Read, Write};
use layout_runtime::io::{DynReader, DynWriter, SliceWriter};
use layout_runtime::packed::{BitOrder, BitWriter, Volatile};
use layout_runtime::prelude::*;
use layout_runtime::wire::{self, Checksum, FrameError, FrameReader, FrameWriter, ListRef};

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

#[derive(Default)]
struct Parity(u8);

impl Checksum for Parity {
    type Value = u8;

    fn update(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |parity, byte| parity ^ byte);
    }

    fn finish(self) -> u8 {
        self.0
    }
}

#[derive(Encode, Decode)]
#[wire(little, magic = b"\xAA")]
struct Report<'a> {
    #[wire(until = 0)]
    name: heapless::String<8>,
    #[wire(byte_prefix = u8)]
    samples: ListRef<'a, i16>,
    #[wire(checksum = Parity)]
    parity: u8,
}

/// Passes each sound report from one serial port to another.
pub async fn relay<E>(
    from: impl Read<Error = E>,
    to: impl Write<Error = E>,
) -> Result<(), FrameError<E>> {
    let (mut reader, mut writer) = (FrameReader::new(from, [0; 64]), FrameWriter::new(to, [0; 64]));
    loop {
        match reader.read::<Report<'_>>().await {
            Ok(Some(report)) => writer.write(&report).await?,
            Ok(None) => return writer.flush().await,
            Err(FrameError::Frame(_)) => reader.skip(1),
            Err(error) => return Err(error),
        }
    }
}

/// Every error can be logged, and so can its parts.
const _: () = {
    use layout_runtime::{io, packed, shader};

    const fn can_be_logged<T: defmt::Format>() {}

    can_be_logged::<(io::Error, io::ErrorKind, io::TextError, io::TextErrorKind)>();
    can_be_logged::<(wire::Error, wire::ErrorKind, wire::Path, wire::Excerpt)>();
    can_be_logged::<FrameError<io::Error>>();
    can_be_logged::<(packed::Error, packed::ErrorKind, shader::PlaceError)>();
    can_be_logged::<(layout_msgpack::Error, layout_msgpack::ErrorKind)>();
};

#[derive(Packed)]
#[packed(u8)]
struct Step {
    #[packed(bits = 8)]
    distance: isize,
}

// On a target of 32 bits, an `isize` is narrower than the word that holds it in a packed type.
const _: () = match StepBits::new().try_set_distance(-200) {
    Ok(()) => panic!("it does not fit"),
    Err(error) => assert!(error.found() as i128 == -200),
};
