//! Lists the sections of an ELF file, as `readelf -S` does. The format is in formats/elf.rs.

use std::process::ExitCode;

use layout_examples::Result;
use layout_formats::elf::{Elf, File, FlagsBits, Header, Kind, Section, SectionHeader};
use layout_runtime::io::{DynReader, DynWriter, Endian, SliceReader, Writer};
use layout_runtime::wire;

const LETTERS: [(FlagsBits, char); 12] = [
    (FlagsBits::WRITE, 'W'),
    (FlagsBits::ALLOC, 'A'),
    (FlagsBits::EXECUTE, 'X'),
    (FlagsBits::MERGE, 'M'),
    (FlagsBits::STRINGS, 'S'),
    (FlagsBits::INFO_LINK, 'I'),
    (FlagsBits::LINK_ORDER, 'L'),
    (FlagsBits::OS_SPECIFIC, 'O'),
    (FlagsBits::GROUP, 'G'),
    (FlagsBits::TLS, 'T'),
    (FlagsBits::COMPRESSED, 'C'),
    (FlagsBits::EXCLUDE, 'E'),
];

fn main() -> ExitCode {
    layout_examples::run_or_explain(sample, report, |bytes| wire::explain::<Elf>(bytes))
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    match SliceReader::new(&layout_examples::read_all(input)?).decode()? {
        Elf::Bits32(file) => list(&file, |flags| *flags, out),
        Elf::Bits64(file) => list(&file, |flags| flags.low(), out),
    }
}

fn list<W: Copy + Into<u64>, F>(
    file: &File<'_, W, F>,
    flags_of: fn(&F) -> FlagsBits,
    out: &mut DynWriter<'_>,
) -> Result {
    let (sections, digits) = (&file.contents.sections, 2 * size_of::<W>());
    writeln!(out, "ELF{}, {:?} endian, {} sections", 4 * digits, file.order, sections.len())?;
    writeln!(out, "index  type        {:digits$}  offset    size      flags  name", "address")?;
    for (index, Section { header, name }) in sections.iter().enumerate() {
        let kind = match &header.kind {
            Kind::Other(number) => format!("{number:#x}"),
            known => format!("{known:?}").to_uppercase(),
        };
        let [address, offset, size] = [header.address, header.offset, header.size].map(W::into);
        let flags = flags_of(&header.flags);
        let letters: String = LETTERS
            .iter()
            .filter_map(|&(flag, letter)| flags.contains(flag).then_some(letter))
            .collect();
        let name = name.unwrap_or_default().to_bytes().escape_ascii();
        writeln!(
            out,
            "{index:5}  {kind:10}  {address:0digits$x}  {offset:08x}  {size:08x}  {letters:5}  {name}"
        )?;
    }
    Ok(())
}

/// A big-endian object of 32 bits: the header, three section headers, and their names.
fn sample() -> Result<Vec<u8>> {
    let names = b"\0.bss\0.shstrtab\0";
    let header = Header {
        kind: 1,
        version: 1,
        sections_offset: 52_u32,
        size: 52,
        section_size: 40,
        section_count: 3,
        names_index: 2,
        ..Header::default()
    };
    let section = |name_offset, kind, flags, size: u32| SectionHeader {
        name_offset,
        kind,
        flags,
        offset: 52 + 3 * 40,
        size,
        ..SectionHeader::default()
    };
    let sections = [
        SectionHeader::default(),
        section(1, Kind::NoBits, FlagsBits::WRITE | FlagsBits::ALLOC, 4096),
        section(6, Kind::StrTab, FlagsBits::NONE, names.len().try_into()?),
    ];
    let mut bytes = b"\x7FELF\x01\x02\x01\0\0\0\0\0\0\0\0\0".to_vec();
    bytes.encode_as(&(header, sections, *names), Endian::Big)?;
    Ok(bytes)
}
