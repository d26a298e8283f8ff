//! `Codec`, alone and in `Framed`.

use futures_util::{SinkExt, StreamExt};
use layout_runtime::wire::{Codec, Error, ErrorKind, Limits};
use tokio_util::bytes::{Buf, BytesMut};
use tokio_util::codec::{Decoder, Encoder, Framed, FramedRead};

use super::*;

fn collect<C: Decoder>(link: Link, codec: C) -> Vec<Result<C::Item, C::Error>> {
    block_on(FramedRead::new(link, codec).collect())
}

#[test]
fn frames_arrive_whole_wherever_the_input_is_split() {
    for link in splits() {
        assert_eq!(collect(link, Codec::<Message>::new()), messages().map(Ok));
    }
}

#[test]
fn a_frame_is_given_as_soon_as_its_last_byte_comes() {
    let words = Message::Words((0..100).map(|len| Word("x".repeat(len % 7))).collect());
    let long = layout_runtime::to_vec(&words).unwrap();
    let (mut codec, mut bytes, mut ends) = (Codec::<Message>::new(), BytesMut::new(), Vec::new());
    for (index, byte) in [BYTES, &long].concat().into_iter().enumerate() {
        bytes.extend([byte]);
        ends.extend(codec.decode(&mut bytes).unwrap().map(|_| index + 1));
    }
    assert_eq!(ends, [&ENDS[..], &[BYTES.len() + long.len()]].concat());
}

#[test]
fn framed_is_a_sink_of_records_and_of_packed_values() {
    let mut framed = Framed::new(Link::default(), Codec::<Message>::new());
    for message in messages() {
        block_on(framed.send(message)).unwrap();
    }
    assert_eq!(framed.get_ref().sent, BYTES);

    let mut framed = Framed::new(Link::new([&b"\x41"[..], b"\x23"]), Codec::<HeadBits>::new());
    let head = block_on(framed.next()).unwrap().unwrap();
    block_on(framed.send(head.with_version(u4::new(5)))).unwrap();
    assert_eq!(framed.get_ref().sent, b"\x51\x23");
}

#[test]
fn a_stream_that_ends_inside_a_frame_is_an_error() {
    for len in 1..BYTES.len() {
        let mut frames = collect(Link::new([&BYTES[..len]]), Codec::<Message>::new());
        if !ENDS.contains(&len) {
            assert!(frames.pop().unwrap().unwrap_err().needed().is_some());
        }
        let whole = ENDS.iter().filter(|&&end| end <= len).count();
        assert_eq!(frames, messages().map(Ok)[..whole]);
    }
}

#[test]
fn a_claim_beyond_the_limit_is_refused_before_its_bytes_arrive() {
    let decode = |codec: &Codec<Message>, bytes: &[u8]| codec.clone().decode(&mut bytes.into());
    let (usual, small) = (Codec::new(), Codec::new().with_frame_limit(9));
    assert_eq!(decode(&usual, b"\xAA\x02\0\x7F\xFF\xFA"), Ok(None));
    assert_too_long(decode(&usual, b"\xAA\x02\0\x7F\xFF\xFB"), (8 << 20) + 1, 8 << 20);
    assert_too_long(decode(&usual, b"\xAA\x03\x01\0\0\0"), (16 << 20) + 6, 8 << 20);
    assert_eq!(decode(&small, &BYTES[16..]), Ok(Some(Message::Blob(b"abc".into()))));
    assert_too_long(decode(&small, b"\xAA\x02\0\0\0\x04abcd"), 10, 9);

    let few = Codec::new().with_limits(Limits::new().with_items(1));
    assert_eq!(
        decode(&few, &BYTES[4..]).unwrap_err().kind(),
        &ErrorKind::TooManyItems { limit: 1 }
    );
}

#[test]
fn a_value_that_is_refused_writes_nothing() {
    let (mut codec, mut bytes) =
        (Codec::<Message>::new().with_frame_limit(300), BytesMut::from("a"));
    assert_too_long(codec.encode(Message::Blob(vec![0; 295]), &mut bytes), 301, 300);
    let error = codec.encode(Message::Words(vec![Word("x".repeat(256))]), &mut bytes).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::PrefixOverflow { len: 256 });
    codec.encode(Message::Stop, &mut bytes).unwrap();
    assert_eq!(&bytes[..], b"a\xAA\0");
}

#[test]
fn a_value_of_no_bytes_is_an_error_and_not_an_endless_stream() {
    let (mut codec, mut bytes) = (Codec::<()>::new(), BytesMut::from("a"));
    assert!(codec.decode(&mut bytes).is_err() && codec.encode((), &mut bytes).is_err());
}

#[test]
fn a_bad_frame_stays_in_the_buffer_for_the_caller_to_skip() {
    let (mut codec, mut bytes) = (Codec::<Message>::new(), BytesMut::from(&b"\xAA\x09\xAA\0"[..]));
    assert_eq!(codec.decode(&mut bytes).unwrap_err().kind(), &ErrorKind::UnknownTag { tag: 9 });
    bytes.advance(2);
    assert_eq!(codec.decode(&mut bytes), Ok(Some(Message::Stop)));
}

#[test]
fn a_frame_that_the_caller_gives_up_is_not_waited_for() {
    let mut codec = Codec::<Message>::new();
    for (stops, resets) in [(1, false), (200, true)] {
        let mut bytes = BytesMut::from(&[&b"\xAA\x02\0\0\x10\0"[..], &[0; 200]].concat()[..]);
        assert_eq!(codec.decode(&mut bytes), Ok(None));
        bytes = b"\xAA\0".repeat(stops)[..].into();
        if resets {
            codec.reset();
        }
        assert_eq!(codec.decode(&mut bytes), Ok(Some(Message::Stop)));
    }
}

#[test]
fn resyncing_reports_each_run_of_noise_once_and_finds_every_frame() {
    // Noise, a bad tag, a claim over the limit, and a claim that only the end of the stream disproves.
    let noises = [&b"xyz"[..], b"\xAA\x09", b"\xAA\x02\xFF\xFF\xFF\xFF", b"\xAA\x02\0\0\x01\x01"];
    let starts = [0].into_iter().chain(ENDS);
    let frames = starts.zip(ENDS).map(|(start, end)| &BYTES[start..end]);
    let bytes: Vec<_> = noises.into_iter().zip(frames).flat_map(|(a, b)| [a, b].concat()).collect();
    for len in 1..=bytes.len() {
        let items = collect(Link::new(bytes.chunks(len)), Codec::<Message>::new().resyncing());
        let items: Vec<_> = items.into_iter().map(|item| item.unwrap().ok()).collect();
        assert_eq!(items, messages().map(|message| [None, Some(message)]).concat());
    }

    // What has arrived after the noise does not wait for more input.
    let mut framed = Framed::new(Link::open(b"?\xAA\0"), Codec::<Message>::new().resyncing());
    assert!(block_on(framed.next()).unwrap().unwrap().is_err());
    assert_eq!(block_on(framed.next()), Some(Ok(Ok(Message::Stop))));
    block_on(framed.send(Message::Stop)).unwrap();
    assert_eq!(framed.get_ref().sent, b"\xAA\0");
}

#[test]
fn the_error_of_the_connection_reaches_the_caller() {
    let mut link = Link::new([&BYTES[..2]]);
    link.incoming.push_back(Err(io::ErrorKind::ConnectionReset));
    let error: Error = collect(link, Codec::<Message>::new()).remove(0).unwrap_err();
    assert_eq!(io::Error::from(error).kind(), io::ErrorKind::ConnectionReset);
}

#[test]
fn a_long_list_in_small_pieces_is_not_decoded_again_for_each() {
    assert_not_quadratic(|link| {
        assert!(collect(link, Codec::<Tallies>::new()).remove(0).is_ok());
    });
}

#[test]
fn a_frame_that_follows_an_offset_is_refused_however_it_arrives() {
    #[derive(Decode, Debug)]
    #[expect(dead_code, reason = "it is never read whole")]
    struct Pointer(u8, #[wire(at = _0)] u8);

    // The offsets lead back into the frame, into the next one, and past all that has come.
    for bytes in [[0, 9, 0, 8], [1, 9, 1, 8], [200, 9, 1, 8]] {
        for len in 1..=bytes.len() {
            let frames = collect(Link::new(bytes.chunks(len)), Codec::<Pointer>::new());
            let [Err(error)] = &frames[..] else { panic!("{frames:?}") };
            assert!(error.to_string().starts_with("a frame cannot follow an `at`"), "{error}");
        }
    }
}

#[test]
fn a_frame_is_appended_whole_or_not_at_all_whatever_room_there_is() {
    #[derive(Encode)]
    #[wire(big)]
    struct Padded(u8, #[wire(align = 2, byte_prefix = u16)] Vec<u16>);

    for room in 0..20 {
        let mut codec = Codec::<(), Padded>::new().with_frame_limit(8);
        let mut bytes = BytesMut::with_capacity(room);
        bytes.extend([9]);
        codec.encode(Padded(1, vec![2, 3]), &mut bytes).unwrap();
        assert_too_long(codec.encode(Padded(1, vec![4; 3]), &mut bytes), 10, 8);
        assert_eq!(bytes[..], [9, 1, 0, 0, 4, 0, 2, 0, 3]);
    }
}

/// The first few items that `UdpFramed` gives: it calls `decode_eof` on a datagram until that has
/// no frame left, even after an error.
fn from_datagrams<C: Decoder>(mut codec: C, datagrams: &[&[u8]]) -> Vec<Result<C::Item, C::Error>> {
    let mut items = Vec::new();
    for &datagram in datagrams {
        let mut bytes = BytesMut::from(datagram);
        items.extend(std::iter::from_fn(|| codec.decode_eof(&mut bytes).transpose()).take(9));
    }
    items
}

#[test]
fn a_bad_datagram_is_one_error() {
    let (short, invalid, stop) =
        (&b"\xAA\x01\x41"[..], &b"\xAA\0\xAA\x09\xAA\0"[..], &b"\xAA\0"[..]);
    let are_frames = |datagrams: &[&[u8]]| {
        Vec::from_iter(from_datagrams(Codec::<Message>::new(), datagrams).iter().map(Result::is_ok))
    };
    assert_eq!(are_frames(&[short, stop, stop]), [false, true, true]);
    assert_eq!(are_frames(&[short, short, b"", invalid, stop]), [false, false, true, false, true]);

    let items = from_datagrams(Codec::<Message>::new().resyncing(), &[short, short, stop]);
    assert_eq!(
        Vec::from_iter(items.into_iter().map(|item| item.unwrap().is_ok())),
        [false, false, true]
    );
}

#[test]
fn a_frame_that_the_end_cuts_short_stays_in_the_buffer() {
    let (mut codec, mut bytes) = (Codec::<Message>::new(), BytesMut::from(&BYTES[..3]));
    assert_eq!(codec.decode_eof(&mut bytes).unwrap_err().needed(), Some(1));
    assert_eq!(bytes, BYTES[..3]);
    assert!(codec.decode_eof(&mut BytesMut::from("???")).is_err());

    // A file that is being written can go on after its end.
    bytes.extend([BYTES[3]]);
    assert_eq!(codec.decode_eof(&mut bytes), Ok(Some(messages()[0].clone())));
}

#[test]
fn a_value_is_encoded_again_only_to_learn_how_far_it_passes_the_limit() {
    /// Claims this many bytes, and then fails.
    struct Faulty<'a>(usize, &'a Cell<usize>);

    impl Encode for Faulty<'_> {
        fn encode_to(&self, writer: &mut impl Writer, _: Endian) -> Result<(), Error> {
            self.1.set(self.1.get() + 1);
            writer.claim(self.0)?;
            Err(ErrorKind::Other("faulty").into())
        }
    }

    let (calls, mut bytes) = (Cell::new(0), BytesMut::new());
    let mut codec = Codec::<(), Faulty>::new().with_frame_limit(500);
    let error = codec.encode(Faulty(1, &calls), &mut bytes).unwrap_err();
    assert_eq!((error.kind(), calls.take()), (&ErrorKind::Other("faulty"), 1));
    assert_too_long(codec.encode(Faulty(1000, &calls), &mut bytes), 501, 500);
    assert_eq!((calls.take(), bytes.len()), (2, 0));
}
