//! No depth of records overflows a thread.

use layout_runtime::from_slice;
use layout_runtime::io::{Endian, SliceReader, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, Error, ErrorKind, Limits};

use super::{on_a_small_thread, on_a_stack_of};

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
    on_a_stack_of(32 << 20, outermost);
}

/// Reads `1`s to each depth and then `end`, since the deepest that is accepted is the one to fear.
#[track_caller]
fn survives_any_depth<T: DecodeOwned>(end: &[u8]) {
    let is_read = |depth: usize| {
        let bytes = [&vec![1; depth][..], end].concat();
        let results = [
            from_slice::<T>(&bytes).map(drop),
            StreamReader::from_std(&bytes[..]).decode::<T>().map(drop),
        ];
        let mut errors = results.iter().filter_map(|result| result.as_ref().err());
        assert!(errors.clone().all(|error| matches!(error.kind(), ErrorKind::TooDeep { .. })));
        errors.next().is_none()
    };
    let verdicts = on_a_small_thread(|| Vec::from_iter((0..300).map(is_read)));
    assert!(verdicts[..3] == [true; 3] && !verdicts[299]);
}

#[test]
fn a_recursion_can_end_in_an_enum_of_many_large_variants() {
    macro_rules! wide {
        ($($variant:ident)*) => { records! { #[wire(tag = u8)] enum Wide { $($variant([u8; 4000])),* } } };
    }
    wide!(A B C D E F G H I J K L M N O P Q R S T U V W X Y Z Aa Ab Ac Ad Ae Af Ag Ah Ai Aj Ak Al Am);
    records! { #[wire(tag = u8)] enum Chain { End(Box<Wide>), More(Box<Chain>) } }
    survives_any_depth::<Chain>(&[0; 4002]);
}

#[test]
fn a_recursion_can_end_in_a_large_value() {
    const N: usize = if cfg!(debug_assertions) { 64 << 10 } else { 256 << 10 };
    records! {
        struct Named(#[wire(prefix = u8)] String, [u8; N]);
        #[wire(tag = u8)] enum Chain<T> { End(Box<T>), More(Box<Self>) }
        #[wire(tag = u8)] enum Ping { End(Box<Named>), More(Box<Pong>) }
        struct Pong(#[wire(count = 1)] Vec<Ping>);
    }
    survives_any_depth::<Chain<[u8; N]>>(&vec![0; N + 1]);
    survives_any_depth::<Chain<Named>>(&vec![0; N + 2]);
    survives_any_depth::<Ping>(&vec![0; N + 2]);
}

#[test]
#[expect(dead_code, reason = "the values are only built")]
fn a_recursion_can_end_in_a_large_value_that_a_module_reads() {
    const N: usize = 128 << 10;

    mod by_hand {
        use super::*;

        pub fn decode<'de, T: Decode<'de>>(
            decoder: &mut Decoder<'de, '_, impl Reader>,
            _: Endian,
        ) -> Result<T, Error> {
            decoder.decode()
        }
    }

    #[derive(Decode)]
    struct Blob([u8; N]);

    #[derive(Decode)]
    struct Leaf(#[wire(with = by_hand, big)] Blob);

    #[derive(Decode)]
    #[wire(tag = u8)]
    enum Chain {
        End(Box<Leaf>),
        More(Box<Chain>),
    }

    survives_any_depth::<Chain>(&vec![0; N + 1]);
}

#[test]
fn a_hand_written_recursion_is_guarded_by_nested() {
    struct Chain;

    impl<'de> Decode<'de> for Chain {
        fn decode_from(
            decoder: &mut Decoder<'de, '_, impl Reader>,
            _: Endian,
        ) -> Result<Self, Error> {
            decoder.nested(|decoder| {
                let room = std::hint::black_box([0_u8; 20_000]);
                if decoder.decode::<bool>()? {
                    decoder.decode::<Self>()?;
                }
                std::hint::black_box(&room);
                Ok(Self)
            })
        }
    }
    survives_any_depth::<Chain>(&[0]);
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
    assert!(on_a_stack_of(128 << 20, read));
}
