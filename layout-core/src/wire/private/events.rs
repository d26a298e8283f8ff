//! What a decode reports of its progress, for `wire::explain`.

#[cfg(feature = "explain")]
use layout_describe::packed::{Pattern, Shape};

#[cfg(feature = "explain")]
use super::Step;
use crate::io::Reader;
use crate::wire::Decoder;

/// Reports an `Event` to the reader of a decoder. Without the feature this is no code at all, and
/// with it, none for any reader but the one that `explain` makes.
macro_rules! report {
    ($decoder:expr, $($event:tt)*) => {
        #[cfg(feature = "explain")]
        if $decoder.is_observed() {
            $decoder.report($crate::wire::private::Event::$($event)*);
        }
    };
}

pub(crate) use report;

/// Each happens at the present position.
#[cfg(feature = "explain")]
pub enum Event<'a> {
    /// A record with this table begins.
    Record(&'static [Step]),
    /// Its step with this index begins, and the one before ends.
    Step(usize),
    /// It ends, and `step` is the latest that it came to.
    RecordEnd {
        step: usize,
        is_ok: bool,
    },
    Item(usize),
    Prefix,
    /// An item or a prefix ends.
    End {
        is_ok: bool,
    },
    /// A number of `size` bytes has been read.
    Number {
        size: usize,
        number: &'a dyn core::fmt::Debug,
    },
    /// A packed value has been read, and is yet to be validated.
    Packed(&'static Shape, Pattern<'a>),
    /// The item that has been read from `start` on was its list's `until` value.
    Terminator {
        start: u64,
    },
    /// An `at` field has been read from `start` on, or has failed.
    Elsewhere {
        start: u64,
    },
}

impl<R: Reader> Decoder<'_, '_, R> {
    /// Whether each value is to be read by itself, since `explain` is watching.
    #[inline(always)]
    pub(crate) fn is_observed(&self) -> bool {
        R::IS_OBSERVED
    }

    #[cfg(feature = "explain")]
    pub(crate) fn report(&self, event: Event<'_>) {
        R::observe(self.reader, event);
    }
}
