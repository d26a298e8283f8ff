//! WGSL's rules for uniform buffers, against naga's validator.

use glam::{Mat2, Vec2, Vec3, Vec4};
use layout_runtime::prelude::*;
use naga::valid::{Capabilities, ValidationFlags, Validator};

use crate::verdict;

const RELAXED: &str = "requires uniform_buffer_standard_layout;";

#[derive(Std430)]
struct One<A> {
    a: A,
}

#[derive(Std430)]
struct Two<A, B> {
    a: A,
    b: B,
}

#[derive(Std430)]
struct Open {
    all: Vec<Vec4>,
}

#[derive(Std430)]
struct Counter {
    #[shader(atomic)]
    count: u32,
}

fn naga_accepts(source: &str) -> bool {
    let module = naga::front::wgsl::parse_str(source).unwrap();
    Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module).is_ok()
}

/// The verdict on `T` as a uniform of type `ty`, which must be naga's, and that under the standard layout.
#[track_caller]
fn as_uniform<T: ShaderType<Std430> + ?Sized>(ty: &str) -> [String; 2] {
    let declarations = Std430::wgsl::<T>().unwrap();
    let bound = |space| format!("{declarations} @group(0) @binding(0) var<{space}> data: {ty};");
    let check = |source: &str| verdict(Std430::check_wgsl::<T>(source, "data"));
    assert_eq!(check(&bound("storage, read_write")), "ok");
    let source = bound("uniform");
    assert_eq!(check(&source) == "ok", naga_accepts(&source), "{source}");
    [check(&source), check(&format!("{RELAXED}{source}"))]
}

#[test]
fn a_uniform_that_keeps_to_rows_passes() {
    let verdicts = [
        as_uniform::<Two<f32, [Vec3; 2]>>("Two"),
        as_uniform::<Two<One<f32>, Vec4>>("Two"),
        as_uniform::<Two<Vec4, One<f32>>>("Two"),
        as_uniform::<Two<Vec2, Mat2>>("Two"),
        as_uniform::<[Mat2; 2]>("array<mat2x2f, 2>"),
        as_uniform::<f32>("f32"),
    ];
    assert_eq!(verdicts, [["ok"; 2]; 6]);
}

#[test]
fn a_uniform_out_of_rows_passes_only_with_the_standard_layout() {
    for ([strict, relaxed], why) in [
        (
            as_uniform::<One<[f32; 8]>>("One"),
            "`One.a` needs a stride that is a multiple of 16, not 4",
        ),
        (
            as_uniform::<[Vec2; 8]>("array<vec2f, 8>"),
            "an array needs a stride that is a multiple of 16, not 8",
        ),
        (
            as_uniform::<One<[[f32; 8]; 2]>>("One"),
            "an array needs a stride that is a multiple of 16, not 4",
        ),
        (
            as_uniform::<Two<One<f32>, f32>>("Two"),
            "`Two.b` follows a struct, and so must be at 16 or later, not at 4",
        ),
        (as_uniform::<Two<f32, One<f32>>>("Two"), "`Two.b` must be at a multiple of 16, not at 4"),
        (
            as_uniform::<Two<Vec2, [Mat2; 2]>>("Two"),
            "`Two.b` must be at a multiple of 16, not at 8",
        ),
        (as_uniform::<Two<Vec4, One<[f32; 8]>>>("Two"), "`One.a` needs a stride"),
    ] {
        assert!(strict.contains(why) && strict.contains(RELAXED), "{strict}");
        assert_eq!(relaxed, "ok");
    }
}

#[test]
fn no_uniform_holds_a_runtime_array_or_an_atomic() {
    let refusal = |what| {
        format!(
            "`data` agrees with Rust, but the shader is not valid: \
             a `var<uniform>` cannot hold {what}. Make it a `var<storage>`"
        )
    };
    assert_eq!(as_uniform::<Open>("Open"), ["a runtime-sized array"; 2].map(refusal));
    assert_eq!(as_uniform::<[Vec4]>("array<vec4f>"), ["a runtime-sized array"; 2].map(refusal));
    assert_eq!(as_uniform::<Counter>("Counter"), ["an atomic"; 2].map(refusal));
}

#[test]
fn a_struct_is_judged_by_the_uniforms_that_hold_it_and_a_variable_by_itself() {
    let source = "struct Held { a: f32 } struct Free { a: f32 }
        @group(0) @binding(0) var<uniform> all: array<Held, 4>;
        @group(0) @binding(1) var<storage> stored: Held;
        @group(0) @binding(2) var<uniform> free: Free;";
    let passes = |name| Std430::check_wgsl::<One<f32>>(source, name).is_ok();
    assert_eq!(["Held", "stored", "Free", "free"].map(passes), [false, true, true, true]);
}

#[test]
fn the_standard_layout_is_asked_for_only_by_a_directive() {
    let passes = |start: &str| {
        let source = format!("{start}\n@group(0) @binding(0) var<uniform> data: array<f32, 8>;");
        Std430::check_wgsl::<[f32; 8]>(&source, "data").is_ok()
    };
    for start in [
        "enable f16; requires pointer_composite_access, uniform_buffer_standard_layout,;",
        "// größe;\nrequires/* é */uniform_buffer_standard_layout , packed_4x8_integer_dot_product;",
    ] {
        assert!(passes(start), "{start}");
    }
    for start in [
        "// requires uniform_buffer_standard_layout;",
        "requires pointer_composite_access /* , uniform_buffer_standard_layout */;",
        "const uniform_buffer_standard_layout = 1;",
        "requires uniform_buffer_standard_layout_2;",
    ] {
        assert!(!passes(start), "{start}");
    }
}
