//! Counts the lines of a text and finds the longest, as UTF-8. Its memory is one line, or for a
//! text whose lines end in CR, what it looks ahead to be sure of that.
//!
//! `--lf`, `--cr`, `--crlf` or `--any` states what ends a line. `--utf-8`, `--utf-16le`,
//! `--utf-16be` or `--windows-1252` states the encoding of a text with no byte-order mark.

use std::process::ExitCode;

use layout_examples::Result;
use layout_runtime::io::{
    DynWriter, Endian, LineEnding, Reader, TextEncoding, TextError, TextErrorKind, TextReader,
    Writer,
};

fn main() -> ExitCode {
    let (mut ending, mut encoding, mut files) = (None, None, Vec::new());
    for word in layout_examples::arguments() {
        match word.to_str() {
            Some("--lf") => ending = Some(LineEnding::Lf),
            Some("--cr") => ending = Some(LineEnding::Cr),
            Some("--crlf") => ending = Some(LineEnding::CrLf),
            Some("--any") => ending = Some(LineEnding::Any),
            Some("--utf-8") => encoding = Some(TextEncoding::Utf8),
            Some("--utf-16le") => encoding = Some(TextEncoding::Utf16(Endian::Little)),
            Some("--utf-16be") => encoding = Some(TextEncoding::Utf16(Endian::Big)),
            Some("--windows-1252") => encoding = Some(TextEncoding::Windows1252),
            _ => files.push(word),
        }
    }
    let sample = || {
        Ok("\u{FEFF}A mark comes first,\r\nthen both kinds of line ending,\nand no last one."
            .into())
    };
    layout_examples::run_on(&files, sample, |input, out| {
        let mut text = TextReader::new(input);
        if let Some(ending) = ending {
            text = text.with_ending(ending);
        }
        if let Some(encoding) = encoding {
            text = text.with_encoding(encoding);
        }
        if let (Some(line), None) = (report(text, out)?, ending) {
            eprintln!(
                "warning: line {line} holds a lone CR; if CR ends a line, give --cr or --any"
            );
        }
        Ok(())
    })
}

/// A file with no mark does not say what it is in, so that is left to whoever saved it.
fn advise(error: TextError) -> String {
    match error.kind() {
        TextErrorKind::InvalidUtf8 { .. } => {
            format!("{error}; give --windows-1252, --utf-16le or --utf-16be, or save it as UTF-8")
        }
        TextErrorKind::Utf16 => format!("{error}, or give --utf-16le or --utf-16be"),
        TextErrorKind::MixedEndings => format!("{error}, or give --cr or --any"),
        _ => error.to_string(),
    }
}

/// Returns the number of the first line that holds a CR.
fn report(mut text: TextReader<impl Reader>, out: &mut DynWriter<'_>) -> Result<Option<u64>> {
    let (mut longest, mut longest_at, mut first_cr) = (0, 0, None);
    while let Some(line) = text.take_line().map_err(advise)? {
        let len = line.len();
        if first_cr.is_none() && line.contains('\r') {
            first_cr = Some(text.line_number());
        }
        if len > longest || longest_at == 0 {
            (longest, longest_at) = (len, text.line_number());
        }
    }
    write!(out, "lines: {}\nlongest: {longest} bytes", text.line_number())?;
    if longest_at > 0 {
        write!(out, " (line {longest_at})")?;
    }
    writeln!(out)?;
    Ok(first_cr)
}
