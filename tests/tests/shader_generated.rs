//! Generated structs against glslang, as spirv-cross reflects it, and against naga.

#[cfg(not(feature = "glslang"))]
#[test]
#[ignore = "needs glslangValidator, spirv-cross and `--features glslang`"]
fn generated_structs_agree_with_glslang() {
    panic!("pass `--features glslang`");
}

#[cfg(feature = "glslang")]
mod generated {
    use std::collections::HashSet;

    use half::f16;
    use layout_runtime::prelude::*;
    use layout_runtime::shader::{CheckError, SourceError};
    use layout_tests::compilers;
    use layout_tests::tools::Scratch;
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    use serde_json::Value;

    /// One struct under one rule.
    struct Case {
        name: &'static str,
        rule: &'static str,
        /// The generator's GLSL: what the struct needs, and its members.
        reference: [&'static str; 2],
        /// The offset and size at a path.
        place: fn(&str) -> Option<(usize, usize)>,
        glsl: fn() -> Result<String, SourceError>,
        wgsl: fn() -> Result<String, SourceError>,
        check_spirv: fn(&[u8], &str) -> Result<(), CheckError>,
        check_wgsl: fn(&str, &str) -> Result<(), CheckError>,
    }

    macro_rules! cases {
        (@one $ty:ident, $glsl:ident, $rule:ident, $name:literal) => {
            Case {
                name: stringify!($ty),
                rule: $name,
                reference: $glsl,
                place: |path| $rule::place::<$ty>("").field(path).map(|place| (place.offset(), place.size())).ok(),
                glsl: $rule::glsl::<$ty>,
                wgsl: $rule::wgsl::<$ty>,
                check_spirv: $rule::check_spirv::<$ty>,
                check_wgsl: $rule::check_wgsl::<$ty>,
            }
        };
        ($($ty:ident: $glsl:ident),*) => {
            const CASES: &[Case] = &[$(
                cases!(@one $ty, $glsl, Std430, "std430"),
                cases!(@one $ty, $glsl, Std140, "std140"),
                cases!(@one $ty, $glsl, ScalarBlock, "scalar"),
            )*];
        };
    }

    include!(concat!(env!("OUT_DIR"), "/shader.rs"));

    const EXTENSIONS: &str = "#extension GL_EXT_shader_explicit_arithmetic_types : require\n#extension GL_EXT_scalar_block_layout : require\n";

    /// A compiler's start takes longer than its work on a struct, so each run has this many.
    const PER_RUN: usize = 90;

    /// Compiles `glsl`, and returns the SPIR-V and its reflection.
    fn compile(scratch: &Scratch, glsl: &str) -> (Vec<u8>, Value) {
        let module = compilers::glsl(scratch, glsl, "");
        scratch.write("a.spv", &module);
        (module, serde_json::from_str(&scratch.run("spirv-cross a.spv --reflect")).unwrap())
    }

    /// Compares the block called `name`, or the struct `wrapped` in that, with the case.
    fn compare(case: &Case, json: &Value, name: &str, wrapped: bool) {
        let members = |ty: &Value| &json["types"][ty.as_str().unwrap()]["members"];
        let mut blocks =
            ["ssbos", "ubos"].into_iter().filter_map(|kind| json[kind].as_array()).flatten();
        let block = members(&blocks.find(|block| block["name"] == name).unwrap()["type"]);
        let root = if wrapped { members(&block[0]["type"]) } else { block };
        compare_members(case, &json["types"], root, "", 0);
    }

    fn compare_members(case: &Case, types: &Value, members: &Value, prefix: &str, base: usize) {
        let number = |value: &Value| value.as_u64().map(|number| number as usize);
        for member in members.as_array().unwrap() {
            let mut path = format!("{prefix}{}", member["name"].as_str().unwrap());
            let (offset, context) = (
                base + number(&member["offset"]).unwrap(),
                format!("{} {} {path}", case.rule, case.name),
            );
            assert_eq!((case.place)(&path).unwrap().0, offset, "{context}");
            if let Some((second, _)) = (case.place)(&format!("{path}[1]")) {
                assert_eq!(Some(second - offset), number(&member["array_stride"]), "{context}");
            }
            path += &"[0]".repeat(member["array"].as_array().map_or(0, Vec::len));
            let ty = member["type"].as_str().unwrap();
            if let Some(stride) = number(&member["matrix_stride"]) {
                let shape = ty.split_once("mat").unwrap().1.as_bytes();
                let lines =
                    if member["row_major"] == true { shape[shape.len() - 1] } else { shape[0] }
                        - b'0';
                assert_eq!(
                    (case.place)(&path).unwrap().1,
                    stride * usize::from(lines),
                    "{context}"
                );
            }
            if let Some(nested) = types.get(ty) {
                compare_members(case, types, &nested["members"], &format!("{path}."), offset);
            }
        }
    }

    #[test]
    fn generated_structs_agree_with_glslang() {
        let scratch = Scratch::new("reference");
        for cases in CASES.chunks(PER_RUN) {
            let (mut glsl, mut declared) = (EXTENSIONS.to_string(), HashSet::new());
            for (i, Case { rule, reference: [declarations, members], .. }) in
                cases.iter().enumerate()
            {
                glsl.extend(declarations.lines().filter(|line| declared.insert(*line)));
                glsl +=
                    &format!("layout({rule}, binding = 0) buffer Block{i} {{ {members} }} b{i};\n");
            }
            let (module, json) = compile(&scratch, &glsl);
            for (i, case) in cases.iter().enumerate() {
                let block = format!("Block{i}");
                compare(case, &json, &block, false);
                assert_eq!(
                    (case.check_spirv)(&module, &block),
                    Ok(()),
                    "{} {}",
                    case.rule,
                    case.name
                );
            }
        }
        assert_eq!(CASES.len(), 900);
    }

    #[test]
    fn emitted_glsl_compiles_with_the_same_offsets() {
        let scratch = Scratch::new("emitted");
        for cases in CASES.chunks(PER_RUN) {
            let (mut glsl, mut blocks) = (String::new(), Vec::new());
            for (i, case @ Case { rule, name, .. }) in cases.iter().enumerate() {
                // Each case has names of its own, and only the extensions that it asks for.
                let text = (case.glsl)().unwrap().replace('S', &format!("C{i}S"));
                let wrapped = !text.contains("_BINDING");
                glsl += "#extension all : disable\n";
                glsl += &match wrapped {
                    true => format!(
                        "{text}layout({rule}, binding = 0) buffer Block{i} {{ C{i}{name} root; }} b{i};\n"
                    ),
                    false => format!("{} b{i};\n", text.strip_suffix(";\n").unwrap()),
                };
                blocks.push((
                    if wrapped { format!("Block{i}") } else { format!("C{i}{name}") },
                    wrapped,
                ));
            }
            let json = compile(&scratch, &glsl).1;
            for (case, (block, wrapped)) in cases.iter().zip(blocks) {
                compare(case, &json, &block, wrapped);
            }
        }
    }

    #[test]
    fn emitted_wgsl_is_valid_with_the_same_offsets() {
        for (index, case @ Case { rule, name, reference, .. }) in CASES.iter().enumerate() {
            let wgsl = match (case.wgsl)() {
                Ok(wgsl) => wgsl,
                // The even structs have only WGSL's types, so only the scalar rule can be beyond it.
                Err(error) if index / 3 % 2 == 0 && *rule != "scalar" => {
                    panic!("{rule} {name}: {error}")
                }
                Err(_) => continue,
            };
            let space = if *rule == "std140" && !reference[1].contains("[]") {
                "uniform"
            } else {
                "storage"
            };
            let source = format!("{wgsl}@group(0) @binding(0) var<{space}> root: {name};");
            let module = naga::front::wgsl::parse_str(&source)
                .unwrap_or_else(|error| panic!("{}", error.emit_to_string(&source)));
            let validated =
                Validator::new(ValidationFlags::all(), Capabilities::all()).validate(&module);
            assert!(validated.is_ok(), "{source}\n{:?}", validated.err());
            assert_eq!((case.check_wgsl)(&source, "root"), Ok(()), "{source}");
        }
    }
}
