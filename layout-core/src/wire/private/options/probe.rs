//! Asks a field's type what it can do, so that a wrong type gets one error, in our words.
//!
//! An inherent item of `Probe<T>` is there only if `T` meets its bound, and otherwise the name means
//! the item of [`Otherwise`]. So the checks learn what is missing, while the code that reads and writes
//! goes on with a [`StandIn`] and has nothing to add.

use core::marker::PhantomData;

use super::bounded::{DecodeBounded, EncodeBounded};
use super::integers::Integer;
use super::warnings::{Spare, Width};
use crate::io::{Endian, Leb128, Reader, Writer};
use crate::packed::Packed;
use crate::wire::private::args::NeedsArgs;
use crate::wire::private::items::{Items, Length};
use crate::wire::private::keep::Keep;
use crate::wire::private::list_reading::{Collect, DecodeSequence};
use crate::wire::private::list_writing::{EmptyItems, EncodeSequence, List};
use crate::wire::private::read_back::{DerivesDecode, Read, Unread};
use crate::wire::private::writing::Ending;
use crate::wire::{Decode, Decoder, Encode, Error, ErrorKind};

pub struct Probe<T>(PhantomData<T>);

/// What a type has in one direction: as a value, as a list, or in a `bytes` field.
#[derive(Clone, Copy)]
pub struct Facts {
    pub exists: bool,
    pub size: Option<usize>,
    pub inherits_order: bool,
    /// For a list, whether each of its items does.
    pub takes_rest: bool,
}

impl Facts {
    const NONE: Self = Self { exists: false, size: None, inherits_order: false, takes_rest: false };

    const fn new(size: Option<usize>, inherits_order: bool, takes_rest: bool) -> Self {
        Self { exists: true, size, inherits_order, takes_rest }
    }
}

/// The one instance of each probe, and what stands for it otherwise.
macro_rules! probes {
    (
        $(const $name:ident: $ty:ty = $value:expr, if $bound:path, else $default:expr;)*
        ---
        $(fn $read:ident: $reads:path, $write:ident: $writes:path, else $stand_in:ty = $instance:expr;)*
    ) => {
        $(#[allow(clippy::extra_unused_lifetimes, reason = "some bounds use it")]
        impl<'de, T: $bound> Probe<T> {
            pub const $name: $ty = $value;
        })*

        $(#[allow(clippy::extra_unused_lifetimes, reason = "some bounds use it")]
        impl<'de, T: $reads> Probe<T> {
            #[inline(always)]
            pub fn $read(value: T) -> T {
                value
            }
        }

        impl<T: $writes> Probe<T> {
            #[inline(always)]
            pub fn $write(value: &T) -> &T {
                value
            }
        })*

        pub trait Otherwise<T> {
            const SAME: bool = false;
            const READ_BACK: Unread = Unread;
            $(const $name: $ty = $default;)*

            $(fn $read(_: $stand_in) -> T {
                unreachable!("{REFUSED}")
            }

            fn $write(_: &T) -> &$stand_in {
                &$instance
            })*

            fn kept<K: Keep>(_: &mut Decoder<'_, '_, impl Reader>, _: Endian) -> Result<K::Kept<T>, Error> {
                unreachable!("{REFUSED}")
            }

            fn kept_bounded<K: Keep>(_: &mut Decoder<'_, '_, impl Reader>, _: Endian) -> Result<K::Kept<T>, Error> {
                unreachable!("{REFUSED}")
            }

            fn same<A, B>(_: A) -> B {
                unreachable!("{REFUSED}")
            }

            /// The result of a `calc` for a field that is no integer.
            #[inline(always)]
            fn calculated(value: T) -> Result<T, Error> {
                Ok(value)
            }
        }
    };
}

const REFUSED: &str = "a check has refused this field at compile time";

probes! {
    const ENCODE: Facts = Facts::new(T::SIZE, T::INHERITS_ORDER, T::TAKES_REST), if Encode, else Facts::NONE;
    const DECODE: Facts = Facts::new(T::SIZE, T::INHERITS_ORDER, T::TAKES_REST), if Decode<'de>, else Facts::NONE;
    const ENCODE_LIST: Facts = Facts::new(None, T::INHERITS_ORDER, T::ITEM_TAKES_REST), if EncodeSequence, else Facts::NONE;
    const DECODE_LIST: Facts = Facts::new(None, T::INHERITS_ORDER, T::ITEM_TAKES_REST), if DecodeSequence<'de>, else Facts::NONE;
    const ENCODE_BOUNDED: Facts = Facts::new(None, T::INHERITS_ORDER, T::ITEM_TAKES_REST), if EncodeBounded, else Facts::NONE;
    const DECODE_BOUNDED: Facts = Facts::new(None, T::INHERITS_ORDER, T::ITEM_TAKES_REST), if DecodeBounded<'de>, else Facts::NONE;
    const ENCODE_ARGS: bool = true, if NeedsArgs<true>, else false;
    const DECODE_ARGS: bool = true, if NeedsArgs<false>, else false;
    const ENCODE_ITEM_ARGS: bool = true, if List<Item: NeedsArgs<true>>, else false;
    const DECODE_ITEM_ARGS: bool = true, if List<Item: NeedsArgs<false>>, else false;
    const REWRITES: bool = T::__REWRITES, if Encode, else false;
    const LIST: bool = true, if List, else false;
    const TEXT: bool = T::IS_TEXT, if List, else false;
    const WIDTH: bool = true, if Width, else false;
    const SPARE: Spare = T::SPARE, if Width, else Spare::NONE;
    const SPARE_IN_ITEMS: Spare = <T::Item as Width>::SPARE.times(usize::MAX), if List<Item: Width>, else Spare::NONE;
    const OPTIONAL: bool = true, if super::Optional, else false;
    const PRIMITIVE: bool = true, if Leb128, else false;
    const PREFIX: bool = true, if Prefix, else false;
    const PACKED_ORDER: Option<Endian> = T::SHAPE.byte_order(), if Packed, else None;
    ---
    fn decoded: Decode<'de>, encodable: Encode, else () = ();
    fn decoded_list: DecodeSequence<'de>, encodable_list: EncodeSequence, else StandIn = StandIn;
    fn decoded_bounded: DecodeBounded<'de>, encodable_bounded: EncodeBounded, else () = ();
    fn decoded_varint: Leb128, encodable_varint: Leb128, else u8 = 0;
}

impl<T> Otherwise<T> for Probe<T> {}

impl<'de, T: Decode<'de>> Probe<T> {
    /// Reads a field that may be large.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kept<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<T>, Error> {
        K::field(decoder, order)
    }
}

impl<'de, T: DecodeBounded<'de>> Probe<T> {
    /// As `kept`, in a `bytes` field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn kept_bounded<K: Keep>(
        decoder: &mut Decoder<'de, '_, impl Reader>,
        order: Endian,
    ) -> Result<K::Kept<T>, Error> {
        T::__decode_bounded_kept::<K>(decoder, order)
    }
}

// A record is probed behind a reference, since it may have no size.
impl<T: DerivesDecode + ?Sized> Probe<&T> {
    pub const READ_BACK: Read = Read;
}

pub trait Prefix {}

impl<T: Integer + Encode> Prefix for T {}

impl<T> Probe<(T, T)> {
    pub const SAME: bool = true;

    #[inline(always)]
    pub fn same(value: T) -> T {
        value
    }
}

impl<T: Integer> Probe<T> {
    /// The result of a `calc` for a field that is an integer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn calculated(value: impl Integer) -> Result<T, Error> {
        let value = value.widen().ok_or(ErrorKind::Overflow)?;
        T::narrow(value).ok_or_else(|| ErrorKind::CalcOverflow { value }.into())
    }
}

/// The type of a tag or a prefix: `T` if it `IS_FIT` to be one, and otherwise a stand-in.
pub type IntegerOr<T, const IS_FIT: bool> = <Fitness<IS_FIT> as Choose<T>>::Type;

pub struct Fitness<const IS_FIT: bool>;

pub trait Choose<T> {
    type Type;
}

impl<T> Choose<T> for Fitness<true> {
    type Type = T;
}

impl<T> Choose<T> for Fitness<false> {
    type Type = i128;
}

/// A list for the code that reads and writes, in place of a type that a check has refused.
pub struct StandIn;

impl List for StandIn {
    type Item = u8;

    fn item_count(&self) -> usize {
        0
    }

    fn each_item(&self, _: impl FnMut(&u8) -> Result<(), Error>) -> Result<(), Error> {
        Ok(())
    }
}

impl EncodeSequence for StandIn {
    fn encode_items(&self, _: &mut impl Writer, _: Endian, _: EmptyItems) -> Result<Ending, Error> {
        Ok(Ending::Closed)
    }
}

impl<'de, H> Collect<'de, H> for StandIn {
    type Item = u8;

    fn collect<R: Reader>(
        _: &mut Decoder<'de, '_, R>,
        _: Endian,
        _: impl Items<'de, u8>,
    ) -> Result<Self, Error> {
        Ok(Self)
    }
}

impl<'de> DecodeSequence<'de> for StandIn {
    fn decode_items(
        _: &mut Decoder<'de, '_, impl Reader>,
        _: Length,
        _: Endian,
    ) -> Result<Self, Error> {
        Ok(Self)
    }
}
