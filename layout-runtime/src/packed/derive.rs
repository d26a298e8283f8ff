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
/// | | `inherit` | in a record, the byte order of the field that holds it |
/// | | `convert` | `From` or `TryFrom` with the integer, and `{:x}`, `{:X}` and `{:b}` |
/// | | `crate = path` | where to find this crate |
/// | struct | `flags` | set operators, and a constant for each field |
/// | | `view(name: u8, at = 8)` | one more accessor, over bits that fields cover too; a visibility may come first |
/// | | `default = 0x8000` | the whole value of `new()`, gaps too |
/// | | `name = Ident` | the name of the `…Bits` type |
/// | | `derive(...)` | more derives for that type, such as zerocopy's |
/// | | `serde`, `defmt` | those traits for that type |
/// | enum | `tag = u2` | the width of a tag, after which each variant can have fields |
/// | field | `bits = 3` | narrows a plain integer, and adds `try_set_` |
/// | | `at = 8` | its offset from the start of the first field |
/// | | `at = 4..=7`, `at = [8..=11, 7]` | its place and width, or those of each piece |
/// | | `shift = 2` | how many low bits of the value are zero, and not stored |
/// | | `stride = 4` | the distance between the elements of an array |
/// | | `default = EXPR` | its value in `new()` |
/// | | `fixed = EXPR` | always written, and anything else is refused |
/// | | `read_only`, `write_only`, `rename = name` | which accessors exist, and their name |
/// | | `write_1_to_clear` | [`Volatile::modify`](crate::packed::Volatile::modify) does not write back its ones |
/// | variant | `other` | holds every pattern that no other variant has |
///
/// In a field of the type `Result<Mode, u2>`, a pattern that is no `Mode` reads as `Err`.
/// A field whose name starts with `_` is reserved: it is kept, and has no accessors.
///
pub use layout_derive::Packed;
