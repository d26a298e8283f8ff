//! Padded twins: `repr(C)` structs whose memory is a shader layout, in the host's byte order.

use bytemuck::Pod;
use layout_describe::shader::field_options::Marking;
use layout_describe::shader::type_layout::{Kind, Shape};

use super::fault::Fault;
use crate::io::{Reader, Writer};
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

/// Reverses each number at `bytes[at..]` on a big-endian host.
#[inline(always)]
fn swap_if_big(shape: &Shape, bytes: &mut [u8], at: usize) {
    if cfg!(target_endian = "big") {
        shape.for_each_run(at, &mut |run, size| {
            bytes[run].chunks_mut(size).for_each(<[u8]>::reverse)
        });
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
    let (from, to) = (bytemuck::bytes_of(&found), bytemuck::bytes_of_mut(&mut twin));
    shape.for_each_run(0, &mut |run, _| to[run.clone()].copy_from_slice(&from[run]));
    swap_if_big(shape, to, 0);
    twin
}

#[inline(always)]
pub fn twin_bytes<Twin: Pod>(twins: &[Twin]) -> Option<&[u8]> {
    cfg!(target_endian = "little").then(|| bytemuck::cast_slice(twins))
}
