//! What input can make us allocate, as a counting allocator sees it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Read as _;

use layout_msgpack::{TokenReader, Value};
use layout_runtime::io::{SliceReader, SliceWriter, Std, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::{from_slice, wire};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: it passes each call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get().saturating_add(layout.size()));
        // SAFETY: the caller's contract is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's contract is the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The bytes that `work` allocates in all.
fn allocated(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

#[derive(Decode, Debug, PartialEq)]
#[wire(big)]
struct Prefixed<B>(#[wire(prefix = u64)] B);

#[test]
fn a_claimed_length_reserves_nothing() {
    fn check<T: DecodeOwned>() {
        for claim in [u64::MAX, 1 << 30].map(u64::to_be_bytes) {
            assert!(allocated(|| assert!(from_slice::<T>(&claim).is_err())) < 512);
            assert!(
                allocated(|| assert!(
                    StreamReader::new(Std(&claim[..]), [0; 64]).decode::<T>().is_err()
                )) < 512
            );
        }
    }
    check::<Prefixed<Vec<u8>>>();
    check::<Prefixed<String>>();
    check::<Prefixed<Vec<[u32; 2]>>>();
    check::<Prefixed<Vec<Prefixed<String>>>>();
    let mut reader = StreamReader::from_std(&b"short"[..]);
    assert_eq!(allocated(|| assert!(reader.take(200 << 20).is_err())), 0);
}

#[test]
fn nested_msgpack_claims_share_the_bytes_that_arrived() {
    #[derive(serde::Deserialize)]
    struct Tree(#[expect(dead_code)] Vec<Tree>);

    for claim in [&b"\xDD\0\x0F\0\0"[..], b"\xDC\x10\0"] {
        let bytes = [claim.repeat(400), vec![0xC1; 5000]].concat();
        assert!(
            allocated(|| assert!(TokenReader::new(SliceReader::new(&bytes)).read_value().is_err()))
                < bytes.len() + 512
        );
        assert!(
            allocated(|| assert!(layout_msgpack::from_slice::<Value>(&bytes).is_err()))
                < bytes.len()
        );
        assert!(
            allocated(|| assert!(layout_msgpack::from_slice::<Tree>(&bytes).is_err()))
                < size_of::<Tree>() * bytes.len()
        );
    }
    assert!(
        allocated(|| assert!(layout_msgpack::from_slice::<Value>(b"\xDB\x05\0\0\0a").is_err()))
            < 512
    );
}

#[test]
fn lines_borrowed_records_and_skipping_allocate_nothing() {
    let mut lines = StreamReader::from_std(std::io::repeat(b'\n').take(200_000));
    let work = || {
        assert_eq!(std::iter::from_fn(|| lines.take_line().unwrap().map(drop)).count(), 200_000);
        assert_eq!(from_slice::<Prefixed<&str>>(b"\0\0\0\0\0\0\0\x02hi").unwrap(), Prefixed("hi"));
        TokenReader::new(StreamReader::new(Std(&b"\x92\xA5hello\x80"[..]), [0; 2]))
            .skip_value()
            .unwrap();
    };
    assert_eq!(allocated(work), 0);
}

#[test]
fn framed_records_that_borrow_allocate_nothing_in_memory() {
    #[derive(Encode, Decode)]
    #[wire(big, align = 2)]
    struct Options<'a> {
        #[wire(byte_prefix = u8, plus = 1)]
        names: wire::ListRef<'a, &'a std::ffi::CStr>,
        #[wire(bytes = 3, fill = b' ')]
        kind: &'a str,
        #[wire(until = 0)]
        words: heapless::Vec<u16, 2>,
    }

    let (bytes, mut room) = (b"\x05a\0b\0TX \0\x07\0\0", [0; 12]);
    let work =
        || SliceWriter::new(&mut room).encode(&from_slice::<Options<'_>>(bytes).unwrap()).unwrap();
    assert_eq!((allocated(work), &room), (0, bytes));
}

#[test]
fn nested_lengths_take_memory_in_proportion_to_size_and_depth() {
    #[derive(Encode, Decode)]
    #[wire(little, tag = u8)]
    enum Node {
        Leaf(#[wire(byte_prefix = u8, varint)] u32),
        Branch(#[wire(byte_prefix = u32, varint)] Vec<Node>),
    }

    let costs = |width: u32, depth: usize| {
        let level = |below| Node::Branch((0..width).map(Node::Leaf).chain([below]).collect());
        let tree = (0..depth).fold(Node::Leaf(0), |below, _| level(below));
        let bytes = layout_runtime::to_vec(&tree).unwrap();
        [
            allocated(|| drop(from_slice::<Node>(&bytes).unwrap())),
            allocated(|| {
                drop(StreamReader::new(Std(&bytes[..]), [0; 64]).decode::<Node>().unwrap())
            }),
            allocated(|| drop(layout_runtime::to_vec(&tree).unwrap())),
            allocated(|| StreamWriter::new(Std(std::io::sink()), [0; 64]).encode(&tree).unwrap()),
        ]
    };
    // Vectors double, so ten times the items can take sixteen times the room.
    for larger in [costs(500, 10), costs(50, 100)] {
        for (small, large) in costs(50, 10).into_iter().zip(larger) {
            assert!((5 * small..20 * small).contains(&large), "{small}, {large}");
        }
    }
}
