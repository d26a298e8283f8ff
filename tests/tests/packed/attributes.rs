//! What the generated items take over from the declaration.

#![deny(deprecated, unfulfilled_lint_expectations)]

use layout_runtime::prelude::*;

#[forbid(deprecated)]
mod declared {
    use layout_runtime::prelude::*;

    #[derive(Packed)]
    #[packed(u8, flags, convert, view(#[deprecated] all: u8, at = 0))]
    pub struct Control {
        #[deprecated(note = "it does nothing")]
        pub turbo: bool,
        #[deprecated]
        #[packed(bits = 3, default = [0, 0])]
        pub levels: [u8; 2],
        pub enable: bool,
    }
}

#[test]
fn each_accessor_of_a_deprecated_field_is_deprecated() {
    let mut control = declared::ControlBits::new().with_enable(true);
    #[expect(deprecated)]
    control.set_turbo(true);
    #[expect(deprecated)]
    control.try_set_levels_at(1, 5).unwrap();
    #[expect(deprecated)]
    let with = control.with_turbo(false);
    #[expect(deprecated)]
    let turbo = control.turbo();
    #[expect(deprecated)]
    let flag = declared::ControlBits::TURBO;
    #[expect(deprecated)]
    let all = control.all();
    assert_eq!((turbo, all, (with | flag).to_bits()), (true, 0b1_101_000_1, 0b1_101_000_1));
}

#[test]
fn a_deprecated_type_or_variant_warns_only_where_it_is_used() {
    #[derive(Packed)]
    #[packed(u1)]
    enum Mode {
        #[deprecated]
        Old,
        New,
    }

    #[derive(Packed)]
    #[packed(name = Register, derive(PartialOrd))]
    #[deprecated]
    struct Legacy(Mode);

    #[expect(deprecated)]
    let register = Register::from_bits(1);
    assert_eq!(register.to_bytes(), [1]);
}

#[test]
fn a_view_has_its_own_visibility_or_else_the_structs() {
    mod device {
        use layout_runtime::prelude::*;

        #[derive(Packed)]
        #[packed(view(pub(super) low: u4, at = 0), view(pub(self) high: u4, at = 4))]
        #[packed(view(all: u8, at = 0))]
        pub struct Key(u8);
    }

    /// Only a method that cannot be seen from here gives way to this.
    trait Outside {
        fn high(self) -> &'static str;
    }

    impl Outside for device::KeyBits {
        fn high(self) -> &'static str {
            "private"
        }
    }

    let key = device::KeyBits::from_bits(0xA0).with_low(u4::new(5));
    assert_eq!((key.all(), key.high()), (0xA5, "private"));
}
