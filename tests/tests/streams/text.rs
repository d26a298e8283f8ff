//! Text as people save it: marks, UTF-16, and each kind of line ending.

use layout_runtime::io::{Reader, SliceReader, StreamReader, TextReader};
use layout_tests::backends::Pipe;

/// Each line, or the text of its error.
fn lines(reader: impl Reader) -> Vec<String> {
    let mut text = TextReader::new(reader);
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
