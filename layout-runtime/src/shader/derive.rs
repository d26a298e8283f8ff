//! The macros, with the summary of their options. The manual has an example of each.

/// Lays a struct out by the [std430 rule](enum@crate::Std430). Beside `Vertex` it adds
/// `VertexStd430`, a `Pod` twin with explicit padding, unless the struct is generic or runtime-sized.
///
/// | `#[shader(...)]` on a field | meaning |
/// |---|---|
/// | `vector` | its innermost array is a vector |
/// | `matrix`, and perhaps `row_major` | its innermost two, `[[T; rows]; columns]`, are a matrix |
/// | `array` | its innermost array of 2 to 4 scalars is just an array |
/// | `atomic` | its `u32`s or `i32`s are atomics in WGSL |
/// | `via = Type` | laid out as `Type`, converting by `From` both ways |
/// | `rename = "name"` | its name in shader source and checks |
/// | `skip` | not in the buffer, and `Default` when read |
/// | `offset = 16`, `align = 16`, `size = 16` | place it by hand |
///
/// | on the struct | meaning |
/// |---|---|
/// | `std430 = Name`, `std140 = Name`, `hlsl_structured = Name` | the name of that twin |
/// | `crate = path` | where to find this crate |
///
/// A last field of `Vec<T>` or `&[T]` is a runtime-sized array.
///
pub use layout_derive::Std430;

/// As [`Std430`](macro@Std430), by the [std140 rule](enum@crate::Std140). The twin is `VertexStd140`.
///
pub use layout_derive::Std140;

/// As [`Std430`](macro@Std430), by the [scalar rule](enum@crate::ScalarBlock). There is no twin.
///
pub use layout_derive::ScalarBlock;

/// As [`Std430`](macro@Std430), by the [rule of constant buffers](enum@crate::HlslConstant). There is no twin.
///
pub use layout_derive::HlslConstant;

/// As [`Std430`](macro@Std430), by the [rule of structured buffers](enum@crate::HlslStructured). The twin is
/// `VertexHlslStructured`.
///
pub use layout_derive::HlslStructured;
