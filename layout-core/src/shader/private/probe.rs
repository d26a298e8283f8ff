//! Tells as constants which traits a concrete type has.
//!
//! An unmet bound would be reported by each of a struct's derives, with different notes. A rule on
//! these constants gives them all one error, which can also say what the type lacks.

use core::marker::PhantomData;

use layout_describe::shader::field_options::Mark;

use super::via::Convert;
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

/// `T`, as generated code names a field's type. `CHECK` fails to compile if the type is wrong, and
/// rustc then says nothing of each line that uses it.
pub type Checked<T, const CHECK: usize> = <[T; CHECK] as IntoIterator>::Item;

pub struct Probe<T, With = ()>(PhantomData<(T, With)>);

/// An inherent constant wins over this trait's, where its bound holds.
pub trait Otherwise {
    const HAS_LAYOUT: bool = false;
    const DEFAULT: bool = false;
    const CONVERTS: bool = false;
}

impl<T, With> Otherwise for Probe<T, With> {}

impl<T: ShaderType<R, M>, R: Rule, M: Mark> Probe<T, (R, M)> {
    pub const HAS_LAYOUT: bool = true;
}

impl<T: Default> Probe<T> {
    pub const DEFAULT: bool = true;
}

impl<C: Convert<T, Via>, T, Via> Probe<C, (T, Via)> {
    pub const CONVERTS: bool = true;
}
