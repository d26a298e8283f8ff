//! A UART's registers, with flags, a view and volatile access. Ordinary memory plays the device.

use layout_runtime::packed::Volatile;
use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Parity {
    None,
    Even = 2,
    Odd,
}

#[derive(Packed)]
#[packed(u32)]
struct Control {
    enable: bool,
    parity: Parity,
    /// The number of data bits, less five.
    #[packed(default = 3)]
    word_length: u2,
    #[packed(at = 15, write_only)]
    reset: bool,
    #[packed(at = 24, read_only)]
    revision: u8,
}

#[derive(Packed)]
#[packed(u32, flags)]
struct Status {
    received: bool,
    can_send: bool,
    #[packed(at = 4)]
    overrun: bool,
    parity_error: bool,
}

/// A fixed-point divisor of the clock.
#[derive(Packed)]
#[packed(u32, view(sixteenths: u16, at = 0))]
struct Baud {
    fraction: u4,
    whole: u12,
    _reserved: u16,
}

struct Uart<'a> {
    control: Volatile<'a, ControlBits>,
    status: Volatile<'a, StatusBits>,
    baud: Volatile<'a, BaudBits>,
}

fn main() -> layout_examples::Result {
    // As the device wakes: revision 2, an undocumented control bit set, and an overrun.
    let mut memory = [0x0200_0100, 0b1_0011, 0];
    // Firmware would call `unsafe { Volatile::from_ptr(0x4000_4400 as *mut u32) }` for each.
    let [control, status, baud] = &mut memory;
    let uart = Uart {
        control: Volatile::from_mut(control),
        status: Volatile::from_mut(status),
        baud: Volatile::from_mut(baud),
    };

    println!("{}\n", Control::LAYOUT);

    uart.baud.write(BaudBits::new().with_sixteenths((48_000_000_u32 / 115_200).try_into()?));
    println!("{}\n", uart.baud.read().explain());

    // Parity 1 means nothing, so reading this register can fail, and only the `try_` calls exist.
    uart.control.try_modify(|control| {
        control.with_enable(true).with_parity(Parity::Even).with_word_length(u2::new(3))
    })?;
    println!("{}\n", uart.control.try_read()?.explain());

    const ERRORS: StatusBits = StatusBits::OVERRUN.union(StatusBits::PARITY_ERROR);
    if uart.status.read().intersects(ERRORS) {
        println!("errors: {:?}", uart.status.read() & ERRORS);
        uart.status.modify(|status| status - ERRORS);
    }

    println!("memory: {memory:08x?}");
    assert_eq!(memory, [0x0200_011D, 0b11, 416], "the undocumented bit survives");
    Ok(())
}
