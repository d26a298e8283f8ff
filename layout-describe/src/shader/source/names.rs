//! Makes Rust's names safe in shader source.

use alloc::format;
use alloc::string::String;

use super::error::SourceError;
use super::language::Language;

/// The keywords and reserved words of GLSL 4.60 and of glslang's extensions, less the type names
/// that [`is_glsl_type`] knows by their form.
const GLSL: &str = "accelerationStructureEXT accelerationStructureNV active asm atomic_uint attribute bool break buffer \
    callableDataEXT callableDataInEXT case cast centroid class coherent common const continue default demote \
    devicecoherent discard do double else enum extern external false filter fixed flat float for goto half highp \
    hitAttributeEXT if in inline inout input int interface invariant layout long lowp mediump namespace noinline \
    nonprivate nontemporal nonuniformEXT noperspective out output packed partition patch precise precision public \
    queuefamilycoherent rayPayloadEXT rayPayloadInEXT rayQueryEXT readonly resource restrict return row_major sample \
    sampler samplerShadow shadercallcoherent shared short sizeof smooth static struct subgroupcoherent subroutine \
    superp switch template terminateInvocation this true typedef uint uniform union unsigned using varying void \
    volatile while workgroupcoherent writeonly VULKAN";

/// The keywords and reserved words of WGSL.
const WGSL: &str = "NULL Self abstract active alias alignas alignof as asm asm_fragment async attribute auto await become \
    binding_array break case cast catch class co_await co_return co_yield coherent column_major common compile \
    compile_fragment concept const const_assert const_cast consteval constexpr constinit continue continuing crate \
    debugger decltype default delete demote demote_to_helper diagnostic discard do dynamic_cast else enable enum \
    explicit export extends extern external fallthrough false filter final finally fn for friend from fxgroup get \
    goto groupshared highp if impl implements import inline instanceof interface layout let loop lowp macro \
    macro_rules match mediump meta mod module move mut mutable namespace new nil noexcept noinline nointerpolation \
    non_coherent noncoherent noperspective null nullptr of operator override package packoffset partition pass patch \
    pixelfragment precise precision premerge priv protected pub public readonly ref regardless register \
    reinterpret_cast require requires resource restrict return self set shared sizeof smooth snorm static \
    static_assert static_cast std struct subroutine super switch target template this thread_local throw trait true \
    try type typedef typeid typename typeof union unless unorm unsafe unsized use using var varying virtual volatile \
    wgsl where while with writeonly yield";

/// The keywords, reserved words and object types of HLSL, and the words that Slang adds, less the type
/// names that [`is_hlsl_type`] knows by their form.
const HLSL: &str = "AppendStructuredBuffer BlendState Buffer ByteAddressBuffer CompileShader ComputeShader ConstantBuffer \
    ConsumeStructuredBuffer DepthStencilState DepthStencilView DomainShader GeometryShader HullShader Hullshader \
    InputPatch LineStream NULL OutputPatch ParameterBlock PixelShader PointStream RWBuffer RWByteAddressBuffer \
    RWStructuredBuffer RasterizerState RayDesc RayQuery RaytracingAccelerationStructure RenderTargetView \
    SamplerComparisonState SamplerState StructuredBuffer Technique TextureBuffer This TriangleStream VertexShader alignas alignof \
    as asm asm_fragment associatedtype auto break case catch cbuffer center centroid char class column_major compile \
    compile_fragment const const_cast constexpr continue decltype default defer delete discard do dynamic_cast each \
    else enum expand explicit export extension extern false for friend func fxgroup globallycoherent goto groupshared \
    if import in indices inline inout interface internal is let line lineadj linear long matrix module mutable \
    namespace new no_diff nointerpolation none noperspective nullptr operator out packoffset pass payload \
    pixelfragment point precise primitives private property protected public register reinterpret_cast return \
    row_major sample sampler sampler_state shared short signed sizeof snorm stateblock stateblock_state static \
    static_assert static_cast string struct switch tbuffer technique technique10 technique11 template texture this \
    throw triangle triangleadj true try typealias typedef typeid typename typeof uniform union unorm unsigned using \
    var vector vertexfragment vertices virtual void volatile wchar_t where while reordercoherent \
    _Alignas _Alignof _Atomic _Complex _Decimal128 _Decimal32 _Decimal64 _Generic _Imaginary _Nonnull _Noreturn \
    _Null_unspecified _Nullable _Pragma _Static_assert _Thread_local";

/// The other types, namespaces and variables that DXC declares. A member may have such a name.
const DECLARED_BY_DXC: &str = "BARRIER_SEMANTIC_FLAG BufferPointer BuiltInTriangleIntersectionAttributes CANDIDATE_TYPE \
    COMMITTED_STATUS DispatchNodeInputRecord EmptyNodeInput EmptyNodeOutput EmptyNodeOutputArray FeedbackTexture2D \
    FeedbackTexture2DArray GlobalRootSignature GroupNodeInputRecords GroupNodeOutputRecords HitObject Literal \
    LocalRootSignature MEMORY_TYPE_FLAG NodeOutput NodeOutputArray ProceduralPrimitiveHitGroup RAYQUERY_FLAG RAY_FLAG \
    RWDispatchNodeInputRecord RWGroupNodeInputRecords RWThreadNodeInputRecord RasterizerOrderedBuffer \
    RasterizerOrderedByteAddressBuffer RasterizerOrderedStructuredBuffer RaytracingPipelineConfig \
    RaytracingPipelineConfig1 RaytracingShaderConfig ResourceDescriptorHeap SamplerDescriptorHeap SpirvOpaqueType \
    SpirvType StateObjectConfig SubobjectToExportsAssociation SubpassInput SubpassInputMS Texture \
    ThreadNodeInputRecord ThreadNodeOutputRecords TriangleHitGroup dx ext_result_id ext_type integral_constant \
    pixelshader std vertexshader vk wave_t";

/// Names that a struct must not take, because the declarations use them.
const NEEDED: &str = "array bitcast bitfieldExtract bitfieldInsert bits bool extractBits f16 f32 i32 index insertBits main u32 value";

/// Likewise, in HLSL alone.
const NEEDED_IN_HLSL: &str = "asfloat asint asuint";

impl Language {
    pub(in crate::shader) fn member_name(self, name: &str) -> Result<String, SourceError> {
        if self != Self::Wgsl && !name.is_ascii() {
            return Err(SourceError::new(format!("{self} names are ASCII, and `{name}` is not")));
        }
        let (words, is_type) = match self {
            Self::Glsl => (GLSL, is_glsl_type(name)),
            Self::Wgsl => (WGSL, false),
            Self::Hlsl => (HLSL, is_hlsl_type(name)),
        };
        let mut safe = match name {
            _ if name.starts_with(|c: char| c.is_ascii_digit()) => format!("field_{name}"),
            _ if self == Self::Glsl && (name.starts_with("gl_") || name.starts_with("GL_")) => {
                format!("_{name}")
            }
            _ if is_type || words.split(' ').any(|word| word == name) => format!("{name}_"),
            _ => name.into(),
        };
        // Each language reserves names with two underscores together.
        while safe.contains("__") {
            safe = safe.replace("__", "_");
        }
        Ok(if safe == "_" { "_0".into() } else { safe })
    }

    pub(super) fn global_name(self, name: &str) -> Result<String, SourceError> {
        let safe = self.member_name(name)?;
        let is_in = |words: &str| words.split(' ').any(|word| word == safe);
        let is_needed = is_in(NEEDED)
            || (self == Self::Hlsl && (is_in(NEEDED_IN_HLSL) || is_in(DECLARED_BY_DXC)));
        Ok(if is_needed || is_glsl_type(&safe) { safe + "_" } else { safe })
    }
}

/// `vec3`, `i16vec2`, `dmat3x4`, `uint8_t`, `usampler2D` and their many kin.
fn is_glsl_type(name: &str) -> bool {
    let scalars = [
        "", "b", "d", "f", "h", "i", "u", "f16", "f32", "f64", "i8", "i16", "i32", "i64", "u8",
        "u16", "u32", "u64",
    ];
    let starts = |text: &str, heads: &[&str]| heads.iter().any(|head| text.starts_with(head));
    let is_sized_scalar = ["int", "uint", "float"]
        .iter()
        .filter_map(|base| name.strip_prefix(base))
        .any(|bits| ["8_t", "16_t", "32_t", "64_t"].contains(&bits));
    is_sized_scalar
        || scalars.iter().filter_map(|scalar| name.strip_prefix(scalar)).any(|rest| {
            match rest.as_bytes() {
                [b'v', b'e', b'c', b'2'..=b'4']
                | [b'm', b'a', b't', b'2'..=b'4']
                | [b'm', b'a', b't', b'2'..=b'4', b'x', b'2'..=b'4'] => true,
                _ => {
                    let mut opaque = ["sampler", "image", "texture"]
                        .iter()
                        .filter_map(|base| rest.strip_prefix(base));
                    rest.starts_with("subpassInput")
                        || opaque.any(|form| {
                            starts(form, &["1D", "2D", "3D", "Cube", "Buffer", "External"])
                        })
                }
            }
        })
}

/// `float`, `uint16_t3`, `min16float2x2`, `RWTexture2DArray` and their many kin.
fn is_hlsl_type(name: &str) -> bool {
    const SCALARS: &str = "bool double dword float float16_t float32_t float64_t half int int8_t int16_t int32_t int64_t \
        min10float min12int min16float min16int min16uint uint uint8_t uint16_t uint32_t uint64_t \
        int8_t4_packed uint8_t4_packed";

    let mut sizes = SCALARS.split(' ').filter_map(|scalar| name.strip_prefix(scalar));
    let object = name.trim_start_matches("RW").trim_start_matches("RasterizerOrdered");
    let mut forms =
        ["Texture", "texture", "sampler"].iter().filter_map(|base| object.strip_prefix(base));
    sizes.any(|size| {
        matches!(size.as_bytes(), [] | [b'1'..=b'4'] | [b'1'..=b'4', b'x', b'1'..=b'4'])
    }) || forms
        .any(|form| ["1D", "2D", "3D", "Cube", "CUBE"].iter().any(|head| form.starts_with(head)))
}
