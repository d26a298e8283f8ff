//! Prints each message of a MessagePack stream, as it arrives.

use std::process::ExitCode;

use layout_examples::Result;
use layout_msgpack::{Timestamp, Token, TokenReader, TokenWriter};
use layout_runtime::io::{DynReader, DynWriter, Reader, Writer};
use serde::Serialize;

fn main() -> ExitCode {
    layout_examples::run(sample, report)
}

#[derive(Serialize)]
struct Reading<'a> {
    sensor: &'a str,
    celsius: f32,
    at: Option<Timestamp>,
}

/// Two messages by serde, as a host would write them, and one by tokens, as firmware would.
fn sample() -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    layout_msgpack::to_writer(
        &mut bytes,
        &Reading {
            sensor: "boiler",
            celsius: 71.5,
            at: Timestamp::new(1_700_000_000, 250_000_000),
        },
    )?;
    layout_msgpack::to_writer(&mut bytes, &Reading { sensor: "porch", celsius: -3.25, at: None })?;
    let mut tokens = TokenWriter::new(&mut bytes);
    for token in
        [Token::Array(3), Token::Int(7.into()), Token::Bin(&[0xBE, 0xEF]), Token::Ext(1, &[42])]
    {
        tokens.write(token)?;
    }
    Ok(bytes)
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    let mut messages = TokenReader::new(input);
    while !messages.at_end()? {
        let offset = messages.get_mut().position();
        writeln!(out, "{offset:6}  {}", messages.read_value()?)?;
        if messages.get_mut().fill(0)?.is_empty() {
            out.flush()?;
        }
    }
    Ok(())
}
