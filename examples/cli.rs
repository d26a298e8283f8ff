//! The command line that the file-reading examples share: a file, `-` for standard input, or
//! nothing for data that the example makes.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::process::ExitCode;

use layout_runtime::io::{DynReader, DynWriter, Reader, StreamReader, StreamWriter, Writer};

/// Any error, since an example only prints it.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Runs `report` on the input. On an error, prints it and gives exit status 1.
pub fn run(
    sample: fn() -> Result<Vec<u8>>,
    report: fn(&mut DynReader<'_>, &mut DynWriter<'_>) -> Result,
) -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let open = || -> Result<Box<dyn Read>> {
        Ok(match &arguments[..] {
            [] => Box::new(Cursor::new(sample()?)),
            [dash] if dash == "-" => Box::new(io::stdin().lock()),
            [path] => Box::new(
                File::open(path).map_err(|error| format!("cannot open {path:?}: {error}"))?,
            ),
            _ => return Err("give one file, or `-` for standard input".into()),
        })
    };
    let mut out = StreamWriter::from_std(io::stdout().lock());
    let reported = open()
        .and_then(|input| report(&mut StreamReader::from_std(input).as_dyn(), &mut out.as_dyn()));
    match (reported, out.finish().map_err(io::Error::from)) {
        // Whoever reads the output, `head` perhaps, has seen enough.
        (_, Err(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        (Ok(()), Ok(_)) => return ExitCode::SUCCESS,
        (Err(error), _) => eprintln!("error: {error}"),
        (_, Err(error)) => eprintln!("error: {error}"),
    }
    ExitCode::FAILURE
}
