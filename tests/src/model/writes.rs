//! Every call of `Writer` and of its adapters.

use layout_runtime::io::{
    CountingWriter, Endian, Error, ErrorKind, SeekFrom, SliceWriter, StreamWriter, Writer,
};

use super::device::{Device, overwrite};
use super::script::{Counted, Fixed, Output, Script, order, seek_to};

type Seek<W> = Option<fn(&mut W, SeekFrom) -> Result<u64, Error>>;

pub fn check(script: &Script) {
    let mut stream = script.output();
    let expected = play(script, &mut stream, Some(Output::seek));
    assert!(finish(script, stream) == expected);

    // Every call fits this.
    let mut stream = StreamWriter::new(script.device(&[]), vec![0; 160 * script.scale]);
    let expected = play(script, &mut stream, None);
    assert!(finish(script, stream) == expected);

    let mut stream = StreamWriter::new(script.device(&[]), [0; 7]);
    let expected = play(script, &mut stream.as_dyn(), None);
    assert!(finish(script, stream) == expected);

    let mut stream = script.output();
    let expected = play(script, &mut stream.as_dyn().as_dyn(), None);
    assert!(finish(script, stream) == expected);

    let (mut vector, mut counter) = (Vec::new(), CountingWriter::new());
    assert!(play(script, &mut vector, None) == vector);
    vector.clear();
    let expected = play(script, &mut vector.as_dyn(), None);
    assert!(vector == expected);
    assert_eq!(play(script, &mut counter, None).len() as u64, counter.position());

    // It fills up, and then calls fail without a fault.
    let mut bytes = vec![0; 4 * script.buffer];
    let mut slice = SliceWriter::new(&mut bytes);
    assert!(play(script, &mut slice, None) == slice.written());
    let mut slice = SliceWriter::new(&mut bytes);
    let expected = play(script, &mut slice.as_dyn(), None);
    assert!(*slice.finish().unwrap() == expected);
}

/// The bytes that reach the sink in the end.
pub fn finish<'a>(script: &Script, mut writer: impl Writer<Finished = Device<'a>>) -> Vec<u8> {
    // A panic would take the writer with it, so that is left to `flush`.
    if script.faults.panic() {
        script.faults.insist(|| writer.flush()).unwrap();
        script.faults.pause(true);
    }
    let mut unfinished = Some(writer);
    let device = script.faults.insist(|| {
        let writer = unfinished.take().expect("each failure gives it back");
        writer.try_finish().map_err(|(writer, error)| {
            unfinished = Some(writer);
            error
        })
    });
    script.faults.pause(false);
    let device = device.unwrap();
    assert!(device.is_flushed);
    device.bytes
}

/// Returns what the writer should hold.
fn play<W: Writer>(script: &Script, writer: &mut W, seek: Seek<W>) -> Vec<u8> {
    let (faults, mut file) = (&script.faults, Vec::new());
    for &(call, number) in &script.calls {
        let (n, start) = (usize::from(number % 80) * script.scale, writer.position() as usize);
        if let (Some(seek), 15) = (seek, call % 16) {
            let target = n.min(file.len());
            let to = seek_to(target, start, file.len(), call / 16);
            while faults.attempt(|| seek(writer, to).map(drop)) != Some(Ok(())) {
                assert_eq!(writer.position() as usize, start);
            }
            assert_eq!(writer.position() as usize, target);
            continue;
        }
        let data = &script.data[script.data.len().saturating_sub(n)..];
        while !step(script, writer, &mut file, (call % 16, number), data) {}
    }
    file
}

/// Makes one call. False if it is to be made again.
fn step(
    script: &Script,
    writer: &mut impl Writer,
    file: &mut Vec<u8>,
    (call, number): (u8, u8),
    data: &[u8],
) -> bool {
    let (start, size) = (writer.position() as usize, writer.buffer_size());
    let meant = meant(call, number, data);
    let result = script.faults.attempt(|| make(writer, call, number, data));
    let written = writer.position() as usize - start;
    overwrite(file, start, &meant[..written]);

    let is_all_or_nothing = match call {
        FORMAT => false,
        // What has gone to the back end cannot be taken back.
        COUNTED => size == usize::MAX,
        STD | EMBEDDED | CLAIM => true,
        _ => meant.len() <= size,
    };
    let holds = match result {
        Some(Ok(Some(count))) => count == written && (count > 0 || data.is_empty()),
        Some(Ok(None)) => written == meant.len(),
        Some(Err(ErrorKind::BufferTooSmall { .. })) => call == CLAIM && meant.len() > size,
        Some(Err(ErrorKind::InvalidData)) => {
            let is_refused = call == FIXED && number >= 200 || call == COUNTED && data.len() > 255;
            is_refused && (written == 0 || meant.len() > size)
        }
        None | Some(Err(ErrorKind::Full)) => written == 0 || !is_all_or_nothing,
        Some(Err(_)) => false,
    };
    assert!(holds, "call {call} of {}, buffer {size}: {result:?} wrote {written}", meant.len());
    // A call that has come part of the way is left at that, or it might never end.
    result.is_some() || written > 0
}

const FORMAT: u8 = 7;
const CLAIM: u8 = 8;
const FIXED: u8 = 9;
const COUNTED: u8 = 10;
const STD: u8 = 12;
const EMBEDDED: u8 = 13;

/// Returns the count, for a call that may write less than it is given.
fn make(
    writer: &mut impl Writer,
    call: u8,
    number: u8,
    data: &[u8],
) -> Result<Option<usize>, Error> {
    let (left, right) = data.split_at(data.len() / 3);
    match call {
        0 => writer.write_all(data)?,
        1 => writer.write_vectored(&[left, &[], right])?,
        2 => writer.write_repeated(number, data.len())?,
        3 => {
            let numbers = data.iter().map(|&byte| u16::from(byte) << 8 | 1);
            writer.write_numbers(&Vec::from_iter(numbers), order(number))?;
        }
        4 => writer.write_number(0x0102_0304_u32, order(number))?,
        5 => writer.write_leb128(u32::from(number) << 21 | 1 << 28)?,
        6 => writer.write_first(b"12345", usize::from(number % 7))?,
        FORMAT => write!(writer, "<{number}|{}>", data.len())?,
        CLAIM => writer.claim(data.len())?[..left.len()].copy_from_slice(left),
        FIXED => writer.encode(&Fixed { first: 0x0102, third: number, last: [4, 5] })?,
        COUNTED => writer.encode(&Counted(data.into()))?,
        11 => writer.encode_as(&0x0102_0304_u32, order(number))?,
        STD => return Ok(Some(std::io::Write::write(&mut writer.as_std(), data)?)),
        EMBEDDED => return embedded_io::Write::write(&mut writer.as_embedded(), data).map(Some),
        _ => match number % 3 {
            0 => writer.flush()?,
            1 => std::io::Write::flush(&mut writer.as_std())?,
            _ => embedded_io::Write::flush(&mut writer.as_embedded())?,
        },
    }
    Ok(None)
}

/// The bytes of the same call.
fn meant(call: u8, number: u8, data: &[u8]) -> Vec<u8> {
    let is_big = order(number) == Endian::Big;
    match call {
        0 | 1 | STD | EMBEDDED => data.into(),
        2 => vec![number; data.len()],
        3 => data.iter().flat_map(|&byte| if is_big { [byte, 1] } else { [1, byte] }).collect(),
        4 | 11 => if is_big { [1, 2, 3, 4] } else { [4, 3, 2, 1] }.into(),
        5 => vec![0x80, 0x80, 0x80, 0x80 | number, 1],
        6 => b"12345"[..usize::from(number % 7).min(5)].into(),
        FORMAT => format!("<{number}|{}>", data.len()).into(),
        CLAIM => [&data[..data.len() / 3], &vec![0; data.len() - data.len() / 3]].concat(),
        FIXED => vec![1, 2, number, 4, 5],
        COUNTED => [&[data.len() as u8], data].concat(),
        _ => Vec::new(),
    }
}
