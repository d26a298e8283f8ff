//! A UART's block of registers, reached through safe-mmio. Ordinary memory plays the device.

use layout_runtime::packed::Bits;
use layout_runtime::prelude::*;
use safe_mmio::fields::{ReadPureWrite, ReadWrite};
use safe_mmio::{UniqueMmioPointer, field};
use zerocopy::{FromBytes, Immutable, IntoBytes};

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Parity {
    None,
    Even = 2,
    Odd,
}

/// safe-mmio takes any type that has zerocopy's traits. The datasheet's reset value is the default.
#[derive(Packed)]
#[packed(u32, default = 0x0200_0118, derive(FromBytes, IntoBytes, Immutable))]
struct Control {
    enable: bool,
    /// The pattern 1 is reserved. It reads as `Err`, so every pattern of the register is valid.
    #[packed(at = 2..=1)]
    parity: Result<Parity, u2>,
    /// The number of data bits, less five.
    #[packed(at = 4..=3)]
    word_length: u8,
    #[packed(at = 15, write_only)]
    reset: bool,
    #[packed(at = 31..=24, read_only)]
    revision: u8,
}

#[derive(Packed)]
#[packed(u32, flags, derive(FromBytes, IntoBytes, Immutable))]
struct Interrupts {
    #[packed(write_1_to_clear)]
    received: bool,
    #[packed(write_1_to_clear)]
    overrun: bool,
    #[packed(write_1_to_clear)]
    parity_error: bool,
    #[packed(at = 8)]
    enabled: bool,
}

/// A fixed-point divisor of the clock.
#[derive(Packed)]
#[packed(u32, view(sixteenths: u16, at = 0), derive(FromBytes, IntoBytes, Immutable))]
struct Baud {
    fraction: u4,
    whole: u12,
    _reserved: u16,
}

#[repr(C)]
struct Uart {
    /// A plain number. Reading it takes a byte from the queue, so it is not `ReadPure`.
    data: ReadWrite<u32>,
    control: ReadPureWrite<ControlBits>,
    interrupts: ReadPureWrite<InterruptsBits>,
    baud: ReadPureWrite<BaudBits>,
}

/// safe-mmio's `modify` writes back all that it read, which would clear every pending interrupt.
fn without_pending(found: InterruptsBits) -> InterruptsBits {
    found - InterruptsBits::from_bits(InterruptsBits::WRITE_1_TO_CLEAR)
}

fn drive(mut uart: UniqueMmioPointer<'_, Uart>) -> layout_examples::Result {
    let baud = BaudBits::new().with_sixteenths((48_000_000_u32 / 115_200).try_into()?);
    field!(uart, baud).write(baud);
    println!("{}\n", field!(uart, baud).read().explain());

    field!(uart, control).modify(|control| control.with_enable(true).with_parity(Ok(Parity::Even)));
    println!("{}\n", field!(uart, control).read().explain());

    let pending = field!(uart, interrupts).read();
    println!("interrupts: {}", pending.names());
    if pending.received() {
        let byte = field!(uart, data).read() as u8;
        println!("received: {:?}", char::from(byte));
        field!(uart, data).write(byte.to_ascii_uppercase().into());
        field!(uart, interrupts).modify(|found| without_pending(found).with_received(true));
    }
    Ok(())
}

fn main() -> layout_examples::Result {
    println!("{}\n", Control::LAYOUT);

    // The device has a byte waiting, and has lost another.
    let mut memory = Uart {
        data: ReadWrite(b'a'.into()),
        control: ReadPureWrite(ControlBits::new()),
        interrupts: ReadPureWrite(InterruptsBits::from_bits(0x103)),
        baud: ReadPureWrite(BaudBits::new()),
    };
    // Firmware would call `unsafe { UniqueMmioPointer::new(address) }`.
    drive(UniqueMmioPointer::from(&mut memory))?;

    let Uart { data, control, interrupts, baud } = memory;
    let written = [data.0, control.0.to_bits(), interrupts.0.to_bits(), baud.0.to_bits()];
    println!("last written: {written:08x?}");
    // The undocumented control bit survives, and the overrun is not acknowledged by accident.
    assert_eq!(written, [0x41, 0x0200_011D, 0x101, 416]);
    Ok(())
}
