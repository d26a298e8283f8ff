//! Lists of tagged items within a length in bytes, and how the time grows with size and depth.

use std::io::Cursor;

use binrw::BinRead;
use binrw::io::TakeSeekExt;
use layout_runtime::io::{Reader, Std, StreamReader, StreamWriter, Writer};
use layout_runtime::{Decode, Encode};

use crate::harness::Bench;
use crate::variable::{take, take_prefixed};

#[derive(Encode, Decode, BinRead, Clone, PartialEq)]
#[wire(little)]
#[br(little)]
struct Options {
    #[wire(byte_prefix = u16)]
    #[br(parse_with = binrw_items)]
    items: Vec<Item>,
}

#[derive(Encode, Decode, BinRead, Clone, PartialEq)]
#[wire(little, tag = u8)]
#[br(return_unexpected_error)]
enum Item {
    #[br(magic = 0_u8)]
    Nothing,
    #[br(magic = 1_u8)]
    Size(u16),
    #[br(magic = 2_u8)]
    Scale(u8),
    #[br(magic = 3_u8)]
    Times(u32, u32),
}

#[binrw::parser(reader, endian)]
fn binrw_items() -> binrw::BinResult<Vec<Item>> {
    let len = u16::read_le(reader)?;
    let (mut part, mut items) = (reader.take_seek(len.into()), Vec::new());
    while part.limit() > 0 {
        items.push(Item::read_options(&mut part, endian, ())?);
    }
    Ok(items)
}

fn read_by_hand(mut input: &[u8]) -> Option<Options> {
    let (part, mut items) = (&mut take_prefixed(&mut input)?, Vec::new());
    while let Some([tag]) = take(part) {
        items.push(match tag {
            0 => Item::Nothing,
            1 => Item::Size(u16::from_le_bytes(take(part)?)),
            2 => Item::Scale(u8::from_le_bytes(take(part)?)),
            3 => Item::Times(u32::from_le_bytes(take(part)?), u32::from_le_bytes(take(part)?)),
            _ => return None,
        });
    }
    input.is_empty().then_some(Options { items })
}

pub fn run(bench: &Bench) {
    const COUNT: usize = 5000;

    let mut rng = fastrand::Rng::with_seed(1);
    let items = (0..COUNT).map(|_| match rng.u8(..4) {
        0 => Item::Nothing,
        1 => Item::Size(rng.u16(..)),
        2 => Item::Scale(rng.u8(..)),
        _ => Item::Times(rng.u32(..), rng.u32(..)),
    });
    let bytes = layout_runtime::to_vec(&Options { items: items.collect() }).unwrap();
    bench.compare(
        "a length-bounded list of tagged items, read",
        COUNT,
        &None,
        &[
            ("by hand", &|out| *out = read_by_hand(&bytes)),
            ("ours", &|out| *out = layout_runtime::from_slice(&bytes).ok()),
            ("binrw", &|out| *out = Options::read(&mut Cursor::new(&bytes)).ok()),
        ],
    );
}

/// A varint cannot be filled in afterwards, so each of these is measured before it is written.
#[derive(Encode, Decode, Clone, PartialEq)]
#[wire(little, tag = u8)]
enum Node {
    Leaf(u32),
    Branch(#[wire(byte_prefix = u32, varint)] Vec<Node>),
}

/// `depth` levels, with `width` leaves in each.
fn tree(width: u32, depth: usize) -> Node {
    let level = |below| Node::Branch((0..width).map(Node::Leaf).chain([below]).collect());
    (0..depth).fold(Node::Leaf(0), |below, _| level(below))
}

/// Each contender has as many leaves in all, so a ratio near 1 shows linear time.
pub fn growth(bench: &Bench) {
    const LEAVES: usize = 20_000;

    let shapes = [(100, 20), (1000, 20), (100, 200)].map(|(width, depth)| {
        let tree = tree(width, depth);
        (layout_runtime::to_vec(&tree).unwrap(), tree, LEAVES / (width as usize * depth))
    });
    // What is read is kept until the end, so that all ask as much of the cache and the allocator.
    let compare = |title: &str, work: &dyn Fn(&[u8], &Node) -> Option<Node>| {
        let repeat = |index: usize| {
            let (bytes, tree, times) = &shapes[index];
            let read = Vec::from_iter((0..*times).filter_map(|_| work(bytes, tree)));
            read.iter().all(|read| read == tree)
        };
        bench.compare(
            &format!("nested lengths, {title}"),
            LEAVES,
            &false,
            &[
                ("2,000 leaves, 20 deep", &|agrees| *agrees = repeat(0)),
                ("ten times as wide", &|agrees| *agrees = repeat(1)),
                ("ten times as deep", &|agrees| *agrees = repeat(2)),
            ],
        );
    };
    compare("read from a slice", &|bytes, _| Some(layout_runtime::from_slice(bytes).unwrap()));
    compare("read from a stream", &|bytes, _| {
        Some(StreamReader::new(Std(bytes), [0; 256]).decode().unwrap())
    });
    compare("written to a stream", &|bytes, tree| {
        let mut writer = StreamWriter::new(Std(Vec::new()), [0; 256]);
        writer.encode(tree).unwrap();
        assert!(writer.finish().unwrap().0 == bytes);
        None
    });
}
