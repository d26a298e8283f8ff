//! Seeded runs of the checks that the fuzz targets make, and a fault at every byte.

use fastrand::Rng;
use layout_runtime::io::{ErrorKind, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_runtime::wire;
use layout_tests::backends::Pipe;
use layout_tests::{model, samples};

/// Random bytes, of which `common` ones make up about `percent`.
fn inputs(count: usize, common: &'static [u8], percent: u8) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::with_seed(6);
    // CI runs s390x in an emulator.
    let count = if cfg!(target_arch = "s390x") { count / 10 } else { count };
    (0..count).map(move |_| {
        (0..rng.usize(..400))
            .map(|_| {
                if rng.u8(..100) < percent { common[rng.usize(..common.len())] } else { rng.u8(..) }
            })
            .collect()
    })
}

#[test]
fn any_split_and_any_buffer_give_what_a_slice_gives() {
    inputs(3000, b"\n\r\x01\x02\x06", 20).for_each(|input| model::check_streams(&input));
}

#[test]
fn records_read_alike_from_slices_and_streams() {
    inputs(2000, &[0, 0, 0, 0, 1, 2, 3, 4, 5, 7, 8], 90)
        .for_each(|input| samples::check_records(&input));
}

#[test]
fn shader_values_read_alike_from_slices_and_streams() {
    inputs(3000, &[0, 1], 97).for_each(|input| samples::check_shaders(&input));
}

#[test]
fn msgpack_reads_alike_every_way() {
    inputs(5000, &[0x01, 0x81, 0x92, 0xA1, 0xC0, 0xD6, 0xFF, 0x00], 70)
        .for_each(|input| samples::check_msgpack(&input));
}

#[derive(Encode, Decode, Debug, PartialEq)]
#[wire(big, magic = b"R")]
struct Reading(u16, [u8; 2]);

const READINGS: [Reading; 3] = [Reading(1, *b"ab"), Reading(2, *b"cd"), Reading(3, *b"ef")];
const BYTES: &[u8] = b"R\0\x01abR\0\x02cdR\0\x03ef";

#[test]
fn a_fault_at_any_byte_reaches_the_caller_and_loses_nothing() {
    for (at, piece, buffer) in
        (0..BYTES.len()).flat_map(|at| [(at, 1, 5), (at, 3, 7), (at, 99, 64)])
    {
        for fault in [ErrorKind::WouldBlock, ErrorKind::Code(-5)] {
            let mut faults = 0;
            let mut note = |error: wire::Error| {
                assert!(
                    matches!(error.kind(), wire::ErrorKind::Io(error) if error.kind() == fault),
                    "{error}"
                );
                faults += 1;
            };
            let mut reader =
                StreamReader::new(Pipe::new(BYTES, piece).failing_at(at, fault), vec![0; buffer]);
            let mut writer =
                StreamWriter::new(Pipe::new(b"", piece).failing_at(at, fault), vec![0; buffer]);
            for reading in &READINGS {
                assert_eq!(
                    &reader
                        .decode::<Reading>()
                        .map_err(&mut note)
                        .or_else(|()| reader.decode())
                        .unwrap(),
                    reading
                );
                writer
                    .encode(reading)
                    .map_err(&mut note)
                    .or_else(|()| writer.encode(reading))
                    .unwrap();
            }
            writer
                .flush()
                .map_err(|error| note(error.into()))
                .or_else(|()| writer.flush())
                .unwrap();
            assert_eq!((&writer.finish().unwrap().bytes[..], faults), (BYTES, 2));
        }
    }
}
