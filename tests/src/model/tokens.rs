//! Every call of MessagePack's `TokenReader` and `TokenWriter`, against a list of tokens.

use layout_msgpack::{Head, Timestamp, Token, TokenReader, TokenWriter};
use layout_runtime::io::{Error, ErrorKind, Reader, SliceReader, Writer};

use super::script::Script;
use super::writes::finish;

/// A token, with its head and its bytes.
struct Item<'a> {
    token: Token<'a>,
    head: Head,
    bytes: Vec<u8>,
    data_len: usize,
}

pub fn check(script: &Script) {
    let text = "abcdefg".repeat(40);
    let mut items: Vec<_> = script.calls.iter().map(|&call| item(script, &text, call)).collect();
    // Enough to complete every array and map.
    items.extend((0..items.iter().map(children).sum()).map(|_| item(script, "", (0, 0))));
    let bytes: Vec<_> = items.iter().flat_map(|item| &item.bytes).copied().collect();
    read(script, &items, TokenReader::new(script.fixed(&bytes)));
    read(script, &items, TokenReader::new(script.growing(&bytes, usize::MAX)));
    write(script, &items);

    let mut slice = TokenReader::new(SliceReader::new(&bytes));
    assert!(items.iter().all(|item| slice.read_borrowed() == Ok(item.token)));
    if let Ok(value) = TokenReader::new(SliceReader::new(&bytes)).read_value() {
        let len: usize = items[..value_len(&items)].iter().map(|item| item.bytes.len()).sum();
        let mut writer = TokenWriter::new(script.output());
        let result = script.faults.attempt(|| writer.write_value(&value));
        let written = writer.get_mut().position() as usize;
        assert!(result.is_none() || written == len);
        assert!(finish(script, writer.into_inner()) == bytes[..written]);
    }
}

/// Each length of head, in the bytes that the specification gives.
fn item<'a>(script: &'a Script, text: &'a str, (kind, n): (u8, u8)) -> Item<'a> {
    let data = &script.data[..script.data.len().min(usize::from(n) * script.scale.min(3))];
    let (len, [high, low]) = (data.len() as u32, (data.len() as u16).to_be_bytes());
    let int = |value: u64| (Token::Int(value.into()), Head::Int(value.into()));
    let ((token, head), start, data): (_, &[u8], &[u8]) = match kind % 11 {
        0 => ((Token::Nil, Head::Nil), &[0xC0], &[]),
        1 => (int(0x100 + u64::from(n)), &[0xCD, 1, n], &[]),
        2 => (int(0x0102_0300 + u64::from(n)), &[0xCE, 1, 2, 3, n], &[]),
        3 => (int(0x01_0203_0400 + u64::from(n)), &[0xCF, 0, 0, 0, 1, 2, 3, 4, n], &[]),
        4 => ((Token::F64(1.5), Head::F64(1.5)), &[0xCB, 0x3F, 0xF8, 0, 0, 0, 0, 0, 0], &[]),
        5 => {
            let text = &text[..n.into()];
            let start: &[u8] = if n < 32 { &[0xA0 + n % 32] } else { &[0xD9, n] };
            return Item::new((Token::Str(text), Head::Str(n.into())), start, text.as_bytes());
        }
        6 if len < 256 => ((Token::Bin(data), Head::Bin(len)), &[0xC4, low], data),
        6 => ((Token::Bin(data), Head::Bin(len)), &[0xC5, high, low], data),
        7 => ((Token::Ext(5, b"xyz"), Head::Ext(5, 3)), &[0xC7, 3, 5], b"xyz"),
        8 => {
            let token = Token::Timestamp(Timestamp::new(n.into(), 0).unwrap());
            ((token, Head::Ext(-1, 4)), &[0xD6, 0xFF], &[0, 0, 0, n])
        }
        9 => ((Token::Array((n % 4).into()), Head::Array((n % 4).into())), &[0x90 + n % 4], &[]),
        _ => ((Token::Map((n % 3).into()), Head::Map((n % 3).into())), &[0x80 + n % 3], &[]),
    };
    Item::new((token, head), start, data)
}

impl<'a> Item<'a> {
    fn new((token, head): (Token<'a>, Head), start: &[u8], data: &[u8]) -> Self {
        Self { token, head, bytes: [start, data].concat(), data_len: data.len() }
    }
}

fn children(item: &Item<'_>) -> usize {
    match item.head {
        Head::Array(len) => len as usize,
        Head::Map(len) => 2 * len as usize,
        _ => 0,
    }
}

/// How many tokens the first value has.
fn value_len(items: &[Item<'_>]) -> usize {
    (0..children(&items[0])).fold(1, |len, _| len + value_len(&items[len..]))
}

fn read<R: Reader>(script: &Script, mut items: &[Item<'_>], mut reader: TokenReader<R>) {
    let (faults, size) = (&script.faults, reader.get_mut().buffer_size());
    let mut choices = script.calls.iter().map(|call| call.0 / 11 % 8).cycle();
    while let Some(item) = items.first() {
        assert_eq!(faults.insist(|| reader.at_end()), Ok(false));
        let passed = match choices.next() {
            Some(0 | 1) => faults.insist(|| reader.skip_value()).map(|()| value_len(items)),
            Some(2) => {
                let len = value_len(items);
                let bytes: Vec<_> =
                    items[..len].iter().flat_map(|item| &item.bytes).copied().collect();
                // This is the one call that cannot be repeated.
                let Some(value) = faults.attempt(|| reader.read_value()) else { return };
                assert_eq!(
                    value.ok(),
                    TokenReader::new(SliceReader::new(&bytes)).read_value().ok()
                );
                Ok(len)
            }
            Some(3) => read_in_parts(script, item, &mut reader),
            _ => match faults.insist(|| reader.read().map(|token| assert_eq!(token, item.token))) {
                Err(ErrorKind::BufferTooSmall { .. }) if item.data_len > size => {
                    read_in_parts(script, item, &mut reader)
                }
                result => result.map(|()| 1),
            },
        };
        items = &items[passed.unwrap()..];
    }
    assert_eq!(faults.insist(|| reader.at_end()), Ok(true));
}

fn read_in_parts(
    script: &Script,
    item: &Item<'_>,
    reader: &mut TokenReader<impl Reader>,
) -> Result<usize, ErrorKind> {
    assert_eq!(script.faults.insist(|| reader.read_head())?, item.head);
    let (mut section, mut data) = (reader.get_mut().limit(item.data_len as u64), Vec::new());
    script.faults.insist(|| section.copy_to(&mut data))?;
    assert!(item.bytes.ends_with(&data) && data.len() == item.data_len);
    Ok(1)
}

fn write(script: &Script, items: &[Item<'_>]) {
    let (mut writer, mut expected) = (TokenWriter::new(script.output()), Vec::new());
    for (index, item) in items.iter().enumerate() {
        let is_head = index % 3 == 2;
        let meant = &item.bytes[..item.bytes.len() - if is_head { item.data_len } else { 0 }];
        let (start, size) = (expected.len(), writer.get_mut().buffer_size());
        expected.extend(&item.bytes);
        let mut call =
            || if is_head { writer.write_head(item.head) } else { writer.write(item.token) };
        if meant.len() <= size {
            script.faults.insist(call).unwrap();
        } else if let Some(result) = script.faults.attempt(&mut call) {
            result.unwrap();
        }
        // The position tells what is left of a longer token, or of one written in parts.
        let stream = writer.get_mut();
        assert!(meant.len() > size || stream.position() as usize == start + meant.len());
        let rest =
            || -> Result<(), Error> { stream.write_all(&expected[stream.position() as usize..]) };
        script.faults.insist(rest).unwrap();
    }
    assert!(finish(script, writer.into_inner()) == expected);
}
