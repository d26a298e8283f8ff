//! A file that fails on a schedule, and the watch that no failure of it goes unreported.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use layout_runtime::io::{Error, ErrorKind, Seek, SeekFrom, Sink, Source};

/// How a back end fails.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// It returns this.
    Error(ErrorKind),
    /// It panics.
    Panic,
}

impl Fault {
    /// One of each kind that streams treat differently.
    pub const ALL: [Self; 4] = [
        Self::Error(ErrorKind::WouldBlock),
        Self::Error(ErrorKind::Code(5)),
        Self::Error(ErrorKind::Interrupted),
        Self::Panic,
    ];
}

/// When a back end fails.
#[derive(Clone, Copy, Debug)]
pub enum Timing {
    /// At this one of its calls, from 0.
    Once(usize),
    /// At the first of every so many reads or writes, and at each seek and flush. With 2, every
    /// call fails before it succeeds.
    Every(usize),
}

struct Injected;

pub struct Faults {
    fault: Fault,
    timing: Timing,
    /// How many faults the caller should have seen, and how many there have been in all.
    reportable: Cell<usize>,
    struck: Cell<usize>,
    /// One `seek` takes several of the back end's, so each attempt gets one further than the last.
    seeks_allowed: Cell<usize>,
    seeks_made: Cell<usize>,
    is_paused: Cell<bool>,
}

impl Faults {
    pub fn new(fault: Fault, timing: Timing) -> Self {
        let [reportable, struck, seeks_allowed, seeks_made] = Default::default();
        Self {
            fault,
            timing,
            reportable,
            struck,
            seeks_allowed,
            seeks_made,
            is_paused: false.into(),
        }
    }

    pub fn panic(&self) -> bool {
        matches!(self.fault, Fault::Panic)
    }

    pub fn pause(&self, is_paused: bool) {
        self.is_paused.set(is_paused);
    }

    pub fn have_struck(&self) -> bool {
        self.struck.get() > 0
    }

    /// Makes a call. `None` if the back end failed, which must then be what the call failed with.
    #[track_caller]
    pub fn attempt<T, E: Into<Error>>(
        &self,
        call: impl FnOnce() -> Result<T, E>,
    ) -> Option<Result<T, ErrorKind>> {
        self.reportable.set(0);
        self.seeks_made.set(0);
        let result = match catch_unwind(AssertUnwindSafe(call)) {
            Ok(result) => result.map_err(|error| error.into().kind()),
            Err(panic) if panic.is::<Injected>() => return None,
            Err(panic) => resume_unwind(panic),
        };
        match (self.reportable.get(), self.fault) {
            (0, _) => {
                if self.seeks_made.get() > 0 {
                    self.seeks_allowed.set(0);
                }
                Some(result)
            }
            (1, Fault::Error(kind)) if result.as_ref().err() == Some(&kind) => None,
            (count, fault) => panic!("{count} of {fault:?} came out as {:?}", result.err()),
        }
    }

    /// Makes a call until the back end lets it through.
    #[track_caller]
    pub fn insist<T, E: Into<Error>>(
        &self,
        mut call: impl FnMut() -> Result<T, E>,
    ) -> Result<T, ErrorKind> {
        loop {
            if let Some(result) = self.attempt(&mut call) {
                return result;
            }
        }
    }

    fn strike(&self) -> Result<(), Error> {
        if self.is_paused.get() {
            return Ok(());
        }
        self.struck.set(self.struck.get() + 1);
        match self.fault {
            Fault::Panic => resume_unwind(Box::new(Injected)),
            Fault::Error(ErrorKind::Interrupted) => Err(ErrorKind::Interrupted.into()),
            Fault::Error(kind) => {
                self.reportable.set(self.reportable.get() + 1);
                Err(kind.into())
            }
        }
    }
}

/// Moves at most `piece` bytes a call.
pub struct Device<'a> {
    pub bytes: Vec<u8>,
    /// Whether the last thing that it did was to flush.
    pub is_flushed: bool,
    offset: usize,
    piece: usize,
    calls: usize,
    /// Whether its last read found the end. A call may look for that twice, so it stays found.
    has_ended: bool,
    faults: &'a Faults,
}

impl<'a> Device<'a> {
    pub fn new(bytes: &[u8], piece: usize, faults: &'a Faults) -> Self {
        Self {
            bytes: bytes.into(),
            is_flushed: false,
            offset: 0,
            piece,
            calls: 0,
            has_ended: false,
            faults,
        }
    }

    fn before_transfer(&mut self, len: usize) -> Result<usize, Error> {
        assert!(len > 0, "a back end is never offered an empty buffer");
        self.calls += 1;
        let fails = match self.faults.timing {
            Timing::Once(call) => self.calls - 1 == call,
            Timing::Every(period) => self.calls % period == 1 && !self.has_ended,
        };
        if fails { self.faults.strike() } else { Ok(()) }.map(|()| len.min(self.piece))
    }

    fn before_seek_or_flush(&mut self) -> Result<(), Error> {
        let Faults { timing: Timing::Every(_), seeks_allowed, seeks_made, .. } = self.faults else {
            return self.before_transfer(1).map(drop);
        };
        if seeks_made.get() == seeks_allowed.get() {
            seeks_allowed.set(seeks_allowed.get() + 1);
            return self.faults.strike();
        }
        seeks_made.set(seeks_made.get() + 1);
        Ok(())
    }
}

impl Source for Device<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Error> {
        let count = self.before_transfer(buffer.len())?.min(self.bytes.len() - self.offset);
        buffer[..count].copy_from_slice(&self.bytes[self.offset..][..count]);
        (self.offset, self.has_ended) = (self.offset + count, count == 0);
        Ok(count)
    }
}

impl std::io::Read for Device<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        Ok(Source::read(self, buffer)?)
    }
}

impl Sink for Device<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<usize, Error> {
        let count = self.before_transfer(bytes.len())?;
        overwrite(&mut self.bytes, self.offset, &bytes[..count]);
        (self.offset, self.is_flushed) = (self.offset + count, false);
        Ok(count)
    }

    fn flush(&mut self) -> Result<(), Error> {
        self.before_seek_or_flush().map(|()| self.is_flushed = true)
    }
}

impl Seek for Device<'_> {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, Error> {
        self.before_seek_or_flush()?;
        self.offset = match to {
            SeekFrom::Start(offset) => offset as i64,
            SeekFrom::End(delta) => self.bytes.len() as i64 + delta,
            SeekFrom::Current(delta) => self.offset as i64 + delta,
        } as usize;
        assert!(self.offset <= self.bytes.len(), "no script seeks outside the file");
        Ok(self.offset as u64)
    }
}

/// Writes `bytes` into `file` at `offset`, which may lengthen it.
pub fn overwrite(file: &mut Vec<u8>, offset: usize, bytes: &[u8]) {
    file.resize(file.len().max(offset + bytes.len()), 0);
    file[offset..][..bytes.len()].copy_from_slice(bytes);
}
