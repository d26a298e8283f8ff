//! Readers and writers: lines, delimiters, limits, seeking, and the adapters.

mod faults;
mod kinds;
mod model;
mod text;

use std::io::{BufRead as _, Cursor};

use layout_runtime::io::{
    AsStd, CountingWriter, Embedded, Endian, Error, ErrorKind, SeekFrom, SliceReader, SliceWriter,
    Std, StreamReader, StreamWriter, TextReader,
};
use layout_runtime::prelude::*;
use layout_tests::backends::Pipe;

fn stream(bytes: &[u8], buffer: usize) -> StreamReader<Pipe, Vec<u8>> {
    StreamReader::new(Pipe::new(bytes, usize::MAX), vec![0; buffer])
}

fn lines(mut reader: impl Reader) -> Vec<String> {
    std::iter::from_fn(|| {
        reader.take_line().unwrap().map(|line| String::from_utf8_lossy(line).into())
    })
    .collect()
}

fn kind<T>(result: Result<T, Error>) -> ErrorKind {
    result.err().expect("the call should fail").kind()
}

#[test]
fn lines_end_in_lf_crlf_or_nothing_wherever_the_input_is_split() {
    for (text, expected) in [
        (&b"a\nb"[..], &["a", "b"][..]),
        (b"a\r\n\r\nb\r\n", &["a", "", "b"]),
        (b"", &[]),
        (b"a\rb\r", &["a\rb\r"]),
    ] {
        assert_eq!(lines(SliceReader::new(text)), expected);
        for split in 0..=text.len() {
            let pipe = Pipe::new(text, usize::MAX).failing_at(split, ErrorKind::Interrupted);
            assert_eq!(lines(StreamReader::new(pipe, [0; 5])), expected);
        }
    }
}

#[test]
fn a_line_is_found_at_every_length() {
    let expected: Vec<_> = (0..200).map(|len| "x".repeat(len)).collect();
    assert_eq!(lines(SliceReader::new(expected.join("\n").as_bytes())), expected);
}

#[test]
fn a_line_too_long_for_a_fixed_buffer_is_kept_and_the_reader_goes_on() {
    let (mut reader, mut long) = (stream(b"far too long\nok\n", 4), Vec::new());
    assert_eq!(kind(reader.take_line()), ErrorKind::TooLong { limit: 4 });
    reader.stream_until(&mut long, b'\n', None).and_then(|_| reader.toss(1)).unwrap();
    assert_eq!((&long[..], lines(reader)), (&b"far too long"[..], vec!["ok".to_owned()]));
}

#[test]
fn from_std_grows_its_buffer_up_to_the_limit() {
    let text = "x".repeat(100_000) + "\n";
    assert_eq!(lines(StreamReader::from_std(text.as_bytes()))[0].len(), 100_000);
    for limit in [10, 100_000] {
        assert_eq!(
            kind(StreamReader::from_std(text.as_bytes()).with_limit(limit).take_line()),
            ErrorKind::TooLong { limit }
        );
    }
}

#[test]
fn a_delimiter_search_on_an_empty_reader_finds_the_end() {
    assert_eq!(stream(b"", 4).take_delimited(0).unwrap(), None);
    assert_eq!(stream(b"", 4).discard_until(0, 0).unwrap(), 0);
}

#[test]
fn peeking_past_the_end_loses_nothing() {
    let mut reader = stream(b"ab", 8);
    assert_eq!(
        [kind(reader.peek(4)), kind(reader.peek(4))],
        [ErrorKind::EndOfStream { needed: 2 }; 2]
    );
    assert_eq!(reader.take(2).unwrap(), b"ab");
    assert_eq!(
        [kind(reader.peek(1)), kind(reader.peek(1))],
        [ErrorKind::EndOfStream { needed: 1 }; 2]
    );
}

#[test]
fn a_length_from_the_input_never_panics() {
    for n in [9, usize::MAX] {
        assert_eq!(
            kind(stream(&[0; 20], 8).take(n)),
            ErrorKind::BufferTooSmall { needed: n, capacity: 8 }
        );
        assert!(
            SliceReader::new(&[0; 8]).toss(n).is_err()
                && SliceWriter::new(&mut [0; 8]).claim(n).is_err()
        );
    }
    assert!(stream(&[0; 20], 8).skip(u64::MAX).is_err() && Vec::new().claim(usize::MAX).is_err());
    assert_eq!(kind(stream(b"a", 0).take_line()), ErrorKind::TooLong { limit: 0 });
}

#[test]
fn a_full_sink_is_an_error_and_not_a_loop() {
    assert_eq!(kind(SliceWriter::new(&mut [0; 2]).write_all(b"abc")), ErrorKind::Full);
    let mut two = [0; 2];
    let mut writer = StreamWriter::new(Std(&mut two[..]), [0; 8]);
    writer.write_all(b"abc").unwrap();
    assert_eq!(kind(writer.finish()), ErrorKind::Full);
    assert_eq!(
        kind(StreamWriter::new(Pipe::new(b"", 0), [0; 1]).write_all(b"abc")),
        ErrorKind::Full
    );
}

#[test]
fn the_until_calls_stop_at_their_limit_and_go_on_from_there() {
    for buffer in 1..10 {
        let (mut reader, mut out) = (stream(b"foo\nbars", buffer), Vec::new());
        assert_eq!(kind(reader.stream_until(&mut out, b'\n', 2)), ErrorKind::TooLong { limit: 2 });
        assert_eq!(reader.stream_until(&mut out, b'\n', 3).unwrap(), 1);
        assert_eq!(reader.take(1).unwrap(), b"\n");
        assert_eq!(reader.stream_until(&mut out, b'\n', None).unwrap(), 4);
        assert_eq!(out, b"foobars");

        let mut reader = stream(b"foob\nar", buffer);
        assert_eq!(kind(reader.discard_until(b'\n', 4)), ErrorKind::TooLong { limit: 4 });
        assert_eq!(reader.discard_until(b'\n', 2).unwrap(), 0);
        assert_eq!(reader.take(1).unwrap(), b"\n");
        assert_eq!(
            [None, Some(usize::MAX)].map(|limit| reader.discard_until(b'\n', limit).unwrap()),
            [2, 0]
        );
    }
}

#[test]
fn leb128_matches_the_examples_of_dwarf() {
    macro_rules! check {
        ($($value:expr => $bytes:expr),*) => {$(
            let mut written = Vec::new();
            written.write_leb128($value).unwrap();
            assert_eq!(written, $bytes);
            assert_eq!(stream(&written, 1).take_leb128().ok(), Some($value));
        )*};
    }
    check!(2_u8 => [2], 127_u32 => [127], 128_u8 => [0x80, 1], 12857_u64 => [0xB9, 100], u16::MAX => [0xFF, 0xFF, 3]);
    check!(-2_i8 => [0x7E], 127_i8 => [0xFF, 0], -127_i32 => [0x81, 0x7F], -128_i8 => [0x80, 0x7F], -129_i128 => [0xFF, 0x7E]);
    assert_eq!(kind(SliceReader::new(&[0x80, 2]).take_leb128::<u8>()), ErrorKind::Overflow);
    assert_eq!(kind(SliceReader::new(&[0xFF, 0x7E]).take_leb128::<i8>()), ErrorKind::Overflow);
    assert_eq!(kind(SliceReader::new(&[0x80, 0x01]).take_leb128::<i8>()), ErrorKind::Overflow);
    assert_eq!(kind(SliceReader::new(&[0x80; 99]).take_leb128::<u128>()), ErrorKind::Overflow);
}

#[test]
fn a_cut_section_is_not_a_shorter_one() {
    assert_eq!(
        kind(stream(b"abc", 2).limit(5).copy_to(&mut Vec::new())),
        ErrorKind::EndOfStream { needed: 2 }
    );
}

#[test]
fn large_transfers_bypass_the_buffer() {
    let mut reader = stream(&[7; 1000], 16);
    reader.read_exact(&mut [0; 900]).unwrap();
    assert_eq!(reader.get_ref().calls, [900]);
    let mut writer = StreamWriter::new(Pipe::new(b"", usize::MAX), [0; 16]);
    writer.write_all(b"ab").and_then(|()| writer.write_all(&[7; 900])).unwrap();
    assert_eq!(writer.get_ref().calls, [2, 900]);
}

#[test]
fn a_vector_lends_its_capacity() {
    assert_eq!(StreamReader::new(Pipe::default(), Vec::with_capacity(64)).buffer_size(), 64);
}

#[test]
fn seeking_keeps_the_buffer_right() {
    let (bytes, mut rng) = (Vec::from_iter(0..=255), fastrand::Rng::with_seed(5));
    let mut file = Cursor::new(&bytes);
    file.set_position(6);
    let (mut reader, mut slice) =
        (StreamReader::new(Std(file), [0; 16]), SliceReader::new(&bytes[6..]));
    for _ in 0..500 {
        let (here, target) = (reader.position() as i64, rng.i64(0..248));
        let to = [
            SeekFrom::Start(target as u64),
            SeekFrom::Current(target - here),
            SeekFrom::End(target - 250),
        ][rng.usize(..3)];
        assert_eq!([reader.seek(to).unwrap(), slice.seek(to).unwrap()], [target as u64; 2]);
        assert_eq!(
            [reader.take(2).unwrap(), slice.take(2).unwrap()],
            [[target as u8 + 6, target as u8 + 7]; 2]
        );
    }
    assert_eq!(
        [kind(reader.seek(SeekFrom::End(-251))), kind(slice.seek(SeekFrom::Start(251)))],
        [ErrorKind::InvalidSeek; 2]
    );

    let mut writer = StreamWriter::from_std(Cursor::new(Vec::new()));
    writer.write_all(b"??body").and_then(|()| writer.seek(SeekFrom::Start(0))).unwrap();
    writer.write_number(4_u16, Endian::Big).and_then(|()| writer.seek(SeekFrom::End(0))).unwrap();
    writer.write_all(b"!").unwrap();
    assert_eq!(writer.finish().unwrap().0.into_inner(), b"\0\x04body!");
}

#[test]
fn dropping_a_writer_flushes_it() {
    let mut file = Vec::new();
    write!(StreamWriter::from_std(&mut file), "{:03}", 7).unwrap();
    assert_eq!(file, b"007");
    let mut counter = CountingWriter::new();
    counter.write_repeated(0, 1000).and_then(|()| write!(counter, "{}", 12345)).unwrap();
    assert_eq!(counter.finish().unwrap(), 1005);
}

#[test]
fn the_back_ends_own_error_reaches_the_caller() {
    struct Unplugged;
    impl std::io::Read for Unplugged {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::new(std::io::ErrorKind::BrokenPipe, "unplugged"))
        }
    }
    struct Boastful;
    impl Source for Boastful {
        fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
            Ok(buffer.len() + 1)
        }
    }
    let error = StreamReader::from_std(Unplugged).take(1).unwrap_err();
    assert_eq!(
        (error.to_string(), error.downcast_ref::<std::io::Error>().is_some()),
        ("unplugged".into(), true)
    );
    assert_eq!(std::io::Error::from(error).kind(), std::io::ErrorKind::BrokenPipe);
    assert!(
        StreamReader::new(Boastful, [0; 4])
            .take(1)
            .unwrap_err()
            .to_string()
            .contains("more bytes than")
    );
}

#[test]
fn std_streams_work_on_either_side() {
    let mut writer = StreamWriter::from_std(flate2::write::GzEncoder::new(
        Vec::new(),
        flate2::Compression::fast(),
    ));
    serde_json::to_writer(writer.as_std(), &[1, 2, 3]).unwrap();
    let compressed = writer.finish().unwrap().0.finish().unwrap();
    assert_eq!(compressed[..2], [0x1F, 0x8B]);
    let mut reader = StreamReader::from_std(flate2::read::GzDecoder::new(&compressed[..]));
    assert_eq!(reader.peek(7).unwrap(), b"[1,2,3]");
    assert_eq!(serde_json::from_reader::<_, Vec<u8>>(reader.as_std()).unwrap(), [1, 2, 3]);
    assert_eq!(
        AsStd(stream(b"a\nb", 1)).lines().map(Result::unwrap).collect::<Vec<_>>(),
        ["a", "b"]
    );
}

#[test]
fn embedded_io_streams_work_on_either_side() {
    let (mut reader, mut out) = (StreamReader::new(Embedded::new(&b"ab\ncd"[..]), [0; 4]), [0; 2]);
    assert_eq!(reader.take_line().unwrap(), Some(&b"ab"[..]));
    embedded_io::Read::read_exact(&mut reader.as_embedded(), &mut out).unwrap();
    assert_eq!(&out, b"cd");

    let mut writer = StreamWriter::new(Embedded::new(&mut out[..]), [0; 4]);
    embedded_io::Write::write_all(&mut writer.as_embedded(), b"xyz").unwrap();
    assert_eq!(kind(writer.flush()), ErrorKind::Full);
    assert_eq!(writer.get_mut().take_error(), Some(embedded_io::SliceWriteError::Full));
    drop(writer);
    assert_eq!(&out, b"xy");
}

#[test]
fn text_skips_a_mark_and_names_what_it_cannot_read() {
    let read = |bytes: &[u8]| {
        let mut text = TextReader::new(StreamReader::new(Pipe::new(bytes, 1), [0; 16]));
        let line = |text: &mut TextReader<_>| {
            text.take_line().map(|line| line.map(String::from)).transpose()
        };
        std::iter::from_fn(|| line(&mut text))
            .take(3)
            .map(|line| line.unwrap_or_else(|error| error.to_string()))
            .collect::<Vec<_>>()
    };
    assert_eq!(read("\u{FEFF}é\r\n\u{FEFF}".as_bytes()), ["é", "\u{FEFF}"]);
    assert_eq!(read("\u{FEFF}".as_bytes()), [""; 0]);
    assert_eq!(read(b"a\ncaf\xE9\nb"), ["a", "line 2: invalid UTF-8 at byte 4 of the line", "b"]);
    assert_eq!(
        read(b"ab\n\xFF\xFE..\nc\0d\0"),
        ["ab", "line 2: invalid UTF-8 at byte 1 of the line", "c\0d\0"]
    );
    for text in ["ab\ncd", "\nab"] {
        for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let wide: Vec<_> = text.encode_utf16().flat_map(bytes).collect();
            assert!(
                read(&wide)
                    .iter()
                    .any(|line| line.ends_with(": the text is UTF-16; save it as UTF-8")),
                "{wide:?}"
            );
        }
    }
    assert_eq!(read(b"\xFF\xFE\0\0a\0\0\0")[0], "line 1: the text is UTF-32; save it as UTF-8");

    let mut text = TextReader::new(stream(b"far too long\nok", 4));
    assert_eq!(
        text.take_line().unwrap_err().to_string(),
        "line 1: too long: no delimiter within 4 bytes"
    );
    text.skip_line().unwrap();
    assert_eq!(text.take_line().unwrap(), Some("ok"));
    assert_eq!(text.line_number(), 2);
}

/// These bounds hold without `alloc`, so turning it on must not take them away.
#[test]
fn errors_can_cross_an_unwind() {
    let errors = (
        layout_runtime::io::Error::custom("lost"),
        layout_runtime::from_slice::<bool>(&[]).unwrap_err(),
    );
    let lent = std::panic::catch_unwind(|| errors.0.to_string());
    let moved = std::panic::catch_unwind(move || errors.1.needed());
    assert_eq!((lent.unwrap(), moved.unwrap()), ("lost".to_owned(), Some(1)));
}
