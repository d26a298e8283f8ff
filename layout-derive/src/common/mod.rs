//! What the macros share: option parsing, error collection and the path to the runtime.

mod errors;
mod options;
mod runtime;
mod spelling;

pub use errors::Errors;
pub use options::{Opt, Slot, Vocabulary, split_commas};
pub use runtime::Runtime;
pub use spelling::nearest;

use proc_macro2::Span;

/// A span that rustc reports at `span`, but that lints treat as the macro's own code.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
