//! `via`, `skip`, `rename`, `atomic`, addresses, pointers and the names of twins.

use std::marker::PhantomData;

use glam::{Vec3, Vec4};
use layout_runtime::io::{SliceReader, StreamReader};
use layout_runtime::prelude::*;
use layout_runtime::shader::DeviceAddress;
use layout_tests::backends::Pipe;

use crate::floats;
#[cfg(feature = "naga")]
use crate::{validate_wgsl, verdict};

#[test]
fn via_serves_generic_structs_newtypes_and_twins() {
    structs! {
        #[derive(Debug, PartialEq)] struct Point<V>(#[shader(via = [f32; 2], vector)] V);
        struct Marker { at: Point<(f32, f32)>, #[shader(via = [f32; 2], vector)] size: glam::Vec2 }
    }
    assert_eq!(
        Std140::from_slice::<Point<(f32, f32)>>(&floats(&[1., 2.])).unwrap(),
        Point((1., 2.))
    );
    let twin = MarkerStd430::from(Marker { at: Point((1., 2.)), size: glam::vec2(3., 4.) });
    assert_eq!([twin.at, twin.size], [[1., 2.], [3., 4.]]);
}

#[test]
fn a_skipped_field_and_a_phantom_take_no_room() {
    structs! {
        #[derive(Debug, PartialEq)] struct Id<T>(u32, PhantomData<T>);
        #[derive(Debug, PartialEq)]
        struct Mesh { #[shader(skip)] label: String, id: Id<String>, marker: PhantomData<*const u8>, weights: Vec<f32>, #[shader(skip)] dirty: bool }
        struct Sized { #[shader(skip)] _cache: Vec<u8>, a: f32 }
    }
    let mesh = |label: &str, dirty| Mesh {
        label: label.into(),
        id: Id(0, PhantomData),
        marker: PhantomData,
        weights: vec![2.],
        dirty,
    };
    assert_eq!(Std430::to_vec(&mesh("cube", true)), floats(&[0., 2.]));
    assert_eq!(Std430::from_slice::<Mesh>(&floats(&[0., 2.])).unwrap(), mesh("", false));
    assert_eq!(
        Std430::wgsl::<Mesh>().unwrap(),
        "struct Mesh {\n    id: u32,\n    weights: array<f32>,\n}\n"
    );
    assert_eq!(size_of::<SizedStd430>(), 4);
}

#[test]
fn both_of_glams_affine_transforms_are_four_columns_of_three() {
    let columns = [1., 2., 3., 4., 5., 6., 7., 8., 9., 10., 11., 12.];
    assert_eq!(ScalarBlock::to_vec(&glam::Affine3::from_cols_array(&columns)), floats(&columns));
    assert_eq!(
        Std430::to_vec(&glam::Affine3::from_cols_array(&columns)),
        Std430::to_vec(&glam::Affine3A::from_cols_array(&columns))
    );
}

#[cfg(feature = "naga")]
#[test]
fn a_rename_holds_in_source_and_checks_but_not_in_paths() {
    structs! {
        struct Planes { #[shader(rename = "zNear")] near: f32, #[shader(rename = "near")] far: f32, #[shader(rename = "struct")] kind: u32 }
    }
    assert_eq!(
        Std430::glsl::<Planes>().unwrap(),
        "struct Planes {\n    float zNear;\n    float near;\n    uint struct_;\n};\n"
    );
    assert_eq!(
        verdict(Std430::check_wgsl::<Planes>(
            "struct P { zNear: f32, near: f32, struct_: u32 }",
            "P"
        )),
        "ok"
    );
    assert_eq!(
        verdict(Std430::check_wgsl::<Planes>(
            "struct P { near: f32, zNear: f32, struct_: u32 }",
            "P"
        )),
        "`P.near` is f32 at offset 0 in Rust, but f32 at offset 4 in the shader"
    );
    assert_eq!(Std430::offset_of::<Planes>("far"), 4);
}

#[cfg(feature = "naga")]
#[test]
fn atomics_are_declared_in_wgsl_and_are_plain_words_elsewhere() {
    #[derive(Packed)]
    struct Flags(bool);
    structs! {
        struct Counter(#[shader(atomic)] i32);
        struct Stats { total: Counter, #[shader(atomic)] flags: Flags, #[shader(atomic)] bins: [[u32; 2]; 3], #[shader(atomic)] rest: Vec<u32> }
    }
    let source = Std430::wgsl::<Stats>().unwrap();
    assert!(source.ends_with(
        "struct Stats {\n    total: atomic<i32>,\n    flags: atomic<u32>,\n    bins: array<array<atomic<u32>, 2>, 3>,\n    rest: array<atomic<u32>>,\n}\n"
    ));
    let shader = source
        + "@group(0) @binding(0) var<storage, read_write> s: Stats; fn count() { atomicAdd(&s.bins[2][1], 1u); }";
    validate_wgsl(&shader);
    assert_eq!(verdict(Std430::check_wgsl::<Stats>(&shader, "s")), "ok");
    assert!(
        Std430::glsl::<Stats>()
            .unwrap()
            .contains("    int total;\n    uint flags;\n    uint bins[3][2];\n")
    );
    let mut mapped = [0; 32];
    Std430::place::<Stats>("bins[2]").write(&mut mapped, &[1_u32, 2]).unwrap();
    assert_eq!(mapped[24..], [1, 0, 0, 0, 2, 0, 0, 0]);
}

#[test]
fn an_address_is_eight_aligned_bytes() {
    structs! { #[derive(Debug, PartialEq)] struct Draw { count: u32, buffers: [DeviceAddress; 2] } }
    let draw = Draw { count: 1, buffers: [DeviceAddress(0x0807_0605_0403_0201), 9.into()] };
    let bytes =
        [[1, 0, 0, 0, 0, 0, 0, 0], [1, 2, 3, 4, 5, 6, 7, 8], [9, 0, 0, 0, 0, 0, 0, 0]].concat();
    assert_eq!((Std430::to_vec(&draw), DrawStd430::from(&draw).buffers[1]), (bytes.clone(), 9));
    assert_eq!(Std430::from_slice::<Draw>(&bytes).unwrap(), draw);
    assert!(
        [Std430::glsl::<Draw>(), Std430::hlsl::<Draw>()]
            .iter()
            .all(|text| text.as_ref().unwrap().contains("uint64_t buffers[2];"))
    );
    assert_eq!(
        Std430::wgsl::<Draw>().unwrap_err().to_string(),
        "WGSL has no buffer pointers: use an index, in `Draw.buffers`"
    );
}

structs! { #[derive(Clone, Copy, Debug, PartialEq)] struct Light { color: Vec3, power: f32 } }

const LIGHT: Light = Light { color: Vec3::new(1., 2., 3.), power: 4. };

#[test]
fn borrowed_fields_are_written_as_what_they_point_to() {
    #[derive(Packed)]
    struct Word(u32);
    structs! {
        struct Frame<'a, T> { sun: &'a Light, #[shader(vector)] uv: &'a [f32; 2], words: [&'a Word; 2], rest: &'a [T] }
        struct Visible<'a> { lights: &'a [&'a Light] }
    }
    let frame =
        Frame { sun: &LIGHT, uv: &[5., 6.], words: [&Word(0); 2], rest: &[Vec4::splat(7.)] };
    assert_eq!(Std430::to_vec(&frame), floats(&[1., 2., 3., 4., 5., 6., 0., 0., 7., 7., 7., 7.]));
    let visible = Visible { lights: &[&LIGHT; 3] };
    assert_eq!(
        (Std430::to_vec(&visible), Std430::size_of_val(&visible)),
        (floats(&[1., 2., 3., 4.]).repeat(3), 48)
    );
}

#[test]
fn boxed_fields_are_read_back_and_a_large_array_goes_straight_to_the_heap() {
    #[derive(Std430, PartialEq)]
    struct Scene {
        sun: Box<Light>,
        grid: Box<[Light; 200_000]>,
        rest: Box<[f32]>,
    }
    #[derive(Std430, PartialEq)]
    struct Grid(Box<[Light; 200_000]>);

    let grid = || vec![LIGHT; 200_000].try_into().unwrap();
    let scene = Scene { sun: Box::new(LIGHT), grid: grid(), rest: [1., 2., 3., 4.].into() };
    let bytes = floats(&[1., 2., 3., 4.]).repeat(200_002);
    assert!(Std430::to_vec(&scene) == bytes);
    assert!(Std430::from_slice::<Scene>(&bytes).unwrap() == scene);
    assert!(
        Std430::read::<Scene>(&mut StreamReader::new(Pipe::new(&bytes, 999), [0; 64])).unwrap()
            == scene
    );
    assert!(Std430::read::<Grid>(&mut SliceReader::new(&bytes)).unwrap() == Grid(grid()));
}

#[test]
fn a_struct_of_the_users_that_is_called_box_is_a_struct() {
    structs! {
        struct Box<T> { min: T, max: T }
        struct Bounds { own: Box<f32> }
    }
    assert_eq!(Std430::to_vec(&Bounds { own: Box { min: 1., max: 2. } }), floats(&[1., 2.]));
}

#[test]
fn a_section_that_ends_inside_a_value_names_the_field_that_it_cuts() {
    let error = Std430::read::<Light>(&mut SliceReader::new(&[0; 32]).limit(13)).unwrap_err();
    assert!(error.to_string().ends_with("in `power` at offset 12"), "{error}");
}

#[test]
fn a_twin_is_a_plain_struct_that_can_be_given_a_name() {
    #[derive(Std430, Std140, HlslStructured)]
    #[shader(std430 = Storage, hlsl_structured = Structured)]
    struct Point {
        x: f32,
        y: Vec3,
    }
    #[expect(dead_code, reason = "it would clash with the twin's usual name")]
    struct PointStd430;

    assert_eq!(
        [size_of::<Storage>(), size_of::<PointStd140>(), size_of::<Structured>()],
        [32, 32, 16]
    );
    assert_eq!(std::any::type_name::<LightStd430>(), "shaders::options::LightStd430");
}
