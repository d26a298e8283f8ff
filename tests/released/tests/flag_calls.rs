//! Every way to call the functions of `Flags` and `FlagsMut`.
//!
//! Released in d1deca6.

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, flags)]
struct Access {
    read: bool,
    write: bool,
    _rest: u6,
}

/// It has one of the names for itself, and uses ours for the others.
#[derive(Packed)]
#[packed(u8, flags)]
struct Own {
    read: bool,
    _rest: u7,
}

impl OwnBits {
    fn iter(&self) -> &'static str {
        "own"
    }
}

const BOTH: AccessBits = AccessBits::ALL;
const TEXT: &str = "READ | WRITE";

macro_rules! assert_lists {
    ($($flags:expr),*) => {$(
        assert_eq!($flags.iter().count(), 2);
        assert_eq!($flags.iter_names().map(|flag| flag.0).collect::<Vec<_>>(), ["READ", "WRITE"]);
        assert_eq!($flags.names().to_string(), TEXT);
    )*};
}

fn with_the_prelude() {
    let (mut access, boxed) = (BOTH, Box::new(BOTH));
    assert_lists!(access, &access, &&access, &mut access, boxed, access | AccessBits::NONE);
    assert_eq!(AccessBits::names(&access).to_string(), TEXT);
    assert_eq!([access].iter().flat_map(AccessBits::iter).count(), 2);
    assert_eq!(AccessBits::from_name("READ"), Some(AccessBits::READ));

    // The results borrow nothing, and an argument may read what is being changed.
    for flag in access.iter() {
        access.set(flag, !access.contains(flag));
    }
    assert_eq!(access, AccessBits::NONE);
    assert_eq!((OwnBits::READ.iter(), &*OwnBits::READ.names().to_string()), ("own", "READ"));
}

fn with_the_trait_too() {
    use layout_runtime::packed::Flags;
    use layout_runtime::packed::flags::{Iter, IterNames, Names};

    let names: fn(&AccessBits) -> Names<AccessBits> = Flags::names;
    let (iter, named): (Iter<AccessBits>, IterNames<AccessBits>) = (BOTH.iter(), BOTH.iter_names());
    assert_eq!((&*names(&BOTH).to_string(), iter.count(), named.count()), (TEXT, 2, 2));
    assert_eq!(AccessBits::iter_names(&BOTH).count(), 2);
    assert_eq!(<OwnBits as Flags>::iter(&OwnBits::READ).count(), 1);
    assert_eq!(Flags::from_name("WRITE"), AccessBits::from_name("READ").map(|read| BOTH - read));
}

mod without_the_prelude {
    use layout_runtime::packed::{Flags, FlagsMut};

    use super::{BOTH, TEXT};

    pub fn generic<T: Flags + FlagsMut>(mut flags: T) {
        assert_lists!(flags, &flags, &mut flags, BOTH);
        assert_eq!(T::names(&flags).to_string(), TEXT);
        flags.remove(T::from_name("READ").unwrap());
        assert_eq!(flags.names().to_string(), "WRITE");
    }
}

#[test]
fn every_call_builds_and_runs() {
    with_the_prelude();
    with_the_trait_too();
    without_the_prelude::generic(BOTH);
}
