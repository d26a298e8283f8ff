//! The `core::arch` registers that have one element type.

#[allow(unused_macros, reason = "some targets have no registers to list")]
macro_rules! registers {
    ($arch:ident: $($elem:ty => $($register:ident)*;)*) => {$($(
        #[diagnostic::do_not_recommend]
        impl super::Storage for core::arch::$arch::$register {
            type Elem = $elem;
            const LANES: usize = size_of::<Self>() / size_of::<$elem>();
        }

        // SAFETY: `core::arch` documents each register's memory as an array of its elements, and
        // every pattern is valid for both.
        unsafe impl super::Sealed for core::arch::$arch::$register {}
    )*)*};
}

#[cfg(target_arch = "x86")]
registers!(x86: f32 => __m128 __m256 __m512; f64 => __m128d __m256d __m512d;);

#[cfg(target_arch = "x86_64")]
registers!(x86_64: f32 => __m128 __m256 __m512; f64 => __m128d __m256d __m512d;);

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
registers! { aarch64:
    f32 => float32x2_t float32x4_t;
    f64 => float64x1_t float64x2_t;
    i8 => int8x8_t int8x16_t;
    i16 => int16x4_t int16x8_t;
    i32 => int32x2_t int32x4_t;
    i64 => int64x1_t int64x2_t;
    u8 => uint8x8_t uint8x16_t;
    u16 => uint16x4_t uint16x8_t;
    u32 => uint32x2_t uint32x4_t;
    u64 => uint64x1_t uint64x2_t;
}
