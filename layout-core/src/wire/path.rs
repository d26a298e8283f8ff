//! Which field an error is in.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

/// The way to a field, which displays as `records[2].kind`. Without `alloc`, just the innermost name.
#[derive(Default, PartialEq)]
pub struct Path {
    /// Innermost first.
    #[cfg(feature = "alloc")]
    segments: Vec<Segment>,
    #[cfg(not(feature = "alloc"))]
    segments: Option<Segment>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Segment {
    Field(&'static str),
    Index(usize),
}

impl Path {
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn enclose(&mut self, segment: Segment) {
        #[cfg(feature = "alloc")]
        self.segments.push(segment);
        #[cfg(not(feature = "alloc"))]
        if let (None, Segment::Field(_)) = (self.segments, segment) {
            self.segments = Some(segment);
        }
    }

    pub(super) fn segments(&self) -> &[Segment] {
        self.segments.as_slice()
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many segments to show at each end of a runaway path.
        const SHOWN: usize = 12;

        let len = self.segments().len();
        for (i, segment) in self.segments().iter().rev().enumerate() {
            match segment {
                _ if i == SHOWN && len > 2 * SHOWN => f.write_str(".(...)")?,
                _ if i > SHOWN && i + SHOWN < len => {}
                Segment::Field(name) if i == 0 => f.write_str(name)?,
                Segment::Field(name) => write!(f, ".{name}")?,
                Segment::Index(index) => write!(f, "[{index}]")?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{self}`")
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Path {
    fn format(&self, f: defmt::Formatter<'_>) {
        for (i, segment) in self.segments().iter().rev().enumerate() {
            match *segment {
                Segment::Field(name) if i == 0 => defmt::write!(f, "{=str}", name),
                Segment::Field(name) => defmt::write!(f, ".{=str}", name),
                Segment::Index(index) => defmt::write!(f, "[{=usize}]", index),
            }
        }
    }
}
