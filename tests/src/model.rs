//! Plays a script of stream calls against a model that is just a slice and an index.

use layout_runtime::io::{
    Endian, Error, ErrorKind, Reader, SliceReader, StreamReader, StreamWriter, Writer,
};

use crate::backends::Pipe;

/// Takes any bytes as a buffer size, a split, faults, a script and the data, and panics where a
/// stream differs from the model.
pub fn check_streams(input: &[u8]) {
    let [buffer, piece, fault_a, fault_b, calls, rest @ ..] = input else { return };
    let (script, data) = rest.split_at((2 * usize::from(*calls % 32)).min(rest.len()));
    let (buffer, piece) = (usize::from(*buffer % 96) + 1, usize::from(*piece) + 1);
    let pipe = |bytes| {
        let pipe = Pipe::new(bytes, piece).failing_at(usize::from(*fault_a), ErrorKind::WouldBlock);
        pipe.failing_at(usize::from(*fault_b), ErrorKind::Interrupted)
    };

    play_reads(&mut SliceReader::new(data), script, data);
    play_reads(&mut StreamReader::new(pipe(data), vec![0; buffer]), script, data);
    play_reads(&mut StreamReader::new(pipe(data), [0; 7]).as_dyn(), script, data);
    let longer = [data, b"\nbeyond"].concat();
    play_reads(
        &mut StreamReader::new(pipe(&longer), vec![0; buffer]).limit(data.len() as u64),
        script,
        data,
    );

    let mut stream = StreamWriter::new(pipe(&[]), vec![0; buffer - 1]);
    let expected = play_writes(&mut stream, script, data);
    assert_eq!(stream.finish().unwrap().bytes, expected);
    let mut stream = StreamWriter::new(pipe(&[]), [0; 7]);
    let expected = play_writes(&mut stream.as_dyn(), script, data);
    assert_eq!(stream.finish().unwrap().bytes, expected);
    let mut vector = Vec::new();
    let expected = play_writes(&mut vector.as_dyn(), script, data);
    assert_eq!(vector, expected);
}

fn play_reads(reader: &mut impl Reader, script: &[u8], data: &[u8]) {
    for call in script.chunks_exact(2) {
        // A call that would block is followed by the same call, from wherever the reader says it is.
        while let Err(error) = read_once(reader, call[0], usize::from(call[1] % 80), data) {
            assert_eq!(error.kind(), ErrorKind::WouldBlock);
        }
    }
    let (start, mut tail) = (reader.position() as usize, Vec::new());
    while reader.copy_to(&mut tail).is_err() {}
    assert_eq!(tail, data[start..]);
}

/// What a call gave, or should give: its bytes and how many it consumed.
type Outcome = Result<(Vec<u8>, usize), Failure>;

#[derive(Debug, PartialEq)]
enum Failure {
    End,
    TooSmall,
    TooLong,
    Overflow,
}

fn read_once(reader: &mut impl Reader, call: u8, n: usize, data: &[u8]) -> Result<(), Error> {
    let (start, size) = (reader.position() as usize, reader.buffer_size());
    let rest = &data[start..];
    let first = |n: usize| rest.get(..n).map(<[u8]>::to_vec).ok_or(Failure::End);
    let lent = |n: usize| if n > size { Err(Failure::TooSmall) } else { first(n) };
    let swapped = |bytes: Vec<u8>, size| {
        bytes.chunks(size).flat_map(|chunk| chunk.iter().rev().copied()).collect()
    };
    let newline = rest.iter().position(|&byte| byte == b'\n');
    let (result, expected): (Result<Vec<u8>, Error>, Outcome) = match call % 10 {
        0 => (reader.peek(n).map(Vec::from), lent(n).map(|bytes| (bytes, 0))),
        1 => (reader.take(n).map(Vec::from), lent(n).map(|bytes| (bytes, n))),
        2 => (reader.skip(n as u64).map(|()| Vec::new()), first(n).map(|_| (Vec::new(), n))),
        3 => {
            let mut out = vec![0; n];
            let (left, right) = out.split_at_mut(n / 3);
            (
                reader.read_vectored(&mut [left, right]).map(|()| out),
                first(n).map(|bytes| (bytes, n)),
            )
        }
        4 => (
            reader.take_number::<u32>(Endian::Big).map(|n| n.to_le_bytes().into()),
            first(4).map(|bytes| (swapped(bytes, 4), 4)),
        ),
        5 => {
            let mut out = vec![0_u16; n];
            let result = reader
                .read_numbers(&mut out, Endian::Big)
                .map(|()| out.iter().flat_map(|n| n.to_le_bytes()).collect());
            (result, first(2 * n).map(|bytes| (swapped(bytes, 2), 2 * n)))
        }
        6 => {
            let expected = match newline {
                Some(len) if len < size => {
                    Ok((rest[..len].strip_suffix(b"\r").unwrap_or(&rest[..len]).into(), len + 1))
                }
                None if rest.len() < size => Ok((rest.into(), rest.len())),
                _ => Err(Failure::TooLong),
            };
            (reader.take_line().map(|line| line.unwrap_or_default().into()), expected)
        }
        7 | 8 => {
            let (len, mut out) = (newline.unwrap_or(rest.len()), Vec::new());
            let result = reader.stream_until(&mut out, b'\n', n);
            assert_eq!(out, data[start..reader.position() as usize]);
            (
                result.map(|_| out),
                if len < n || rest.is_empty() {
                    Ok((rest[..len].into(), len))
                } else {
                    Err(Failure::TooLong)
                },
            )
        }
        _ => {
            let expected = match rest.iter().take(5).position(|&byte| byte < 0x80) {
                Some(last) => {
                    let value = rest[..=last]
                        .iter()
                        .rev()
                        .fold(0_u64, |value, byte| value << 7 | u64::from(byte & 0x7F));
                    u32::try_from(value)
                        .map(|value| (value.to_le_bytes().into(), last + 1))
                        .map_err(|_| Failure::Overflow)
                }
                None => Err(if rest.len() < 5 { Failure::End } else { Failure::Overflow }),
            };
            (reader.take_leb128::<u32>().map(|n| n.to_le_bytes().into()), expected)
        }
    };
    let consumed = reader.position() as usize - start;
    assert!(
        result.is_ok() || consumed == 0 || !matches!(call % 10, 0 | 1 | 6),
        "a lending call is all or nothing"
    );
    let found = match result.as_ref().map_err(Error::kind) {
        Ok(bytes) => Ok((bytes.clone(), consumed)),
        Err(ErrorKind::EndOfStream { .. }) => Err(Failure::End),
        Err(ErrorKind::BufferTooSmall { .. }) => Err(Failure::TooSmall),
        Err(ErrorKind::TooLong { .. }) => Err(Failure::TooLong),
        Err(ErrorKind::Overflow) => Err(Failure::Overflow),
        Err(_) => return result.map(drop),
    };
    // A limited reader knows where it ends without reading, so it can do better than the model.
    let sees_end = matches!(
        (&found, &expected),
        (Err(Failure::End), Err(Failure::TooSmall)) | (Ok(_), Err(Failure::TooLong))
    ) && rest.len() <= size;
    assert!(
        found == expected || sees_end,
        "call {} of {n} at {start}: {found:?}, not {expected:?}",
        call % 10
    );
    Ok(())
}

fn play_writes(writer: &mut impl Writer, script: &[u8], data: &[u8]) -> Vec<u8> {
    let mut expected = Vec::new();
    for call in script.chunks_exact(2) {
        let bytes = &data[..usize::from(call[1]).min(data.len())];
        let (left, right) = bytes.split_at(bytes.len() / 3);
        let numbers: Vec<_> = bytes.iter().map(|&byte| u16::from(byte) << 8 | 1).collect();
        let (result, meant) = match call[0] % 8 {
            0 => (writer.write_all(bytes), bytes.to_vec()),
            1 => (writer.write_vectored(&[left, right]), bytes.to_vec()),
            2 => (writer.write_repeated(call[0], bytes.len()), vec![call[0]; bytes.len()]),
            3 => (
                writer.write_numbers(&numbers, Endian::Big),
                bytes.iter().flat_map(|&byte| [byte, 1]).collect(),
            ),
            4 => (write!(writer, "<{}>", call[1]), format!("<{}>", call[1]).into_bytes()),
            5 => (writer.flush(), Vec::new()),
            6 => (
                writer.write_first(b"12345", bytes.len() % 7),
                b"12345"[..(bytes.len() % 7).min(5)].into(),
            ),
            _ if bytes.len() > writer.buffer_size() => continue,
            _ => (
                writer.claim(bytes.len()).map(|room| room[..left.len()].copy_from_slice(left)),
                [left, &vec![0; right.len()]].concat(),
            ),
        };
        // The position says how much of a failed write went, and none of that is lost or repeated.
        let written = writer.position() as usize - expected.len();
        assert!(
            result.is_err_and(|error| error.kind() == ErrorKind::WouldBlock)
                || written == meant.len()
        );
        expected.extend_from_slice(&meant[..written]);
    }
    while writer.flush().is_err() {}
    expected
}
