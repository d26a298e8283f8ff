//! Text as people save it: marks, UTF-16, and each kind of line ending.

use layout_runtime::io::{
    Endian, ErrorKind, LineEnding, Reader, SliceReader, StreamReader, TextEncoding, TextErrorKind,
    TextReader,
};
use layout_tests::backends::Pipe;

/// Each line, or the text of its error.
fn lines(reader: impl Reader) -> Vec<String> {
    lines_of(TextReader::new(reader))
}

fn lines_of(mut text: TextReader<impl Reader>) -> Vec<String> {
    let mut next = || text.take_line().map(|line| line.map(String::from)).transpose();
    std::iter::from_fn(&mut next)
        .take(9)
        .map(|line| line.unwrap_or_else(|e| e.to_string()))
        .collect()
}

fn trickle(bytes: &[u8], buffer: usize) -> impl Reader {
    StreamReader::new(Pipe::new(bytes, 1), vec![0; buffer])
}

fn assert_lines(bytes: &[u8], expected: &[&str]) {
    assert_eq!(lines(SliceReader::new(bytes)), expected, "{bytes:?}");
    assert_eq!(lines(trickle(bytes, 64)), expected, "{bytes:?}");
}

#[test]
fn a_text_with_no_lf_is_split_at_cr() {
    assert_lines(b"a\rb\rc\r", &["a", "b", "c"]);
    assert_lines(b"\xEF\xBB\xBF\r\ra", &["", "", "a"]);
    assert_eq!(lines(trickle(b"one\rtwo\rthree\rfour", 8)), ["one", "two", "three", "four"]);
}

#[test]
fn a_lone_cr_stays_in_a_text_that_has_an_lf() {
    assert_lines(b"a\rb\rc\n", &["a\rb\rc"]);
    assert_lines(b"a\nb\rc\r", &["a", "b\rc\r"]);
    assert_lines(b"a\r\r\nb", &["a\r", "b"]);
}

#[test]
fn an_lf_beyond_the_look_ahead_is_reported() {
    let mixed = "line 3: an LF follows lines that end in CR; save the text with one kind of ending";
    assert_eq!(lines(trickle(b"ab\rcd\ref\ng\rh", 6)), ["ab", "cd", mixed, "ef", "g\rh"]);
    assert_eq!(lines(trickle(b"abc\rde\r\nf", 6)), ["abc", "de", mixed, "f"]);
    // This CR is the start of a CRLF, which the buffer cannot show.
    assert_eq!(lines(trickle(b"abcde\r\n", 6))[0], "line 1: too long: no delimiter within 6 bytes");
}

#[test]
fn utf16_with_a_mark_gives_the_lines_of_utf8() {
    assert_lines(b"\xFF\xFEa\0\xE9\0\r\0\n\0\x3D\xD8\x00\xDE", &["aé", "😀"]);
    assert_lines(b"\xFE\xFF\0a\0\xE9\0\r\0\n\xD8\x3D\xDE\x00", &["aé", "😀"]);
    assert_lines(b"\xFF\xFEa\0\r\0b\0\r\0", &["a", "b"]);
    assert_lines(b"\xFF\xFE", &[]);
    // The bytes of these characters hold 0A 00 and 0D 00, but not as one unit.
    assert_lines(b"\xFF\xFE\x05\x0A\x00\x4E\x05\x0D\x00\x4E\x0A\x01\n\0", &["ਅ一അ一Ċ"]);
}

#[test]
fn invalid_utf16_is_an_error_and_reading_goes_on() {
    assert_lines(
        b"\xFF\xFEa\0\x3D\xD8\n\0b\0\n\0c\0\n",
        &[
            "line 1: invalid UTF-16 at byte 3 of the line",
            "b",
            "line 3: invalid UTF-16 at byte 3 of the line",
        ],
    );
}

#[test]
fn skipping_the_first_line_learns_the_encoding_and_the_ending() {
    for bytes in [&b"\xFF\xFEa\0a\0a\0\n\0b\0"[..], b"aaaaaaaa\rb", b"\xEF\xBB\xBFaaaaaaaa\r\nb"] {
        let mut text = TextReader::new(trickle(bytes, 4));
        text.skip_line().unwrap();
        assert_eq!(text.take_line().unwrap(), Some("b"));
        text.skip_line().unwrap();
        assert_eq!(text.line_number(), 2);
    }
    let mut text = TextReader::new(trickle(b"a\0b\0\n\0c\0", 4));
    text.skip_line().unwrap();
    assert!(text.take_line().unwrap_err().to_string().contains("UTF-16"));

    let mut text = TextReader::new(trickle(b"a\r\nb\r\n", 1));
    text.skip_line().and_then(|()| text.skip_line()).unwrap();
    assert_eq!((text.line_number(), text.into_inner().position()), (2, 6));
}

fn wide(text: &str, order: Endian) -> Vec<u8> {
    let bytes = if order == Endian::Big { u16::to_be_bytes } else { u16::to_le_bytes };
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_stated_ending_decides_what_a_lone_cr_or_lf_is() {
    let text = "a\nb\rc\r\n\r\nd\n\re\r\n";
    let cases: [(_, &[&str]); 4] = [
        (LineEnding::Lf, &["a", "b\rc", "", "d", "\re"]),
        (LineEnding::Cr, &["a\nb", "c", "", "d\n", "e"]),
        (LineEnding::CrLf, &["a\nb\rc", "", "d\n\re"]),
        (LineEnding::Any, &["a", "b", "c", "", "d", "", "e"]),
    ];
    let marked = format!("\u{FEFF}{text}");
    for (ending, expected) in cases {
        for bytes in [text.into(), wide(&marked, Endian::Little), wide(&marked, Endian::Big)] {
            let whole = TextReader::new(SliceReader::new(&bytes)).with_ending(ending);
            assert_eq!(lines_of(whole), expected);
            for skipped in 0..=expected.len() {
                let mut text = TextReader::new(trickle(&bytes, 16)).with_ending(ending);
                (0..skipped).for_each(|_| text.skip_line().unwrap());
                assert_eq!(lines_of(text), expected[skipped..], "{ending:?}");
            }
            let mut text = TextReader::new(trickle(&bytes, 2)).with_ending(ending);
            (0..9).for_each(|_| text.skip_line().unwrap());
            assert_eq!(text.line_number(), expected.len() as u64, "{ending:?}");
        }
    }
}

#[test]
fn a_last_line_keeps_what_is_no_ending() {
    let read = |bytes, ending| lines_of(TextReader::new(trickle(bytes, 8)).with_ending(ending));
    assert_eq!(read(b"a\rb\n", LineEnding::Cr), ["a", "b\n"]);
    assert_eq!(read(b"a\r\n\n", LineEnding::CrLf), ["a", "\n"]);
    assert_eq!(read(b"a\rb\r", LineEnding::Lf), ["a\rb\r"]);
}

#[test]
fn a_line_with_a_stated_ending_does_not_wait_for_the_next() {
    for ending in [LineEnding::Cr, LineEnding::Any] {
        let link = Pipe::new(b"OK\r\nGO\r", 1).failing_at(3, ErrorKind::WouldBlock);
        let mut text = TextReader::new(StreamReader::new(link, [0; 64])).with_ending(ending);
        assert_eq!(text.take_line().unwrap(), Some("OK"));
        assert_eq!(lines_of(text), ["line 2: the back end would block", "GO"]);
    }
}

#[test]
fn a_line_that_is_too_long_names_the_ending_that_it_holds() {
    assert_eq!(
        lines(trickle(b"a\nb\rc\rd\re\r", 6))[1],
        "line 2: too long: no delimiter within 6 bytes; \
         the line holds a lone CR, so the text's lines may end in CR"
    );
    let text = TextReader::new(trickle(b"a\nb\nc\nd\n", 6)).with_ending(LineEnding::CrLf);
    assert!(lines_of(text)[0].ends_with("holds a lone LF, so the text's lines may end in LF"));
}

#[test]
fn a_stated_encoding_reads_a_text_with_no_mark() {
    let read = |bytes: &[u8], encoding| {
        lines_of(TextReader::new(trickle(bytes, 64)).with_encoding(encoding))
    };
    for order in [Endian::Little, Endian::Big] {
        for text in ["上海\r\nab", "\u{FEFF}上海\nab\n", "上海\rab\r"] {
            assert_eq!(read(&wide(text, order), TextEncoding::Utf16(order)), ["上海", "ab"]);
        }
    }
    assert_eq!(
        read(b"\x80 caf\xE9\r\n\x93\x9F\x81", TextEncoding::Windows1252),
        ["€ café", "“Ÿ\u{81}"]
    );
    assert_eq!(read(b"a\0b\0\n", TextEncoding::Utf8), ["a\0b\0"]);
}

#[test]
fn a_mark_outranks_a_stated_encoding() {
    for bytes in [&b"\xEF\xBB\xBF\xC3\xA9"[..], b"\xFF\xFE\xE9\0", b"\xFE\xFF\0\xE9"] {
        for encoding in [TextEncoding::Windows1252, TextEncoding::Utf16(Endian::Big)] {
            assert_eq!(lines_of(TextReader::new(trickle(bytes, 8)).with_encoding(encoding)), ["é"]);
        }
    }
}

#[test]
fn utf16_with_no_mark_is_refused_in_other_scripts_too_and_can_then_be_stated() {
    for first in [
        "Имя,Город\n",
        "Заказ №5\n",
        "aβγ\r",
        "שלום עולם\n",
        "ภาษา ไทย\n",
        "你好\r\n",
        "名前,age\r\n",
    ] {
        for order in [Endian::Little, Endian::Big] {
            let bytes = wide(&format!("{first}x"), order);
            assert_eq!(
                lines(SliceReader::new(&bytes))[0],
                "line 1: the text is UTF-16; save it as UTF-8"
            );

            let mut text = TextReader::new(trickle(&bytes, 64));
            assert!(
                matches!(text.take_line().unwrap_err().kind(), TextErrorKind::Utf16),
                "{first}"
            );
            assert_eq!(
                lines_of(text.with_encoding(TextEncoding::Utf16(order))),
                [first.trim(), "x"]
            );
        }
    }
}

#[test]
fn invalid_utf8_with_zeros_names_utf16() {
    for order in [Endian::Little, Endian::Big] {
        let first = lines(SliceReader::new(&wide("中文\n", order))).remove(0);
        assert!(first.ends_with("so the text may be UTF-16 with no mark"), "{first}");
    }
}

#[test]
fn utf8_with_zeros_and_control_characters_is_not_taken_for_utf16() {
    assert_lines(b"ab\n\0cd\n\0", &["ab", "\0cd", "\0"]);
    assert_lines(b"abc\0\ncd\0\n", &["abc\0", "cd\0"]);
    assert_lines(b"1\x012\x01\n3\x01", &["1\x012\x01", "3\x01"]);
    assert_lines(b"1\x012\x01\n", &["1\x012\x01"]);
    assert_lines(b"a\tb\tc\t", &["a\tb\tc\t"]);
    assert_lines(b"a\x04", &["a\x04"]);
    assert_lines(b"\x021\x03\n\x022\x03\n", &["\x021\x03", "\x022\x03"]);
    assert_lines(b"1\x012\x01", &["1\x012\x01"]);
    assert_lines(b"|\x08/\x08-\x08\n done\n", &["|\x08/\x08-\x08", " done"]);
}

#[test]
fn a_line_that_only_the_next_byte_would_show_to_be_utf16_does_not_wait_for_it() {
    let bytes = wide("Я\n", Endian::Little);
    assert_eq!(lines(SliceReader::new(&bytes))[0], "line 1: the text is UTF-16; save it as UTF-8");

    let link = Pipe::new(&bytes, 64).failing_at(3, layout_runtime::io::ErrorKind::Other("silence"));
    assert_eq!(
        TextReader::new(StreamReader::new(link, [0; 64])).take_line().unwrap(),
        Some("/\x04")
    );
}
