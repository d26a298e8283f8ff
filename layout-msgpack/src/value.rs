//! A message of any shape.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

use crate::{Integer, Timestamp};

/// Any MessagePack value. `Display` shows it much as JSON, with control characters escaped.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    /// Nil.
    #[default]
    Nil,
    /// A boolean.
    Bool(bool),
    /// An integer.
    Int(Integer),
    /// A 32-bit float.
    F32(f32),
    /// A 64-bit float.
    F64(f64),
    /// A string.
    Str(String),
    /// A binary.
    Bin(Vec<u8>),
    /// An array.
    Array(Vec<Value>),
    /// A map, in the order of the message. Keys are of any type, and may repeat.
    Map(Vec<(Value, Value)>),
    /// An extension: its type and its data.
    Ext(i8, Vec<u8>),
    /// The extension of type -1.
    Timestamp(Timestamp),
}

macro_rules! getters {
    ($($(#[$doc:meta])* $name:ident -> $ty:ty { $pattern:pat => $value:expr })*) => {$(
        $(#[$doc])*
        pub fn $name(&self) -> Option<$ty> {
            if let $pattern = self { $value } else { None }
        }
    )*};
}

impl Value {
    /// In a map, the value of the first entry whose key equals `key`: a `&str`, an integer, a `&Value`...
    pub fn get<K>(&self, key: K) -> Option<&Self>
    where
        Self: PartialEq<K>,
    {
        self.as_map()?.iter().find(|entry| entry.0 == key).map(|entry| &entry.1)
    }

    getters! {
        /// A boolean.
        as_bool -> bool { Self::Bool(value) => Some(*value) }
        /// An integer that is not negative. Never a float.
        as_u64 -> u64 { Self::Int(value) => value.as_u64() }
        /// An integer up to `i64::MAX`. Never a float.
        as_i64 -> i64 { Self::Int(value) => value.as_i64() }
        /// A string.
        as_str -> &str { Self::Str(text) => Some(text) }
        /// A binary.
        as_bytes -> &[u8] { Self::Bin(data) => Some(data) }
        /// An array's elements.
        as_array -> &[Self] { Self::Array(items) => Some(items) }
        /// A map's entries.
        as_map -> &[(Self, Self)] { Self::Map(entries) => Some(entries) }
        /// A timestamp.
        as_timestamp -> Timestamp { Self::Timestamp(timestamp) => Some(*timestamp) }
    }

    /// A float of either size. Never an integer.
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::F32(value) => Some(value.into()),
            Self::F64(value) => Some(value),
            _ => None,
        }
    }

    /// Any number that is exactly a `u64`, such as `3` or `3.0`.
    pub fn to_u64(&self) -> Option<u64> {
        self.whole()?.try_into().ok()
    }

    /// Any number that is exactly an `i64`, such as `-3` or `-3.0`.
    pub fn to_i64(&self) -> Option<i64> {
        self.whole()?.try_into().ok()
    }

    /// Any number. An integer beyond 2<sup>53</sup> is rounded to the nearest float.
    pub fn to_f64(&self) -> Option<f64> {
        self.as_f64().or_else(|| self.whole().map(|number| number as f64))
    }

    fn whole(&self) -> Option<i128> {
        match self {
            Self::Int(value) => Some((*value).into()),
            _ => self
                .as_f64()
                .filter(|&value| value as i128 as f64 == value)
                .map(|value| value as i128),
        }
    }
}

macro_rules! conversions {
    ($($variant:ident: $($ty:ty),*;)*) => {$($(
        impl From<$ty> for Value {
            fn from(value: $ty) -> Self {
                Self::$variant(value.into())
            }
        }
    )*)*};
}

conversions! {
    Bool: bool;
    Int: Integer, u8, u16, u32, u64, i8, i16, i32, i64;
    F32: f32;
    F64: f64;
    Str: &str, String;
    Bin: &[u8];
    Array: Vec<Value>;
    Map: Vec<(Value, Value)>;
    Timestamp: Timestamp;
}

macro_rules! comparisons {
    ($($ty:ty),*) => {$(
        impl PartialEq<$ty> for Value {
            fn eq(&self, other: &$ty) -> bool {
                matches!(self, Self::Int(number) if i128::from(*number) == i128::from(*other))
            }
        }
    )*};
}

comparisons!(u8, u16, u32, u64, i8, i16, i32, i64);

impl PartialEq<bool> for Value {
    fn eq(&self, other: &bool) -> bool {
        self.as_bool() == Some(*other)
    }
}

impl PartialEq<&str> for Value {
    fn eq(&self, other: &&str) -> bool {
        self.as_str() == Some(other)
    }
}

impl PartialEq<&Self> for Value {
    fn eq(&self, other: &&Self) -> bool {
        *self == **other
    }
}

impl fmt::Display for Value {
    // This recurses, so all that needs much stack is left to `show_leaf`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Array(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    f.write_str(if index > 0 { ", " } else { "" })?;
                    item.fmt(f)?;
                }
                f.write_str("]")
            }
            Self::Map(entries) => {
                f.write_str("{")?;
                for (index, (key, value)) in entries.iter().enumerate() {
                    f.write_str(if index > 0 { ", " } else { "" })?;
                    key.fmt(f)?;
                    f.write_str(": ")?;
                    value.fmt(f)?;
                }
                f.write_str("}")
            }
            leaf => show_leaf(leaf, f),
        }
    }
}

fn show_leaf(value: &Value, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let hex = |data: &[u8], f: &mut fmt::Formatter<'_>| {
        data.iter().try_for_each(|byte| write!(f, "{byte:02x}")).and_then(|()| f.write_str(")"))
    };
    match value {
        Value::Bool(value) => write!(f, "{value}"),
        Value::Int(value) => write!(f, "{value}"),
        Value::F32(value) => write!(f, "{value:?}"),
        Value::F64(value) => write!(f, "{value:?}"),
        Value::Str(text) => write!(f, "{text:?}"),
        Value::Bin(data) => f.write_str("bin(").and_then(|()| hex(data, f)),
        Value::Ext(kind, data) => write!(f, "ext({kind}, ").and_then(|()| hex(data, f)),
        Value::Timestamp(timestamp) => write!(f, "timestamp({timestamp})"),
        Value::Nil | Value::Array(_) | Value::Map(_) => f.write_str("nil"),
    }
}
