//! Adapters to and from the stream traits of other crates.

#[cfg(feature = "embedded-io")]
pub(super) mod embedded;
#[cfg(all(feature = "embedded-io", feature = "std"))]
pub(super) mod kinds;
#[cfg(feature = "std")]
pub(super) mod std_io;

/// A [`Reader`](super::Reader) or [`Writer`](super::Writer) as a `std::io` stream. `as_std()` makes
/// one that borrows.
#[cfg(feature = "std")]
#[derive(Debug)]
pub struct AsStd<T>(pub T);

/// A [`Reader`](super::Reader) or [`Writer`](super::Writer) as an `embedded-io` stream.
/// `as_embedded()` makes one that borrows.
#[cfg(feature = "embedded-io")]
#[derive(Debug)]
pub struct AsEmbedded<T>(pub T);
