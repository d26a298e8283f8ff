//! Every call of `BitReader` and `BitWriter`, against a list of bits.

use layout_runtime::io::{Error, ErrorKind, Reader, Writer};
use layout_runtime::packed::{BitOrder, BitReader, BitWriter};
use layout_runtime::prelude::*;

use super::script::Script;
use super::writes::finish;

/// Too wide to be written in one batch.
#[derive(Packed)]
#[packed(lsb)]
struct Wide([u128; 6]);

pub fn check(script: &Script) {
    let data = &script.data;
    for order in [BitOrder::Lsb, BitOrder::Msb] {
        read(script, BitReader::new(script.fixed(data), order), order);
        read(script, BitReader::new(script.growing(data, usize::MAX), order), order);
        write(script, order);
    }
}

/// Where the `index`th of `width` bits lies in a number.
fn shift(order: BitOrder, width: usize, index: usize) -> usize {
    if order == BitOrder::Lsb { index } else { width - 1 - index }
}

/// The width of a call's items, and their count.
fn items(script: &Script, call: u8, number: u8) -> (usize, usize) {
    let number = usize::from(number);
    match call {
        0 | 1 => (number % 65, 1),
        2 => (13, 1),
        3 => (128, 6),
        4 => (13, number * script.scale.min(3)),
        _ => (number % 33, number / 2 * script.scale.min(3)),
    }
}

/// The elements of a `Wide` in the order of the stream, or the other way round.
fn as_streamed(order: BitOrder, mut elements: Vec<u128>) -> Vec<u128> {
    if order == BitOrder::Msb {
        elements.reverse();
    }
    elements
}

fn read<R: Reader>(script: &Script, mut reader: BitReader<R>, order: BitOrder) {
    let (data, size) = (&script.data, reader.align().buffer_size());
    let bit = |at: usize| u128::from(data[at / 8] >> shift(order, 8, at % 8) & 1);
    for &(call, number) in &script.calls {
        let (call, start) = (call % 7, reader.position());
        if call == 6 {
            assert_eq!(reader.align().position(), start.div_ceil(8));
            continue;
        }
        let (width, count) = items(script, call, number);
        loop {
            let start = reader.position() as usize;
            let end = start + width * count;
            let result = script.faults.attempt(|| {
                Ok::<Vec<u128>, Error>(match call {
                    0 | 1 => vec![reader.read_bits(width)?.into()],
                    2 => vec![reader.read::<u13>()?.value().into()],
                    3 => as_streamed(order, reader.read::<Wide>()?.0.into()),
                    4 => {
                        let mut out = vec![u13::new(0); count];
                        reader.read_slice(&mut out)?;
                        out.iter().map(|item| item.value().into()).collect()
                    }
                    _ => {
                        let mut out = vec![0_u32; count];
                        reader.read_bits_slice(width, &mut out)?;
                        out.into_iter().map(u128::from).collect()
                    }
                })
            });
            let (position, fits) =
                (reader.position() as usize, end.div_ceil(8) - start.div_ceil(8) <= size);
            assert!((start..=end).contains(&position));
            match result {
                Some(Ok(values)) => {
                    let value =
                        |at| (0..width).map(|i| bit(at + i) << shift(order, width, i)).sum();
                    let expected: Vec<u128> =
                        (0..count).map(|i| value(start + i * width)).collect();
                    assert!(values == expected && position == end, "call {call} at bit {start}");
                }
                Some(Err(kind)) => {
                    assert!(matches!(kind, ErrorKind::EndOfStream { .. }) && end > 8 * data.len());
                    let done = if call < 4 { 0 } else { (8 * data.len() - start) / width };
                    assert!(position == start + done * width || !fits);
                }
                None if position == start => continue,
                None => assert!(!fits, "call {call} at bit {start} came to {position}"),
            }
            break;
        }
    }
    let position = reader.position();
    assert_eq!(reader.into_inner().position(), position.div_ceil(8));
}

fn write(script: &Script, order: BitOrder) {
    let (output, mut bits) = (script.output(), Vec::new());
    let (size, mut writer) = (output.buffer_size(), BitWriter::new(output, order));
    for &(call, number) in script.calls.iter().chain([&(6, 0)]) {
        let (call, start) = (call % 7, bits.len());
        let (width, count) =
            if call == 6 { (start.wrapping_neg() % 8, 1) } else { items(script, call, number) };
        let value = |index: usize| {
            let noise = 0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835_u128;
            let noise = noise.wrapping_mul((start + index + 1) as u128);
            if call == 6 || width == 0 { 0 } else { noise >> (128 - width) }
        };
        let values: Vec<_> = (0..count).map(value).collect();
        let short = |&value: &u128| u13::new(value as u16);
        let result = loop {
            let result = script.faults.attempt(|| match call {
                0 | 1 => writer.write_bits(width, values[0] as u64),
                2 => writer.write(&short(&values[0])),
                3 => writer.write(&Wide(as_streamed(order, values.clone()).try_into().unwrap())),
                4 => writer.write_slice(&Vec::from_iter(values.iter().map(short))),
                5 => writer.write_bits_slice(
                    width,
                    &Vec::from_iter(values.iter().map(|&value| value as u32)),
                ),
                _ => writer.align().map(drop),
            });
            if result.is_some() || writer.position() as usize != start {
                break result;
            }
        };
        let (written, len) = (writer.position() as usize - start, width * count);
        match result {
            Some(result) => assert_eq!((result, written), (Ok(()), len)),
            None => assert!((start % 8 + len) / 8 > size, "call {call} wrote {written} of {len}"),
        }
        bits.extend((0..written).map(|i| values[i / width] >> shift(order, width, i % width) & 1));
    }
    let byte = |bits: &[u128]| (0..8).map(|i| (bits[i] as u8) << shift(order, 8, i)).sum::<u8>();
    assert!(finish(script, writer.into_inner().unwrap()).into_iter().eq(bits.chunks(8).map(byte)));
}
