//! Tags and checksums, as errors keep them.

use core::fmt;

use crate::io::private::bytes::copy;

/// An `ErrorKind` holds two, and is passed by value. Without `alloc` the whole error is.
const KEPT: usize = if cfg!(feature = "alloc") { 32 } else { 8 };

/// The bytes of a tag or a checksum, most significant first. It displays as one hex number.
///
/// It keeps the first 32 bytes, or 8 without `alloc`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Excerpt {
    bytes: [u8; KEPT],
    /// One more than `KEPT` if there were more.
    len: u8,
}

impl Excerpt {
    #[cfg_attr(not(feature = "alloc"), inline(always))]
    pub(super) fn new(bytes: &[u8]) -> Self {
        let mut kept = [0; KEPT];
        copy(&mut kept, bytes);
        Self { bytes: kept, len: bytes.len().min(KEPT + 1) as u8 }
    }

    /// The bytes that were kept.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len).min(KEPT)]
    }

    /// Displays as a byte string does.
    pub(super) fn quoted(&self) -> impl fmt::Display {
        struct Quoted<'a>(&'a Excerpt);

        impl fmt::Display for Quoted<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "\"{}\"{}", self.0.as_bytes().escape_ascii(), self.0.ellipsis())
            }
        }

        Quoted(self)
    }

    fn ellipsis(&self) -> &'static str {
        if usize::from(self.len) > KEPT { "..." } else { "" }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("0x")?;
        self.as_bytes().iter().try_for_each(|byte| write!(f, "{byte:02x}"))?;
        f.write_str(self.ellipsis())
    }
}

impl fmt::Debug for Excerpt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Excerpt {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[u8]:02x}{=str}", self.as_bytes(), self.ellipsis());
    }
}
