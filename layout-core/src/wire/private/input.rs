//! What each kind of reader does for a field that is bounded, summed or elsewhere in the input.

use super::section::Section;
use super::tap::Tap;
use crate::io::private::reader::RawReader;
use crate::io::{Buffer, DynReader, Limited, Reader, SliceReader, Source, StreamReader};
use crate::wire::context::End;
use crate::wire::{Decoder, Error, ErrorKind};

/// A supertrait of `Reader`. Its functions take no `self`, so they are no methods of users' readers.
pub trait Input: Sized {
    /// The reader that the decode began with.
    type RootReader: Reader;

    /// The reader of a `bytes` field, or of a record that has a checksum.
    type PartReader<'a>: Reader
    where
        Self: 'a;

    /// The reader of an `at` field's input, which no `limit` cuts short.
    type WholeReader<'a>: Reader;

    /// Whether it is the reader of `explain`, or a view of that.
    const IS_OBSERVED: bool = false;

    #[cfg(feature = "explain")]
    fn observe(_this: &Self, _event: super::Event<'_>) {}

    /// This reader, as a view of its root.
    fn as_section(this: &mut Self) -> Section<'_, Self::RootReader>;

    /// Runs `read` on the next `len` bytes, all of which it must consume.
    fn in_part<'de, 'a, T>(
        decoder: &'a mut Decoder<'de, '_, Self>,
        len: usize,
        read: impl FnOnce(&mut Decoder<'de, '_, Self::PartReader<'a>>) -> Result<T, Error>,
    ) -> Result<T, Error>;

    /// Runs `read`. Each byte that it consumes is shown to `tap`, unless it stays [`behind`](Self::behind).
    fn tapped<'de, 'a, T>(
        decoder: &'a mut Decoder<'de, '_, Self>,
        tap: &'a mut Tap<'a>,
        read: impl FnOnce(&mut Decoder<'de, '_, Self::PartReader<'a>>) -> Result<T, Error>,
    ) -> Result<T, Error>;

    /// The bytes that have been read, if this reader keeps them.
    #[inline(always)]
    fn behind(_this: &Self) -> &[u8] {
        &[]
    }

    /// Runs `visit` on the reader of the whole input, which it must leave where it stood.
    fn in_whole<T>(this: &mut Self, visit: impl FnOnce(&mut Self::WholeReader<'_>) -> T) -> T;
}

/// The items of [`Input`] that lead to the whole input: this reader, or the one that it is a view of.
macro_rules! whole_input {
    () => {
        type WholeReader<'w> = Self;

        #[inline(always)]
        fn in_whole<T>(this: &mut Self, visit: impl FnOnce(&mut Self) -> T) -> T {
            visit(this)
        }
    };
    (|$this:ident| $viewed:expr) => {
        type WholeReader<'w> = R::WholeReader<'w>;

        #[inline(always)]
        fn in_whole<T>($this: &mut Self, visit: impl FnOnce(&mut R::WholeReader<'_>) -> T) -> T {
            R::in_whole($viewed, visit)
        }
    };
}

pub(crate) use whole_input;

/// The items of [`Input`] for a reader whose parts are sections: of itself, or of the root named.
macro_rules! stream_input {
    () => {
        stream_input!(Self, |this| Section::new(this));
    };
    (a view of $root:ty, |$this:ident| $section:expr, $inner:expr) => {
        stream_input!($root, |$this| $section);

        const IS_OBSERVED: bool = R::IS_OBSERVED;

        #[cfg(feature = "explain")]
        fn observe($this: &Self, event: super::Event<'_>) {
            R::observe($inner, event);
        }
    };
    ($root:ty, |$this:ident| $section:expr) => {
        type RootReader = $root;
        type PartReader<'p>
            = Section<'p, $root>
        where
            Self: 'p;

        #[inline(always)]
        fn as_section($this: &mut Self) -> Section<'_, $root> {
            $section
        }

        #[inline]
        fn in_part<'de, 'p, T>(
            decoder: &'p mut Decoder<'de, '_, Self>,
            len: usize,
            read: impl FnOnce(&mut Decoder<'de, '_, Section<'p, $root>>) -> Result<T, Error>,
        ) -> Result<T, Error> {
            Self::as_section(decoder.reader).read_part(&mut decoder.context, len, read)
        }

        #[inline]
        fn tapped<'de, 'p, T>(
            decoder: &'p mut Decoder<'de, '_, Self>,
            tap: &'p mut $crate::wire::private::Tap<'p>,
            read: impl FnOnce(&mut Decoder<'de, '_, Section<'p, $root>>) -> Result<T, Error>,
        ) -> Result<T, Error> {
            let end = decoder.context.end;
            Self::as_section(decoder.reader).with_tap(tap).decode_in(
                &mut decoder.context,
                end,
                read,
            )
        }
    };
}

pub(crate) use stream_input;

impl<S: Source, B: Buffer> Input for StreamReader<S, B> {
    stream_input!();
    whole_input!();
}

impl Input for DynReader<'_> {
    stream_input!();

    type WholeReader<'a> = DynReader<'a>;

    fn in_whole<T>(this: &mut Self, visit: impl FnOnce(&mut DynReader<'_>) -> T) -> T {
        let (mut visit, mut result) = (Some(visit), None);
        this.with_whole(&mut |whole| {
            result = visit.take().map(|visit| visit(&mut DynReader::new(whole)));
        });
        result.expect("every reader visits its whole input once")
    }
}

impl<R: Reader> Input for Limited<R> {
    stream_input!();
    whole_input!(|this| this.viewed());
}

impl<R: Reader> Input for &mut R {
    stream_input!(a view of R::RootReader, |this| R::as_section(this), this);
    whole_input!(|this| this);
}

impl<R: Reader> Input for Section<'_, R> {
    stream_input!(a view of R, |this| Section { root: this.root, end: this.end, tap: this.tap }, this.root);
    whole_input!(|this| this.root);
}

/// A slice is narrowed in place, so that a part of it is read by the same code as the whole.
impl Input for SliceReader<'_> {
    type RootReader = Self;
    type PartReader<'a>
        = Self
    where
        Self: 'a;

    #[inline(always)]
    fn as_section(this: &mut Self) -> Section<'_, Self> {
        Section::new(this)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_part<'de, 'a, T>(
        decoder: &'a mut Decoder<'de, '_, Self>,
        len: usize,
        read: impl FnOnce(&mut Decoder<'de, '_, Self::PartReader<'a>>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let after = decoder.reader.split_off(len)?;
        let end = core::mem::replace(&mut decoder.context.end, End::Part);
        let result = read(decoder);
        let count = decoder.reader.window().len();
        decoder.context.end = end;
        *decoder.reader = after;
        match result {
            Err(error) => Err(error.needing(0)),
            Ok(_) if count > 0 => Err(ErrorKind::TrailingBytes { count }.into()),
            value => value,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn tapped<'de, 'a, T>(
        decoder: &'a mut Decoder<'de, '_, Self>,
        _: &'a mut Tap<'a>,
        read: impl FnOnce(&mut Decoder<'de, '_, Self::PartReader<'a>>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        read(decoder)
    }

    #[inline(always)]
    fn behind(this: &Self) -> &[u8] {
        this.consumed()
    }

    whole_input!();
}
