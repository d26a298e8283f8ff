//! The size of linked thumbv6m images that read a frame and write it again, with errors dropped.

mod firmware;
mod frames;

use firmware::Firmware;
use frames::{CASES, Case};

use crate::harness::Bench;

/// Only an error that is shown needs these: division, to walk a packed type's table, and the names in tables.
const UNWANTED: [&str; 3] = ["div", "version", "Pwm"];

/// The serial frame, in a program that shows its errors.
const SHOWN: &str =
    "layout_runtime::from_slice::<serial::all_three::Frame>(input).map_err(|error| {
    use layout_runtime::io::{SliceWriter, Writer};
    write!(SliceWriter::new(output), \"{error}\").is_ok()
})";

/// How many times its twin's flash, and its twin's stack frame, a frame may take.
const LIMIT: f64 = 2.0;

pub fn run(_: &Bench) {
    let firmware = Firmware::new();
    frames::compare_all();
    firmware.compare_all();
    let programs =
        |case: &Case| ["twin", "derived"].map(|kind| format!("{}-{}-{kind}", case.file, case.name));
    for case @ Case { file, name, .. } in CASES {
        let [twin, derived] = programs(case);
        firmware.add(&twin, file, &format!("parts::by_hand({file}::{name}::twin, input, output)"));
        firmware.add(
            &derived,
            file,
            &format!("parts::derived::<{file}::{name}::Frame>(input, output)"),
        );
    }
    firmware.add("shown", "serial", SHOWN);
    firmware.build();

    let shown = firmware.image("shown");
    for word in UNWANTED {
        assert!(shown.words.contains(word), "`{word}` is no sign of an error's text");
    }
    println!("\nflash and largest stack frame on thumbv6m: by hand, ours, ratio");
    let mut failures = Vec::new();
    for case in CASES {
        let [twin, ours] = programs(case).map(|program| firmware.image(&program));
        let name = format!("{}::{}", case.file, case.name);
        print!("  {name:38}");
        for (twin, ours) in [(twin.flash, ours.flash), (twin.stack, ours.stack)] {
            let ratio = f64::from(ours) / f64::from(twin);
            print!("{twin:8} B{ours:6} B{ratio:6.2}x");
            failures
                .extend((ratio > LIMIT).then(|| format!("{name} takes {ratio:.2} times its twin")));
        }
        println!();
        let found = UNWANTED.iter().filter(|word| ours.words.contains(*word));
        failures.extend(found.map(|word| format!("{name} links `{word}`")));
    }
    println!("  {:38}{:16} B", "serial::all_three, read, error shown", shown.flash);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
