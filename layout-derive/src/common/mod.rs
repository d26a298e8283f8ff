//! What the macros share: option parsing, error collection and the path to the runtime.

mod alias;
pub mod declaration;
mod errors;
mod header;
mod options;
pub mod placeholders;
mod runtime;
mod spelling;
pub mod tokens;
mod vocabulary;

pub use alias::{Alias, is_generic};
pub use errors::Errors;
pub use header::Header;
pub use options::{Opt, Slot, split_commas};
pub use runtime::Runtime;
pub use spelling::nearest;
pub use vocabulary::{Place, Vocabulary};
