//! Which field an error is in.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "packed")]
use layout_describe::packed::{Step, Trail};

/// The way to a field, which displays as `records[2].kind`. Without `alloc`, just the innermost name.
pub struct Path {
    /// Those outside `inner`, the innermost first.
    #[cfg(feature = "alloc")]
    segments: Vec<Segment>,
    inner: Inner,
}

/// How a path ends.
#[derive(Clone, Copy)]
enum Inner {
    Nothing,
    #[cfg(not(feature = "alloc"))]
    Name(&'static str),
    #[cfg(feature = "packed")]
    Packed(Trail),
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
        inner: Inner::Nothing,
    };

    #[cfg(feature = "packed")]
    #[inline(always)]
    pub(super) fn end_in(&mut self, trail: Trail) {
        if !trail.is_empty() {
            self.inner = Inner::Packed(trail);
        }
    }

    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn enclose(&mut self, segment: Segment) {
        #[cfg(feature = "alloc")]
        self.segments.push(segment);
        #[cfg(not(feature = "alloc"))]
        if let (Inner::Nothing, Segment::Field(name)) = (self.inner, segment) {
            self.inner = Inner::Name(name);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.segments().next().is_none()
    }

    /// The outermost first.
    #[cfg(feature = "alloc")]
    fn segments(&self) -> impl Iterator<Item = Segment> {
        let segments = self.segments.iter().rev().copied();
        #[cfg(feature = "packed")]
        let segments = {
            let trail = if let Inner::Packed(trail) = self.inner { Some(trail) } else { None };
            segments.chain(trail.into_iter().flat_map(Trail::steps).map(|step| match step {
                Step::Field(name) => Segment::Field(name),
                Step::Index(index) => Segment::Index(index),
            }))
        };
        segments
    }

    #[cfg(not(feature = "alloc"))]
    fn segments(&self) -> impl Iterator<Item = Segment> {
        let name = match self.inner {
            Inner::Nothing => None,
            Inner::Name(name) => Some(name),
            #[cfg(feature = "packed")]
            Inner::Packed(trail) => trail.steps().fold(None, |outer, step| match step {
                Step::Field(name) => Some(name),
                Step::Index(_) => outer,
            }),
        };
        name.map(Segment::Field).into_iter()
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
