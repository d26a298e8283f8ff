//! The limits belong to one whole value, whoever wrote its outermost level.

use layout_runtime::from_slice;
use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;
use layout_runtime::wire::{Decoder, Error, ErrorKind, Limits, ListRef};

records! { #[wire(big)] struct Units(#[wire(prefix = u16)] Vec<()>); }

/// A `T` that fills the rest of a slice, behind a hand-written level.
#[derive(Debug)]
struct ByHand<T>(T);

impl<'de, T: Decode<'de>> Decode<'de> for ByHand<Vec<T>> {
    fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, _: Endian) -> Result<Self, Error> {
        let len = decoder.reader().fill(0)?.len();
        decoder.decode_bytes(len, Endian::Big).map(Self)
    }
}

#[test]
fn the_total_read_holds_over_the_items_of_a_hand_written_list() {
    #[derive(Decode, Debug, PartialEq)]
    struct Symbol(u8, #[wire(at = _0, count = 80_000)] Vec<u8>);

    let error = from_slice::<ByHand<Vec<Symbol>>>(&vec![0; 80_000]).unwrap_err();
    assert_eq!(error.kind(), &ErrorKind::TooMuchRead { limit: 16 * 80_000 + (4 << 20) });
    let error = ListRef::<Symbol>::new(&vec![0; 80_000], Endian::Big).unwrap_err();
    assert!(matches!(error.kind(), ErrorKind::TooMuchRead { .. }), "{error}");
}

#[test]
fn empty_items_are_counted_over_a_hand_written_value() {
    #[derive(Debug)]
    struct Twice;

    impl<'de> Decode<'de> for Twice {
        fn decode_from(
            decoder: &mut Decoder<'de, '_, impl Reader>,
            _: Endian,
        ) -> Result<Self, Error> {
            decoder.decode::<Units>()?;
            decoder.decode::<Units>().map(|_| Self)
        }
    }
    records! { struct Nothing(#[wire(when = false)] Option<u8>); }

    let too_many = &ErrorKind::TooManyEmptyItems { limit: 65_536 };
    assert_eq!(from_slice::<Twice>(&[0xFF; 4]).unwrap_err().kind(), too_many);
    assert_eq!(from_slice::<ByHand<Vec<Units>>>(&[0xFF; 4]).unwrap_err().kind(), too_many);
    assert_eq!(from_slice::<ByHand<Vec<Units>>>(&[0x80, 0, 0x80, 0]).unwrap().0.len(), 2);
    assert_eq!(ListRef::<Nothing>::new(&[0], Endian::Big).unwrap_err().kind(), too_many);
    assert_eq!(ListRef::<()>::new(&[0], Endian::Big).unwrap_err().kind(), too_many);
}

#[test]
fn each_value_of_one_decoder_has_the_whole_of_the_limits() {
    let mut reader = SliceReader::new(&[0, 3, 0, 4, 0, 3, 0, 3]);
    let mut decoder = Decoder::new(&mut reader).with_limits(Limits::new().with_empty_items(3));
    let mut next = || decoder.decode::<Units>().is_ok();
    assert_eq!([next(), next(), next()], [true, false, true]);
    assert!(decoder.decode_bytes::<Vec<Units>>(2, Endian::Big).is_ok());
}

#[test]
fn what_empty_items_take_is_bounded_in_bytes() {
    records! {
        #[wire(args(is_there: bool))] struct Page(#[wire(when = is_there)] Option<[u8; 4096]>);
        #[wire(big)] struct Pages(bool, #[wire(prefix = u16, args(_0))] Vec<Page>);
        #[wire(big)] struct Boxes(bool, #[wire(prefix = u16, args(_0))] Vec<Box<Page>>);
    }
    for error in [
        from_slice::<Pages>(&[0, 0xFF, 0xFF]).unwrap_err(),
        from_slice::<Boxes>(&[0, 0xFF, 0xFF]).unwrap_err(),
    ] {
        assert!(matches!(error.kind(), ErrorKind::TooManyEmptyItems { .. }), "{error}");
        assert_eq!(error.path().to_string(), "1");
    }
    // Each counts 33 times, so that they take 8 MiB.
    let count = |count: u16| [&[0][..], &count.to_be_bytes()].concat();
    assert!(
        from_slice::<Pages>(&count(1986)).is_ok() && from_slice::<Pages>(&count(1987)).is_err()
    );
    assert!(
        from_slice::<Boxes>(&count(1986)).is_ok() && from_slice::<Boxes>(&count(1987)).is_err()
    );
}
