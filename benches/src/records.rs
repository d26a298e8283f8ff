//! 20-byte records through buffered streams. Each is used as it is read, as a parser would.

use std::fs::{self, File};
use std::io::{BufReader, BufWriter, Cursor, Read};

use binrw::io::NoSeek;
use binrw::{BinRead, BinWrite};
use deku::{DekuRead, DekuReader};
use layout_runtime::io::{
    DynReader, DynWriter, Reader, SliceReader, StreamReader, StreamWriter, Writer,
};
use layout_runtime::{Decode, Encode};

use crate::harness::{Bench, random_bytes};

#[derive(Encode, Decode, BinRead, BinWrite, DekuRead, Clone, Copy)]
#[wire(little, size = 20)]
#[brw(little)]
#[deku(endian = "little")]
struct Record {
    id: u32,
    kind: u16,
    flags: u16,
    time: u64,
    value: i32,
}

impl Record {
    #[inline]
    fn by_hand(b: &[u8; 20]) -> Self {
        Self {
            id: u32::from_le_bytes(b[..4].try_into().unwrap()),
            kind: u16::from_le_bytes(b[4..6].try_into().unwrap()),
            flags: u16::from_le_bytes(b[6..8].try_into().unwrap()),
            time: u64::from_le_bytes(b[8..16].try_into().unwrap()),
            value: i32::from_le_bytes(b[16..].try_into().unwrap()),
        }
    }

    #[inline]
    fn bytes_by_hand(&self) -> [u8; 20] {
        let mut b = [0; 20];
        b[..4].copy_from_slice(&self.id.to_le_bytes());
        b[4..6].copy_from_slice(&self.kind.to_le_bytes());
        b[6..8].copy_from_slice(&self.flags.to_le_bytes());
        b[8..16].copy_from_slice(&self.time.to_le_bytes());
        b[16..].copy_from_slice(&self.value.to_le_bytes());
        b
    }
}

/// Folds every field of a record into a checksum.
#[inline(always)]
fn fold(sum: u64, r: Record) -> u64 {
    sum.rotate_left(1)
        ^ (u64::from(r.id) + u64::from(r.kind) + u64::from(r.flags))
            .wrapping_add(r.time ^ r.value as u64)
}

#[inline(always)]
fn checksum(count: usize, mut next: impl FnMut() -> Record) -> u64 {
    let mut sum = 0;
    for _ in 0..count {
        sum = fold(sum, next());
    }
    sum
}

#[inline(never)]
fn slice_by_hand(bytes: &[u8]) -> u64 {
    let mut chunks = bytes.chunks_exact(20);
    checksum(chunks.len(), || Record::by_hand(chunks.next().unwrap().try_into().unwrap()))
}

#[inline(never)]
fn slice_ours(bytes: &[u8]) -> u64 {
    let mut reader = SliceReader::new(bytes);
    checksum(bytes.len() / 20, || reader.decode().unwrap())
}

/// The least that a buffer can cost: one copy, and then the loop for a slice.
#[inline(never)]
fn in_blocks_by_hand(mut input: impl Read) -> u64 {
    let (mut buffer, mut held, mut sum) = (vec![0; 32 << 10], 0, 0);
    while let count @ 1.. = input.read(&mut buffer[held..]).unwrap() {
        let end = held + count;
        let records = buffer[..end].chunks_exact(20);
        held = records.remainder().len();
        sum = records.map(|bytes| Record::by_hand(bytes.try_into().unwrap())).fold(sum, fold);
        buffer.copy_within(end - held..end, 0);
    }
    sum
}

#[inline(never)]
fn buffered_by_hand(count: usize, input: impl Read) -> u64 {
    let (mut reader, mut bytes) = (BufReader::new(input), [0; 20]);
    checksum(count, || reader.read_exact(&mut bytes).map(|()| Record::by_hand(&bytes)).unwrap())
}

#[inline(never)]
fn ours(count: usize, reader: &mut impl Reader) -> u64 {
    checksum(count, || reader.decode().unwrap())
}

#[inline(never)]
fn ours_dyn(count: usize, reader: &mut DynReader<'_>) -> u64 {
    checksum(count, || reader.decode().unwrap())
}

#[inline(never)]
fn with_binrw(count: usize, input: impl Read + std::io::Seek) -> u64 {
    let mut reader = binrw::io::BufReader::new(input);
    checksum(count, || BinRead::read(&mut reader).unwrap())
}

#[inline(never)]
fn with_deku(count: usize, bytes: &[u8]) -> u64 {
    let mut reader = deku::reader::Reader::new(BufReader::new(Cursor::new(bytes)));
    checksum(count, || Record::from_reader_with_ctx(&mut reader, ()).unwrap())
}

#[inline(never)]
fn write_ours(records: &[Record], writer: &mut impl Writer) {
    records.iter().for_each(|record| writer.encode(record).unwrap());
    writer.flush().unwrap();
}

#[inline(never)]
fn write_dyn(records: &[Record], writer: &mut DynWriter<'_>) {
    records.iter().for_each(|record| writer.encode(record).unwrap());
    writer.flush().unwrap();
}

#[inline(never)]
fn write_by_hand(records: &[Record], out: &mut [u8]) {
    use std::io::Write;
    let mut writer = BufWriter::new(out);
    records.iter().for_each(|record| writer.write_all(&record.bytes_by_hand()).unwrap());
    writer.flush().unwrap();
}

/// `NoSeek`, because a `BufWriter` flushes whenever binrw asks for its position.
#[inline(never)]
fn write_binrw(records: &[Record], out: &mut [u8]) {
    let mut writer = NoSeek::new(BufWriter::new(out));
    records.iter().for_each(|record| record.write(&mut writer).unwrap());
    std::io::Write::flush(&mut writer).unwrap();
}

pub fn run(bench: &Bench) {
    for (count, size) in [(100_000, "2 MB"), (1_000_000, "20 MB")] {
        let bytes = random_bytes(20 * count);
        bench.compare(
            &format!("20-byte records read, {size} in memory"),
            count,
            &0,
            &[
                ("by hand from the slice", &|sum| *sum = slice_by_hand(&bytes)),
                ("ours from the slice", &|sum| *sum = slice_ours(&bytes)),
                ("ours from the slice, by reference", &|sum| {
                    *sum = ours(count, &mut SliceReader::new(&bytes))
                }),
                ("ours, buffered", &|sum| {
                    *sum = ours(count, &mut StreamReader::from_std(&bytes[..]))
                }),
                ("ours, buffered, as DynReader", &|sum| {
                    *sum = ours_dyn(count, &mut StreamReader::from_std(&bytes[..]).as_dyn())
                }),
                ("by hand, in blocks of 32 KiB", &|sum| *sum = in_blocks_by_hand(&bytes[..])),
                ("by hand over BufReader", &|sum| *sum = buffered_by_hand(count, &bytes[..])),
                ("binrw", &|sum| *sum = with_binrw(count, Cursor::new(&bytes))),
                ("deku", &|sum| *sum = with_deku(count, &bytes)),
            ],
        );
    }

    let (count, path) =
        (100_000, std::env::temp_dir().join(format!("layout-records-{}", std::process::id())));
    let (bytes, open) = (random_bytes(20 * count), || File::open(&path).unwrap());
    fs::write(&path, &bytes).unwrap();
    bench.compare(
        "20-byte records read, 2 MB from a cached file",
        count,
        &0,
        &[
            ("by hand over BufReader", &|sum| *sum = buffered_by_hand(count, open())),
            ("ours", &|sum| *sum = ours(count, &mut StreamReader::from_std(open()))),
            ("binrw", &|sum| *sum = with_binrw(count, open())),
        ],
    );
    fs::remove_file(&path).unwrap();

    let records: Vec<_> = bytemuck::cast_slice(&bytes).iter().map(Record::by_hand).collect();
    bench.compare(
        "20-byte records written, 2 MB",
        count,
        &vec![0_u8; bytes.len()],
        &[
            ("by hand over BufWriter", &|out| write_by_hand(&records, out)),
            ("ours", &|out| write_ours(&records, &mut StreamWriter::from_std(&mut out[..]))),
            ("ours, as DynWriter", &|out| {
                write_dyn(&records, &mut StreamWriter::from_std(&mut out[..]).as_dyn())
            }),
            ("binrw", &|out| write_binrw(&records, out)),
        ],
    );
}
