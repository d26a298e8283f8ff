//! The option `convert`, and code that is generic over `…Bits` types.

use layout_runtime::packed::{Bits, Error, ErrorKind, Repr};
use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u8, convert)]
struct Exact(u4, u4);

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2, convert)]
enum Mode {
    Off,
    On = 2,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(msb, convert)]
struct Partial(Mode, #[packed(bits = 10)] u16);

#[test]
fn what_cannot_fail_is_from() {
    let plain = Exact(u4::new(0xB), u4::new(0xA));
    assert_eq!((Exact::from(0xAB), u8::from(plain)), (plain, 0xAB));
    assert_eq!((ExactBits::from(0xAB).unpack(), u8::from(plain.pack())), (plain, 0xAB));
    assert_eq!(Exact::from(ExactBits::from(plain)), plain);
    assert_eq!(u8::from(Mode::On), 2);
}

#[test]
fn what_can_fail_is_try_from_and_drops_no_bit() {
    let kind = |error: Error| error.kind();
    assert_eq!(Partial::try_from(0x805_u16), Ok(Partial(Mode::On, 5)));
    assert_eq!(PartialBits::try_from(0x405_u16).map_err(kind), Err(ErrorKind::InvalidBits));
    assert_eq!(PartialBits::try_from(0x1805_u16).map_err(kind), Err(ErrorKind::OutOfRange));
    assert_eq!(u16::try_from(Partial(Mode::On, 5)), Ok(0x805));
    assert_eq!(u16::try_from(Partial(Mode::On, 1024)).map_err(kind), Err(ErrorKind::OutOfRange));
    assert!(PartialBits::try_from(Partial(Mode::On, 1024)).is_err());
    assert_eq!([1, 2, 6].map(|bits| Mode::try_from(bits).ok()), [None, Some(Mode::On), None]);
}

#[test]
fn number_formats_are_those_of_the_integer() {
    let (bits, plain) = (ExactBits::from(0x2B), Exact::from(0x2B));
    assert_eq!(format!("{bits:x} {bits:#06X} {plain:08b} {:b}", Mode::On), "2b 0x002B 00101011 10");
    assert_eq!(
        format!("{:x}", Partial(Mode::On, 1024)),
        "<1024 does not fit a 10-bit field, in `Partial.1`>"
    );
}

#[test]
fn past_128_bits_the_bytes_stand_in_for_the_integer() {
    #[derive(Packed)]
    #[packed(u136, convert)]
    struct Wide(u128, u8);

    let wide = WideBits::from(Wide(0xF, 0xAB));
    assert_eq!(<[u8; 17]>::from(wide), wide.to_bytes());
    assert_eq!(format!("{wide:#X}"), format!("0xAB{:032X}", 0xF));
}

#[test]
fn a_payload_enum_converts() {
    #[derive(Packed, Debug, PartialEq)]
    #[packed(u8, tag = u1, convert)]
    enum Either {
        Left(u7),
        Right(i7),
    }

    assert_eq!(
        (Either::from(0xFF), u8::from(Either::Left(u7::new(3)))),
        (Either::Right(i7::new(-1)), 6)
    );
}

#[test]
fn generic_code_reaches_the_integer_and_the_bytes() {
    fn through_integer<T: Bits<Raw = u16>>(bits: u16) -> Result<u16, Error> {
        T::try_from_integer(bits).map(|value| value.to_integer())
    }

    fn parse<T: Bits>(bytes: &[u8]) -> Option<T> {
        T::try_from_byte_array(bytes.try_into().ok()?).ok()
    }

    assert_eq!(through_integer::<PartialBits>(0xF805), Ok(0x805));
    assert!(through_integer::<PartialBits>(0x405).is_err());
    let partial = parse::<PartialBits>(&[0x80, 0x5F]).unwrap();
    assert_eq!((partial.unpack(), partial.to_byte_array()), (Partial(Mode::On, 5), [0x80, 0x50]));
    assert_eq!([&[0x80][..], &[0x40, 0x50]].map(parse::<PartialBits>), [None; 2]);
    assert_eq!(ExactBits::from_integer(0x12), ExactBits::from_byte_array([0x12]));
}
