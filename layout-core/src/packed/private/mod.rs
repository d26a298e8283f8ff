//! What generated packed types call.

mod convert;
mod fit;
mod masks;
mod narrowing;
mod operations;
mod place;
mod scalars;
#[cfg(feature = "serde")]
mod serde;
mod wire;
mod wrapper;

pub use convert::*;
pub use fit::{Fit, Room};
pub use layout_describe::packed::conditions::*;
pub use layout_describe::packed::declare::*;
pub use layout_describe::packed::rules::*;
pub use layout_describe::packed::show::Radix;
pub use layout_describe::packed::{
    BitOrder, Error, Field, Kind, Layout, Outcome, Payloads, Preset, Role, Shape, Start, Variants,
};
pub use masks::*;
pub use narrowing::{Narrow, Ranged, WithBits, WithRange};
pub use operations::Operations;
pub use place::{Array, Place, Tagged, Variant};
#[cfg(feature = "serde")]
pub use serde::{deserialize, serialize};
pub use wire::{decode, encode};
pub use wrapper::*;

pub use super::field_type::{Optional, Packed, Total};
pub use super::flags::{__listing as listing, Listing};
pub use super::raw::{Bytes, Integer, Storage, Width, class_of, recast};
pub use crate::items::Items;

// The code of each packed type imports these. Their names cannot hide a user's.
pub use self::Packed as __Packed;
pub use crate::io::{Endian as __Endian, Reader as __Reader, Writer as __Writer};
pub use crate::wire::Decoder as __Decoder;

pub type __Wire<T> = Result<T, crate::wire::Error>;
