//! Tuples, which are records whose fields have numbers for names.

use crate::io::{Endian, Reader, Writer};
use crate::wire::private::{
    Ending, Keep, OnStack, Read, Step, places, read_record, size_of_steps, write_record,
};
use crate::wire::{Decode, Decoder, Encode, Error};

/// Whether a tuple ends in `rest`, given which of its fields do.
#[track_caller]
const fn takes_rest(fields: &[bool]) -> bool {
    match fields {
        [] => false,
        [last] => *last,
        [first, others @ ..] => {
            assert!(
                !*first,
                "a field of this tuple ends in `rest`, so another cannot follow: give it a `count` or a `prefix`"
            );
            takes_rest(others)
        }
    }
}

/// The constants that both traits have.
macro_rules! constants {
    ($trait:path: $($index:tt $ty:ident)*) => {
        const SIZE: Option<usize> = size_of_steps(<Self as $trait>::__STEPS);
        const INHERITS_ORDER: bool = $($ty::INHERITS_ORDER)|*;
        const TAKES_REST: bool = takes_rest(&[$($ty::TAKES_REST),*]);
        const __STEPS: &'static [Step] = &[$(Step::Field(stringify!($index), $ty::SIZE)),*];
    };
}

macro_rules! places {
    ($($index:tt)*) => {
        &const { places::<{ [$($index),*].len() }>(Self::__STEPS) }
    };
}

macro_rules! tuples {
    ($(($($index:tt $ty:ident)*))*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($ty: Encode),*> Encode for ($($ty,)*) {
            constants!(Encode: $($index $ty)*);
            const __REWRITES: bool = $($ty::__REWRITES)|*;

            #[inline]
            fn encode_to(&self, writer: &mut impl Writer, order: Endian) -> Result<(), Error> {
                self.__encode(writer, order).map(drop)
            }

            #[inline]
            fn __encode(&self, writer: &mut impl Writer, order: Endian) -> Result<Ending, Error> {
                write_record(writer, places!($($index)*), Read, |writer, record| {
                    $(record.field(writer, $index, &self.$index, order)?;)*
                    Ok(())
                })
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'de, $($ty: Decode<'de>),*> Decode<'de> for ($($ty,)*) {
            constants!(Decode<'de>: $($index $ty)*);

            #[inline]
            fn decode_from(decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<Self, Error> {
                Self::__decode_kept::<OnStack>(decoder, order)
            }

            #[inline]
            fn __decode_kept<K: Keep>(decoder: &mut Decoder<'de, '_, impl Reader>, order: Endian) -> Result<K::Kept<Self>, Error> {
                read_record::<Self, _, _>(decoder, (Self::__STEPS, places!($($index)*)), Self::SIZE, |decoder, record| {
                    let fields = ($({
                        record.enter(decoder, $index);
                        K::field::<$ty>(decoder, order)?
                    },)*);
                    Ok(K::make(|| ($(K::take(fields.$index),)*)))
                })
            }
        }
    )*};
}

tuples! {
    (0 A)
    (0 A 1 B)
    (0 A 1 B 2 C)
    (0 A 1 B 2 C 3 D)
    (0 A 1 B 2 C 3 D 4 E)
    (0 A 1 B 2 C 3 D 4 E 5 F)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G)
    (0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H)
}
