//! All that generated code may name. Not public interface: it changes with the macros.

pub use bytemuck::{Pod, Zeroable};
pub use core::marker::Copy;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{
    bool, f32, f64, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
};
pub use core::result::Result::{self, Err, Ok};
pub use core::{convert, default, fmt, mem, ops};

pub use crate::features::{
    __if_defmt as if_defmt, __if_serde as if_serde, __if_shader as if_shader,
};
pub use crate::io::{Endian, Leb128, Reader, Writer};
pub use crate::message::enforce;

pub mod wire {
    pub use crate::wire::private::*;
}

#[cfg(feature = "lanes")]
pub mod lanes {
    pub use crate::lanes::private::*;
}

#[cfg(feature = "shader")]
pub mod shader {
    pub use crate::shader::private::*;
}

#[cfg(feature = "packed")]
pub mod packed {
    pub use crate::packed::private::*;
}

#[cfg(feature = "defmt")]
pub use defmt;
#[cfg(feature = "serde")]
pub use serde;
