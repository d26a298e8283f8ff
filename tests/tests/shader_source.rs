//! `glsl()`, `wgsl()` and the checks of hand-written shaders.

use layout_runtime::prelude::*;
use layout_tests::tools::Scratch;
use naga::valid::{Capabilities, ValidationFlags, Validator};

macro_rules! structs {
    ($($item:item)*) => {$(#[derive(Std140, Std430, ScalarBlock)] $item)*};
}

#[derive(Packed)]
#[packed(u2)]
enum Mode {
    Off,
    On = 2,
}

#[derive(Packed)]
#[packed(msb)]
struct Flags {
    alive: bool,
    mode: Mode,
    _spare: u3,
    offsets: [i4; 2],
}

#[derive(Packed)]
struct Level(f32);

structs! {
    struct Pair<T> { a: T, b: T }
    struct Material { roughness: f32, metallic: f32, tint: glam::Vec3 }
    struct Awkward {
        #[shader(offset = 8)] r#type: u32,
        #[shader(size = 42)] half: Flags,
        #[shader(align = 64)] vec3: Pair<f32>,
        gl_position: Pair<glam::IVec2>,
        _pad0: Pair<f32>,
        m: glam::Mat2,
        #[shader(array)] filter: [[bool; 2]; 2],
        #[shader(size = 100)] level: Level,
    }
    struct Holder { first: f32, all: [Awkward; 2], last: f32 }
}

fn validate(source: &str) -> naga::Module {
    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let validated =
        Validator::new(ValidationFlags::all(), Capabilities::default()).validate(&module);
    validated.map(|_| module).unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)))
}

#[test]
fn declarations_read_as_a_person_would_write_them() {
    assert_eq!(
        Std430::wgsl::<[Material]>().unwrap(),
        "struct Material {\n    roughness: f32,\n    metallic: f32,\n    tint: vec3<f32>,\n}\n"
    );
    assert_eq!(
        Std140::glsl::<Material>().unwrap(),
        "struct Material {\n    float roughness;\n    float metallic;\n    vec3 tint;\n};\n"
    );
    assert_eq!(
        Std430::wgsl::<Mode>().unwrap(),
        "const Mode_Off: u32 = 0x0u;\nconst Mode_On: u32 = 0x2u;\n"
    );
}

#[test]
fn awkward_wgsl_is_valid_and_keeps_its_offsets() {
    let storage =
        Std430::wgsl::<Holder>().unwrap() + "@group(0) @binding(0) var<storage> data: Holder;";
    let uniform =
        Std140::wgsl::<Holder>().unwrap() + "@group(0) @binding(0) var<uniform> data: Holder;";
    for (source, size) in
        [(&storage, Std430::size_of::<Holder>()), (&uniform, Std140::size_of::<Holder>())]
    {
        let module = validate(source);
        assert_eq!(
            module.types[module.global_variables.iter().next().unwrap().1.ty]
                .inner
                .size(module.to_ctx()) as usize,
            size
        );
        assert_eq!(
            source.matches("struct Pair").count(),
            2,
            "each use of a generic struct is declared once"
        );
    }
    assert_eq!(
        (
            Std430::check_wgsl::<Holder>(&storage, "data"),
            Std140::check_wgsl::<Holder>(&uniform, "Holder")
        ),
        (Ok(()), Ok(()))
    );
}

#[test]
fn what_a_language_cannot_say_is_refused_by_field() {
    structs! {
        struct Wide { inner: Pair<u64> }
        struct Rows { #[shader(row_major)] m: glam::Mat2, n: glam::Mat2 }
        struct Nested { rows: Rows }
        struct Accented { größe: f32 }
        struct Clash { half: f32, half_: f32 }
    }
    assert_eq!(
        Std430::wgsl::<Wide>().unwrap_err().to_string(),
        "WGSL has no `u64`: use a 32-bit type, in `Wide.inner.a`"
    );
    assert!(Std430::glsl::<Nested>().unwrap_err().to_string().ends_with("in `Nested.rows`"));
    assert_eq!(
        Std430::glsl::<Accented>().unwrap_err().to_string(),
        "GLSL names are ASCII, and `größe` is not, in `Accented.größe`"
    );
    assert_eq!(
        Std430::glsl::<Clash>().unwrap_err().to_string(),
        "two fields would both be called `half_`, in `Clash.half_`"
    );
    let error = ScalarBlock::wgsl::<Material>().unwrap_err();
    assert_eq!(
        error.to_string(),
        "WGSL aligns `vec3<f32>` to 16 bytes, so it cannot be at offset 8, in `Material.tint`"
    );
}

#[test]
fn a_mismatch_with_a_shader_names_the_field_and_both_sides() {
    let check = |members: &str| {
        let source =
            format!("struct M {{ {members} }} @group(0) @binding(0) var<storage> all: array<M>;");
        Std430::check_wgsl::<Material>(&source, "M")
            .map_or_else(|error| error.to_string(), |()| "ok".into())
    };
    assert_eq!(check("rough: f32, metal: f32, _pad: vec2f, tint: vec3f"), "ok");
    assert_eq!(
        check("roughness: f32, metallic: f32, tint: array<f32, 3>"),
        "`M.tint` is vec3<f32> at offset 16 in Rust, but array<f32, 3> with stride 4 at offset 8 in the shader"
    );
    assert_eq!(
        check("metallic: f32, roughness: f32, tint: vec3f"),
        "`M.roughness` is f32 at offset 0 in Rust, but f32 at offset 4 in the shader"
    );
    assert_eq!(
        check("roughness: f32, metallic: f32"),
        "`M.tint` is vec3<f32> at offset 16 in Rust, but the shader has no such field"
    );
    assert_eq!(
        check("roughness: f32, metallic: f32, tint: vec3f, alpha: f32"),
        "`M.alpha` is f32 at offset 28 in the shader, but Rust has no such field"
    );
    assert_eq!(
        check("roughness: f32, metallic: f32, @size(32) tint: vec3f"),
        "`M` takes 32 bytes in Rust, but 48 in the shader"
    );
    assert!(!check("\u{1B}[2J").contains('\u{1B}'));
    assert!(
        Std430::check_wgsl::<Material>("struct A { a: f32 }", "B")
            .unwrap_err()
            .to_string()
            .ends_with("it has [A]")
    );
    assert!(
        Std430::check_spirv::<Material>(b"text", "M")
            .unwrap_err()
            .to_string()
            .starts_with("this is not SPIR-V")
    );
}

fn compile(scratch: &Scratch, glsl: &str) -> Vec<u8> {
    scratch.write("shader.comp", format!("#version 450\n{glsl}\nvoid main() {{}}\n"));
    scratch.run("glslangValidator -V shader.comp -o shader.spv");
    std::fs::read(scratch.path("shader.spv")).unwrap()
}

#[test]
#[ignore = "needs glslangValidator"]
fn awkward_glsl_compiles_and_keeps_its_offsets() {
    let scratch = Scratch::new("awkward");
    macro_rules! under {
        ($($rule:ident $name:literal)*) => {$(
            let glsl = format!("{}layout({}, binding = 0) buffer Data {{ Holder data; }};", $rule::glsl::<Holder>().unwrap(), $name);
            assert_eq!($rule::check_spirv::<Holder>(&compile(&scratch, &glsl), "Holder"), Ok(()), "{glsl}");
        )*};
    }
    under!(Std430 "std430" Std140 "std140" ScalarBlock "scalar");
}

#[test]
#[ignore = "needs glslangValidator"]
fn spirv_shows_a_wrong_major_or_rule_and_damage_does_no_harm() {
    structs! { struct Transform { m: glam::Mat2 } }
    let scratch = Scratch::new("spirv");
    let module = compile(
        &scratch,
        "layout(std140, row_major, binding = 0) uniform Transform { mat2 m; } transform;",
    );
    let error = Std430::check_spirv::<Transform>(&module, "transform").unwrap_err().to_string();
    assert_eq!(
        error,
        "`transform.m` is mat2x2<f32> with stride 8 at offset 0 in Rust, but row-major mat2x2<f32> with stride 16 at offset 0 in the shader"
    );
    for at in 0..module.len() {
        assert!(Std430::check_spirv::<Transform>(&module[..at], "transform").is_err());
        let mut damaged = module.clone();
        damaged[at] ^= 0xFF;
        assert!(Std430::check_spirv::<Transform>(&damaged, "transform").is_err());
    }
}
