//! `FrameReader` and `FrameWriter`.

use embedded_io_async::ErrorKind as DeviceError;
use layout_runtime::wire::{Error, ErrorKind, FrameError, FrameReader, FrameWriter, Limits};

use super::*;

type Frames = FrameReader<Link, Vec<u8>>;

fn next(frames: &mut Frames) -> Result<Option<Message>, Error> {
    block_on(frames.read()).map_err(bad_frame)
}

fn bad_frame(error: FrameError<DeviceError>) -> Error {
    match error {
        FrameError::Frame(error) => error,
        error => panic!("{error}"),
    }
}

#[test]
fn frames_arrive_whole_wherever_the_input_is_split() {
    for (buffer, limit) in [(10, 10), (11, 99), (16, 10), (64, 10), (64, 64)] {
        for link in splits() {
            let mut frames = FrameReader::new(link, vec![0; buffer]).with_frame_limit(limit);
            for message in messages() {
                assert_eq!(next(&mut frames), Ok(Some(message)));
            }
            assert_eq!(next(&mut frames), Ok(None));
        }
    }
}

#[test]
fn a_read_that_is_cancelled_at_every_wait_loses_no_byte() {
    for link in splits() {
        let (mut frames, mut found) = (FrameReader::new(link, [0; 10]), Vec::new());
        loop {
            match poll_once(frames.read::<Message>()) {
                Poll::Ready(Ok(None)) => break,
                Poll::Ready(message) => found.extend(message.unwrap()),
                Poll::Pending => {}
            }
        }
        assert_eq!(found, messages());
    }
}

#[test]
fn a_frame_borrows_from_the_buffer_and_the_next_can_be_of_another_type() {
    #[derive(Decode, Debug, PartialEq)]
    struct Pair<'a>(#[wire(prefix = u8)] &'a str, #[wire(prefix = u8)] &'a [u8]);

    fn sendable<T: Send>(future: T) -> T {
        future
    }
    for len in 1..10 {
        let link = Link::new(b"\x02hi\x01!\x41\x23\0\x03abc".chunks(len));
        let mut frames = FrameReader::new(link, [0; 6]);
        assert_eq!(block_on(sendable(frames.read())), Ok(Some(Pair("hi", b"!"))));
        assert_eq!(block_on(frames.read::<Head>()).unwrap().unwrap().channel, u12::new(0x123));
        assert_eq!(block_on(frames.read()), Ok(Some(Pair("", b"abc"))));
    }
}

#[test]
fn a_stream_that_ends_inside_a_frame_is_an_error() {
    for len in 1..BYTES.len() {
        let mut frames = FrameReader::new(Link::new([&BYTES[..len]]), vec![0; 10]);
        for _ in ENDS.iter().filter(|&&end| end <= len) {
            next(&mut frames).unwrap().unwrap();
        }
        match next(&mut frames) {
            Ok(end) => assert!(end.is_none() && ENDS.contains(&len)),
            Err(error) => assert!(error.needed().is_some() && !ENDS.contains(&len)),
        }
    }
}

#[test]
fn a_claim_beyond_the_limit_is_refused_before_its_bytes_arrive() {
    let reader = |bytes, buffer| FrameReader::new(Link::open(bytes), vec![0; buffer]);
    assert_too_long(next(&mut reader(b"\xAA\x02\0\0\0\x04", 9)), 10, 9);
    assert_too_long(next(&mut reader(b"\xAA\x02\0\0\0\x04", 64).with_frame_limit(9)), 10, 9);
    assert_too_long(next(&mut reader(b"\xAA\x03\0\0\0\x64", 64)), 106, 64);
    assert_too_long(next(&mut reader(b"\xAA", 0)), 1, 0);

    let mut frames = reader(&BYTES[4..], 64).with_limits(Limits::new().with_items(1));
    assert_eq!(next(&mut frames).unwrap_err().kind(), &ErrorKind::TooManyItems { limit: 1 });
}

#[test]
fn after_a_bad_frame_the_caller_skips_and_goes_on() {
    let bytes = [b"xy\xAA\x09\xAA\x02\xFF", BYTES, b"\xAA"].concat();
    for len in 1..=bytes.len() {
        let (mut frames, mut found) =
            (FrameReader::new(Link::new(bytes.chunks(len)), vec![0; 12]), Vec::new());
        while let Some(result) = next(&mut frames).transpose() {
            result.map_or_else(|_| frames.skip(1), |message| found.push(message));
        }
        assert_eq!(found, messages());
    }
}

#[test]
fn a_frame_longer_than_the_buffer_can_be_skipped_whole() {
    let bytes = [&b"\xAA\x02\0\0\0\x64"[..], &[0xAA; 100], b"\xAA\0"].concat();
    let mut frames = FrameReader::new(Link::new(bytes.chunks(7)), vec![0; 12]);
    assert_too_long(next(&mut frames), 106, 12);
    assert_eq!(frames.buffered(), &bytes[..7]);
    frames.skip(106);
    for _ in 0..5 {
        assert!(poll_once(frames.read::<Message>()).is_pending());
    }
    assert_eq!(next(&mut frames), Ok(Some(Message::Stop)));
    frames.skip(3);
    assert_eq!(next(&mut frames).unwrap_err().needed(), Some(3));
    assert_eq!(next(&mut frames), Ok(None));
}

#[test]
fn a_device_that_fails_once_loses_no_byte() {
    for at in 0..BYTES.len() {
        let mut link = Link::new(BYTES.chunks(1));
        link.incoming.insert(at, Err(io::ErrorKind::TimedOut));
        link.incoming.insert(at, Err(io::ErrorKind::Interrupted));
        let (mut frames, mut faults) = (FrameReader::new(link, [0; 10]), Vec::new());
        for message in messages() {
            let first = block_on(frames.read()).map_err(|error| faults.push(error));
            assert_eq!(first.or_else(|()| block_on(frames.read())), Ok(Some(message)));
        }
        assert_eq!(faults, [FrameError::Device(DeviceError::TimedOut)]);
    }
}

#[test]
fn a_write_that_is_cancelled_is_completed_before_the_next() {
    for polls in 1..25 {
        let mut frames = FrameWriter::new(Link::default(), [0; 10]);
        for (index, message) in messages().iter().enumerate() {
            if index % 2 == 0 {
                block_on(frames.write(message)).unwrap();
            } else {
                let mut write = pin!(frames.write(message));
                (0..polls).find(|_| poll_once(&mut write).is_ready());
            }
        }
        block_on(frames.flush()).unwrap();
        assert_eq!(frames.into_inner().sent, BYTES);
    }
}

#[test]
fn a_value_that_is_refused_writes_nothing() {
    let mut frames = FrameWriter::new(Link::default(), [0; 9]);
    assert_too_long(block_on(frames.write(&Message::Blob(vec![0; 4]))).map_err(bad_frame), 10, 9);
    block_on(frames.write(&Message::Stop)).unwrap();
    assert_eq!(frames.get_mut().sent, b"\xAA\0");
}

#[test]
fn a_long_list_in_small_pieces_is_not_decoded_again_for_each() {
    assert_not_quadratic(|link| {
        let mut frames = FrameReader::new(link, vec![0; 1 << 20]);
        assert!(block_on(frames.read::<Tallies>()).unwrap().is_some());
    });
}

#[test]
fn a_flush_that_is_interrupted_is_repeated() {
    let flush_faults =
        vec![DeviceError::TimedOut, DeviceError::Interrupted, DeviceError::Interrupted];
    let mut frames = FrameWriter::new(Link { flush_faults, ..Link::default() }, [0; 9]);
    assert_eq!(block_on(frames.flush()), Err(FrameError::Device(DeviceError::TimedOut)));
    assert_eq!(block_on(frames.flush()), Ok(()));
}

#[test]
fn frames_of_any_length_and_noise_between_them_pass_through_a_large_buffer() {
    #[derive(Encode, Decode, Debug, PartialEq)]
    #[wire(big, magic = b"\xAA\xBB")]
    struct Blob<'a>(#[wire(prefix = u16)] &'a [u8]);

    let mut rng = fastrand::Rng::with_seed(5);
    let data = Vec::from_iter((0..2000).map(|_| rng.u8(..)));
    for piece in [100, 700, 1999, usize::MAX] {
        let longest = [0, 8, 8, 8, 8, 300, 300, 1996];
        let mut blob = |_| {
            let most = longest[rng.usize(..8)];
            (rng.usize(..3), Blob(&data[rng.usize(..4)..][..rng.usize(..=most)]))
        };
        let blobs = Vec::from_iter((0..500).map(&mut blob));
        let mut bytes = Vec::new();
        for (noise, blob) in &blobs {
            bytes.extend(&b"\xAA?"[..*noise]);
            bytes.encode(blob).unwrap();
        }
        let (mut frames, mut rest) =
            (FrameReader::new(Link::new(bytes.chunks(piece)), [0; 2000]), &bytes[..]);
        for (noise, blob) in &blobs {
            for _ in 0..*noise {
                block_on(frames.read::<Blob>()).unwrap_err();
                assert!(rest.starts_with(frames.buffered()));
                frames.skip(1);
                rest = &rest[1..];
            }
            assert_eq!(block_on(frames.read::<Blob>()).unwrap().as_ref(), Some(blob));
            rest = &rest[4 + blob.0.len()..];
            assert!(rest.starts_with(frames.buffered()));
        }
        assert_eq!(block_on(frames.read::<Blob>()), Ok(None));
    }
}

/// A line, which counts the bytes that it is tried on. It ends at LF, or where those bytes do.
struct Line(usize);

impl<'de> Decode<'de> for Line {
    fn decode_from(
        decoder: &mut wire::Decoder<'de, '_, impl Reader>,
        _: Endian,
    ) -> Result<Self, Error> {
        DECODED.set(DECODED.get() + decoder.reader().fill(0)?.len());
        if decoder.reader().peek(4)? != b"LINE" {
            return Err(ErrorKind::Other("noise").into());
        }
        Ok(Self(decoder.reader().take_line()?.map_or(0, <[u8]>::len)))
    }
}

/// For each frame or byte of noise, at most how many bytes are copied or moved in the buffer.
fn bytes_moved(input: &[u8], buffer: usize) -> usize {
    let (mut frames, mut moved, mut reads) = (FrameReader::new(input, vec![0; buffer]), 0, 0);
    DECODED.set(0);
    loop {
        let end = frames.buffered().as_ptr_range().end;
        match block_on(frames.read::<Line>()) {
            Ok(Some(_)) => {}
            Ok(None) => return (moved + DECODED.get()) / reads,
            Err(_) => frames.skip(1),
        }
        if frames.buffered().as_ptr_range().end != end {
            moved += frames.buffered().len();
        }
        reads += 1;
    }
}

#[test]
fn a_frame_moves_no_more_bytes_for_a_larger_buffer() {
    for unit in [&b"LINE123\n"[..], b"????????"] {
        let input = unit.repeat(16 << 10);
        let [small, large] = [256, 64 << 10].map(|buffer| bytes_moved(&input, buffer));
        // Moving all that is unread for each would make it 256 times as many.
        assert!(large < 2 * small, "{small} and {large}");
    }
}

#[test]
fn a_frame_that_has_arrived_whole_is_not_cut_short() {
    let lens = [4, 4, 9, 1000, 5, 255, 256, 257, 600, 4];
    let input = lens.map(|len| format!("{:.<len$}\n", "LINE")).concat();
    let mut frames = FrameReader::new(input.as_bytes(), vec![0; input.len()]);
    assert_eq!(lens.map(|_| block_on(frames.read::<Line>()).unwrap().unwrap().0), lens);
}
