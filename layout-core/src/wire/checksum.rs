//! What the `checksum` option names.

/// A running checksum or hash, for `#[wire(checksum = Type)]`.
///
/// It starts as its `Default`, and is given the covered bytes in pieces of any size.
///
/// ```
/// use layout_runtime::{prelude::*, wire::Checksum};
///
/// #[derive(Default)]
/// struct Xor(u8);
///
/// impl Checksum for Xor {
///     type Value = u8;
///
///     fn update(&mut self, bytes: &[u8]) {
///         self.0 = bytes.iter().fold(self.0, |sum, byte| sum ^ byte);
///     }
///
///     fn finish(self) -> u8 {
///         self.0
///     }
/// }
///
/// #[derive(Encode, Decode)]
/// struct Frame([u8; 2], #[wire(checksum = Xor)] u8);
///
/// assert_eq!(layout_runtime::to_vec(&Frame([0x10, 0x03], 0)).unwrap(), [0x10, 0x03, 0x13]);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a checksum",
    label = "implement `wire::Checksum` for it"
)]
pub trait Checksum: Default {
    /// The type of the field. The option needs it to be `PartialEq` and [`Encode`](super::Encode).
    type Value;

    /// Takes in the next bytes.
    fn update(&mut self, bytes: &[u8]);

    /// The checksum of all the bytes taken in.
    fn finish(self) -> Self::Value;
}
