//! The kind of a back end's error, from either library through either adapter.

use std::io::{self, ErrorKind as StdKind};

use embedded_io::ErrorKind as EmbeddedKind;
use layout_runtime::io::{
    Embedded, Error, Reader, Seek, SeekFrom, Sink, Source, Std, StreamReader, StreamWriter, Writer,
};

macro_rules! pairs {
    ($($kind:ident)*) => { [$((StdKind::$kind, EmbeddedKind::$kind)),*] };
}

/// Every kind that `embedded-io` has, but `Interrupted`.
const KINDS: [(StdKind, EmbeddedKind); 17] = pairs! {
    Other NotFound PermissionDenied ConnectionRefused ConnectionReset ConnectionAborted NotConnected
    AddrInUse AddrNotAvailable BrokenPipe AlreadyExists InvalidInput InvalidData TimedOut Unsupported
    OutOfMemory WriteZero
};

/// Each of its calls is interrupted, and fails with `kind` when it is repeated.
struct Broken<K> {
    kind: K,
    interruption: K,
    calls: usize,
}

impl<K: Copy> Broken<K> {
    fn fail<T, E: From<K>>(&mut self) -> Result<T, E> {
        self.calls += 1;
        Err(if self.calls % 2 == 1 { self.interruption } else { self.kind }.into())
    }
}

impl io::Read for Broken<StdKind> {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.fail()
    }
}

impl io::Write for Broken<StdKind> {
    fn write(&mut self, _: &[u8]) -> io::Result<usize> {
        self.fail()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.fail()
    }
}

impl io::Seek for Broken<StdKind> {
    fn seek(&mut self, _: io::SeekFrom) -> io::Result<u64> {
        self.fail()
    }
}

impl embedded_io::ErrorType for Broken<EmbeddedKind> {
    type Error = EmbeddedKind;
}

impl embedded_io::Read for Broken<EmbeddedKind> {
    fn read(&mut self, _: &mut [u8]) -> Result<usize, EmbeddedKind> {
        self.fail()
    }
}

impl embedded_io::Write for Broken<EmbeddedKind> {
    fn write(&mut self, _: &[u8]) -> Result<usize, EmbeddedKind> {
        self.fail()
    }

    fn flush(&mut self) -> Result<(), EmbeddedKind> {
        self.fail()
    }
}

impl embedded_io::Seek for Broken<EmbeddedKind> {
    fn seek(&mut self, _: embedded_io::SeekFrom) -> Result<u64, EmbeddedKind> {
        self.fail()
    }
}

fn assert_kinds(mut backend: impl Source + Sink + Seek, kinds: (StdKind, EmbeddedKind)) {
    let mut reader = StreamReader::new(&mut backend, [0; 4]);
    let mut std_errors = vec![
        io::Read::read(&mut reader.as_std(), &mut [0; 9]).unwrap_err(),
        reader.decode::<[u8; 2]>().unwrap_err().into(),
        io::BufRead::fill_buf(&mut reader.as_dyn().as_std()).unwrap_err(),
    ];
    let mut errors: Vec<Error> = vec![
        embedded_io::Read::read(&mut reader.as_embedded(), &mut [0]).unwrap_err(),
        embedded_io::BufRead::fill_buf(&mut reader.limit(2).as_embedded()).unwrap_err(),
        reader.seek(SeekFrom::End(0)).unwrap_err(),
        StreamReader::from_std(reader.as_std()).take(1).unwrap_err(),
        StreamReader::new(Embedded::new(reader.as_embedded()), [0]).take(1).unwrap_err(),
    ];
    let mut writer = StreamWriter::new(&mut backend, [0; 4]);
    std_errors.push(io::Write::write(&mut writer.as_std(), &[0; 9]).unwrap_err());
    std_errors.push(io::Write::flush(&mut writer.as_std()).unwrap_err());
    errors.push(embedded_io::Write::write(&mut writer.as_embedded(), &[0; 9]).unwrap_err());
    errors.push(embedded_io::Write::flush(&mut writer.as_embedded()).unwrap_err());

    for error in errors {
        assert_eq!(embedded_io::Error::kind(&error), kinds.1);
        std_errors.push(error.into());
    }
    for error in std_errors {
        assert_eq!(error.kind(), kinds.0);
    }
}

#[test]
fn a_std_stream_is_retried_when_interrupted_and_keeps_any_other_kind() {
    for kinds in KINDS {
        assert_kinds(
            Std(Broken { kind: kinds.0, interruption: StdKind::Interrupted, calls: 0 }),
            kinds,
        );
    }
}

#[test]
fn an_embedded_device_is_retried_when_interrupted_and_keeps_any_other_kind() {
    for kinds in KINDS {
        let device = Broken { kind: kinds.1, interruption: EmbeddedKind::Interrupted, calls: 0 };
        assert_kinds(Embedded::new(device), kinds);
    }
}
