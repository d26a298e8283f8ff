//! The two HLSL rules, against offsets from Microsoft's manual and from DXC's own tests.

use glam::{DVec3, IVec2, Mat3, Vec2, Vec3, Vec4};
use half::f16;
use layout_runtime::io::{StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_tests::backends::Pipe;
use layout_tests::compilers::slang_reflection;
use layout_tests::tools::Scratch;

use crate::floats;

/// The offsets of a tuple struct of these fields.
macro_rules! offsets {
    ($rule:ident: $($(#[$option:meta])? $ty:ty),*) => {{
        #[derive($rule)]
        struct Fields($($(#[$option])? $ty),*);
        let fields = (0..).map_while(|index| $rule::place::<Fields>("").field(&index.to_string()).ok());
        fields.map(|field| field.offset()).collect::<Vec<_>>()
    }};
}

structs! {
    #[derive(Debug, PartialEq)] struct One { x: f32 }
    struct Mixed { d: f64, f: f32 }
    struct Half<const N: usize>(#[shader(vector)] [f16; N]);
    struct HalfMatrix { #[shader(matrix)] m: [[f16; 3]; 2], after: f16 }
    struct AfterMixed { s: Mixed, b: f32 }
}

#[test]
fn a_constant_buffer_packs_into_rows_of_16_bytes() {
    assert_eq!(
        offsets!(HlslConstant: f32, Vec3, Vec2, Vec3, #[shader(array)] [f32; 2], f32, One, f32, Mat3, f32),
        [0, 4, 16, 32, 48, 68, 80, 84, 96, 140]
    );
    assert_eq!(offsets!(HlslConstant: f32, f32, f32, Vec2), [0, 4, 8, 16]);
    assert_eq!(
        offsets!(HlslConstant: bool, #[shader(vector)] [bool; 3], bool, DVec3, f32),
        [0, 4, 16, 32, 56]
    );
    assert_eq!(
        offsets!(HlslConstant: f32, #[shader(offset = 8)] Vec2, #[shader(align = 16)] f32, f32),
        [0, 8, 16, 20]
    );
    assert_eq!(
        [
            HlslConstant::size_of::<One>(),
            HlslConstant::stride_of::<One>(),
            HlslConstant::min_binding_size::<One>()
        ],
        [4, 16, 16]
    );
}

/// The offsets are those that `cbufferHalf.hlsl` expects of DXC.
#[test]
fn sixteen_and_sixty_four_bit_scalars_lie_where_dxc_puts_them() {
    assert_eq!(
        offsets!(HlslConstant: f16, Vec3, Half<2>, Vec3, Vec2, Half<4>, Half<2>, Half<3>, f64, Half<3>, i32, f64),
        [0, 4, 16, 20, 32, 40, 48, 52, 64, 72, 80, 88]
    );
    assert_eq!(
        offsets!(HlslConstant: f16, f16, f16, Half<2>, Half<3>, Half<3>, Half<4>, f16, Half<4>, Half<3>, Half<2>),
        [0, 2, 4, 6, 10, 16, 22, 30, 32, 40, 48]
    );
}

/// The offsets and sizes are those that `cb_sizes.hlsl` expects of DXC.
#[test]
fn matrices_of_each_major_and_of_doubles_lie_where_dxc_puts_them() {
    structs! {
        struct Inner {
            i: i32,
            #[shader(matrix)] float3x2: [[f32; 3]; 2],
            #[shader(matrix)] double3x4: [[f64; 3]; 4],
            int2x1: IVec2,
            #[shader(row_major)] by_rows: [[[f32; 3]; 2]; 3],
        }
    }
    assert_eq!(
        ["float3x2", "double3x4", "int2x1", "by_rows"].map(HlslConstant::offset_of::<Inner>),
        [16, 48, 168, 176]
    );
    assert_eq!(
        [HlslConstant::size_of::<Inner>(), HlslConstant::size_of::<[Inner; 5]>()],
        [312, 1592]
    );
    assert_eq!(
        offsets!(
            HlslConstant: Vec2, Vec4, f64, #[shader(matrix)] [[f32; 3]; 2], #[shader(row_major)] [[f32; 3]; 2],
            #[shader(matrix)] [[f64; 3]; 4], Inner, [Inner; 5]
        ),
        [0, 16, 32, 48, 80, 128, 256, 576]
    );
}

/// The offsets are those that `structured_buffer_layout.hlsl` expects of DXC.
#[test]
fn a_matrix_of_one_line_is_a_vector_and_one_of_single_scalars_is_an_array() {
    structs! {
        struct Small { a: IVec2, b: f32 }
        struct Lines { i: i32, s: Small, a: IVec2, v: Vec3, b: IVec2, float2x1: Vec2, j: i32, #[shader(array)] float1x2: [f32; 2] }
    }
    assert_eq!(
        ["s", "a", "v", "b", "float2x1", "j", "float1x2"].map(HlslConstant::offset_of::<Lines>),
        [16, 32, 48, 64, 72, 80, 96]
    );
    assert_eq!(
        [HlslConstant::size_of::<Lines>(), HlslConstant::min_binding_size::<Lines>()],
        [116, 128]
    );
}

#[test]
#[ignore = "needs slangc"]
fn slang_starts_a_row_for_a_matrix_of_one_line_as_the_manual_says() {
    let source = "struct S { int2 a; float2x1 m; }; ConstantBuffer<S> c;";
    let json = slang_reflection(&Scratch::new("one-line"), source, "-target hlsl");
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["parameters"][0]["type"]["elementType"]["fields"][1]["binding"]["offset"], 16);
}

#[test]
fn the_manuals_table_holds_for_both_rules() {
    macro_rules! column {
        ($rule:ident) => {
            [
                offsets!($rule: Vec3, f32)[1],
                offsets!($rule: f32, Vec3)[1],
                offsets!($rule: Vec2, Vec3)[1],
                $rule::stride_of::<f32>(),
                $rule::stride_of::<Vec3>(),
                $rule::size_of::<glam::Mat2>(),
                $rule::size_of::<Mat3>(),
                offsets!($rule: f32, One, f32)[2],
                $rule::offset_of::<AfterMixed>("b"),
            ]
        };
    }
    assert_eq!(column!(HlslConstant), [12, 4, 16, 16, 16, 24, 44, 20, 12]);
    assert_eq!(column!(HlslStructured), [12, 4, 8, 4, 12, 16, 36, 8, 16]);
}

#[test]
fn a_structured_buffer_is_laid_out_as_c_would() {
    #[repr(C)]
    struct C(f32, [f32; 3], u16, [[f32; 3]; 3], u32, u8);
    use std::mem::offset_of;

    assert_eq!(
        offsets!(HlslStructured: f32, Vec3, u16, Mat3, bool, u8),
        [
            offset_of!(C, 0),
            offset_of!(C, 1),
            offset_of!(C, 2),
            offset_of!(C, 3),
            offset_of!(C, 4),
            offset_of!(C, 5)
        ]
    );
    assert_eq!(
        [HlslStructured::offset_of::<AfterMixed>("b"), HlslStructured::size_of::<AfterMixed>()],
        [16, 24]
    );
    let twin = AfterMixedHlslStructured::from(AfterMixed { s: Mixed { d: 1.0, f: 2.0 }, b: 3.0 });
    assert_eq!(
        (size_of_val(&twin), offset_of!(AfterMixedHlslStructured, b), twin.s.f),
        (24, 16, 2.0)
    );
}

#[cfg(feature = "naga")]
#[test]
#[ignore = "needs slangc"]
fn where_slang_differs_from_dxc_the_check_says_so_and_emitted_source_suits_both() {
    let (scratch, buffers) =
        (Scratch::new("dxc"), "ConstantBuffer<HalfMatrix> c; StructuredBuffer<AfterMixed> s;");
    let check = |declarations: &str| {
        let module = layout_tests::compilers::slang(
            &scratch,
            &format!("{declarations}{buffers}"),
            "",
            "-fvk-use-dx-layout",
        );
        [
            HlslConstant::check_spirv::<HalfMatrix>(&module, "c"),
            HlslStructured::check_spirv::<AfterMixed>(&module, "AfterMixed"),
        ]
        .map(crate::verdict)
    };
    assert_eq!(
        check(
            "struct HalfMatrix { half3x2 m; half after; }; struct Mixed { double d; float f; }; struct AfterMixed { Mixed s; float b; };"
        ),
        [
            "`c.after` is f16 at offset 28 in Rust, but f16 at offset 22 in the shader",
            "`AfterMixed.b` is f32 at offset 16 in Rust, but f32 at offset 12 in the shader",
        ]
    );
    let emitted = HlslConstant::hlsl::<HalfMatrix>().unwrap()
        + &HlslStructured::hlsl::<AfterMixed>().unwrap();
    assert_eq!(check(&emitted), ["ok"; 2]);
}

#[test]
fn a_field_in_tail_padding_is_written_and_read_through_any_buffer() {
    structs! {
        #[derive(Debug, PartialEq)]
        struct Tails { #[shader(array)] w: [f32; 2], a: f32, one: One, b: f32, #[shader(matrix)] m: [[f32; 2]; 2], c: f32 }
    }
    let value =
        Tails { w: [1., 2.], a: 3., one: One { x: 4. }, b: 5., m: [[6., 7.], [8., 9.]], c: 10. };
    let bytes =
        floats(&[1., 0., 0., 0., 2., 3., 0., 0., 4., 5., 0., 0., 6., 7., 0., 0., 8., 9., 10.]);
    assert_eq!(HlslStructured::to_vec(&value), floats(&[1., 2., 3., 4., 5., 6., 7., 8., 9., 10.]));
    for buffer in [1, 13, 20, 999] {
        let mut writer = StreamWriter::new(Pipe::new(b"", 5), vec![0xAA; buffer]);
        HlslConstant::write(&mut writer, &value).unwrap();
        assert_eq!(writer.finish().unwrap().bytes, bytes);
        let mut reader = StreamReader::new(Pipe::new(&bytes, 5), vec![0; buffer]);
        assert_eq!(HlslConstant::read::<Tails>(&mut reader).unwrap(), value);
    }
    let mut mapped = bytes.clone();
    HlslConstant::place::<Tails>("w").write(&mut mapped, &[1.0_f32, 2.0]).unwrap();
    HlslConstant::place::<Tails>("m").write(&mut mapped, &value.m).unwrap();
    assert_eq!(mapped, bytes, "an update spares the field in its tail");
    assert!(
        HlslConstant::table::<Tails>()
            .to_string()
            .starts_with("Tails (HLSL constant): size 76, align 16")
    );
}
