//! The feature `packed`.

use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Mode {
    Off,
    Slow,
    Fast,
}

#[derive(Packed, Debug, PartialEq)]
#[packed(u16, msb)]
struct Control {
    modes: [Mode; 2],
    enable: bool,
    #[packed(bits = 11)]
    length: u16,
}

#[test]
fn a_packed_type_has_its_accessors_and_its_bytes() {
    let control = ControlBits::new().with_modes([Mode::Slow, Mode::Fast]).with_length(0x123);
    assert_eq!(control.to_bytes(), [0x61, 0x23]);
    assert_eq!(layout_runtime::from_slice::<Control>(&[0x61, 0x23]).unwrap(), control.unpack());
}

#[test]
fn an_error_names_its_field() {
    let error = ControlBits::try_from_bits(0x3000).unwrap_err();
    assert_eq!(error.to_string(), "3 (0b11) is not a valid `Mode`, in `Control.modes[1]`");

    let error = layout_runtime::from_slice::<Control>(&[0x30, 0]).unwrap_err();
    assert_eq!(
        error.path().to_string(),
        if cfg!(feature = "alloc") { "modes[1]" } else { "modes" }
    );
}
