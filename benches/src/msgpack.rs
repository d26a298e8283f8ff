//! One message of 1,000 structs, through serde and as a tree.

use layout_msgpack::{Config, StructForm, TokenReader, TokenWriter};
use layout_runtime::io::SliceReader;
use serde::{Deserialize, Serialize};

use crate::harness::Bench;

const COUNT: usize = 1000;

#[derive(Serialize, Deserialize, Clone, PartialEq)]
struct Reading {
    id: u64,
    sensor: String,
    celsius: f64,
    drift: i32,
    healthy: bool,
    battery: Option<u8>,
    samples: Vec<u16>,
}

/// Either library's tree. They are compared by the bytes that they write.
#[derive(Clone)]
enum Tree {
    Ours(layout_msgpack::Value),
    Theirs(rmpv::Value),
}

impl Tree {
    fn write(&self, out: &mut Vec<u8>) {
        out.clear();
        match self {
            Self::Ours(value) => TokenWriter::new(out).write_value(value).unwrap(),
            Self::Theirs(value) => rmpv::encode::write_value(out, value).unwrap(),
        }
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let (mut ours, mut theirs) = (Vec::new(), Vec::new());
        self.write(&mut ours);
        other.write(&mut theirs);
        ours == theirs
    }
}

pub fn run(bench: &Bench) {
    let mut rng = fastrand::Rng::with_seed(3);
    let reading = |_| Reading {
        id: rng.u64(..) >> rng.u32(..64),
        sensor: (0..rng.usize(4..24)).map(|_| rng.lowercase()).collect(),
        celsius: rng.f64(),
        drift: rng.i32(-40_000..40_000),
        healthy: rng.bool(),
        battery: rng.bool().then(|| rng.u8(..)),
        samples: (0..rng.usize(..12)).map(|_| rng.u16(..) >> rng.u32(..16)).collect(),
    };
    let readings: Vec<_> = (0..COUNT).map(reading).collect();
    for (form, name) in [(StructForm::Map, "maps"), (StructForm::Array, "arrays")] {
        let config = Config::new().with_structs(form);
        let theirs =
            if form == StructForm::Map { rmp_serde::to_vec_named } else { rmp_serde::to_vec };
        bench.compare(
            &format!("MessagePack structs written as {name}"),
            COUNT,
            &Vec::new(),
            &[
                ("ours", &|out| *out = config.to_vec(&readings).unwrap()),
                ("rmp-serde", &|out| *out = theirs(&readings).unwrap()),
            ],
        );
        let bytes = theirs(&readings).unwrap();
        bench.compare(
            &format!("MessagePack structs read from {name}"),
            COUNT,
            &Vec::<Reading>::new(),
            &[
                ("ours", &|out| *out = layout_msgpack::from_slice(&bytes).unwrap()),
                ("rmp-serde", &|out| *out = rmp_serde::from_slice(&bytes).unwrap()),
            ],
        );
    }

    let bytes = rmp_serde::to_vec_named(&readings).unwrap();
    let ours = || Tree::Ours(TokenReader::new(SliceReader::new(&bytes)).read_value().unwrap());
    let theirs = || Tree::Theirs(rmpv::decode::read_value(&mut &bytes[..]).unwrap());
    bench.compare(
        "MessagePack Value read, and the last one dropped",
        COUNT,
        &Tree::Theirs(rmpv::Value::Nil),
        &[
            ("ours", &|out| *out = ours()),
            ("ours, through serde", &|out| {
                *out = Tree::Ours(layout_msgpack::from_slice(&bytes).unwrap())
            }),
            ("rmpv", &|out| *out = theirs()),
        ],
    );
    let trees = [ours(), theirs()];
    bench.compare(
        "MessagePack Value written",
        COUNT,
        &Vec::new(),
        &[("ours", &|out| trees[0].write(out)), ("rmpv", &|out| trees[1].write(out))],
    );
}
