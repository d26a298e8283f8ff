//! Which field an error is in.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "packed")]
use layout_describe::packed::{Step, Trail};

/// The way to a field, which displays as `records[2].kind`. Without `alloc`, just the innermost name.
pub struct Path {
    /// Innermost first.
    #[cfg(feature = "alloc")]
    segments: Vec<Segment>,
    #[cfg(not(feature = "alloc"))]
    name: Option<&'static str>,
    /// The way on from there, into a packed value.
    #[cfg(feature = "packed")]
    pub(super) packed: Option<Trail>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Segment {
    Field(&'static str),
    Index(usize),
}

impl Path {
    pub(super) const EMPTY: Self = Self {
        #[cfg(feature = "alloc")]
        segments: Vec::new(),
        #[cfg(not(feature = "alloc"))]
        name: None,
        #[cfg(feature = "packed")]
        packed: None,
    };

    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn enclose(&mut self, segment: Segment) {
        #[cfg(feature = "alloc")]
        self.segments.push(segment);
        #[cfg(not(feature = "alloc"))]
        if let (None, Segment::Field(name)) = (self.name, segment) {
            self.name = Some(name);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.segments().next().is_none()
    }

    /// The outermost first.
    fn segments(&self) -> impl Iterator<Item = Segment> {
        #[cfg(feature = "alloc")]
        let segments = self.segments.iter().rev().copied();
        #[cfg(not(feature = "alloc"))]
        let segments = self.name.map(Segment::Field).into_iter();
        #[cfg(feature = "packed")]
        let segments =
            segments.chain(self.packed.into_iter().flat_map(Trail::steps).map(|step| match step {
                Step::Field(name) => Segment::Field(name),
                Step::Index(index) => Segment::Index(index),
            }));
        #[cfg(not(feature = "alloc"))]
        let segments =
            segments.filter(|segment| matches!(segment, Segment::Field(_))).last().into_iter();
        segments
    }
}

impl Default for Path {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl PartialEq for Path {
    fn eq(&self, other: &Self) -> bool {
        self.segments().eq(other.segments())
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// How many segments to show at each end of a runaway path.
        const SHOWN: usize = 12;

        let len = self.segments().count();
        for (i, segment) in self.segments().enumerate() {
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
        for (i, segment) in self.segments().enumerate() {
            match segment {
                Segment::Field(name) if i == 0 => defmt::write!(f, "{=str}", name),
                Segment::Field(name) => defmt::write!(f, ".{=str}", name),
                Segment::Index(index) => defmt::write!(f, "[{=usize}]", index),
            }
        }
    }
}
