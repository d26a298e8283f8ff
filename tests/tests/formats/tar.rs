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
