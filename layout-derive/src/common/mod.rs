//! What the macros share: option parsing, error collection and the path to the runtime.

mod alias;
mod errors;
mod options;
pub mod placeholders;
mod runtime;
mod spelling;
pub mod tokens;

pub use alias::{Alias, is_generic};
pub use errors::Errors;
pub use options::{Opt, Slot, Vocabulary, split_commas};
pub use runtime::Runtime;
pub use spelling::nearest;
