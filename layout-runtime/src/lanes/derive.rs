//! The macro, with the summary of its options. The manual has an example of each.

/// Names the lanes of a one-field struct over an array, a SIMD register or any other plain data.
///
/// Each name `x` gives the field `v.x`, and the `const` methods `x()`, `set_x(v)`, `with_x(v)` and
/// `x_mut()`. The wrapper also gets `from_lanes`, `to_lanes`, `as_lanes`, `splat`, indexing,
/// `Encode` and `Decode`, and with 2 to 4 scalar lanes it is a shader vector.
///
/// | `#[lanes(...)]` | meaning |
/// |---|---|
/// | `"xyzw"` | a set of one-letter names; there can be several sets |
/// | `width, height` | a set of longer names |
/// | `swizzle` | a method for each 2 to 4 letters of a set of at most 8 |
/// | `elem = i32` | the lane type, where the storage does not say |
/// | `no_fields` | no field syntax |
/// | `read_only` | no mutation |
/// | `crate = path` | where to find this crate |
///
pub use layout_derive::lanes;
