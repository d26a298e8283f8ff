//! Shader layouts: what a type is under each rule, and the source, tables and checks made from that.

#[cfg(feature = "naga")]
#[doc(hidden)]
pub mod check;
#[doc(hidden)]
pub mod mark;
#[doc(hidden)]
pub mod mistakes;
#[doc(hidden)]
pub mod packing;
#[doc(hidden)]
pub mod path;
#[doc(hidden)]
pub mod shape;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod twin;

#[cfg(feature = "naga")]
pub use check::CheckError;
#[cfg(feature = "alloc")]
pub use source::SourceError;
