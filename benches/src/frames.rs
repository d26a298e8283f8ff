//! Frames through a `tokio_util` codec: small ones against a hand-written codec, and one long frame
//! that arrives in pieces.

use std::io::{Error, ErrorKind};

use layout_runtime::wire::Codec;
use layout_runtime::{Decode, Encode};
use tokio_util::bytes::{Buf, BufMut, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

use crate::harness::Bench;

/// What `Framed` reads at once, and the payload of a TCP segment.
const READ: usize = 8192;
const SEGMENT: usize = 1460;

#[derive(Encode, Decode, Clone)]
#[wire(big, magic = b"\xAA")]
struct Message {
    kind: u8,
    id: u32,
    #[wire(prefix = u16)]
    data: Vec<u8>,
}

struct ByHand;

impl Decoder for ByHand {
    type Item = Message;
    type Error = Error;

    #[inline]
    fn decode(&mut self, bytes: &mut BytesMut) -> Result<Option<Message>, Error> {
        let Some((&[magic, kind, a, b, c, d, high, low], rest)) = bytes.split_first_chunk() else {
            return Ok(None);
        };
        if magic != 0xAA {
            return Err(ErrorKind::InvalidData.into());
        }
        let Some(data) = rest.get(..u16::from_be_bytes([high, low]).into()) else {
            return Ok(None);
        };
        let message = Message { kind, id: u32::from_be_bytes([a, b, c, d]), data: data.into() };
        bytes.advance(8 + message.data.len());
        Ok(Some(message))
    }
}

impl Encoder<&Message> for ByHand {
    type Error = Error;

    #[inline]
    fn encode(&mut self, message: &Message, bytes: &mut BytesMut) -> Result<(), Error> {
        let len = u16::try_from(message.data.len()).map_err(|_| ErrorKind::InvalidInput)?;
        let ([a, b, c, d], [high, low]) = (message.id.to_be_bytes(), len.to_be_bytes());
        bytes.reserve(8 + message.data.len());
        bytes.put_slice(&[0xAA, message.kind, a, b, c, d, high, low]);
        bytes.put_slice(&message.data);
        Ok(())
    }
}

/// Feeds `codec` as `Framed` would, and folds each frame into a checksum.
#[inline(never)]
fn receive<C: Decoder<Error: std::fmt::Debug>>(
    mut codec: C,
    input: &[u8],
    piece: usize,
    digest: impl Fn(C::Item) -> usize,
) -> usize {
    let (mut bytes, mut sum) = (BytesMut::new(), 0_usize);
    for piece in input.chunks(piece) {
        bytes.extend_from_slice(piece);
        while let Some(frame) = codec.decode(&mut bytes).unwrap() {
            sum = sum.rotate_left(1) ^ digest(std::hint::black_box(frame));
        }
    }
    sum
}

#[inline(never)]
fn send<'a>(
    mut codec: impl Encoder<&'a Message, Error: std::fmt::Debug>,
    messages: &'a [Message],
    bytes: &mut BytesMut,
) {
    bytes.clear();
    messages.iter().for_each(|message| codec.encode(message, bytes).unwrap());
}

#[derive(Encode, Decode)]
struct Word(#[wire(prefix = u8)] String);

#[derive(Encode, Decode)]
#[wire(big)]
struct Words(#[wire(prefix = u32)] Vec<Word>);

pub fn run(bench: &Bench) {
    let (mut rng, count) = (fastrand::Rng::with_seed(3), 100_000);
    let message = |id| Message { kind: rng.u8(..), id, data: vec![rng.u8(..); rng.usize(1..=24)] };
    let (messages, mut input) = (Vec::from_iter((0..count as u32).map(message)), BytesMut::new());
    send(ByHand, &messages, &mut input);
    let digest =
        |message: Message| message.id as usize + usize::from(message.kind) + message.data.len();
    bench.compare(
        "frames of 9 to 32 bytes, decoded",
        count,
        &0,
        &[
            ("by hand", &|sum| *sum = receive(ByHand, &input, READ, digest)),
            ("ours", &|sum| *sum = receive(Codec::<Message>::new(), &input, READ, digest)),
        ],
    );
    bench.compare(
        "the same, encoded",
        count,
        &BytesMut::new(),
        &[
            ("by hand", &|bytes| send(ByHand, &messages, bytes)),
            ("ours", &|bytes| send(Codec::<(), &Message>::new(), &messages, bytes)),
        ],
    );

    for count in [20_000, 200_000] {
        let words = Words((0..count).map(|_| Word("w".repeat(rng.usize(..=16)))).collect());
        let input = layout_runtime::to_vec(&words).unwrap();
        let read = |piece| receive(Codec::<Words>::new(), &input, piece, |words| words.0.len());
        bench.compare(
            &format!("one frame of {count} strings of 0 to 16 bytes"),
            count,
            &0,
            &[
                ("ours, arrived whole", &|sum| *sum = read(input.len())),
                ("ours, in pieces of 1,460", &|sum| *sum = read(SEGMENT)),
            ],
        );
    }
}
