//! `BitReader` and `BitWriter` against bitvec.

use bitvec::prelude::*;
use fastrand::Rng;
use layout_runtime::io::{ErrorKind, SliceReader, SliceWriter, StreamReader, StreamWriter};
use layout_runtime::packed::{BitOrder, BitReader, BitWriter};
use layout_runtime::prelude::*;
use layout_tests::backends::Pipe;

const ORDERS: [BitOrder; 2] = [BitOrder::Lsb, BitOrder::Msb];

/// The bytes of `(width, value)` pairs, by bitvec.
fn laid_out(order: BitOrder, items: impl IntoIterator<Item = (usize, u128)>) -> Vec<u8> {
    let (mut bytes, mut at) = (Vec::new(), 0_usize);
    for (width, value) in items.into_iter().filter(|item| item.0 > 0) {
        bytes.resize((at + width).div_ceil(8), 0_u8);
        match order {
            BitOrder::Lsb => bytes.view_bits_mut::<Lsb0>()[at..at + width].store_le(value),
            BitOrder::Msb => bytes.view_bits_mut::<Msb0>()[at..at + width].store_be(value),
        }
        at += width;
    }
    bytes
}

fn value(rng: &mut Rng, width: usize) -> u64 {
    (rng.u128(..) >> 64 >> (64 - width)) as u64
}

#[test]
fn integers_of_mixed_widths_agree_with_bitvec() {
    let mut rng = Rng::with_seed(3);
    for order in ORDERS.repeat(100) {
        let widths: Vec<_> = (0..30).map(|_| rng.usize(..=64)).collect();
        let items: Vec<_> =
            widths.into_iter().map(|width| (width, value(&mut rng, width))).collect();
        let expected = laid_out(order, items.iter().map(|&(width, value)| (width, value.into())));
        let mut writer = BitWriter::new(Vec::new(), order);
        let mut reader = BitReader::new(
            StreamReader::new(Pipe::new(&expected, rng.usize(1..20)), vec![0; rng.usize(1..40)]),
            order,
        );
        for (width, value) in items {
            writer.write_bits(width, value).unwrap();
            assert_eq!(reader.read_bits(width).unwrap(), value);
            assert_eq!(reader.position(), writer.position());
        }
        assert_eq!(writer.finish().unwrap(), expected);
    }
}

#[test]
fn bulk_calls_agree_with_bitvec_at_every_width_and_offset() {
    let mut rng = Rng::with_seed(4);
    macro_rules! check {
        ($($ty:ty)*) => {$(
            for (order, width, lead) in (0..=<$ty>::BITS as usize * 16 + 15).map(|n| (ORDERS[n % 2], n / 16, n / 2 % 8)) {
                let values: Vec<_> = (0..rng.usize(..150)).map(|_| value(&mut rng, width) as $ty).collect();
                let items = values.iter().map(|&value| (width, value.into()));
                let mut expected = laid_out(order, [(lead, 0)].into_iter().chain(items));
                let mut writer = BitWriter::new(Vec::new(), order);
                writer.write_bits(lead, 0).and_then(|()| writer.write_bits_slice(width, &values)).unwrap();
                assert_eq!(writer.finish().unwrap(), expected);

                expected.extend([0xEE; 40]);
                let mut stream = StreamReader::new(Pipe::new(&expected, rng.usize(1..400)), vec![0; rng.usize(1..400)]);
                let (mut reader, mut out) = (BitReader::new(&mut stream, order), vec![1; values.len()]);
                reader.read_bits(lead).and_then(|_| reader.read_bits_slice(width, &mut out)).unwrap();
                assert_eq!(out, values, "{order:?}, {width} bits after {lead}");
                assert_eq!(stream.position() as usize, expected.len() - 40, "the next user's bytes are left");
            }
        )*};
    }
    check!(u8 u16 u32 u64);
}

#[test]
fn packed_values_lie_back_to_back() {
    #[derive(Packed, Clone, Copy, Debug, PartialEq)]
    #[packed(msb)]
    struct Wide(u3, u128);

    let samples: Vec<_> = (-100..100).map(|n| i13::new(n * 40)).collect();
    let wide = Wide(u3::new(5), 0xFEDC_BA98_7654_3210_0123_4567_89AB_CDEF);
    for order in ORDERS {
        let halves =
            if order == BitOrder::Msb { [(3, 5), (128, wide.1)] } else { [(128, wide.1), (3, 5)] };
        let expected = laid_out(
            order,
            halves.into_iter().chain(samples.iter().map(|n| (13, n.value() as u128 & 0x1FFF))),
        );
        let mut writer = BitWriter::new(Vec::new(), order);
        writer.write(&wide).and_then(|()| writer.write_slice(&samples)).unwrap();
        assert_eq!(writer.finish().unwrap(), expected);

        let (mut reader, mut out) =
            (BitReader::new(SliceReader::new(&expected), order), vec![i13::new(0); samples.len()]);
        assert_eq!(reader.read::<Wide>().unwrap(), wide);
        reader.read_slice(&mut out).unwrap();
        assert_eq!(out, samples);
    }
}

#[test]
fn bad_input_is_an_error_with_its_place() {
    #[derive(Packed, Clone, Copy, Debug)]
    #[packed(u4)]
    enum Digit {
        Zero,
    }
    let mut reader = BitReader::new(SliceReader::new(&[0x00, 0x07]), BitOrder::Msb);
    assert_eq!(
        reader.read_slice(&mut [Digit::Zero; 4]).unwrap_err().to_string(),
        "invalid value 7 (0b111), in `[3]` at offset 1"
    );
    assert_eq!(reader.read_bits(9).unwrap_err().needed(), Some(2));
    assert!(reader.read_bits(65).is_err() && reader.read_bits_slice(9, &mut [0_u8]).is_err());

    let mut writer = BitWriter::new(Vec::new(), BitOrder::Lsb);
    assert_eq!(
        writer.write_bits_slice(4, &[1_u8, 2, 16]).unwrap_err().to_string(),
        "16 does not fit a 4-bit field, in `[2]` at offset 1"
    );
    assert_eq!(writer.finish().unwrap(), [0x21]);
}

#[test]
fn a_call_that_would_block_can_be_repeated() {
    let bytes = [0x12, 0x34, 0x56, 0x78, 0x9A];
    for at in 0..bytes.len() {
        let pipe = |bytes| Pipe::new(bytes, 1).failing_at(at, ErrorKind::WouldBlock);
        let mut reader = BitReader::new(StreamReader::new(pipe(&bytes), [0; 3]), BitOrder::Msb);
        let mut writer = BitWriter::new(StreamWriter::new(pipe(&[]), [0; 3]), BitOrder::Msb);
        for expected in [0x12345, 0x6789A] {
            assert_eq!(reader.read_bits(20).or_else(|_| reader.read_bits(20)).unwrap(), expected);
            writer.write_bits(20, expected).or_else(|_| writer.write_bits(20, expected)).unwrap();
        }
        let mut stream = writer.into_inner().unwrap();
        stream.flush().or_else(|_| stream.flush()).unwrap();
        assert_eq!(stream.get_ref().bytes, bytes);
    }
}

#[test]
fn dropping_a_writer_keeps_its_last_bits() {
    let mut bytes = [0; 1];
    BitWriter::new(SliceWriter::new(&mut bytes), BitOrder::Msb).write(&true).unwrap();
    assert_eq!(bytes, [0x80]);
}

#[test]
fn finishing_reports_the_error_of_the_last_flush() {
    let sink = Pipe::new(&[], 1).failing_at(0, ErrorKind::Code(5));
    let mut writer = BitWriter::new(StreamWriter::new(sink, [0; 8]), BitOrder::Msb);
    writer.write(&true).unwrap();
    let error = writer.finish().map(drop).unwrap_err();
    assert_eq!(error.to_string(), "the back end failed with code 5");
}
