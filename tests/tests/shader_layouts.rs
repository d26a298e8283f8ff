//! Shader layouts: offsets from glslang 12, literal bytes, twins, and bad buffers.

use half::f16;
use layout_runtime::io::{SliceWriter, StreamReader, StreamWriter};
use layout_runtime::prelude::*;
use layout_tests::backends::Pipe;

#[lanes("xyz")]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Vec3(wide::f32x4);

#[lanes("xyzw")]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Vec4(wide::f32x4);

macro_rules! structs {
    ($($item:item)*) => {$(#[derive(Std140, Std430, ScalarBlock, Clone, Debug, PartialEq)] $item)*};
}

/// A figure under std140, std430 and the scalar rule.
macro_rules! each {
    ($function:ident::<$ty:ty>($($argument:expr)?)) => {
        const { [Std140::$function::<$ty>($($argument)?), Std430::$function::<$ty>($($argument)?), ScalarBlock::$function::<$ty>($($argument)?)] }
    };
}

fn floats(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

structs! {
    struct Vertex { #[shader(vector)] position: [f32; 3], uv_x: f32, normal: Vec3, uv_y: f32, color: Vec4 }
    struct Light { power: f32, color: Vec3 }
    struct Scene { count: u32, lights: [Light; 4] }
    struct Cloud { origin: Vec4, points: Vec<f32> }
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Kind {
    Spot = 1,
}

#[test]
fn offsets_are_those_of_glslang() {
    structs! {
        struct S { d: f64, f: f32 }
        struct One { f: f32 }
        struct A { v: Vec3, b: f32 }
        struct B { #[shader(array)] floats: [f32; 3], vectors: [Vec3; 2] }
        struct C { f: f32, #[shader(matrix)] m: [[f32; 2]; 2], end: u8 }
        struct Mat3(#[shader(matrix)] [[f32; 3]; 3]);
        struct Mat3x2(#[shader(matrix)] [[f32; 2]; 3]);
        struct D { a: f32, one: One, b: f32 }
        struct E { s: S, b: f32 }
        struct F { s: [S; 2], b: f32 }
        struct G { a: bool, #[shader(vector)] v: [bool; 3], b: bool }
    }
    assert_eq!(each!(offset_of::<A>("b")), [12, 12, 12]);
    assert_eq!(each!(offset_of::<Light>("color")), [16, 16, 4]);
    assert_eq!(
        (each!(offset_of::<B>("floats[1]")), each!(stride_of::<Vec3>())),
        ([16, 4, 4], [16, 16, 12])
    );
    assert_eq!(
        (each!(offset_of::<C>("m")), each!(offset_of::<C>("end"))),
        ([16, 8, 4], [48, 24, 20])
    );
    assert_eq!(
        (each!(size_of::<Mat3>()), each!(size_of::<Mat3x2>())),
        ([48, 48, 36], [48, 24, 24])
    );
    assert_eq!(
        (each!(offset_of::<D>("one")), each!(offset_of::<D>("b"))),
        ([16, 4, 4], [32, 8, 8])
    );
    assert_eq!(
        (each!(offset_of::<E>("b")), each!(offset_of::<F>("b"))),
        ([16, 16, 12], [32, 32, 28])
    );
    assert_eq!(
        (each!(offset_of::<G>("v")), each!(offset_of::<G>("b"))),
        ([16, 16, 4], [28, 28, 16])
    );
}

#[test]
fn rusts_own_size_and_alignment_play_no_part() {
    structs! {
        struct A { m: glam::Mat3A, f: f32 }
        struct B { a: Vec3, b: glam::Vec3A, c: mint::Vector3<f32>, n: u32 }
        struct C { a: Vec3, b: Vec3, c: glam::Vec2 }
        struct D { a: [glam::Vec2; 4], b: Vec3 }
        struct E { f: f32, m: glam::Mat2 }
    }
    assert_eq!(
        [Std430::offset_of::<A>("f"), Std430::offset_of::<B>("n"), Std430::offset_of::<E>("m")],
        [48, 44, 8]
    );
    assert_eq!([Std430::stride_of::<C>(), Std430::stride_of::<D>()], [48, 48]);
    assert_eq!(each!(offset_of::<Scene>("lights[2].color")), [96, 96, 40]);
    assert_eq!(Std430::min_binding_size::<Cloud>(), 32);
}

#[cfg(feature = "naga")]
#[test]
fn the_vertex_has_the_offsets_that_naga_gives_it() {
    let source =
        "struct Vertex { position: vec3f, uv_x: f32, normal: vec3f, uv_y: f32, color: vec4f }";
    let module = naga::front::wgsl::parse_str(source).unwrap();
    let naga::TypeInner::Struct { members, span } = &module.types.iter().last().unwrap().1.inner
    else {
        panic!("not a struct")
    };
    let ours: Vec<_> = members
        .iter()
        .map(|member| Std430::offset_of::<Vertex>(member.name.as_ref().unwrap()))
        .collect();
    assert_eq!(ours, members.iter().map(|member| member.offset as usize).collect::<Vec<_>>());
    assert_eq!((ours, Std430::size_of::<Vertex>(), *span), (vec![0, 12, 16, 28, 32], 48, 48));
}

/// Both directions, over dirty buffers of every size that matters.
macro_rules! check {
    ($rule:ident, $ty:ty, $value:expr, $bytes:expr) => {{
        let (value, bytes): (&$ty, &[u8]) = (&$value, &$bytes);
        assert_eq!(
            ($rule::to_vec(value), $rule::size_of_val(value)),
            (bytes.to_vec(), bytes.len())
        );
        assert_eq!(&$rule::from_slice::<$ty>(bytes).unwrap(), value);
        let mut dirty = vec![0xAA; bytes.len()];
        $rule::write(&mut SliceWriter::new(&mut dirty), value).unwrap();
        assert_eq!(dirty, bytes);
        for buffer in [1, 13, 40, 999] {
            let mut writer = StreamWriter::new(Pipe::new(b"", 5), vec![0xAA; buffer]);
            $rule::write(&mut writer, value).unwrap();
            assert_eq!(writer.finish().unwrap().bytes, bytes);
            assert_eq!(
                &$rule::read::<$ty>(&mut StreamReader::new(Pipe::new(bytes, 5), vec![0; buffer]))
                    .unwrap(),
                value
            );
        }
    }};
}

#[test]
fn matrices_are_padded_with_zeros_in_either_major() {
    structs! {
        struct Columns(#[shader(matrix)] [[f32; 2]; 3]);
        struct Rows(#[shader(matrix, row_major)] [[f32; 2]; 3]);
        struct OfVectors(#[shader(row_major)] [glam::Vec2; 3]);
        struct Mint(#[shader(row_major)] mint::RowMatrix2x3<f32>);
    }
    let (columns, rows) =
        ([[1.0, 2.0], [3.0, 4.0], [5.0, 6.0]], floats(&[1., 3., 5., 0., 2., 4., 6., 0.]));
    check!(
        Std430,
        glam::Mat3,
        glam::Mat3::IDENTITY,
        floats(&[1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0.])
    );
    check!(Std430, Columns, Columns(columns), floats(&[1., 2., 3., 4., 5., 6.]));
    check!(
        Std140,
        Columns,
        Columns(columns),
        floats(&[1., 2., 0., 0., 3., 4., 0., 0., 5., 6., 0., 0.])
    );
    check!(ScalarBlock, Rows, Rows(columns), floats(&[1., 3., 5., 2., 4., 6.]));
    check!(Std430, Rows, Rows(columns), rows);
    check!(Std430, OfVectors, OfVectors(columns.map(glam::Vec2::from)), rows);
    check!(Std430, Mint, Mint([[1., 3., 5.], [2., 4., 6.]].into()), rows);
}

#[test]
fn every_scalar_is_little_endian() {
    structs! { struct All { a: i8, b: u16, c: f16, d: bool, e: i64, f: f64, g: Kind } }
    let all = All { a: -1, b: 0x0102, c: f16::ONE, d: true, e: -2, f: 1.0, g: Kind::Spot };
    let bytes = [
        [0xFF, 0, 2, 1, 0, 0x3C, 0, 0],
        [1, 0, 0, 0, 0, 0, 0, 0],
        [0xFE, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF],
        [0, 0, 0, 0, 0, 0, 0xF0, 0x3F],
        [1, 0, 0, 0, 0, 0, 0, 0],
    ];
    check!(Std430, All, all, bytes.concat());
    check!(Std430, AllStd430, AllStd430::from(&all), bytes.concat());
    check!(
        ScalarBlock,
        [All; 2],
        [all.clone(), all],
        [&bytes.concat()[..], &bytes.concat()[..36]].concat()
    );
}

#[test]
fn generic_structs_newtypes_and_placement_by_hand() {
    structs! {
        struct Meters(f32);
        struct Pair<T, const N: usize> { first: T, #[shader(array)] rest: [T; N] }
        struct Placed { #[shader(offset = 4, size = 8)] a: Meters, b: f32, #[shader(align = 32)] pair: Pair<Meters, 2> }
    }
    let placed = Placed {
        a: Meters(1.0),
        b: 2.0,
        pair: Pair { first: Meters(3.0), rest: [Meters(4.0), Meters(5.0)] },
    };
    let bytes = floats(&[0., 1., 0., 2., 0., 0., 0., 0., 3., 4., 5., 0., 0., 0., 0., 0.]);
    check!(Std430, Placed, placed, bytes);
    check!(ScalarBlock, Placed, placed, bytes);
    check!(Std430, PlacedStd430, placed.into(), bytes);
}

#[test]
fn a_runtime_array_takes_whole_elements() {
    let cloud = Cloud { origin: Vec4::splat(1.0), points: vec![2.0, 3.0] };
    check!(Std430, Cloud, cloud, floats(&[1., 1., 1., 1., 2., 3.]));
    check!(Std140, Cloud, cloud, floats(&[1., 1., 1., 1., 2., 0., 0., 0., 3., 0., 0., 0.]));
    let many = vec![Light { power: 1.0, color: Vec3::splat(2.0) }; 300];
    check!(Std430, Vec<Light>, many, floats(&[1., 0., 0., 0., 2., 2., 2., 0.]).repeat(300));
    let error = Std430::from_slice::<Cloud>(&[0; 22]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "end of stream: at least 2 more bytes are needed, in `points[1]` at offset 20"
    );
}

#[test]
fn a_bad_buffer_is_an_error_with_the_field_and_offset() {
    structs! { struct Tagged { kinds: [Kind; 2] } }
    let error = Std430::from_slice::<Scene>(&[0; 100]).unwrap_err();
    assert_eq!(
        error.to_string(),
        "end of stream: at least 44 more bytes are needed, in `lights[2].color` at offset 96"
    );
    assert_eq!(
        Std430::from_slice::<Light>(&[0; 33]).unwrap_err().to_string(),
        "1 trailing byte at offset 32"
    );
    let error = Std430::from_slice::<Tagged>(&[1, 0, 0, 0, 3, 0, 0, 0]).unwrap_err();
    assert_eq!(error.to_string(), "invalid value 3 (0b11), in `kinds[1]` at offset 4");
    let error =
        Std430::write(&mut SliceWriter::new(&mut [0; 40]), &[Vec4::splat(0.0); 3][..]).unwrap_err();
    assert_eq!(error.to_string(), "the output is full, in `[2]` at offset 32");
}

#[test]
fn a_twin_is_plain_data_with_the_fields_in_place() {
    structs! { struct Rich { flag: bool, m: glam::Mat3, weights: [f32; 5], lights: [[Light; 1]; 2] } }
    let light = Light { power: 1.0, color: Vec3::splat(2.0) };
    let rich = Rich {
        flag: true,
        m: glam::Mat3::IDENTITY,
        weights: [7.0; 5],
        lights: [[light.clone()], [light]],
    };
    let (tight, loose) = (RichStd430::from(&rich), RichStd140::from(&rich));
    assert_eq!(
        (tight.flag, tight.m[1], tight.weights[4], tight.lights[1][0].color),
        (1, [0., 1., 0., 0.], 7.0, [2.0; 3])
    );
    assert_eq!(
        (loose.weights[4], std::mem::offset_of!(RichStd140, lights), size_of::<RichStd430>()),
        ([7., 0., 0., 0.], 144, 160)
    );
    assert_eq!(Std140::to_vec(&[loose; 3][..]), Std140::to_vec(&rich).repeat(3));
    assert_eq!(bytemuck::bytes_of(&tight)[..4], 1_u32.to_ne_bytes());

    let read =
        Std430::from_slice::<LightStd430>(&floats(&[1., 9., 9., 9., 2., 2., 2., 9.])).unwrap();
    assert_eq!(bytemuck::cast::<_, [f32; 8]>(read), [1., 0., 0., 0., 2., 2., 2., 0.]);
}

#[test]
fn a_twin_or_a_packed_form_can_be_the_last_field() {
    #[derive(Packed)]
    struct Flags(bool, u7);
    #[derive(Packed)]
    struct Both(u8, FlagsBits);
    #[derive(Std430)]
    struct Outer(BothBits, LightStd430);

    let outer =
        Outer(BothBits::from_bits(0x0102), Light { power: 1.0, color: Vec3::splat(0.0) }.into());
    assert_eq!(
        Std430::to_vec(&outer),
        floats(&[f32::from_bits(0x0102), 0., 0., 0., 1., 0., 0., 0., 0., 0., 0., 0.])
    );
}

#[test]
fn one_field_is_updated_in_place() {
    let (mut mapped, scene) = ([0xAA; 144], Std430::place::<Scene>(""));
    scene.field("lights[2].color").unwrap().write(&mut mapped, &[1.0_f32, 2.0, 3.0]).unwrap();
    assert_eq!(mapped[..], [vec![0xAA; 96], floats(&[1., 2., 3.]), vec![0xAA; 36]].concat());
    let (first, light) = (
        Std430::place::<Scene>("lights").index(0).unwrap(),
        Light { power: 1.0, color: Vec3::splat(2.0) },
    );
    first.write(&mut mapped, &light).unwrap();
    assert_eq!(
        (&mapped[16..48], first.read::<Light>(&mapped).unwrap()),
        (&floats(&[1., 0., 0., 0., 2., 2., 2., 0.])[..], light)
    );

    let refusal = |path, len| {
        scene
            .field(path)
            .and_then(|place| place.write(&mut vec![0; len], &1.0_f32))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal("count", 144), "`count` holds u32, not f32");
    assert_eq!(refusal("lights[4]", 144), "index 4 is out of range for a length of 4");
    assert_eq!(refusal("lights[0].colour", 144), "the fields of `Light` are `power`, `color`");
    assert_eq!(
        refusal("lights[1].power", 50),
        "end of stream: at least 2 more bytes are needed, in `power` at offset 48"
    );
    for path in ["lights[", "lights[x]", "lights[1]power", ".count", "count.", "]"] {
        assert_eq!(refusal(path, 144), "a path is written as `lights[2].color`");
    }
    assert!(Std430::place::<Cloud>("points").index(usize::MAX).is_err());
}

#[test]
fn dynamic_offsets_follow_the_devices_alignment() {
    let mut bytes = Vec::new();
    assert_eq!(
        [1.0_f32, 2.0].map(|value| Std140::write_dynamic(&mut bytes, &value, 8).unwrap()),
        [0, 8]
    );
    assert_eq!(bytes, floats(&[1., 0., 2.]));
    assert!(
        [0, 24]
            .iter()
            .all(|&alignment| Std140::write_dynamic(&mut bytes, &0_u32, alignment).is_err())
    );
}

#[test]
fn the_table_shows_padding() {
    let expected = "\
Scene (std430): size 144, align 16
offset  size  align  field
     0     4      4  count: u32
     4    12         (padding)
    16   128     16  lights: array<Light, 4>, stride 32
    16     4      4    power: f32
    20    12           (padding)
    32    12     16    color: vec3<f32>
    44     4           (padding)";
    assert_eq!(Std430::table::<Scene>().to_string(), expected);
}

#[test]
fn a_length_and_an_option_can_name_the_structs_own_constant() {
    structs! {
        struct Weights {
            #[shader(offset = Self::LEN * 2)]
            values: [f32; Self::LEN],
        }
    }
    impl Weights {
        const LEN: usize = 8;
    }

    assert_eq!(each!(size_of::<Weights>()), [144, 48, 48]);
    assert_eq!(size_of::<WeightsStd140>(), 144);
}
