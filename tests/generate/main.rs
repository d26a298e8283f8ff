//! Writes the seeded, generated types that the property and conformance tests include.

mod hlsl;
mod packed;
mod scattered;
mod shader;

use std::path::PathBuf;
use std::{env, fs};

fn main() -> std::io::Result<()> {
    println!("cargo::rerun-if-changed=generate");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("hlsl.rs"), hlsl::generate())?;
    fs::write(out.join("packed.rs"), packed::generate())?;
    fs::write(out.join("scattered.rs"), scattered::generate())?;
    fs::write(out.join("shader.rs"), shader::generate())
}
