//! Padded twins: `repr(C)` structs whose memory is a shader layout, in the host's byte order.

use bytemuck::Pod;
use layout_describe::shader::mark::Marking;
use layout_describe::shader::shape::{Kind, Matrix, Shape};

use super::fault::Fault;
use crate::io::{Reader, Writer};
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

pub struct Rank<const RANK: usize>;

/// Builds the type of a twin's field from its `Levels`.
pub trait Nest<T: Pod, const A: usize, const B: usize, const C: usize, const D: usize> {
    type Type: Pod;
}

macro_rules! ranks {
    ($($rank:literal => $ty:ty,)*) => {$(
        impl<T: Pod, const A: usize, const B: usize, const C: usize, const D: usize> Nest<T, A, B, C, D> for Rank<$rank> {
            type Type = $ty;
        }
    )*};
}

ranks! {
    0 => T,
    1 => [T; A],
    2 => [[T; B]; A],
    3 => [[[T; C]; B]; A],
    4 => [[[[T; D]; C]; B]; A],
}

/// Reverses each number at `bytes[at..]` on a big-endian host.
#[inline(always)]
fn swap_if_big(shape: &Shape, bytes: &mut [u8], at: usize) {
    if cfg!(target_endian = "big") {
        swap(shape, &mut bytes[at..]);
    }
}

fn swap(shape: &Shape, bytes: &mut [u8]) {
    let bytes = &mut bytes[..shape.size];
    match shape.kind {
        Kind::Packed(_) => bytes.reverse(),
        Kind::Scalar(scalar) | Kind::Vector(scalar, _) | Kind::Matrix(Matrix { scalar, .. }) => {
            bytes.chunks_exact_mut(scalar.size).for_each(<[u8]>::reverse);
        }
        Kind::Array { element, stride, .. } => {
            bytes.chunks_exact_mut(stride).for_each(|bytes| swap(element, bytes))
        }
        Kind::Struct { members, .. } => {
            members.iter().for_each(|member| swap(member.shape, &mut bytes[member.offset..]))
        }
    }
}

#[inline(always)]
#[track_caller]
pub fn into_twin<R: Rule, T: ShaderType<R>, Twin: Pod>(value: &T) -> Twin {
    let mut twin = Twin::zeroed();
    let bytes = bytemuck::bytes_of_mut(&mut twin);
    if let Err(fault) = T::store(value, bytes, 0, 0) {
        panic!("{}", fault.locate(T::SHAPE, 0));
    }
    swap_if_big(T::SHAPE, bytes, 0);
    twin
}

#[inline(always)]
pub fn store_twin(
    twin: &impl Pod,
    shape: &Shape,
    out: &mut [u8],
    at: usize,
    step: usize,
) -> Result<(), Fault> {
    if let (Kind::Vector(scalar, _), 1..) = (shape.kind, step) {
        for (index, component) in bytemuck::bytes_of(twin).chunks_exact(scalar.size).enumerate() {
            out[at + index * step..][..scalar.size].copy_from_slice(component);
            swap_if_big(&Shape::scalar(scalar, Marking::None), out, at + index * step);
        }
        return Ok(());
    }
    out[at..at + size_of_val(twin)].copy_from_slice(bytemuck::bytes_of(twin));
    swap_if_big(shape, out, at);
    Ok(())
}

#[inline(always)]
pub fn load_twin<Twin: Pod>(
    shape: &Shape,
    bytes: &[u8],
    at: usize,
    step: usize,
) -> Result<Twin, Fault> {
    let mut twin = Twin::zeroed();
    let (len, step) = match shape.kind {
        Kind::Vector(scalar, _) if step > 0 => (scalar.size, step),
        _ => (size_of::<Twin>(), 0),
    };
    for (index, part) in bytemuck::bytes_of_mut(&mut twin).chunks_exact_mut(len).enumerate() {
        part.copy_from_slice(&bytes[at + index * step..][..len]);
    }
    Ok(settle(twin, shape))
}

pub fn send_twin<Twin: Pod>(
    twin: &Twin,
    shape: &Shape,
    writer: &mut impl Writer,
) -> Result<(), Fault> {
    let mut twin = *twin;
    let bytes = bytemuck::bytes_of_mut(&mut twin);
    swap_if_big(shape, bytes, 0);
    writer.write_all(bytes).map_err(|error| Fault::new(writer.position(), error))
}

pub fn receive_twin<Twin: Pod>(shape: &Shape, reader: &mut impl Reader) -> Result<Twin, Fault> {
    let (mut twin, position) = (Twin::zeroed(), reader.position());
    reader
        .read_exact(bytemuck::bytes_of_mut(&mut twin))
        .map_err(|error| Fault::cut(reader, position, error))?;
    Ok(settle(twin, shape))
}

/// Makes a twin of a buffer's bytes: in the host's order, and without what the GPU left in the padding.
#[inline(always)]
fn settle<Twin: Pod>(found: Twin, shape: &Shape) -> Twin {
    let mut twin = Twin::zeroed();
    let bytes = bytemuck::bytes_of_mut(&mut twin);
    copy_values(shape, bytemuck::bytes_of(&found), bytes);
    swap_if_big(shape, bytes, 0);
    twin
}

fn copy_values(shape: &Shape, from: &[u8], to: &mut [u8]) {
    match shape.kind {
        Kind::Scalar(_) | Kind::Packed(_) | Kind::Vector(..) => {
            to[..shape.size].copy_from_slice(&from[..shape.size])
        }
        Kind::Matrix(matrix @ Matrix { stride, .. }) => {
            let len = matrix.scalar.size * matrix.lines().1;
            (0..shape.size)
                .step_by(stride)
                .for_each(|at| to[at..at + len].copy_from_slice(&from[at..at + len]));
        }
        Kind::Array { element, stride, .. } => {
            (0..shape.size)
                .step_by(stride)
                .for_each(|at| copy_values(element, &from[at..], &mut to[at..]));
        }
        Kind::Struct { members, .. } => {
            members.iter().for_each(|member| {
                copy_values(member.shape, &from[member.offset..], &mut to[member.offset..])
            });
        }
    }
}

#[inline(always)]
pub fn twin_bytes<Twin: Pod>(twins: &[Twin]) -> Option<&[u8]> {
    cfg!(target_endian = "little").then(|| bytemuck::cast_slice(twins))
}
