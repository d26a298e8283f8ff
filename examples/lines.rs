//! Counts the lines of a text and finds the longest, as UTF-8. Its memory is one line, or for a
//! text whose lines end in CR, what it looks ahead to be sure of that.

use std::process::ExitCode;

use layout_examples::Result;
use layout_runtime::io::{DynReader, DynWriter, TextError, TextErrorKind, TextReader, Writer};

fn main() -> ExitCode {
    layout_examples::run(
        || {
            Ok("\u{FEFF}A mark comes first,\r\nthen both kinds of line ending,\nand no last one."
                .into())
        },
        report,
    )
}

/// A file does not say which code page it is in, so that is left to whoever saved it.
fn advise(error: TextError) -> String {
    match error.kind() {
        TextErrorKind::InvalidUtf8 { .. } => {
            format!("{error}; if the text is in a code page such as Windows-1252, save it as UTF-8")
        }
        _ => error.to_string(),
    }
}

fn report(input: &mut DynReader<'_>, out: &mut DynWriter<'_>) -> Result {
    let (mut text, mut longest, mut longest_at) = (TextReader::new(input), 0, 0);
    while let Some(len) = text.take_line().map_err(advise)?.map(str::len) {
        if len > longest || longest_at == 0 {
            (longest, longest_at) = (len, text.line_number());
        }
    }
    write!(out, "lines: {}\nlongest: {longest} bytes", text.line_number())?;
    Ok(if longest_at > 0 { writeln!(out, " (line {longest_at})") } else { writeln!(out) }?)
}
