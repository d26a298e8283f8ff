//! What the bytes of an input stand for.

use layout_runtime::io::{Endian, SeekFrom, StreamReader, StreamWriter};
use layout_runtime::{Decode, Encode};

use super::device::{Device, Fault, Faults, Timing};

pub struct Script {
    pub faults: Faults,
    /// Which call to make, and a number for it.
    pub calls: Vec<(u8, u8)>,
    pub data: Vec<u8>,
    /// What lengths are multiplied by. A few scripts are large, to pass the sizes at which streams
    /// change their method.
    pub scale: usize,
    pub buffer: usize,
    piece: usize,
}

pub type Input<'a> = StreamReader<Device<'a>, Vec<u8>>;
pub type Output<'a> = StreamWriter<Device<'a>, Vec<u8>>;

impl Script {
    pub fn new(fault: Fault, timing: Timing, input: &[u8]) -> Option<Self> {
        let &[style, buffer, piece, calls, ref rest @ ..] = input else { return None };
        let scale = if style % 16 == 15 { 130 } else { 1 };
        let (calls, data) = rest.split_at((2 * usize::from(calls % 32)).min(rest.len()));
        // Half of the scripts keep to four kinds of call, which then meet in every order.
        let kinds = if style < 128 { calls.len() } else { calls.len().min(4) };
        let call = |call: &[u8]| (calls[usize::from(call[0]) % kinds], call[1]);
        // Half of the buffers and the pieces are tiny.
        let size = |byte: u8| scale * usize::from(1 + byte / 2 % [8, 128][usize::from(byte % 2)]);
        let round = |round: usize| data.iter().take(600).map(move |&byte| byte ^ round as u8);
        Some(Self {
            faults: Faults::new(fault, timing),
            calls: calls.chunks_exact(2).map(call).collect(),
            data: (0..scale).flat_map(round).collect(),
            scale,
            buffer: size(buffer),
            piece: size(piece),
        })
    }

    pub fn device(&self, bytes: &[u8]) -> Device<'_> {
        Device::new(bytes, self.piece, &self.faults)
    }

    pub fn fixed(&self, bytes: &[u8]) -> Input<'_> {
        StreamReader::new(self.device(bytes), vec![0; self.buffer])
    }

    /// A reader whose buffer starts empty.
    pub fn growing(&self, bytes: &[u8], limit: usize) -> Input<'_> {
        StreamReader::new(self.device(bytes), Vec::new()).with_limit(limit)
    }

    /// A writer, whose buffer can be empty.
    pub fn output(&self) -> Output<'_> {
        StreamWriter::new(self.device(&[]), vec![0; self.buffer - self.scale])
    }
}

pub fn order(choice: u8) -> Endian {
    [Endian::Big, Endian::Little][usize::from(choice % 2)]
}

/// One of the three ways to say `target`, in a file of `len` bytes.
pub fn seek_to(target: usize, position: usize, len: usize, choice: u8) -> SeekFrom {
    match choice % 3 {
        0 => SeekFrom::Start(target as u64),
        1 => SeekFrom::Current(target as i64 - position as i64),
        _ => SeekFrom::End(target as i64 - len as i64),
    }
}

/// Five bytes, of which the third must be below 200.
#[derive(Encode, Decode)]
#[wire(big)]
pub struct Fixed {
    pub first: u16,
    #[wire(check = third < 200)]
    pub third: u8,
    pub last: [u8; 2],
}

#[derive(Encode, Decode)]
pub struct Counted(#[wire(prefix = u8)] pub Vec<u8>);
