//! Reads the superblock and the stream directory of a PDB, which is an MSF 7.00 container.

use std::process::ExitCode;

use layout_examples::Result;
use layout_runtime::io::{DynReader, DynWriter, Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire;

#[derive(Encode, Decode)]
#[wire(little, magic = b"Microsoft C/C++ MSF 7.00\r\n\x1ADS\0\0\0", size = 56)]
struct SuperBlock {
    #[wire(check = block_size.is_power_of_two() && (512..=32768).contains(&block_size))]
    block_size: u32,
    #[wire(check = matches!(free_map_block, 1 | 2))]
    free_map_block: u32,
    block_count: u32,
    #[wire(check = directory_len.div_ceil(block_size) <= block_count.min(block_size / 4))]
    directory_len: u32,
    /// The block that lists the directory's blocks.
    #[wire(pad = 4, check = map_block < block_count)]
    map_block: u32,
}

/// What `--explain` shows. The directory is left out, since its blocks need not be together.
#[derive(Decode)]
#[wire(little)]
#[expect(dead_code, reason = "it is only explained")]
struct Outline {
    head: SuperBlock,
    #[wire(
        at = u64::from(head.map_block) * u64::from(head.block_size),
        count = head.directory_len.div_ceil(head.block_size),
    )]
    directory_blocks: Vec<u32>,
}

/// The start of the directory. The blocks of each stream follow it.
#[derive(Encode, Decode)]
#[wire(little)]
struct Directory {
    #[wire(prefix = u32)]
    sizes: Vec<u32>,
}

/// The size of a stream that has been deleted.
const NIL: u32 = u32::MAX;

fn main() -> ExitCode {
    layout_examples::run_or_explain(sample, report, |bytes| wire::explain::<Outline>(bytes))
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    let head: SuperBlock = input.decode()?;
    // The directory's blocks can come before the block that lists them, so a pipe has to be kept.
    let (mut file, size) = (layout_runtime::to_vec(&head)?, head.block_size as usize);
    let rest = u64::from(head.block_count) * u64::from(head.block_size) - input.position();
    input
        .limit(rest)
        .copy_to(&mut file)
        .map_err(|error| format!("{error} at offset {}", file.len()))?;

    // Reads the numbers of the blocks that hold `len` bytes.
    let blocks = |reader: &mut SliceReader<'_>, len: u32| -> Result<Vec<u32>> {
        let block = |_| match reader.decode_as(Endian::Little)? {
            block if block < head.block_count => Ok(block),
            block => Err(format!("block {block} is past the last of {}", head.block_count).into()),
        };
        (0..len.div_ceil(head.block_size)).map(block).collect()
    };
    let contents = |block: u32| &file[block as usize * size..][..size];
    let list = blocks(&mut SliceReader::new(contents(head.map_block)), head.directory_len);
    let list = list.map_err(|error| {
        format!("{error}, in the block map at offset {}", head.map_block as usize * size)
    })?;
    let directory = list.into_iter().map(contents).collect::<Vec<_>>().concat();

    let mut reader = SliceReader::new(&directory[..head.directory_len as usize]);
    let Directory { sizes } =
        reader.decode().map_err(|error| format!("{error} of the directory"))?;
    writeln!(out, "block size: {size}\nblocks: {}\nstreams: {}", head.block_count, sizes.len())?;
    for (index, len) in sizes.into_iter().enumerate() {
        if len == NIL {
            writeln!(out, "stream {index}: deleted")?;
        } else {
            let blocks = blocks(&mut reader, len)
                .map_err(|error| format!("{error}, in the directory's entry for stream {index}"))?;
            writeln!(out, "stream {index}: {len} bytes, blocks {blocks:?}")?;
        }
    }
    Ok(())
}

/// Seven blocks: the superblock, two free maps, a stream of two, the directory and its map.
fn sample() -> Result<Vec<u8>> {
    let mut directory = layout_runtime::to_vec(&Directory { sizes: vec![0, 600, NIL] })?;
    directory.write_numbers(&[3_u32, 4], Endian::Little)?;
    let head = SuperBlock {
        block_size: 512,
        free_map_block: 1,
        block_count: 7,
        directory_len: directory.len().try_into()?,
        map_block: 6,
    };
    let mut file = Vec::new();
    for block in
        [&layout_runtime::to_vec(&head)?[..], &[], &[], &[], &[], &directory, &5_u32.to_le_bytes()]
    {
        file.claim(512)?[..block.len()].copy_from_slice(block);
    }
    Ok(file)
}
