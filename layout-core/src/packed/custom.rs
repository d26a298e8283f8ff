//! A user's own type as a packed field.

/// Makes a type of your own a packed field, by way of one that already is.
///
/// Give two `const fn`s that convert, and a third if some values of the stored type are invalid.
/// `unpack` is called only on values that `valid` accepts, but `unsafe` code must not rely on that:
/// the module that declares a `…Bits` type can reach its integer. A newtype or an enum does not need
/// this macro: it can derive `Packed`.
///
/// ```
/// use layout_runtime::prelude::*;
///
/// /// A clock divider: a power of two up to 64, stored as its logarithm.
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// struct Divider(u32);
///
/// layout_runtime::packed::field! {
///     impl Packed for Divider as u3 {
///         const fn pack(divider: &Divider) -> u3 {
///             u3::new(divider.0.ilog2() as u8)
///         }
///
///         const fn unpack(log: u3) -> Divider {
///             Divider(1 << log.value())
///         }
///
///         const fn valid(log: u3) -> bool {
///             log.value() <= 6
///         }
///     }
/// }
///
/// #[derive(Packed)]
/// #[packed(u8)]
/// struct Clock {
///     source: u5,
///     divider: Divider,
/// }
///
/// assert_eq!(ClockBits::new().with_divider(Divider(16)).to_bytes(), [0b100_00000]);
/// assert!(ClockBits::try_from_bytes([0b111_00000]).is_err());
/// ```
///
/// `Debug` of the `…Bits` type shows such a field by its bits, as `<Divider stored as 0b100>`.
// The entry crates do not export this name. Hiding it would hide `field!` in their docs.
#[macro_export]
macro_rules! __packed_field {
    (impl Packed for $ty:ty as $stored:ty { $first:item $second:item }) => {
        $crate::__packed_field!(@impl $ty, $stored, true, $first $second
            const fn valid(_: $stored) -> $crate::__private::bool { true }
        );
    };
    (impl Packed for $ty:ty as $stored:ty { $first:item $second:item $third:item }) => {
        $crate::__packed_field!(@impl $ty, $stored, false, $first $second $third);
    };
    (@impl $ty:ty, $stored:ty, $always_valid:literal, $($function:item)*) => {
        const _: () = {
            use $crate::__private as __layout;
            use __layout::packed::{Outcome as __Outcome, Packed as __Packed};

            type __Raw = <$stored as __Packed>::Raw;
            type __Stored = <$stored as __Packed>::Codec;

            pub struct __Codec;

            impl __Codec {
                $(#[inline] $function)*

                #[inline]
                pub const fn decode(raw: __Raw) -> $ty {
                    Self::unpack(__Stored::decode(raw))
                }

                #[inline]
                pub const fn encode(value: &$ty) -> __Raw {
                    __Stored::encode(&Self::pack(value))
                }

                #[inline]
                pub const fn check(raw: __Raw) -> __Outcome {
                    if <$stored as __Packed>::Checker::check(raw).is_ok() && Self::valid(__Stored::decode(raw)) {
                        return __Outcome::OK;
                    }
                    let bits = <$stored as __Packed>::BITS;
                    __Outcome::invalid(__layout::packed::low_bits(&raw, bits))
                }

                #[inline]
                pub const fn fits<__P>(value: &$ty) -> __Outcome {
                    __Stored::fits::<()>(&Self::pack(value))
                }
            }

            impl __Packed for $ty {
                type Raw = __Raw;
                type Codec = __Codec;
                type Checker = __Codec;
                type IsTotal = __layout::packed::Holds<{ $always_valid && <$stored as __Packed>::SHAPE.total }>;
                const SHAPE: &'static __layout::packed::Shape = &{
                    let stored = <$stored as __Packed>::SHAPE;
                    let starts = stored.starts() && __Codec::check(__layout::packed::start_of(stored)).is_ok();
                    __layout::packed::Shape {
                        kind: __layout::packed::Kind::Custom(::core::stringify!($ty)),
                        total: $always_valid && stored.total,
                        start: if starts { stored.start } else { __layout::packed::Start::Nothing },
                        ..*stored
                    }
                };

                const OPERATIONS: __layout::packed::Operations<Self, __Raw> =
                    __layout::packed::Operations::new(__Codec::decode, __Codec::encode).refusing(__Codec::check, __Codec::fits::<()>);
            }
        };
    };
}
