//! How fields are paired, and what a WGSL shader can leave open.

use glam::{Mat4, Vec2, Vec3, Vec4};
use layout_runtime::prelude::*;
use layout_tests::compilers::tint_offsets;
use layout_tests::tools::Scratch;

use crate::verdict;

fn check<T: ShaderType<Std430>>(members: &str) -> String {
    verdict(Std430::check_wgsl::<T>(&format!("struct S {{ {members} }}"), "S"))
}

#[test]
fn names_pair_whatever_their_case_and_underscores() {
    #[derive(Std430)]
    struct Planes {
        near_plane: f32,
        far_plane: f32,
    }
    for [near, far] in [
        ["nearPlane", "farPlane"],
        ["NEAR_PLANE", "FAR_PLANE"],
        ["_NearPlane", "_FarPlane"],
        ["gNearPlane", "gFarPlane"],
        ["u_nearPlane", "m_far_plane"],
        ["nearplane", "other"],
    ] {
        assert_eq!(check::<Planes>(&format!("{near}: f32, {far}: f32")), "ok");
        assert_eq!(
            check::<Planes>(&format!("{far}: f32, {near}: f32")),
            "`S.near_plane` is f32 at offset 0 in Rust, but f32 at offset 4 in the shader"
        );
    }
}

#[test]
fn a_name_is_paired_with_one_that_it_ends() {
    structs! {
        struct Planes { far: f32, near: f32 }
        struct Light { light_power: f32, light_range: f32 }
        struct Colors { color: f32, rim_color: f32 }
    }
    #[track_caller]
    fn only_in_order<T: ShaderType<Std430>>(first: &str, second: &str) {
        assert_eq!(check::<T>(&format!("{first}: f32, {second}: f32")), "ok");
        let swapped = check::<T>(&format!("{second}: f32, {first}: f32"));
        assert!(swapped.ends_with("0 in Rust, but f32 at offset 4 in the shader"), "{swapped}");
    }

    only_in_order::<Planes>("z_far", "z_near");
    only_in_order::<Planes>("zFar", "zNear");
    only_in_order::<Planes>("zfar", "znear");
    only_in_order::<Planes>("CLIP_FAR", "other");
    only_in_order::<Planes>("UVFar", "UVNear");
    only_in_order::<Light>("in_lightPower", "in_lightRange");
    only_in_order::<Light>("power", "range");
    only_in_order::<Light>("uPower", "uRange");
    only_in_order::<Colors>("in_color", "in_rim_color");
}

#[test]
fn an_ending_pairs_nothing_by_chance_or_in_a_tie() {
    structs! {
        struct Fog { near: f32, x: f32 }
        struct Step { old: f32, pos: f32 }
        struct Trail { old_pos: f32, new_pos: f32 }
        struct Padded { a: f32, x: Vec2 }
        struct Pair(f32, f32);
    }
    assert_eq!(check::<Fog>("index: f32, linear: f32"), "ok");
    assert_eq!(check::<Padded>("a: f32, pad_x: f32, b: vec2f"), "ok");
    assert_eq!(check::<Step>("old_pos: f32, new_pos: f32"), "ok");
    assert_eq!(check::<Trail>("previous: f32, pos: f32"), "ok");
    assert_eq!(check::<Pair>("uv_1: f32, uv_2: f32"), "ok");
}

#[test]
fn the_closest_spelling_has_first_pick() {
    #[derive(Std430)]
    struct Twice {
        ab: f32,
        a_b: u32,
    }
    assert_eq!(check::<Twice>("ab: f32, a_b: u32"), "ok");
    assert_ne!(check::<Twice>("a_b: f32, ab: u32"), "ok");
}

#[test]
#[allow(non_snake_case)]
fn a_name_on_both_sides_is_compared_even_if_it_looks_like_padding() {
    #[derive(Std430)]
    struct Unity {
        _Color: u32,
        _Gloss: Vec2,
    }
    #[derive(Std430)]
    struct Widget {
        pad_x: f32,
        pad_y: f32,
        _hidden: u32,
        padding: Vec4,
    }
    assert_eq!(check::<Unity>("_Color: u32, _Gloss: vec2f"), "ok");
    assert_eq!(
        check::<Unity>("_Gloss: f32, _Color: vec2i"),
        "`S._Color` is u32 at offset 0 in Rust, but vec2<i32> at offset 8 in the shader"
    );
    assert_eq!(check::<Widget>("pad_x: f32, pad_y: f32, _hidden: u32, padding: vec4f"), "ok");
    for wrong in [
        "pad_y: f32, pad_x: f32, _hidden: u32, padding: vec4f",
        "pad_x: f32, pad_y: f32, _hidden: f32, padding: vec4f",
        "pad_x: f32, pad_y: f32, _hidden: u32, padding: vec4u",
    ] {
        assert_ne!(check::<Widget>(wrong), "ok", "{wrong}");
    }
}

#[test]
fn padding_is_passed_over_and_other_names_are_not() {
    #[derive(Std430)]
    struct Body {
        mass: f32,
        position: Vec3,
    }
    #[derive(Std430)]
    struct Filled {
        mass: f32,
        _pad0: u32,
        position: Vec3,
    }
    let with = |name| format!("mass: f32, {name}: vec2f, position: vec3f");
    for name in
        ["pad_a", "padA", "pad", "pad0", "_pad0", "Padding2", "padding", "_Pad_1", "_unused"]
    {
        assert_eq!([check::<Body>(&with(name)), check::<Filled>(&with(name))], ["ok"; 2], "{name}");
    }
    for name in ["paddle", "pads", "pad_left", "_Gloss", "launch_pad"] {
        assert_eq!(
            check::<Body>(&with(name)),
            format!(
                "`S.{name}` is vec2<f32> at offset 8 in the shader, but Rust has no such field"
            )
        );
    }
}

#[derive(Std430)]
struct Inner {
    x: f32,
}

#[derive(Std430)]
struct Tight {
    a: f32,
    b: Inner,
}

#[derive(Std430)]
struct Roomy {
    #[shader(align = 16)]
    x: f32,
}

#[derive(Std430)]
struct Loose {
    a: f32,
    b: Roomy,
}

const DISPUTED: &str = "struct I { @align(16) x: f32 } struct O { a: f32, b: I }";

#[test]
fn an_offset_that_the_compilers_dispute_is_an_error() {
    let error = "`O` cannot be checked: the compilers disagree, since naga forgets an `@align` within a nested struct: \
        naga puts `O.b` at 4, where tint has 16. Repeat the `@align` on the member that holds that struct";
    assert_eq!(verdict(Std430::check_wgsl::<Tight>(DISPUTED, "O")), error);
    assert_eq!(verdict(Std430::check_wgsl::<Loose>(DISPUTED, "O")), error);
    assert_eq!(verdict(Std430::check_wgsl::<Roomy>(DISPUTED, "I")), "ok");
    for settled in [
        DISPUTED.replace("b: I", "@align(16) b: I"),
        DISPUTED.replace("a: f32", "@size(16) a: f32"),
    ] {
        assert_eq!(verdict(Std430::check_wgsl::<Loose>(&settled, "O")), "ok");
    }
    let sized = DISPUTED.replace("@align(16)", "/* @align(16) */ @size(16)");
    assert_eq!(
        verdict(Std430::check_wgsl::<Loose>(&sized, "O")),
        "`O.b` is Roomy at offset 16 in Rust, but I at offset 4 in the shader"
    );
}

#[test]
fn a_disputed_stride_or_later_offset_is_an_error_too() {
    let source =
        "struct I { @align(16) x: f32 } struct M { b: I, a: f32 } struct After { m: M, z: f32 }
        @group(0) @binding(0) var<storage> all: array<M>;";
    assert!(
        verdict(Std430::check_wgsl::<[Tight]>(source, "all"))
            .contains("a stride of 20, where tint has 32")
    );
    assert!(
        verdict(Std430::check_wgsl::<Tight>(source, "After"))
            .contains("`After.z` at 20, where tint has 32")
    );
}

#[test]
#[ignore = "needs tint"]
fn tint_has_the_offset_that_the_error_says() {
    let source = format!("{DISPUTED} @group(0) @binding(0) var<storage> o: O;");
    assert!(tint_offsets(&Scratch::new("disputed"), &source).contains(&(
        "O".into(),
        "b".into(),
        16
    )));
}

#[test]
fn a_stage_input_is_not_a_buffer_unless_it_is_bound_as_one() {
    for members in ["@location(0) x: f32", "@builtin(frag_depth) x: f32"] {
        assert!(check::<Inner>(members).contains("`S` is a vertex or stage input"), "{members}");
    }
    let bound =
        "struct S { @location(0) x: f32 } @group(0) @binding(0) var<storage> all: array<S>;";
    assert_eq!(verdict(Std430::check_wgsl::<Inner>(bound, "S")), "ok");
}

#[test]
fn a_length_that_is_an_override_is_not_guessed() {
    let source = "override N = 5; var<workgroup> tile: array<f32, N>;";
    assert_eq!(
        verdict(Std430::check_wgsl::<[f32; 5]>(source, "tile")),
        "`tile` cannot be checked: its length is an `override`"
    );
}

#[test]
fn a_row_major_matrix_checks_against_its_transpose() {
    #[derive(Std430)]
    struct Instance {
        #[shader(row_major)]
        transform: glam::Affine3A,
    }
    #[derive(Std430)]
    struct Camera {
        view: Mat4,
    }
    assert_eq!(
        (Std430::size_of::<Instance>(), check::<Instance>("transform: mat3x4f")),
        (48, "ok".into())
    );
    assert_ne!(check::<Instance>("transform: mat4x3f"), "ok");
    assert_ne!(check::<Camera>("view: mat3x4f"), "ok");
}

#[test]
fn the_least_binding_is_webgpus_size_of() {
    #[derive(Std430)]
    struct Wrapped {
        v: Vec3,
    }
    let sizes = [
        Std430::min_binding_size::<Vec3>(),
        Std140::min_binding_size::<Vec3>(),
        Std430::min_binding_size::<Wrapped>(),
        Std430::min_binding_size::<[Vec3]>(),
        Std430::min_binding_size::<glam::Mat3>(),
    ];
    assert_eq!(sizes, [12, 12, 16, 16, 48]);
}
