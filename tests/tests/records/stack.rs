//! No input overflows a thread of 2 MiB.

use layout_runtime::io::{SliceReader, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, Error, ErrorKind, Limits};
use layout_runtime::{from_slice, to_vec};

fn on_a_small_thread(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap();
}

/// What `bytes` fail with, from a slice and from a stream.
fn errors<T: DecodeOwned>(bytes: &[u8]) -> [Error; 2] {
    [
        from_slice::<T>(bytes).err().unwrap(),
        StreamReader::from_std(bytes).decode::<T>().err().unwrap(),
    ]
}

#[track_caller]
fn assert_too_deep<T: DecodeOwned>(bytes: &[u8]) {
    for error in errors::<T>(bytes) {
        assert!(matches!(error.kind(), ErrorKind::TooDeep { .. }), "{error}");
    }
}

#[test]
fn a_trie_of_boxed_arrays_is_too_deep() {
    records! { #[wire(tag = u8)] enum Trie { Leaf, Branch(Box<[Trie; 256]>) } }
    on_a_small_thread(|| {
        assert_too_deep::<Trie>(&[1; 300]);
        assert!(from_slice::<Trie>(&[&[1, 1][..], &[0; 511]].concat()).is_ok());
    });
}

#[test]
fn a_chain_of_large_values_meets_the_stack_limit() {
    records! {
        #[wire(tag = u8)]
        #[expect(clippy::large_enum_variant)]
        enum Page { Data([u8; 65536]), Link(Box<Page>) }
        struct Shelf { page: [u8; 65536], #[wire(prefix = u8)] below: Vec<Shelf> }
    }
    on_a_small_thread(|| assert_too_deep::<Page>(&[1; 20]));
    on_a_small_thread(|| assert_too_deep::<Shelf>(&vec![1; 65537 * 20]));
    on_a_small_thread(|| assert!(from_slice::<Page>(&[&[1][..], &[0; 65537]].concat()).is_ok()));
}

#[test]
fn no_size_of_record_finds_a_gap_in_the_stack_limit() {
    records! {
        #[wire(tag = u8)] enum Page<const N: usize> { Data([u8; N]), Link(Box<Self>) }
        struct Shelf<const N: usize>([u8; N], #[wire(prefix = u8)] Vec<Self>);
        struct Ended<const N: usize>([u8; N], #[wire(last = |_item| true)] Vec<Self>);
        struct Maybe<const N: usize>([u8; N], #[wire(when = true, tag = 1)] Option<Box<Page<N>>>);
    }
    fn sweep<const N: usize>() {
        on_a_small_thread(|| {
            let bytes = vec![1; 20 * N];
            assert_too_deep::<Page<N>>(&bytes);
            assert_too_deep::<Shelf<N>>(&bytes);
            assert_too_deep::<Ended<N>>(&bytes);
            assert_too_deep::<Maybe<N>>(&bytes);
        });
    }
    sweep::<5_000>();
    sweep::<30_000>();
    sweep::<65_536>();
    sweep::<120_000>();
}

#[test]
fn a_large_record_leaves_room_for_the_small_ones_within_it() {
    records! {
        #[wire(tag = u8)] enum List { End, More(Box<List>) }
        struct State<const N: usize>([u8; N], List);
        struct Saved(Box<State<60_000>>);
    }
    let bytes = |len: usize| [vec![1; len + 5], vec![0]].concat();
    on_a_small_thread(move || assert!(from_slice::<Saved>(&bytes(60_000)).is_ok()));
    let outermost = move || assert!(from_slice::<State<1_000_000>>(&bytes(1_000_000)).is_ok());
    std::thread::Builder::new().stack_size(32 << 20).spawn(outermost).unwrap().join().unwrap();
}

#[test]
fn a_large_boxed_array_is_built_on_the_heap() {
    records! {
        struct Flat(Box<[u8; 16 << 20]>);
        #[wire(big)] struct Rows(Box<[[u128; 1 << 18]; 2]>, #[wire(count = 1)] Vec<[u8; 4 << 20]>);
    }
    on_a_small_thread(|| {
        let bytes = Vec::from_iter(0..=250).repeat(1 << 17);
        let bytes = &bytes[..16 << 20];
        let flat: Flat = from_slice(bytes).unwrap();
        assert!(flat.0[..] == *bytes && to_vec(&flat).unwrap() == bytes);
        assert!(StreamReader::from_std(bytes).decode::<Flat>().unwrap() == flat);
        assert_eq!(from_slice::<Flat>(&bytes[..100]).unwrap_err().needed(), Some((16 << 20) - 100));

        let Rows(rows, list) = from_slice(&bytes[..12 << 20]).unwrap();
        assert_eq!(rows[1][1].to_be_bytes(), bytes[(4 << 20) + 16..][..16]);
        assert!(list[0][..] == bytes[8 << 20..12 << 20]);
    });
}

#[test]
fn a_boxed_record_that_no_stack_could_hold_is_an_error() {
    records! {
        struct Huge(u8, [u8; 4 << 20]);
        struct Holder(Box<Huge>);
        struct Many(#[wire(rest)] Vec<Huge>);
        struct Ended(#[wire(last = |huge| huge.0 == 0)] Vec<Huge>);
        #[wire(args(len: u8))] struct Given(#[wire(check = _0 < len)] u8, [u8; 4 << 20]);
        struct Passing(#[wire(rest, args(1))] Vec<Given>);
    }
    on_a_small_thread(|| {
        assert_too_deep::<Holder>(&[0; 4]);
        assert_too_deep::<Many>(&[0; 4]);
        assert_too_deep::<Ended>(&[0; 4]);
        assert_too_deep::<Passing>(&[0; 4]);
    });
}

#[test]
fn a_stack_limit_that_is_set_holds_whatever_the_depth_limit() {
    records! { #[wire(tag = u8)] enum List { End, More(Box<List>) } }
    on_a_small_thread(|| {
        let read = |limits: Limits, depth: usize| {
            let bytes = [vec![1; depth], vec![0]].concat();
            Decoder::new(&mut SliceReader::new(&bytes))
                .with_limits(limits.with_depth(usize::MAX))
                .decode::<List>()
        };
        let error = read(Limits::new().with_stack(1536 << 10), 1_000_000).unwrap_err().to_string();
        assert!(error.starts_with("records nest deeper than 1572864 bytes of stack can hold (see `Limits::with_stack`)"), "{error}");
        assert!(read(Limits::new(), 300).is_ok());
        assert_eq!(
            read(Limits::new().with_stack(1000), 300).unwrap_err().kind(),
            &ErrorKind::TooDeep { limit: 1000 }
        );
    });
}

#[test]
fn a_raised_depth_limit_can_use_a_larger_thread() {
    records! { #[wire(tag = u8)] enum List { End, More(Box<List>) } }
    let read = || {
        let bytes = [vec![1; 9000], vec![0]].concat();
        let limits = Limits::new().with_depth(10_000);
        Decoder::new(&mut SliceReader::new(&bytes)).with_limits(limits).decode::<List>().is_ok()
    };
    assert!(std::thread::Builder::new().stack_size(128 << 20).spawn(read).unwrap().join().unwrap());
}
