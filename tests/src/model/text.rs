//! Every call of `TextReader`, against the lines that a text was made from.

use layout_runtime::io::{Error, ErrorKind, Reader, TextErrorKind, TextReader};

use super::script::Script;

pub fn check(script: &Script) {
    let [form, ending, data @ ..] = &script.data[..] else { return };
    let ending = ["\n", "\r\n", "\r"][usize::from(ending % 3)];
    let encode = |text: &str| -> Vec<u8> {
        match form % 4 {
            0 | 1 => text.into(),
            2 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            _ => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        }
    };
    let mark = encode(if form % 4 == 0 { "" } else { "\u{FEFF}" });
    // In UTF-16, some of these have a byte of CR or LF.
    let pieces = ["a", "b", "é", "😀", "\u{A05}", "\u{4E00}", "\u{10D}", ending];
    let text: String = data.iter().take(200).map(|byte| pieces[usize::from(byte % 8)]).collect();
    let lines = |text: &'_ str| -> Vec<_> {
        let line = |line: &str| (line.trim_end_matches(ending).to_owned(), encode(line).len());
        text.split_inclusive(ending).map(line).collect()
    };

    let bytes = [&mark[..], &encode(&text)].concat();
    play(script, script.growing(&bytes, script.buffer.max(4)), &lines(&text));
    if script.buffer >= 4 {
        play(script, script.fixed(&bytes), &lines(&text));
    }
    if ending != "\r" {
        let text = text.replace('b', "\rb") + ending;
        let bytes = [&mark[..], &encode(&text)].concat();
        play(script, script.growing(&bytes, usize::MAX), &lines(&text));
    }
}

/// Each of `lines` has its length in the stream.
fn play(script: &Script, reader: impl Reader, lines: &[(String, usize)]) {
    let (size, mut text) = (reader.buffer_size(), TextReader::new(reader));
    let mut skips = script.calls.iter().map(|call| call.0 % 4 == 0).cycle();
    for (index, (line, len)) in lines.iter().enumerate() {
        let is_taken = skips.next() != Some(true)
            && match script.faults.insist(|| take_line(&mut text)) {
                // A line that ends in CR, or in nothing, needs room to see what follows it.
                Err(ErrorKind::TooLong { .. }) if len + 2 > size => false,
                found => {
                    assert_eq!(found, Ok(Some(line.clone())), "line {index}, buffer {size}");
                    true
                }
            };
        if !is_taken {
            script.faults.insist(|| text.skip_line()).unwrap();
        }
        assert_eq!(text.line_number(), index as u64 + 1);
    }
    assert_eq!(script.faults.insist(|| take_line(&mut text)), Ok(None));
}

fn take_line(text: &mut TextReader<impl Reader>) -> Result<Option<String>, Error> {
    text.take_line().map(|line| line.map(String::from)).map_err(|error| match error.kind() {
        TextErrorKind::Io(error) => error.kind().into(),
        _ => Error::custom(error),
    })
}
