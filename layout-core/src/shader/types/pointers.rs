//! References and boxes, which are laid out as what they point to.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use layout_describe::shader::field_options::{Behind, Mark};
use layout_describe::shader::type_layout::Shape;

use crate::io::Writer;
#[cfg(feature = "alloc")]
use crate::io::{Reader, SliceReader};
use crate::shader::private::fault::Fault;
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

macro_rules! writes_as {
    ($target:ty) => {
        type Leaf = T::Leaf;

        #[inline(always)]
        fn store(value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
            <$target as ShaderType<R, M>>::store(value, out, at, step)
        }

        #[inline]
        fn send(value: &Self, writer: &mut impl Writer) -> Result<(), Fault> {
            <$target as ShaderType<R, M>>::send(value, writer)
        }

        #[inline]
        fn runtime_len(value: &Self) -> usize {
            <$target as ShaderType<R, M>>::runtime_len(value)
        }
    };
}

/// It has no `load`. Each call that reads refuses a borrowed shape at compile time.
#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M> + ?Sized> ShaderType<R, Behind<M>> for &T {
    const SHAPE: &'static Shape = &T::SHAPE.borrowed();

    writes_as!(T);
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M>> ShaderType<R, Behind<M>> for Box<T> {
    const SHAPE: &'static Shape = T::SHAPE;

    writes_as!(T);

    #[inline]
    fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
        // The small case is a call, so that even a debug build keeps no room here for a large value.
        if const { size_of::<T>() <= 1024 } {
            return load_small::<R, M, T>(bytes, at, step);
        }
        T::receive_boxed(&mut SliceReader::new(&bytes[at..]))
            .map_err(|fault| fault.rebased(at as u64))
    }

    fn receive(reader: &mut impl Reader) -> Result<Self, Fault> {
        T::receive_boxed(reader)
    }
}

#[cfg(feature = "alloc")]
#[inline]
fn load_small<R: Rule, M: Mark, T: ShaderType<R, M>>(
    bytes: &[u8],
    at: usize,
    step: usize,
) -> Result<Box<T>, Fault> {
    T::load(bytes, at, step).map(Box::new)
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M>> ShaderType<R, Behind<M>> for Box<[T]> {
    const SHAPE: &'static Shape = <[T] as ShaderType<R, M>>::SHAPE;

    writes_as!([T]);

    fn receive(reader: &mut impl Reader) -> Result<Self, Fault> {
        <Vec<T> as ShaderType<R, M>>::receive(reader).map(Vec::into_boxed_slice)
    }
}
