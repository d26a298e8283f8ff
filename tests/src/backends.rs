//! Back ends that are as awkward as real ones.

use layout_runtime::io::{Error, ErrorKind, Sink, Source};

/// Moves at most `piece` bytes a call, and fails once on reaching each offset in `faults`.
#[derive(Debug, Default)]
pub struct Pipe {
    /// What is to be read, or has been written.
    pub bytes: Vec<u8>,
    /// How many bytes have been moved.
    pub offset: usize,
    /// The sizes of the calls that reached the pipe.
    pub calls: Vec<usize>,
    piece: usize,
    faults: Vec<(usize, ErrorKind)>,
}

impl Pipe {
    /// A pipe that holds `bytes`.
    pub fn new(bytes: &[u8], piece: usize) -> Self {
        Self { bytes: bytes.into(), piece, ..Self::default() }
    }

    /// Adds a fault.
    #[must_use]
    pub fn failing_at(mut self, offset: usize, kind: ErrorKind) -> Self {
        self.faults.push((offset, kind));
        self
    }

    fn step(&mut self, len: usize) -> Result<usize, Error> {
        assert!(len > 0, "a back end is never offered an empty buffer");
        self.calls.push(len);
        if let Some(index) = self.faults.iter().position(|fault| fault.0 == self.offset) {
            return Err(self.faults.remove(index).1.into());
        }
        let to_fault = self.faults.iter().filter_map(|fault| fault.0.checked_sub(self.offset));
        Ok(to_fault.fold(len.min(self.piece), usize::min))
    }
}

impl Source for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let count = self.step(buffer.len())?.min(self.bytes.len() - self.offset);
        buffer[..count].copy_from_slice(&self.bytes[self.offset..][..count]);
        self.offset += count;
        Ok(count)
    }
}

impl Sink for Pipe {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let count = self.step(bytes.len())?;
        self.bytes.extend_from_slice(&bytes[..count]);
        self.offset += count;
        Ok(count)
    }
}
