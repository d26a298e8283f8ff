//! What only derived records call, for their options and their checks.

mod arithmetic;
mod bounded;
mod expressions;
mod integers;
mod lengths;
mod members;
mod offsets;
mod probe;
mod sums;
mod tags;
mod warnings;
mod with;

pub use arithmetic::*;
pub use bounded::*;
pub use expressions::*;
pub use integers::*;
pub use lengths::*;
pub use members::*;
pub use offsets::*;
pub use probe::*;
pub use sums::*;
pub use tags::*;
pub use warnings::*;
pub use with::*;
