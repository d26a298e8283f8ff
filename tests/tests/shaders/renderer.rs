//! The buffers of a forward renderer with glTF's materials, as a user declares them from the manual.

use glam::{Affine2, Affine3A, Mat4, Vec2, Vec3, Vec4};
use layout_runtime::prelude::*;
use layout_runtime::shader::Module;
use layout_tests::compilers::{glsl, slang, tint};
use layout_tests::tools::Scratch;

use crate::verdict;

#[derive(Packed)]
#[packed(u2)]
enum AlphaMode {
    Opaque,
    Mask,
    Blend,
}

#[derive(Packed)]
struct Options {
    alpha_mode: AlphaMode,
    double_sided: bool,
    unlit: bool,
}

structs! {
    struct Texture { index: i32, tex_coord: u32, #[shader(row_major)] transform: Affine2 }

    struct Material {
        #[shader(skip)] _name: String,
        base_color_factor: Vec4,
        emissive_factor: Vec3,
        alpha_cutoff: f32,
        metallic_factor: f32,
        roughness_factor: f32,
        options: Options,
        base_color_texture: Texture,
        normal_texture: Texture,
        #[shader(rename = "normalScale")] bumpiness: f32,
    }

    struct Light { strength: Vec3, range: f32, direction: Vec3, casts_shadow: bool, cone: Vec2 }

    struct Pass<'a> {
        view: Mat4,
        projection: Mat4,
        #[shader(row_major)] probe: Affine3A,
        time: f32,
        eye: Vec3,
        #[shader(array)] cascade_ends: [f32; 4],
        viewport: Vec2,
        lights: &'a [Light; 16],
        light_count: u32,
    }
}

const BY_HAND: &str = "
    struct TextureInfo { int index; uint texCoord; row_major float2x3 transform; };
    struct MaterialData {
        float4 baseColorFactor; float3 emissiveFactor; float alphaCutoff; float metallicFactor; float roughnessFactor;
        uint options; TextureInfo baseColorTexture; TextureInfo normalTexture; float normalScale;
    };
    struct LightData { float3 Strength; float Range; float3 Direction; bool CastsShadow; float2 Cone; };
    StructuredBuffer<MaterialData> gMaterials : register(t0);
    cbuffer PerPass : register(b1) {
        float4x4 gView; float4x4 gProjection; row_major float3x4 gProbe; float gTime; float3 gEye;
        float gCascadeEnds[4]; float2 gViewport; LightData gLights[16]; uint gLightCount;
    };";

#[test]
#[ignore = "needs slangc"]
fn a_direct3d_shader_that_is_written_by_hand_agrees_until_two_matrices_change_places() {
    let scratch = Scratch::new("renderer");
    let check = |source: &str, flags| {
        let module = slang(&scratch, source, "", flags);
        [
            HlslStructured::check_spirv::<[Material]>(&module, "gMaterials"),
            HlslConstant::check_spirv::<Pass<'_>>(&module, "PerPass"),
        ]
        .map(verdict)
    };
    assert_eq!(check(BY_HAND, "-fvk-use-dx-layout"), ["ok"; 2]);
    assert!(check(BY_HAND, "").iter().all(|verdict| verdict.contains(" in Rust, but ")));
    let swapped = BY_HAND.replace("gView; float4x4 gProjection", "gProjection; float4x4 gView");
    assert!(check(&swapped, "-fvk-use-dx-layout")[1].starts_with("`PerPass.view` is mat4x4<f32>"));
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn the_same_types_make_modules_for_direct3d_and_vulkan() {
    let scratch = Scratch::new("renderer-modules");
    let source =
        Module::new().with::<HlslStructured, Material>().with::<HlslConstant, Pass<'_>>().hlsl();
    let source =
        source.unwrap() + "StructuredBuffer<Material> materials; ConstantBuffer<Pass> frame;";
    let main = "result[0] = Options_alpha_mode(materials[0].options) == AlphaMode_Mask ? mul(frame.probe, float4(frame.eye, 1)).x : 0;";
    let module = slang(&scratch, &source, main, "-fvk-use-dx-layout");
    assert_eq!(verdict(HlslStructured::check_spirv::<Material>(&module, "Material")), "ok");
    assert_eq!(verdict(HlslConstant::check_spirv::<Pass<'_>>(&module, "frame")), "ok");

    structs! { struct Materials<'a> { all: &'a [Material] } }
    let source = Module::new().with::<Std430, Materials<'_>>().with::<Std140, Pass<'_>>().glsl();
    let module = glsl(&scratch, &source.unwrap(), "");
    assert_eq!(verdict(Std430::check_spirv::<Materials<'_>>(&module, "Materials")), "ok");
    assert_eq!(verdict(Std140::check_spirv::<Pass<'_>>(&module, "Pass_data")), "ok");
}

#[test]
#[ignore = "needs tint"]
fn tint_takes_the_module_for_the_web() {
    let source =
        Module::new().with::<Std430, Material>().with::<Std140, Pass<'_>>().wgsl().unwrap()
            + "@group(0) @binding(0) var<storage, read_write> materials: array<Material>;
        @group(0) @binding(1) var<uniform> frame: Pass;";
    let main = "materials[0].emissive_factor = vec4f(frame.eye, frame.cascade_ends[1].value) * frame.probe;";
    tint(&Scratch::new("renderer-wgsl"), &source, main);
    assert_eq!(verdict(Std430::check_wgsl::<[Material]>(&source, "materials")), "ok");
    assert_eq!(verdict(Std140::check_wgsl::<Pass<'_>>(&source, "frame")), "ok");
}
