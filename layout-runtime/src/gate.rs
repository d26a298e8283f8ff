//! How one wrong type makes one error, and not one for each line of generated code that uses it.
//!
//! rustc reports nothing about a type that depends on a constant which failed to compile. So one
//! constant checks the type, and all other code reaches it as `Checked<T, Gate<THE_CONSTANT>>`.

use core::marker::PhantomData;

use crate::io::{Endian, Leb128};
use crate::message::{Verdict, enforce};
use crate::packed::private::Packed;
use crate::wire::private::{DecodeSequence, EncodeSequence, Integer, List, Optional};
use crate::wire::{Decode, Encode};

pub struct Gate<const CHECK: usize>;

pub trait Open<T> {
    type Type;
}

impl<T, const CHECK: usize> Open<T> for Gate<CHECK> {
    type Type = T;
}

pub type Checked<T, G> = <G as Open<T>>::Type;

/// Gives a length from a type, which generated code may know only by an alias.
pub trait Array {
    const LEN: usize;
}

impl<T, const N: usize> Array for [T; N] {
    const LEN: usize = N;
}

/// A constant for [`Gate`] that fails as [`enforce`] does.
#[track_caller]
pub const fn gate(verdict: Verdict) -> usize {
    enforce(verdict);
    0
}

/// Tells as constants which traits a concrete `T` has. An unmet bound would be reported by each of
/// two derives, with different notes. A rule on these constants gives both the same error, which
/// rustc shows once, and can tell what the type is missing. Nor does a wrong type silence such a rule
/// for the other fields, as a [`Gate`] would.
pub struct Probe<T>(PhantomData<T>);

macro_rules! probes {
    ($($name:ident: $bound:path;)* --- $($fact:ident: $ty:ty = $value:expr, if $condition:path, else $default:expr;)*) => {
        /// An inherent constant wins over this trait's, where its bound holds.
        pub trait Otherwise {
            const SAME: bool = false;
            $(const $name: bool = false;)*
            $(const $fact: $ty = $default;)*
        }

        $(impl<T: $bound> Probe<T> {
            pub const $name: bool = true;
        })*

        $(impl<T: $condition> Probe<T> {
            pub const $fact: $ty = $value;
        })*
    };
}

impl<T> Otherwise for Probe<T> {}

impl<T> Probe<(T, T)> {
    pub const SAME: bool = true;
}

probes! {
    ENCODE: Encode;
    DECODE: Decode<'static>;
    LIST: List;
    ENCODE_LIST: EncodeSequence;
    DECODE_LIST: DecodeSequence<'static>;
    OPTIONAL: Optional;
    VARINT: Leb128;
    INTEGER: Integer;
    ---
    PACKED_ORDER: Option<Endian> = T::SHAPE.byte_order(), if Packed, else None;
    ENCODE_INHERITS: bool = T::INHERITS_ORDER, if Encode, else false;
    DECODE_INHERITS: bool = T::INHERITS_ORDER, if Decode<'static>, else false;
    ENCODE_LIST_INHERITS: bool = T::INHERITS_ORDER, if EncodeSequence, else false;
    DECODE_LIST_INHERITS: bool = T::INHERITS_ORDER, if DecodeSequence<'static>, else false;
}
