//! Where the deserializer stands in its input, and the small steps that move it on.

use layout_core::io::Reader;
use serde::de::{Deserialize, DeserializeSeed};

use super::Config;
use super::input::Input;
use crate::nesting::Nesting;
use crate::reader::read_head;
use crate::{Error, ErrorKind, Head, Limits};

pub struct Deserializer<I> {
    pub input: I,
    pub limits: Limits,
    pub human_readable: bool,
    pub nesting: Nesting,
    /// The lengths that the open arrays and maps have given as hints. Each element takes a byte at
    /// least, so together they stay within what has arrived.
    pub promised: usize,
    /// A position, and how many options and newtypes have begun there.
    wrappers: (u64, u32),
    /// The size of the largest type that has been asked for, if it is not small.
    largest: usize,
}

impl<'de, I: Input<'de>> Deserializer<I> {
    pub fn new(input: I, config: &Config) -> Self {
        Self {
            input,
            limits: config.limits,
            human_readable: config.human_readable,
            nesting: Nesting::new(&config.limits),
            promised: 0,
            wrappers: (0, 0),
            largest: 0,
        }
    }

    /// Allows for a type of `size` bytes that no seed will show.
    pub fn assume_size(&mut self, size: usize) -> &mut Self {
        self.largest = self.largest.max(size);
        self
    }

    pub fn message<T: Deserialize<'de>>(&mut self) -> Result<T, Error> {
        self.seed(core::marker::PhantomData)
    }

    /// Every value is read through here, which gives its errors their offset.
    #[inline(always)]
    pub fn seed<T: DeserializeSeed<'de>>(&mut self, seed: T) -> Result<T::Value, Error> {
        let offset = self.position();
        if const { size_of::<T::Value>() > 32 } {
            self.largest = self.largest.max(size_of::<T::Value>());
        }
        seed.deserialize(self).map_err(|error| error.at(offset))
    }

    #[inline]
    pub fn position(&mut self) -> u64 {
        self.input.reader().position()
    }

    #[inline]
    pub fn head(&mut self) -> Result<Head, Error> {
        read_head(self.input.reader(), &self.limits)
    }

    #[inline]
    pub fn marker(&mut self) -> Result<u8, Error> {
        Ok(self.input.reader().peek(1)?[0])
    }

    /// Options and newtypes take no bytes, so a type that recurses through them alone would never end.
    #[inline]
    pub fn unwrapped(&mut self) -> Result<&mut Self, Error> {
        const LIMIT: u32 = 64;

        let position = self.position();
        self.wrappers =
            (position, if self.wrappers.0 == position { self.wrappers.1 + 1 } else { 1 });
        if self.wrappers.1 > LIMIT {
            Err(Error::new(ErrorKind::TooDeep { limit: LIMIT }))
        } else {
            Ok(self)
        }
    }

    /// Consumes the next byte if it is `marker`.
    #[inline]
    pub fn eat(&mut self, marker: u8) -> Result<bool, Error> {
        let found = self.marker()? == marker;
        self.input.reader().toss(found.into())?;
        Ok(found)
    }

    /// Consumes the next byte if it is one of the `count` markers from `first` on, and returns which.
    /// These are the short forms, which spare the usual case the work of `head`.
    #[inline]
    pub fn short(&mut self, first: u8, count: u32) -> Option<u32> {
        let reader = self.input.reader();
        let which = u32::from(reader.fill(0).ok()?.first()?.wrapping_sub(first));
        (which < count && reader.toss(1).is_ok()).then_some(which)
    }

    /// Consumes a `marker` and the `N` bytes after it, if they are next in the window.
    #[inline]
    pub fn marked<const N: usize>(&mut self, marker: u8) -> Option<[u8; N]> {
        let reader = self.input.reader();
        let field = *reader.fill(0).ok()?.strip_prefix(&[marker])?.first_chunk()?;
        reader.toss(1 + N).ok().map(|()| field)
    }

    /// Goes one level deeper, where an `L` reads a `T`. Returns whether `len` can be given as a hint.
    #[inline]
    pub fn open<L, T>(&mut self, len: u32) -> Result<bool, Error> {
        if is_serdes_buffer::<T>() {
            self.nesting.enter_buffer(self.largest, &self.limits)?;
        } else {
            self.nesting.enter::<L>(size_of::<T>(), &self.limits)?;
        }
        let credible =
            len as usize <= self.input.reader().fill(0)?.len().saturating_sub(self.promised);
        self.promised += if credible { len as usize } else { 0 };
        Ok(credible)
    }
}

/// For `flatten`, and for enums that are untagged or have a `tag`, serde reads into a tree of its own, and
/// then recurses through that where we cannot measure. The tree's type is private, so only its name shows it.
#[inline]
fn is_serdes_buffer<T>() -> bool {
    let name = core::any::type_name::<T>();
    name.starts_with("serde") && name.contains("::content::Content")
}
