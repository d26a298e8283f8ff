//! What a derived record is made of, and the mistakes in one that show at compile time.

#![expect(missing_docs, reason = "only generated code and the runtime name these items")]

#[cfg(feature = "wire")]
mod mistakes;
mod steps;
#[cfg(feature = "wire")]
mod tags;

#[cfg(feature = "wire")]
pub use mistakes::*;
pub use steps::*;
#[cfg(feature = "wire")]
pub use tags::*;
