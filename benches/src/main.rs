//! Runs each workload as ours, by hand and through the peers, checks that they agree, and prints ratios.
//!
//! `--check` runs each contender once and times nothing. Any other argument picks workloads by name.

mod bits;
mod checksums;
mod compile;
mod device_frames;
mod explain;
mod flash;
mod frames;
mod harness;
mod hlsl;
mod instructions;
mod ipv4;
#[cfg(target_arch = "x86_64")]
mod lanes;
mod lines;
mod msgpack;
mod offsets;
mod records;
mod register;
mod scratch;
mod std430;
mod tagged;
mod variable;
mod via;

use std::process::Command;

use harness::Bench;

/// A workload's name, whether it is also run in a debug build, and its function.
type Workload = (&'static str, bool, fn(&Bench));

const WORKLOADS: &[Workload] = &[
    ("register", true, register::run),
    ("ipv4", true, ipv4::run),
    ("instructions", true, instructions::run),
    ("bits", false, bits::unpack),
    ("swap", false, bits::swap),
    ("std430", true, std430::run),
    ("hlsl", false, hlsl::run),
    ("via", false, via::run),
    ("records", false, records::run),
    ("variable", true, variable::run),
    ("tagged", false, tagged::run),
    ("growth", false, tagged::growth),
    ("checksums", false, checksums::run),
    ("lines", false, lines::run),
    ("frames", false, frames::run),
    ("offsets", false, offsets::run),
    ("device-frames", false, device_frames::run),
    ("explain", false, explain::run),
    ("msgpack", false, msgpack::run),
    #[cfg(target_arch = "x86_64")]
    ("lanes", false, lanes::run),
    ("flash", false, flash::run),
    ("first-build", false, compile::first_builds),
    ("compile", false, compile::registers),
    ("compile-records", false, compile::records),
];

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let names: Vec<_> = arguments.iter().filter(|argument| *argument != "--check").collect();
    for name in &names {
        assert!(
            WORKLOADS.iter().any(|workload| workload.0 == *name),
            "there is no workload `{name}`"
        );
    }
    let bench = Bench { timed: names.len() == arguments.len() };
    let chosen = || {
        WORKLOADS
            .iter()
            .filter(|workload| names.is_empty() || names.iter().any(|name| *name == workload.0))
    };
    if cfg!(debug_assertions) {
        return chosen().filter(|workload| workload.1).for_each(|workload| workload.2(&bench));
    }
    chosen().for_each(|workload| workload.2(&bench));
    if chosen().any(|workload| workload.1) {
        let debug = Command::new(env!("CARGO"))
            .args(["run", "-q", "-p", "layout-benches", "--"])
            .args(&arguments)
            .status();
        assert!(debug.unwrap().success(), "the debug build failed");
    }
}
