//! The size of a linked thumbv6m image that reads a serial frame and writes it again.

mod by_hand;
mod ours;

use std::path::Path;
use std::process::Command;

use crate::harness::Bench;
use crate::scratch::{Crate, OURS};

const TARGET: &str = "thumbv6m-none-eabi";

const PROFILE: &str = "layout-runtime.default-features = false
    [profile.release]
    opt-level = 'z'
    lto = true
    codegen-units = 1
    panic = 'abort'";

const MAIN: &str = "#![no_std]
    #![no_main]
    use core::hint::black_box;
    mod frame;

    #[unsafe(no_mangle)]
    extern \"C\" fn _start(input: &[u8; 64], output: &mut [u8; 64]) {
        black_box(frame::relay(black_box(&input[..]), black_box(&mut output[..])));
    }

    #[panic_handler]
    fn halt(_: &core::panic::PanicInfo<'_>) -> ! { loop {} }";

/// Uses rustup's target if that is installed, and otherwise Debian's Rust, which can build `core`.
fn build(firmware: &Crate) {
    let libraries =
        firmware.run(Command::new("rustc").args(["--print=target-libdir", "--target", TARGET]));
    let is_installed = Path::new(libraries.trim()).exists();
    let mut cargo = Command::new(if is_installed { env!("CARGO") } else { "/usr/bin/cargo" });
    cargo.args(["build", "--release", "--target", TARGET]);
    if !is_installed {
        cargo.arg("-Zbuild-std=core").env_remove("LD_LIBRARY_PATH");
        cargo.envs([
            ("RUSTC_BOOTSTRAP", "1"),
            ("RUSTC", "/usr/bin/rustc"),
            ("RUSTFLAGS", "-Clinker=ld.lld"),
        ]);
    }
    firmware.run(&mut cargo);
}

pub fn run(_: &Bench) {
    for frame in [
        &b"\xAA\x35\0\x07\0\0"[..],
        b"\xAA\x35\0\x07\x01\0\x01\xFF\xFE\x02hi",
        b"\xAA\0\0\0\x02\x09abcd\0",
    ] {
        for relay in [by_hand::relay, ours::relay] {
            let mut output = [0; 64];
            assert_eq!(relay(frame, &mut output).map(|len| &output[..len]), Some(frame));
            assert_eq!(relay(&frame[..frame.len() - 1], &mut output), None);
        }
    }

    let firmware = Crate::new("flash", &format!("{OURS}\n{PROFILE}"));
    firmware.write("src/main.rs", MAIN);
    let sizes = [include_str!("by_hand.rs"), include_str!("ours.rs")].map(|source| {
        firmware.write("src/frame.rs", source);
        build(&firmware);
        let image = firmware.path(&format!("target/{TARGET}/release/user"));
        let table = firmware.run(Command::new("llvm-size").arg(image));
        table
            .split_whitespace()
            .find_map(|word| word.parse::<u32>().ok())
            .expect("text is the first number")
    });
    println!("\nflash for a serial frame, on thumbv6m");
    for (name, size) in ["by hand", "ours"].into_iter().zip(sizes) {
        println!("  {name:34}{size:10} B {:9.2}x", f64::from(size) / f64::from(sizes[0]));
    }
}
