//! Every call of `Reader` and of its adapters.

use layout_runtime::io::{Endian, Error, ErrorKind, Reader, SeekFrom, SliceReader, StreamReader};

use super::script::{Counted, Fixed, Input, Script, order, seek_to};
use super::writes::finish;

type Seek<R> = Option<fn(&mut R, SeekFrom) -> Result<u64, Error>>;

pub fn check(script: &Script) {
    let data = &script.data[..];
    let (longer, len) = ([data, b"\nbeyond"].concat(), data.len() as u64);
    let whole = Model { script, is_section: false, is_slice: false };
    let section = Model { is_section: true, ..whole };

    Model { is_slice: true, ..whole }.play(&mut SliceReader::new(data), Some(SliceReader::seek));
    whole.play(&mut script.fixed(data), Some(Input::seek));
    whole.play(&mut script.growing(data, script.buffer), Some(Input::seek));
    whole.play(&mut script.growing(data, usize::MAX), Some(Input::seek));
    whole.play(&mut StreamReader::new(script.device(data), [0; 7]).as_dyn(), None);
    whole.play(&mut StreamReader::from_std(script.device(data)).as_dyn(), None);
    section.play(&mut script.fixed(&longer).limit(len), None);
    section.play(&mut script.growing(&longer, usize::MAX).limit(len), None);
    section.play(&mut script.fixed(&longer).as_dyn().limit(len + 3).limit(len).as_dyn(), None);
}

#[derive(Clone, Copy)]
struct Model<'a> {
    script: &'a Script,
    is_section: bool,
    is_slice: bool,
}

#[derive(Debug, PartialEq)]
enum Failure {
    End,
    TooSmall,
    TooLong,
    Overflow,
    Invalid,
}

/// What a call should give: its bytes, and how many it consumes.
type Outcome = Result<(Vec<u8>, usize), Failure>;

/// Where a failed call may leave the stream.
#[derive(Clone, Copy, Debug)]
enum Promise {
    Unmoved,
    /// Unmoved if this many bytes fit the buffer.
    Fits(usize),
    /// As `Fits` if the stream fails, and after these bytes if they are invalid.
    Value(usize),
    /// Unmoved if it is a slice.
    Record,
    Onward,
}

impl Model<'_> {
    fn play<R: Reader>(self, reader: &mut R, seek: Seek<R>) {
        let Script { faults, calls, data, .. } = self.script;
        for &(call, number) in calls {
            match seek {
                Some(seek) if call % 24 == 23 => self.seek(reader, seek, call / 24, number),
                _ => while !self.step(reader, call % 24, number) {},
            }
        }
        let (start, mut out) = (reader.position() as usize, self.script.output());
        faults.insist(|| reader.copy_to(&mut out)).unwrap();
        assert!(finish(self.script, out) == data[start..], "the rest, from {start}");
    }

    fn seek<R: Reader>(
        self,
        reader: &mut R,
        seek: fn(&mut R, SeekFrom) -> Result<u64, Error>,
        way: u8,
        number: u8,
    ) {
        let Script { faults, data, scale, .. } = self.script;
        let (start, target) = (reader.position() as usize, usize::from(number) * scale);
        let target = target.min(data.len());
        let to = seek_to(target, start, data.len(), way);
        while faults
            .attempt(|| seek(reader, to).map(|at| assert_eq!(at, target as u64)))
            .transpose()
            .unwrap()
            .is_none()
        {
            assert_eq!(reader.position() as usize, start);
            // It gives the right bytes, or it stays failed.
            let wanted = (reader.fill(0).unwrap().len() + 1).min(reader.buffer_size());
            match faults.insist(|| reader.fill(wanted).map(Vec::from)) {
                Ok(bytes) => assert!(
                    data[start..].starts_with(&bytes)
                        && bytes.len() >= wanted.min(data.len() - start)
                ),
                Err(kind) => assert!(kind.to_string().contains("a failed seek"), "{kind}"),
            }
        }
        assert_eq!(reader.position() as usize, target);
    }

    /// Makes one call from wherever the reader says it is. False if the back end failed.
    fn step(self, reader: &mut impl Reader, call: u8, number: u8) -> bool {
        let (start, size) = (reader.position() as usize, reader.buffer_size());
        let (rest, n) = (&self.script.data[start..], usize::from(number % 80) * self.script.scale);
        let (promise, expected) = expect(call, n, number, rest, size);
        // What a call has handed over, even if it then fails.
        let mut passed = None;
        let result = self.script.faults.attempt(|| make(reader, call, n, number, &mut passed));
        let consumed = reader.position() as usize - start;
        let context = format!("call {call} of {n} at {start}, with a buffer of {size}");
        if let Some(passed) = passed {
            assert!(passed[..consumed] == rest[..consumed], "{context}: handed over other bytes");
        }

        let promised = match (promise, &result) {
            (_, Some(Ok(_))) => None,
            (Promise::Value(_) | Promise::Record, _) if self.is_slice => Some(0),
            (Promise::Value(len), _) if len > rest.len() => None,
            (Promise::Value(len), Some(Err(ErrorKind::InvalidData))) if len <= size => Some(len),
            (Promise::Unmoved, _) => Some(0),
            (Promise::Value(len), None) | (Promise::Fits(len), _) if len <= size => Some(0),
            _ => None,
        };
        assert!(promised.is_none_or(|len| len == consumed), "{context}: consumed {consumed}");

        let found = match result {
            None => return false,
            Some(Ok(bytes)) => Ok((bytes, consumed)),
            Some(Err(ErrorKind::EndOfStream { needed })) => {
                let is_record = matches!(promise, Promise::Value(_) | Promise::Record);
                assert!((needed == 0) == self.is_section || is_record, "{context}: needs {needed}");
                Err(Failure::End)
            }
            Some(Err(ErrorKind::BufferTooSmall { .. })) => Err(Failure::TooSmall),
            Some(Err(ErrorKind::TooLong { .. })) => Err(Failure::TooLong),
            Some(Err(ErrorKind::Overflow)) => Err(Failure::Overflow),
            Some(Err(ErrorKind::InvalidData)) => Err(Failure::Invalid),
            Some(Err(kind)) => panic!("{context}: {kind}"),
        };
        let agrees = match (&found, expected) {
            // These give as much as happens to be at hand.
            (Ok((bytes, _)), None) => {
                let least = if call == FILL { n } else { n.min(1) };
                rest.starts_with(bytes)
                    && bytes.len() >= least.min(rest.len())
                    && consumed == if call == FILL { 0 } else { bytes.len() }
            }
            (Err(failure), None) => *failure == Failure::TooSmall && call == FILL && n > size,
            // A section knows where it ends without reading, so it can do better than the model.
            (Err(Failure::End), Some(Err(Failure::TooSmall)))
            | (Ok(_), Some(Err(Failure::TooLong)))
                if self.is_section =>
            {
                rest.len() <= size
            }
            (_, Some(expected)) => found == expected,
        };
        assert!(agrees, "{context}: {found:?}");
        true
    }
}

const FILL: u8 = 16;

fn make(
    reader: &mut impl Reader,
    call: u8,
    n: usize,
    number: u8,
    passed: &mut Option<Vec<u8>>,
) -> Result<Vec<u8>, Error> {
    let nothing = |()| Vec::new();
    // An item is marked, so that an empty one is not taken for the end.
    let item = |item: Option<&[u8]>| item.map_or(Vec::new(), |item| [b">", item].concat());
    let delimiter = [b'\n', 0][usize::from(number % 2)];
    Ok(match call {
        0 => reader.peek(n)?.into(),
        1 => reader.take(n)?.into(),
        2 => reader.toss(n).map(nothing)?,
        3 => reader.skip(n as u64).map(nothing)?,
        4 => {
            let out = passed.insert(vec![0; n]);
            reader.read_exact(out).map(|()| out.clone())?
        }
        5 => {
            let out = passed.insert(vec![0; n]);
            let (left, right) = out.split_at_mut(n / 3);
            reader.read_vectored(&mut [left, &mut [], right]).map(|()| out.clone())?
        }
        6 => {
            let mut out = vec![0_u16; n];
            reader.read_numbers(&mut out, order(number))?;
            out.iter().flat_map(|number| number.to_be_bytes()).collect()
        }
        7 => reader.take_number::<u32>(order(number))?.to_be_bytes().into(),
        8 => reader.take_leb128::<u32>()?.to_be_bytes().into(),
        9 => item(reader.take_line()?),
        10 => item(reader.take_delimited(delimiter)?),
        11 => {
            let out = passed.insert(Vec::new());
            let count = reader.stream_until(out, delimiter, n)?;
            out[..count].into()
        }
        12 => vec![0; reader.discard_until(delimiter, n)?],
        13 => {
            let out = passed.insert(Vec::new());
            let count = reader.limit(n as u64).copy_to(out)?;
            out[..count as usize].into()
        }
        14 => vec![reader.at_end()?.into()],
        15 => reader.decode_as::<u64>(order(number))?.to_be_bytes().into(),
        FILL => reader.fill(n)?.into(),
        17 => {
            let Fixed { first, third, last } = reader.decode()?;
            [&first.to_be_bytes()[..], &[third], &last].concat()
        }
        18 => reader.decode::<Counted>()?.0,
        19 | 20 => {
            let mut out = vec![0; n];
            let count = match call {
                19 => std::io::Read::read(&mut reader.as_std(), &mut out)?,
                _ => embedded_io::Read::read(&mut reader.as_embedded(), &mut out)?,
            };
            out[..count].into()
        }
        21 => {
            let mut adapter = reader.as_std();
            let bytes =
                Vec::from_iter(std::io::BufRead::fill_buf(&mut adapter)?.iter().copied().take(n));
            std::io::BufRead::consume(&mut adapter, n);
            bytes
        }
        _ => {
            let mut adapter = reader.as_embedded();
            let bytes = Vec::from_iter(
                embedded_io::BufRead::fill_buf(&mut adapter)?.iter().copied().take(n),
            );
            embedded_io::BufRead::consume(&mut adapter, n);
            bytes
        }
    })
}

/// The twin of `make`, on the `rest` of the data. No outcome means that it depends on the split.
fn expect(call: u8, n: usize, number: u8, rest: &[u8], size: usize) -> (Promise, Option<Outcome>) {
    use Promise::{Fits, Onward, Record, Unmoved, Value};

    let first = |n: usize| rest.get(..n).map(|bytes| (bytes.to_vec(), n)).ok_or(Failure::End);
    let lent = |n: usize| if n > size { Err(Failure::TooSmall) } else { first(n) };
    let dropped = |(_, n)| (Vec::new(), n);
    let numbers = |count: usize, size: usize| {
        let (mut bytes, len) = first(count * size)?;
        if order(number) == Endian::Little {
            bytes.chunks_mut(size).for_each(<[u8]>::reverse);
        }
        Ok((bytes, len))
    };
    let delimiter = if call == 9 { b'\n' } else { [b'\n', 0][usize::from(number % 2)] };
    let found = rest.iter().position(|&byte| byte == delimiter);
    let (promise, outcome) = match call {
        0 => (Unmoved, lent(n).map(|(bytes, _)| (bytes, 0))),
        1 => (Unmoved, lent(n)),
        2 => (Unmoved, lent(n).map(dropped)),
        3 => (Fits(n), first(n).map(dropped)),
        4 | 5 => (Fits(n), first(n)),
        6 => (Fits(2 * n), numbers(n, 2)),
        7 => (Fits(4), numbers(1, 4)),
        8 => match rest.iter().take(5).position(|&byte| byte < 0x80) {
            Some(last) => {
                let groups = rest[..=last].iter().rev().map(|byte| u64::from(byte & 0x7F));
                let value = u32::try_from(groups.fold(0, |value, group| value << 7 | group));
                let outcome = value.map(|value| (value.to_be_bytes().into(), last + 1));
                (Fits(last + 1), outcome.map_err(|_| Failure::Overflow))
            }
            None if rest.len() < 5 => (Fits(rest.len() + 1), Err(Failure::End)),
            None => (Fits(5), Err(Failure::Overflow)),
        },
        9 | 10 => {
            let outcome = match found {
                Some(len) if len < size => {
                    let is_crlf = call == 9 && rest[..len].ends_with(b"\r");
                    Ok(([b">", &rest[..len - usize::from(is_crlf)]].concat(), len + 1))
                }
                _ if rest.is_empty() => Ok((Vec::new(), 0)),
                None if rest.len() < size => Ok(([b">", rest].concat(), rest.len())),
                _ => Err(Failure::TooLong),
            };
            (Unmoved, outcome)
        }
        11 | 12 => match found.unwrap_or(rest.len()) {
            len if len >= n && !rest.is_empty() => (Onward, Err(Failure::TooLong)),
            len if call == 11 => (Onward, first(len)),
            len => (Onward, Ok((vec![0; len], len))),
        },
        13 => (Onward, first(n)),
        14 => (Unmoved, Ok((vec![rest.is_empty().into()], 0))),
        15 => (Value(8), numbers(1, 8)),
        17 if rest.get(2).is_some_and(|&third| third >= 200) => (Value(5), Err(Failure::Invalid)),
        17 => (Value(5), first(5)),
        18 => {
            let len = 1 + usize::from(rest.first().copied().unwrap_or(0));
            (Record, first(len).map(|(bytes, len)| (bytes[1..].into(), len)))
        }
        _ => return (Unmoved, None),
    };
    (promise, Some(outcome))
}
