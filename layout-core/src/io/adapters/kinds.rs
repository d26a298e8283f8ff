//! The kinds of error that `std::io` and `embedded-io` share.
//!
//! The `std` feature of `embedded-io` converts them too. But it also makes `Vec<u8>` one of that
//! crate's writers, so turning it on would make a user's `write_all` on a vector ambiguous.

use std::io::ErrorKind as Std;

use embedded_io::ErrorKind as Embedded;

macro_rules! shared {
    ($($kind:ident)*) => {
        pub(in crate::io) fn to_std(kind: Embedded) -> Std {
            match kind {
                $(Embedded::$kind => Std::$kind,)*
                _ => Std::Other,
            }
        }

        pub(super) fn to_embedded(kind: Std) -> Option<Embedded> {
            match kind {
                $(Std::$kind => Some(Embedded::$kind),)*
                _ => None,
            }
        }
    };
}

shared! {
    AddrInUse AddrNotAvailable AlreadyExists BrokenPipe ConnectionAborted ConnectionRefused
    ConnectionReset Interrupted InvalidData InvalidInput NotConnected NotFound OutOfMemory
    PermissionDenied TimedOut Unsupported WriteZero
}
