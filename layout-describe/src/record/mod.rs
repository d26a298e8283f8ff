//! What a derived record is made of, and the mistakes in one that show at compile time.

#![expect(missing_docs, reason = "only generated code and the runtime name these items")]

mod mistakes;
mod steps;
mod tags;

pub use mistakes::*;
pub use steps::*;
pub use tags::*;
