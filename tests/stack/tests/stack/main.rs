//! Large values are read on a thread of 2 MiB, and no depth of input overflows one.

macro_rules! records {
    ($($item:item)*) => {$(#[derive(Encode, Decode, Debug, PartialEq)] $item)*};
}

mod large;
mod msgpack;
mod recursion;

fn on_a_stack_of<T: Send>(size: usize, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size(size);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

fn on_a_small_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    on_a_stack_of(2 << 20, work)
}
