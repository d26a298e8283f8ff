//! A program's own `iter`, `iter_names` and `names` on a flags type run, whatever they are called on.
//!
//! Released in 0d6e97b.

use layout_runtime::prelude::*;

/// Declares a flags type whose three methods have this receiver.
macro_rules! flags {
    ($plain:ident, $bits:ident, $receiver:ty) => {
        #[derive(Packed)]
        #[packed(u8, flags)]
        struct $plain {
            read: bool,
            _rest: u7,
        }

        impl $bits {
            fn iter(self: $receiver) -> impl Iterator<Item = u8> {
                [7, 8, 9].into_iter()
            }

            fn iter_names<T: From<u8>>(self: $receiver, first: u8) -> T {
                first.into()
            }

            fn names(self: $receiver) -> &'static str {
                "own"
            }
        }
    };
}

flags!(Value, ValueBits, Self);
flags!(Shared, SharedBits, &Self);
flags!(Unique, UniqueBits, &mut Self);

macro_rules! assert_own {
    ($($flags:expr),*) => {$(
        assert_eq!($flags.iter().count(), 3);
        assert_eq!($flags.iter_names::<u32>(5), 5);
        assert_eq!($flags.names().to_string(), "own");
    )*};
}

#[derive(Packed)]
#[packed(u8, flags)]
struct Extended {
    read: bool,
    _rest: u7,
}

trait Describe {
    fn names(&self) -> &'static str {
        "own"
    }
}

impl Describe for ExtendedBits {}

#[test]
fn the_users_methods_run() {
    let (mut value, mut shared, mut unique) = (ValueBits::READ, SharedBits::READ, UniqueBits::READ);
    let boxed = Box::new(value);
    assert_own!(value, &value, &&value, &mut value, boxed);
    assert_own!(shared, &shared, &&shared, &mut shared);
    assert_own!(unique, &mut unique);
    assert_eq!(ValueBits::names(value), "own");
    assert_eq!(ExtendedBits::READ.names(), "own");
}
