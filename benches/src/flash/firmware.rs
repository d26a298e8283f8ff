//! Links programs for thumbv6m, and measures them.

use std::path::Path;
use std::process::Command;

use crate::scratch::{Crate, OURS};

const TARGET: &str = "thumbv6m-none-eabi";

const FRAMES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/flash/frames");

const MANIFEST: &str = "layout-runtime.default-features = false
    layout-runtime.features = ['heapless']
    heapless = '0.9'
    [profile.release]
    opt-level = 'z'
    lto = true
    codegen-units = 1
    panic = 'abort'";

/// A crate with a program for each thing that is measured.
pub struct Firmware(Crate);

pub struct Image {
    /// The bytes of its code and its constants.
    pub flash: u32,
    /// The bytes of its largest stack frame.
    pub stack: u32,
    /// The names of its functions, and the text among its constants.
    pub words: String,
}

impl Firmware {
    pub fn new() -> Self {
        Self(Crate::new("flash", &format!("{OURS}\n{MANIFEST}")))
    }

    /// Compares each frame with its twin on this machine, but as the programs have it: without `alloc`.
    pub fn compare_all(&self) {
        let source = format!(
            "#[path = r\"{FRAMES}/mod.rs\"] mod frames; fn main() {{ frames::compare_all() }}"
        );
        self.0.write("src/lib.rs", "#![no_std]");
        self.0.write("examples/compare.rs", &source);
        self.0.cargo("run --example compare");
    }

    /// Adds a program that evaluates `call` on an `input` and an `output`, with a `file` of `frames/`.
    pub fn add(&self, program: &str, file: &str, call: &str) {
        let source = format!(
            "#![no_std]
            #![no_main]
            use core::hint::black_box;
            #[path = r\"{FRAMES}/parts.rs\"] mod parts;
            #[path = r\"{FRAMES}/{file}.rs\"] mod {file};

            #[unsafe(no_mangle)]
            extern \"C\" fn _start(input: &[u8; 64], output: &mut [u8; 64]) {{
                let (input, output) = (black_box(&input[..]), black_box(&mut output[..]));
                black_box({call});
            }}

            #[panic_handler]
            fn halt(_: &core::panic::PanicInfo<'_>) -> ! {{ loop {{}} }}"
        );
        self.0.write(&format!("src/bin/{program}.rs"), &source);
    }

    /// Uses rustup's target if that is installed, and otherwise Debian's Rust, which can build `core`.
    pub fn build(&self) {
        let libraries =
            self.0.run(Command::new("rustc").args(["--print=target-libdir", "--target", TARGET]));
        let is_installed = Path::new(libraries.trim()).exists();
        let mut cargo = Command::new(if is_installed { env!("CARGO") } else { "/usr/bin/cargo" });
        cargo.args(["build", "--release", "--target", TARGET]);
        cargo.envs([("RUSTC_BOOTSTRAP", "1"), ("RUSTFLAGS", "-Zemit-stack-sizes")]);
        if !is_installed {
            cargo.arg("-Zbuild-std=core").env_remove("LD_LIBRARY_PATH");
            cargo.envs([
                ("RUSTC", "/usr/bin/rustc"),
                ("CARGO_TARGET_THUMBV6M_NONE_EABI_LINKER", "ld.lld"),
            ]);
        }
        self.0.run(&mut cargo);
    }

    pub fn image(&self, program: &str) -> Image {
        let path = self.0.path(&format!("target/{TARGET}/release/{program}"));
        let tool =
            |name: &str, options: &[&str]| self.0.run(Command::new(name).args(options).arg(&path));
        let (sizes, frames) = (tool("llvm-size", &[]), tool("llvm-readelf", &["--stack-sizes"]));
        let first_number = |line: &str| line.split_whitespace().next()?.parse().ok();
        Image {
            flash: sizes.lines().find_map(first_number).expect("text is the first number"),
            stack: frames.lines().filter_map(first_number).max().expect("`_start` has a frame"),
            words: tool("llvm-nm", &["--demangle"])
                + &tool("llvm-readelf", &["--string-dump=.rodata"]),
        }
    }
}
