//! Where the fields of one input lie, and the hex dump that shows it.

mod dump;
mod span;
mod trace;

pub use dump::Dump;
pub use span::{Span, SpanKind};
pub use trace::{Label, Trace};
