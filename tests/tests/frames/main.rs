//! Records as the frames of async streams, through `tokio_util` and `embedded-io-async`.

mod codec;
mod device;

use std::cell::Cell;
use std::collections::VecDeque;
use std::pin::{Pin, pin};
use std::task::{Context, Poll, Waker};
use std::{future, io};

use layout_runtime::io::Endian;
use layout_runtime::prelude::*;
use layout_runtime::wire;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16, msb)]
struct Head {
    version: u4,
    channel: u12,
}

#[derive(Encode, Decode, Clone, Debug, PartialEq)]
struct Word(#[wire(prefix = u8)] String);

#[derive(Encode, Decode, Clone, Debug, PartialEq)]
#[wire(big, magic = b"\xAA", tag = u8)]
enum Message {
    Stop,
    Open(Head),
    Blob(#[wire(prefix = u32)] Vec<u8>),
    Words(#[wire(prefix = u32)] Vec<Word>),
}

const BYTES: &[u8] = b"\xAA\x01\x41\x23\xAA\x03\0\0\0\x02\x02hi\0\xAA\0\xAA\x02\0\0\0\x03abc";

/// Where each frame of `BYTES` ends.
const ENDS: [usize; 4] = [4, 14, 16, 25];

fn messages() -> [Message; 4] {
    [
        Message::Open(Head { version: u4::new(4), channel: u12::new(0x123) }),
        Message::Words(vec![Word("hi".into()), Word(String::new())]),
        Message::Stop,
        Message::Blob(b"abc".into()),
    ]
}

/// `BYTES` in two pieces at each place, and then in pieces of each size.
fn splits() -> impl Iterator<Item = Link> {
    let halves = (0..=BYTES.len()).map(|at| Link::new([&BYTES[..at], &BYTES[at..]]));
    halves.chain((1..BYTES.len()).map(|len| Link::new(BYTES.chunks(len))))
}

#[track_caller]
fn assert_too_long<T>(result: Result<T, wire::Error>, len: u64, limit: usize) {
    let error = result.err().expect("the frame should be refused");
    assert_eq!(error.kind(), &wire::ErrorKind::FrameTooLong { len, limit });
}

thread_local! {
    static DECODED: Cell<usize> = const { Cell::new(0) };
}

/// A word that counts how often it is decoded.
struct Tally;

impl<'de> Decode<'de> for Tally {
    fn decode_from(
        decoder: &mut wire::Decoder<'de, '_, impl Reader>,
        _: Endian,
    ) -> Result<Self, wire::Error> {
        DECODED.set(DECODED.get() + 1);
        decoder.decode::<Word>().map(|_| Self)
    }
}

/// A byte and then a word, with a hand-written outermost level.
#[derive(Debug, PartialEq)]
struct ByHand(u8, Word);

impl<'de> Decode<'de> for ByHand {
    fn decode_from(
        decoder: &mut wire::Decoder<'de, '_, impl Reader>,
        _: Endian,
    ) -> Result<Self, wire::Error> {
        Ok(Self(decoder.decode()?, decoder.decode()?))
    }
}

#[test]
fn a_hand_written_frame_can_hold_a_record() {
    use futures_util::StreamExt;

    let frames = || [ByHand(7, Word("hi".into())), ByHand(8, Word("!".into()))];
    for len in 1..8 {
        let link = || Link::new(b"\x07\x02hi\x08\x01!".chunks(len));
        let framed = tokio_util::codec::FramedRead::new(link(), wire::Codec::<ByHand>::new());
        assert_eq!(block_on(framed.collect::<Vec<_>>()), frames().map(Ok));
        let mut reader = wire::FrameReader::new(link(), [0; 16]);
        for frame in frames() {
            assert_eq!(block_on(reader.read()), Ok(Some(frame)));
        }
    }
}

#[derive(Decode)]
#[wire(big)]
struct Tallies(
    #[wire(prefix = u32)]
    #[expect(dead_code, reason = "only the work of reading it counts")]
    Vec<Tally>,
);

/// Counts the work that `read` does on one list, and on one ten times as long.
fn assert_not_quadratic(read: impl Fn(Link)) {
    let [short, long] = [1000_u32, 10_000].map(|count| {
        let bytes = [&count.to_be_bytes()[..], &b"\x03abc".repeat(count as usize)].concat();
        DECODED.set(0);
        read(Link::new(bytes.chunks(8)));
        DECODED.get()
    });
    // A try for each piece would decode 250 times as many as there are, and then 2,500 times.
    assert!(short < 25 * 1000 && long < 35 * 10_000, "{short} and {long}");
}

fn poll_once<T>(future: impl Future<Output = T>) -> Poll<T> {
    pin!(future).poll(&mut Context::from_waker(Waker::noop()))
}

/// Runs a future that is not to wait for ever.
fn block_on<T>(future: impl Future<Output = T>) -> T {
    let mut future = pin!(future);
    for _ in 0..1_000_000 {
        if let Poll::Ready(output) = poll_once(&mut future) {
            return output;
        }
    }
    panic!("it is still waiting")
}

/// A connection that is pending before each piece that it gives, and each byte that it takes.
#[derive(Default)]
struct Link {
    incoming: VecDeque<Result<Vec<u8>, io::ErrorKind>>,
    /// Whether it waits for ever once `incoming` is empty, rather than end.
    stays_open: bool,
    sent: Vec<u8>,
    /// What the next flushes fail with, last first.
    flush_faults: Vec<embedded_io_async::ErrorKind>,
    is_ready: bool,
}

impl Link {
    fn new<'a>(pieces: impl IntoIterator<Item = &'a [u8]>) -> Self {
        let pieces = pieces.into_iter().filter(|piece| !piece.is_empty());
        Self { incoming: pieces.map(|piece| Ok(piece.into())).collect(), ..Self::default() }
    }

    fn open(bytes: &[u8]) -> Self {
        Self { stays_open: true, ..Self::new([bytes]) }
    }

    fn receive(&mut self, out: &mut [u8]) -> Poll<Result<usize, io::ErrorKind>> {
        assert!(!out.is_empty());
        self.is_ready = !self.is_ready;
        if self.is_ready || self.incoming.is_empty() && self.stays_open {
            return Poll::Pending;
        }
        let piece = self.incoming.pop_front().unwrap_or(Ok(Vec::new()))?;
        let (now, later) = piece.split_at(piece.len().min(out.len()));
        out[..now.len()].copy_from_slice(now);
        if !later.is_empty() {
            self.incoming.push_front(Ok(later.into()));
        }
        Poll::Ready(Ok(now.len()))
    }

    fn send(&mut self, bytes: &[u8]) -> Poll<usize> {
        self.is_ready = !self.is_ready;
        if self.is_ready {
            return Poll::Pending;
        }
        self.sent.push(bytes[0]);
        Poll::Ready(1)
    }
}

impl tokio::io::AsyncRead for Link {
    fn poll_read(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        out: &mut tokio::io::ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let room = out.initialize_unfilled_to(out.remaining().min(4096));
        self.get_mut().receive(room).map_ok(|count| out.advance(count)).map_err(io::Error::from)
    }
}

impl tokio::io::AsyncWrite for Link {
    fn poll_write(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.get_mut().send(bytes).map(Ok)
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

impl embedded_io_async::ErrorType for Link {
    type Error = embedded_io_async::ErrorKind;
}

impl embedded_io_async::Read for Link {
    async fn read(&mut self, out: &mut [u8]) -> Result<usize, Self::Error> {
        future::poll_fn(|_| self.receive(out)).await.map_err(|kind| match kind {
            io::ErrorKind::Interrupted => Self::Error::Interrupted,
            _ => Self::Error::TimedOut,
        })
    }
}

impl embedded_io_async::Write for Link {
    async fn write(&mut self, bytes: &[u8]) -> Result<usize, Self::Error> {
        Ok(future::poll_fn(|_| self.send(bytes)).await)
    }

    async fn flush(&mut self) -> Result<(), Self::Error> {
        self.flush_faults.pop().map_or(Ok(()), Err)
    }
}
