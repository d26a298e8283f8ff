//! SPIR-V from glslang, from slangc and from the assembler.

use glam::{Mat3, Mat4, Vec3, Vec4};
use layout_runtime::prelude::*;
use layout_runtime::shader::DeviceAddress;
use layout_tests::compilers::{assemble, glsl, hlsl, slang};
use layout_tests::tools::Scratch;

use crate::verdict;

structs! {
    struct Columns { m: Mat4 }
    struct Rows { #[shader(row_major)] m: Mat4 }
    struct Weights { #[shader(array)] w: [f32; 2], last: f32 }
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn a_matrix_from_hlsl_has_the_major_that_its_author_wrote() {
    structs! { struct Affine { #[shader(matrix)] m: [[f32; 3]; 4] } }
    let source = "cbuffer Plain { float4x4 m; }; cbuffer Turned { row_major float4x4 r; }; cbuffer Wide { float3x4 w; };";
    let (scratch, main) = (Scratch::new("majors"), "result[0] = m[0][0] + r[0][0] + w[0][0];");
    for module in [hlsl(&scratch, source, main), slang(&scratch, source, main, "")] {
        assert_eq!(verdict(Std140::check_spirv::<Columns>(&module, "Plain")), "ok");
        assert_eq!(verdict(Std140::check_spirv::<Rows>(&module, "Turned")), "ok");
        assert_eq!(verdict(Std140::check_spirv::<Affine>(&module, "Wide")), "ok");
        assert_eq!(
            verdict(Std140::check_spirv::<Rows>(&module, "Plain")),
            "`Plain.m` is row-major mat4x4<f32> with stride 16 at offset 0 in Rust, but mat4x4<f32> with stride 16 at offset 0 in the shader"
        );
        assert_ne!(verdict(Std140::check_spirv::<Columns>(&module, "Turned")), "ok");
    }
}

#[test]
#[ignore = "needs glslangValidator"]
fn a_matrix_is_not_judged_if_the_module_does_not_say_its_language() {
    let mut module = glsl(&Scratch::new("unstated"), "uniform B { mat4 m; };", "");
    let source = [0x0003_0003_u32, 2, 450].map(u32::to_le_bytes).concat();
    let at = module.windows(12).position(|bytes| bytes == source).unwrap();
    module.drain(at..at + 12);
    assert!(
        verdict(Std140::check_spirv::<Columns>(&module, "B"))
            .contains("whether it is from GLSL or HLSL")
    );
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn a_pointer_is_an_address_and_not_what_it_points_to() {
    structs! {
        struct Holder<T> { p: T }
        struct Node { v: Vec4, next: DeviceAddress }
    }
    let scratch = Scratch::new("pointers");
    let from_glsl = "#extension GL_EXT_buffer_reference : require
        layout(buffer_reference) buffer Node;
        layout(buffer_reference) buffer Node { vec4 v; Node next; };
        layout(buffer_reference) buffer Color { vec4 c; };
        buffer B { Color p; }; buffer List { Node head; };";
    let from_slang = "struct Node { float4 v; Node* next; }; struct B { float4* p; }; StructuredBuffer<B> b; StructuredBuffer<Node> n;";
    for module in [glsl(&scratch, from_glsl, ""), slang(&scratch, from_slang, "", "")] {
        assert_eq!(verdict(Std430::check_spirv::<Holder<u64>>(&module, "B")), "ok");
        assert_eq!(verdict(Std430::check_spirv::<Holder<DeviceAddress>>(&module, "B")), "ok");
        assert_eq!(verdict(Std430::check_spirv::<Node>(&module, "Node")), "ok");
        assert_eq!(
            verdict(Std430::check_spirv::<Holder<Vec4>>(&module, "B")),
            "`B.p` is vec4<f32> at offset 0 in Rust, but a pointer at offset 0 in the shader"
        );
        assert_ne!(verdict(Std430::check_spirv::<Holder<f64>>(&module, "B")), "ok");
    }
    let halves = glsl(&scratch, "buffer B { uvec2 p; };", "");
    assert_eq!(verdict(Std430::check_spirv::<Holder<DeviceAddress>>(&halves, "B")), "ok");
    assert_ne!(verdict(Std430::check_spirv::<Holder<u64>>(&halves, "B")), "ok");
}

#[test]
#[ignore = "needs slangc"]
fn slangs_own_forms_of_a_matrix_and_a_bool_are_understood() {
    structs! {
        struct A { m: Mat3, on: bool }
        struct B { #[shader(row_major)] m: Mat3, on: bool }
    }
    let source = "struct A { float3x3 m; bool on; }; struct B { row_major float3x3 m; bool on; }; cbuffer C { A* a; B* b; };";
    let module = slang(&Scratch::new("natural"), source, "result[0] = a.m[0][0] + b.m[0][0];", "");
    let passes = |name| {
        [
            ScalarBlock::check_spirv::<A>(&module, name).is_ok(),
            ScalarBlock::check_spirv::<B>(&module, name).is_ok(),
        ]
    };
    assert_eq!([passes("A"), passes("B")], [[true, false], [false, true]]);
}

#[test]
#[ignore = "needs glslangValidator"]
fn a_length_is_worked_out_from_the_defaults_of_specialisation_constants() {
    // Each is 6 in GLSL.
    const LENGTHS: [&str; 20] = [
        "COUNT + 1",
        "11 - COUNT",
        "(COUNT - 2) * 2",
        "-32 / -COUNT",
        "32u / U",
        "11 % COUNT + 5",
        "-4 % COUNT + 5",
        "16u % U + 5u",
        "3 << (COUNT - 4)",
        "192u >> U",
        "-(-192 >> COUNT)",
        "COUNT ^ 3",
        "(COUNT | 2) & ~1",
        "~(-2 - COUNT)",
        "COUNT > -1 && U <= 5u ? 6 : 1",
        "COUNT < 5 || U > 5u || U < 5u ? 1 : 6",
        "COUNT >= 5 && COUNT <= 5 && U >= 5u ? 6 : 1",
        "(COUNT == 5) != !ON ? 6 : 1",
        "(COUNT != 5) == ON ? 1 : 6",
        "gl_WorkGroupSize.y * 2u",
    ];
    let mut source = "layout(constant_id = 0) const int COUNT = 5; layout(constant_id = 1) const uint U = 5;
        layout(constant_id = 2) const bool ON = true; layout(local_size_y = 3, local_size_y_id = 3) in;"
        .to_string();
    source.extend(
        LENGTHS
            .iter()
            .enumerate()
            .map(|(i, len)| format!("buffer B{i} {{ uint n[{len}]; }} b{i};\n")),
    );
    let module = glsl(&Scratch::new("lengths"), &source, "");
    for (i, len) in LENGTHS.iter().enumerate() {
        assert_eq!(
            verdict(Std430::check_spirv::<[u32; 6]>(&module, &format!("B{i}"))),
            "ok",
            "{len}"
        );
        assert_ne!(
            verdict(Std430::check_spirv::<[u32; 5]>(&module, &format!("B{i}"))),
            "ok",
            "{len}"
        );
    }
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn a_struct_in_two_layouts_is_checked_in_the_buffer_of_the_rules_kind() {
    let (scratch, declaration) =
        (Scratch::new("twice"), "struct Weights { float w[2]; float last; };");
    let from_glsl = format!(
        "{declaration} layout(std140) uniform U {{ Weights u; }}; layout(std430) buffer S {{ Weights s[]; }};"
    );
    let from_slang =
        format!("{declaration} ConstantBuffer<Weights> u; StructuredBuffer<Weights> s;");
    for module in [glsl(&scratch, &from_glsl, ""), slang(&scratch, &from_slang, "", "")] {
        assert_eq!(verdict(Std140::check_spirv::<Weights>(&module, "Weights")), "ok");
        assert_eq!(verdict(Std430::check_spirv::<Weights>(&module, "Weights")), "ok");
        assert_eq!(verdict(Std140::check_spirv::<Weights>(&module, "u")), "ok");
        assert_eq!(verdict(Std430::check_spirv::<[Weights]>(&module, "s")), "ok");
        assert_ne!(verdict(Std430::check_spirv::<Weights>(&module, "u")), "ok");
        assert_ne!(verdict(HlslConstant::check_spirv::<Weights>(&module, "Weights")), "ok");
    }
    // The uniform has the offsets of `HlslStructured`, and the structured buffer has not.
    structs! { struct Offset { a: f32, v: Vec3 } }
    let source = "#extension GL_EXT_scalar_block_layout : require
        struct Offset { float a; vec3 v; }; layout(scalar) uniform U { Offset u; }; layout(std430) buffer S { Offset s; };";
    assert_ne!(
        verdict(HlslStructured::check_spirv::<Offset>(&glsl(&scratch, source, ""), "Offset")),
        "ok"
    );
}

#[test]
#[ignore = "needs glslangValidator"]
fn a_struct_in_both_majors_is_checked_by_its_variables() {
    let source =
        "struct M { mat4 m; }; buffer A { M c; } a; layout(row_major) buffer B { M r; } b;";
    let module = glsl(&Scratch::new("both-majors"), source, "");
    assert!(
        verdict(Std430::check_spirv::<Columns>(&module, "M"))
            .contains("check each by its variable")
    );
    assert_eq!(
        [Std430::check_spirv::<Columns>(&module, "a"), Std430::check_spirv::<Rows>(&module, "b")],
        [Ok(()), Ok(())]
    );
}

#[test]
#[ignore = "needs glslangValidator and slangc"]
fn a_buffer_is_found_by_any_name_that_its_author_gave_it() {
    structs! { struct Ubo { view: Mat4, eye: Vec4 } }
    let (scratch, declaration) =
        (Scratch::new("names"), "struct UBO { float4x4 view; float4 eye; };");
    let (source, main) =
        (format!("{declaration} cbuffer ubo {{ UBO ubo; }};"), "result[0] = ubo.eye.x;");
    let renamed = source.replace("cbuffer ubo", "cbuffer Frame");
    let modules = [
        hlsl(&scratch, &source, main),
        hlsl(&scratch, &renamed, main),
        slang(&scratch, &renamed, main, ""),
    ];
    for (module, name) in modules.iter().flat_map(|module| [(module, "ubo"), (module, "UBO")]) {
        assert_eq!(verdict(Std140::check_spirv::<Ubo>(module, name)), "ok");
        assert_ne!(verdict(Std140::check_spirv::<Columns>(module, name)), "ok");
    }
    for module in &modules[1..] {
        assert_eq!(verdict(Std140::check_spirv::<Ubo>(module, "Frame")), "ok");
    }
    assert_eq!(
        verdict(Std140::check_spirv::<Ubo>(&modules[2], "Other")),
        "the shader has nothing called `Other` in a buffer; it has [Frame, UBO, result]"
    );

    let source = "#extension GL_EXT_nonuniform_qualifier : require
        uniform Light { mat4 view; vec4 eye; } lights[]; uniform Grid { mat4 view; vec4 eye; } grid[2][3]; shared float loose;";
    let module = glsl(&scratch, source, "");
    assert_eq!(
        ["lights", "Light", "grid"].map(|name| verdict(Std140::check_spirv::<Ubo>(&module, name))),
        ["ok"; 3]
    );
    assert!(
        verdict(Std140::check_spirv::<f32>(&module, "loose"))
            .contains("nothing called `loose` in a buffer")
    );
}

#[test]
#[ignore = "needs glslangValidator"]
fn padding_past_the_end_of_the_rust_type_is_refused() {
    structs! { struct Short { a: f32 } }
    let module = glsl(&Scratch::new("tail"), "buffer B { float a; float _pad[3]; };", "");
    assert_eq!(
        verdict(Std430::check_spirv::<Short>(&module, "B")),
        "`B` takes 4 bytes in Rust, but 16 in the shader"
    );
}

#[test]
#[ignore = "needs spirv-as"]
fn decorations_come_through_groups_and_missing_ones_are_not_guessed() {
    let scratch = Scratch::new("assembled");
    let check = |decorations: &str| {
        let text = format!(
            "OpName %block \"B\"\nOpMemberDecorate %block 0 Offset 0\nOpDecorate %block Block\n{decorations}
            %float = OpTypeFloat 32\n%column = OpTypeVector %float 4\n%matrix = OpTypeMatrix %column 4\n%block = OpTypeStruct %matrix"
        );
        verdict(Std430::check_spirv::<Columns>(&assemble(&scratch, &text), "B"))
    };
    let group = "OpDecorate %group ColMajor\nOpDecorate %group MatrixStride 16\n%group = OpDecorationGroup\nOpGroupMemberDecorate %group %block 0";
    assert_eq!(check(group), "ok");
    assert_ne!(check(&group.replace("ColMajor", "RowMajor")), "ok");
    for partial in
        ["", "OpMemberDecorate %block 0 ColMajor", "OpMemberDecorate %block 0 MatrixStride 16"]
    {
        assert_eq!(
            check(partial),
            "`B.m` cannot be checked: the SPIR-V lacks the matrix's stride or major"
        );
    }
}

#[test]
#[ignore = "needs spirv-as"]
fn a_block_is_found_by_its_authors_name_under_what_dxc_calls_it() {
    let scratch = Scratch::new("dxc-names");
    let module = |block: &str, variable: &str| {
        let text = format!(
            "OpSource HLSL 600\nOpName %block \"{block}\"\nOpMemberName %block 0 \"m\"\nOpName %variable \"{variable}\"
            OpMemberDecorate %block 0 Offset 0\nOpMemberDecorate %block 0 MatrixStride 16\nOpMemberDecorate %block 0 RowMajor
            OpDecorate %block Block\n%float = OpTypeFloat 32\n%row = OpTypeVector %float 4\n%matrix = OpTypeMatrix %row 4
            %block = OpTypeStruct %matrix\n%pointer = OpTypePointer Uniform %block\n%variable = OpVariable %pointer Uniform"
        );
        assemble(&scratch, &text)
    };
    for block in ["type.ConstantBuffer.Camera", "type.PushConstant.Camera"] {
        let module = module(block, "camera");
        assert_eq!(verdict(HlslConstant::check_spirv::<Columns>(&module, "Camera")), "ok");
        assert_ne!(verdict(HlslConstant::check_spirv::<Rows>(&module, "Camera")), "ok");
        assert!(
            verdict(HlslConstant::check_spirv::<Mat4>(&module, "m"))
                .ends_with("it has [Camera, camera]")
        );
    }
    let cbuffer = module("type.Camera", "Camera");
    assert_eq!(verdict(HlslConstant::check_spirv::<Columns>(&cbuffer, "Camera")), "ok");
    assert_eq!(verdict(HlslConstant::check_spirv::<Mat4>(&cbuffer, "m")), "ok");
}
