//! Reads and writes a whole [`Value`].

use alloc::string::String;
use alloc::vec::Vec;

use layout_core::io::{Reader, Writer};

use crate::nesting::Nesting;
use crate::reader::{collect, read_head};
use crate::{
    Error, ErrorKind, Head, Limits, Timestamp, TokenReader, TokenWriter, Value, marker, writer,
};

impl<R: Reader> TokenReader<R> {
    /// Reads one whole value, however small the reader's buffer.
    pub fn read_value(&mut self) -> Result<Value, Error> {
        let (head, offset) = self.resume()?;
        let mut tree = Tree {
            reader: &mut self.reader,
            limits: self.limits,
            nesting: Nesting::new(&self.limits),
            reserved: 0,
        };
        tree.body(head).map_err(|error| error.at(offset))
    }
}

struct Tree<'a, R> {
    reader: &'a mut R,
    limits: Limits,
    nesting: Nesting,
    /// The bytes that the open arrays and maps have reserved. Together they stay within what has arrived.
    reserved: usize,
}

impl<R: Reader> Tree<'_, R> {
    #[inline]
    fn value(&mut self) -> Result<Value, Error> {
        let offset = self.reader.position();
        match read_head(self.reader, &self.limits) {
            Ok(head) => self.body(head),
            Err(error) => Err(error),
        }
        .map_err(|error| error.at(offset))
    }

    #[inline]
    fn body(&mut self, head: Head) -> Result<Value, Error> {
        match head {
            Head::Array(len) => self.list(len, Self::value).map(Value::Array),
            Head::Map(len) => {
                self.list(len, |tree| Ok((tree.value()?, tree.value()?))).map(Value::Map)
            }
            leaf => self.leaf(leaf),
        }
    }

    #[inline(never)]
    fn list<T>(
        &mut self,
        len: u32,
        item: impl Fn(&mut Self) -> Result<T, Error>,
    ) -> Result<Vec<T>, Error> {
        let outer = (self.nesting, self.reserved);
        let mut items = self.open(len)?;
        while items.len() < len as usize {
            items.push(item(self)?);
        }
        (self.nesting, self.reserved) = outer;
        Ok(items)
    }

    #[inline]
    fn open<T>(&mut self, len: u32) -> Result<Vec<T>, Error> {
        self.nesting.enter::<T>(size_of::<T>(), &self.limits)?;
        let capacity = (len as usize)
            .min(self.reader.fill(0)?.len().saturating_sub(self.reserved) / size_of::<T>());
        self.reserved += capacity * size_of::<T>();
        Ok(Vec::with_capacity(capacity))
    }

    #[inline]
    fn leaf(&mut self, head: Head) -> Result<Value, Error> {
        Ok(match head {
            Head::Nil | Head::Array(_) | Head::Map(_) => Value::Nil,
            Head::Bool(value) => Value::Bool(value),
            Head::Int(value) => Value::Int(value),
            Head::F32(value) => Value::F32(value),
            Head::F64(value) => Value::F64(value),
            Head::Str(len) => Value::Str(
                String::from_utf8(self.data(len)?)
                    .map_err(|_| Error::new(ErrorKind::InvalidUtf8))?,
            ),
            Head::Bin(len) => Value::Bin(self.data(len)?),
            Head::Ext(kind, len) => extension(kind, self.data(len)?)?,
        })
    }

    #[inline]
    fn data(&mut self, len: u32) -> Result<Vec<u8>, Error> {
        if self.reader.fill(0)?.len() >= len as usize {
            return Ok(self.reader.take(len as usize)?.into());
        }
        let mut data = Vec::new();
        collect(self.reader, len, &mut data).map(|()| data)
    }
}

pub(crate) fn extension(kind: i8, data: Vec<u8>) -> Result<Value, Error> {
    if kind == Timestamp::TYPE {
        Timestamp::from_data(&data).map(Value::Timestamp)
    } else {
        Ok(Value::Ext(kind, data))
    }
}

impl<W: Writer> TokenWriter<W> {
    /// Writes one whole value.
    pub fn write_value(&mut self, value: &Value) -> Result<(), Error> {
        write(&mut self.writer, value).map_err(|error| error.at(self.writer.position()))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write(out: &mut impl Writer, value: &Value) -> Result<(), Error> {
    match value {
        Value::Array(items) => write_array(out, items),
        Value::Map(entries) => write_map(out, entries),
        leaf => write_leaf(out, leaf),
    }
}

#[inline(never)]
fn write_array(out: &mut impl Writer, items: &[Value]) -> Result<(), Error> {
    writer::array(out, writer::length(items.len())?)?;
    for item in items {
        write(out, item)?;
    }
    Ok(())
}

#[inline(never)]
fn write_map(out: &mut impl Writer, entries: &[(Value, Value)]) -> Result<(), Error> {
    writer::map(out, writer::length(entries.len())?)?;
    for (key, value) in entries {
        write(out, key)?;
        write(out, value)?;
    }
    Ok(())
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_leaf(out: &mut impl Writer, value: &Value) -> Result<(), Error> {
    match value {
        Value::Nil | Value::Array(_) | Value::Map(_) => writer::byte(out, marker::NIL),
        Value::Bool(value) => writer::boolean(out, *value),
        Value::Int(value) => writer::integer(out, value.0),
        Value::F32(value) => writer::marked(out, marker::FLOAT32, value.to_be_bytes()),
        Value::F64(value) => writer::marked(out, marker::FLOAT64, value.to_be_bytes()),
        Value::Str(text) => writer::string(out, text),
        Value::Bin(data) => writer::binary(out, data),
        Value::Ext(kind, data) => writer::extension(out, *kind, data),
        Value::Timestamp(timestamp) => {
            writer::extension(out, Timestamp::TYPE, timestamp.to_data(&mut [0; 16]))
        }
    }
}
