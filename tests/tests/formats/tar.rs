use layout_formats::tar::{Archive, Entry, Header, octal, sum_of};

use super::*;

fn made_by_tar(scratch: &Scratch, format: &str) -> Vec<u8> {
    // ustar splits this path in two, and the other formats give it an entry of its own.
    let folder = "d".repeat(98);
    std::fs::create_dir_all(scratch.path(&folder)).unwrap();
    scratch.write(&format!("{folder}/long"), [7; 513]);
    scratch.write("short", "text");
    scratch.write("empty", "");
    scratch.run("ln -sf short link");
    scratch.run(&format!(
        "tar -cf a.tar --format={format} --owner=ann:1234 --mtime=@1700000000 --mode=640 \
         short empty link {folder}/long"
    ));
    file(scratch, "a.tar")
}

#[test]
#[ignore = "needs GNU tar"]
fn each_format_of_tar_is_written_back() {
    let scratch = Scratch::new("tar");
    for (format, kinds) in [("ustar", "0020"), ("gnu", "002L0"), ("pax", "x0x0x2x0")] {
        let bytes = made_by_tar(&scratch, format);
        let Archive { mut entries, .. } = read_back(&bytes);
        assert_eq!(Vec::from_iter(entries.iter().map(|entry| entry.header.kind)), kinds.as_bytes());

        entries.retain(|entry| entry.header.kind.is_ascii_digit());
        let [short, empty, link, long] = &entries[..] else { panic!("{entries:?}") };
        assert_eq!([short.data, empty.data, long.data], [&b"text"[..], b"", &[7; 513]]);
        assert_eq!((link.header.name, link.header.link), (&b"link"[..], &b"short"[..]));
        let Header { mode, user, user_id, modified, .. } = short.header;
        assert_eq!(user, "ann");
        assert_eq!([mode, user_id, modified].map(octal), [0o640, 1234, 1_700_000_000].map(Some));
        if format == "ustar" {
            let path = [long.header.folder, b"/", long.header.name, b"\n"].concat();
            assert!(scratch.run("tar -tf a.tar").as_bytes().ends_with(&path));
            assert_survives_damage!(Archive, bytes);
        }
    }
}

#[test]
#[ignore = "needs GNU tar"]
fn tar_extracts_an_entry_of_ours_whose_sum_must_be_right() {
    let header = Header { name: b"ours", mode: "644", size: "5", kind: b'0', ..Header::default() };
    let archive = |sum| {
        let entry = Entry { header: Header { sum, ..header }, data: b"hello" };
        to_vec(&Archive { entries: vec![entry], padding: &[0; 512] })
    };
    let sum = format!("{:06o}\0 ", sum_of(&header).unwrap());
    assert_says(&archive("000001\0 ").unwrap_err().to_string(), "octal(header.sum)");

    let scratch = Scratch::new("tar-ours");
    scratch.write("a.tar", archive(&sum).unwrap());
    assert_eq!(scratch.run("tar -xOf a.tar ours"), "hello");
}

#[test]
#[ignore = "needs GNU tar"]
fn an_incremental_archive_keeps_its_times() {
    let scratch = Scratch::new("tar-incremental");
    std::fs::create_dir(scratch.path("folder")).unwrap();
    scratch.write("folder/file", "text");
    scratch.run("touch -a -d @1600000000 folder/file");
    scratch.run("tar -cf a.tar --format=gnu -G folder");
    let bytes = file(&scratch, "a.tar");
    let Archive { entries, .. } = read_back(&bytes);
    let [folder, file] = &entries[..] else { panic!("{entries:?}") };
    assert_eq!((folder.header.kind, folder.data), (b'D', &b"Yfile\0\0"[..]));
    assert_eq!((file.header.folder, file.data), (&b""[..], &b"text"[..]));
    assert_eq!(octal(file.header.gnu.unwrap().accessed), Some(1_600_000_000));
    assert_survives_damage!(Archive, bytes);
}

#[test]
#[ignore = "needs GNU tar"]
fn the_pieces_of_a_sparse_file_give_its_bytes() {
    use std::io::{Seek as _, SeekFrom, Write as _};

    let scratch = Scratch::new("tar-sparse");
    scratch.write("after", "text");
    // A header has room for 4 pieces, and each further block for 21.
    for (count, blocks) in [(2, 0), (10, 1), (30, 2)] {
        let mut holes = std::fs::File::create(scratch.path("holes")).unwrap();
        for piece in 1..=count {
            holes.seek(SeekFrom::Start(u64::from(piece) << 16)).unwrap();
            holes.write_all(&[piece; 512]).unwrap();
        }
        for format in ["gnu", "oldgnu"] {
            scratch.run(&format!(
                "tar -cf a.tar --format={format} --sparse --hole-detection=raw holes after"
            ));
            let bytes = file(&scratch, "a.tar");
            let Archive { entries, .. } = read_back(&bytes);
            let [sparse, after] = &entries[..] else { panic!("{entries:?}") };
            let (gnu, more) = (sparse.header.gnu.unwrap(), sparse.header.more.unwrap_or_default());
            assert_eq!((sparse.header.kind, more.len(), after.data), (b'S', blocks, &b"text"[..]));

            let number = |text| octal(text).unwrap() as usize;
            let (mut restored, mut data) = (vec![0; number(gnu.real_size)], sparse.data);
            for piece in gnu.pieces.into_iter().chain(more.iter().flat_map(|more| more.pieces)) {
                let stretch = &mut restored[number(piece.offset)..][..number(piece.size)];
                std::io::Read::read_exact(&mut data, stretch).unwrap();
            }
            assert!(restored == file(&scratch, "holes"));
        }
    }
}

#[test]
fn the_sum_covers_bytes_that_follow_the_end_of_a_string() {
    let archive = |sum: &[u8]| {
        let mut bytes = vec![0; 1024];
        bytes[..3].copy_from_slice(b"a\0b");
        bytes[148..156].copy_from_slice(sum);
        bytes
    };
    // 97 for `a`, 98 for `b` and 256 for the spaces.
    let bytes = archive(b"000703\0 ");
    assert_eq!(from_slice::<Archive>(&bytes).unwrap().entries[0].header.name, b"a");
    assert_says(&refusal::<Archive>(&archive(b"000541\0 ")), "is not the sum");
}
