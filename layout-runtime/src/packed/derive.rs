//! The macro, with the summary of its options. The manual has an example of each.

/// Gives a struct or an enum an exact width in bits.
///
/// The struct stays plain. Beside `Header` the derive adds `HeaderBits`, which holds the bits and
/// has a `const` getter, `set_` and `with_` for each field. `pack()` and `unpack()` convert.
///
/// | on | `#[packed(...)]` | meaning |
/// |---|---|---|
/// | type | `u16` | the width, checked; any `uN`, and for an enum also `iN` |
/// | | `msb` | the first field takes the highest bits, and bytes are big-endian |
/// | | `lsb` | the default: the lowest bits, and little-endian |
/// | | `big`, `little` | the other byte order |
/// | | `crate = path` | where to find this crate |
/// | struct | `flags` | set operators, and a constant for each field |
/// | | `view(name: u8, at = 8)` | one more accessor, over bits that fields cover too |
/// | | `serde`, `defmt` | those traits for the `…Bits` type |
/// | field | `bits = 3` | narrows a plain integer, and adds `try_set_` |
/// | | `at = 8` | its offset from the start of the first field |
/// | | `default = EXPR` | its value in `new()` |
/// | | `fixed = EXPR` | always written, and anything else is refused |
/// | | `read_only`, `write_only`, `rename = name` | which accessors exist, and their name |
/// | variant | `other` | holds every pattern that no other variant has |
///
/// A field whose name starts with `_` is reserved: it is kept, and has no accessors.
///
pub use layout_derive::Packed;
