//! Build times, in scratch crates outside this workspace.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use crate::harness::{Bench, median};

/// Ours is a path dependency here, which cargo would build incrementally, and so more slowly.
const AS_FROM_A_REGISTRY: &str = "[profile.dev.package.'*']\nincremental = false\n";

const WIDTHS: [usize; 8] = [1, 3, 4, 8, 2, 6, 7, 1];

/// A crate's name, its dependencies, and how it spells one register.
type Contender = (&'static str, &'static str, fn(usize) -> String);

fn fields(field: impl Fn(usize, usize, usize) -> String) -> String {
    let spell = |(index, &bits)| field(index, WIDTHS[..index].iter().sum(), bits);
    WIDTHS.iter().enumerate().map(spell).collect()
}

fn typed(index: usize, _: usize, bits: usize) -> String {
    format!("pub f{index}: {},", if bits == 1 { "bool".into() } else { format!("u{bits}") })
}

const CONTENDERS: [Contender; 4] = [
    ("bitfield-struct", "bitfield-struct = '0.13'", |n| {
        let fields = fields(|index, _, bits| {
            format!("#[bits({bits})] pub f{index}: {},", if bits == 1 { "bool" } else { "u8" })
        });
        format!("#[bitfield_struct::bitfield(u32)] pub struct R{n} {{ {fields} }}")
    }),
    (
        "ours",
        concat!("layout-runtime.path = '", env!("CARGO_MANIFEST_DIR"), "/../layout-runtime'"),
        |n| {
            let prelude = if n == 0 { "use layout_runtime::prelude::*;" } else { "" };
            format!(
                "{prelude} #[derive(Packed)] #[packed(u32)] pub struct R{n} {{ {} }}",
                fields(typed)
            )
        },
    ),
    ("bitbybit", "bitbybit = '2'\narbitrary-int = '2'", |n| {
        let place = |at, bits| {
            if bits == 1 {
                format!("bit({at}, rw)")
            } else {
                format!("bits({at}..={}, rw)", at + bits - 1)
            }
        };
        let fields =
            fields(|index, at, bits| format!("#[{}] {}", place(at, bits), typed(index, at, bits)));
        let prelude = if n == 0 { "use arbitrary_int::prelude::*;" } else { "" };
        format!("{prelude} #[bitbybit::bitfield(u32)] pub struct R{n} {{ {fields} }}")
    }),
    ("bilge", "bilge = '0.5'", |n| {
        let prelude = if n == 0 { "use bilge::prelude::*;" } else { "" };
        format!(
            "{prelude} #[bitsize(32)] #[derive(FromBits)] pub struct R{n} {{ {} }}",
            fields(typed)
        )
    }),
];

fn cargo(folder: &Path, command: &str) -> Duration {
    let start = Instant::now();
    let mut cargo = Command::new(env!("CARGO"));
    let output =
        cargo.arg(command).current_dir(folder).env("CARGO_TARGET_DIR", "target").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    start.elapsed()
}

pub fn run(bench: &Bench) {
    let root = std::env::temp_dir().join(format!("layout-compile-{}", std::process::id()));
    let (rounds, many) = if bench.timed { (3, 300) } else { (1, 3) };
    let mut samples = [(); 2].map(|()| vec![Vec::new(); CONTENDERS.len()]);
    for (index, (name, dependencies, register)) in
        CONTENDERS.iter().enumerate().cycle().take(rounds * CONTENDERS.len())
    {
        let folder = root.join(name);
        let write = |count| {
            fs::write(
                folder.join("src/lib.rs"),
                (0..count).map(register).collect::<Vec<_>>().join("\n"),
            )
            .unwrap()
        };
        fs::create_dir_all(folder.join("src")).unwrap();
        fs::write(folder.join("Cargo.toml"), format!("[package]\nname = 'user'\nedition = '2024'\n[dependencies]\n{dependencies}\n[workspace]\n{AS_FROM_A_REGISTRY}")).unwrap();
        write(1);
        cargo(&folder, "fetch");
        samples[0][index].push(cargo(&folder, "build"));
        // The dependencies are checked first, so that only the registers are timed.
        cargo(&folder, "check");
        write(many);
        samples[1][index].push(cargo(&folder, "check"));
        fs::remove_dir_all(folder.join("target")).unwrap();
    }
    fs::remove_dir_all(root).unwrap();
    if !bench.timed {
        return println!("\nbuild times\n  all {} build", CONTENDERS.len());
    }
    for (title, samples) in ["cold debug build of one register", "cargo check of 300 registers"]
        .into_iter()
        .zip(samples)
    {
        let medians: Vec<_> = samples.into_iter().map(median).collect();
        println!("\n{title}");
        for ((name, ..), time) in CONTENDERS.iter().zip(&medians) {
            println!("  {name:34}{time:10.2} s {:9.2}x", time / medians[0]);
        }
    }
}
