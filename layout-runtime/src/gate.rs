//! How one wrong type makes one error, and not one for each line of generated code that uses it.
//!
//! rustc reports nothing about a type that depends on a constant which failed to compile. So one
//! constant checks the type, and all other code reaches it as `Checked<T, Gate<THE_CONSTANT>>`.

use core::marker::PhantomData;

use crate::io::{Endian, Leb128};
use crate::message::{Verdict, enforce};
use crate::packed::Packed;
use crate::shader::{ScalarBlock, ShaderType, Std140, Std430};
use crate::wire::private::{DecodeSequence, EncodeSequence, Integer, Optional};
use crate::wire::{Decode, Encode};

pub struct Gate<const CHECK: usize>;

pub trait Open<T> {
    type Type;
}

impl<T, const CHECK: usize> Open<T> for Gate<CHECK> {
    type Type = T;
}

pub type Checked<T, G> = <G as Open<T>>::Type;

/// A constant for [`Gate`] that fails as [`enforce`] does.
#[track_caller]
pub const fn gate(verdict: Verdict) -> usize {
    enforce(verdict);
    0
}

/// Tells as constants which traits a concrete `T` has. An unmet bound would be reported by each of
/// two derives, with different notes. A rule on these constants gives both the same error, which
/// rustc shows once, and can tell what the type is missing.
pub struct Probe<T>(PhantomData<T>);

impl<T: Packed> Probe<T> {
    /// The byte order that a packed type keeps whatever the record around it says.
    pub const PACKED_ORDER: Option<Endian> = T::SHAPE.byte_order();
}

macro_rules! probes {
    ($($name:ident: $bound:path,)*) => {
        /// An inherent constant wins over this trait's, where its bound holds.
        pub trait Otherwise {
            const PACKED_ORDER: Option<Endian> = None;
            $(const $name: bool = false;)*
        }

        impl<T> Otherwise for Probe<T> {}

        $(impl<T: $bound> Probe<T> {
            pub const $name: bool = true;
        })*
    };
}

probes! {
    ENCODE: Encode,
    DECODE: Decode<'static>,
    ENCODE_LIST: EncodeSequence,
    DECODE_LIST: DecodeSequence<'static>,
    OPTIONAL: Optional,
    VARINT: Leb128,
    INTEGER: Integer,
    STD430: ShaderType<Std430>,
    STD140: ShaderType<Std140>,
    SCALAR_BLOCK: ShaderType<ScalarBlock>,
}
