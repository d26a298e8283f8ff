//! The size of linked thumbv6m images that read a frame and write it again, with errors dropped.

mod firmware;
mod frames;

use firmware::{Firmware, Image};
use frames::{CASES, Case};

use crate::harness::Bench;

/// How many times its twin's flash, or its twin's stack frame, a frame may take.
const LIMIT: f64 = 2.0;

/// Only an error that is shown needs these: the walk of a packed type's table, and division.
const UNWANTED: [&str; 3] = ["Walk", "idiv", "__udiv"];

/// Both versions give back each sample, and agree on each that is cut, changed, or given too little room.
fn compare(Case { name, samples, by_hand, derived, .. }: &Case) {
    let relay = |input: &[u8], room: usize| {
        let [theirs, ours] = [by_hand, derived].map(|relay| {
            let mut output = vec![0; room];
            relay(input, &mut output).map(|len| output[..len].to_vec())
        });
        assert_eq!(ours, theirs, "`{name}` on {input:02X?}, with room for {room}");
        ours
    };
    for sample in *samples {
        assert!(relay(sample, 64).is_some(), "`{name}` refuses {sample:02X?}");
        for at in 0..sample.len() {
            relay(&sample[..at], 64);
            relay(sample, at);
            for byte in 0..=u8::MAX {
                relay(&[&sample[..at], &[byte], &sample[at + 1..]].concat(), 64);
            }
        }
    }
}

pub fn run(_: &Bench) {
    let firmware = Firmware::new();
    let programs =
        |case: &Case| ["twin", "derived"].map(|kind| format!("{}-{}-{kind}", case.file, case.name));
    for case @ Case { file, name, .. } in CASES {
        compare(case);
        let [twin, derived] = programs(case);
        firmware.add(&twin, file, &format!("parts::by_hand({file}::{name}::twin, input, output)"));
        firmware.add(
            &derived,
            file,
            &format!("parts::derived::<{file}::{name}::Frame>(input, output)"),
        );
    }
    firmware.build();

    println!("\nflash and largest stack frame on thumbv6m: by hand, ours, ratio");
    let mut failures = Vec::new();
    for case in CASES {
        let [twin, ours] = programs(case).map(|program| firmware.image(&program));
        let name = format!("{}::{}", case.file, case.name);
        print!("  {name:38}");
        for measure in [|image: &Image| image.flash, |image: &Image| image.stack] {
            let ratio = f64::from(measure(&ours)) / f64::from(measure(&twin));
            print!("{:8} B{:6} B{ratio:6.2}x", measure(&twin), measure(&ours));
            failures
                .extend((ratio > LIMIT).then(|| format!("{name} takes {ratio:.2} times its twin")));
        }
        println!();
        let found = UNWANTED.iter().filter(|word| ours.words.contains(*word));
        failures.extend(found.map(|word| format!("{name} links `{word}`")));
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
