//! Moves shader values through streams: in one piece where the buffer allows, and otherwise in parts.

use layout_describe::shader::field_options::Mark;

use super::fault::Fault;
use crate::io::{ErrorKind, Reader, Writer};
use crate::shader::rule::Rule;
use crate::shader::shader_type::{SMALL, ShaderType};

/// Elements are stored this many bytes at a time, which stay in the first-level cache.
const BATCH: usize = 4096;

#[inline(always)]
pub fn put<R: Rule, M: Mark, T: ShaderType<R, M> + ?Sized>(
    value: &T,
    writer: &mut impl Writer,
) -> Result<(), Fault> {
    let size = const { T::SHAPE.size };
    if const { !T::SHAPE.is_sized() } || size > writer.buffer_size() {
        return T::send(value, writer);
    }
    let position = writer.position();
    let out = writer.claim(size).map_err(|error| Fault::new(position, error))?;
    T::store(value, out, 0, 0).map_err(|fault| fault.rebased(position))
}

#[inline(always)]
pub fn get<R: Rule, M: Mark, T: ShaderType<R, M>>(reader: &mut impl Reader) -> Result<T, Fault> {
    let size = const { T::SHAPE.size };
    if const { !T::SHAPE.is_sized() } || size > reader.buffer_size() {
        return T::receive(reader);
    }
    let position = reader.position();
    match reader.take(size) {
        Ok(bytes) => T::load(bytes, 0, 0).map_err(|fault| fault.rebased(position)),
        Err(error) => Err(Fault::cut(reader, position, error)),
    }
}

/// Writes zeros up to `offset` from `start`.
#[inline]
pub fn pad_to(writer: &mut impl Writer, start: u64, offset: usize) -> Result<(), Fault> {
    let position = writer.position();
    let len = (start + offset as u64).saturating_sub(position);
    writer.write_repeated(0, len as usize).map_err(|error| Fault::new(position, error))
}

/// Discards bytes up to `offset` from `start`.
#[inline]
pub fn skip_to(reader: &mut impl Reader, start: u64, offset: usize) -> Result<(), Fault> {
    let position = reader.position();
    let len = (start + offset as u64).saturating_sub(position);
    reader.skip(len).map_err(|error| Fault::cut(reader, position, error))
}

/// Writes the elements of an array of `size` bytes, whose last may lack its padding.
#[inline(always)]
pub(in crate::shader) fn put_all<R: Rule, M: Mark, T: ShaderType<R, M>>(
    values: &[T],
    stride: usize,
    size: usize,
    writer: &mut impl Writer,
) -> Result<(), Fault> {
    let start = writer.position();
    if let Some(bytes) = T::as_bytes(values).filter(|bytes| bytes.len() == size) {
        return writer.write_all(bytes).map_err(|error| Fault::new(writer.position(), error));
    }
    let per_batch = writer.buffer_size().min(BATCH) / stride;
    let batched = if per_batch > 0 { size / stride } else { 0 };
    for batch in values[..batched].chunks(per_batch.max(1)) {
        let position = writer.position();
        let out = match writer.extend_by(batch.len() * stride) {
            Ok(out) => out,
            // One by one, the elements find which of them does not fit.
            Err(error) if error.kind() == ErrorKind::Full => break,
            Err(error) => return Err(Fault::new(position, error)),
        };
        let len = out.len();
        if let Err(fault) = store_batch::<R, M, T>(batch, stride, out) {
            writer.retract(len);
            return Err(fault.rebased(position));
        }
    }
    let done = (writer.position() - start) as usize / stride;
    for (index, value) in values.iter().enumerate().skip(done) {
        put::<R, M, T>(value, writer)?;
        pad_to(writer, start, size.min((index + 1) * stride))?;
    }
    Ok(())
}

#[inline(always)]
fn store_batch<R: Rule, M: Mark, T: ShaderType<R, M>>(
    values: &[T],
    stride: usize,
    out: &mut [u8],
) -> Result<(), Fault> {
    let (len, mut index) = (values.len(), 0);
    if cfg!(debug_assertions) || stride > SMALL {
        out.fill(0);
        // Not an iterator or `?`, which in a debug build would cost more than the stores.
        while index < len {
            #[expect(clippy::question_mark)]
            if let Err(fault) = T::store(&values[index], out, index * stride, 0) {
                return Err(fault);
            }
            index += 1;
        }
        return Ok(());
    }
    for (index, (value, out)) in values.iter().zip(out.chunks_exact_mut(stride)).enumerate() {
        // The optimiser keeps this in registers, so each byte is stored once, padding and all.
        let mut element = [0; SMALL];
        T::store(value, &mut element, 0, 0)
            .map_err(|fault| fault.rebased((index * stride) as u64))?;
        out.copy_from_slice(&element[..stride]);
    }
    Ok(())
}
