//! What an option would add, a program that does not use that option can declare for itself.

use std::fmt;

use layout_runtime::prelude::*;

#[derive(Packed)]
#[packed(u8, flags)]
struct Control {
    iter: bool,
    set: bool,
    names: bool,
    to_integer: bool,
    _rest: u4,
}

impl From<u8> for ControlBits {
    fn from(_: u8) -> Self {
        Self::ALL
    }
}

impl fmt::LowerHex for ControlBits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("own")
    }
}

impl ControlBits {
    const WRITE_1_TO_CLEAR: &str = "own";

    fn insert(&mut self) -> &'static str {
        "own"
    }

    fn toggle(&self) -> &'static str {
        "own"
    }

    fn iter_names(self) -> &'static str {
        "own"
    }

    fn to_byte_array(self) -> &'static str {
        "own"
    }

    fn from_name() -> &'static str {
        "own"
    }
}

#[derive(Packed)]
#[packed(u1)]
enum Level {
    Low,
    High,
}

impl Level {
    const LAYOUT: &str = "own";

    fn try_to_bits(&self) -> &'static str {
        "own"
    }
}

#[test]
fn own_items_and_accessors_win_over_the_traits() {
    let mut control = ControlBits::from(0);
    assert!(control.iter() && control.set() && control.names() && control.to_integer());
    let answers = [
        control.insert(),
        control.toggle(),
        control.iter_names(),
        control.to_byte_array(),
        ControlBits::from_name(),
        ControlBits::WRITE_1_TO_CLEAR,
        Level::LAYOUT,
        Level::High.try_to_bits(),
        &format!("{control:x}"),
    ];
    assert_eq!(answers, ["own"; 9]);
}

#[test]
fn getters_win_through_a_reference_too() {
    let control = &mut ControlBits::from_bits(0b1111);
    assert!(control.set());
    let control: &ControlBits = control;
    assert!(control.iter() && control.names() && control.to_integer());
    assert_eq!(control.to_byte_array(), "own");
}

#[test]
fn a_getter_takes_the_place_of_its_own_group_of_calls_alone() {
    #[derive(Packed)]
    #[packed(flags)]
    struct Endpoint {
        toggle: bool,
    }

    #[derive(Packed)]
    #[packed(flags)]
    struct Loop {
        iter: bool,
    }

    let mut looping = LoopBits::NONE;
    looping.insert(LoopBits::ITER);
    assert_eq!((looping.iter(), &*EndpointBits::ALL.names().to_string()), (true, "TOGGLE"));
}

#[test]
fn a_plain_offset_adds_no_checked_setter() {
    #[derive(Packed)]
    struct Sparse {
        #[packed(at = 8)]
        level: u8,
    }

    impl SparseBits {
        fn try_set_level(&mut self, level: u32) -> bool {
            level.try_into().map(|level| self.set_level(level)).is_ok()
        }
    }

    assert!(!SparseBits::new().try_set_level(256));
}

#[test]
#[expect(non_camel_case_types, reason = "the names are the point")]
fn a_name_like_an_integer_means_what_the_program_says() {
    type u2 = u16;

    #[derive(Packed)]
    #[packed(u3)]
    enum u1 {
        Only = 5,
    }

    #[derive(Packed)]
    struct Entry(u2, u1);

    assert_eq!((Entry::BITS, Entry(0xABCD, u1::Only).pack().to_bits()), (19, 0x5_ABCD));
    assert!(EntryBits::try_from_bits(0x4_ABCD).is_err());
}

#[test]
fn an_own_listing_method_wins_whatever_its_receiver() {
    #[derive(Packed)]
    #[packed(flags)]
    struct Access {
        read: bool,
    }

    impl AccessBits {
        fn names(self) -> &'static str {
            "own"
        }

        fn iter(&self) -> &'static str {
            "own"
        }

        fn iter_names(&mut self) -> &'static str {
            "own"
        }
    }

    let mut access = AccessBits::READ;
    let shared = &access;
    assert_eq!([shared.names(), access.iter(), access.iter_names()], ["own"; 3]);
    assert_eq!(layout_runtime::packed::Flags::names(&access).to_string(), "READ");
}
