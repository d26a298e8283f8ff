//! Rust arrays as vectors, matrices and arrays, and slices and `Vec`s as runtime-sized arrays.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};

use layout_describe::shader::field_options::Mark;
use layout_describe::shader::type_layout::{Kind, Shape};

use crate::io::{Reader, Writer};
use crate::items::Items;
use crate::shader::private::fault::Fault;
use crate::shader::private::stream::{get, put_all, skip_to};
use crate::shader::rule::Rule;
#[cfg(feature = "alloc")]
use crate::shader::shader_type::receive_then_box;
use crate::shader::shader_type::{ShaderType, receive_small, send_small};

#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M>, const N: usize> ShaderType<R, M> for [T; N] {
    type Leaf = T::Leaf;
    const SHAPE: &'static Shape = &Shape::array(T::SHAPE, Some(N), M::MARKING, R::PACKING);

    #[inline(always)]
    fn store(value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
        let (own, inner) = const { <Self as ShaderType<R, M>>::SHAPE.spacing() };
        let is_vector =
            const { matches!(<Self as ShaderType<R, M>>::SHAPE.kind, Kind::Vector(..)) };
        if is_vector && step == 0 && T::store_tight(value, out, at) {
            return Ok(());
        }
        let (step, mut i) = (if step == 0 { own } else { step }, 0);
        // Not an iterator, which in a debug build would cost more than the store.
        while i < N {
            #[expect(clippy::question_mark, reason = "`?` is a call in a debug build")]
            if let Err(fault) = T::store(&value[i], out, at + i * step, inner) {
                return Err(fault);
            }
            i += 1;
        }
        Ok(())
    }

    #[inline(always)]
    fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
        let (own, inner) = const { <Self as ShaderType<R, M>>::SHAPE.spacing() };
        let (step, mut items) = (if step == 0 { own } else { step }, Items::EMPTY);
        while let Some(i) = items.vacancy() {
            items.push(T::load(bytes, at + i * step, inner)?);
        }
        Ok(items.finish())
    }

    fn send(value: &Self, writer: &mut impl Writer) -> Result<(), Fault> {
        match *<Self as ShaderType<R, M>>::SHAPE {
            Shape { kind: Kind::Array { stride, .. }, size, .. } => {
                put_all::<R, M, T>(value, stride, size, writer)
            }
            _ => send_small::<R, M, Self>(value, writer),
        }
    }

    fn receive(reader: &mut impl Reader) -> Result<Self, Fault> {
        let Shape { kind: Kind::Array { stride, .. }, size, .. } =
            *<Self as ShaderType<R, M>>::SHAPE
        else {
            return receive_small::<R, M, Self>(reader);
        };
        let (start, mut items) = (reader.position(), Items::EMPTY);
        while let Some(i) = items.vacancy() {
            items.push(get::<R, M, T>(reader)?);
            skip_to(reader, start, size.min((i + 1) * stride))?;
        }
        Ok(items.finish())
    }

    #[cfg(feature = "alloc")]
    fn receive_boxed(reader: &mut impl Reader) -> Result<Box<Self>, Fault> {
        let Shape { kind: Kind::Array { stride, .. }, size, .. } =
            *<Self as ShaderType<R, M>>::SHAPE
        else {
            return receive_then_box::<R, M, Self>(reader);
        };
        let (start, mut items) = (reader.position(), Vec::with_capacity(N));
        for i in 0..N {
            items.push(get::<R, M, T>(reader)?);
            skip_to(reader, start, size.min((i + 1) * stride))?;
        }
        Ok(items.try_into().unwrap_or_else(|_| unreachable!("`N` items were read")))
    }
}

#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M>> ShaderType<R, M> for [T] {
    type Leaf = T::Leaf;
    const SHAPE: &'static Shape = &Shape::array(T::SHAPE, None, M::MARKING, R::PACKING);

    #[inline]
    fn send(value: &Self, writer: &mut impl Writer) -> Result<(), Fault> {
        let stride = const { <Self as ShaderType<R, M>>::SHAPE.spacing().0 };
        put_all::<R, M, T>(value, stride, value.len() * stride, writer)
    }

    fn runtime_len(value: &Self) -> usize {
        value.len()
    }
}

#[cfg(feature = "alloc")]
#[diagnostic::do_not_recommend]
impl<R: Rule, M: Mark, T: ShaderType<R, M>> ShaderType<R, M> for Vec<T> {
    type Leaf = T::Leaf;
    const SHAPE: &'static Shape = <[T] as ShaderType<R, M>>::SHAPE;

    #[inline]
    fn send(value: &Self, writer: &mut impl Writer) -> Result<(), Fault> {
        <[T] as ShaderType<R, M>>::send(value, writer)
    }

    fn receive(reader: &mut impl Reader) -> Result<Self, Fault> {
        let stride = const { <Self as ShaderType<R, M>>::SHAPE.spacing().0 };
        let mut items = Self::with_capacity(reader.window().len() / stride.max(size_of::<T>()));
        loop {
            let start = reader.position();
            if reader.at_end().map_err(|error| Fault::new(start, error))? {
                return Ok(items);
            }
            items.push(get::<R, M, T>(reader)?);
            skip_to(reader, start, stride)?;
        }
    }

    fn runtime_len(value: &Self) -> usize {
        value.len()
    }
}
