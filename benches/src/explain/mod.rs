//! What the feature `explain` costs a decode that does not use it: one program, built with and without.

use std::fs;
use std::process::Command;
use std::time::Duration;

use crate::harness::{Bench, median};
use crate::scratch::{Crate, OURS};

const BUILDS: [(&str, &str); 2] = [
    ("without the feature", "build --release"),
    ("with it", "build --release --features layout-runtime/explain"),
];

pub fn run(bench: &Bench) {
    let user = Crate::new("explain", OURS);
    user.write("src/main.rs", include_str!("program.rs"));
    let programs = BUILDS.map(|(name, arguments)| {
        user.cargo(arguments);
        fs::rename(user.path("target/release/user"), user.path(name)).unwrap();
        user.path(name)
    });

    let mut samples = [Vec::new(), Vec::new()];
    for _ in 0..if bench.timed { 21 } else { 1 } {
        for (program, samples) in programs.iter().zip(&mut samples) {
            let nanoseconds = user.run(&mut Command::new(program)).trim().parse().unwrap();
            samples.push(Duration::from_nanos(nanoseconds));
        }
    }
    println!("\n100,000 records of variable size, decoded");
    if !bench.timed {
        return println!("  both builds read what they wrote");
    }
    let medians = samples.map(median);
    for ((name, _), time) in BUILDS.iter().zip(medians) {
        println!("  {name:34}{:10.2} ms{:9.2}x", time * 1e3, time / medians[0]);
    }
}
