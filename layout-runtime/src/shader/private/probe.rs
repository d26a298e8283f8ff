//! Tells as constants which traits a concrete type has.
//!
//! An unmet bound would be reported by each of a struct's derives, with different notes. A rule on
//! these constants gives them all one error, which can also say what the type lacks.

use core::marker::PhantomData;

use layout_describe::shader::field_options::Mark;

use super::via::Convert;
use crate::shader::rule::{HlslConstant, HlslStructured, ScalarBlock, Std140, Std430};
use crate::shader::shader_type::ShaderType;

/// `T`, as generated code names a field's type. `CHECK` fails to compile if the type is wrong, and
/// rustc then says nothing of each line that uses it.
pub type Checked<T, const CHECK: usize> = <[T; CHECK] as IntoIterator>::Item;

pub struct Probe<T, With = ()>(PhantomData<(T, With)>);

macro_rules! probes {
    ($($rule:ident $name:ident)*) => {
        /// An inherent constant wins over this trait's, where its bound holds.
        pub trait Otherwise {
            const DEFAULT: bool = false;
            const CONVERTS: bool = false;
            $(const $name: bool = false;)*
        }

        $(impl<M: Mark, T: ShaderType<$rule, M>> Probe<T, M> {
            pub const $name: bool = true;
        })*
    };
}

probes! {
    Std430 STD430
    Std140 STD140
    ScalarBlock SCALAR_BLOCK
    HlslConstant HLSL_CONSTANT
    HlslStructured HLSL_STRUCTURED
}

impl<T, With> Otherwise for Probe<T, With> {}

impl<T: Default> Probe<T> {
    pub const DEFAULT: bool = true;
}

impl<C: Convert<T, Via>, T, Via> Probe<C, (T, Via)> {
    pub const CONVERTS: bool = true;
}
