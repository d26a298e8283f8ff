//! Each shape of large record, in each holder, at each size.

use layout_runtime::io::StreamReader;
use layout_runtime::prelude::*;
use layout_runtime::wire::{Checksum, Error, ErrorKind};
use layout_runtime::{from_slice, to_vec};

use super::on_a_small_thread;

/// The largest item or box that the manual promises.
const LARGEST: usize = if cfg!(debug_assertions) { 128 << 10 } else { 512 << 10 };

/// Just over the size from which a value is read in parts.
const SMALLEST: usize = 4608;

#[derive(Default)]
struct Zero;

impl Checksum for Zero {
    type Value = u8;

    fn update(&mut self, _: &[u8]) {}

    fn finish(self) -> u8 {
        0
    }
}

records! {
    struct Fixed<const N: usize>(u8, [u8; N]);
    struct Around<T>(u8, T);
    struct Named<const N: usize>(#[wire(prefix = u8)] String, [u8; N]);
    struct Rgb(u8, u8, u8);
    struct Frame<const W: usize, const H: usize> { id: u8, pixels: [[Rgb; W]; H] }
    struct Quarters<const N: usize>([u8; N], [u8; N], [u8; N], [u8; N]);
    #[wire(tag = u8)] enum Choice<const N: usize> { A([u8; N]), B(Fixed<N>), C(Named<N>), D(u8, [u8; N]), E }
    struct Maybe<const N: usize>(bool, #[wire(when = _0)] Option<[u8; N]>);
    #[wire(big)] struct Bounded<const N: usize>(#[wire(byte_prefix = u32)] Fixed<N>);
    struct Summed<const N: usize>([u8; N], #[wire(checksum = Zero)] u8);
    #[wire(args(most: u8))] struct Given<const N: usize>(#[wire(check = _0 <= most)] u8, [u8; N]);
    struct Giving<const N: usize>(#[wire(args(1))] Given<N>);

    struct Ended<T>(#[wire(last = |_item| true)] Vec<T>);
    struct Holders<T> {
        boxed: Box<T>,
        pair: Box<[T; 2]>,
        #[wire(when = true)] optional: Option<Box<T>>,
        #[wire(count = 2)] counted: Vec<T>,
        ended: Ended<T>,
        #[wire(rest)] rest: Box<[T]>,
    }
}

/// How many values a `Holders` is given.
const HELD: usize = 9;

/// From a slice and from a stream.
fn read<T: DecodeOwned>(bytes: &[u8]) -> [Result<T, Error>; 2] {
    [from_slice(bytes), StreamReader::from_std(bytes).decode()]
}

#[track_caller]
fn assert_cut_short<T: DecodeOwned>(bytes: &[u8]) {
    for error in read::<T>(bytes).map(|result| result.err().unwrap()) {
        assert!(matches!(error.kind(), ErrorKind::EndOfStream { .. }), "{error}");
    }
}

/// A `T` is `head` and then `len` bytes of any value, the last of which is zero.
fn holds<T: Encode + DecodeOwned>(head: &[u8], len: usize) {
    let body = |seed: usize| (1..len).map(move |index| ((seed + index) % 251) as u8).chain([0]);
    let bytes = Vec::from_iter((0..HELD).flat_map(|seed| head.iter().copied().chain(body(seed))));
    on_a_small_thread(|| {
        for value in read::<Holders<T>>(&bytes).map(Result::unwrap) {
            assert!(value.rest.len() == 2 && to_vec(&value).unwrap() == bytes);
        }
        for held in 0..HELD {
            assert_cut_short::<Holders<T>>(&bytes[..held * (head.len() + len) + 1]);
        }
    });
}

macro_rules! table {
    ($($name:ident: $ty:ty, $head:expr, $len:expr;)*) => {$(
        #[test]
        fn $name() {
            table!(@ $ty, $head, $len, SMALLEST);
            table!(@ $ty, $head, $len, LARGEST);
        }
    )*};
    (@ $ty:ty, $head:expr, $len:expr, $size:expr) => {{
        const N: usize = $size;
        holds::<$ty>(&$head[..], $len);
    }};
}

table! {
    bytes: [u8; N], [], N;
    a_fixed_record: Fixed<N>, [1], N;
    records_within_records: Around<Around<Around<Fixed<N>>>>, [1, 2, 3, 4], N;
    records_of_variable_size: Around<Around<Named<N>>>, [1, 2, 1, b'a'], N;
    rows_of_small_records: Frame<128, { N / 384 }>, [1], N / 384 * 384;
    several_arrays: Quarters<{ N / 4 }>, [], N;
    an_array_of_large_records: [Named<{ N / 2 }>; 1], [0], N / 2;
    a_tuple: (u8, Named<N>), [1, 0], N;
    an_enum: Choice<N>, [2, 1, b'a'], N;
    an_optional_array: Maybe<N>, [1], N;
    a_bounded_record: Bounded<N>, (N as u32 + 1).to_be_bytes(), N + 1;
    a_summed_record: Summed<N>, [], N + 1;
    a_record_with_arguments: Giving<N>, [1], N;
}

#[test]
fn a_list_of_video_frames_is_read_or_is_cut_short() {
    const HEIGHT: usize = if cfg!(debug_assertions) { 120 } else { 240 };
    records! { struct Film(#[wire(prefix = u8)] Vec<Frame<320, HEIGHT>>); }
    on_a_small_thread(|| {
        assert_cut_short::<Film>(&[1]);
        let bytes = [&[1, 9][..], &[1, 2, 3].repeat(320 * HEIGHT)].concat();
        for Film(frames) in read(&bytes).map(Result::unwrap) {
            assert_eq!((frames[0].id, &frames[0].pixels[HEIGHT - 1][319]), (9, &Rgb(1, 2, 3)));
        }
    });
}

#[test]
fn a_large_boxed_array_never_lies_on_the_stack() {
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
fn a_record_larger_than_the_stack_takes_none_until_its_bytes_have_come() {
    const N: usize = 4 << 20;
    records! {
        struct Boxed(Box<Fixed<N>>);
        struct Many(#[wire(rest)] Vec<Fixed<N>>);
        struct Passing(#[wire(rest, args(1))] Vec<Given<N>>);
    }
    on_a_small_thread(|| {
        assert_cut_short::<Boxed>(&[0; 4]);
        assert_cut_short::<Many>(&[0; 4]);
        assert_cut_short::<Ended<Fixed<N>>>(&[0; 4]);
        assert_cut_short::<Passing>(&[0; 4]);
    });
}
