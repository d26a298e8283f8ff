//! `hlsl()`, and modules in each language.

use glam::{Mat3, Vec3, Vec4};
use layout_runtime::prelude::*;
use layout_runtime::shader::Module;
use layout_tests::compilers::{glsl, hlsl, slang};
use layout_tests::tools::Scratch;

use crate::{validate_wgsl, verdict};

structs! {
    struct Light { color: Vec3, power: f32 }
    struct Camera { near: f32, eye: Vec3, basis: Mat3, #[shader(row_major)] view: glam::Affine3A }
    struct Lights { count: u32, max: f32, items: Vec<Light> }
    struct Shadows { count: u32, sun: Light, depths: Vec<f32> }
    struct Sky { sun: Light, tint: Vec4 }
}

#[test]
fn hlsl_reads_as_a_person_would_write_it() {
    let tight = "struct Camera {\n    float near;\n    float3 eye;\n    column_major float3x3 basis;\n    row_major float3x4 view;\n};\n";
    assert_eq!(
        [HlslConstant::hlsl::<Camera>().unwrap(), HlslStructured::hlsl::<Camera>().unwrap()],
        [tight; 2]
    );
    assert_eq!(
        Std430::hlsl::<Camera>().unwrap(),
        "struct Stride16_float3 {\n    float3 value;\n    uint _pad0;\n};\n\n\
         struct Camera {\n    float near;\n    uint _pad0[3];\n    float3 eye;\n    uint _pad1;\n    \
         Stride16_float3 basis[3]; // the columns of a matrix\n    row_major float3x4 view;\n};\n"
    );
}

#[test]
fn what_a_language_cannot_say_of_another_rule_is_refused_by_field() {
    structs! {
        struct Tail { #[shader(array)] w: [f32; 2], after: f32 }
        struct Small { byte: u8 }
        struct Mixed { d: f64, f: f32 }
        struct Shared { s: Mixed, b: f32 }
    }
    let errors = [
        HlslConstant::glsl::<Camera>(),
        HlslConstant::glsl::<Tail>(),
        HlslConstant::wgsl::<Tail>(),
        HlslStructured::wgsl::<Camera>(),
        ScalarBlock::hlsl::<Shared>(),
        HlslStructured::hlsl::<Small>(),
        Std430::hlsl::<Lights>(),
    ];
    assert_eq!(
        errors.map(|result| result.unwrap_err().to_string()),
        [
            "GLSL aligns `vec3` to 16 bytes, so it cannot be at offset 4, in `Camera.eye`",
            "GLSL does not reuse padding, so this cannot be at offset 20, before 32, in `Tail.after`",
            "WGSL does not reuse padding, so this cannot be at offset 20, before 32, in `Tail.after`",
            "WGSL puts one `vec3<f32>` every 16 bytes, not every 12, in `Camera.basis`",
            "HLSL does not reuse padding, so this cannot be at offset 12, before 16, in `Shared.b`",
            "HLSL has no `u8`: use a wider type, in `Small.byte`",
            "an HLSL struct cannot end in a runtime-sized array: give the elements a `StructuredBuffer` of their own, in `Lights.items`",
        ]
    );
}

#[test]
fn an_hlsl_matrix_that_is_not_of_floats_is_an_array_of_vectors() {
    structs! {
        struct Wide {
            #[shader(matrix)] a: [[f64; 2]; 2],
            #[shader(matrix)] b: [[[f64; 4]; 4]; 3],
            #[shader(row_major)] c: [[f64; 2]; 4],
            #[shader(matrix)] d: [[half::f16; 4]; 2],
        }
    }
    let members = "struct Wide {\n    double2 a[2]; // the columns of a matrix\n    \
        double4 b[3][4]; // the columns of a matrix\n    double4 c[2]; // the rows of a matrix\n    \
        float16_t4 d[2]; // the columns of a matrix\n";
    for source in [
        HlslConstant::hlsl::<Wide>(),
        HlslStructured::hlsl::<Wide>(),
        Std140::hlsl::<Wide>(),
        Std430::hlsl::<Wide>(),
        ScalarBlock::hlsl::<Wide>(),
    ] {
        assert!(source.as_ref().unwrap().starts_with(members), "{source:?}");
    }
    assert!(Std430::glsl::<Wide>().unwrap().contains("dmat2 a;"));
}

structs! {
    struct Skin {
        #[shader(matrix)] bones: [[[f32; 4]; 4]; 8],
        #[shader(row_major)] rows: [[[f32; 4]; 4]; 2],
    }
}

/// DXC warns of a major on a member whose `typedef` has one.
#[test]
fn an_array_of_matrices_states_its_major_once() {
    let alias = |major| {
        format!(
            "#ifdef __SLANG_COMPILER__\ntypedef {major} float4x4 {major}_float4x4;\n\
             #else\n#define {major}_float4x4 {major} float4x4\n#endif\n\n"
        )
    };
    assert_eq!(
        HlslConstant::hlsl::<Skin>().unwrap(),
        alias("column_major")
            + &alias("row_major")
            + "struct Skin {\n    column_major_float4x4 bones[8];\n    row_major_float4x4 rows[2];\n};\n"
    );
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn an_array_of_matrices_keeps_its_major_whatever_the_default() {
    let scratch = Scratch::new("majors");
    let source = HlslConstant::hlsl::<Skin>().unwrap() + "cbuffer Frame { Skin skin; };";
    let main = "result[0] = skin.bones[1][0][1] + skin.rows[1][0][1];";
    for module in [
        hlsl(&scratch, &source, main),
        hlsl(&scratch, &format!("#pragma pack_matrix(row_major)\n{source}"), main),
        slang(&scratch, &source, main, "-matrix-layout-row-major"),
        slang(&scratch, &source, main, "-matrix-layout-column-major"),
        slang(&scratch, &source, main, "-matrix-layout-row-major -lang hlsl"),
    ] {
        assert_eq!(verdict(HlslConstant::check_spirv::<Skin>(&module, "Skin")), "ok");
    }
}

#[test]
fn the_built_in_types_and_keywords_of_dxc_are_escaped() {
    macro_rules! escaped {
        ($($name:ident)*) => {$({
            #[derive(HlslStructured)]
            struct $name {
                wchar_t: f32,
                #[shader(rename = "Texture")]
                index: u32,
            }
            let name = stringify!($name);
            assert_eq!(
                HlslStructured::hlsl::<$name>().unwrap(),
                format!("struct {name}_ {{\n    float wchar_t_;\n    uint Texture;\n}};\n")
            );
            assert!(HlslStructured::wgsl::<$name>().unwrap().starts_with(&format!("struct {name} ")));
        })*};
    }
    escaped!(Literal NodeOutput SubpassInput RasterizerOrderedBuffer Texture TriangleHitGroup FeedbackTexture2D);
}

#[test]
fn a_struct_that_wgsl_would_lengthen_is_refused() {
    #[derive(ScalarBlock, HlslStructured)]
    struct Odd {
        #[shader(vector, size = 20)]
        v: [f32; 4],
    }
    #[derive(ScalarBlock)]
    struct Roomy {
        odd: Odd,
        #[shader(offset = 32)]
        next: Vec4,
    }
    for source in [ScalarBlock::wgsl::<Odd>(), HlslStructured::wgsl::<Odd>()] {
        assert_eq!(
            source.unwrap_err().to_string(),
            "WGSL pads the struct to 32 bytes after this, not to 20, in `Odd.v`"
        );
    }
    assert!(ScalarBlock::wgsl::<[Odd]>().is_err());
    let source = ScalarBlock::wgsl::<Roomy>().unwrap();
    let module = naga::front::wgsl::parse_str(&source).unwrap();
    let sizes = module.types.iter().map(|(_, ty)| ty.inner.size(module.to_ctx()));
    assert_eq!(sizes.max(), Some(48));
}

#[test]
fn a_row_major_matrix_is_its_transpose_in_wgsl() {
    let source = Std430::wgsl::<Camera>().unwrap();
    assert!(source.contains(
        "    view: mat3x4<f32>, // the transpose of a row-major mat4x3<f32>: multiply as `v * m`\n"
    ));
    let shader = source
        + "@group(0) @binding(0) var<uniform> c: Camera; fn moved(p: vec3f) -> vec3f { return vec4f(p, 1) * c.view; }";
    validate_wgsl(&shader);
    assert_eq!(verdict(Std430::check_wgsl::<Camera>(&shader, "c")), "ok");
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn reserved_words_and_placement_by_hand_survive_in_hlsl() {
    structs! {
        struct Texture2D { #[shader(align = 32)] sample: f32 }
        struct Words {
            #[shader(offset = 8)] matrix: f32, #[shader(size = 24)] float3: u32, line: [Texture2D; 2], point: f32, half4x4: f32,
            register: i32, vector: f32, r#in: bool, linear: f32, __this: f32, #[shader(offset = 400)] min16float: f32,
        }
    }
    let scratch = Scratch::new("reserved");
    macro_rules! under {
        ($($rule:ident $buffer:literal)*) => {$(
            let source = $rule::hlsl::<Words>().unwrap() + $buffer + "<Words> words;";
            hlsl(&scratch, &source, "");
            let module = slang(&scratch, &source, "", "-fvk-use-dx-layout");
            assert_eq!(verdict($rule::check_spirv::<Words>(&module, "Words")), "ok", "{source}");
        )*};
    }
    under!(HlslConstant "ConstantBuffer" Std140 "ConstantBuffer" HlslStructured "StructuredBuffer" Std430 "StructuredBuffer");
}

fn module() -> Module {
    Module::new()
        .with::<Std430, Lights>()
        .with::<Std430, Shadows>()
        .with::<Std140, Sky>()
        .with::<Std430, Lights>()
}

#[test]
fn a_module_declares_a_shared_type_once() {
    let source = module().wgsl().unwrap();
    let names: Vec<_> = source.lines().filter_map(|line| line.strip_prefix("struct ")).collect();
    assert_eq!(names, ["Light {", "Lights {", "Shadows {", "Sky {"]);
    validate_wgsl(&source);
    let for_hlsl = Module::new().with::<HlslStructured, [Light]>().with::<HlslConstant, Sky>();
    assert_eq!(for_hlsl.hlsl(), HlslConstant::hlsl::<Sky>());
    assert_eq!(Module::new().glsl().unwrap(), "");
    assert!(module().hlsl().unwrap_err().to_string().ends_with("in `Lights.items`"));
}

#[test]
fn the_text_of_a_module_is_fixed() {
    assert_eq!(
        Module::new().with::<Std430, Lights>().with::<Std140, Sky>().glsl().unwrap(),
        "struct Light {\n    vec3 color;\n    float power;\n};\n\n\
         #ifndef Lights_BINDING\n#define Lights_BINDING binding = 0\n#endif\n\
         layout(std430, Lights_BINDING) buffer Lights {\n    uint count;\n    float max;\n    Light items[];\n} Lights_data;\n\n\
         struct Sky {\n    Light sun;\n    vec4 tint;\n};\n"
    );
}

#[test]
fn a_struct_that_two_rules_lay_out_differently_is_declared_for_each() {
    structs! {
        struct One { x: f32 }
        struct Holder { a: f32, one: One }
    }
    let source = Module::new().with::<Std430, Holder>().with::<Std140, Holder>().wgsl().unwrap();
    assert_eq!(
        [
            Std430::check_wgsl::<Holder>(&source, "Holder"),
            Std140::check_wgsl::<Holder>(&source, "Holder_2")
        ],
        [Ok(()), Ok(())]
    );
}

#[test]
#[ignore = "needs glslangValidator"]
fn the_blocks_of_a_module_clash_with_neither_each_other_nor_built_in_functions() {
    let source = module().glsl().unwrap();
    assert!(
        source.contains("#define Lights_BINDING binding = 0")
            && source.contains("#define Shadows_BINDING binding = 1")
    );
    let main = "Lights_data.count = max(Shadows_data.count, uint(Lights_data.max));";
    let spirv = glsl(&Scratch::new("module"), &source, main);
    assert_eq!(
        [
            Std430::check_spirv::<Lights>(&spirv, "Lights_data"),
            Std430::check_spirv::<Shadows>(&spirv, "Shadows")
        ],
        [Ok(()), Ok(())]
    );
}
