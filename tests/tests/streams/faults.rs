//! What a block, a fault or a panic leaves of a stream, case by case.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use layout_msgpack::{Token, TokenReader};
use layout_runtime::io::{
    Endian, Error, ErrorKind, Seek, SeekFrom, SliceReader, SliceWriter, Std, StreamReader,
    StreamWriter,
};
use layout_runtime::packed::{BitOrder, BitWriter};
use layout_runtime::prelude::*;
use layout_tests::backends::Pipe;

fn blocking_at(bytes: &[u8], offset: usize) -> Pipe {
    Pipe::new(bytes, usize::MAX).failing_at(offset, ErrorKind::WouldBlock)
}

fn kind<T>(result: Result<T, impl Into<Error>>) -> ErrorKind {
    result.err().expect("the call should fail").into().kind()
}

/// Bytes with no short period, so that one in the wrong place shows.
fn noise(len: usize) -> Vec<u8> {
    let mut bytes = vec![0; len];
    fastrand::Rng::with_seed(7).fill(&mut bytes);
    bytes
}

#[test]
fn an_adapter_reports_a_fault_that_follows_a_short_write() {
    let writer =
        || StreamWriter::new(Pipe::new(b"", usize::MAX).failing_at(4, ErrorKind::Code(5)), [0; 8]);
    assert_eq!(
        kind(std::io::Write::write_all(&mut writer().as_std(), &[1; 20])),
        ErrorKind::Code(5)
    );
    assert_eq!(
        kind(embedded_io::Write::write_all(&mut writer().as_embedded(), &[1; 20])),
        ErrorKind::Code(5)
    );
}

#[test]
fn an_adapter_fills_a_slice_before_it_calls_it_full() {
    let mut bytes = [0; 4];
    let mut writer = SliceWriter::new(&mut bytes);
    assert_eq!(std::io::Write::write(&mut writer.as_std(), b"hello").unwrap(), 4);
    assert_eq!(kind(std::io::Write::write(&mut writer.as_std(), b"o")), ErrorKind::Full);
    assert_eq!(&bytes, b"hell");
    let mut writer = SliceWriter::new(&mut bytes);
    assert_eq!(embedded_io::Write::write(&mut writer.as_dyn().as_embedded(), b"world"), Ok(4));
    assert_eq!(embedded_io::Write::write(&mut writer.as_embedded(), b""), Ok(0));
    assert_eq!(&bytes, b"worl");
}

#[test]
fn swapped_numbers_that_fit_the_buffer_are_written_once() {
    let (first, numbers) = (noise(20_000), Vec::from_iter(0..4096_u32));
    let mut writer = StreamWriter::new(blocking_at(b"", 0), vec![0; 32 << 10]);
    writer.write_all(&first).unwrap();
    assert_eq!(kind(writer.write_numbers(&numbers, Endian::Big)), ErrorKind::WouldBlock);
    writer.write_numbers(&numbers, Endian::Big).unwrap();
    let expected = first.into_iter().chain(numbers.iter().flat_map(|n| n.to_be_bytes()));
    assert!(expected.eq(writer.finish().unwrap().bytes));
}

#[test]
fn a_buffer_that_has_yet_to_grow_keeps_half_a_number() {
    let mut reader =
        StreamReader::new(blocking_at(&[1, 2, 3, 4, 5, 6], 2), Vec::new()).with_limit(1024);
    assert_eq!(kind(reader.take_number::<u32>(Endian::Big)), ErrorKind::WouldBlock);
    assert_eq!(reader.take_number::<u32>(Endian::Big), Ok(0x0102_0304));
}

#[test]
fn a_call_fits_a_growing_buffer_up_to_its_limit() {
    type Call = fn(&mut StreamReader<Pipe, Vec<u8>>, &mut [u8]) -> Result<(), Error>;

    let bytes = noise(40_001);
    let calls: [Call; 5] = [
        |reader, out| reader.read_exact(out),
        |reader, out| reader.read_vectored(&mut <[_; 2]>::from(out.split_at_mut(500))),
        |reader, out| reader.read_numbers(out, Endian::Big),
        |reader, out| {
            reader.decode::<[u8; 40_000]>().map(|all| out.copy_from_slice(&all)).map_err(Into::into)
        },
        |reader, out| reader.skip(40_000).map(|()| out.copy_from_slice(&noise(40_001)[..40_000])),
    ];
    for call in calls {
        let mut reader =
            StreamReader::new(blocking_at(&bytes, 1000), vec![0; 32 << 10]).with_limit(256 << 20);
        let mut out = vec![0; 40_000];
        assert_eq!(
            (kind(call(&mut reader, &mut out)), reader.position()),
            (ErrorKind::WouldBlock, 0)
        );
        out.fill(0);
        call(&mut reader, &mut out).unwrap();
        assert!(out == bytes[..40_000] && reader.take(1).unwrap() == &bytes[40_000..]);
    }

    let mut source = StreamReader::new(blocking_at(&bytes, 1000), [0; 0]);
    let mut reader = StreamReader::from_std(source.as_std());
    assert_eq!(kind(reader.read_exact(&mut [0; 40_000])), ErrorKind::WouldBlock);
    assert_eq!(reader.take(40_001).unwrap(), bytes);
}

#[test]
fn a_large_read_or_skip_that_succeeds_grows_no_buffer() {
    let bytes = vec![7; 5 << 20];
    let mut reader =
        StreamReader::new(Pipe::new(&bytes, usize::MAX), vec![0; 1 << 16]).with_limit(256 << 20);
    reader.read_exact(&mut vec![0; 1 << 20]).and_then(|()| reader.skip(4 << 20)).unwrap();
    assert_eq!(reader.get_ref().calls, [&[1 << 20][..], &[1 << 16; 64]].concat());
}

#[test]
fn a_token_longer_than_the_buffer_survives_a_block() {
    let pipe = blocking_at(b"\xCF\0\0\0\x01\x02\x03\x04\x05", 4);
    let mut reader = TokenReader::new(StreamReader::new(pipe, [0; 8]));
    assert_eq!(kind(reader.read()), ErrorKind::WouldBlock);
    assert_eq!(reader.read(), Ok(Token::Int(0x01_0203_0405_u64.into())));
}

#[test]
fn a_read_after_a_blocked_skip_starts_at_the_next_value() {
    let pipe = blocking_at(b"\x92\xA4abcd\x01\x07", 4);
    let mut reader = TokenReader::new(StreamReader::new(pipe, [0; 2]));
    assert_eq!(kind(reader.skip_value()), ErrorKind::WouldBlock);
    assert_eq!(reader.read(), Ok(Token::Int(7.into())));
}

#[test]
fn a_finish_that_would_block_can_give_the_writer_back() {
    let mut writer = StreamWriter::new(blocking_at(b"", 0), [0; 8]);
    writer.write_all(b"abc").unwrap();
    let (writer, error) = writer.try_finish().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WouldBlock);
    assert_eq!(writer.try_finish().unwrap().bytes, b"abc");

    let mut bits = BitWriter::new(StreamWriter::new(blocking_at(b"", 1), [0; 8]), BitOrder::Msb);
    bits.write_bits(12, 0xABC).unwrap();
    let (bits, _) = bits.try_finish().unwrap_err();
    assert_eq!(bits.try_finish().unwrap().bytes, [0xAB, 0xC0]);
}

#[test]
fn a_finish_that_has_failed_sends_nothing_more() {
    let mut pipe = blocking_at(b"", 1);
    let mut writer = StreamWriter::new(&mut pipe, [0; 8]);
    writer.write_all(b"abc").unwrap();
    assert_eq!(kind(writer.finish()), ErrorKind::WouldBlock);
    assert_eq!(pipe.bytes, b"a");
}

/// Gives 16 bytes a call, and blocks before each.
struct Drip {
    left: usize,
    is_ready: bool,
}

impl Source for Drip {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.is_ready = !self.is_ready;
        if !self.is_ready {
            return Err(ErrorKind::WouldBlock.into());
        }
        let count = buffer.len().min(self.left).min(16);
        buffer[..count].fill(b'x');
        self.left -= count;
        Ok(count)
    }
}

/// Searching from the start after each block would look at 2,000 GB here, and never finish.
#[test]
fn a_line_that_arrives_in_pieces_is_searched_once() {
    const LEN: usize = 8 << 20;

    fn line_len(mut reader: impl Reader) -> usize {
        std::iter::repeat_with(|| reader.take_line().map(|line| line.unwrap().len()))
            .find_map(Result::ok)
            .unwrap()
    }
    let reader =
        || StreamReader::new(Drip { left: LEN, is_ready: true }, Vec::new()).with_limit(usize::MAX);
    assert_eq!(line_len(reader()), LEN);
    assert_eq!(line_len(reader().limit(LEN as u64).as_dyn()), LEN);
    let mut text = layout_runtime::io::TextReader::new(reader());
    let mut lines = std::iter::repeat_with(|| text.take_line().map(|line| line.unwrap().len()));
    assert_eq!(lines.find_map(Result::ok), Some(LEN));
}

#[test]
fn a_failed_search_misleads_no_other() {
    let mut reader = StreamReader::new(Std(Cursor::new(b"a\nb;cdefghij")), [0; 8]);
    reader.toss(2).unwrap();
    assert_eq!(kind(reader.take_line()), ErrorKind::TooLong { limit: 8 });
    assert_eq!(reader.take_delimited(b';').unwrap(), Some(&b"b"[..]));
    reader.seek(SeekFrom::Start(0)).and_then(|_| reader.at_end()).unwrap();
    assert_eq!(reader.take_line().unwrap(), Some(&b"a"[..]));
}

/// A file whose third seek fails.
struct Stuck(Std<Cursor<Vec<u8>>>, usize);

impl Source for Stuck {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        self.0.read(buffer)
    }
}

impl Sink for Stuck {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        self.0.write(bytes)
    }
}

impl Seek for Stuck {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        self.1 += 1;
        if self.1 == 3 { Err(ErrorKind::Code(5).into()) } else { self.0.seek(to) }
    }
}

#[test]
fn a_back_end_that_a_seek_left_out_of_place_is_not_used() {
    let file = || Stuck(Std(Cursor::new(b"0123456789".into())), 0);
    let astray = ErrorKind::Other("a failed seek left the back end out of place");

    let mut reader = StreamReader::new(file(), [0; 4]);
    assert_eq!(kind(reader.seek(SeekFrom::End(-2))), ErrorKind::Code(5));
    assert_eq!([kind(reader.at_end()), kind(reader.read_exact(&mut [0; 9]))], [astray; 2]);
    assert_eq!(reader.seek(SeekFrom::End(-2)), Ok(8));
    assert_eq!(reader.take(2).unwrap(), b"89");

    let mut writer = StreamWriter::new(file(), [0; 4]);
    assert_eq!(kind(writer.seek(SeekFrom::End(-2))), ErrorKind::Code(5));
    assert_eq!(kind(writer.write_all(b"ab").and_then(|()| writer.flush())), astray);
    writer.seek(SeekFrom::End(-2)).and_then(|_| writer.write_all(b"yz")).unwrap();
    assert_eq!(writer.finish().unwrap().0.0.into_inner(), b"ab234567yz");
}

#[test]
fn a_failed_decode_leaves_a_slice_unmoved_in_generic_code_too() {
    #[derive(Decode, Debug)]
    struct Name(#[wire(prefix = u8)] String);

    fn position_after_failure(mut reader: impl Reader) -> u64 {
        reader.decode::<Name>().map(|name| name.0).unwrap_err();
        reader.decode_as::<[bool; 2]>(Endian::Big).unwrap_err();
        reader.position()
    }
    let mut reader = SliceReader::new(b"\x05ab");
    assert_eq!(position_after_failure(&mut &mut reader), 0);
    assert_eq!(position_after_failure(reader), 0);
}

#[test]
fn a_sink_that_panics_is_sent_no_byte_twice() {
    struct Fragile(Vec<u8>, usize);

    impl Sink for Fragile {
        fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
            self.1 += 1;
            if self.1 == 2 {
                resume_unwind(Box::new("the sink's panic"));
            }
            self.0.extend(&bytes[..2]);
            Ok(2)
        }
    }
    let mut writer = StreamWriter::new(Fragile(Vec::new(), 0), [0; 8]);
    writer.write_all(b"abcd").unwrap();
    catch_unwind(AssertUnwindSafe(|| writer.flush())).unwrap_err();
    writer.flush().unwrap();
    assert_eq!(writer.get_ref().0, b"abcd");
}

#[test]
fn more_input_cannot_help_a_read_past_the_end_of_a_section() {
    let past = ErrorKind::EndOfStream { needed: 0 };
    let reader = || StreamReader::new(Pipe::new(&[0x80; 8], 3), [0; 4]);
    assert_eq!(kind(SliceReader::new(&[0; 8]).limit(2).decode_as::<u32>(Endian::Big)), past);
    assert_eq!(kind(reader().limit(2).as_dyn().take(3)), past);
    assert_eq!(kind(reader().limit(2).take_leb128::<u32>()), past);
    assert_eq!(kind(reader().limit(5).read_exact(&mut [0; 6])), past);
    assert_eq!(kind(reader().limit(5).skip(6)), past);
    assert_eq!(kind(reader().limit(2).limit(6).copy_to(&mut Vec::new())), past);
    assert_eq!(past.to_string(), "a value passes the end of its section");

    let cut = ErrorKind::EndOfStream { needed: 12 };
    assert_eq!(kind(reader().limit(20).read_exact(&mut [0; 9])), cut);
    assert_eq!(kind(reader().limit(20).limit(10).read_exact(&mut [0; 9])), cut);
}

#[test]
fn no_seek_leads_to_a_position_that_could_overflow() {
    use layout_runtime::io::{Error, Seek, Source};

    struct Endless;

    impl Source for Endless {
        fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
            Ok(buffer.len())
        }
    }

    impl Seek for Endless {
        fn seek(&mut self, _: SeekFrom) -> Result<u64, Error> {
            Ok(0)
        }
    }

    let (mut reader, last) = (StreamReader::new(Endless, [0; 8]), i64::MAX as u64);
    reader.seek(SeekFrom::Start(last)).unwrap();
    let error = reader.seek(SeekFrom::Start(u64::MAX - 1)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidSeek);
    reader.toss(4).unwrap();
    assert_eq!(reader.position(), last + 4);
}
