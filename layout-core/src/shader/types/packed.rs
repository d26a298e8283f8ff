//! Packed types in shaders.

use layout_describe::shader::field_options::{
    AsArray, AsAtomic, AsMatrix, AsRowMajor, AsVector, Mark, Unmarked,
};
use layout_describe::shader::type_layout::Shape;

use crate::packed::private::AsUint;
use crate::packed::{Image, Packed, Raw};
use crate::shader::private::fault::Fault;
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

/// Any mark but `Behind`. Coherence can rely on that only of a trait of this crate.
pub trait Direct: Mark {}

impl Direct for Unmarked {}
impl Direct for AsVector {}
impl Direct for AsMatrix {}
impl Direct for AsRowMajor {}
impl Direct for AsArray {}
impl Direct for AsAtomic {}

#[diagnostic::do_not_recommend]
impl<R: Rule, M: Direct, T: AsUint> ShaderType<R, M> for T {
    type Leaf = u32;
    const SHAPE: &'static Shape = &Shape::packed(<T as Packed>::SHAPE, M::MARKING);

    #[inline(always)]
    fn store(value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
        let raw = T::try_into_raw(value).map_err(|error| Fault::new(at as u64, error))?;
        <u32 as ShaderType<R>>::store(&(raw.bits(0, T::BITS) as u32), out, at, step)
    }

    #[inline(always)]
    fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
        let word = <u32 as ShaderType<R>>::load(bytes, at, step)?;
        let mut raw = T::Raw::ZERO;
        raw.set_bits(0, T::BITS, word.bits(0, T::BITS));
        T::try_from_raw(raw).map_err(|error| Fault::new(at as u64, error))
    }
}
