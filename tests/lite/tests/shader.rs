//! The feature `shader`.

use layout_runtime::prelude::*;

#[derive(Std430, Std140)]
struct Light {
    power: f32,
    #[shader(vector)]
    color: [f32; 3],
    weights: [f32; 5],
}

#[test]
fn a_struct_has_the_offsets_of_each_rule() {
    assert_eq!(Std430::offset_of::<Light>("color"), 16);
    assert_eq!([Std430::offset_of::<Light>("weights"), size_of::<LightStd430>()], [28, 48]);
    assert_eq!([Std140::offset_of::<Light>("weights"), size_of::<LightStd140>()], [32, 112]);
}

#[test]
#[cfg(feature = "alloc")]
fn a_struct_has_its_source() {
    assert!(Std430::wgsl::<Light>().unwrap().contains("color: vec3<f32>,"));
}

#[test]
#[cfg(all(feature = "alloc", feature = "lanes", feature = "packed"))]
fn lanes_and_packed_types_are_members() {
    #[lanes("xy")]
    struct Point([f32; 2]);

    #[derive(Packed)]
    #[packed(u32)]
    struct Style {
        bold: bool,
        glyph: u31,
    }

    #[derive(Std430)]
    struct Letter {
        style: StyleBits,
        at: Point,
    }

    assert_eq!(Std430::offset_of::<Letter>("at"), 8);
    assert!(Std430::wgsl::<Letter>().unwrap().contains("fn Style_glyph("));
}
