//! Finds an item that is not equal to its list's terminator, and yet is written as that is.

use super::args::Writes;
use crate::io::{self, Endian, Sink, StreamWriter, Writer};

/// How many bytes are compared at a time, so that no allocator is needed.
const WINDOW: usize = 64;

/// Counts the bytes of a value, and keeps those from `start` on that fit.
#[derive(PartialEq)]
struct Window {
    start: u64,
    bytes: [u8; WINDOW],
    len: u64,
}

impl Sink for Window {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, io::Error> {
        let passed = self.start.saturating_sub(self.len).min(bytes.len() as u64);
        let kept = self.len.saturating_sub(self.start).min(WINDOW as u64);
        for (place, byte) in self.bytes[kept as usize..].iter_mut().zip(&bytes[passed as usize..]) {
            *place = *byte;
        }
        self.len += bytes.len() as u64;
        Ok(bytes.len())
    }
}

/// `None` if the value cannot be written, which is reported when it is.
fn window<T>(value: &T, start: u64, order: Endian, how: &impl Writes<T>) -> Option<Window> {
    let mut writer = StreamWriter::new(Window { start, bytes: [0; WINDOW], len: 0 }, [0; WINDOW]);
    how.write(&mut writer, value, order).ok()?;
    writer.finish().ok()
}

/// The bytes of a terminator.
pub(super) struct Terminator<'a, T, H> {
    value: &'a T,
    order: Endian,
    how: &'a H,
    first: Window,
}

impl<'a, T, H: Writes<T>> Terminator<'a, T, H> {
    pub fn new(value: &'a T, order: Endian, how: &'a H) -> Option<Self> {
        Some(Self { value, order, how, first: window(value, 0, order, how)? })
    }

    /// Whether `item`, which has been written from `start` on, has the same bytes. Only an item of the
    /// same length is encoded again, so lists within lists do not multiply the work.
    pub fn is_written_as(&self, item: &T, writer: &impl Writer, start: u64) -> bool {
        let window = |value, start| window(value, start, self.order, self.how);
        let mut later = (WINDOW as u64..self.first.len).step_by(WINDOW);
        writer.position() - start == self.first.len
            && window(item, 0).as_ref() == Some(&self.first)
            && later.all(|start| window(item, start) == window(self.value, start))
    }
}
