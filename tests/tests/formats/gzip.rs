use layout_formats::gzip::{Flags, Header, Subfield};
use layout_runtime::io::SliceReader;

use super::*;

/// The header of a file, and what follows it.
#[track_caller]
fn split(bytes: &[u8]) -> (Header<'_>, &[u8]) {
    let mut reader = SliceReader::new(bytes);
    reader.decode::<Header>().unwrap();
    let (header, rest) = bytes.split_at(reader.position() as usize);
    assert_survives_damage!(Header, header);
    (read_back(header), rest)
}

#[test]
#[ignore = "needs gzip and GNU touch"]
fn headers_from_gzip_are_written_back() {
    let scratch = Scratch::new("gzip");
    scratch.write("notes.txt", "text");
    scratch.run("touch --date=@1700000000 notes.txt");
    for (option, name, modified) in
        [("--name", Some(c"notes.txt"), 1_700_000_000), ("--no-name", None, 0)]
    {
        scratch.run(&format!("gzip --best --keep --force {option} notes.txt"));
        let bytes = file(&scratch, "notes.txt.gz");
        let (header, _) = split(&bytes);
        assert_eq!((header.name, header.modified, header.effort), (name, modified, 2));
        assert_eq!((header.extra, header.comment, header.crc), (None, None, None));
    }
}

fn made_by_flate2() -> Vec<u8> {
    let builder = flate2::GzBuilder::new().extra(b"AB\x01\0xCD\0\0").filename("a").comment("hi");
    let mut encoder = builder.write(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, b"text").unwrap();
    encoder.finish().unwrap()
}

#[test]
fn subfields_and_a_comment_from_flate2_are_written_back() {
    let bytes = made_by_flate2();
    let (header, _) = split(&bytes);
    assert_eq!((header.name, header.comment), (Some(c"a"), Some(c"hi")));
    assert_eq!(
        Vec::from_iter(header.extra.unwrap()),
        [Subfield { id: *b"AB", data: b"x" }, Subfield { id: *b"CD", data: b"" }]
    );
}

#[test]
#[ignore = "needs gzip"]
fn gzip_verifies_a_header_crc_of_ours() {
    let plain = made_by_flate2();
    let (header, rest) = split(&plain);
    let flags = Flags { crc: true, ..header.flags };
    let mut ours = to_vec(&Header { flags, crc: Some(0), ..header }).unwrap();
    read_back::<Header>(&ours);

    let scratch = Scratch::new("gzip-crc");
    scratch.write("a.gz", [&ours, rest].concat());
    assert_eq!(scratch.run("gzip --decompress --stdout a.gz"), "text");
    ours[4] ^= 1;
    assert_says(&refusal::<Header>(&ours), "the checksum is");
}
