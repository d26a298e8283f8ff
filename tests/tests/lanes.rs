//! `#[lanes]` over each kind of storage.

use layout_runtime::io::{Endian, SliceReader};
use layout_runtime::prelude::*;

#[lanes("xyzw", "rgba", "uv", swizzle)]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Vec4(wide::f32x4);

#[test]
fn fields_and_methods_reach_the_same_lanes() {
    let mut v = Vec4::from_lanes([1.0, 2.0, 3.0, 4.0]);
    v.x += 1.0;
    v.g *= 2.0;
    assert_eq!(v.wzyx().to_lanes(), [4.0, 3.0, 4.0, 2.0]);
    *v.z_mut() = 5.0;
    v.set_a(6.0);
    v[0] = 7.0;
    v.v = 8.0;
    assert_eq!(v.0.to_array(), [7.0, 8.0, 5.0, 6.0]);
    assert_eq!((v.r(), v.w, v[2], v.with_y(0.0).g), (7.0, 6.0, 5.0, 0.0));
    assert_eq!(
        (v.bgr(), v.xx(), v.vuvu()),
        ([5.0, 8.0, 7.0], [7.0; 2], Vec4::from([8.0, 7.0, 8.0, 7.0]))
    );
    assert_eq!(<[f32; 4]>::from(Vec4::splat(1.5)), [1.5; 4]);
}

#[test]
fn accessors_work_in_constants() {
    const V: Vec4 = {
        let mut v = Vec4::splat(0.0).with_x(1.0);
        v.set_g(2.0);
        v.yxww()
    };
    assert_eq!(const { [V.x(), V.y(), V.z()] }, [2.0, 1.0, 0.0]);
}

#[test]
fn arrays_can_be_generic_or_hold_vectors() {
    #[lanes("xy", swizzle)]
    struct Pair<T>([T; 2]);
    #[lanes("xyz")]
    struct First<T: Copy, const N: usize> {
        storage: [T; N],
    }
    #[lanes(position, velocity, r#type)]
    struct Bodies([wide::f32x8; 3]);

    let mut names = Pair::from_lanes(["a".to_owned(), "b".to_owned()]);
    names.y.push('!');
    assert_eq!((&*names.y, Pair([1, 2]).yx().0), ("b!", [2, 1]));
    assert_eq!(First::<u8, 5>::splat(7).with_z(1).storage, [7, 7, 1, 0, 0]);
    let mut bodies = Bodies::from_lanes([1.0, 2.0, 3.0].map(wide::f32x8::splat));
    let velocity = bodies.velocity;
    bodies.position += velocity;
    assert_eq!(
        (bodies.position().to_array(), bodies.with_type(velocity).r#type.to_array()),
        ([3.0; 8], [2.0; 8])
    );
}

#[test]
fn any_plain_data_is_storage_with_elem() {
    type Alias = [u16; 2];
    #[lanes("ab")]
    struct Aliased(Alias);
    #[lanes("abcd", elem = u8)]
    struct Bytes<S>(S);
    #[lanes("lh", no_fields, read_only)]
    struct Mask(wide::u64x2);

    assert_eq!(Aliased([1, 2]).b, 2);
    assert_eq!(Bytes(u32::from_ne_bytes([1, 2, 3, 4])).c, 3);
    assert_eq!(Bytes::<u64>::splat(1).0.to_ne_bytes(), [1, 1, 1, 1, 0, 0, 0, 0]);
    assert_eq!(Mask(wide::u64x2::from([1, 2])).h(), 2);
}

#[test]
#[should_panic = "index out of bounds"]
fn an_unnamed_lane_cannot_be_indexed() {
    #[lanes("xy")]
    struct Half([u8; 4]);
    let _ = Half([0; 4])[std::hint::black_box(2)];
}

#[test]
fn swizzles_that_spell_keywords_are_raw() {
    #[lanes("selfia", swizzle)]
    struct Letters([u8; 6]);
    let letters = Letters([0, 1, 2, 3, 4, 5]);
    assert_eq!((letters.r#if(), letters.r#as(), letters.r#else()), ([4, 3], [5, 0], [1, 2, 0, 1]));
}

macro_rules! registers {
    ($floats:ty, $integers:ty $(, $elem:ident)?) => {
        #[test]
        fn registers_are_storage_and_unnamed_lanes_are_never_written_out() {
            #[lanes("xyz", swizzle)]
            #[derive(Clone, Copy)]
            struct Vec3($floats);
            #[lanes("xyzw" $(, $elem = i32)?)]
            struct Ints($integers);

            let mut v = Vec3(bytemuck::cast([1.0_f32, 2.0, 3.0, 99.0]));
            v.x += 1.0;
            assert_eq!(bytemuck::cast::<_, [f32; 4]>(v.zzx().0), [3.0, 3.0, 2.0, 99.0]);
            assert_eq!(bytemuck::cast::<_, [f32; 4]>(Vec3::splat(1.0).0), [1.0, 1.0, 1.0, 0.0]);
            assert_eq!(bytemuck::cast::<_, [i32; 4]>(Ints::splat(0).with_z(-1).0), [0, 0, -1, 0]);

            let mut bytes = Vec::new();
            bytes.encode_as(&v, Endian::Little).unwrap();
            assert_eq!(bytes, [0, 0, 0, 0x40, 0, 0, 0, 0x40, 0, 0, 0x40, 0x40]);
            assert_eq!(Std430::to_vec(&[v][..]), [&bytes[..], &[0; 4]].concat());
        }
    };
}

#[cfg(target_arch = "x86_64")]
registers!(core::arch::x86_64::__m128, core::arch::x86_64::__m128i, elem);
#[cfg(target_arch = "aarch64")]
registers!(core::arch::aarch64::float32x4_t, core::arch::aarch64::int32x4_t);
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
registers!(wide::f32x4, wide::i32x4);

#[test]
fn a_wrapper_is_a_record_field() {
    #[lanes("rgb")]
    #[derive(Debug, PartialEq)]
    struct Color([u16; 4]);
    #[derive(Encode, Decode, Debug, PartialEq)]
    #[wire(big, size = 6)]
    struct Pixel(Color);

    assert_eq!(layout_runtime::to_vec(&Pixel(Color([1, 2, 3, 4]))).unwrap(), [0, 1, 0, 2, 0, 3]);
    assert_eq!(
        SliceReader::new(&[0, 1, 0, 2, 0, 3]).decode::<Pixel>().unwrap(),
        Pixel(Color([1, 2, 3, 0]))
    );
}

#[test]
fn two_sets_can_give_one_lane_the_same_name() {
    #[lanes("rgba", "hsla", swizzle)]
    struct Color([u8; Self::LANES]);
    impl Color {
        const LANES: usize = 4;
    }

    let mut color = Color::from_lanes([1, 2, 3, 4]);
    color.a += color.h;
    assert_eq!((color.aa(), color.ar(), color.al()), ([5, 5], [5, 1], [5, 3]));
}

#[test]
fn a_lane_type_from_a_macro_is_expanded_once() {
    #[lanes("xy", "uv", elem = layout_fickle::growing!())]
    struct Pair(u16);

    let pair = Pair(u16::from_ne_bytes([1, 2]));
    assert_eq!((pair.x, pair.v, pair.y(), pair[1]), (1_u8, 2_u8, 2_u8, 2_u8));
    assert_eq!(size_of_val(&*pair), 2);
}
