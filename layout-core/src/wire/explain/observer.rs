//! A reader of a slice that keeps a trace of the decode.

use alloc::vec::Vec;
use core::cell::RefCell;

use layout_describe::explain::{Label, SpanKind, Trace};

use crate::io::private::Medium;
use crate::io::private::reader::{RawReader, forward_reading};
use crate::io::{self, Reader, SliceReader};
use crate::wire::private::{Event, Input, Section, Step, stream_input, variant_of, whole_input};
use crate::wire::{Decoder, Error};

pub(super) struct Observer<'a> {
    reader: SliceReader<'a>,
    /// The table of each record that is being read.
    tables: RefCell<Vec<&'static [Step]>>,
    trace: RefCell<Trace>,
}

impl<'a> Observer<'a> {
    pub fn new(bytes: &'a [u8], trace: Trace) -> Self {
        Self { reader: SliceReader::new(bytes), tables: RefCell::default(), trace: trace.into() }
    }

    pub fn into_trace(self) -> Trace {
        self.trace.into_inner()
    }
}

impl Input for Observer<'_> {
    stream_input!();
    whole_input!();

    const IS_OBSERVED: bool = true;

    fn observe(this: &Self, event: Event<'_>) {
        let (mut trace, mut tables) = (this.trace.borrow_mut(), this.tables.borrow_mut());
        // A position within a slice fits a `usize`.
        let at = this.position() as usize;
        let steps = tables.last().copied().unwrap_or_default();
        match event {
            Event::Record(steps) => {
                tables.push(steps);
                trace.begin_record();
            }
            Event::Step(index) => {
                let (kind, name) = describe(steps[index]);
                trace.end_step(variant_of(steps, index), at);
                trace.begin(kind, Label::Name(name), at);
            }
            Event::RecordEnd { step, is_ok } => {
                // A variant has no step of its own, so one without fields is known only now.
                if let Some(&Step::Variant(name)) = steps.get(step) {
                    trace.end_step(Some(name), at);
                }
                tables.pop();
                trace.end_record(at, outcome(is_ok));
            }
            Event::Item(index) => trace.begin(SpanKind::Item, Label::Index(index), at),
            Event::Prefix => trace.begin(SpanKind::Prefix, Label::Name(""), at),
            Event::End { is_ok } => trace.end(at, outcome(is_ok)),
            Event::Number { size, number } => trace.number(at - size..at, number),
            Event::Packed(shape, pattern) => {
                trace.packed(at - shape.bits.div_ceil(8)..at, shape, pattern);
            }
            Event::Terminator { start } => trace.terminator(start as usize..at),
            Event::Elsewhere { start } => trace.elsewhere(start as usize..at),
        }
    }
}

fn describe(step: Step) -> (SpanKind, &'static str) {
    let kind = match step {
        Step::Magic(..) => SpanKind::Magic,
        Step::Tag(_) => SpanKind::Tag,
        Step::Variant(_) => SpanKind::Variant,
        Step::Pad(..) | Step::Align(..) => SpanKind::Padding,
        Step::Field(..) => SpanKind::Field,
        Step::Checksum(..) => SpanKind::Checksum,
    };
    (kind, step.name())
}

fn outcome(is_ok: bool) -> Result<(), ()> {
    if is_ok { Ok(()) } else { Err(()) }
}

impl Reader for Observer<'_> {}

impl Medium for Observer<'_> {
    const IN_MEMORY: bool = true;
}

impl RawReader for Observer<'_> {
    forward_reading!(|self| self.reader);

    fn with_whole(&mut self, visit: &mut dyn FnMut(&mut dyn RawReader)) {
        visit(self);
    }

    fn input_len(&mut self) -> Result<Option<u64>, io::Error> {
        self.reader.input_len()
    }

    fn jump(&mut self, start: u64, end: u64) -> Result<u64, io::Error> {
        self.reader.jump(start, end)
    }
}
