//! Shader layouts: what a type is under each rule, and the source, tables and checks made from that.

mod address;
#[cfg(feature = "naga")]
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod field_options;
#[doc(hidden)]
pub mod members;
#[doc(hidden)]
pub mod mistakes;
#[doc(hidden)]
pub mod packing;
#[doc(hidden)]
pub mod path;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod twin;
#[doc(hidden)]
pub mod type_layout;

pub use address::DeviceAddress;
#[cfg(feature = "naga")]
pub use check::CheckError;
#[cfg(feature = "alloc")]
pub use source::SourceError;
