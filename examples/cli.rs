//! The command line that the file-reading examples share: a file, `-` for standard input, or
//! nothing for data that the example makes. Those that read records also take `--explain`.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::process::ExitCode;

use layout_runtime::io::{DynReader, DynWriter, Reader, StreamReader, StreamWriter, Writer};
use layout_runtime::wire::Explanation;

/// Any error, since an example only prints it.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

type Sample = fn() -> Result<Vec<u8>>;
type Report = fn(&mut DynReader<'_>, &mut DynWriter<'_>) -> Result;

/// The arguments after the name of the program.
pub fn arguments() -> Vec<OsString> {
    std::env::args_os().skip(1).collect()
}

/// All of the input, for a format that points back and forth.
pub fn read_all(input: &mut DynReader<'_>) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    input.copy_to(&mut bytes)?;
    Ok(bytes)
}

/// Runs `report` on the input. On an error, prints it and gives exit status 1.
pub fn run(sample: Sample, report: Report) -> ExitCode {
    run_on(&arguments(), sample, report)
}

/// As [`run`], but given `--explain`, prints the fields on their bytes instead.
pub fn run_or_explain(
    sample: Sample,
    report: Report,
    explain: fn(&[u8]) -> Explanation<'_>,
) -> ExitCode {
    let (flags, files): (Vec<_>, _) = arguments().into_iter().partition(|word| word == "--explain");
    if flags.is_empty() {
        return run_on(&files, sample, report);
    }
    run_on(&files, sample, |input, out| {
        let bytes = read_all(input)?;
        let explanation = explain(&bytes);
        writeln!(out, "{explanation}")?;
        explanation.error().map_or(Ok(()), |error| Err(error.into()))
    })
}

/// As [`run`], with the arguments that are left once an example has taken its own.
pub fn run_on(
    arguments: &[OsString],
    sample: Sample,
    report: impl FnOnce(&mut DynReader<'_>, &mut DynWriter<'_>) -> Result,
) -> ExitCode {
    let open = || -> Result<Box<dyn Read>> {
        Ok(match arguments {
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
