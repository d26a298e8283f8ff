//! Build times, in scratch crates outside this workspace.

use std::time::Duration;

use crate::harness::{Bench, median};
use crate::scratch::{Crate, OURS};

/// Ours is a path dependency here, which cargo would build incrementally, and so more slowly.
const AS_FROM_A_REGISTRY: &str = "[profile.dev.package.'*']\nincremental = false\n";

const WIDTHS: [usize; 8] = [1, 3, 4, 8, 2, 6, 7, 1];

/// A crate's name, its dependencies, and how it spells its `n`th type.
type Contender = (&'static str, &'static str, fn(usize) -> String);

fn fields(field: impl Fn(usize, usize, usize) -> String) -> String {
    let spell = |(index, &bits)| field(index, WIDTHS[..index].iter().sum(), bits);
    WIDTHS.iter().enumerate().map(spell).collect()
}

fn typed(index: usize, _: usize, bits: usize) -> String {
    format!("pub f{index}: {},", if bits == 1 { "bool".into() } else { format!("u{bits}") })
}

/// One of our registers, whose fields are spelt by `field`.
fn ours(n: usize, field: impl Fn(usize, usize, usize) -> String) -> String {
    let prelude = if n == 0 { "use layout_runtime::prelude::*;" } else { "" };
    format!("{prelude} #[derive(Packed)] #[packed(u32)] pub struct R{n} {{ {} }}", fields(field))
}

const REGISTERS: [Contender; 6] = [
    ("bitfield-struct", "bitfield-struct = '0.13'", |n| {
        let fields = fields(|index, _, bits| {
            format!("#[bits({bits})] pub f{index}: {},", if bits == 1 { "bool" } else { "u8" })
        });
        format!("#[bitfield_struct::bitfield(u32)] pub struct R{n} {{ {fields} }}")
    }),
    ("ours, `a: u4`", OURS, |n| ours(n, typed)),
    ("ours, `bits = 4`", OURS, |n| {
        ours(n, |index, at, bits| match bits {
            1 => typed(index, at, bits),
            _ => format!("#[packed(bits = {bits})] pub f{index}: u16,"),
        })
    }),
    ("ours, `at = 7..=4`", OURS, |n| {
        ours(n, |index, at, bits| {
            format!("#[packed(at = {}..={at})] {}", at + bits - 1, typed(index, at, bits))
        })
    }),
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

/// Each record is read from a slice and written to a vector, so that a build has code to generate.
const RECORDS: [Contender; 2] = [
    ("binrw", "binrw = '0.15'", |n| {
        let fields = record_fields("#[br(count = len)]");
        format!(
            "#[derive(binrw::BinRead, binrw::BinWrite)] #[brw(little)] pub struct R{n} {{ {fields} }}
            pub fn read{n}(bytes: &[u8]) -> Option<R{n}> {{
                binrw::BinRead::read(&mut std::io::Cursor::new(bytes)).ok()
            }}
            pub fn write{n}(record: &R{n}) -> Option<Vec<u8>> {{
                let mut out = std::io::Cursor::new(Vec::new());
                binrw::BinWrite::write(record, &mut out).ok().map(|()| out.into_inner())
            }}"
        )
    }),
    ("ours", OURS, |n| {
        let fields = record_fields("#[wire(count = len)]");
        format!(
            "#[derive(layout_runtime::Decode, layout_runtime::Encode)] #[wire(little)] pub struct R{n} {{ {fields} }}
            pub fn read{n}(bytes: &[u8]) -> Option<R{n}> {{ layout_runtime::from_slice(bytes).ok() }}
            pub fn write{n}(record: &R{n}) -> Option<Vec<u8>> {{ layout_runtime::to_vec(record).ok() }}"
        )
    }),
];

fn record_fields(counted: &str) -> String {
    format!(
        "a: u8, b: u16, c: u32, d: u64, e: i16, f: [u8; 4], len: u16, {counted} items: Vec<u32>"
    )
}

const ENCASE: Contender = ("encase", "encase = '0.13'", |n| {
    format!("#[derive(encase::ShaderType)] pub struct S{n} {{ pub a: f32, pub b: [u32; 8] }}")
});

fn std430(n: usize) -> String {
    format!("#[derive(layout_runtime::Std430)] pub struct S{n} {{ pub a: f32, pub b: [u32; 8] }}")
}

macro_rules! lite {
    ($feature:literal) => {
        concat!(
            "layout-runtime = { package = 'layout-lite', features = ['",
            $feature,
            "'], path = '",
            env!("CARGO_MANIFEST_DIR"),
            "/../layout-lite' }"
        )
    };
}

/// Each peer, and ours for the same job.
const FIRST_BUILDS: [(&str, [Contender; 2]); 4] = [
    ("a register", [REGISTERS[0], ("layout-lite, `packed`", lite!("packed"), REGISTERS[1].2)]),
    ("a record", [RECORDS[0], ("layout-lite, `wire`", lite!("wire"), RECORDS[1].2)]),
    ("a shader struct", [ENCASE, ("layout-lite, `shader`", lite!("shader"), std430)]),
    (
        "all three",
        [
            ("the three peers", "bitfield-struct = '0.13'\nbinrw = '0.15'\nencase = '0.13'", |n| {
                REGISTERS[0].2(n) + &RECORDS[0].2(n + 1) + &ENCASE.2(n)
            }),
            ("layout-runtime", OURS, |n| REGISTERS[1].2(n) + &RECORDS[1].2(n + 1) + &std430(n)),
        ],
    ),
];

/// A contender's crate, with its dependencies downloaded.
struct User(Crate, fn(usize) -> String);

impl User {
    fn new(&(_, dependencies, spell): &Contender) -> Self {
        let user =
            Self(Crate::new("build", &format!("{dependencies}\n{AS_FROM_A_REGISTRY}")), spell);
        user.declare(1);
        user.0.cargo("fetch");
        user
    }

    fn declare(&self, count: usize) {
        self.0.write("src/lib.rs", &(0..count).map(self.1).collect::<Vec<_>>().join("\n"));
    }

    /// Times `count` types alone: the command runs on one first, which builds the dependencies.
    fn time(&self, command: &str, count: usize) -> Duration {
        self.declare(1);
        self.0.cargo(command);
        self.declare(count);
        self.0.cargo(command)
    }
}

/// Gives each contender a new crate in each round, and prints the median of each of its `N` times.
fn compare<const N: usize>(
    bench: &Bench,
    titles: [&str; N],
    contenders: &[Contender],
    measure: impl Fn(&User) -> [Duration; N],
) {
    let round = |_| contenders.iter().map(|contender| measure(&User::new(contender))).collect();
    let rounds: Vec<Vec<_>> = (0..if bench.timed { 5 } else { 1 }).map(round).collect();
    if !bench.timed {
        return println!("\n{}\n  all {} build", titles[0], contenders.len());
    }
    for (column, title) in titles.into_iter().enumerate() {
        let time = |row: usize| median(rounds.iter().map(|round| round[row][column]).collect());
        println!("\n{title}");
        for (row, (name, ..)) in contenders.iter().enumerate() {
            println!("  {name:34}{:10.2} s {:9.2}x", time(row), time(row) / time(0));
        }
    }
}

pub fn first_builds(bench: &Bench) {
    for (what, contenders) in &FIRST_BUILDS {
        let title = format!("cold debug build of {what}");
        compare(bench, [&title], contenders, |user| [user.0.cargo("build")]);
    }
}

pub fn registers(bench: &Bench) {
    let count = if bench.timed { 300 } else { 3 };
    compare(
        bench,
        ["cargo check of 300 registers"],
        &REGISTERS,
        |user| [user.time("check", count)],
    );
}

pub fn records(bench: &Bench) {
    let titles = [
        "cargo check of 100 records",
        "debug build of 100 records",
        "release build of 100 records",
    ];
    // Without timing, three checks show as much as the builds would.
    let (commands, count) =
        if bench.timed { (["check", "build", "build --release"], 100) } else { (["check"; 3], 3) };
    compare(bench, titles, &RECORDS, |user| commands.map(|command| user.time(command, count)));
}
