//! What generated shader types call.

pub(super) mod fault;
mod probe;
pub(super) mod stream;
mod twin;
mod via;

pub use fault::Fault;
pub use layout_describe::shader::field_options::{
    AsArray, AsAtomic, AsMatrix, AsRowMajor, AsVector, Behind, Mark, Unmarked,
};
pub use layout_describe::shader::members::{Member, place};
pub use layout_describe::shader::mistakes::{
    check_align, check_field, check_offset, check_size, check_skip, check_type, check_via,
};
pub use layout_describe::shader::twin::{Levels, Nest, Rank, check_twin, gap};
pub use layout_describe::shader::type_layout::Shape;
pub use probe::{Checked, Otherwise, Probe};
pub use stream::{get, pad_to, put, skip_to};
pub use twin::*;
pub use via::{Convert, Each, Whole};

pub use super::rule::{HlslConstant, HlslStructured, Rule, ScalarBlock, Std140, Std430};
pub use super::shader_type::ShaderType;
pub use super::types::scalars::Component;
