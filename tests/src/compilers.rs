//! Runs shader compilers. Each function panics if its tool is missing or refuses the source.

use std::fs;

use crate::tools::Scratch;

fn compile(scratch: &Scratch, file: &str, source: &str, line: &str) -> Vec<u8> {
    scratch.write(file, source);
    scratch.run(&format!("{} {file} -o out", line.trim_end()));
    fs::read(scratch.path("out")).unwrap()
}

/// SPIR-V from the declarations of a GLSL compute shader, and the statements of its `main`.
pub fn glsl(scratch: &Scratch, declarations: &str, main: &str) -> Vec<u8> {
    let source = format!("#version 450\n{declarations}\nvoid main() {{ {main} }}\n");
    compile(scratch, "a.comp", &source, "glslangValidator -V --auto-map-bindings")
}

fn with_entry(declarations: &str, main: &str) -> String {
    format!(
        "{declarations}\nRWStructuredBuffer<float> result;\n[numthreads(1, 1, 1)] void main() {{ {main} }}\n"
    )
}

/// SPIR-V from HLSL, by glslang. It keeps only the buffers that `main` uses, which can write to `result`.
pub fn hlsl(scratch: &Scratch, declarations: &str, main: &str) -> Vec<u8> {
    let line = "glslangValidator -D -V -Od -S comp -e main --auto-map-bindings";
    compile(scratch, "a.hlsl", &with_entry(declarations, main), line)
}

const SLANGC: &str = "slangc -entry main -stage compute";

/// SPIR-V from HLSL or Slang, by slangc, with every buffer kept.
pub fn slang(scratch: &Scratch, declarations: &str, main: &str, flags: &str) -> Vec<u8> {
    let line = format!("{SLANGC} -target spirv -O0 -preserve-params {flags}");
    compile(scratch, "a.slang", &with_entry(declarations, main), &line)
}

/// The JSON in which slangc describes the buffers, when it compiles with `flags`, which name a target.
pub fn slang_reflection(scratch: &Scratch, declarations: &str, flags: &str) -> String {
    let line = format!("{SLANGC} {flags} -reflection-json out.json");
    compile(scratch, "a.slang", &with_entry(declarations, ""), &line);
    fs::read_to_string(scratch.path("out.json")).unwrap()
}

/// Has tint validate the declarations of a WGSL compute shader, and the statements of its `main`.
pub fn tint(scratch: &Scratch, declarations: &str, main: &str) {
    let source = format!("{declarations}\n@compute @workgroup_size(1) fn main() {{ {main} }}\n");
    compile(scratch, "a.wgsl", &source, "tint --format wgsl");
}

/// SPIR-V from its assembly language.
pub fn assemble(scratch: &Scratch, text: &str) -> Vec<u8> {
    compile(scratch, "a.spvasm", text, "spirv-as")
}

/// Each member of each struct that WGSL has in a variable: the struct's name, its own, and tint's offset for it.
pub fn tint_offsets(scratch: &Scratch, source: &str) -> Vec<(String, String, usize)> {
    scratch.write("a.wgsl", source);
    let (mut owner, mut members) = (String::new(), Vec::new());
    for line in scratch.run("tint --format wgsl --ir-roundtrip --dump-ir a.wgsl").lines() {
        if let Some((name, _)) = line.split_once(" = struct ") {
            owner = name.into();
        } else if let (Some((name, _)), Some((_, rest))) =
            (line.split_once(':'), line.split_once("@offset("))
        {
            let offset = rest.split_once(')').unwrap().0.parse().unwrap();
            members.push((owner.clone(), name.trim().into(), offset));
        }
    }
    members
}
