//! Large values that do not recurse are read on the threads that held them.
//!
//! Released in 0d6e97b.

use layout_runtime::io::StreamReader;
use layout_runtime::prelude::*;
use layout_runtime::{from_slice, to_vec};

const IS_DEBUG: bool = cfg!(debug_assertions);
const SPAWNED: usize = 2 << 20;
const MAIN: usize = 8 << 20;

fn on_thread(stack: usize, work: fn()) {
    std::thread::Builder::new().stack_size(stack).spawn(work).unwrap().join().unwrap();
}

fn pattern(len: usize) -> Vec<u8> {
    (0..=250).cycle().take(len).collect()
}

#[test]
fn a_saved_state_is_read_by_value() {
    const LEN: usize = if IS_DEBUG { 48 << 10 } else { 256 << 10 };

    #[derive(Decode)]
    struct State {
        #[wire(prefix = u8)]
        name: String,
        memory: [u8; LEN],
    }

    #[derive(Decode)]
    struct Save {
        version: u8,
        state: State,
    }

    on_thread(SPAWNED, || {
        let bytes = [b"\x07\x02ab", &pattern(LEN)[..]].concat();
        let save: Save = from_slice(&bytes).unwrap();
        assert_eq!((save.version, &*save.state.name), (7, "ab"));
        assert!(save.state.memory == bytes[4..]);
    });
}

#[test]
fn a_box_and_a_list_hold_large_records() {
    const LEN: usize = if IS_DEBUG { 160 << 10 } else { 400 << 10 };

    #[derive(Encode, Decode)]
    struct Page(u8, [u8; LEN]);

    #[derive(Encode, Decode)]
    struct Book(Box<Page>, #[wire(count = 2)] Vec<Page>);

    on_thread(MAIN, || {
        let bytes = pattern(3 * (1 + LEN));
        let books: [Book; 2] =
            [from_slice(&bytes).unwrap(), StreamReader::from_std(&bytes[..]).decode().unwrap()];
        assert!(books.iter().all(|book| to_vec(book).unwrap() == bytes));
    });
}

#[test]
fn a_message_holds_a_cube() {
    #[cfg(debug_assertions)]
    type Cell = u16;
    #[cfg(not(debug_assertions))]
    type Cell = u32;

    on_thread(SPAWNED, || {
        let thirty_two = |item: &[u8]| [&[0xDC, 0, 32], &item.repeat(32)[..]].concat();
        let bytes = [vec![0x91], thirty_two(&thirty_two(&thirty_two(&[7])))].concat();
        let cubes: Vec<[[[Cell; 32]; 32]; 32]> = layout_msgpack::from_slice(&bytes).unwrap();
        assert_eq!(cubes.as_flattened().as_flattened().as_flattened(), vec![7; 1 << 15]);
    });
}
